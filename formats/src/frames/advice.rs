//! Judges from the first frames whether LLRs have the right sign and scale.

use bee_model::golden::Syndrome;
use bee_model::{Channel, Decoder, Design, Modulation};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A scale that is wrong by less than this factor is not worth a warning.
const TOLERANCE: f64 = 2.0;
/// [`Spread::evenness`] is 0.24 for pure noise, and 1 for none. From the first of these up a
/// signal is plain to see, and from the second up there is too little noise to measure.
const CLEAR_SIGNAL: f64 = 0.36;
const NOISELESS: f64 = 0.95;
/// The LLRs that stand for the channel at one Eb/N0.
const REFERENCE_LLRS: usize = 1 << 13;

/// What seems wrong with `frames`, which were multiplied by `factor` as they were read.
pub fn warnings(design: &Design, frames: &[Vec<f64>], factor: f64) -> Vec<String> {
    let llrs = frames.concat();
    let ones = llrs.iter().filter(|&&llr| llr < 0.0).count() as f64 / llrs.len() as f64;
    let mut warnings = Vec::new();
    // The sizes of QAM's LLRs depend on the data, so only random data can be judged.
    let comparable = design.spec().modulation == Modulation::Bpsk || (ones - 0.5).abs() < 0.1;
    let mend = comparable.then(|| misscale(design, frames, &llrs)).flatten();
    if let Some(mend) = mend {
        let (fault, flag) = (if mend > 1.0 { "small" } else { "large" }, two_digits(mend * factor.abs()));
        warnings
            .push(format!("the LLRs look badly scaled, too {fault} for their noise; use --llr-scale {flag}"));
    }
    let scale = mend.unwrap_or(1.0);
    let code = design.code();
    // Where the complement of a frame is a frame, parity cannot tell: only lopsided data can.
    // A stream whose decoder knows its start breaks that symmetry there.
    let symmetric = (!design.weave().is_stream() || design.weave().weak_frames().0 > 0)
        && Syndrome::of(code, &vec![true; code.n()]).is_zero();
    let sign = if symmetric {
        (ones > 0.8).then_some("nearly every bit is 1")
    } else {
        (!decodes(design, frames, scale) && decodes(design, frames, -scale))
            .then_some("they decode only with their signs turned")
    };
    let flag = if factor < 0.0 { "leave out --invert" } else { "add --invert" };
    warnings.extend(
        sign.map(|sign| format!("the LLRs look inverted: {sign}, and a positive LLR means 0; {flag}")),
    );
    warnings
}

/// Two quantiles of the LLRs' sizes, low enough to ignore clipping and QAM's outer levels.
#[derive(Clone, Copy)]
struct Spread {
    low: f64,
    typical: f64,
}

impl Spread {
    /// Erased and known bits, whose LLRs are zero and infinite, do not count.
    fn of(llrs: &[f64]) -> Option<Self> {
        let mut sizes: Vec<f64> = llrs.iter().map(|llr| llr.abs()).filter(|size| size.is_normal()).collect();
        let tenth = Some(sizes.len() / 10).filter(|&tenth| tenth >= 20)?;
        let [low, typical] =
            [tenth, 4 * tenth].map(|rank| *sizes.select_nth_unstable_by(rank, f64::total_cmp).1);
        Some(Self { low, typical })
    }

    /// That of exact LLRs from the design's channel.
    fn exact(design: &Design, ebn0_db: f64) -> Option<Self> {
        let bits: Vec<bool> =
            Xoshiro256PlusPlus::seed_from_u64(0).random_iter().take(REFERENCE_LLRS).collect();
        Self::of(&Channel::new(design, ebn0_db, 1).transmit(&bits))
    }

    /// Rises with Eb/N0, whatever the scale.
    fn evenness(self) -> f64 {
        self.low / self.typical
    }
}

/// The factor that would make the LLRs exact, if they are so far out that decoding suffers.
fn misscale(design: &Design, frames: &[Vec<f64>], llrs: &[f64]) -> Option<f64> {
    let (spec, step) = (design.spec(), design.llr_step());
    // A hard decoder reads only the signs.
    if !design.recipe().weighs() && design.recipe().test_bits == 0 {
        return None;
    }
    let found = Spread::of(llrs)?;
    let worst_db = design.hard_limit_db() + 0.5;
    let worst = Spread::exact(design, worst_db)?;
    if found.evenness() > NOISELESS {
        return (found.typical < step).then_some(worst.typical / found.typical);
    }
    // Exact LLRs are as even as these at one Eb/N0, and their size there is the right one.
    let (mut low_db, mut high_db, mut exact) = (worst_db, worst_db + 32.0, worst);
    while high_db - low_db > 0.25 {
        let middle_db = low_db.midpoint(high_db);
        match Spread::exact(design, middle_db)? {
            spread if spread.evenness() < found.evenness() => (low_db, exact) = (middle_db, spread),
            _ => high_db = middle_db,
        }
    }
    let mend = exact.typical / found.typical;
    let full_scale = step * f64::from(1 << (spec.llr_bits - 1));
    let too_large = mend < TOLERANCE.recip() && found.typical > full_scale.min(worst.typical * 4.0);
    // Exact LLRs of a hopeless channel are small too, but show no signal and never decode.
    let too_small = mend > TOLERANCE
        && found.typical < (worst.typical / TOLERANCE).max(2.0 * step)
        && (found.evenness() > CLEAR_SIGNAL
            || decodes(design, frames, mend)
            || decodes(design, frames, -mend));
    (too_large || too_small).then_some(mend)
}

/// Whether the first frame or block that is not weak passes its parity checks once multiplied by `factor`.
pub fn decodes(design: &Design, frames: &[Vec<f64>], factor: f64) -> bool {
    let Ok(mut decoder) = Decoder::new(design) else { return false };
    let wanted = design.weave().weak_frames().0.min(frames.len().saturating_sub(1));
    let scaled = frames.iter().map(|frame| frame.iter().map(|llr| llr * factor).collect::<Vec<_>>());
    let mut decoded: Vec<_> = scaled.filter_map(|frame| decoder.push(&frame)).take(wanted + 1).collect();
    if decoded.len() <= wanted {
        decoded.extend(decoder.finish());
    }
    decoded.get(wanted).is_some_and(|decoded| decoded.parity_ok)
}

fn two_digits(value: f64) -> f64 {
    format!("{value:.1e}").parse().unwrap_or(value)
}
