//! What a reviewer asks of a core's folder: its options, constraints, assertions, licence and datasheet.

use crate::workshop::*;

const ICARUS: &str = "iverilog -g2005 -o tb.vvp fec_tb.v fec.v && vvp tb.vvp";
/// The least oFEC decoder that Icarus has to run.
const TINY_OFEC: &str = "--preset ofec-lite --decoder ibdd --iterations 1 --tail 0";

fn generated(flags: &str) -> Workshop {
    let workshop = Workshop::new();
    workshop.run(&format!("bee generate {flags} --name fec --out ."));
    workshop
}

/// The figures in a line of text.
fn figures(line: &str) -> Vec<f64> {
    line.split([' ', ',', ':']).filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn the_testbench_counts_the_frames_that_are_mended() {
    let workshop = generated(QUICK);
    let text = workshop.run(&format!("{ICARUS} +frames"));
    let frames = Vec::from_iter(text.lines().filter(|line| line.starts_with("frame ")).map(figures));
    let mended = Vec::from_iter(frames.iter().filter(|frame| frame[1] > 0.0 && frame[2] == 0.0));
    assert!(!mended.is_empty() && frames.iter().any(|frame| frame[2] > 0.0 && frame[3] == 1.0), "{text}");
    let summary = figures(text.lines().find(|line| line.contains("were mended")).unwrap());
    assert_eq!(summary[..2], [mended.len() as f64, mended.iter().map(|frame| frame[1]).sum()]);

    // The first frame leaves as it was sent, so its errors are the bits that decoding changes.
    workshop.run("head -n 33 fec_input.hex > first.hex");
    let decoded = workshop.json("decode --config fec.json --input first.hex --output bits.txt");
    assert_eq!([number(&decoded, "corrected_bits"), 0.0], frames[0][1..3]);
}

#[test]
fn the_vectors_of_ofec_fill_the_core_and_are_mended_beyond_its_weak_ends() {
    let workshop = generated("--preset ofec-lite");
    let datasheet = workshop.read("fec.md");
    let line = |start: &str| datasheet.lines().find(|line| line.contains(start)).expect(start);
    let held = figures(line("The core holds"))[0] as usize;
    let errors = workshop.read("fec_errors.hex");
    let frames = Vec::from_iter(errors.lines().skip(1).map(|line| line.split_once('_').unwrap()));
    // 0x1c errors are an input BER of 7e-3.
    let mended = frames.iter().filter(|(before, after)| *before > "0000001c" && *after == "00000000").count();
    assert!(frames.len() > held + 20 && mended > held / 2, "{held} held\n{errors}");

    assert!(line("It gives a BER of 1e-5").contains("an input BER of 2.05e-2"));
    assert!(line("times the true size").contains("cost 0."));
    assert!(line("Near the threshold, the").contains("first 50 and the last 30 frames"));
    let rams = figures(&line("| all |").replace('|', " "));
    let counted = workshop.run(
        "yosys -q -p 'read_verilog fec.v; blackbox fec__ram; hierarchy -top fec; proc; flatten; \
         tee -o count select -count t:*fec__ram*'; cat count",
    );
    assert_eq!(rams[0], figures(&counted)[0]);
    assert!(generated(QUICK).read("fec.md").contains("has not been measured"));
}

#[test]
fn a_core_without_trace_ports_keeps_its_vectors() {
    let [traced, bare] = ["", "--no-trace"].map(|flag| generated(&format!("{QUICK} --frames 2 {flag}")));
    assert!(traced.read("fec.veo").contains("trace_valid") && !bare.read("fec.veo").contains("trace_"));
    assert!(bare.read("fec.v").len() < traced.read("fec.v").len());
    assert_eq!(bare.read("fec_output.hex"), traced.read("fec_output.hex"));
    let report = bare.json("verify --config fec.json --verilog fec.v --simulator icarus --frames 2");
    assert!(report["mismatches"] == 0 && report["messages"] == 0, "{report}");
    bare.refuses("bee generate --core encoder --no-trace --out tx", "only a decoder");
}

#[test]
fn information_alone_leaves_in_the_beats_that_the_encoder_takes() {
    for (design, simulator) in [
        ("--code 27,17,2 --decoder ibdd --iterations 1 --lanes 4".into(), "icarus"),
        (format!("{QUICK} --engines 2"), "rust"),
        (format!("{QUICK_STAIRCASE} --lanes 2"), "rust"),
        (format!("{TINY_OFEC} --engines 2"), "rust"),
    ] {
        let workshop = generated(&format!("{design} --information-only --frames 2 --ebn0 20"));
        let verify = format!("verify --config fec.json --simulator {simulator} --frames 12");
        let report = workshop.json(&verify);
        assert!(report["mismatches"] == 0 && number(&report, "undecodable") > 0.0, "{design}: {report}");

        // Encoded again, its output is the frames whose LLRs it was given.
        workshop.run(
            "sed 's/^3_/1_/' fec_output.hex > information.hex; bee encode --config fec.json -i information.hex -o again.txt
             bee decode --config fec.json --codeword -i fec_input.hex -o sent.txt; cmp again.txt sent.txt",
        );
    }
}

#[test]
fn the_bound_assertions_pass_and_catch_a_fault_on_either_stream() {
    // A spoilt core is steered from the command line, so that one build serves.
    let workshop = generated("--core encoder --code 27,17,2 --lanes 2");
    let fault = "($test$plusargs(\"fickle\") && m_axis_tvalid && !m_axis_tready) ^";
    workshop.write("fec.v", spoilt(&workshop.read("fec.v"), "m_axis_tlast", fault));
    workshop.run(
        "verilator --binary --assert -Wno-fatal -j 0 --prefix Vtb -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' \
         fec_tb.v fec.v fec_assertions.sv",
    );
    assert!(workshop.run("obj_dir/Vtb").contains("PASS"));
    workshop.fails("ulimit -c 0; obj_dir/Vtb +fickle || exit 1", 1, "output_rules");
    workshop.run("sed -i '3s/^0_/1_/' fec_input.hex");
    workshop.fails("ulimit -c 0; obj_dir/Vtb || exit 1", 1, "input_rules.frame_is_whole");
}

#[test]
fn slang_takes_the_core_its_testbench_and_its_assertions() {
    let slang = "python3 -c 'import sys; from pyslang.driver import Driver
driver = Driver(); driver.addStandardArgs(); driver.parseCommandLine(\"slang fec_tb.v fec.v fec_assertions.sv\")
sys.exit(0 if driver.processOptions() and driver.parseAllSources() and driver.runFullCompilation() else 1)'";
    for design in [QUICK, &format!("{TINY_OFEC} --engines 2"), "--core encoder --code 27,17,2"] {
        let workshop = generated(&format!("{design} --frames 1 --ebn0 9"));
        workshop.run(slang);
        workshop.run("sed -i 's/__slang__/OTHER/' fec_tb.v");
        workshop.fails(slang, 1, "$fopen");
    }
}

#[test]
fn the_cocotb_bench_checks_each_of_several_streams() {
    let workshop = generated(&format!("{TINY_OFEC} --engines 2 --frames 2 --ebn0 9"));
    workshop.fetch("cocotb/test_core.py");
    assert!(workshop.run("python3 test_core.py fec.v").contains("PASS=1"));
    workshop.write("fec.v", spoilt(&workshop.read("fec.v"), "m_axis_tdata", "256'd8 << 128 ^"));
    workshop.fails("python3 test_core.py fec.v", 1, "has wrong bits");
}

#[test]
fn every_file_names_its_licence() {
    let workshop = generated(&format!("{QUICK} --frames 1"));
    assert_eq!(workshop.run("grep -L 'SPDX-License-Identifier: MIT' * || true"), "fec.checksums\n");
}
