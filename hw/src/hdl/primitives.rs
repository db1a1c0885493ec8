//! The few blocks that `#[hdl_gen]` cannot express. Each has its behaviour in `update`, and
//! hands the netlist a [`Primitive`] in place of Verilog text.

use super::*;
use rust_hdl_core::prelude::Verilog;
use serde::{Deserialize, Serialize};

/// What a primitive block is. Its ports give the widths.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Primitive {
    About { name: String, text: String },
    Register,
    Ram { depth: usize, in_block: bool },
    Rom { table: Vec<u64> },
    LinearMap { columns: Vec<u64> },
    Wiring { outputs: Vec<Vec<Piece>> },
}

impl Primitive {
    /// rust-hdl lets a block describe itself only as text.
    pub fn hdl(&self) -> Verilog {
        Verilog::Custom(serde_json::to_string(self).expect("a primitive is plain data"))
    }
}

/// Names the Verilog module of the block that holds it, and says what it does.
#[derive(LogicBlock)]
pub(crate) struct About {
    _primitive: Primitive,
}

impl About {
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        Self { _primitive: Primitive::About { name: name.into(), text: text.into() } }
    }
}

impl Logic for About {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        self._primitive.hdl()
    }
}

/// Flip-flops with no power-up value. A reset or an enable is logic in front of `d`.
#[derive(LogicBlock)]
pub(crate) struct Register {
    pub clock: ClockIn,
    pub d: Bus<In>,
    pub q: Bus<Out>,
}

impl Register {
    pub fn new(width: usize) -> Self {
        Self { clock: ClockIn::default(), d: Bus::new(width), q: Bus::new(width) }
    }
}

/// A register of one `bool`.
#[derive(Default, LogicBlock)]
pub(crate) struct Flop {
    pub clock: ClockIn,
    pub d: Wire<In>,
    pub q: Wire<Out>,
}

macro_rules! flip_flops {
    ($($block:ty),*) => {$(
        impl Logic for $block {
            fn update(&mut self) {
                if self.clock.pos_edge() {
                    self.q.next = self.d.val();
                }
            }

            fn hdl(&self) -> Verilog {
                Primitive::Register.hdl()
            }
        }
    )*};
}

flip_flops!(Register, Flop);

/// A memory with a write port and a registered read port. No block uses what is read from an
/// address in the clock that writes it, so any RAM macro will do.
#[derive(LogicBlock)]
pub(crate) struct Ram {
    pub clock: ClockIn,
    pub write: Wire<In>,
    pub write_address: Bus<In>,
    pub d: Bus<In>,
    pub read: Wire<In>,
    pub read_address: Bus<In>,
    pub q: Bus<Out>,
    _words: Vec<Option<Value>>,
    _in_block: bool,
}

impl Ram {
    pub fn new(width: usize, depth: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_address: Bus::new(bits_for(depth)),
            d: Bus::new(width),
            read: Wire::default(),
            read_address: Bus::new(bits_for(depth)),
            q: Bus::new(width),
            _words: vec![None; depth.max(2)],
            _in_block: false,
        }
    }

    /// Asks synthesis for block RAM, where it would build a shallow memory from LUTs.
    pub fn in_block(self) -> Self {
        Self { _in_block: true, ..self }
    }
}

impl Logic for Ram {
    fn update(&mut self) {
        if self.clock.pos_edge() && self.read.val() {
            let word = self._words.get(self.read_address.val().index()).cloned();
            self.q.next = word.flatten().unwrap_or(0.into());
        }
        if self.clock.pos_edge() && self.write.val() {
            self._words[self.write_address.val().index()] = Some(self.d.val());
        }
    }

    fn hdl(&self) -> Verilog {
        Primitive::Ram { depth: self._words.len(), in_block: self._in_block }.hdl()
    }
}

/// A table, read without a clock. Addresses past its end give zero.
#[derive(LogicBlock)]
pub(crate) struct Rom {
    pub address: Bus<In>,
    pub q: Bus<Out>,
    _table: Vec<u64>,
}

impl Rom {
    /// A table of `depth` entries, each cut to `width` bits.
    pub fn new(width: usize, depth: usize, entry: impl Fn(usize) -> u64) -> Self {
        let _table = several(depth, |address| entry(address) & (u64::MAX >> (64 - width)));
        Self { address: Bus::new(bits_for(depth)), q: Bus::new(width), _table }
    }
}

impl Logic for Rom {
    fn update(&mut self) {
        let entry = self._table.get(self.address.val().index()).copied().unwrap_or(0);
        self.q.next = Value::new(entry.into(), self.q.width());
    }

    fn hdl(&self) -> Verilog {
        Primitive::Rom { table: self._table.clone() }.hdl()
    }
}

/// A linear map over GF(2): `y` is the XOR of the columns that the bits of `x` pick.
#[derive(LogicBlock)]
pub(crate) struct LinearMap {
    pub x: Bus<In>,
    pub y: Bus<Out>,
    _columns: Vec<u64>,
}

impl LinearMap {
    pub fn new(inputs: usize, outputs: usize, column: impl Fn(usize) -> u64) -> Self {
        assert!(outputs <= 64, "a column is one machine word");
        Self { x: Bus::new(inputs), y: Bus::new(outputs), _columns: several(inputs, column) }
    }
}

impl Logic for LinearMap {
    fn update(&mut self) {
        let x = self.x.val();
        let picked = self._columns.iter().enumerate().filter(|(i, _)| x.get_bit(*i));
        self.y.next = Value::new(picked.fold(0, |sum, (_, column)| sum ^ column).into(), self.y.width());
    }

    fn hdl(&self) -> Verilog {
        Primitive::LinearMap { columns: self._columns.clone() }.hdl()
    }
}
