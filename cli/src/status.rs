//! The exit status: 0 done, 1 a mismatch or a failed outside tool, 2 bad input.

use crate::{console, files};
use std::process::ExitCode;
use std::{fmt, io};

/// An error that is not the input's fault: a mismatch, or an outside tool that is missing or
/// failed. As an error or as its context, it makes the status 1; any other error makes it 2.
#[derive(Debug)]
pub struct Failure(pub String);

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

/// Reports an error and gives its status. A reader that has closed its pipe wants no more,
/// which is no error unless it has cost the command another output.
pub fn of_error(error: &anyhow::Error) -> ExitCode {
    let failed = error.is::<Failure>();
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    if !failed && causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        let Some(name) = files::first_unfinished() else { return ExitCode::SUCCESS };
        console::note(format_args!("error: the pipe closed first, so {name} was not written"));
        return ExitCode::from(2);
    }
    console::note(format_args!("error: {error:#}"));
    ExitCode::from(if failed { 1 } else { 2 })
}
