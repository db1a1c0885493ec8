//! Reads soft values as frames of LLRs, once the first values have shown their boundary and scale.

use super::convention::{self, Doubt};
use super::reader::Reader;
use super::soft::{Form, Soft, SoftOptions};
use super::{Format, ReadOptions, Shape};
use anyhow::{Context, Result, bail};
use bee_model::Design;
use bee_model::acquire::{self, Boundary, Survey};
use std::path::Path;

/// So many values that decode as they stand settle the matter.
const PLAIN_VALUES: usize = 1 << 17;
/// A scale that was given, and is wrong by less than this factor, is not worth a warning.
const TOLERANCE: f64 = 1.3;

/// How a file's values become LLRs.
#[derive(Clone, Copy, Debug, Default)]
pub struct LlrOptions {
    pub read: ReadOptions,
    /// A positive value means 1.
    pub invert: bool,
    /// What the values are multiplied by. With none, the scale of real values is found.
    pub scale: Option<f64>,
    pub soft: SoftOptions,
}

/// What was done to a capture to make frames of LLRs.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Adjustments {
    /// What its values were multiplied by.
    pub llr_scale: f64,
    /// The values before the first whole frame, and after the last.
    pub skipped_values: usize,
    pub trailing_values: usize,
}

/// Reads frames or blocks of LLRs.
pub struct LlrReader {
    reader: Reader,
    design: Design,
    options: LlrOptions,
    soft: Soft,
    adjustments: Adjustments,
    /// The values as the file has them, and how many of them have been handed on.
    values: Vec<f64>,
    taken: usize,
    /// Until the survey is final: the values that may be handed on before the next. So a pipe of
    /// frames that decode as they stand is never held up.
    trusted: Option<usize>,
    boundary: Boundary,
}

impl LlrReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, design: &Design, options: &LlrOptions) -> Result<Self> {
        let shape = Shape { value_bits: options.soft.bits(design), ..Shape::llrs(design) };
        let reader = Reader::open(path, shape, &options.read)?;
        Ok(Self {
            soft: options.soft.resolve(design, reader.format).with_context(|| reader.name.clone())?,
            reader,
            design: design.clone(),
            options: *options,
            adjustments: Adjustments {
                llr_scale: options.scale.unwrap_or(1.0),
                skipped_values: 0,
                trailing_values: 0,
            },
            values: Vec::new(),
            taken: 0,
            trusted: Some(0),
            boundary: Boundary::Unknown,
        })
    }

    /// What has been done so far.
    pub fn adjustments(&self) -> Adjustments {
        self.adjustments
    }

    /// The next frame or block, row by row.
    pub fn next_frame(&mut self) -> Result<Option<Vec<f64>>> {
        let size = self.design.frame_bits();
        let is_whole = self.fill(self.taken + size)?;
        if self.trusted.is_some_and(|trusted| self.taken >= trusted || !is_whole) {
            self.survey()?;
        }
        if !self.fill(self.taken + size)? {
            return self.end().map(|()| None);
        }
        let values = &self.values[self.taken..][..size];
        let mut llrs = self.llrs(values);
        // The weakest codes of a coarser quantiser say no more than the design's own.
        if values.iter().all(|&value| self.soft.is_weakest(value)) && !self.design.is_dropout(&llrs) {
            llrs.fill(0.0);
        }
        self.taken += size;
        if self.trusted.is_none() && 2 * self.taken > self.values.len() {
            self.values.drain(..std::mem::take(&mut self.taken));
        }
        Ok(Some(llrs))
    }

    /// Reads until so many values are held, and says whether the file had them.
    fn fill(&mut self, count: usize) -> Result<bool> {
        self.reader.fill(&mut self.values, count, |value| self.soft.check(value))?;
        Ok(self.values.len() >= count)
    }

    fn llrs(&self, values: &[f64]) -> Vec<f64> {
        let factor =
            if self.options.invert { -self.adjustments.llr_scale } else { self.adjustments.llr_scale };
        values.iter().map(|&value| self.soft.llr(value) * factor).collect()
    }

    fn survey(&mut self) -> Result<()> {
        let size = self.design.frame_bits();
        let goes_on = self.fill((self.taken + size).max((self.design.weave().delay() + 1) * size))?;
        let mut survey = Survey::aligned(&self.design, &self.llrs(&self.values));
        if survey.boundary == Boundary::At(0) && survey.scale.is_none() {
            self.boundary = survey.boundary;
            if goes_on && self.values.len() < PLAIN_VALUES {
                self.trusted = Some(2 * self.values.len() - size);
                return Ok(());
            }
        } else {
            self.fill(Survey::frames(&self.design) * size)?;
            // Beats carry their own boundaries.
            let is_aligned = self.taken > 0 || self.reader.format == Format::Hex;
            survey =
                if is_aligned { Survey::aligned } else { Survey::of }(&self.design, &self.llrs(&self.values));
            if !is_aligned {
                self.boundary = survey.boundary;
            }
        }
        self.trusted = None;
        self.settle(survey).with_context(|| self.reader.name.clone())
    }

    /// Acts on the final survey, and says what it did and what it left.
    fn settle(&mut self, survey: Survey) -> Result<()> {
        let name = self.reader.name.clone();
        let warn = |warning: &str| log::warn!("{name}: {warning}");
        convention::ensure_no_axis(&self.values)?;
        match convention::judge(&self.design, &self.soft, &self.values)? {
            Some(Doubt::Kind(warning)) => {
                warn(&warning);
                return Ok(());
            }
            Some(Doubt::Detail(warning)) => warn(&warning),
            None => {}
        }
        match self.boundary {
            Boundary::At(start @ 1..) => {
                (self.taken, self.adjustments.skipped_values) = (start, start);
                warn(&format!(
                    "its first {start} values come before a whole {}, and are left out",
                    self.design.weave().unit()
                ));
            }
            Boundary::Nowhere => {
                let message = self.not_of_this_code();
                if !self.values.len().is_multiple_of(self.design.frame_bits()) {
                    bail!(message);
                }
                warn(&message);
            }
            Boundary::At(0) | Boundary::Unknown => {}
        }
        if let Some(scale) = survey.scale {
            let (fault, factor) = (
                if scale > 1.0 { "small" } else { "large" },
                three_digits(scale * self.adjustments.llr_scale),
            );
            if self.options.scale.is_none() && self.soft.form == Form::Llr {
                self.adjustments.llr_scale = factor;
                warn(&format!(
                    "its values are too {fault} for LLRs, so they are multiplied by {factor}; --llr-scale 1 takes them as they are"
                ));
            } else if scale.max(scale.recip()) > TOLERANCE
                && self.design.weight_rows() > 0
                && self.reader.format != Format::Hex
            {
                warn(&format!(
                    "the LLRs look badly scaled, too {fault} for their noise; use --llr-scale {factor}"
                ));
            }
        }
        let ones = self.llrs(&self.values).iter().filter(|&&llr| llr < 0.0).count() as f64
            / self.values.len() as f64;
        // Where parity cannot tell, only lopsided data can.
        let sign = (survey.is_inverted.then_some("they fit the code only with their signs turned"))
            .or((acquire::is_symmetric(&self.design) && ones > 0.8).then_some("nearly every bit is 1"));
        if let Some(sign) = sign {
            let flag = if self.options.invert { "leave out --invert" } else { "add --invert" };
            warn(&format!("the LLRs look inverted: {sign}, and a positive LLR means 0; {flag}"));
        }
        Ok(())
    }

    fn not_of_this_code(&self) -> String {
        let spec = self.design.spec();
        let [n, k, t] = spec.code;
        format!(
            "no {} boundary fits the parity checks, so its values are not of this code, the ({n},{k},{t}) {}. The likely causes are \
             another --preset, --code or --polynomial; values that are still interleaved or scrambled, or are listed column by column; \
             symbols in place of LLRs, which `bee receive` takes; another number format; or far too much noise{}",
            self.design.weave().unit(),
            spec.structure,
            self.reader.remark()
        )
    }

    /// A capture may stop anywhere, but only parity can tell that from a file that has lost a value.
    fn end(&mut self) -> Result<()> {
        let left = self.values.len() - self.taken;
        self.taken = self.values.len();
        if left > 0 && matches!(self.boundary, Boundary::At(_)) {
            self.reader.ensure_no_gap(left)?;
            self.adjustments.trailing_values = left;
            let (name, unit) = (&self.reader.name, self.design.weave().unit());
            log::warn!(
                "{name}: its last {left} values are no whole {unit}, and are left out{}",
                self.reader.remark()
            );
            return Ok(());
        }
        self.reader.ensure_whole(left)
    }
}

/// A factor as it is shown, so that giving it as `--llr-scale` decodes alike.
fn three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
