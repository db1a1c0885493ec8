//! `bee tune`, from the search to a file that other commands read.

use crate::workshop::Workshop;

const DESIGN: &str = "--preset pc-small --decoder graded --iterations 2";

#[test]
fn the_saved_table_gives_the_reported_errors_and_its_command_makes_it_again() {
    let workshop = Workshop::new();
    let report =
        workshop.json(&format!("tune {DESIGN} --seed 5 --rounds 12 --threads 2 --output first.json"));
    assert_eq!(report["saved"], "tuned");
    let (before, tuned) = (&report["before"], &report["tuned"]);
    assert!(tuned["bit_errors"].as_u64() < before["bit_errors"].as_u64(), "{report}");

    let point =
        format!("--ebn0 {} --max-frames {} --min-frame-errors 1e9", tuned["ebn0_db"], tuned["frames"]);
    let run = workshop.json(&format!("ber {DESIGN} --weights first.json --seed 5 {point}"));
    assert_eq!(run["points"][0]["bit_errors"], tuned["bit_errors"]);

    workshop.run(&format!("{} --output=second.json", report["command"].as_str().unwrap()));
    assert_eq!(workshop.read("first.json"), workshop.read("second.json"));
}

#[test]
fn a_budget_too_short_for_a_round_keeps_the_table() {
    let workshop = Workshop::new();
    let report = workshop.json(&format!("tune {DESIGN} --seconds 1e-6 --output kept.json"));
    assert_eq!((&report["rounds"], &report["saved"]), (&0.into(), &"before".into()));
    let table = |flags: &str| workshop.json(&format!("weights {DESIGN}{flags}"));
    assert_eq!(table(" --weights kept.json"), table(""));
}

#[test]
fn a_hangup_saves_the_table() {
    let workshop = Workshop::new();
    let tune = format!("env --default-signal=HUP bee tune {DESIGN} --rounds 1e6 --threads 1 --output w.json");
    workshop.ends(
        &format!("{tune} 2> log & until grep -qs 'round 1' log; do sleep 0.05; done; kill -HUP $!; wait $!"),
        130,
    );
    workshop.run(&format!("bee weights {DESIGN} --weights w.json"));
}

#[test]
fn what_cannot_be_tuned_or_saved_is_refused_at_once() {
    let workshop = Workshop::new();
    for (flags, cause) in [
        ("--decoder ibdd --output w.json", "only ibdd-cr, bee and graded"),
        ("--float --output w.json", "whole steps"),
        ("--ebn0 nan --output w.json", "--ebn0"),
        ("--output missing/w.json", "missing"),
    ] {
        workshop.refuses(&format!("bee tune {flags}"), cause);
    }
    assert_eq!(workshop.run("ls -A"), "");
}
