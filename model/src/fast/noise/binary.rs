//! One bit a real symbol: BPSK and 4-QAM.
//!
//! The LLR's distribution is split in two. Nearly all of it is a table of equally likely
//! entries, read once for each bit. The exact remainder, tails included, then overwrites the few
//! bits that fall to it.

use super::{Bytes, Mask, SIGN, received};
use crate::Design;
use crate::channel::LlrDistribution;
use crate::fast::kernels::PADDING;
use crate::modem::Demapper;
use rand::{Rng, RngCore};
use rand_distr::{Exp1, weighted::WeightedAliasIndex};
use rand_xoshiro::Xoshiro256PlusPlus;

const ENTRIES: usize = 1 << 14;

pub(crate) struct Binary {
    /// The likely LLRs of a sent zero. A hard decoder has none: its likely bits are just right.
    common: Option<Box<[u8; ENTRIES]>>,
    /// The remainder, over all bytes, unless it is too small for a number to hold.
    rare: Option<WeightedAliasIndex<f64>>,
    /// Turns an exponential variable into the bits to skip before the next rare one.
    gap: f64,
    /// For eight sent bits, the signs of eight LLRs.
    signs: Box<[u64; 256]>,
}

/// The chance of each byte when a zero is sent. A hard decoder gets only signs.
fn chances(design: &Design, demapper: &Demapper) -> [f64; 256] {
    let (spec, llrs) = (design.spec(), LlrDistribution::new(demapper));
    let half = if design.recipe().weighs() { 1 << (spec.llr_bits - 1) } else { 1 };
    let (mut chances, mut below) = ([0.0; 256], 0.0);
    for code in -half..half {
        let up_to = if code + 1 == half { 1.0 } else { llrs.below(f64::from(code + 1) * design.llr_step()) };
        chances[usize::from(received(code as i8))] = up_to - below;
        below = up_to;
    }
    chances
}

/// Shares out `entries` so that the table can stand for as much as possible of the distribution.
/// Returns each byte's entries, and the chance that is left to it.
fn split(chances: [f64; 256], entries: usize) -> ([usize; 256], [f64; 256]) {
    let mut counts = chances.map(|chance| (chance * entries as f64) as usize);
    for _ in counts.iter().sum()..entries {
        let claim = |byte: usize| chances[byte] / (counts[byte] + 1) as f64;
        counts[(0..256).max_by(|&a, &b| claim(a).total_cmp(&claim(b))).unwrap_or(0)] += 1;
    }
    let each = (0..256).map(|byte| chances[byte] / counts[byte] as f64).fold(1.0, f64::min);
    (counts, std::array::from_fn(|byte| (chances[byte] - each * counts[byte] as f64).max(0.0)))
}

impl Binary {
    pub fn new(design: &Design, demapper: &Demapper) -> Self {
        let hard = !design.recipe().weighs();
        let (counts, rest) = split(chances(design, demapper), if hard { 1 } else { ENTRIES });
        let entries = (0..=u8::MAX).zip(counts).flat_map(|(byte, count)| std::iter::repeat_n(byte, count));
        let rare: f64 = rest.iter().sum();
        let sign = |bits: usize, i: usize| if bits >> i & 1 == 1 { SIGN } else { 0 };
        Self {
            common: entries.collect::<Box<[u8]>>().try_into().ok(),
            rare: WeightedAliasIndex::new(rest.map(|chance| chance / rare).to_vec()).ok(),
            gap: -libm::log1p(-rare).recip(),
            signs: Box::new(std::array::from_fn(|bits| {
                u64::from_le_bytes(std::array::from_fn(|i| sign(bits, i)))
            })),
        }
    }

    pub fn transmit<const L: usize>(
        &self,
        random: &mut Xoshiro256PlusPlus,
        sent: &[Mask<L>],
        width: usize,
        frame: &mut [Bytes<L>],
    ) {
        let padded = width.next_multiple_of(4);
        // A copy of the generator stays in registers.
        let mut local = random.clone();
        for row in &mut frame[..sent.len()] {
            let Some(common) = &self.common else {
                row[..padded].fill(0);
                continue;
            };
            for four in row[..padded].as_chunks_mut::<4>().0 {
                let draws = local.next_u64();
                (0..4).for_each(|i| four[i] = common[(draws >> (16 * i)) as usize % ENTRIES]);
            }
        }
        *random = local;
        for (row, bits) in frame.iter_mut().zip(sent) {
            for (limb, llrs) in bits.0.iter().zip(row.as_chunks_mut::<64>().0).take(width.div_ceil(64)) {
                for (byte, eight) in limb.to_le_bytes().into_iter().zip(llrs.as_chunks_mut().0) {
                    *eight = (u64::from_le_bytes(*eight) ^ self.signs[usize::from(byte)]).to_le_bytes();
                }
            }
            row[width..padded].fill(PADDING);
        }

        let Some(rare) = &self.rare else { return };
        let mut next = 0usize;
        loop {
            let place = next.saturating_add((self.gap * random.sample::<f64, _>(Exp1)) as usize);
            if place >= sent.len() * width {
                return;
            }
            let (i, j) = (place / width, place % width);
            frame[i][j] = random.sample(rare) as u8 ^ (SIGN * u8::from(sent[i].get(j)));
            next = place + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;

    #[test]
    fn the_two_parts_add_up_to_the_distribution_far_into_its_tails() {
        let design = Design::unweighted(Spec { llr_bits: 7, ..Spec::default() }).unwrap();
        let exact = chances(&design, &Demapper::of(&design, 4.5));
        let (counts, rest) = split(exact, ENTRIES);
        let common = (1.0 - rest.iter().sum::<f64>()) / ENTRIES as f64;
        assert!(exact[255 - 64] < 1e-30 && exact[255 - 64] > 0.0);
        for byte in 0..256 {
            let drawn = common * counts[byte] as f64 + rest[byte];
            assert!((drawn - exact[byte]).abs() <= 1e-12 * exact[byte], "byte {byte}");
        }
    }
}
