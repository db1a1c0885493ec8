//! Golden = rust-hdl = Verilog, by `bee verify`. `make verify-all` runs the ignored tests too.

use crate::workshop::*;
use serde_json::Value;

fn verify(simulator: &str, design: &str) -> Value {
    let report = Workshop::new().json(&format!("verify --simulator {simulator} {design}"));
    println!("{design}: {report}");
    assert!(report["mismatches"] == 0 && report["resets"] == 2, "{design}: {report}");
    report
}

/// Verifies a decoder, on frames of which some fail and some that follow come out clean.
fn verify_decoder(simulator: &str, design: &str) {
    let report = verify(simulator, design);
    for key in ["failed_messages", "undecodable", "recoveries"] {
        assert!(number(&report, key) > 0.0, "{design}: no {key} in {report}");
    }
}

macro_rules! decoders {
    ($($(#[$attribute:meta])* $name:ident: $simulator:literal, $design:literal;)*) => {
        $(#[test] $(#[$attribute])* fn $name() { verify_decoder($simulator, $design) })*
    };
}

decoders! {
    icarus_pc_small: "icarus", "--preset pc-small";
    icarus_shortened: "icarus", "--code 27,17,2 --decoder ibdd-cr --iterations 2 --tail 0 --llr-bits 3";
    icarus_four_errors: "icarus", "--code 31,11,4 --iterations 2 --tail 1";
    icarus_graded: "icarus", "--preset pc-small --decoder graded --iterations 2 --tail 1";
    icarus_erasure_stage: "icarus", "--preset pc-small --decoder ibdd-cr --iterations 1 --tail 1 --erasure-stage";
    icarus_held: "icarus", "--preset pc-small --iterations 2 --tail 1 --hold-idle";
    icarus_lanes: "icarus", "--code 30,15,3 --iterations 2 --tail 1 --lanes 4";
    icarus_engines: "icarus", "--preset pc-small --decoder ibdd --iterations 2 --engines 3";
    icarus_scc_small: "icarus", "--preset scc-small --iterations 1 --tail 1 --window 4";
    icarus_scc_graded: "icarus", "--structure staircase --code 32,21,2 --decoder graded --iterations 2 --tail 0 --window 3 --lanes 2";
    #[ignore = "long"] verilator_ofec_small: "verilator", "--preset ofec-lite --iterations 2 --tail 1 --test-bits 2 --spacing 7";
    verilator_ofec_wide_small: "verilator", "--preset ofec --iterations 1 --tail 0 --test-bits 2 --bits-per-clock 222";
    verilator_pc_c1: "verilator", "--preset pc-c1";
    #[ignore = "long"] verilator_pc_c2: "verilator", "--preset pc-c2";
    #[ignore = "long"] verilator_scc_c1: "verilator", "--preset scc-c1";
    #[ignore = "long"] verilator_scc_c2: "verilator", "--preset scc-c2";
    #[ignore = "long"] verilator_pc_fast: "verilator", "--preset pc-fast";
    #[ignore = "long"] verilator_scc_fast: "verilator", "--preset scc-fast";
    #[ignore = "long"] verilator_pc_fast_held: "verilator", "--preset pc-fast --hold-idle";
    #[ignore = "long"] verilator_ofec_held: "verilator", "--preset ofec-lite --hold-idle";
    #[ignore = "long"] verilator_pc_c3: "verilator", "--preset pc-c3";
    #[ignore = "long"] verilator_scc_c3: "verilator", "--preset scc-c3";
    #[ignore = "long"] verilator_pc_graded: "verilator", "--preset pc-c1 --decoder graded";
    #[ignore = "long"] verilator_scc_graded: "verilator", "--preset scc-c2 --decoder graded";
    #[ignore = "long"] verilator_pc_ibdd_cr_engines: "verilator", "--preset pc-c1 --decoder ibdd-cr --engines 4";
    #[ignore = "long"] verilator_pc_lanes: "verilator", "--preset pc-c1 --lanes 16";
    #[ignore = "long"] verilator_scc_lanes: "verilator", "--preset scc-c2 --lanes 4";
    #[ignore = "long"] verilator_ofec: "verilator", "--preset ofec-lite";
    #[ignore = "long"] verilator_ofec_222: "verilator", "--preset ofec --bits-per-clock 222";
    #[ignore = "long"] verilator_ofec_444_small: "verilator", "--preset ofec --iterations 1 --test-bits 3 --bits-per-clock 444 --hold-idle";
    #[ignore = "long"] verilator_ofec_one_lane: "verilator", "--preset ofec";
    #[ignore = "long"] icarus_ofec_wide_small: "icarus", "--preset ofec --iterations 1 --tail 0 --test-bits 2 --bits-per-clock 222";
    #[ignore = "long"] verilator_ofec_lanes: "verilator", "--preset ofec-lite --lanes 4";
    #[ignore = "long"] verilator_ofec_strong: "verilator", "--preset ofec-strong --lanes 3";
    #[ignore = "long"] verilator_ofec_bee: "verilator", "--preset ofec-lite --decoder bee --spacing 14";
    #[ignore = "long"] verilator_ofec_ibdd_cr_engines: "verilator", "--preset ofec-lite --decoder ibdd-cr --engines 2";
    #[ignore = "long"] verilator_ofec_ibdd: "verilator", "--preset ofec-lite --decoder ibdd";
    #[ignore = "long"] icarus_ofec_small: "icarus", "--preset ofec-lite --iterations 2 --tail 1 --test-bits 2 --spacing 7 --lanes 2";
    #[ignore = "long"] icarus_scc_small_whole: "icarus", "--preset scc-small";
}

#[test]
fn icarus_encoders() {
    for design in ["ofec-lite", "pc-small", "scc-small --lanes 2", "pc-small --code 27,12,3 --lanes 4"] {
        verify("icarus", &format!("--core encoder --preset {design}"));
    }
    verify("icarus", "--core encoder --preset ofec --bits-per-clock 444");
}

#[test]
fn verilator_encoders() {
    verify("verilator", "--core encoder --preset pc-c1");
    verify("verilator", "--core encoder --preset scc-c2 --lanes 4");
}

#[test]
fn the_frames_asked_for_are_the_frames_verified() {
    for (design, frames) in [(QUICK, 1), (QUICK, 7), (QUICK_STAIRCASE, 1), (QUICK_STAIRCASE, 5)] {
        let report = Workshop::new().json(&format!("verify {design} --frames {frames} --ebn0 9"));
        assert!(report["frames"] == frames && report["undecodable"] == 0 && report["mismatches"] == 0);
    }
}

/// Verifies `bee_decoder.v` with `change` added to the assignment of one of its outputs.
fn verify_broken(workshop: &Workshop, simulator: &str, port: &str, change: &str) -> (Value, String) {
    workshop.write("broken.v", spoilt(&workshop.read("bee_decoder.v"), port, &format!("({change}) ^")));
    let line =
        format!("bee verify --config bee_decoder.json --verilog broken.v --frames 3 --simulator {simulator}");
    let text = workshop.fails(&format!("{line} --json"), 1, port);
    (report(&text)["first_mismatch"].clone(), text)
}

#[test]
fn broken_verilog_fails_at_the_right_place() {
    let workshop = Workshop::new();
    workshop.run(&format!("bee generate {QUICK} --lanes 2 --out ."));
    // Bit 41 of the port is bit 9 of lane 1.
    let message = "trace_frame == 2 && trace_pass == 1 && trace_beat == 5 ? 64'd1 << 41 : 64'd0";
    for simulator in ["icarus", "verilator"] {
        let (_, text) = verify_broken(&workshop, simulator, "trace_bits", message);
        assert!(text.contains("frame 2, half-iteration 1, word 11, bit 9, on trace_bits"), "{text}");
    }
    let result = "m_axis_tvalid && m_axis_tlast ? 64'd8 : 64'd0";
    let (_, text) = verify_broken(&workshop, "icarus", "m_axis_tdata", result);
    assert!(text.contains("frame 0, result, word 30, bit 3, on m_axis_tdata"), "{text}");
    let (first, text) = verify_broken(&workshop, "icarus", "framing_error", "1'bx");
    assert!(first["clock"] == 1 && text.contains("the Verilog gives x"), "{text}");
}

#[test]
fn a_wrong_weight_shows_in_the_first_half_iteration_that_uses_it() {
    let workshop = Workshop::new();
    let design = format!("{QUICK} --decoder ibdd-cr");
    workshop.run(&format!("bee weights {design} --output weights.json"));
    let mut table: Value = serde_json::from_str(&workshop.read("weights.json")).unwrap();
    table["rows"][1]["disagree"] = 0.into();
    workshop.write("weights.json", table.to_string());
    workshop.run(&format!("bee generate {design} --weights weights.json --name other --out ."));
    let line = format!("bee verify {design} --simulator icarus --verilog other.v --frames 2 --ebn0 2 --json");
    let first = &report(&workshop.fails(&line, 1, "trace_bits"))["first_mismatch"];
    assert_eq!(first["half_iteration"], 2, "{first}");
}

#[test]
fn a_missing_or_failing_tool_is_named() {
    let workshop = Workshop::new();
    let bee = env!("CARGO_BIN_EXE_bee");
    for (simulator, tool) in [("icarus", "iverilog"), ("verilator", "verilator")] {
        let line = format!("PATH=. '{bee}' verify {QUICK} --simulator {simulator}");
        workshop.fails(&line, 1, &format!("{tool} is not installed"));
    }
    workshop.write("cut.v", "module bee_decoder (");
    workshop.fails(&format!("bee verify {QUICK} --simulator icarus --verilog cut.v"), 1, "syntax error");
    workshop.fails(
        &format!("bee verify {QUICK} --simulator icarus --verilog none.v"),
        2,
        "cannot read none.v",
    );
}
