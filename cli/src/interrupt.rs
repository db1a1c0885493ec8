//! What Ctrl-C, SIGTERM and a hangup do: they remove the unfinished outputs and end the command,
//! unless it has chosen to [`catch`] them.

use bee_formats::files;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

/// The shell's status for a command that was interrupted.
const STATUS: u8 = 130;

static ASKED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CAUGHT: AtomicBool = AtomicBool::new(false);

/// Takes the signals over.
pub fn listen() {
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
        // Without the handler the signal still ends the command, and harms no older file.
        let _ = signal_hook::flag::register(signal, Arc::clone(&ASKED));
    }
    // Ctrl-C also ends a program that feeds this one, which looks like the end of the input.
    files::before_commits(discard_if_asked);
    thread::spawn(|| {
        loop {
            thread::sleep(Duration::from_millis(20));
            discard_if_asked();
        }
    });
}

/// SIGHUP, unless it is ignored, as it is under `nohup`.
#[cfg(unix)]
fn hangup() -> Option<i32> {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    let action = unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &raw mut action);
        action
    };
    (action.sa_sigaction != libc::SIG_IGN).then_some(libc::SIGHUP)
}

#[cfg(not(unix))]
fn hangup() -> Option<i32> {
    None
}

/// From now on an interrupt only sets [`asked`], so that the command can save its work.
pub fn catch() {
    CAUGHT.store(true, Relaxed);
}

/// Acts at once on an interrupt that the command does not catch.
pub fn discard_if_asked() {
    if asked() && !CAUGHT.load(Relaxed) {
        files::discard_unfinished();
        std::process::exit(STATUS.into());
    }
}

/// Whether the user, or a scheduler, has asked the command to stop.
pub fn asked() -> bool {
    ASKED.load(Relaxed)
}

/// The status of a command that [`catch`]es interrupts, and has met no error.
pub fn status() -> ExitCode {
    if asked() { ExitCode::from(STATUS) } else { ExitCode::SUCCESS }
}
