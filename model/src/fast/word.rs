//! The choice among the attempts at one word, of which each makes at most `N` flips. Their
//! outcomes are as good as random, so the choices are made without branches.

use super::flips::{Flips, NOWHERE};
use super::kernels::{Bytes, Reliabilities};
use super::table::Table;
use crate::Recipe;
use std::hint::select_unpredictable as select;

/// As a cost above a pattern, this is above every limit.
const FAILED_RANK: u32 = 1 << 24;

/// What a step of `graded` tries.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub test_bits: usize,
    /// Bit u stands for patterns 2u and 2u + 1.
    pub pairs: u32,
    /// The greatest magnitude of a combined LLR.
    pub ceiling: u8,
}

impl Search {
    pub fn new(recipe: Recipe, ceiling: u8) -> Self {
        let pairs = (0..32).fold(0, |pairs, u| pairs | ((recipe.patterns >> (2 * u)) as u32 & 1) << u);
        Self { test_bits: recipe.test_bits, pairs, ceiling }
    }
}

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
    /// What a message that disagrees with the channel takes away at each position.
    pub disagree: &'a Bytes<L>,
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
        let position = usize::from(place) % (64 * L);
        let weak = self.channel[position] < self.disagree[position];
        self.reliabilities.at(place) * u32::from(weak)
    }
}

/// The cheapest result of flipping one of the search's patterns of the `tested` positions, of which it
/// uses `P` or one fewer, and decoding: the pattern flipped, what decoding then flips, and the cost in half steps.
///
/// A pattern that decoding partly undoes is charged for both flips. That changes no choice,
/// since an earlier pattern reaches the same codeword at its true cost.
///
/// On an extended code, only the patterns whose parity leaves room for t errors are tried. The
/// lowest pattern that reaches a codeword is among them, unless that is pattern 0. Pattern 1 then
/// stands in for it, and is not charged if decoding undoes it.
#[inline(always)]
pub(super) fn cheapest<const N: usize, const P: usize>(
    table: &Table,
    syndrome: u64,
    tested: [u16; P],
    Search { test_bits, pairs: tried, .. }: Search,
    reliabilities: &Reliabilities,
) -> (u32, Flips, u32) {
    // Each trial is a syndrome, and a cost above its pattern.
    let flip = |i: usize| (table.columns[usize::from(tested[i])], reliabilities.at(tested[i]) << P | 1 << i);
    let with = |trial: (u64, u32), flip: (u64, u32)| (trial.0 ^ flip.0, trial.1 + flip.1);
    if let Some(pairs) = table.even_pairs.as_deref().filter(|_| N == 2 && P > 2) {
        let mut flips = [(0, 0); P];
        flips.iter_mut().enumerate().for_each(|(i, each)| *each = flip(i));
        return cheapest_even::<P>(table, pairs, syndrome, tested[0], flips, tried, reliabilities);
    }
    let halved = table.is_extended();
    let mut best = (u32::MAX, Flips::FAILED);
    let mut trials = [(syndrome, 0); P];
    for upper in 0..1usize << (P - 1) {
        if P > 2 && upper == 1 << (P - 2) && test_bits < P {
            break;
        }
        if upper > 0 {
            // Entry i holds the flips of the test bits above i, as a counter's carries change them.
            let carry = upper.trailing_zeros() as usize % (P - 1);
            let raised = with(trials[carry + 1], flip(carry + 1));
            (0..P).for_each(|i| trials[i] = select(i <= carry, raised, trials[i]));
        }
        if tried >> upper & 1 == 0 {
            continue;
        }
        let (even, odd) = (trials[0], with(trials[0], flip(0)));
        let first = select(halved && !table.has_room_for_t::<N>(even.0), odd, even);
        let (mut rank, flips) = attempt::<N, P>(table, first, reliabilities);
        if upper == 0 {
            rank -= select(flips.contains(tested[0]), first.1 >> P << (P + 1), 0);
        }
        best = (best.0.min(rank), select(rank < best.0, flips, best.1));
        if !halved {
            let (rank, flips) = attempt::<N, P>(table, odd, reliabilities);
            best = (best.0.min(rank), select(rank < best.0, flips, best.1));
        }
    }
    (best.0 % (1 << P), best.1, best.0 >> P)
}

/// [`cheapest`] by a table of `pairs`, given the `weakest` position, and each test bit's column and its cost above its pattern.
#[inline(always)]
fn cheapest_even<const P: usize>(
    table: &Table,
    pairs: &[[u8; 2]; 1 << 16],
    syndrome: u64,
    weakest: u16,
    flips: [(u64, u32); P],
    tried: u32,
    reliabilities: &Reliabilities,
) -> (u32, Flips, u32) {
    // Each test bit above the first comes with the first, which keeps the parity even.
    let odd = !table.has_room_for_t::<2>(syndrome);
    let mut trials = [(0u16, 0u32); 32];
    trials[0] = (select(odd, syndrome ^ flips[0].0, syndrome) as u16, 0);
    for i in 1..P {
        let (column, cost) = ((flips[i].0 ^ flips[0].0) as u16, flips[i].1);
        for pattern in 0..1 << (i - 1) {
            trials[pattern | 1 << (i - 1)] = (trials[pattern].0 ^ column, trials[pattern].1 + cost);
        }
    }
    let firsts = [select(odd, flips[0].1, 0), select(odd, 0, flips[0].1)];
    let mut best = u32::MAX;
    for (index, &(syndrome, forced)) in trials[..1 << (P - 1)].iter().enumerate() {
        if tried >> index & 1 == 0 {
            continue;
        }
        let [one, other] = pairs[usize::from(syndrome)].map(u16::from);
        let decoded =
            select(one == other, FAILED_RANK, (reliabilities.at(one) + reliabilities.at(other)) << P);
        let mut rank = forced + firsts[index.count_ones() as usize % 2] + select(syndrome == 0, 0, decoded);
        if index == 0 {
            let undone = (syndrome != 0) & ((one == weakest) | (other == weakest));
            rank -= select(undone, firsts[0] >> P << (P + 1), 0);
        }
        best = best.min(rank);
    }
    let pattern = best % (1 << P);
    let syndrome = trials[pattern as usize / 2 % 32].0;
    let [one, other] = pairs[usize::from(syndrome)].map(u16::from);
    (pattern, select(syndrome == 0, Flips::NONE, Flips::new([one, other, NOWHERE, NOWHERE])), best >> P)
}

/// Decodes a trial, and adds the cost of its flips to that above its pattern.
#[inline(always)]
fn attempt<const N: usize, const P: usize>(
    table: &Table,
    (syndrome, forced): (u64, u32),
    reliabilities: &Reliabilities,
) -> (u32, Flips) {
    let flips = table.decode_up_to::<N>(syndrome);
    (forced + (total::<N>(flips, |place| reliabilities.at(place)) << P), flips)
}

/// The flips of a `pattern` among up to four of the `tested` positions, from the `first` on.
#[inline(always)]
pub(super) fn forced<const P: usize>(pattern: u32, tested: [u16; P], first: usize) -> Flips {
    let mut places = [NOWHERE; 4];
    for i in first..P.min(first + 4) {
        places[i - first] = select(pattern >> i & 1 == 1, tested[i], NOWHERE);
    }
    Flips::new(places)
}
