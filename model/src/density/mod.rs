//! Density evolution of iBDD-CR, from which every table of weights is derived.

mod table;
mod transfer;

pub(crate) use table::derive;

use crate::channel::{Constellation, LlrDistribution};
use crate::{Design, Structure, WeightRow};
use transfer::Transfer;

/// The message error rate at which the recursion counts as converged.
const CONVERGED: f64 = 1e-10;
/// The most slides of a staircase window. One that has kept up for so long counts as steady.
const MOST_SLIDES: usize = 100;
/// A threshold is searched for between these values of Eb/N0, in dB, to this resolution.
const SEARCHED_DB: [f64; 2] = [-2.0, 78.0];
const RESOLUTION_DB: f64 = 0.005;

/// The recursion of one design.
struct Evolution<'a> {
    design: &'a Design,
    transfer: Transfer,
    iterations: usize,
}

/// Where the recursion ends at one Eb/N0.
struct Outcome {
    /// The weights of each step, unbounded, in the order of [`Weights`](crate::Weights).
    rows: Vec<WeightRow>,
    /// The error rate of the last messages, or of those in the block that leaves the window.
    error_rate: f64,
}

impl<'a> Evolution<'a> {
    fn new(design: &'a Design, iterations: usize) -> Self {
        Self { design, transfer: Transfer::new(design.code()), iterations }
    }

    /// The lowest Eb/N0, in dB, at which the recursion converges.
    fn threshold_db(&self) -> f64 {
        let [mut low, mut high] = SEARCHED_DB.map(|db| (db / RESOLUTION_DB).round() as i32);
        let db = |ticks: i32| f64::from(ticks) / RESOLUTION_DB.recip();
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.run(db(middle)).error_rate < CONVERGED { high = middle } else { low = middle }
        }
        db(high)
    }

    fn run(&self, ebn0_db: f64) -> Outcome {
        let parameters = self.design.parameters();
        let llrs = LlrDistribution::new(&Constellation::of(self.design, ebn0_db));
        match parameters.structure {
            Structure::Product => self.product(&llrs),
            Structure::Staircase => self.staircase(&llrs),
        }
    }

    fn product(&self, llrs: &LlrDistribution) -> Outcome {
        let mut outcome = Outcome { rows: Vec::new(), error_rate: llrs.below(0.0) };
        for _ in 0..2 * self.iterations {
            outcome.error_rate = self.step(llrs, outcome.error_rate, &mut outcome.rows);
        }
        outcome
    }

    /// Slides the window until it is steady. Each pair of blocks hears the mean error rate of
    /// the pairs on either side.
    fn staircase(&self, llrs: &LlrDistribution) -> Outcome {
        let (pairs, channel) = (self.design.parameters().window - 1, llrs.below(0.0));
        // The pair that last left, the pairs in the window, and the channel beyond them.
        let mut rates = vec![channel; pairs + 2];
        rates[0] = 0.0;
        let mut rows = Vec::new();
        for _ in 0..MOST_SLIDES {
            let before = rates.clone();
            rows.clear();
            for _ in 0..self.iterations {
                for pair in 1..=pairs {
                    rates[pair] = self.step(llrs, rates[pair - 1].midpoint(rates[pair + 1]), &mut rows);
                }
            }
            rates.remove(0);
            rates.push(channel);
            if before.iter().zip(&rates).all(|(old, new)| (old - new).abs() <= 1e-6 * new + 1e-30) {
                break;
            }
        }
        Outcome { rows, error_rate: rates[0] }
    }

    /// The paper's g: the error rate that leaves a word, given that which enters. The weights
    /// that achieve it join `rows`.
    fn step(&self, llrs: &LlrDistribution, error_rate: f64, rows: &mut Vec<WeightRow>) -> f64 {
        let (wrong, right) = self.transfer.average(error_rate);
        let agree = libm::log(right.correct / wrong.error);
        let disagree = libm::log(wrong.correct / right.error);
        let fail = libm::log(right.failure / wrong.failure).min(0.0);
        rows.push(WeightRow::ungraded(agree, disagree, fail));
        let channel = llrs.below(0.0);
        wrong.error * channel
            + wrong.failure * llrs.below(fail)
            + wrong.correct * llrs.below(-disagree)
            + right.error * (llrs.below(disagree) - channel)
            + right.failure * (llrs.below(-fail) - channel)
    }
}

impl Design {
    /// The density-evolution threshold of iBDD-CR on this code, structure and modulation: the
    /// lowest Eb/N0, in dB, at which the recursion converges within the design's iterations.
    pub fn threshold_db(&self) -> f64 {
        Evolution::new(self, self.parameters().iterations).threshold_db()
    }
}

#[cfg(test)]
mod tests;
