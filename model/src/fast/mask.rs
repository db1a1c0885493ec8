//! The bits of a word, packed.

use std::ops::{BitAnd, BitXor};

/// One bit for each position of a word of up to `64 * L` bits. Position 0 is the lowest bit.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Mask<const L: usize>(pub [u64; L]);

impl<const L: usize> Mask<L> {
    pub const EMPTY: Self = Self([0; L]);

    #[inline(always)]
    pub fn from_limbs(mut limb: impl FnMut(usize) -> u64) -> Self {
        let mut mask = Self::EMPTY;
        for index in 0..L {
            mask.0[index] = limb(index);
        }
        mask
    }

    /// The first `count` positions.
    pub fn leading(count: usize) -> Self {
        Self::from_limbs(|limb| !u64::MAX.unbounded_shl(count.saturating_sub(64 * limb) as u32))
    }

    /// This mask with a position turned over. A position past the end changes nothing.
    #[inline(always)]
    pub fn flipped(self, position: u32) -> Self {
        Self::from_limbs(|limb| self.0[limb] ^ 1u64.unbounded_shl(position.wrapping_sub(64 * limb as u32)))
    }

    #[inline(always)]
    pub fn flip(&mut self, position: usize) {
        self.0[position / 64 % L] ^= 1 << (position % 64);
    }

    #[inline(always)]
    pub fn get(&self, position: usize) -> bool {
        self.0[position / 64 % L] >> (position % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, limb| any | limb) == 0
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0.iter().map(|limb| limb.count_ones()).sum()
    }

    /// This mask without its first `count` positions.
    #[inline(always)]
    pub fn skip(self, count: usize) -> Self {
        let limb = |index: usize| u128::from(self.0.get(index + count / 64).copied().unwrap_or(0));
        Self::from_limbs(|index| ((limb(index + 1) << 64 | limb(index)) >> (count % 64)) as u64)
    }

    /// The positions that are set, in rising order. One loop serves all the limbs, so that the
    /// processor mispredicts only its end.
    #[inline(always)]
    pub fn ones(mut self) -> impl Iterator<Item = usize> {
        let mut occupied = (0..L).fold(0u32, |bits, limb| bits | u32::from(self.0[limb] != 0) << limb);
        std::iter::from_fn(move || {
            (occupied != 0).then(|| {
                let limb = occupied.trailing_zeros() as usize % L;
                let bits = self.0[limb];
                self.0[limb] = bits & bits.wrapping_sub(1);
                occupied &= occupied - u32::from(self.0[limb] == 0);
                64 * limb + bits.trailing_zeros() as usize % 64
            })
        })
    }
}

impl<const L: usize> BitXor for Mask<L> {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self::from_limbs(|limb| self.0[limb] ^ other.0[limb])
    }
}

impl<const L: usize> BitAnd for Mask<L> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::from_limbs(|limb| self.0[limb] & other.0[limb])
    }
}

/// A linear function of a word, such as its syndrome, by one look-up for each byte.
pub(super) struct LinearMap(Vec<[[u64; 256]; 8]>);

impl LinearMap {
    /// The map that takes a one at position i to `columns[i]`.
    pub fn new(columns: &[u64]) -> Self {
        let mut limbs = vec![[[0; 256]; 8]; columns.len().div_ceil(64)];
        for (table, columns) in limbs.as_flattened_mut().iter_mut().zip(columns.chunks(8)) {
            for byte in 1..256usize {
                let lowest = columns.get(byte.trailing_zeros() as usize).unwrap_or(&0);
                table[byte] = table[byte & (byte - 1)] ^ lowest;
            }
        }
        Self(limbs)
    }

    /// Adds the image of each word to its sum. Going limb by limb keeps the tables in cache.
    pub fn add<const L: usize>(&self, words: &[Mask<L>], sums: &mut [u64]) {
        for (limb, tables) in self.0.iter().enumerate().take(L) {
            for (word, sum) in words.iter().zip(&mut *sums) {
                let bytes = word.0[limb].to_le_bytes().into_iter().zip(tables);
                *sum = bytes.fold(*sum, |sum, (byte, table)| sum ^ table[usize::from(byte)]);
            }
        }
    }
}
