//! Reads soft values as LLRs, mends their sign and scale on request, and says where they seem to need it.

use super::convention::{self, Doubt};
use super::reader::Reader;
use super::soft::{Soft, SoftOptions};
use super::{ReadOptions, Shape, advice};
use anyhow::{Context, Result};
use bee_model::Design;
use std::path::Path;

/// So many LLRs at the start of a stream are judged, or all that a decoder needs for its first sound frame.
const SAMPLE_LLRS: usize = 1 << 14;

/// How a file's values become LLRs.
#[derive(Clone, Copy, Debug, Default)]
pub struct LlrOptions {
    pub read: ReadOptions,
    /// A positive value means 1.
    pub invert: bool,
    /// What the values are multiplied by.
    pub scale: Option<f64>,
    pub soft: SoftOptions,
}

/// Reads frames or blocks of LLRs.
pub struct LlrReader<'a> {
    reader: Reader,
    design: &'a Design,
    soft: Soft,
    /// What every LLR is multiplied by.
    factor: f64,
    /// The values of the first frames, until they have been judged.
    sample: Option<Vec<Vec<f64>>>,
}

impl<'a> LlrReader<'a> {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, design: &'a Design, options: &LlrOptions) -> Result<Self> {
        let factor = options.scale.unwrap_or(1.0) * if options.invert { -1.0 } else { 1.0 };
        let shape = Shape { value_bits: options.soft.bits(design), ..Shape::llrs(design) };
        let reader = Reader::open(path, shape, &options.read)?;
        let soft = options.soft.resolve(design, reader.format).with_context(|| reader.name.clone())?;
        Ok(Self { reader, design, soft, factor, sample: Some(Vec::new()) })
    }

    /// The next frame or block, row by row.
    pub fn next_frame(&mut self) -> Result<Option<Vec<f64>>> {
        let values = self.reader.next_frame(|value| self.soft.check(value))?;
        if let Some(sample) = &mut self.sample {
            sample.extend(values.clone());
        }
        let weave = self.design.weave();
        let enough =
            SAMPLE_LLRS.div_ceil(self.design.frame_bits()).max(weave.weak_frames().0 + weave.delay() + 1);
        if let Some(sample) = self.sample.take_if(|sample| values.is_none() || sample.len() >= enough) {
            self.judge(sample).with_context(|| self.reader.name.clone())?;
        }
        Ok(values.map(|values| self.llrs(values)))
    }

    fn llrs(&self, mut values: Vec<f64>) -> Vec<f64> {
        values.iter_mut().for_each(|value| *value = self.soft.llr(*value) * self.factor);
        values
    }

    fn judge(&self, sample: Vec<Vec<f64>>) -> Result<()> {
        let warn = |warning: String| log::warn!("{}: {warning}", self.reader.name);
        match convention::judge(self.design, &self.soft, &sample)? {
            Some(Doubt::Kind(warning)) => warn(warning),
            doubt => {
                if let Some(Doubt::Detail(warning)) = doubt {
                    warn(warning);
                }
                let frames = Vec::from_iter(sample.into_iter().map(|values| self.llrs(values)));
                advice::warnings(self.design, &frames, self.factor).into_iter().for_each(warn);
            }
        }
        Ok(())
    }
}
