//! What Ctrl-C and SIGTERM do. The first handler to be installed stays.

use crate::files;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The shell's status for a command that was interrupted.
const STATUS: u8 = 130;

static ASKED: AtomicBool = AtomicBool::new(false);

/// From now on an interrupt only sets [`asked`], so that the command can save its work.
pub fn catch() {
    // Without the handler, an interrupt loses only the work since the last save.
    let _ = ctrlc::set_handler(|| ASKED.store(true, Relaxed));
}

/// From now on an interrupt removes the unfinished outputs, and ends the command. A signal that
/// is already ignored or handled stays so.
pub fn discard_outputs() {
    let _ = ctrlc::try_set_handler(|| {
        files::discard_unfinished();
        std::process::exit(STATUS.into());
    });
}

/// Whether the user, or a scheduler, has asked the command to stop.
pub fn asked() -> bool {
    ASKED.load(Relaxed)
}

/// The status of a command that [`catch`]es interrupts, and has met no error.
pub fn status() -> ExitCode {
    if asked() { ExitCode::from(STATUS) } else { ExitCode::SUCCESS }
}
