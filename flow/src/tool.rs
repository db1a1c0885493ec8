//! Outside tools. One that is missing or fails is a [`Failure`].

use crate::Failure;
use anyhow::{Context, Result};
use std::env;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use tempfile::TempDir;

/// How much of a failed tool's log is shown.
const LINES_SHOWN: usize = 12;

/// A tool that is running, with all that it prints going to a log. Dropping it stops the tool.
pub struct Tool {
    name: String,
    child: Child,
    log: PathBuf,
}

/// Runs a tool to its end, and returns its log.
pub fn run(command: &mut Command, log: &Path) -> Result<String> {
    Tool::start(command, log)?.finish()
}

/// A temporary folder that tools can work in. Verilator's makefiles and ABC's scripts break on a
/// path with a space or a shell's sign in it, so such a `TMPDIR` gives way to the system's folder.
pub fn scratch(prefix: &str) -> Result<TempDir> {
    let is_plain = |path: &PathBuf| {
        path.to_str().is_some_and(|path| path.chars().all(|c| c.is_alphanumeric() || "/_-.+".contains(c)))
    };
    let make = |parent: &Path| tempfile::Builder::new().prefix(prefix).tempdir_in(parent);
    let asked = env::temp_dir();
    let unmade = || format!("cannot make a temporary folder in {}", asked.display());
    let real = asked.canonicalize().with_context(unmade)?;
    if is_plain(&real) {
        return make(&real).with_context(unmade);
    }
    ["/tmp", "/var/tmp"].into_iter().find_map(|parent| make(Path::new(parent)).ok()).with_context(|| {
        format!("the tools cannot work in {real:?}: set TMPDIR to a path with no spaces or signs in it")
    })
}

impl Tool {
    pub fn start(command: &mut Command, log: &Path) -> Result<Self> {
        let name = command.get_program().to_string_lossy().into_owned();
        // It is appended to, because the tool may write to it by name as well.
        let file = File::create(log).and_then(|_| File::options().append(true).open(log));
        let file = file.with_context(|| format!("cannot write {}", log.display()))?;
        let started = command.stdin(Stdio::piped()).stdout(file.try_clone()?).stderr(file).spawn();
        let child = started.map_err(|error| match error.kind() {
            ErrorKind::NotFound => Failure(format!("{name} is not installed, or is not on PATH")),
            _ => Failure(format!("cannot start {name}: {error}")),
        })?;
        Ok(Self { name, child, log: log.into() })
    }

    /// Takes the tool's standard input, which ends when it is dropped.
    pub fn input(&mut self) -> ChildStdin {
        self.child.stdin.take().expect("the input is taken once")
    }

    pub fn is_running(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    /// Waits for the tool, and returns its log. If it failed, the error quotes the log: from the
    /// first line that speaks of an error, or else its end.
    pub fn finish(mut self) -> Result<String> {
        let status = self.child.wait().with_context(|| Failure(format!("cannot wait for {}", self.name)))?;
        let log = fs::read(&self.log).with_context(|| format!("cannot read {}", self.log.display()))?;
        let log = String::from_utf8_lossy(&log).into_owned();
        if status.success() {
            return Ok(log);
        }
        let lines: Vec<&str> = log.lines().collect();
        let first_error = lines.iter().position(|line| {
            let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            // Make marks the cause with stars, and says "Error" only of what follows from it.
            line.contains(": *** ") || words.any(|word| word.eq_ignore_ascii_case("error"))
        });
        let from = first_error.unwrap_or(lines.len().saturating_sub(LINES_SHOWN));
        let quoted: String =
            lines[from..].iter().take(LINES_SHOWN).map(|line| format!("\n  {line}")).collect();
        Err(Failure(format!("{} failed ({status}){quoted}", self.name)).into())
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        // Both do nothing to a tool that has been waited for.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
