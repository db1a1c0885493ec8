//! The choice among the attempts at one word, of which each makes at most `N` flips. Their
//! outcomes are as good as random, so the choices are made without branches.

use super::flips::{Flips, NOWHERE};
use super::kernels::{Bytes, Reliabilities};
use super::table::Table;
use std::hint::select_unpredictable as select;

/// The attempt that won. A position that it names twice is not flipped.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// The flips made before bounded-distance decoding, and those made by it.
    pub forced: Flips,
    pub decoded: Flips,
}

/// The sum of `cost` over the flips. A failure costs more than any success.
#[inline(always)]
fn total<const N: usize>(flips: Flips, cost: impl Fn(u16) -> u32) -> u32 {
    let mut sum = flips.penalty();
    for &place in &flips.places()[..N] {
        sum += cost(place);
    }
    sum
}

/// A word as BEE sees it once the erasures are chosen.
pub(super) struct Erased<'a, const L: usize> {
    pub syndrome: u64,
    pub positions: [u16; 2],
    /// The input's bits at those positions.
    pub bits: [bool; 2],
    pub reliabilities: &'a Reliabilities,
    pub channel: &'a Bytes<L>,
    /// What a message that disagrees with the channel takes away.
    pub disagree: u8,
}

impl<const L: usize> Erased<'_, L> {
    /// The better of the `first` attempt and the error-and-erasure one.
    #[inline(always)]
    pub fn choose<const N: usize>(&self, table: &Table, first: Flips) -> Choice {
        let [one, other] = self.positions;
        let columns = [table.columns[usize::from(one)], table.columns[usize::from(other)]];
        let zeroed =
            self.syndrome ^ select(self.bits[0], columns[0], 0) ^ select(self.bits[1], columns[1], 0);
        let zeros = table.decode_up_to::<N>(zeroed);
        let ones = table.decode_up_to::<N>(zeroed ^ columns[0] ^ columns[1]);
        let unerased = |flips: Flips| flips.count_outside(self.positions) + flips.penalty();
        let fill = unerased(ones) < unerased(zeros);
        let second = select(fill, ones, zeros);

        let filled =
            [select(self.bits[0] != fill, one, NOWHERE), select(self.bits[1] != fill, other, NOWHERE)];
        let mut score = total::<N>(second, |place| self.cost(place));
        for place in filled {
            let cost = self.cost(place);
            score = select(second.contains(place), score.wrapping_sub(cost), score + cost);
        }
        // A second attempt that failed scores at least as much as a first that did.
        let wins = score < total::<N>(first, |place| self.cost(place));
        let forced = Flips::new([filled[0], filled[1], NOWHERE, NOWHERE]);
        Choice { forced: select(wins, forced, Flips::NONE), decoded: select(wins, second, first) }
    }

    /// What a flip adds to a score. Where the channel is too sure to be overturned, every
    /// candidate has the channel's bit, so the position adds the same to both scores.
    #[inline(always)]
    fn cost(&self, place: u16) -> u32 {
        let weak = self.channel[usize::from(place) % (64 * L)] < self.disagree;
        self.reliabilities.at(place) * u32::from(weak)
    }
}

/// The cheapest result of flipping any of the `tested` positions and decoding, and its cost in
/// half steps. Only the first `patterns` of the flips are tried.
///
/// A pattern that decoding partly undoes is charged for both flips. That changes no choice,
/// since an earlier pattern reaches the same codeword at its true cost.
#[inline(always)]
pub(super) fn cheapest<const N: usize, const P: usize>(
    table: &Table,
    syndrome: u64,
    tested: [u16; P],
    patterns: usize,
    reliabilities: &Reliabilities,
) -> (Choice, u32) {
    let mut trials = [(syndrome, 0); 16];
    for (i, position) in tested.into_iter().enumerate() {
        let (column, cost) = (table.columns[usize::from(position)], reliabilities.at(position));
        for pattern in 0..1 << i {
            trials[pattern | 1 << i] = (trials[pattern].0 ^ column, trials[pattern].1 + cost);
        }
    }
    let (mut best, mut decoded) = (u32::MAX, Flips::FAILED);
    for (pattern, &(syndrome, forced)) in trials[..patterns].iter().enumerate() {
        let flips = table.decode_up_to::<N>(syndrome);
        let rank = (forced + total::<N>(flips, |place| reliabilities.at(place))) << 4 | pattern as u32;
        decoded = select(rank < best, flips, decoded);
        best = best.min(rank);
    }
    let mut forced = [NOWHERE; 4];
    for (i, position) in tested.into_iter().enumerate() {
        forced[i] = select(best >> i & 1 == 1, position, NOWHERE);
    }
    (Choice { forced: Flips::new(forced), decoded }, best >> 4)
}
