//! iBDD, iBDD with scaled or combined reliability, and BEE-SCC, on the few bits that they change.
//!
//! iBDD-SR, after Sheikh, Graell i Amat and Liva, is iBDD-CR with a table whose `fail` is zero.

use super::lattice::{Id, Lattice, toggle};
use super::schedule::Rule;
use crate::WeightRow;
use crate::fast::Table;

/// A word's least reliable channel bits.
#[derive(Clone, Default)]
pub(super) struct Weakest {
    /// The reliability and position of every bit below `bar`, weakest first.
    bits: Vec<(f64, usize)>,
    bar: f64,
}

/// One attempt at a word. Both sets are relative to the channel's hard decisions.
#[derive(Default)]
struct Attempt {
    /// Where the codeword differs.
    codeword: Vec<usize>,
    /// Where the combined LLRs do.
    candidate: Vec<usize>,
}

impl Attempt {
    fn succeed(&mut self, lattice: &Lattice<Weakest>, id: Id, flips: &[usize], weights: &WeightRow) {
        self.codeword.clone_from(&lattice.word(id).flipped);
        flips.iter().for_each(|&position| toggle(&mut self.codeword, position));
        self.candidate.clone_from(&self.codeword);
        self.candidate.retain(|&position| lattice.llr(id, position).abs() < weights.disagree[0]);
    }
}

#[derive(Default)]
pub(super) struct Combining {
    /// Whether BEE's error-and-erasure attempt follows the first.
    erases: bool,
    first: Attempt,
    second: Attempt,
    scratch: Vec<usize>,
}

impl Combining {
    pub fn new(erases: bool) -> Self {
        Self { erases, ..Self::default() }
    }

    /// Makes the second attempt, and says whether it beats the first.
    fn erasures_win(
        &mut self,
        lattice: &mut Lattice<Weakest>,
        id: Id,
        decoded: bool,
        weights: &WeightRow,
    ) -> bool {
        let disputed = &self.first.codeword;
        // The two least reliable lie among the bits that combining weakens and the next two.
        let weakened = if decoded { disputed.len() } else { self.first.candidate.len() };
        find_weakest(lattice, id, 0.0, weakened + 2);
        let (lattice, word) = (&*lattice, lattice.word(id));
        let reliability = |channel: f64, position: usize| match decoded {
            false => (channel + weights.fail).abs(),
            true if disputed.contains(&position) => (channel - weights.disagree[0]).abs(),
            true => channel + weights.agree[0],
        };
        let with_channel = |&position: &usize| (lattice.llr(id, position).abs(), position);
        let others = word.state.bits.iter().take(weakened + 2).filter(|bit| !disputed.contains(&bit.1));
        let mut least = [(f64::INFINITY, 0); 2];
        for (channel, position) in disputed.iter().map(with_channel).chain(others.copied()) {
            let bit = (reliability(channel, position), position);
            if bit < least[1] {
                least = if bit < least[0] { [bit, least[0]] } else { [least[0], bit] };
            }
        }
        let erased = least.map(|(_, at)| (at, (lattice.llr(id, at) < 0.0) != word.flipped.contains(&at)));
        if !error_and_erasure(&lattice.table, word.syndrome, erased, &mut self.scratch) {
            return false;
        }
        self.second.succeed(lattice, id, &self.scratch, weights);
        let mut score = |attempt: &Attempt| {
            self.scratch.clone_from(&word.flipped);
            attempt.candidate.iter().for_each(|&position| toggle(&mut self.scratch, position));
            self.scratch.sort_unstable();
            self.scratch.iter().map(with_channel).map(|(channel, at)| reliability(channel, at)).sum::<f64>()
        };
        !decoded || score(&self.second) < score(&self.first)
    }
}

impl Rule for Combining {
    type State = Weakest;

    fn visit(&mut self, lattice: &mut Lattice<Weakest>, id: Id, weights: Option<&WeightRow>) {
        let word = lattice.word(id);
        let keeps = |weights: &WeightRow| {
            word.flipped.iter().all(|&at| lattice.llr(id, at).abs() < weights.disagree[0])
        };
        if word.syndrome == 0 && weights.is_none_or(keeps) {
            return;
        }
        let flips = lattice.table.corrections(word.syndrome);
        let Some(weights) = weights else {
            return flips.unwrap_or_default().iter().for_each(|&position| lattice.flip(id, position));
        };
        if let Some(flips) = flips {
            self.first.succeed(lattice, id, &flips, weights);
        } else {
            find_weakest(lattice, id, -weights.fail, 0);
            let overturned = lattice.word(id).state.bits.iter().take_while(|bit| bit.0 < -weights.fail);
            self.first.codeword.clear();
            self.first.candidate.clear();
            self.first.candidate.extend(overturned.map(|bit| bit.1));
        }
        let second_wins = self.erases && self.erasures_win(lattice, id, flips.is_some(), weights);
        lattice.rewrite(id, if second_wins { &mut self.second.candidate } else { &mut self.first.candidate });
    }
}

/// Lists a word's weakest bits: all those below `bar`, and at least `count`.
fn find_weakest(lattice: &mut Lattice<Weakest>, id: Id, bar: f64, count: usize) {
    let n = lattice.table.columns.len();
    while lattice.word(id).state.bar < bar || lattice.word(id).state.bits.len() < count.min(n) {
        let bar = (2.0 * lattice.word(id).state.bar).max(bar).max(1.5);
        let all = (0..n).map(|position| (lattice.llr(id, position).abs(), position));
        let mut bits: Vec<_> = all.filter(|bit| bit.0 < bar).collect();
        bits.sort_by(|a, b| a.0.total_cmp(&b.0));
        lattice.word_mut(id).state = Weakest { bits, bar };
    }
}

/// Fills the `erased` positions, given with their bits, with zeros and then with ones. Leaves in
/// `flips` the success that changes fewer other bits, if there is one. Zeros win a tie.
fn error_and_erasure(
    table: &Table,
    syndrome: u64,
    erased: [(usize, bool); 2],
    flips: &mut Vec<usize>,
) -> bool {
    let mut fewest = usize::MAX;
    for fill in [false, true] {
        let forced = erased.iter().filter(|&&(_, bit)| bit != fill).map(|&(position, _)| position);
        let Some(found) = table.corrections(forced.clone().fold(syndrome, |sum, at| sum ^ table.columns[at]))
        else {
            continue;
        };
        let others = found.iter().filter(|&&position| erased.iter().all(|bit| bit.0 != position)).count();
        if others < fewest {
            fewest = others;
            flips.clear();
            forced.chain(found.iter().copied()).for_each(|position| toggle(flips, position));
        }
    }
    fewest != usize::MAX
}
