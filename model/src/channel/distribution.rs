//! The distribution of a channel LLR.

use crate::modem::Demapper;

/// A tabulated distribution covers LLRs from `-RANGE` to `RANGE`, in bins of `BIN`.
const RANGE: f64 = 40.0;
const BIN: f64 = 0.02;
/// The pieces into which the received values are cut, and how many standard deviations they
/// reach past the outermost amplitudes.
const PIECES: usize = 2000;
const MARGIN: f64 = 9.0;

/// The standard normal distribution function.
pub(crate) fn normal_below(z: f64) -> f64 {
    0.5 * libm::erfc(-z * std::f64::consts::FRAC_1_SQRT_2)
}

/// The distribution of an LLR, signed so that positive is right, averaged over the bit levels.
#[derive(Clone, Debug)]
pub(crate) enum LlrDistribution {
    /// One bit a symbol: Gaussian, with a variance of twice this mean.
    Gaussian(f64),
    /// The distribution function at the edges of the bins.
    Tabulated(Vec<f64>),
}

impl LlrDistribution {
    pub fn new(demapper: &Demapper) -> Self {
        match demapper.levels() {
            1 => Self::Gaussian(2.0 / (demapper.sigma() * demapper.sigma())),
            _ => Self::Tabulated(tabulate(demapper)),
        }
    }

    /// The chance of an LLR below `llr`: the distribution function F.
    pub fn below(&self, llr: f64) -> f64 {
        match self {
            Self::Gaussian(mean) => normal_below((llr - mean) / (2.0 * mean).sqrt()),
            Self::Tabulated(edges) => {
                let place = place(llr);
                let bin = (place as usize).min(edges.len() - 2);
                edges[bin] + (edges[bin + 1] - edges[bin]) * (place - bin as f64)
            }
        }
    }
}

/// Where an LLR lies in the table, in bins.
fn place(llr: f64) -> f64 {
    (llr.clamp(-RANGE, RANGE) + RANGE) / BIN
}

/// Spreads the chance of each short piece of the real line over the LLRs that its ends give.
/// The constellation is symmetric, so the positive half of the line is enough.
fn tabulate(demapper: &Demapper) -> Vec<f64> {
    let (levels, amplitudes, sigma) = (demapper.levels(), demapper.mapper().amplitudes(), demapper.sigma());
    let width = (amplitudes[0] + MARGIN * sigma) / PIECES as f64;
    let share = 2.0 / (levels * amplitudes.len()) as f64;
    let mut edges = vec![0.0; place(RANGE).round() as usize + 1];
    let (mut start, mut end) = (vec![0.0; levels], vec![0.0; levels]);
    demapper.llrs(0.0, &mut end);
    for piece in 0..PIECES {
        start.copy_from_slice(&end);
        demapper.llrs((piece + 1) as f64 * width, &mut end);
        let mut chances = vec![[0.0; 2]; levels];
        for (label, amplitude) in amplitudes.iter().enumerate() {
            let distance = ((piece as f64 + 0.5) * width - amplitude).abs();
            let tail = |offset: f64| normal_below((offset - distance) / sigma);
            let chance = share * (tail(width / 2.0) - tail(-width / 2.0));
            (0..levels).for_each(|level| chances[level][label >> level & 1] += chance);
        }
        for (level, [zero, one]) in chances.into_iter().enumerate() {
            spread(&mut edges[1..], place(start[level]), place(end[level]), zero);
            spread(&mut edges[1..], place(-start[level]), place(-end[level]), one);
        }
    }
    for edge in 1..edges.len() {
        edges[edge] += edges[edge - 1];
    }
    edges
}

/// Adds `chance` to the bins, evenly between two places.
fn spread(bins: &mut [f64], from: f64, to: f64, chance: f64) {
    let (low, high) = (from.min(to), from.max(to));
    let [first, last] = [low, high].map(|place| (place as usize).min(bins.len() - 1));
    if first == last {
        bins[first] += chance;
        return;
    }
    for (index, bin) in bins.iter_mut().enumerate().take(last + 1).skip(first) {
        *bin += chance * (high.min(index as f64 + 1.0) - low.max(index as f64)) / (high - low);
    }
}
