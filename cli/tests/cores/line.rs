//! The line's cores, and the counters of any decoder, through the commands.

use crate::workshop::*;

/// A line with a small decoder.
const SMALL: &str =
    "--line 800g-16qam --decoder ibdd-cr --iterations 1 --erasure-stage false --bits-per-clock 880";
/// The least that Verilator has to build, at a quarter of the width.
const TINY: &str = "--preset ofec-lite --decoder ibdd --iterations 2 --tail 0 --bits-per-clock 220";
const FULL: &str = "--line 800g-16qam --bits-per-clock 880";
const VERILATE: &str = "verilator -j 0 -Wno-fatal -fno-subst -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'";

fn verify(flags: &str) {
    let report = Workshop::new().json(&format!("verify {flags}"));
    assert!(report["mismatches"] == 0 && report["resets"] == 2, "{flags}: {report}");
    assert!(report["core"] == "transmitter" || number(&report, "undecodable") > 0.0, "{flags}: {report}");
}

/// The decoder is compiled once, as a library whose module comes first and so stands for all four.
fn link(design: &str, parameters: &str) {
    let workshop = Workshop::new();
    workshop.fetch("line_tb.v");
    let text = workshop.run(&format!(
        "for core in transmitter receiver; do bee generate {design} --core $core --frames 1 --out .; done
         sed -i \"s/ $(awk '/ u_decoders_1 / {{ print $1 }}' bee_receiver.v) / once /\" bee_receiver.v
         {VERILATE} --cc --build --lib-create once --top-module once --Mdir once bee_receiver.v
         {VERILATE} --binary {parameters} --top-module line_tb once/once.sv line_tb.v bee_transmitter.v bee_receiver.v \
             \"$PWD/once/libonce.a\"
         obj_dir/Vline_tb"
    ));
    assert!(text.contains("PASS: "), "{text}");
}

#[test]
fn the_narrow_cores_equal_the_model_and_their_verilog() {
    for core in ["transmitter", "receiver"] {
        verify(&format!("--line 400g-qpsk {TINY} --core {core} --simulator verilator"));
    }
}

#[test]
fn the_wide_cores_equal_the_model() {
    for core in ["transmitter", "receiver"] {
        verify(&format!("{SMALL} --core {core}"));
    }
}

#[test]
fn a_verilog_bench_joins_them_through_noise() {
    link(
        &format!("--line 800g-16qam {TINY}"),
        "-GSYMBOLS=32 -GPAYLOAD=257 -GBEATS=4640 -GSUPER_FRAMES=3 -GSIGMA=700",
    );
}

#[test]
#[ignore = "long"]
fn equivalence_at_full_size() {
    for core in ["transmitter", "receiver"] {
        verify(&format!("{FULL} --core {core} --simulator verilator"));
    }
    link(FULL, "");
}

#[test]
fn the_cores_give_what_transmit_and_receive_give() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "bee transmit {SMALL} --random 3 -o symbols.npy --test-points tp
         bee sim {SMALL} --core transmitter -i tp/tp0.bin -o core.npy; cmp core.npy symbols.npy
         bee channel {SMALL} --input-ber 1e-2 -i core.npy -o capture.npy"
    ));
    let software = workshop.json(&format!("receive {SMALL} -i capture.npy -o software.bin"));
    let core = workshop.json(&format!("sim {SMALL} --core receiver -i capture.npy -o core.bin"));
    assert!(software["bad_pieces"][0].is_number() && core["mismatches"] == 0, "{software}\n{core}");
    workshop.run("cmp core.bin software.bin");
    workshop.refuses("bee sim --line 800g-16qam --bits-per-clock 1700 --core receiver", "880");
}

#[test]
fn every_decoder_counts_as_the_model_does() {
    for design in [
        "--code 27,17,2 --iterations 2 --tail 1 --lanes 2 --engines 2",
        "--code 60,48,2 --iterations 2 --tail 0 --information-only",
        "--code 60,48,2 --iterations 3 --tail 2",
        QUICK_STAIRCASE,
        "--preset ofec-lite --decoder ibdd-cr --iterations 1 --tail 1 --engines 2",
        "--preset ofec --decoder ibdd --iterations 1 --bits-per-clock 444",
    ] {
        verify(&format!("{design} --counters"));
    }
}
