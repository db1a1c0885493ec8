use crate::workshop::{Workshop, checkout};
use serde_json::json;

#[test]
fn flags_override_the_file_which_overrides_the_preset() {
    let workshop = Workshop::new();
    workshop
        .write("d.toml", "\u{FEFF}Decoder = 'IBDD_CR'\r\niterations = 3\r\nwindow = 5.0\r\nfloat = true\r\n");
    let command = "weights --preset SCC-Small --config d.toml --iterations 4";
    assert_eq!(
        workshop.json(command)["made_for"],
        json!({ "structure": "staircase", "code": [64, 51, 2], "decoder": "ibdd-cr", "iterations": 4, "window": 5, "modulation": "bpsk" })
    );
    assert!(workshop.run(&format!("bee {command}")).contains("floating point"));
    assert!(workshop.run(&format!("bee {command} --float false")).contains("in steps of 0.75"));
    assert!(
        workshop.run(&format!("bee {command} --float=false --modulation qam256")).contains("in steps of 0.6")
    );
}

#[test]
fn the_manual_lists_every_design_flag() {
    let manual = std::fs::read_to_string(checkout("docs/commands.md")).unwrap();
    for key in bee_formats::design::KEYS {
        assert!(manual.contains(&format!("\n| `--{}", key.name.replace('_', "-"))), "{}", key.name);
    }
}

#[test]
fn modulations_may_be_spelt_as_papers_do() {
    for (spelling, name) in [
        ("QPSK", "qam4"),
        ("16-QAM", "qam16"),
        ("64qam", "qam64"),
        ("QAM-256", "qam256"),
        ("dp-16qam", "qam16"),
        ("DP-QPSK", "qam4"),
    ] {
        let table = Workshop::new().json(&format!("weights --preset pc-small --modulation {spelling}"));
        assert_eq!(table["made_for"]["modulation"], name);
    }
}

#[test]
fn bad_designs_are_refused_with_place_and_remedy() {
    let workshop = Workshop::new();
    workshop.refuses(
        "bee weights --llr-bits 9",
        "--llr-bits: 9 is outside 3 to 8; the nearest valid choice is 8",
    );
    workshop.refuses("bee weights --window -1", "the nearest valid choice is 3");
    workshop.refuses("bee weights --preset pc-smal", "the nearest valid choice is pc-small");
    workshop.refuses("bee weights --preset pc-c2 --structure staircase", "254,230,3");
    workshop.refuses(
        "bee weights --code 32,21,2 --code 64,51,2",
        "--code is given twice, as 32,21,2 and as 64,51,2",
    );
    workshop.refuses("bee ber --ebn0 4 --ebn0=5", "--ebn0 is given twice");
    workshop.run("bee weights --preset pc-small --float --preset pc-small --float");
    workshop.refuses("bee weights --config missing.toml", "cannot read missing.toml");
    for (text, message) in [
        (
            "tail = 1\niteratoins = 3",
            "d, line 2: unknown key \"iteratoins\"; the nearest valid choice is iterations",
        ),
        ("{\n\"tail\": 1,\n\"lanes\": 3}", "d, line 3: lanes: 3 is not 1, 2, 4, 8 or 16"),
        ("\nllr_step = nan", "d, line 2: llr_step: \"NaN\" is not a finite number"),
        ("format = 2", "this release reads format 1"),
        ("decoder = bee", "line 1, \"decoder = bee\", is not valid TOML"),
        ("", "d is empty"),
    ] {
        workshop.write("d", text);
        workshop.refuses("bee weights --config d", message);
    }
}

#[test]
fn saved_weights_come_back_exactly_and_only_for_their_design() {
    let workshop = Workshop::new();
    for (design, file) in [("--preset pc-small", "w.json"), ("--preset scc-small --decoder graded", "w.toml")]
    {
        let saved = workshop.json(&format!("weights {design} --output {file}"));
        assert_eq!(workshop.json(&format!("weights {design} --llr-bits 4 --weights {file}")), saved);
    }
    workshop.refuses(
        "bee weights --weights w.json",
        "made for another design, with code 32,21,2 and not 256,239,2",
    );
    workshop.refuses(
        "bee weights --preset pc-small --decoder ibdd-cr --weights w.json",
        "decoder bee and not ibdd-cr",
    );
    let rows = |flags| workshop.json(&format!("weights --preset pc-small {flags}"))["rows"].take();
    assert_eq!(rows("--modulation qam16 --weights w.json"), rows(""));
    workshop.run("mkdir d; mv w.json d; echo 'preset = \"pc-small\"\nweights = \"w.json\"' > d/d.toml; bee weights --config d/d.toml");
    workshop.refuses(
        "sed -i '14s/fail/fial/' d/w.json; bee weights --config d/d.toml",
        "w.json, line 14: row 2: unknown key",
    );
}

/// This is how the first release saves a design, and every later one must read it the same.
#[test]
fn a_saved_design_keeps_its_table_until_a_flag_changes_what_that_was_made_for() {
    let workshop = Workshop::new();
    let rows = json!([{ "agree": 1.25, "disagree": 4.5, "fail": -0.5 }, { "agree": 2.0, "disagree": 6.0, "fail": 0.0 }]);
    let made_for = json!({ "structure": "product", "code": [32, 21, 2], "decoder": "bee", "iterations": 1, "modulation": "bpsk" });
    let design = json!({
        "format": 1, "structure": "product", "code": [32, 21, 2], "decoder": "bee", "iterations": 1, "tail": 2,
        "window": 7, "llr_bits": 5, "llr_step": 0.75, "float": false, "early_stop": true, "test_bits": 2,
        "modulation": "bpsk", "lanes": 1, "engines": 1, "weights": { "made_for": made_for, "rows": rows },
    });
    workshop.write("core.json", design.to_string());
    assert_eq!(workshop.json("weights --config core.json --lanes 2 --tail 0")["rows"], rows);
    assert_eq!(
        workshop.json("weights --config core.json --iterations 2"),
        workshop.json("weights --preset pc-small --iterations 2")
    );
}
