//! The generated testbench, and the benches of `testbenches/`.

use crate::workshop::*;

const COMPILE: &str = "iverilog -g2005 -o tb.vvp fec_tb.v fec.v";
const ENCODER: &str = "--core encoder --code 27,17,2 --lanes 2";

/// A core named `fec`, in a folder other than the one that it was generated in.
fn moved(design: &str) -> Workshop {
    let (first, second) = (Workshop::new(), Workshop::new());
    first.run(&format!(
        "bee generate {design} --frames 3 --name fec --out rtl && mv rtl/* '{}'",
        second.path("").display()
    ));
    second
}

#[test]
fn the_testbench_passes_under_icarus() {
    for design in [QUICK, QUICK_STAIRCASE, ENCODER, "--core encoder --preset scc-small"] {
        let text =
            moved(design).run(&format!("{COMPILE} && mkdir run && cd run && vvp ../tb.vvp +vectors=.."));
        assert!(text.starts_with("PASS: 3 frames"), "{text}");
    }
}

#[test]
fn the_testbench_passes_and_fails_under_verilator() {
    let workshop = moved(QUICK_STAIRCASE);
    workshop
        .run("verilator --binary -j 0 --prefix Vtb -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' fec_tb.v fec.v");
    assert!(workshop.run("obj_dir/Vtb").contains("PASS: 3 frames"));
    let folder = format!("{0}/{0}/{0}", "d".repeat(200));
    workshop.run(&format!("mkdir -p {folder}; cp *.hex {folder}"));
    assert!(workshop.run(&format!("obj_dir/Vtb +vectors={folder}")).contains("PASS: 3 frames"));
    workshop.run("head -n 9 fec_input.hex > cut && mv cut fec_input.hex");
    workshop.fails("ulimit -c 0; obj_dir/Vtb || exit 1", 1, "FAIL: ./fec_input.hex is cut short");
}

#[test]
fn the_testbench_fails_loudly() {
    let workshop = moved(&format!("{QUICK} --decoder ibdd"));
    let fails = |cause: &str| {
        assert!(!workshop.fails(&format!("{COMPILE} && vvp tb.vvp"), 1, cause).contains("PASS"));
    };
    let verilog = workshop.read("fec.v");
    for (port, operation, cause) in [
        ("m_axis_tdata", "32'd4 ^", "mismatch in frame 0, row 0, bit 2"),
        ("m_axis_tuser", "1'b1 ^", "mismatch in tuser"),
        ("trace_grade", "1'bx ^", "X on trace_grade in clock 1"),
        ("m_axis_tvalid", "1'b0 &", "time-out"),
        ("m_axis_tvalid", "rst |", "m_axis_tvalid is not low in the reset"),
    ] {
        workshop.write("fec.v", spoilt(&verilog, port, operation));
        fails(cause);
    }
    workshop.write("fec.v", verilog);
    let vectors = workshop.read("fec_output.hex");
    let (before, after) = vectors.rsplit_once("\n1_").unwrap();
    workshop.write("fec_output.hex", format!("{before}\n// {after}"));
    fails("fec_output.hex is cut short");
    workshop.fails(
        &format!("rm fec_output.hex && {COMPILE} && vvp tb.vvp"),
        1,
        "cannot read ./fec_output.hex",
    );
}

#[test]
fn fusesoc_lints_the_core_and_runs_the_testbench_under_either_simulator() {
    let workshop = moved(ENCODER);
    let run = "export XDG_CACHE_HOME=$PWD/cache MAKEFLAGS='OPT_FAST=-O0 OPT_GLOBAL=-O0'; fusesoc --cores-root . run --target";
    for (flag, is_icarus) in [("", true), ("--tool verilator", false)] {
        let text = workshop.run(&format!("{run} sim {flag} fec"));
        assert!(text.contains("PASS: 3 frames") && text.contains("vvp ") == is_icarus, "{text}");
    }
    workshop.run(&format!("{run} lint fec; sed -i '0,/^endmodule/s//wire idle;\\n&/' fec.v"));
    workshop.fails(&format!("{run} lint fec"), 1, "idle");
}

#[test]
fn verilator_runs_with_a_space_in_the_temporary_folder() {
    let workshop = Workshop::new();
    let verify = format!(
        "mkdir 'my files'; TMPDIR=\"$PWD/my files\" bee verify {ENCODER} --simulator verilator --frames 2 --json"
    );
    assert_eq!(report(&workshop.run(&verify))["mismatches"], 0);
}

#[test]
fn the_cocotb_bench_passes_and_fails() {
    for design in [QUICK_STAIRCASE, ENCODER, QUICK] {
        let workshop = moved(design);
        workshop.fetch("cocotb/test_core.py");
        assert!(workshop.run("python3 test_core.py fec.v").contains("PASS=1"));
        if design == ENCODER {
            workshop.run(&format!("bee vectors {ENCODER} --seed 2 --out other"));
            // This sets the padding of the first beat.
            workshop.run("sed -i '2s/_./_f/' other/output.hex");
            workshop.fails("python3 test_core.py fec.v --vectors other/vectors.json", 1, "has wrong bits");
        }
    }
}

#[test]
fn encoder_channel_and_decoder_make_a_link() {
    let staircase = "-DSTAIRCASE -Plink_tb.ROWS=32 -Plink_tb.COLUMNS=19 -Plink_tb.TAIL=2 \
                     -Plink_tb.FRAMES=3 -Plink_tb.SIGMA=330";
    for (design, flags) in [(QUICK, ""), (QUICK_STAIRCASE, staircase)] {
        let workshop = Workshop::new();
        workshop.fetch("link_tb.v");
        workshop
            .run(&format!("bee generate {design} --out . && bee generate {design} --core encoder --out ."));
        let line = format!("iverilog -g2005 {flags} -o link.vvp link_tb.v bee_encoder.v bee_decoder.v");
        assert!(workshop.run(&format!("{line} && vvp link.vvp")).contains("PASS"));
        let hopeless = line.replace("-o ", "-Plink_tb.MEAN=300 -Plink_tb.FRAMES=1 -o ");
        workshop.fails(&format!("{hopeless} && vvp link.vvp"), 1, "errors in");
    }
}
