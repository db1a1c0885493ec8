//! `bee tune`, from the search to a file that other commands read.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use std::path::Path;

const DESIGN: &str = "--preset pc-small --decoder graded --iterations 2";

/// Runs a command that must end with `status`, and gives its standard output and error.
fn bee(folder: &Path, status: i32, command: &str) -> [String; 2] {
    let assert = cargo_bin_cmd!("bee").current_dir(folder).args(command.split(' ')).assert().code(status);
    let output = assert.get_output();
    [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned())
}

fn json(folder: &Path, command: &str) -> Value {
    serde_json::from_str(&bee(folder, 0, &format!("{command} --json"))[0]).unwrap()
}

#[test]
fn the_saved_table_gives_the_reported_errors_and_its_command_makes_it_again() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let report = json(folder, &format!("tune {DESIGN} --seed 5 --rounds 12 --threads 2 --output first.json"));
    assert_eq!(report["saved"], "tuned");
    let (before, tuned) = (&report["before"], &report["tuned"]);
    assert!(tuned["bit_errors"].as_u64() < before["bit_errors"].as_u64(), "{report}");

    let point =
        format!("--ebn0 {} --max-frames {} --min-frame-errors 1e9", tuned["ebn0_db"], tuned["frames"]);
    let run = json(folder, &format!("ber {DESIGN} --weights first.json --seed 5 {point}"));
    assert_eq!(run["points"][0]["bit_errors"], tuned["bit_errors"]);

    let command = report["command"].as_str().unwrap().strip_prefix("bee ").unwrap();
    bee(folder, 0, &format!("{command} --output=second.json"));
    let [first, second] = ["first.json", "second.json"].map(|name| std::fs::read(folder.join(name)).unwrap());
    assert_eq!(first, second);
}

#[test]
fn a_budget_too_short_for_a_round_keeps_the_table() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(folder.path(), &format!("tune {DESIGN} --seconds 1e-6 --output kept.json"));
    assert_eq!((&report["rounds"], &report["saved"]), (&0.into(), &"before".into()));
    let table = |flags: &str| json(folder.path(), &format!("weights {DESIGN}{flags}"));
    assert_eq!(table(" --weights kept.json"), table(""));
}

#[test]
fn what_cannot_be_tuned_or_saved_is_refused_at_once() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, cause) in [
        ("--decoder ibdd --output w.json", "only ibdd-cr, bee and graded"),
        ("--float --output w.json", "whole steps"),
        ("--ebn0 nan --output w.json", "--ebn0"),
        ("--output missing/w.json", "missing"),
    ] {
        let [_, errors] = bee(folder.path(), 2, &format!("tune {flags}"));
        assert!(errors.contains(cause), "{flags}: {errors}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
