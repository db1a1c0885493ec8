//! The channel and the quantiser in one step: quantised LLRs drawn from their exact distribution.

mod binary;
mod interleaved;

use super::kernels::{Bytes, SIGN};
use super::mask::Mask;
use crate::Design;
use crate::modem::Demapper;
use binary::Binary;
use interleaved::Interleaved;
use rand_xoshiro::Xoshiro256PlusPlus;

/// A quantised LLR as a sign and a magnitude.
pub(super) fn received(code: i8) -> u8 {
    if code < 0 { SIGN | !code as u8 } else { code as u8 }
}

/// The channel of a design at one Eb/N0.
pub(super) enum Noise {
    Binary(Binary),
    Interleaved(Interleaved),
}

impl Noise {
    pub fn new(design: &Design, ebn0_db: f64) -> Self {
        let demapper = Demapper::of(design, ebn0_db);
        match demapper.levels() {
            1 => Self::Binary(Binary::new(design, &demapper)),
            _ => Self::Interleaved(Interleaved::new(design, &demapper)),
        }
    }

    /// Sends lines of `width` bits, and writes what is received into `frame`.
    pub fn transmit<const L: usize>(
        &mut self,
        random: &mut Xoshiro256PlusPlus,
        sent: &[Mask<L>],
        width: usize,
        frame: &mut [Bytes<L>],
    ) {
        match self {
            Self::Binary(channel) => channel.transmit(random, sent, width, frame),
            Self::Interleaved(channel) => channel.transmit(random, sent, width, frame),
        }
    }
}
