//! The exit status: 0 done, 1 a mismatch or a failed outside tool, 2 bad input.

use crate::{console, files};
use bee_flow::Failure;
use std::io;
use std::process::ExitCode;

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
