//! The generated Verilog under three strict readers.

use crate::workshop::*;

fn lint(designs: &[&str]) {
    let workshop = Workshop::new();
    for design in designs {
        workshop.run(&format!("bee generate --name fec --out . --frames 1 --ebn0 5 {design}"));
        for check in [
            "verilator --lint-only -Wall -Wno-DECLFILENAME -f fec.f",
            "iverilog -g2005 -Wall -o fec.vvp -f fec.f",
            "yosys -q -p 'read_verilog fec.v; hierarchy -check -top fec; proc; flatten; check -assert; \
             select -assert-none t:$*latch* t:$sr'",
        ] {
            assert_eq!(workshop.run(check), "", "{design}");
        }
    }
}

#[test]
fn product_decoders_are_clean() {
    lint(&[
        "--preset pc-c1",
        "--code 27,17,2 --decoder ibdd --engines 3 --early-stop false",
        "--code 31,11,4 --tail 0 --llr-bits 8",
        "--code 45,27,3 --decoder ibdd-cr --lanes 4 --llr-bits 3 --engines 2 --iterations 1",
        "--preset pc-small --decoder graded --test-bits 3",
        "--code 40,27,2 --iterations 2 --hold-idle",
        "--code 27,17,2 --iterations 1 --lanes 2 --information-only",
        "--code 27,17,2 --iterations 1 --engines 2 --no-trace",
    ]);
}

#[test]
fn staircase_decoders_are_clean() {
    lint(&[
        "--preset scc-small",
        "--preset scc-small --code 62,44,3 --decoder ibdd --lanes 2 --window 3",
        "--preset scc-small --decoder ibdd-cr --window 12 --tail 0",
        "--preset scc-small --decoder graded --iterations 2",
    ]);
}

#[test]
fn ofec_decoders_are_clean() {
    lint(&[
        "--preset ofec-lite --decoder ibdd-cr --iterations 3 --tail 0 --spacing 6 --lanes 2 --llr-bits 3 --engines 2",
        "--preset ofec --decoder ibdd-cr --iterations 1 --tail 0 --llr-bits 3 --bits-per-clock 222",
    ]);
}

#[test]
fn encoders_are_clean() {
    lint(&[
        "--core encoder --preset pc-c1",
        "--core encoder --code 27,12,3 --lanes 4",
        "--core encoder --preset scc-c2 --lanes 2",
        "--core encoder --preset scc-small",
        "--core encoder --preset ofec-lite",
        "--core encoder --preset ofec --bits-per-clock 222",
        "--core encoder --preset ofec --bits-per-clock 444",
    ]);
}

#[test]
#[ignore = "long"]
fn the_other_presets_are_clean() {
    lint(&["--preset pc-c2", "--preset pc-c3", "--preset scc-c1", "--preset scc-c2", "--preset scc-c3"]);
    lint(&[
        "--preset ofec-lite",
        "--preset ofec-strong",
        "--preset ofec",
        "--preset ofec --iterations 1 --bits-per-clock 444",
        "--preset ofec-lite --decoder ibdd",
        "--preset ofec-lite --decoder bee",
    ]);
}
