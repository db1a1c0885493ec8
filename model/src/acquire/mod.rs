//! Acquisition: where the frames of a capture start, and what scale and sign its LLRs have.
//!
//! ```
//! use bee_model::acquire::{Boundary, Survey};
//! use bee_model::{Channel, Design, Encoder, Spec};
//!
//! let design = Design::resolve(Spec::preset("pc-small").unwrap())?;
//! let data: Vec<bool> = (0..20 * design.information_bits() as u64).map(|n| n.pow(3) % 1009 > 504).collect();
//! let llrs = Channel::new(&design, 5.0, 1).transmit(&Encoder::new(&design).encode_all(&data)?);
//! let capture: Vec<f64> = llrs[1000..].iter().map(|llr| llr / 8.0).collect();
//! let survey = Survey::of(&design, &capture);
//! assert_eq!(survey.boundary, Boundary::At(24));
//! assert!((7.0..9.0).contains(&survey.scale.unwrap()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boundary;
mod sizes;
mod trial;

pub use boundary::Boundary;
pub use sizes::HARD_LLR;

use crate::Design;
use crate::golden::Syndrome;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sizes::Sizes;
use trial::Trial;

/// The values that a survey wants, and the fewest frames.
const SAMPLE_VALUES: usize = 1 << 19;
const SAMPLE_FRAMES: usize = 5;
/// Fewer errors than this do not give the scale as well as the sizes of the values do.
const ERRORS_TO_FIT: usize = 50;
/// Hard decisions with a lower error rate decode well at any large size.
const FEW_HARD_ERRORS: f64 = 1e-3;

/// What the first values of a capture show.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// Where its first whole frame starts.
    pub boundary: Boundary,
    /// What makes them true LLRs, unless they may be so already.
    pub scale: Option<f64>,
    /// They fit the code only with their signs turned.
    pub is_inverted: bool,
}

impl Survey {
    /// The frames that make a good sample. A shorter capture is taken whole.
    pub fn frames(design: &Design) -> usize {
        SAMPLE_VALUES.div_ceil(design.frame_bits()).max(SAMPLE_FRAMES).max(design.weave().delay() + 1)
    }

    /// Surveys values that may start anywhere in a frame.
    pub fn of(design: &Design, llrs: &[f64]) -> Self {
        let heard = without_dropouts(llrs);
        let sizes = Sizes::of(design, &heard);
        let aligned = Self::at(design, llrs, 0, signs(design), sizes);
        if aligned.boundary == Boundary::At(0) {
            return aligned;
        }
        let mut boundary = Boundary::Unknown;
        for &sign in signs(design) {
            boundary = boundary::search(design, &heard, sign * sizes.map_or(1.0, Sizes::factor));
            if let Boundary::At(start) = boundary {
                return Self {
                    boundary,
                    is_inverted: sign < 0.0,
                    ..Self::at(design, llrs, start, &[sign], sizes)
                };
            }
        }
        // No scale makes values of another code, or noise, into true LLRs of this one.
        Self { boundary, scale: aligned.scale.filter(|_| boundary != Boundary::Nowhere), ..aligned }
    }

    /// Surveys values as if they started with a frame. The boundary is known only if they decode so.
    pub fn aligned(design: &Design, llrs: &[f64]) -> Self {
        Self::at(design, llrs, 0, signs(design), Sizes::of(design, &without_dropouts(llrs)))
    }

    fn at(design: &Design, llrs: &[f64], start: usize, signs: &[f64], sizes: Option<Sizes>) -> Self {
        // An inverted staircase may decode too, but not from its first block.
        let attempt = |factor: f64| {
            let mut trials = signs
                .iter()
                .filter_map(|sign| Some((Trial::of(design, &llrs[start..], sign * factor)?, sign * factor)));
            let first = trials.next()?;
            Some(if first.0.starts_well {
                first
            } else {
                trials.find(|(trial, _)| trial.starts_well).unwrap_or(first)
            })
        };
        let Some((trial, factor)) = sizes.map(Sizes::factor).into_iter().chain([1.0]).find_map(attempt)
        else {
            return Self {
                boundary: Boundary::Unknown,
                scale: sizes.and_then(Sizes::sure_factor),
                is_inverted: false,
            };
        };
        let scale = match sizes.filter(|_| trial.refutes_true_llrs()) {
            Some(hard @ Sizes::Hard(size)) => {
                hard.sure_factor().filter(|_| size < HARD_LLR || trial.error_rate() > FEW_HARD_ERRORS)
            }
            Some(Sizes::Soft { .. }) if trial.errors() >= ERRORS_TO_FIT => Some(trial.factor()),
            sizes => sizes.map(Sizes::factor),
        };
        let boundary = if trial.may_be_shifted() { Boundary::Unknown } else { Boundary::At(start) };
        Self { boundary, scale, is_inverted: factor < 0.0 }
    }
}

/// A dropout, a run of the least size, would pass every check and distort the sizes. So it is
/// replaced by other values of the capture, with random signs.
fn without_dropouts(llrs: &[f64]) -> Vec<f64> {
    const RUN: usize = 64;
    let least = llrs.iter().map(|llr| llr.abs()).fold(f64::INFINITY, f64::min);
    let is_dead = |run: &[f64]| run.iter().all(|llr| llr.abs() == least);
    let mut live = llrs.chunks(RUN).filter(|run| !is_dead(run)).flatten().cycle();
    let (mut heard, mut random) = (llrs.to_vec(), Xoshiro256PlusPlus::seed_from_u64(0));
    for llr in heard.chunks_mut(RUN).filter(|run| is_dead(run)).flatten() {
        // Hard decisions all have the least size.
        let Some(&other) = live.next() else { break };
        *llr = if random.random() { other } else { -other };
    }
    heard
}

/// Whether the complement of a frame is a frame too, so that parity cannot show the LLRs' sign.
/// A staircase starts from known zeros, which break that symmetry.
pub fn is_symmetric(design: &Design) -> bool {
    let (code, weave) = (design.code(), design.weave());
    (!weave.is_stream() || weave.joins) && Syndrome::of(code, &vec![true; code.n()]).is_zero()
}

fn signs(design: &Design) -> &'static [f64] {
    if is_symmetric(design) { &[1.0] } else { &[1.0, -1.0] }
}

#[cfg(test)]
mod tests;
