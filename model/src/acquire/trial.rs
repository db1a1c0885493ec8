//! A trial decoding, which shows the channel's errors. A true LLR of size l is wrong with probability
//! 1 / (1 + e^l), whatever the modulation and the noise, so those errors give the scale.

use super::sizes::bisect;
use crate::{Decoder, Design};
use std::collections::BTreeMap;
use std::f64::consts::LN_2;

/// A log-likelihood ratio that chance gives about once in a million trials.
const CONVINCING: f64 = 12.0;
/// A scale that is wrong by less than this costs under 0.005 dB.
const TOLERANCE: f64 = 0.05;
/// No error is taken to be less likely than e to minus this.
const MOST_COST: f64 = 30.0;

/// The values of nearly one size.
#[derive(Clone, Copy, Default)]
struct Bin {
    size: f64,
    values: usize,
    errors: usize,
}

/// The values of the frames that decoded, the smallest first.
pub(super) struct Trial {
    /// Only the smaller half has errors enough to matter. A glitch in the other would mislead.
    smaller: Vec<Bin>,
    values: usize,
    /// The factor that was tried.
    tried: f64,
    edge_error_rate: f64,
    /// The first frame is among them.
    pub starts_well: bool,
}

impl Trial {
    /// Decodes the whole frames of `llrs`, multiplied by `factor`. There is no result unless some pass
    /// their checks, and lie nearer to their values than chance would put them.
    pub fn of(design: &Design, llrs: &[f64], factor: f64) -> Option<Self> {
        let (size, (rows, columns)) = (design.frame_bits(), design.weave().frame_shape());
        let scaled: Vec<f64> = llrs[..llrs.len() / size * size].iter().map(|llr| llr * factor).collect();
        let mut decoded = Decoder::new(design).ok()?.decode_all(&scaled).ok()?;
        // A stream's last frame can pass with errors in it.
        decoded.pop_if(|_| design.weave().is_stream());
        let mut bins: BTreeMap<u32, Bin> = BTreeMap::new();
        let (mut frames, mut edge_errors) = (0, [0; 4]);
        for (frame, llrs) in decoded.iter().zip(scaled.chunks(size)).filter(|(frame, _)| frame.parity_ok) {
            frames += 1;
            for (index, (&bit, &llr)) in
                frame.bits.iter().zip(llrs).enumerate().filter(|(_, (_, llr))| llr.is_finite())
            {
                // Six bits of the mantissa make bins of under 2%.
                let bin = bins.entry((llr.abs() as f32).to_bits() >> 17).or_default();
                bin.values += 1;
                bin.size += (llr.abs() - bin.size) / bin.values as f64;
                if bit != (llr < 0.0) {
                    bin.errors += 1;
                    let (row, column) = (index / columns, index % columns);
                    let edges = [row == 0, row == rows - 1, column == 0, column == columns - 1];
                    edge_errors
                        .iter_mut()
                        .zip(edges)
                        .for_each(|(errors, is_on)| *errors += usize::from(is_on));
                }
            }
        }
        let (all, values): (Vec<Bin>, usize) = (bins.values().copied().collect(), frames * size);
        let mut seen = 0;
        let is_smaller = |bin: &&Bin| {
            seen += bin.values;
            seen - bin.values <= values / 2
        };
        let trial = Self {
            smaller: all.iter().take_while(is_smaller).copied().collect(),
            values,
            tried: factor.abs(),
            starts_well: decoded.first()?.parity_ok,
            edge_error_rate: edge_errors.into_iter().max()? as f64 / (frames * rows.min(columns)) as f64,
        };
        // A perfect code decodes anything, but moves it as far as its parity bits allow.
        let parity = (frames * (size - design.information_bits())) as f64 * LN_2;
        (parity - cost(&all, trial.likeliest()) > CONVINCING).then_some(trial)
    }

    pub fn errors(&self) -> usize {
        self.smaller.iter().map(|bin| bin.errors).sum()
    }

    pub fn error_rate(&self) -> f64 {
        self.errors() as f64 / self.values as f64
    }

    /// The factor that makes true LLRs of the values as they came.
    pub fn factor(&self) -> f64 {
        self.likeliest() * self.tried
    }

    /// Whether the values as they came are surely no true LLRs.
    pub fn refutes_true_llrs(&self) -> bool {
        let lost = cost(&self.smaller, self.tried.recip()) - cost(&self.smaller, self.likeliest());
        lost > CONVINCING && (self.errors() == 0 || self.factor().ln().abs() > TOLERANCE)
    }

    /// A product of cyclic codes also decodes when it is shifted by a row or a column, to the
    /// wrong bits. The line that came in from outside is then half wrong.
    pub fn may_be_shifted(&self) -> bool {
        self.edge_error_rate > 0.2
    }

    /// The factor, on top of the one tried, at which the expected errors weigh as much as those seen.
    fn likeliest(&self) -> f64 {
        let surplus = |factor: f64, bin: &Bin| {
            bin.size * (bin.values as f64 / (1.0 + (factor * bin.size).exp()) - bin.errors as f64)
        };
        bisect([-12.0, 12.0], |log| self.smaller.iter().map(|bin| surplus(log.exp(), bin)).sum::<f64>() > 0.0)
            .exp()
    }
}

/// Minus the log-likelihood of these errors, if `factor` makes true LLRs.
fn cost(bins: &[Bin], factor: f64) -> f64 {
    let cost = |bin: &Bin| {
        let size = (factor * bin.size).min(MOST_COST);
        bin.values as f64 * (-size).exp().ln_1p() + bin.errors as f64 * size
    };
    bins.iter().map(cost).sum()
}
