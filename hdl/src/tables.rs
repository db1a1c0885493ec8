//! The primitives that hold constants: tables, and matrices over GF(2).

use super::shape::each;
use super::*;
use rust_hdl_core::prelude::{Block, Verilog};
use serde::{Deserialize, Serialize};

/// The words that go with a table or a matrix in the Verilog.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Legend {
    /// What it holds, in a sentence.
    pub about: String,
    /// A label for each row, or none at all.
    pub rows: Vec<String>,
    /// The table asks for a block RAM.
    pub in_block: bool,
    /// The table stays one in the Verilog, even where its entries could stand there as constants.
    pub is_shown: bool,
}

/// One output of a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Column {
    /// Empty for the only column of a [`Rom`].
    pub name: String,
    /// The bits of an entry.
    pub width: usize,
    /// Whether the entries are in two's complement.
    pub signed: bool,
    /// The entry of each row.
    pub entries: Vec<u64>,
}

impl Column {
    fn at(&self, address: &Value) -> Value {
        Value::new(self.entries.get(address.index()).copied().unwrap_or(0).into(), self.width)
    }
}

fn low_bits(entry: u64, width: usize) -> u64 {
    entry & (u64::MAX >> (64 - width))
}

/// A table of one column, read without a clock. Addresses past its end give zero.
#[derive(LogicBlock)]
pub struct Rom {
    /// The row to read.
    pub address: Bus<In>,
    /// Its entry.
    pub q: Bus<Out>,
    _column: Column,
    _legend: Legend,
}

impl Rom {
    /// A table of `depth` entries, each cut to `width` bits.
    pub fn new(width: usize, depth: usize, entry: impl Fn(usize) -> u64) -> Self {
        let entries = several(depth, |address| low_bits(entry(address), width));
        Self {
            address: Bus::new(bits_for(depth)),
            q: Bus::new(width),
            _column: Column { name: String::new(), width, signed: false, entries },
            _legend: Legend::default(),
        }
    }

    /// Says what the table holds, in a sentence.
    pub fn says(mut self, about: impl Into<String>) -> Self {
        self._legend.about = about.into();
        self
    }

    /// Asks synthesis for a block RAM, which needs a register after the table.
    pub fn in_block(mut self) -> Self {
        self._legend.in_block = true;
        self
    }
}

impl Logic for Rom {
    fn update(&mut self) {
        self.q.next = self._column.at(&self.address.val());
    }

    fn hdl(&self) -> Verilog {
        Primitive::Table { columns: vec![self._column.clone()], legend: self._legend.clone() }.hdl()
    }
}

/// A table of numbers with labelled rows and named columns, read without a clock. The Verilog
/// shows it in decimal. Addresses past its end give zero.
#[derive(LogicBlock)]
pub struct Table<S: Shape = Vec<usize>> {
    /// The row to read.
    pub address: Bus<In>,
    /// Its entry in each column.
    pub q: Buses<S, Out>,
    _columns: Vec<Column>,
    _legend: Legend,
}

impl Table {
    /// A table with a row for each label, and no columns yet. `about` says what it holds.
    pub fn new(about: impl Into<String>, rows: Vec<String>) -> Self {
        Self {
            address: Bus::new(bits_for(rows.len())),
            q: Vec::new(),
            _columns: Vec::new(),
            _legend: Legend { about: about.into(), rows, ..Legend::default() },
        }
    }

    /// Adds the next output. `name` is an identifier. Entries are cut to `width` bits, in two's
    /// complement if any is negative.
    pub fn column(mut self, name: &str, width: usize, entry: impl FnMut(usize) -> i64) -> Self {
        let numbers = several(self._legend.rows.len(), entry);
        self.q.push(Bus::new(width));
        self._columns.push(Column {
            name: name.into(),
            width,
            signed: numbers.iter().any(|&number| number < 0),
            entries: numbers.iter().map(|&number| low_bits(number as u64, width)).collect(),
        });
        self
    }

    /// Keeps the table in the Verilog for its reader, even if a column has one value in every row.
    pub fn shown(mut self) -> Self {
        self._legend.is_shown = true;
        self
    }

    /// The same table, whose columns are reached as the fields of `S`, in order.
    pub fn with_fields<S: Shape + Default>(self) -> Table<S> {
        let (shape, mut columns) = (S::default(), self.q.into_iter());
        assert_eq!(shape.widths().len(), columns.len(), "each column has a field");
        let q = shape.build(&mut |_| columns.next().expect("they were counted"));
        Table { address: self.address, q, _columns: self._columns, _legend: self._legend }
    }
}

impl<S: Shape> Logic for Table<S> {
    fn update(&mut self) {
        for (q, column) in each::<S, _>(&mut self.q).into_iter().zip(&self._columns) {
            q.next = column.at(&self.address.val());
        }
    }

    fn hdl(&self) -> Verilog {
        Primitive::Table { columns: self._columns.clone(), legend: self._legend.clone() }.hdl()
    }
}

/// A linear map over GF(2): `y` is the XOR of the columns that the bits of `x` pick.
#[derive(LogicBlock)]
pub struct LinearMap {
    /// The vector that is mapped.
    pub x: Bus<In>,
    /// Its image.
    pub y: Bus<Out>,
    _columns: Vec<u64>,
    _legend: Legend,
}

impl LinearMap {
    /// A map of so many bits to at most 64, with a `column` for each input bit.
    pub fn new(inputs: usize, outputs: usize, column: impl Fn(usize) -> u64) -> Self {
        assert!(outputs <= 64, "a column is one machine word");
        let (_columns, _legend) = (several(inputs, column), Legend::default());
        Self { x: Bus::new(inputs), y: Bus::new(outputs), _columns, _legend }
    }

    /// Says what the map computes, in a sentence.
    pub fn says(mut self, about: impl Into<String>) -> Self {
        self._legend.about = about.into();
        self
    }

    /// Labels each output bit, where they are not the bits of one number.
    pub fn rows(mut self, label: impl FnMut(usize) -> String) -> Self {
        self._legend.rows = several(self.y.width(), label);
        self
    }
}

impl Logic for LinearMap {
    fn update(&mut self) {
        if !self.x.has_changed() {
            return;
        }
        let x = self.x.val();
        let picked = self._columns.iter().enumerate().filter(|(i, _)| x.get_bit(*i));
        self.y.next = Value::new(picked.fold(0, |sum, (_, column)| sum ^ column).into(), self.y.width());
    }

    fn hdl(&self) -> Verilog {
        Primitive::LinearMap { columns: self._columns.clone(), legend: self._legend.clone() }.hdl()
    }
}
