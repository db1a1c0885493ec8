//! The kernels in plain Rust, shaped so that a compiler can use whatever vectors it has.

use super::{Bytes, Flips, Kernels, Mask, Moves, Reliabilities, SIGN, TILE};

/// The kernels for any processor.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// The top bit of each byte.
fn top_bits<const L: usize>(bytes: &Bytes<L>) -> Mask<L> {
    let gather = |eight: &[u8; 8]| {
        (u64::from_le_bytes(*eight) & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081)
    };
    Mask::from_limbs(|limb| {
        bytes.0[limb].as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | gather(eight) >> 56)
    })
}

impl Kernels for Portable {
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn take_signs<const L: usize>(self, llrs: &mut Bytes<L>) -> Mask<L> {
        let signs = top_bits(llrs);
        llrs.iter_mut().for_each(|llr| *llr &= !SIGN);
        signs
    }

    fn below<const L: usize>(self, magnitudes: &Bytes<L>, steps: &Bytes<L>, mask: &mut Mask<L>) {
        let mut flags = *magnitudes;
        flags
            .iter_mut()
            .zip(steps.iter())
            .for_each(|(flag, &steps)| *flag = flag.wrapping_sub(steps.min(SIGN)));
        *mask = top_bits(&flags);
    }

    fn flip<const L: usize, const N: usize>(self, word: &mut Mask<L>, flips: Flips) {
        for &place in &flips.places()[..N] {
            word.0[usize::from(place) / 64 % L] ^= u64::from(usize::from(place) < 64 * L) << (place % 64);
        }
    }

    fn weigh<const L: usize, const P: usize>(
        self,
        channel: &Bytes<L>,
        against: &Mask<L>,
        moves: &Moves<L>,
        ceiling: u8,
        combined: &mut Reliabilities,
    ) -> [u16; P] {
        let moved = |magnitude: u8, up: u8, down: u8| {
            let size = magnitude.saturating_add(up).saturating_sub(down) | down.saturating_sub(magnitude + 1);
            size.min(ceiling)
        };
        let mut left = *channel;
        for j in 0..64 * L {
            left[j] = moved(channel[j], moves.agree[j], moves.fail[j]);
        }
        against.ones().for_each(|j| left[j] = moved(channel[j], 0, moves.disagree[j]));
        combined.0.iter_mut().zip(left.iter()).for_each(|(half_steps, size)| *half_steps = 2 * size + 1);
        std::array::from_fn(|_| {
            let least = left.iter().fold(u8::MAX, |least, &magnitude| least.min(magnitude));
            let has_least = |part: &[u8]| part.iter().fold(false, |found, &byte| found | (byte == least));
            let start = TILE * left.chunks_exact(TILE).take_while(|part| !has_least(part)).count();
            let position = start + left[start..].iter().take_while(|&&byte| byte != least).count();
            left[position] = u8::MAX;
            position as u16
        })
    }

    fn twist<const L: usize>(self, bytes: &Bytes<L>, by: usize, twisted: &mut Bytes<L>) {
        twisted.iter_mut().enumerate().for_each(|(j, byte)| *byte = bytes[j ^ (by % TILE)]);
    }

    fn transpose<const L: usize>(self, rows: &[Bytes<L>], columns: &mut [Bytes<L>]) {
        for (tile, rows) in rows.as_chunks::<TILE>().0.iter().enumerate() {
            for (j, column) in columns.iter_mut().enumerate() {
                column[tile * TILE..][..TILE].copy_from_slice(&rows.each_ref().map(|row| row[j]));
            }
        }
    }
}
