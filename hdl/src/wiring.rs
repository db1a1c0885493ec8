//! The primitive that only moves bits: slices, joins, copies and permutations.

use super::shape::each;
use super::*;
use bitvec::vec::BitVec;
use rust_hdl_core::prelude::{Block, Verilog};
use serde::{Deserialize, Serialize};

/// Where an output bit comes from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// An input, and a bit of it.
    Bit(usize, usize),
    /// A constant.
    Level(bool),
}

/// A run of output bits: copies of `first`, or the input bits that rise from it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Piece {
    pub first: Source,
    pub width: usize,
    pub rising: bool,
}

impl Piece {
    fn source(&self, offset: usize) -> Source {
        match self.first {
            Source::Bit(input, bit) if self.rising => Source::Bit(input, bit + offset),
            first => first,
        }
    }

    /// Takes in the next bit, if it continues the run.
    fn absorb(&mut self, source: Source) -> bool {
        if self.width == 1 {
            self.rising = source != self.first;
        }
        let continues = self.source(self.width) == source;
        self.width += usize::from(continues);
        continues
    }
}

/// Wires from inputs `x` to outputs `y`. Each side is one bus, a `Vec` of them, or a struct: see [`Shape`].
#[derive(LogicBlock)]
pub struct Wiring<X: Shape = Vec<usize>, Y: Shape = Vec<usize>> {
    /// The inputs.
    pub x: Buses<X, In>,
    /// The outputs.
    pub y: Buses<Y, Out>,
    _outputs: Vec<Vec<Piece>>,
}

/// Wires from one bus to one.
pub type Gather = Wiring<usize, usize>;
/// Wires from one bus to several.
pub type Split<Y = Vec<usize>> = Wiring<usize, Y>;
/// Wires from several buses to one.
pub type Join<X = Vec<usize>> = Wiring<X, usize>;

impl<X: Shape, Y: Shape> Wiring<X, Y> {
    /// Buses of these widths, where `source(output, bit)` says what drives each output bit. It
    /// numbers the buses of a struct in the order of its fields.
    pub fn new(
        inputs: impl Widths<X>,
        outputs: impl Widths<Y>,
        source: impl Fn(usize, usize) -> Source,
    ) -> Self {
        Self::traced(inputs.shape(), outputs.shape(), &source)
    }

    fn traced(inputs: X, outputs: Y, source: &dyn Fn(usize, usize) -> Source) -> Self {
        let _outputs = trace(&outputs.widths(), source);
        Self { x: inputs.buses(), y: outputs.buses(), _outputs }
    }
}

impl Gather {
    /// An output whose bit i is input bit `from(i)`, or zero.
    pub fn gather(input: usize, output: usize, from: impl Fn(usize) -> Option<usize>) -> Self {
        Self::new(input, output, |_, bit| from(bit).map_or(Source::Level(false), |i| Source::Bit(0, i)))
    }

    /// `copies` of the input, side by side.
    pub fn repeat(copies: usize, width: usize) -> Self {
        Self::gather(width, copies * width, |bit| Some(bit % width))
    }
}

impl<Y: Shape> Split<Y> {
    /// Cuts one input into fields of these widths, the first from the low bits.
    pub fn unpack(fields: impl Widths<Y>) -> Self {
        let fields = fields.shape();
        let (widths, mut starts) = (fields.widths(), vec![0]);
        widths.iter().for_each(|width| starts.push(starts[starts.len() - 1] + width));
        Self::traced(fields.bits(), fields, &|field, bit| Source::Bit(0, starts[field] + bit))
    }
}

impl<X: Shape> Join<X> {
    /// Joins fields of these widths into one output, the first in the low bits.
    pub fn pack(fields: impl Widths<X>) -> Self {
        let fields = fields.shape();
        let bits = |(field, width): (usize, usize)| (0..width).map(move |bit| Source::Bit(field, bit));
        let sources: Vec<_> = fields.widths().into_iter().enumerate().flat_map(bits).collect();
        Self::traced(fields, sources.len(), &|_, bit| sources[bit])
    }
}

impl Split {
    /// [`Wiring::unpack`] into equal parts.
    pub fn split(parts: usize, width: usize) -> Self {
        Self::unpack(vec![width; parts])
    }
}

impl Join {
    /// [`Wiring::pack`] of equal parts.
    pub fn join(parts: usize, width: usize) -> Self {
        Self::pack(vec![width; parts])
    }
}

/// The runs of bits that make up each output.
fn trace(outputs: &[usize], source: &dyn Fn(usize, usize) -> Source) -> Vec<Vec<Piece>> {
    several(outputs.len(), |output| {
        let mut pieces: Vec<Piece> = Vec::new();
        for first in (0..outputs[output]).map(|bit| source(output, bit)) {
            if !pieces.last_mut().is_some_and(|piece| piece.absorb(first)) {
                pieces.push(Piece { first, width: 1, rising: true });
            }
        }
        pieces
    })
}

fn drive(x: Vec<&mut Bus<In>>, y: Vec<&mut Bus<Out>>, outputs: &[Vec<Piece>]) {
    if !x.is_empty() && !x.iter().any(|x| x.has_changed()) {
        return;
    }
    let inputs: Vec<_> = x.iter().map(|x| x.val().to_bits()).collect();
    for (output, pieces) in y.into_iter().zip(outputs) {
        let mut bits = BitVec::with_capacity(output.width());
        for &Piece { first, width, rising } in pieces {
            match first {
                Source::Bit(x, low) if rising && width > 1 => {
                    bits.extend_from_bitslice(&inputs[x][low..][..width])
                }
                Source::Bit(x, bit) => bits.resize(bits.len() + width, inputs[x][bit]),
                Source::Level(level) => bits.resize(bits.len() + width, level),
            }
        }
        output.next = Value::from_bits(bits);
    }
}

impl<X: Shape, Y: Shape> Logic for Wiring<X, Y> {
    fn update(&mut self) {
        drive(each::<X, _>(&mut self.x), each::<Y, _>(&mut self.y), &self._outputs);
    }

    fn hdl(&self) -> Verilog {
        Primitive::Wiring { outputs: self._outputs.clone() }.hdl()
    }
}
