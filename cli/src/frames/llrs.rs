//! Reads LLRs, mends their sign and scale on request, and warns where they seem to need it.

use super::reader::Reader;
use super::{ReadFlags, Shape, advice};
use crate::console;
use anyhow::Result;
use bee_model::{Design, Structure};
use std::path::Path;

/// So many LLRs at the start of a stream are judged, or a staircase's whole first window.
const SAMPLE_LLRS: usize = 1 << 14;

#[derive(clap::Args, Clone, Debug, Default)]
pub struct LlrFlags {
    #[command(flatten)]
    pub read: ReadFlags,
    /// Read a positive LLR as 1
    #[arg(long, help_heading = "Files")]
    invert: bool,
    /// Multiply the LLRs by this factor as they are read [default: 1]
    #[arg(long, value_name = "FACTOR", value_parser = factor, help_heading = "Files")]
    llr_scale: Option<f64>,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    let parsed = text.parse().ok().filter(|factor: &f64| factor.is_normal() && *factor > 0.0);
    parsed.ok_or("it must be a number above zero; --invert changes the sign")
}

/// Reads frames or blocks of LLRs.
pub struct LlrReader<'a> {
    reader: Reader,
    design: &'a Design,
    /// What every LLR is multiplied by.
    factor: f64,
    /// The first frames, until they have been judged.
    sample: Option<Vec<Vec<f64>>>,
}

impl<'a> LlrReader<'a> {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, design: &'a Design, flags: &LlrFlags) -> Result<Self> {
        let factor = flags.llr_scale.unwrap_or(1.0) * if flags.invert { -1.0 } else { 1.0 };
        Ok(Self {
            reader: Reader::open(path, Shape::llrs(design), &flags.read)?,
            design,
            factor,
            sample: Some(Vec::new()),
        })
    }

    /// The next frame or block, row by row.
    pub fn next_frame(&mut self) -> Result<Option<Vec<f64>>> {
        let mut frame = self.reader.next_frame()?;
        frame.iter_mut().flatten().for_each(|llr| *llr *= self.factor);
        if let Some(sample) = &mut self.sample {
            sample.extend(frame.clone());
        }
        let parameters = self.design.parameters();
        let window = if parameters.structure == Structure::Staircase { parameters.window } else { 1 };
        let enough = SAMPLE_LLRS.div_ceil(self.design.frame_bits()).max(window);
        if let Some(sample) = self.sample.take_if(|sample| frame.is_none() || sample.len() >= enough) {
            for warning in advice::warnings(self.design, &sample, self.factor) {
                console::warn(format_args!("{}: {warning}", self.reader.name));
            }
        }
        Ok(frame)
    }
}
