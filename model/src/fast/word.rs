//! The choice among the attempts at one word. Their outcomes are as good as random, so the
//! choices are made without branches.

use super::kernels::Bytes;
use super::mask::Mask;
use super::table::{Flips, NOWHERE, Table};
use std::hint::select_unpredictable as select;

/// The cost of a failure, above every limit.
const FAILED: u32 = 1 << 20;

/// `word` with flips made.
#[inline(always)]
pub(super) fn flipped<const L: usize>(word: Mask<L>, positions: &[u32]) -> Mask<L> {
    positions.iter().fold(word, |word, &position| word.flipped(position))
}

/// The reliability at a position, in half steps, and zero at [`NOWHERE`].
#[inline(always)]
fn reliability<const L: usize>(magnitudes: &Bytes<L>, position: u32) -> u32 {
    select(position == NOWHERE, 0, 2 * u32::from(magnitudes[position as usize % (64 * L)]) + 1)
}

/// A word as BEE sees it once the erasures are chosen.
pub(super) struct Erased<'a, const L: usize> {
    pub syndrome: u64,
    pub positions: [u32; 2],
    /// The input's bits at those positions.
    pub bits: [bool; 2],
    pub reliabilities: &'a Bytes<L>,
    pub channel: &'a Bytes<L>,
    /// What a message that disagrees with the channel takes away.
    pub disagree: u8,
}

impl<const L: usize> Erased<'_, L> {
    /// The positions that BEE's better attempt flips, and whether there is one. A position that
    /// is named twice is not flipped.
    #[inline(always)]
    pub fn decode(&self, table: &Table, first: Flips) -> ([u32; 6], bool) {
        let columns = self.positions.map(|position| table.columns[position as usize]);
        let zeros = self.syndrome ^ select(self.bits[0], columns[0], 0) ^ select(self.bits[1], columns[1], 0);
        let (zeros, ones) = (table.decode(zeros), table.decode(zeros ^ columns[0] ^ columns[1]));
        let fill = self.unerased(&ones) < self.unerased(&zeros);
        let second = select(fill, ones, zeros);

        let filled = [0, 1].map(|i| select(self.bits[i] != fill, self.positions[i], NOWHERE));
        let mut score = self.score(&second);
        for position in filled {
            let cost = self.cost(position);
            score = select(has(&second, position), score.wrapping_sub(cost), score + cost);
        }
        let wins = second.found & (score < self.score(&first));
        let [a, b, c, d] = select(wins, second.positions, first.positions);
        let [e, f] = select(wins, filled, [NOWHERE; 2]);
        ([a, b, c, d, e, f], wins | first.found)
    }

    #[inline(always)]
    fn unerased(&self, flips: &Flips) -> u32 {
        let erased = u32::from(has(flips, self.positions[0])) + u32::from(has(flips, self.positions[1]));
        select(flips.found, flips.count.wrapping_sub(erased), FAILED)
    }

    #[inline(always)]
    fn score(&self, flips: &Flips) -> u32 {
        select(flips.found, flips.positions.iter().map(|&position| self.cost(position)).sum(), FAILED)
    }

    /// What a flip adds to a score. Where the channel is too sure to be overturned, every
    /// candidate has the channel's bit, so the position adds the same to both scores.
    #[inline(always)]
    fn cost(&self, position: u32) -> u32 {
        let weak = self.channel[position as usize % (64 * L)] < self.disagree;
        select(weak, reliability(self.reliabilities, position), 0)
    }
}

#[inline(always)]
fn has(flips: &Flips, position: u32) -> bool {
    flips.positions.iter().fold(false, |found, &flip| found | (flip == position))
}

/// The cheapest result of flipping any of the `tested` positions and decoding: the word that
/// it makes of `input`, and its cost in half steps.
///
/// A pattern that decoding partly undoes is charged for both flips. That changes no choice,
/// since an earlier pattern reaches the same codeword at its true cost.
#[inline(always)]
pub(super) fn cheapest<const L: usize>(
    table: &Table,
    input: Mask<L>,
    syndrome: u64,
    tested: &[u32],
    reliabilities: &Bytes<L>,
) -> (Mask<L>, u32) {
    let mut trials = [(syndrome, 0); 16];
    for (i, &position) in tested.iter().enumerate() {
        let (column, cost) = (table.columns[position as usize], reliability(reliabilities, position));
        for pattern in 0..1 << i {
            trials[pattern | 1 << i] = (trials[pattern].0 ^ column, trials[pattern].1 + cost);
        }
    }
    let mut best = u32::MAX;
    for (pattern, &(syndrome, forced)) in trials[..1 << tested.len()].iter().enumerate() {
        let flips = table.decode(syndrome);
        let cost: u32 = flips.positions.iter().map(|&position| reliability(reliabilities, position)).sum();
        best = best.min(select(flips.found, forced + cost, FAILED) << 4 | pattern as u32);
    }
    let mut word = flipped(input, &table.decode(trials[best as usize % 16].0).positions);
    for (i, &position) in tested.iter().enumerate() {
        word = word.flipped(select(best >> i & 1 == 1, position, NOWHERE));
    }
    (word, best >> 4)
}
