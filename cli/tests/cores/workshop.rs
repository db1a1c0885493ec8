//! A temporary folder in which commands are run.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

/// Few iterations, for tests that are not about decoding.
pub const QUICK: &str = "--preset pc-small --iterations 2 --tail 1";
pub const QUICK_STAIRCASE: &str = "--preset scc-small --iterations 1 --tail 1 --window 3";

/// A file of the repository.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub struct Workshop(TempDir);

impl Workshop {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// Copies a bench of the repository here.
    pub fn fetch(&self, bench: &str) {
        let source = checkout("testbenches").join(bench);
        fs::copy(&source, self.0.path().join(source.file_name().unwrap())).unwrap();
    }

    /// Runs a line of shell, with `bee` and the Python tools on its PATH. Returns its status,
    /// and its standard output followed by its standard error.
    fn shell(&self, line: &str) -> (Option<i32>, String) {
        let ours =
            [Path::new(env!("CARGO_BIN_EXE_bee")).parent().unwrap().into(), checkout(".tools/venv/bin")];
        let path = env::join_paths(ours.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())));
        let mut command = Command::new("sh");
        let output =
            command.args(["-c", line]).env("PATH", path.unwrap()).current_dir(&self.0).output().unwrap();
        (output.status.code(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
    }

    /// What a line that must succeed prints.
    pub fn run(&self, line: &str) -> String {
        let (status, text) = self.shell(line);
        assert_eq!(status, Some(0), "{line}\n{text}");
        text
    }

    /// What a line prints that must end with `status`, and mention `cause`.
    pub fn fails(&self, line: &str, status: i32, cause: &str) -> String {
        let (found, text) = self.shell(line);
        assert!(
            found == Some(status) && text.contains(cause),
            "{line}\n{found:?}, wanted {cause:?} in\n{text}"
        );
        text
    }

    /// The report of `bee` with these arguments.
    pub fn json(&self, arguments: &str) -> Value {
        report(&self.run(&format!("bee {arguments} --json")))
    }
}

/// The JSON object on the first line.
pub fn report(text: &str) -> Value {
    serde_json::from_str(text.lines().next().unwrap()).unwrap()
}

/// A figure of a report.
pub fn number(report: &Value, key: &str) -> f64 {
    report[key].as_f64().unwrap_or_else(|| panic!("no {key} in {report}"))
}
