//! The bits of a word, packed.

use crate::Weave;
use std::array::from_fn;
use std::ops::{BitAnd, BitXor};
use std::sync::LazyLock;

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

    /// The positions that are set, in rising order.
    pub fn ones(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(limb, bits)| {
            let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * limb + rest.trailing_zeros() as usize)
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

/// The bits of a frame or block in the order sent, from its lines.
pub(super) fn unpack<const L: usize>(weave: &Weave, lines: &[Mask<L>]) -> Vec<bool> {
    /// The bits of each byte, the lowest first.
    static BYTES: LazyLock<[[bool; 8]; 256]> =
        LazyLock::new(|| from_fn(|byte| from_fn(|bit| byte >> bit & 1 == 1)));
    let mut bits = vec![false; weave.lines * weave.width];
    if weave.in_line_order() && weave.width.is_multiple_of(8) {
        let table = &*BYTES;
        for (row, line) in bits.chunks_mut(weave.width).zip(lines) {
            let bytes = line.0.map(u64::to_le_bytes);
            row.as_chunks_mut()
                .0
                .iter_mut()
                .zip(bytes.as_flattened())
                .for_each(|(bits, &byte)| *bits = table[usize::from(byte)]);
        }
        return bits;
    }
    for (i, line) in lines.iter().enumerate() {
        (0..weave.width).for_each(|j| bits[weave.sent_index(i, j)] = line.get(j));
    }
    bits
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

    /// The image of one word, given by its limbs.
    pub fn image(&self, limbs: &[u64]) -> u64 {
        self.0.iter().zip(limbs).fold(0, |sum, (tables, &limb)| sum ^ limb_image(tables, limb))
    }

    /// Adds the image of each word to its sum. Going limb by limb keeps the tables in cache.
    pub fn add<const L: usize>(&self, words: &[Mask<L>], sums: &mut [u64]) {
        for (limb, tables) in self.0.iter().enumerate().take(L) {
            for (word, sum) in words.iter().zip(&mut *sums) {
                *sum ^= limb_image(tables, word.0[limb]);
            }
        }
    }
}

#[inline(always)]
fn limb_image(tables: &[[u64; 256]; 8], limb: u64) -> u64 {
    limb.to_le_bytes().into_iter().zip(tables).fold(0, |sum, (byte, table)| sum ^ table[usize::from(byte)])
}
