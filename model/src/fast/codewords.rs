//! The packed source, unpacked for the decoders that take real LLRs.

use super::mask::{Mask, unpack};
use super::source::Transmitter;
use crate::Design;
use rand::RngCore;

/// Enough for the longest word.
const LIMBS: usize = 16;

/// Random frames, or a random stream of blocks.
pub(crate) struct Codewords {
    source: Transmitter<LIMBS>,
    rows: Vec<Mask<LIMBS>>,
}

impl Codewords {
    pub fn new(design: &Design) -> Self {
        Self { source: Transmitter::new(design), rows: vec![Mask::EMPTY; design.weave().lines] }
    }

    /// Starts a stream.
    pub fn restart(&mut self) {
        self.source.restart();
    }

    /// The code bits of the next frame or block, in the order sent.
    pub fn draw(&mut self, random: &mut impl RngCore) -> Vec<bool> {
        self.source.draw(random, &mut self.rows);
        unpack(&self.source.weave, &self.rows)
    }
}
