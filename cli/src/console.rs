//! What the user sees: the report on standard output, and all else on standard error.

use anyhow::{Context, Result};
use bee_flow::{Progress, Step};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::Value;
use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static JSON: AtomicBool = AtomicBool::new(false);

/// Records the global `--json` flag, and shows the libraries' notes and warnings from now on.
pub fn start(json: bool) {
    JSON.store(json, Relaxed);
    log::set_logger(&Warnings).expect("it is set once");
    log::set_max_level(log::LevelFilter::Info);
}

struct Warnings;

impl log::Log for Warnings {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        if record.level() <= log::Level::Warn { warn(record.args()) } else { note(record.args()) }
    }

    fn flush(&self) {}
}

/// Whether `--json` was given.
pub fn wants_json() -> bool {
    JSON.load(Relaxed)
}

/// Prints a command's result: `json` under `--json`, and otherwise `text`.
pub fn report(json: &Value, text: impl Display) -> Result<()> {
    if wants_json() { say(json) } else { say(text) }
}

/// Prints a line of the report. If its reader has gone, the command carries on, so that its
/// files and its status are what they would have been.
pub fn say(line: impl Display) -> Result<()> {
    if bee_formats::files::stdout_holds_data() {
        note(line);
        return Ok(());
    }
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Prints a line on standard error.
pub fn note(line: impl Display) {
    // One write keeps the lines of a pipeline's commands apart. A failure has nowhere to go.
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Prints a warning on standard error.
pub fn warn(line: impl Display) {
    note(format_args!("warning: {line}"));
}

/// A bar that counts `unit`s up to `total`, or a plain count where there is none. It shows on
/// standard error if that is a terminal, and clears itself when dropped.
pub fn progress(unit: &str, total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "{bar:30} {pos}/{len} {prefix}, {eta} left {wide_msg}"),
        None => (ProgressBar::no_length(), "{spinner} {pos} {prefix}, {elapsed} {wide_msg}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
        .with_prefix(unit.to_owned())
        .with_finish(ProgressFinish::AndClear)
}

/// Shows each task of a flow as such a bar.
#[derive(Default)]
pub struct Meter(RefCell<Option<ProgressBar>>);

impl Progress for Meter {
    fn show(&self, step: Step<'_>) {
        let mut bar = self.0.borrow_mut();
        let bar = bar.get_or_insert_with(|| progress(step.unit, step.total));
        bar.set_position(step.done);
        if !step.remark.is_empty() {
            bar.set_message(step.remark.to_owned());
        }
    }

    fn clear(&self) {
        self.0.take();
    }
}
