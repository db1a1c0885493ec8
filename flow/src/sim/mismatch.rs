//! Where two descriptions of a core first part.

use crate::{Failure, Subject};
use anyhow::Result;
use bee_hw::TracedWord;
use std::fmt;

/// The beat that `m_axis` gives next. Frames count from 0 at the last reset.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub frame: usize,
    pub beat: usize,
}

/// A difference on a port, placed as closely as that port allows.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// Counted from the first reset.
    pub clock: u64,
    /// The output that differs.
    pub port: String,
    /// Only in a core of several streams.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stream: Option<usize>,
    /// Counted from the last reset.
    pub frame: Option<usize>,
    /// Or the oFEC stage. `None` for a frame's result, which comes after them all.
    pub half_iteration: Option<usize>,
    /// Or the row of a result.
    pub word: Option<usize>,
    /// Within that.
    pub bit: Option<usize>,
    /// What each side gave.
    pub what: String,
}

impl Mismatch {
    /// A mismatch in the message of `word`, which should have had these `bits`.
    pub(super) fn in_message(word: &TracedWord, bits: &[bool]) -> Self {
        Self {
            frame: Some(word.frame.into()),
            half_iteration: Some(word.pass),
            word: Some(word.word),
            bit: word.bits.iter().zip(bits).position(|(a, b)| a != b),
            ..Self::default()
        }
    }

    /// A mismatch in a beat of `m_axis`: at bit `index` of its data, or else in its flags.
    pub(super) fn in_result(subject: &dyn Subject, position: Position, index: Option<usize>) -> Self {
        let (row, column) = subject.interface().output.locate(position.beat, index.unwrap_or(0));
        Self { frame: Some(position.frame), word: Some(row), bit: index.and(Some(column)), ..Self::default() }
    }

    /// Adds its stream, if the core has several.
    pub(super) fn on_stream(self, subject: &dyn Subject, stream: usize) -> Self {
        Self { stream: (subject.interface().streams > 1).then_some(stream), ..self }
    }

    /// Adds when and where it was seen, and what was wrong.
    pub(super) fn seen(self, clock: u64, port: &str, what: String) -> Self {
        Self { clock, port: port.into(), what, ..self }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stage = match (self.half_iteration, self.word) {
            (Some(half), _) => Some(format!("half-iteration {half}")),
            (None, word) => word.map(|_| "result".into()),
        };
        let named = |name: &str, number: Option<usize>| number.map(|number| format!("{name} {number}"));
        let (stream, frame) = (named("stream", self.stream), named("frame", self.frame));
        let place = [stream, frame, stage, named("word", self.word), named("bit", self.bit)];
        place.iter().flatten().try_for_each(|part| write!(formatter, "{part}, "))?;
        write!(formatter, "on {} in clock {}: {}", self.port, self.clock, self.what)
    }
}

/// How a comparison ends: in agreement, or in a [`Failure`] that places the `first` mismatch.
pub fn agreement(mismatches: u64, first: Option<&Mismatch>) -> Result<()> {
    if mismatches == 0 {
        return Ok(());
    }
    let place = first.map(|first| format!("; the first is at {first}")).unwrap_or_default();
    Err(Failure(format!("{mismatches} mismatches{place}")).into())
}

/// The lowest bit in which two values differ. Both are 64-bit words, the lowest first.
pub fn first_difference(a: &[u64], b: &[u64]) -> Option<usize> {
    let (index, (a, b)) = a.iter().zip(b).enumerate().find(|(_, (a, b))| a != b)?;
    Some(64 * index + (a ^ b).trailing_zeros() as usize)
}
