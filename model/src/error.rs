//! The refusal of a design.

use std::ops::RangeInclusive;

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
