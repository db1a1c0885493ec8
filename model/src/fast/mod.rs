//! The fast path: the fixed-point golden decoders, bit for bit, on packed bits and tables.
//!
//! [`Decoder`](crate::Decoder) and [`runs`](crate::runs) take it by themselves. This module
//! gives its parts to those who want to look at single frames or words.

mod changes;
mod codewords;
mod duty;
mod erasure;
mod flips;
mod kernels;
mod lattice;
mod mask;
mod noise;
mod packed;
mod pass;
mod quartic;
mod row;
mod schedule;
mod simulation;
mod source;
mod stream;
mod table;
mod twist;
mod word;

pub(crate) use codewords::Codewords;
pub(crate) use erasure::Suspects;
pub(crate) use kernels::vectorised;
pub use packed::WordDecoder;
pub(crate) use simulation::PlantedBit;
pub use simulation::{Simulator, WrongBit};
pub(crate) use table::Table;

use crate::Design;
use crate::stream::Stream;
use kernels::{Kernels, Portable};

/// Random frames or blocks through the encoder, the channel and the decoder.
pub(crate) trait Simulation {
    /// Starts a stream whose data and noise depend on `seed` alone.
    fn start(&mut self, seed: u64);

    /// Sends a frame or block, and counts the information bits in error in the one that comes
    /// back, if any does.
    fn send(&mut self) -> Option<u64>;

    /// While `lost`, what is received is pure noise: LLRs of the usual sizes, which say nothing of the data.
    fn lose_signal(&mut self, lost: bool);
}

/// The fast decoder of a design, if it has one.
pub(crate) fn decoder(design: &Design) -> Option<Box<dyn Stream>> {
    build(stream::Streaming, design, Instructions::chosen())
}

/// The fast simulation of a design, if it has one.
pub(crate) fn simulation(design: &Design, ebn0_db: f64) -> Option<Box<dyn Simulation>> {
    Some(build(simulation::At(ebn0_db), design, Instructions::chosen())?)
}

/// The instructions that the kernels may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    /// The best that the processor has.
    Native,
    /// The best that a processor without AVX-512 has.
    #[cfg(test)]
    Narrow,
    Portable,
}

impl Instructions {
    /// Setting `BEE_PORTABLE` in the environment turns AVX2 and AVX-512 off.
    fn chosen() -> Self {
        if std::env::var_os("BEE_PORTABLE").is_some() { Self::Portable } else { Self::Native }
    }
}

/// Something that is compiled for each set of kernels and each word length, of `L` 64-bit limbs.
trait Build: Sized {
    type Built;

    fn build<K: Kernels, const L: usize>(self, kernels: K, design: &Design) -> Self::Built;

    fn sized(self, kernels: impl Kernels, design: &Design) -> Self::Built {
        match design.code().n() {
            ..=256 => self.build::<_, 4>(kernels, design),
            257..=512 => self.build::<_, 8>(kernels, design),
            _ => self.build::<_, 16>(kernels, design),
        }
    }
}

fn build<B: Build>(builder: B, design: &Design, instructions: Instructions) -> Option<B::Built> {
    if design.spec().float || !design.spec().decoder.has_hardware() {
        return None;
    }
    #[cfg(target_arch = "x86_64")]
    if instructions != Instructions::Portable {
        let is_wide = instructions == Instructions::Native && design.code().n() <= 256;
        if let Some(kernels) = kernels::Avx512::detect().filter(|_| is_wide) {
            return Some(builder.build::<_, 4>(kernels, design));
        }
        if let Some(kernels) = kernels::Avx2::detect() {
            return Some(builder.sized(kernels, design));
        }
    }
    Some(builder.sized(Portable, design))
}

#[cfg(test)]
mod tests;
