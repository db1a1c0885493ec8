//! The `bee` command as its users meet it: designs, files and pipes.

mod coding;
mod designs;
mod outputs;

use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

/// An empty folder in which shell commands find `bee`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// Runs a script that must end with `status`, and gives its standard output and error.
    fn ends(&self, status: i32, script: &str) -> (String, String) {
        let output = Command::new("bash")
            .args(["-e", "-o", "pipefail", "-c", &format!("bee() {{ \"$BEE\" \"$@\"; }}\n{script}")])
            .env("BEE", env!("CARGO_BIN_EXE_bee"))
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let [out, errors] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert_eq!(output.status.code(), Some(status), "{script}\n{errors}");
        (out, errors)
    }

    fn run(&self, script: &str) -> String {
        self.ends(0, script).0
    }

    fn json(&self, command: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{command} --json"))).unwrap()
    }

    fn refuses(&self, script: &str, message: &str) {
        let (_, errors) = self.ends(2, script);
        assert!(errors.contains(message), "{script}: {errors:?} lacks {message:?}");
    }
}

#[test]
fn presets_completions_and_the_version_print() {
    let desk = Desk::new();
    assert_eq!(desk.json("bee presets")["presets"][0]["information_bits"], 239 * 239);
    assert!(desk.run("bee --version").contains(env!("CARGO_PKG_VERSION")));
    let completed = desk.run(
        "source <(bee completions BASH); COMP_WORDS=(bee decode --preset scc-s); COMP_CWORD=3
         _bee bee scc-s --preset; echo $COMPREPLY",
    );
    assert_eq!(completed, "scc-small\n");
}
