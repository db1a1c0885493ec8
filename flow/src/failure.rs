//! The errors that are not the input's fault.

use std::fmt;

/// A mismatch, or an outside tool that is missing or failed. It is an error or an error's context,
/// which [`anyhow::Error::is`] finds either way.
#[derive(Debug)]
pub struct Failure(pub String);

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}
