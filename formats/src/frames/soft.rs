//! The conventions in which soft values are captured, and the LLR that each value stands for.

use super::format::Format;
use super::reader::ensure_bit;
use crate::names::Choice;
use anyhow::{Result, ensure};
use bee_model::Design;
use bee_model::acquire::HARD_LLR;

/// What soft values stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Llr,
    Codes,
    Wrapped,
    Offset,
    SignMagnitude,
    Probability,
    Ratio,
    Bits,
}

impl Choice for Form {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (Self::Llr, &["llr", "real"], "Real LLRs, positive for 0"),
        (
            Self::Codes,
            &["codes", "code", "signed", "quantised", "quantized"],
            "The quantiser's signed whole numbers: -4 to 3 in 3 bits",
        ),
        (
            Self::Wrapped,
            &["wrapped", "twos-complement"],
            "The same bits shown unsigned: 0 to 3 for 0, and 4 to 7 for -4 to -1",
        ),
        (Self::Offset, &["offset", "unsigned"], "Offset binary: from 0, the surest 1, to 7, the surest 0"),
        (
            Self::SignMagnitude,
            &["sign-magnitude"],
            "The top bit is the decision, and the rest say how sure it is",
        ),
        (Self::Probability, &["probability"], "The probability of a 1"),
        (Self::Ratio, &["ratio"], "The likelihood ratio P(0) / P(1)"),
        (Self::Bits, &["bits", "hard"], "Hard decisions, 0 and 1"),
    ];
}

/// What a file's values are, where its format does not tell.
#[derive(Clone, Copy, Debug, Default)]
pub struct SoftOptions {
    pub form: Option<Form>,
    /// The width of quantised values, from 1 to 16. Their full scale is the design's.
    pub bits: Option<u8>,
    /// The real value that says nothing about a bit.
    pub offset: Option<f64>,
}

/// How a file's values become LLRs.
#[derive(Clone, Copy, Debug)]
pub struct Soft {
    pub form: Form,
    pub bits: usize,
    /// Whether the user named the form, and the width.
    pub form_is_given: bool,
    pub bits_are_given: bool,
    /// The LLR between one quantised value and the next.
    step: f64,
    offset: f64,
}

impl SoftOptions {
    pub(super) fn bits(&self, design: &Design) -> usize {
        self.bits.map_or(design.spec().llr_bits, usize::from)
    }

    pub(super) fn resolve(&self, design: &Design, format: Format) -> Result<Soft> {
        let form_is_given = self.form.is_some() || self.offset.is_some();
        ensure!(
            form_is_given || format != Format::U8,
            "its bytes are unsigned, so they are no LLRs; say what they are with --soft, as in --soft offset --soft-bits 8"
        );
        let form = match (self.form, format) {
            (None | Some(Form::Codes), Format::Hex) => Form::Wrapped,
            (Some(form), _) => form,
            (None, Format::I8 | Format::I16) if self.offset.is_none() => Form::Codes,
            (None, _) => Form::Llr,
        };
        ensure!(
            form == Form::Llr || self.offset.is_none(),
            "--llr-offset is for real values, with --soft llr"
        );
        ensure!(
            form.is_quantised() || self.bits.is_none(),
            "--soft-bits is for quantised values; add --soft codes, wrapped, offset or sign-magnitude"
        );
        let bits = self.bits(design);
        Ok(Soft {
            form,
            bits,
            form_is_given,
            bits_are_given: self.bits.is_some() || format == Format::Hex,
            step: design.llr_step() * 2f64.powi(design.spec().llr_bits as i32 - bits as i32),
            offset: self.offset.unwrap_or(0.0),
        })
    }
}

impl Form {
    pub fn is_quantised(self) -> bool {
        matches!(self, Self::Codes | Self::Wrapped | Self::Offset | Self::SignMagnitude)
    }
}

impl Soft {
    /// Half the number of quantised values.
    pub fn half(&self) -> f64 {
        f64::from(1 << (self.bits - 1))
    }

    /// Fails if the form has no such value. Signed codes of no given width saturate, as LLRs do.
    pub fn check(&self, value: f64) -> Result<()> {
        let (half, bits) = (self.half(), self.bits);
        let range = match self.form {
            Form::Llr => return Ok(()),
            Form::Bits => return ensure_bit(value),
            Form::Probability => 0.0..=1.0,
            Form::Ratio => 0.0..=f64::INFINITY,
            Form::Codes if !self.bits_are_given => f64::MIN..=f64::MAX,
            Form::Codes => -half..=half - 1.0,
            Form::Wrapped | Form::Offset | Form::SignMagnitude => 0.0..=2.0 * half - 1.0,
        };
        let (least, most) = (range.start(), range.end());
        if self.form.is_quantised() {
            ensure!(
                value.fract() == 0.0,
                "{value} is no whole number, as a quantised value is; real ones take --soft llr"
            );
            ensure!(
                range.contains(&value),
                "{value} is outside {least} to {most}, the values of {bits} bits in this --soft form; --soft-bits gives their width"
            );
        }
        ensure!(
            range.contains(&value),
            "{value} is outside {least} to {most}, the values of this --soft form"
        );
        Ok(())
    }

    /// Whether it is one of the two quantised values that say least. Hard decisions have none.
    pub fn is_weakest(&self, value: f64) -> bool {
        self.form.is_quantised() && self.bits > 1 && self.llr(value).abs() < self.step
    }

    pub fn llr(&self, value: f64) -> f64 {
        let half = self.half();
        let code = match self.form {
            Form::Llr => return value - self.offset,
            Form::Probability => return ((1.0 - value) / value).ln(),
            Form::Ratio => return value.ln(),
            Form::Bits => return HARD_LLR * (1.0 - 2.0 * value),
            Form::Wrapped if value >= half => value - 2.0 * half,
            Form::SignMagnitude if value >= half => half - 1.0 - value,
            Form::Codes | Form::Wrapped | Form::SignMagnitude => value,
            Form::Offset => value - half,
        };
        (code + 0.5) * self.step
    }
}
