//! The widths of the word decoder's buses.

use crate::hdl::{Wiring, bits_for};
use bee_model::{Algorithm, Code, Design};

#[derive(Clone, Copy)]
pub(crate) struct Format<'a> {
    pub code: &'a Code,
    pub algorithm: Algorithm,
    pub n: usize,
    pub t: usize,
    /// The planes of a channel magnitude.
    pub magnitude_bits: usize,
    /// The planes of a combined reliability.
    pub reliability_bits: usize,
    /// The wires of a message beside its n bits.
    pub grade_bits: usize,
    /// The least reliable bits that are erased or tested.
    pub tested: usize,
    pub position_bits: usize,
}

impl<'a> Format<'a> {
    pub fn of(design: &'a Design) -> Self {
        let (code, parameters) = (design.code(), design.parameters());
        let graded = parameters.decoder == Algorithm::Graded;
        Self {
            code,
            algorithm: parameters.decoder,
            n: code.n(),
            t: code.t(),
            magnitude_bits: parameters.llr_bits - 1,
            reliability_bits: design.reliability_bits(),
            grade_bits: if graded { 2 } else { 1 },
            tested: if graded { parameters.test_bits } else { 2 },
            position_bits: bits_for(code.n()),
        }
    }

    /// S1, S3, .., S(2t-1), and the parity on top.
    pub fn syndrome_bits(&self) -> usize {
        self.t * self.code.field().degree() + 1
    }

    pub fn flip_bits(&self) -> usize {
        self.position_bits + 1
    }

    pub fn outcome_bits(&self, flips: usize) -> usize {
        1 + flips * self.flip_bits()
    }

    /// The most flips that an attempt with erased or tested bits makes.
    pub fn most_flips(&self) -> usize {
        self.t + self.tested
    }

    /// The sum of [`Self::most_flips`] reliabilities, in half steps.
    pub fn cost_bits(&self) -> usize {
        bits_for(self.most_flips() * ((2 << self.reliability_bits) - 1) + 1)
    }

    /// Cuts an outcome into its success bit, then each flip.
    pub fn unpack_outcome(&self, flips: usize) -> Wiring {
        Wiring::unpack(&self.outcome_fields(flips))
    }

    /// The reverse of [`Self::unpack_outcome`].
    pub fn pack_outcome(&self, flips: usize) -> Wiring {
        Wiring::pack(&self.outcome_fields(flips))
    }

    /// Picks the valid bit of each flip out of an outcome.
    pub fn valid_bits(&self, flips: usize) -> Wiring {
        Wiring::gather(self.outcome_bits(flips), flips, |flip| Some((flip + 1) * self.flip_bits()))
    }

    fn outcome_fields(&self, flips: usize) -> Vec<usize> {
        [vec![1], vec![self.flip_bits(); flips]].concat()
    }
}
