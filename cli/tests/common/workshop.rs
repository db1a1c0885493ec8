//! A temporary folder in which commands are run.

#![allow(dead_code, reason = "each test program uses its own part")]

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

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Copies a bench of the repository here.
    pub fn fetch(&self, bench: &str) {
        let source = checkout("testbenches").join(bench);
        fs::copy(&source, self.0.path().join(source.file_name().unwrap())).unwrap();
    }

    /// Runs a Bash script that must end with `status`, with `bee` and the Python tools on its PATH.
    /// Returns its standard output and its standard error.
    pub fn ends(&self, script: &str, status: i32) -> [String; 2] {
        let ours =
            [Path::new(env!("CARGO_BIN_EXE_bee")).parent().unwrap().into(), checkout(".tools/venv/bin")];
        let path = env::join_paths(ours.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())));
        let mut bash = Command::new("bash");
        bash.args(["-e", "-o", "pipefail", "-c", script]).env("PATH", path.unwrap()).current_dir(&self.0);
        let output = bash.output().unwrap();
        let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert_eq!(output.status.code(), Some(status), "{script}\n{}", texts.concat());
        texts
    }

    /// All that a script that must succeed prints.
    pub fn run(&self, script: &str) -> String {
        self.ends(script, 0).concat()
    }

    /// The warnings and other notes of a script that must succeed.
    pub fn notes(&self, script: &str) -> String {
        let [_, notes] = self.ends(script, 0);
        notes
    }

    /// All that a script prints that must end with `status`, and name `cause`.
    pub fn fails(&self, script: &str, status: i32, cause: &str) -> String {
        let text = self.ends(script, status).concat();
        assert!(text.contains(cause), "{script}\nwanted {cause:?} in\n{text}");
        text
    }

    /// Checks that a script is refused as bad input, with `cause` on standard error.
    pub fn refuses(&self, script: &str, cause: &str) {
        let [_, errors] = self.ends(script, 2);
        assert!(errors.contains(cause), "{script}\nwanted {cause:?} in\n{errors}");
    }

    /// The report of `bee` with these arguments, which must be all of its standard output.
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ends(&format!("bee {arguments} --json"), 0)[0]).unwrap()
    }
}

/// A core's Verilog with `operation`, such as "1'b1 ^", put in front of what drives an output `port`.
pub fn spoilt(verilog: &str, port: &str, operation: &str) -> String {
    let (others, top) = verilog.rsplit_once("\nmodule ").unwrap();
    let (ports, body) = top.split_once("\n);\n").unwrap();
    let declared =
        ports.lines().filter_map(|line| line.split([',', '/']).next()?.trim().strip_prefix("output "));
    let wire = declared.filter_map(|text| text.strip_suffix(&format!(" {port}"))).next().unwrap();
    let body =
        body.replace(&format!("({port})"), "(sound)").replace(&format!("assign {port} ="), "assign sound =");
    format!("{others}\nmodule {ports}\n);\n  {wire} sound;\n  assign {port} = {operation} sound;\n{body}")
}

/// The JSON object on the first line.
pub fn report(text: &str) -> Value {
    serde_json::from_str(text.lines().next().unwrap()).unwrap()
}

/// A figure of a report.
pub fn number(report: &Value, key: &str) -> f64 {
    report[key].as_f64().unwrap_or_else(|| panic!("no {key} in {report}"))
}
