//! What decoding a file came to.

use crate::explain::{self, Explanation};
use crate::frames::Adjustments;
use bee_model::Design;
use serde::Serialize;
use std::fmt;

/// So many undecodable frames are named in the text.
const MOST_NAMED: usize = 20;

/// The counts of a decoded file. It serialises as `bee decode --json`, and displays as its text.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The frames or blocks that were delivered, and their information bits.
    pub frames: u64,
    pub bits: u64,
    /// How many of them fail their checks, and which.
    pub undecodable: usize,
    pub undecodable_frames: Vec<u64>,
    /// The code bits that decoding changed.
    pub corrected_bits: u64,
    #[serde(flatten)]
    pub adjustments: Adjustments,
    /// The padding that was left out.
    pub termination_blocks: usize,
    #[serde(flatten)]
    pub errors: Option<Errors>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weak_frames: Option<WeakFrames>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explain: Option<Explanation>,
    #[serde(skip)]
    unit: &'static str,
}

/// The information bits, and the frames, that differ from those sent.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Errors {
    pub bit_errors: u64,
    pub frame_errors: u64,
    pub ber: f64,
}

/// The frames at the ends of a stream that are weaker than the rest.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct WeakFrames {
    pub first: u64,
    pub last: u64,
}

impl Report {
    pub(super) fn new(design: &Design, adjustments: Adjustments) -> Self {
        Self {
            frames: 0,
            bits: 0,
            undecodable: 0,
            undecodable_frames: Vec::new(),
            corrected_bits: 0,
            adjustments,
            termination_blocks: 0,
            errors: None,
            weak_frames: None,
            explain: None,
            unit: design.weave().unit(),
        }
    }

    pub(super) fn count(&mut self, parity_ok: bool, corrected: u64, wrong: Option<u64>) {
        self.undecodable_frames.extend((!parity_ok).then_some(self.frames));
        self.corrected_bits += corrected;
        if let Some(wrong) = wrong {
            let errors = self.errors.get_or_insert_default();
            errors.bit_errors += wrong;
            errors.frame_errors += u64::from(wrong > 0);
        }
        self.frames += 1;
    }

    /// Works out what follows from the counts.
    pub(super) fn close(&mut self, design: &Design) {
        self.bits = self.frames * design.information_bits() as u64;
        self.undecodable = self.undecodable_frames.len();
        if let Some(errors) = &mut self.errors {
            errors.ber = errors.bit_errors as f64 / self.bits as f64;
            if errors.ber > 0.9 {
                log::warn!(
                    "nearly every bit is wrong, so the LLRs look inverted: a positive LLR means 0, unless --invert is given"
                );
            }
        }
        let (first, last) = design.weave().unsettled_frames();
        // A capture that starts inside a frame has surely missed the start of its stream.
        let first = first.max(usize::from(self.adjustments.skipped_values > 0));
        let [first, last] =
            [first, last.saturating_sub(self.termination_blocks)].map(|weak| self.frames.min(weak as u64));
        self.weak_frames = design.weave().is_stream().then_some(WeakFrames { first, last });
    }

    fn counted(&self, frames: u64) -> String {
        format!("{frames} {}{}", self.unit, if frames == 1 { "" } else { "s" })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, text: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(explanation) = &self.explain {
            write!(text, "{}\n\n", explain::table(explanation))?;
        }
        write!(text, "decoded {}: {} undecodable", self.counted(self.frames), self.undecodable)?;
        if self.undecodable > 0 {
            let first = &self.undecodable_frames[..self.undecodable.min(MOST_NAMED)];
            write!(text, " ({})", explain::list(first, self.undecodable as u64))?;
        }
        write!(text, "\ncorrected {} code bits", self.corrected_bits)?;
        if self.termination_blocks > 0 {
            write!(text, "\nleft out {} of padding", self.counted(self.termination_blocks as u64))?;
        }
        if let Some(Errors { bit_errors, frame_errors, .. }) = self.errors {
            write!(
                text,
                "\n{bit_errors} of {} information bits are wrong, in {}",
                self.bits,
                self.counted(frame_errors)
            )?;
        }
        let WeakFrames { first, last } = self.weak_frames.unwrap_or(WeakFrames { first: 0, last: 0 });
        for (end, frames, why) in [
            ("first", first, "some words reach back before the file, and the decoder takes time to settle"),
            ("last", last, "some bits have only one word, unless `bee encode --terminate` ended the stream"),
        ] {
            match frames {
                0 => {}
                1 => write!(text, "\nThe {end} {} is weaker than the rest: {why}.", self.unit)?,
                _ => write!(text, "\nThe {end} {} are weaker than the rest: {why}.", self.counted(frames))?,
            }
        }
        Ok(())
    }
}
