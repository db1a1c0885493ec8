//! What Ctrl-C and SIGTERM do. The first choice stays. SIGHUP is left alone, for `nohup`'s sake.

use crate::files;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread;
use std::time::Duration;

/// The shell's status for a command that was interrupted.
const STATUS: u8 = 130;

#[derive(PartialEq)]
enum Response {
    Catch,
    Discard,
}

static RESPONSE: OnceLock<Response> = OnceLock::new();
static ASKED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

fn listen() {
    for signal in [SIGINT, SIGTERM] {
        // Without the handler the signal still ends the command, and harms no older file.
        let _ = signal_hook::flag::register(signal, Arc::clone(&ASKED));
    }
}

/// From now on an interrupt only sets [`asked`], so that the command can save its work.
pub fn catch() {
    if RESPONSE.set(Response::Catch).is_ok() {
        listen();
    }
}

/// From now on an interrupt removes the unfinished outputs, and ends the command.
pub fn discard_outputs() {
    if RESPONSE.set(Response::Discard).is_ok() {
        listen();
        thread::spawn(|| {
            loop {
                thread::sleep(Duration::from_millis(20));
                discard_if_asked();
            }
        });
    }
}

/// Acts at once on an interrupt that came after [`discard_outputs`].
pub fn discard_if_asked() {
    if asked() && RESPONSE.get() == Some(&Response::Discard) {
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
