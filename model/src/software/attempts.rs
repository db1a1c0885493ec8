//! The attempts at a word beyond bounded-distance decoding, on real reliabilities.

use super::lattice::toggle;
use crate::fast::Table;

/// Lists in `flips` what changes when the `forced` positions are flipped and the word is then
/// decoded, and says whether that succeeded.
pub(super) fn trial(
    table: &Table,
    syndrome: u64,
    forced: impl Iterator<Item = usize>,
    flips: &mut Vec<usize>,
) -> bool {
    flips.clear();
    flips.extend(forced);
    let found = table.corrections(flips.iter().fold(syndrome, |sum, &at| sum ^ table.columns[at]));
    found.map(|found| found.iter().for_each(|&position| toggle(flips, position))).is_some()
}

/// The `tested` positions that a pattern flips.
pub(super) fn pattern_of(tested: &[usize], pattern: usize) -> impl Iterator<Item = usize> {
    tested.iter().enumerate().filter(move |(i, _)| pattern >> i & 1 == 1).map(|(_, &position)| position)
}

/// The sum of the reliabilities at some positions. They are sorted first, since rounding depends on the order.
pub(super) fn cost(positions: &mut [usize], reliabilities: &[f64]) -> f64 {
    positions.sort_unstable();
    positions.iter().map(|&position| reliabilities[position]).sum()
}

/// Fills the `erased` positions, given with their bits, with zeros and then with ones. Leaves in
/// `flips` the success that changes fewer other bits, if there is one. Zeros win a tie.
pub(super) fn error_and_erasure(
    table: &Table,
    syndrome: u64,
    erased: &[(usize, bool)],
    [flips, spare]: [&mut Vec<usize>; 2],
) -> bool {
    let mut fewest = usize::MAX;
    for fill in [false, true] {
        let forced = erased.iter().filter(|&&(_, bit)| bit != fill).map(|&(position, _)| position);
        if trial(table, syndrome, forced, spare) {
            let others = spare.iter().filter(|&&position| erased.iter().all(|bit| bit.0 != position)).count();
            if others < fewest {
                fewest = others;
                std::mem::swap(flips, spare);
            }
        }
    }
    fewest != usize::MAX
}

/// Tries the set of `patterns` of the `tested` positions. Leaves the cheapest result in `flips`, and gives its
/// cost. The lowest pattern wins a tie.
pub(super) fn cheapest(
    table: &Table,
    syndrome: u64,
    (tested, patterns): (&[usize], u64),
    reliabilities: &[f64],
    [flips, spare]: [&mut Vec<usize>; 2],
) -> f64 {
    let mut least = f64::INFINITY;
    for pattern in (0..1 << tested.len()).filter(|pattern| patterns >> pattern & 1 == 1) {
        if trial(table, syndrome, pattern_of(tested, pattern), spare) {
            let cost = cost(spare, reliabilities);
            if cost < least {
                least = cost;
                std::mem::swap(flips, spare);
            }
        }
    }
    least
}
