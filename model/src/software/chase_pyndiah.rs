//! Turbo product decoding by the Chase-Pyndiah algorithm, in LLR units.
//!
//! Pyndiah's schedule is for four iterations of normalised values. The constants here come from
//! a search on `pc-c1` at twelve iterations.

use super::lattice::toggle;
use crate::Design;
use crate::decoder::Stream;
use crate::fast::Table;
use crate::golden::Decoded;

/// Pyndiah's alpha, which scales what a rival codeword says of a bit: its values in the first
/// half-iteration and in the last.
const ALPHA: [f32; 2] = [0.5, 1.3];
/// His beta, the extrinsic LLR of a bit on which no rival disagrees.
const BETA: [f32; 2] = [3.0, 6.0];
/// Beta shrinks with the cost of the decision, and is gone at this cost.
const WORTHLESS_COST: f32 = 21.0;
/// The bounds of an extrinsic LLR, in betas: against the input's sign, and with it where a
/// rival disagrees.
const AGAINST: f32 = -2.6;
const DISPUTED: f32 = 0.55;

/// A codeword that a test pattern led to.
#[derive(Clone, Default)]
struct Candidate {
    /// Where it differs from the input's hard decisions.
    changed: Vec<usize>,
    /// The sum of the input's reliabilities there.
    cost: f32,
}

pub(super) struct ChasePyndiah<'a> {
    design: &'a Design,
    table: Table,
    candidates: Vec<Candidate>,
}

impl<'a> ChasePyndiah<'a> {
    pub fn new(design: &'a Design) -> Self {
        let candidates = vec![Candidate::default(); 1 << design.parameters().test_bits];
        Self { design, table: Table::new(design.code()), candidates }
    }

    fn syndrome(&self, word: &[f32]) -> u64 {
        let terms = word.iter().zip(&self.table.columns);
        terms.fold(0, |sum, (&llr, column)| sum ^ column & u64::from(llr < 0.0).wrapping_neg())
    }

    /// Decodes every flip of the least reliable bits, and sorts the results by cost.
    fn search(&mut self, input: &[f32]) {
        let syndrome = self.syndrome(input);
        let weakest = weakest(input, self.design.parameters().test_bits);
        let code = self.design.code();
        // An extended word may take t corrections and then mend its parity.
        let extension = code.extended().then_some(code.n() - 1);
        for (pattern, candidate) in self.candidates.iter_mut().enumerate() {
            candidate.changed.clear();
            candidate
                .changed
                .extend((0..weakest.len()).filter(|i| pattern >> i & 1 == 1).map(|i| weakest[i]));
            let tested = candidate.changed.iter().fold(syndrome, |sum, &at| sum ^ self.table.columns[at]);
            let flips = self.table.corrections(tested).or_else(|| {
                toggle(&mut candidate.changed, extension?);
                self.table.corrections(tested ^ self.table.columns[extension?])
            });
            candidate.cost = flips.map_or(f32::INFINITY, |flips| {
                flips.iter().for_each(|&position| toggle(&mut candidate.changed, position));
                candidate.changed.iter().map(|&position| input[position].abs()).sum()
            });
        }
        self.candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }

    /// What the search has learnt of each bit, beyond its `input`.
    fn extrinsic(&self, input: &[f32], progress: f32, output: &mut [f32]) {
        let best = &self.candidates[0];
        if best.cost >= WORTHLESS_COST {
            return output.fill(0.0);
        }
        let [alpha, beta] = [ALPHA, BETA].map(|[first, last]| first + (last - first) * progress);
        let beta = beta * (1.0 - best.cost / WORTHLESS_COST);
        output.iter_mut().zip(input).for_each(|(output, llr)| *output = beta.copysign(*llr));
        best.changed.iter().for_each(|&position| output[position] *= AGAINST);
        // The cheapest rival comes last, and so has the last word on a bit.
        for rival in self.candidates[1..].iter().rev().filter(|rival| rival.cost.is_finite()) {
            let margin = rival.cost - best.cost;
            for (changer, keeper, support) in [(best, rival, -margin), (rival, best, margin)] {
                for &position in changer.changed.iter().filter(|position| !keeper.changed.contains(position))
                {
                    let extrinsic = alpha * (support - input[position].abs());
                    output[position] =
                        extrinsic.clamp(AGAINST * beta, DISPUTED * beta) * input[position].signum();
                }
            }
        }
    }

    /// Decodes each word of `inputs`, and gives the crossing words' inputs in the same order.
    /// The last half-iteration gives its decisions instead.
    fn half_iteration(&mut self, half: usize, inputs: &[f32], channel: &[f32], outputs: &mut [f32]) {
        let (n, halves) = (self.design.side(), 2 * self.design.total_iterations());
        for ((input, output), channel) in inputs.chunks(n).zip(outputs.chunks_mut(n)).zip(channel.chunks(n)) {
            self.search(input);
            if half + 1 < halves {
                self.extrinsic(input, half as f32 / halves as f32, output);
                output.iter_mut().zip(channel).for_each(|(output, llr)| *output += llr);
            } else {
                output
                    .iter_mut()
                    .zip(input)
                    .for_each(|(output, &llr)| *output = if llr < 0.0 { -1.0 } else { 1.0 });
                let best = &self.candidates[0];
                best.changed.iter().filter(|_| best.cost.is_finite()).for_each(|&at| output[at] *= -1.0);
            }
        }
    }
}

impl Stream for ChasePyndiah<'_> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        let (n, halves) = (self.design.side(), 2 * self.design.total_iterations());
        let rows: Vec<f32> = super::receive(self.design, llrs).into_iter().map(|llr| llr as f32).collect();
        let mut columns = rows.clone();
        transpose(&rows, &mut columns, n);
        let (mut inputs, mut outputs) = (rows.clone(), rows.clone());
        let mut half_iterations = 0;
        loop {
            let on_rows = half_iterations % 2 == 0;
            self.half_iteration(
                half_iterations,
                &inputs,
                if on_rows { &rows } else { &columns },
                &mut outputs,
            );
            transpose(&outputs, &mut inputs, n);
            half_iterations += 1;
            let parity_ok = inputs.chunks(n).chain(outputs.chunks(n)).all(|word| self.syndrome(word) == 0);
            if half_iterations == halves || (parity_ok && self.design.parameters().early_stop) {
                let bits = if on_rows { outputs } else { inputs }.iter().map(|&llr| llr < 0.0).collect();
                return Some(Decoded { bits, parity_ok, half_iterations });
            }
        }
    }

    fn finish(&mut self) -> Vec<Decoded> {
        Vec::new()
    }
}

/// The positions of the `count` least reliable bits.
fn weakest(word: &[f32], count: usize) -> Vec<usize> {
    let mut found: Vec<usize> = Vec::with_capacity(count + 1);
    let mut bar = f32::INFINITY;
    for (position, llr) in word.iter().enumerate() {
        if llr.abs() < bar {
            found.insert(found.partition_point(|&other| word[other].abs() <= llr.abs()), position);
            found.truncate(count);
            bar = found.get(count - 1).map_or(bar, |&last| word[last].abs());
        }
    }
    found
}

/// Works in strips, which stay in the cache.
fn transpose(from: &[f32], to: &mut [f32], n: usize) {
    const STRIP: usize = 8;
    for (strip, rows) in from.chunks(STRIP * n).enumerate() {
        for (j, column) in to.chunks_mut(n).enumerate() {
            column[strip * STRIP..]
                .iter_mut()
                .zip(rows[j..].iter().step_by(n))
                .for_each(|(to, from)| *to = *from);
        }
    }
}
