//! A first estimate of the LLRs' scale, from their sizes alone. It needs no frame to decode.

use crate::{Channel, Design};

/// The LLR of a hard decision that is wrong once in 55, as at the threshold of these codes.
pub const HARD_LLR: f64 = 4.0;
/// Two quantiles of the sizes, low enough to ignore clipping and QAM's outer levels.
const QUANTILES: [f64; 2] = [0.1, 0.4];
/// The first over the second is 0.24 for pure noise, and 1 for none. From here up it shows a signal.
const CLEAR_SIGNAL: f64 = 0.28;
const FEWEST_VALUES: usize = 200;

#[derive(Clone, Copy, Debug)]
pub(super) enum Sizes {
    /// Hard decisions, all of this size.
    Hard(f64),
    /// `factor` makes them the true LLRs of the channel that spreads them so. It is sure if the sample
    /// is large and clear enough to tell it from 1.
    Soft { factor: f64, is_sure: bool },
}

impl Sizes {
    /// Erased and known bits, whose LLRs are zero and infinite, do not count.
    pub fn of(design: &Design, llrs: &[f64]) -> Option<Self> {
        let mut sizes: Vec<f64> = llrs.iter().map(|llr| llr.abs()).filter(|size| size.is_normal()).collect();
        let count = Some(sizes.len() as f64).filter(|_| sizes.len() >= FEWEST_VALUES)?;
        if sizes.iter().all(|&size| size == sizes[0]) {
            return Some(Self::Hard(sizes[0]));
        }
        let [low, typical] =
            QUANTILES.map(|share| *sizes.select_nth_unstable_by((share * count) as usize, f64::total_cmp).1);
        // True LLRs are as even as these at one Eb/N0, and their size there is the right one.
        let worst_db = design.hard_limit_db() - 1.0;
        let ebn0_db = bisect([worst_db, worst_db + 8.0], |ebn0_db| {
            let [true_low, true_typical] = true_quantiles(design, ebn0_db);
            true_low / true_typical < low / typical
        });
        let factor = true_quantiles(design, ebn0_db)[1] / typical;
        // The sizes of QAM's LLRs depend on the data, so only random data can be judged.
        let ones = llrs.iter().filter(|&&llr| llr < 0.0).count() as f64 / count;
        let is_comparable = design.spec().modulation.bits_per_dimension() == 1 || (ones - 0.5).abs() < 0.1;
        // Above the range that was searched, true LLRs are larger than any in it.
        let is_too_clean = factor < 1.0 && ebn0_db > worst_db + 7.9;
        let is_sure = is_comparable
            && !is_too_clean
            && low / typical > CLEAR_SIGNAL + 4.0 / count.sqrt()
            && factor.ln().abs() > 0.1 + 25.0 / count.sqrt();
        Some(Self::Soft { factor, is_sure })
    }

    /// The factor at which the values are likeliest to decode.
    pub fn factor(self) -> f64 {
        match self {
            Self::Hard(size) => HARD_LLR / size,
            Self::Soft { factor, .. } => factor,
        }
    }

    /// That factor, if the values are surely no true LLRs.
    pub fn sure_factor(self) -> Option<f64> {
        let is_sure = match self {
            Self::Hard(size) => !(3.0..=5.0).contains(&size),
            Self::Soft { is_sure, .. } => is_sure,
        };
        is_sure.then(|| self.factor())
    }
}

fn true_quantiles(design: &Design, ebn0_db: f64) -> [f64; 2] {
    let below = Channel::new(design, ebn0_db, 0).distribution();
    QUANTILES.map(|share| bisect([0.0, 100.0], |size| below(size) - below(-size) < share))
}

/// Where `is_below` turns false, to a part in 16,000 of the range.
pub(super) fn bisect([mut low, mut high]: [f64; 2], is_below: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..14 {
        let middle = low.midpoint(high);
        *(if is_below(middle) { &mut low } else { &mut high }) = middle;
    }
    low.midpoint(high)
}
