//! Errors, warnings, the interpreter's lock and Ctrl-C.

use bee_formats::runs::Monitor;
use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use std::ffi::CString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

/// How long Ctrl-C may wait for an answer.
const PATIENCE: Duration = Duration::from_millis(50);
/// Building a core recurses as deeply as on a main thread.
const STACK_BYTES: usize = 16 << 20;

/// The `OSError` of its kind for a file that cannot be read or written, and otherwise a `ValueError`.
pub fn raise(error: impl Into<anyhow::Error>) -> PyErr {
    let error = error.into();
    match error.chain().find_map(|cause| cause.downcast_ref::<io::Error>()) {
        Some(cause) => io::Error::new(cause.kind(), format!("{error:#}")).into(),
        None => PyValueError::new_err(format!("{error:#}")),
    }
}

/// The libraries' warnings, until a thread that holds the lock passes them on.
struct Warnings(Mutex<Vec<String>>);

static WARNINGS: Warnings = Warnings(Mutex::new(Vec::new()));

impl log::Log for Warnings {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(record.args().to_string());
    }

    fn flush(&self) {}
}

pub fn collect_warnings() {
    if log::set_logger(&WARNINGS).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
}

/// Does work that cannot be stopped, without the lock. Ctrl-C returns at once, and leaves the work to
/// end on its own thread.
pub fn apart<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::channel();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || drop(sender.send(work())))?;
    let result = loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(result) => break result,
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    };
    let warnings = std::mem::take(&mut *WARNINGS.0.lock().unwrap_or_else(PoisonError::into_inner));
    for warning in warnings {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(warning.replace('\0', " "))?, 2)?;
    }
    result.map_err(raise)
}

/// Hands `work` each frame of `size` values, without the lock, and looks for Ctrl-C now and then.
pub fn each_frame<T: Sync>(
    py: Python<'_>,
    values: &[T],
    size: usize,
    mut work: impl FnMut(&[T]) -> anyhow::Result<()> + Send,
) -> PyResult<()> {
    let mut frames = values.chunks(size).peekable();
    while frames.peek().is_some() {
        py.check_signals()?;
        py.detach(|| {
            let started = Instant::now();
            while started.elapsed() < PATIENCE
                && let Some(frame) = frames.next()
            {
                work(frame)?;
            }
            anyhow::Ok(())
        })
        .map_err(raise)?;
    }
    Ok(())
}

/// Looks for Ctrl-C from work that goes on without the lock.
pub struct Keyboard {
    looked: Instant,
    outcome: PyResult<()>,
}

impl Keyboard {
    pub fn new() -> Self {
        Self { looked: Instant::now(), outcome: Ok(()) }
    }

    /// The exception that stopped the work, if one did.
    pub fn outcome(self) -> PyResult<()> {
        self.outcome
    }
}

impl Monitor for Keyboard {
    fn proceed(&mut self) -> bool {
        // Taking the lock can mean a wait, if another thread is busy.
        if self.outcome.is_ok() && self.looked.elapsed() > PATIENCE {
            (self.outcome, self.looked) = (Python::attach(|py| py.check_signals()), Instant::now());
        }
        self.outcome.is_ok()
    }
}
