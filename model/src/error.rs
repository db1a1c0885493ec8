//! The refusal of a design, and of data of the wrong length.

use std::ops::RangeInclusive;
use std::slice::ChunksExact;

/// Why a design is impossible.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{parameter}: {reason}; the nearest valid choice is {nearest}")]
#[non_exhaustive]
pub struct DesignError {
    /// The parameter at fault, named as in a design file.
    pub parameter: &'static str,
    /// What is wrong with it.
    pub reason: String,
    /// A value that would do.
    pub nearest: String,
}

impl DesignError {
    /// An error that blames `parameter` and offers `nearest` in its place.
    pub fn new(parameter: &'static str, reason: impl Into<String>, nearest: impl ToString) -> Self {
        Self { parameter, reason: reason.into(), nearest: nearest.to_string() }
    }
}

/// Refuses a `value` of `parameter` that lies outside `range`.
pub(crate) fn check_range(
    parameter: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), DesignError> {
    let (least, most) = range.into_inner();
    if (least..=most).contains(&value) {
        return Ok(());
    }
    Err(DesignError::new(
        parameter,
        format!("{value} is outside {least} to {most}"),
        value.clamp(least, most),
    ))
}

/// Data that does not fill a whole number of frames, blocks or symbols.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{found} {values} are not a whole number of {unit}s of {each}: {} are left over", found % each)]
#[non_exhaustive]
pub struct LengthError {
    /// The values that were given.
    pub found: usize,
    /// The values in one unit.
    pub each: usize,
    values: &'static str,
    unit: &'static str,
}

impl LengthError {
    /// Cuts `data` into units of `each` value, if none is left over.
    pub(crate) fn split<'a, T>(
        data: &'a [T],
        each: usize,
        values: &'static str,
        unit: &'static str,
    ) -> Result<ChunksExact<'a, T>, Self> {
        let found = data.len();
        if found.is_multiple_of(each) {
            Ok(data.chunks_exact(each))
        } else {
            Err(Self { found, each, values, unit })
        }
    }
}
