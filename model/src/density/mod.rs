//! Density evolution of iBDD-CR, from which every table of weights is derived.

mod graded;
mod table;
mod transfer;

pub(crate) use table::derive;

use crate::channel::LlrDistribution;
use crate::modem::Demapper;
use crate::{Design, WeightRow};
use transfer::Transfer;

/// The message error rate at which the recursion counts as converged.
const CONVERGED: f64 = 1e-10;
/// The most frames of a stream. A decoder that has kept up for so long counts as steady.
const MOST_FRAMES: usize = 100;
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
    /// The weights of each step, unbounded, in the order of a round.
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

    /// Runs the weave's rounds until they are steady. A sheet hears the mean error rate of the
    /// sheets that cross it: the channel's before their first pass, and zero for known bits.
    fn run(&self, ebn0_db: f64) -> Outcome {
        let llrs = LlrDistribution::new(&Demapper::of(self.design, ebn0_db));
        let (weave, channel) = (self.design.weave(), llrs.below(0.0));
        let evolves = |&(step, _): &(usize, usize)| weave.steps()[step].iteration < self.iterations;
        // The first frame after which every step has a sheet, and the sheets that a round spans.
        let behind = weave.steps().iter().map(|step| step.sheet.min(0).unsigned_abs()).max().unwrap_or(0);
        let (first, span) = (behind.div_ceil(weave.sheets_a_frame), behind + weave.sheets_a_frame);
        let mut rates = vec![channel; (first + MOST_FRAMES) * weave.sheets_a_frame + weave.reach()];
        let (mut outcome, mut before) = (Outcome { rows: Vec::new(), error_rate: channel }, Vec::new());
        for frame in first..first + if weave.is_stream() { MOST_FRAMES } else { 1 } {
            for round in weave.rounds(frame) {
                outcome.rows.clear();
                let passes: Vec<_> = weave.passes(round, frame + 1).filter(evolves).collect();
                for &(_, sheet) in &passes {
                    let heard =
                        (0..weave.segments()).filter_map(|segment| weave.crossing_sheet(sheet, segment));
                    let mean = heard.map(|other| rates[other]).sum::<f64>() / weave.segments() as f64;
                    rates[sheet] = self.step(&llrs, mean, &mut outcome.rows);
                }
                // What is delivered comes from a frame's last pass, or from a stream's oldest sheet.
                let mut sheets = passes.iter().map(|&(_, sheet)| sheet);
                let last = if weave.is_stream() { sheets.min() } else { sheets.next_back() };
                outcome.error_rate = last.map_or(channel, |sheet| rates[sheet]);
            }
            let now = &rates[..weave.sheets(frame).end][weave.sheets(frame).end - span..];
            let steady = |(old, new): (&f64, &f64)| (old - new).abs() <= 1e-6 * new + 1e-30;
            if !before.is_empty() && before.iter().zip(now).all(steady) {
                break;
            }
            before = now.to_vec();
        }
        outcome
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
        Evolution::new(self, self.spec().iterations).threshold_db()
    }
}

#[cfg(test)]
mod tests;
