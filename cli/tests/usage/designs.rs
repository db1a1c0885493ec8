use crate::Desk;
use serde_json::json;

#[test]
fn flags_override_the_file_which_overrides_the_preset() {
    let desk = Desk::new();
    desk.write("d.toml", "\u{FEFF}Decoder = 'IBDD_CR'\r\niterations = 3\r\nwindow = 5.0\r\nfloat = true\r\n");
    let command = "bee weights --preset SCC-Small --config d.toml --iterations 4";
    assert_eq!(
        desk.json(command)["made_for"],
        json!({ "structure": "staircase", "code": [64, 51, 2], "decoder": "ibdd-cr", "iterations": 4, "window": 5, "modulation": "bpsk" })
    );
    assert!(desk.run(command).contains("floating point"));
    assert!(desk.run(&format!("{command} --float false")).contains("in steps of 0.75"));
    assert!(desk.run(&format!("{command} --float=false --modulation qam256")).contains("in steps of 0.6"));
}

#[test]
fn bad_designs_are_refused_with_place_and_remedy() {
    let desk = Desk::new();
    desk.refuses(
        "bee weights --llr-bits 9",
        "--llr-bits: 9 is outside 3 to 8; the nearest valid choice is 8",
    );
    desk.refuses("bee weights --window -1", "the nearest valid choice is 3");
    desk.refuses("bee weights --preset pc-smal", "the nearest valid choice is pc-small");
    desk.refuses("bee weights --preset pc-c2 --structure staircase", "254,230,3");
    desk.refuses("bee weights --config missing.toml", "cannot read missing.toml");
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
        desk.write("d", text);
        desk.refuses("bee weights --config d", message);
    }
}

#[test]
fn saved_weights_come_back_exactly_and_only_for_their_design() {
    let desk = Desk::new();
    for (design, file) in [("--preset pc-small", "w.json"), ("--preset scc-small --decoder graded", "w.toml")]
    {
        let saved = desk.json(&format!("bee weights {design} --output {file}"));
        assert_eq!(desk.json(&format!("bee weights {design} --llr-bits 4 --weights {file}")), saved);
    }
    desk.refuses(
        "bee weights --weights w.json",
        "made for another design, with code 32,21,2 and not 256,239,2",
    );
    desk.refuses(
        "bee weights --preset pc-small --decoder ibdd-cr --weights w.json",
        "decoder bee and not ibdd-cr",
    );
    desk.run("mkdir d; mv w.json d; echo 'preset = \"pc-small\"\nweights = \"w.json\"' > d/d.toml; bee weights --config d/d.toml");
    desk.refuses(
        "sed -i '14s/fail/fial/' d/w.json; bee weights --config d/d.toml",
        "w.json, line 14: row 2: unknown key",
    );
}

/// This is how the first release saves a design, and every later one must read it the same.
#[test]
fn a_saved_design_keeps_its_table_until_a_flag_changes_what_that_was_made_for() {
    let desk = Desk::new();
    let rows = json!([{ "agree": 1.25, "disagree": 4.5, "fail": -0.5 }, { "agree": 2.0, "disagree": 6.0, "fail": 0.0 }]);
    let made_for = json!({ "structure": "product", "code": [32, 21, 2], "decoder": "bee", "iterations": 1, "modulation": "bpsk" });
    let design = json!({
        "format": 1, "structure": "product", "code": [32, 21, 2], "decoder": "bee", "iterations": 1, "tail": 2,
        "window": 7, "llr_bits": 5, "llr_step": 0.75, "float": false, "early_stop": true, "test_bits": 2,
        "modulation": "bpsk", "lanes": 1, "engines": 1, "weights": { "made_for": made_for, "rows": rows },
    });
    desk.write("core.json", design.to_string());
    assert_eq!(desk.json("bee weights --config core.json --lanes 2 --tail 0")["rows"], rows);
    assert_eq!(
        desk.json("bee weights --config core.json --iterations 2"),
        desk.json("bee weights --preset pc-small --iterations 2")
    );
}
