//! The loops over all the positions of a word, in AVX-512, in AVX2 and in plain Rust.
//!
//! A channel LLR of 2m + 1 half steps is held as its magnitude m, in a byte. Taking away w steps
//! then overturns the bit if m < w, and leaves a magnitude of w - 1 - m.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod octets;
mod portable;

#[cfg(target_arch = "x86_64")]
pub(super) use avx2::Avx2;
#[cfg(target_arch = "x86_64")]
pub(super) use avx512::Avx512;
#[cfg(target_arch = "x86_64")]
pub(super) use octets::Octets;
pub(super) use portable::Portable;

use super::flips::{Flips, NOWHERE};
use super::mask::Mask;
use super::table::Table;
use super::word::{self, Search};

/// In a received LLR, the bit that holds the hard decision. The magnitude is below it.
pub(super) const SIGN: u8 = 0x80;
/// What lies past the end of a word: a zero that is never the least reliable.
pub(super) const PADDING: u8 = SIGN - 1;
/// The side of the squares in which bytes are transposed.
pub(super) const TILE: usize = 16;

/// One byte for each position of a word.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Bytes<const L: usize>([[u8; 64]; L]);

impl<const L: usize> Bytes<L> {
    pub const fn filled(byte: u8) -> Self {
        Self([[byte; 64]; L])
    }
}

impl<const L: usize> std::ops::Deref for Bytes<L> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        self.0.as_flattened()
    }
}

impl<const L: usize> std::ops::DerefMut for Bytes<L> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

/// The reliabilities of a word in half steps, with a zero at [`NOWHERE`]. One spare cache line
/// keeps those of successive words out of each other's way.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Reliabilities([u8; NOWHERE as usize + 65]);

impl Reliabilities {
    pub const ZERO: Self = Self([0; _]);

    #[inline(always)]
    pub fn at(&self, place: u16) -> u32 {
        self.0[usize::from(place & NOWHERE)].into()
    }
}

/// How the message at each position of a word moves the channel's magnitude, in steps.
#[derive(Clone)]
pub(super) struct Moves<const L: usize> {
    /// Added where the message agrees with the channel.
    pub agree: Bytes<L>,
    /// Taken away where it agrees: only a failure does so.
    pub fail: Bytes<L>,
    /// Taken away where it disagrees. For a failure, the same as `fail`.
    pub disagree: Bytes<L>,
}

impl<const L: usize> Moves<L> {
    pub const NONE: Self =
        Self { agree: Bytes::filled(0), fail: Bytes::filled(0), disagree: Bytes::filled(0) };
}

/// Runs plain `work`, compiled for wide vectors as far as it is inlined, if the processor has them.
#[inline(always)]
pub(crate) fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(kernels) = Avx2::detect() {
        return kernels.enter(work);
    }
    work()
}

/// One instruction set's version of the loops.
pub(super) trait Kernels: Copy + Send + 'static {
    /// Runs `work`, compiled for this instruction set as far as it is inlined.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    /// Takes the hard decisions out of received LLRs, leaving their magnitudes.
    fn take_signs<const L: usize>(self, llrs: &mut Bytes<L>) -> Mask<L>;

    /// The positions whose magnitude is less than their `steps`.
    fn below<const L: usize>(self, magnitudes: &Bytes<L>, steps: &Bytes<L>, mask: &mut Mask<L>);

    /// Makes the first `N` flips.
    fn flip<const L: usize, const N: usize>(self, word: &mut Mask<L>, flips: Flips);

    /// Combines the channel with messages that disagree with it at `against`, and saturates each
    /// magnitude at `ceiling`. Returns the `P` least reliable positions, the least first. The
    /// lowest position wins a tie.
    fn weigh<const L: usize, const P: usize>(
        self,
        channel: &Bytes<L>,
        against: &Mask<L>,
        moves: &Moves<L>,
        ceiling: u8,
        combined: &mut Reliabilities,
    ) -> [u16; P];

    /// As [`word::cheapest`].
    #[inline(always)]
    fn cheapest<const N: usize, const P: usize>(
        self,
        table: &Table,
        syndrome: u64,
        tested: [u16; P],
        search: Search,
        reliabilities: &Reliabilities,
    ) -> (u32, Flips, u32) {
        word::cheapest::<N, P>(table, syndrome, tested, search, reliabilities)
    }

    /// Adds to each of the `syndromes` that of the difference of two words, and says so, if it has a
    /// quicker way than going through their bits.
    fn add_syndromes<const L: usize>(
        self,
        _: &Table,
        _words: [&[Mask<L>]; 2],
        _syndromes: &mut [u64],
    ) -> bool {
        false
    }

    /// Makes byte j of `twisted` byte `j ^ by` of `bytes`, where `by` is less than [`TILE`].
    fn twist<const L: usize>(self, bytes: &Bytes<L>, by: usize, twisted: &mut Bytes<L>);

    /// Transposes a square matrix whose side is a multiple of [`TILE`].
    fn transpose<const L: usize>(self, rows: &[Bytes<L>], columns: &mut [Bytes<L>]);
}
