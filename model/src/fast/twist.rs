//! The crossing of twisted segments, in which bit j of word i is bit j of word i ^ j.
//!
//! For each bit of i, the words that differ only in it swap the positions whose j has that bit.

use super::kernels::{Bytes, TILE};

/// Swaps, in a tile of words, the parts that `marked` gives for each bit of a position.
#[inline(always)]
fn cross(tile: &mut [u128; TILE], marked: [u128; 4]) {
    for (bit, marked) in marked.into_iter().enumerate() {
        for i in (0..TILE).filter(|i| i >> bit & 1 == 0) {
            let swapped = (tile[i] ^ tile[i | 1 << bit]) & marked;
            tile[i] ^= swapped;
            tile[i | 1 << bit] ^= swapped;
        }
    }
}

/// Crosses eight segments of bits at once.
#[inline(always)]
pub(super) fn cross_bits(tile: &mut [u128; TILE]) {
    cross(tile, [0xAAAA, 0xCCCC, 0xF0F0, 0xFF00].map(|segment| segment * (u128::MAX / 0xFFFF)));
}

/// Writes segment g of the `lines` into segment g of the words from `firsts[g]` on.
#[inline(always)]
pub(super) fn cross_bytes<const L: usize>(lines: &[Bytes<L>], firsts: &[u32], words: &mut [Bytes<L>]) {
    let marked =
        [0, 1, 2, 3].map(|bit| u128::from_le_bytes(std::array::from_fn(|j| 0xFF * (j >> bit & 1) as u8)));
    for (segment, &first) in firsts.iter().enumerate() {
        let mut tile = std::array::from_fn(|i| u128::from_le_bytes(lines[i].as_chunks().0[segment]));
        cross(&mut tile, marked);
        for (word, bytes) in words[first as usize..].iter_mut().zip(tile) {
            word.as_chunks_mut().0[segment] = bytes.to_le_bytes();
        }
    }
}
