//! Judges from the first frames whether soft values are in the convention that they are read in.

use super::dialect::rises;
use super::soft::{Form, Soft};
use anyhow::{Result, bail, ensure};
use bee_model::Design;
use bee_model::acquire::{Boundary, Survey};
use std::collections::BTreeSet;

/// True LLRs that come this often into the lowest quarter of their range cross zero too.
const CROWDED: f64 = 0.2;
/// One Gaussian has a kurtosis of 3. Two, as far apart as a decodable channel leaves them, have under this.
const TWO_PEAKS: f64 = 2.4;
/// So many different whole numbers come from a quantiser, and not from a hand-made pattern.
const MANY_LEVELS: usize = 6;

/// What is doubtful about values that may still be right.
pub enum Doubt {
    /// They may be of another kind altogether, so that advice on their scale would mislead.
    Kind(String),
    /// They decode, but not as well as they could.
    Detail(String),
}

/// Fails if `values`, as they stand in the file, cannot be what `soft` takes them for.
pub fn judge(design: &Design, soft: &Soft, values: &[f64]) -> Result<Option<Doubt>> {
    let sample = Sample::of(values);
    let Sample { least, most, .. } = sample;
    if least == 0.0 && most == 0.0 && sample.values.len() == values.len() {
        let cause =
            "every value at its start is 0, which says nothing about any bit: the capture looks empty";
        ensure!(soft.form_is_given || soft.form != Form::Llr, "{cause}; --soft llr decodes it all the same");
        return Ok(Some(Doubt::Kind(cause.into())));
    }
    if least >= most {
        return Ok(None);
    }
    let is_signed = matches!(soft.form, Form::Llr | Form::Codes);
    if is_signed && !soft.form_is_given && (least >= 0.0 || most <= 0.0) {
        let cause = sample.one_sided();
        let as_they_are = if soft.form == Form::Llr { "llr" } else { "codes" };
        let message = format!("{cause}. If they do all have one sign, add --soft {as_they_are}");
        if sample.crowds_zero() || sample.decodes_once_centred(design) {
            bail!(message);
        }
        if least >= 0.0 && (sample.is_whole || sample.kurtosis() < TWO_PEAKS) {
            return Ok(Some(Doubt::Kind(message)));
        }
    }
    if soft.form.is_quantised() && !is_signed && !soft.bits_are_given && most < soft.half() {
        bail!(
            "its values run from {least} to {most}, so they never set the top one of {} bits; give their width, as with --soft-bits {}",
            soft.bits,
            sample.width()
        );
    }
    let is_wider = least < -soft.half() || most >= soft.half();
    let width = if is_wider { format!(" --soft-bits {}", sample.width()) } else { String::new() };
    let levels = || BTreeSet::from_iter(sample.values.iter().map(|&value| value as i64)).len();
    let detail = match soft.form {
        Form::Codes if is_wider => format!(
            "its codes run from {least} to {most}, so they saturate in {} bits; if they are wider, add{width}",
            soft.bits
        ),
        Form::Llr
            if !soft.form_is_given && sample.is_whole && sample.width() <= 16 && levels() >= MANY_LEVELS =>
        {
            format!(
                "its values are whole numbers from {least} to {most}, and are read as real LLRs; if they are a quantiser's codes, add --soft codes{width}"
            )
        }
        _ => return Ok(None),
    };
    Ok(Some(Doubt::Detail(detail)))
}

/// Fails if the values are rows of a table, one of whose columns is an axis.
pub fn ensure_no_axis(values: &[f64]) -> Result<()> {
    for (columns, column) in (2..=5).flat_map(|columns| (0..columns).map(move |column| (columns, column))) {
        ensure!(
            !rises(&Vec::from_iter(values.iter().copied().skip(column).step_by(columns))),
            "it is a table of {columns} columns, and column {} rises as a time axis does; save the values alone",
            column + 1
        );
    }
    Ok(())
}

/// The finite values of the first frames.
struct Sample {
    values: Vec<f64>,
    least: f64,
    most: f64,
    is_whole: bool,
}

impl Sample {
    fn of(values: &[f64]) -> Self {
        let values: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
        Self {
            least: values.iter().copied().fold(f64::INFINITY, f64::min),
            most: values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            is_whole: values.iter().all(|value| value.fract() == 0.0),
            values,
        }
    }

    fn mean(&self, of: impl Fn(f64) -> f64) -> f64 {
        self.values.iter().map(|&value| of(value)).sum::<f64>() / self.values.len() as f64
    }

    /// The fewest bits that hold them all.
    fn width(&self) -> u32 {
        let bits = |size: f64| u64::BITS - (size as u64).leading_zeros();
        if self.least < 0.0 { 1 + bits(self.most.max(-self.least - 1.0)) } else { bits(self.most) }
    }

    fn crowds_zero(&self) -> bool {
        let quarter = self.most.max(-self.least) / 4.0;
        self.mean(|value| f64::from(value.abs() < quarter)) > CROWDED
    }

    fn kurtosis(&self) -> f64 {
        let mean = self.mean(|value| value);
        self.mean(|value| (value - mean).powi(4)) / self.mean(|value| (value - mean).powi(2)).powi(2)
    }

    /// Whether they are data, with as many ones as zeros, once their mean is taken off.
    fn decodes_once_centred(&self, design: &Design) -> bool {
        let mean = self.mean(|value| value);
        let centred = Vec::from_iter(self.values.iter().map(|value| value - mean));
        // A hand-made pattern that repeats may be a codeword too, and is no data.
        let (rows, columns) = design.weave().frame_shape();
        let signs = |row: &[f64]| Vec::from_iter(row.iter().map(|&value| value < mean));
        BTreeSet::from_iter(self.values.chunks(columns).take(rows).map(signs)).len() > rows / 4
            && (self.mean(|value| f64::from(value < mean)) - 0.5).abs() < 0.1
            && self.kurtosis() < TWO_PEAKS
            && matches!(Survey::of(design, &centred).boundary, Boundary::At(_))
    }

    /// What values of one sign are likely to be, and the flags that read them.
    fn one_sided(&self) -> String {
        let Self { least, most, .. } = *self;
        let (sign, bit) = if least >= 0.0 { ("negative", 0) } else { ("positive", 1) };
        let shown = |value: f64| if self.is_whole { value.to_string() } else { format!("{value:.3}") };
        let offset = format!("--llr-offset {:.3}", self.mean(|value| value));
        let advice = if least < 0.0 {
            format!("If they lie about another level than zero, add {offset}")
        } else if self.is_whole && most == 1.0 {
            "They look like bits: add --soft bits, or make LLRs of them with `bee channel`".into()
        } else if self.is_whole && self.width() <= 16 {
            let bits = self.width();
            format!(
                "They look like unsigned soft values: add --soft offset --soft-bits {bits} if {} is the surest 0, and --invert too if it is the surest 1. \
                 If their top bit is a sign, the form is wrapped (two's complement) or sign-magnitude",
                (1 << bits) - 1
            )
        } else if most <= 1.0 {
            "They look like probabilities: add --soft probability if they are those of a 1, and --invert too if of a 0".into()
        } else {
            format!(
                "They look unsigned: add {offset} if that level is undecided, or --soft ratio if they are likelihood ratios"
            )
        };
        format!(
            "no value is {sign}: they run from {} to {}, so as LLRs they make every bit {bit}. {advice}",
            shown(least),
            shown(most)
        )
    }
}
