//! The primitive that only moves bits: slices, joins, copies and permutations.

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
pub struct Piece {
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

/// Wires from inputs `x` to outputs `y`.
#[derive(LogicBlock)]
pub struct Wiring {
    /// The inputs.
    pub x: Vec<Bus<In>>,
    /// The outputs.
    pub y: Vec<Bus<Out>>,
    _outputs: Vec<Vec<Piece>>,
    _names: Vec<String>,
}

impl Wiring {
    /// Buses of these widths, where `source(output, bit)` says what drives each output bit.
    pub fn new(inputs: &[usize], outputs: &[usize], source: impl Fn(usize, usize) -> Source) -> Self {
        Self::traced(inputs, outputs, &source)
    }

    fn traced(inputs: &[usize], outputs: &[usize], source: &dyn Fn(usize, usize) -> Source) -> Self {
        let pieces = |output: usize| {
            let mut pieces: Vec<Piece> = Vec::new();
            for first in (0..outputs[output]).map(|bit| source(output, bit)) {
                if !pieces.last_mut().is_some_and(|piece| piece.absorb(first)) {
                    pieces.push(Piece { first, width: 1, rising: true });
                }
            }
            pieces
        };
        Self {
            x: inputs.iter().map(|&width| Bus::new(width)).collect(),
            y: outputs.iter().map(|&width| Bus::new(width)).collect(),
            _outputs: several(outputs.len(), pieces),
            _names: Vec::new(),
        }
    }

    /// Names the outputs in the Verilog, where they would otherwise be numbered.
    pub fn named(self, names: &[impl ToString]) -> Self {
        assert_eq!(names.len(), self.y.len(), "each output has a name");
        Self { _names: names.iter().map(ToString::to_string).collect(), ..self }
    }

    /// One input and one output, whose bit i is input bit `from(i)`, or zero.
    pub fn gather(input: usize, output: usize, from: impl Fn(usize) -> Option<usize>) -> Self {
        Self::new(&[input], &[output], |_, bit| from(bit).map_or(Source::Level(false), |i| Source::Bit(0, i)))
    }

    /// Cuts one input into fields of these widths, the first from the low bits.
    pub fn unpack(widths: &[usize]) -> Self {
        let start = |field: usize| widths[..field].iter().sum::<usize>();
        Self::new(&[start(widths.len())], widths, |field, bit| Source::Bit(0, start(field) + bit))
    }

    /// Joins fields of these widths into one output, the first in the low bits.
    pub fn pack(widths: &[usize]) -> Self {
        let fields = widths.iter().enumerate();
        let sources: Vec<_> =
            fields.flat_map(|(field, &width)| (0..width).map(move |bit| Source::Bit(field, bit))).collect();
        Self::new(widths, &[sources.len()], |_, bit| sources[bit])
    }

    /// [`Wiring::unpack`] into equal parts.
    pub fn split(parts: usize, width: usize) -> Self {
        Self::unpack(&vec![width; parts])
    }

    /// [`Wiring::pack`] of equal parts.
    pub fn join(parts: usize, width: usize) -> Self {
        Self::pack(&vec![width; parts])
    }

    /// `copies` of the input, side by side.
    pub fn repeat(copies: usize, width: usize) -> Self {
        Self::gather(width, copies * width, |bit| Some(bit % width))
    }
}

impl Logic for Wiring {
    fn update(&mut self) {
        if !self.x.is_empty() && !self.x.has_changed() {
            return;
        }
        let inputs: Vec<_> = self.x.iter().map(|x| x.val().to_bits()).collect();
        for (output, pieces) in self.y.iter_mut().zip(&self._outputs) {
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

    fn hdl(&self) -> Verilog {
        Primitive::Wiring { outputs: self._outputs.clone(), names: self._names.clone() }.hdl()
    }
}
