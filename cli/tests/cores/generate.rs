//! The folder that `bee generate` writes.

use crate::workshop::*;

#[test]
fn the_sample_is_current() {
    let workshop = Workshop::new();
    workshop.run(&format!("cp -R '{}' sample", checkout("rtl_out/sample").display()));
    workshop.run("bee generate --preset pc-small --out fresh");
    workshop.run("diff -rq sample fresh || { echo 'make sample rewrites rtl_out/sample'; exit 1; }");
}

#[test]
fn the_header_and_the_design_file_each_make_the_same_bytes_again() {
    for design in
        ["--preset scc-small --decoder graded --lanes 2", "--code 27,17,2 --decoder ibdd --llr-bits 3"]
    {
        let workshop = Workshop::new();
        workshop.run(&format!("bee generate {design} --name fec --out first"));
        workshop.run("bee generate --config first/fec.json --name fec --out second && diff -r first second");

        let verilog = workshop.read("first/fec.v");
        let lines = verilog.lines().map(|line| line.trim_start_matches("//"));
        let command =
            lines.skip_while(|line| !line.contains("bee generate")).take_while(|line| !line.is_empty());
        let command = Vec::from_iter(command).join("\n");
        workshop.run(&format!(
            "mkdir third && cp first/fec.json third && cd third && {command} && diff -r . ../first"
        ));
    }
}

#[test]
fn cores_with_different_names_share_a_design() {
    let workshop = Workshop::new();
    let mut top = String::from("module top (input wire clk, input wire rst);\n");
    for (name, design) in [("a", QUICK), ("a_b", "--code 27,17,2"), ("c", QUICK_STAIRCASE)] {
        workshop.run(&format!("bee generate {design} --name {name} --out ."));
        top += &format!("if (1) begin : with_{name}\n`include \"{name}.veo\"\nend\n");
    }
    workshop.write("top.v", &(top + "endmodule\n"));
    workshop.run("iverilog -g2005 -s top -o top.vvp top.v -f a.f -f a_b.f -f c.f");
}

#[test]
fn an_encoder_and_a_decoder_share_a_module_and_the_plain_names_stay() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "bee generate {QUICK} --name rx --out . && bee generate {QUICK} --core encoder --name tx --out ."
    ));
    let module = |name: &str, files: &[&str], valid: &str, ready: &str| {
        let includes = String::from_iter(files.iter().map(|file| format!("`include \"{file}.veo\"\n")));
        format!(
            "module {name} (input wire clk, input wire rst);\n{includes}assign {valid} = {ready};\nendmodule\n"
        )
    };
    let modules = [
        module("link", &["tx_prefixed", "rx_prefixed"], "rx_s_axis_tvalid", "tx_m_axis_tvalid"),
        module("sender", &["tx"], "s_axis_tvalid", "s_axis_tready"),
        module("receiver", &["rx"], "s_axis_tvalid", "s_axis_tready"),
    ];
    workshop.write("top.v", format!("`default_nettype none\n{}", modules.concat()));
    assert_eq!(workshop.run("iverilog -g2005 -o top.vvp top.v tx.v rx.v"), "");
}

#[test]
fn the_header_and_the_datasheet_state_the_polynomials() {
    let workshop = Workshop::new();
    workshop.run("bee generate --core encoder --decoder ibdd --code 256,239,2 --name fec --out . --frames 1");
    for file in ["fec.v", "fec.md"] {
        let text = workshop.read(file);
        assert!(text.contains("alpha is a root of x^8 + x^4 + x^3 + x^2 + 1 (0x11d)"), "{file}");
        assert!(
            text.contains("x^16 + x^14 + x^13 + x^11 + x^10 + x^9 + x^8 + x^6 + x^5 + x + 1 (0x16f63)"),
            "{file}"
        );
    }
    workshop.run(
        "bee generate --core encoder --decoder ibdd --code 27,17,2 --polynomial 0x29 --name fec --out .",
    );
    let datasheet = workshop.read("fec.md");
    for fact in ["x^5 + x^3 + 1 (0x29)", "(0x4b7)", "from 31 bits by its 4 highest", "--polynomial 0x29"] {
        assert!(datasheet.contains(fact), "{fact}");
    }
}

#[test]
fn the_datasheet_says_when_tdata_is_too_wide_for_an_interconnect() {
    let workshop = Workshop::new();
    for (lanes, is_too_wide) in [(4, false), (8, true)] {
        workshop.run(&format!(
            "bee generate --code 128,113,2 --decoder ibdd --iterations 1 --tail 0 --llr-bits 8 --lanes {lanes} --frames 1 --ebn0 9 --out ."
        ));
        let datasheet = workshop.read("bee_decoder.md");
        assert_eq!(
            datasheet.contains("`s_axis_tdata` has 8192 bits, which is more than the 4,096"),
            is_too_wide
        );
        assert_eq!(datasheet.matches("4,096").count(), usize::from(is_too_wide));
    }
}

#[test]
fn the_datasheet_gives_the_speed_that_the_simulator_measures() {
    for design in [
        "--code 128,113,2 --early-stop false --iterations 4",
        "--preset pc-small",
        "--preset pc-small --decoder ibdd --lanes 8",
        "--preset pc-small --engines 3 --iterations 2 --decoder graded",
        "--code 64,51,2 --iterations 1 --tail 0",
        "--preset scc-small",
        "--preset scc-small --lanes 4 --window 4 --decoder graded --iterations 2",
        "--preset pc-small --core encoder",
        "--preset scc-small --core encoder --lanes 4",
    ] {
        let workshop = Workshop::new();
        workshop.run(&format!("bee generate {design} --name fec --out . --frames 1 --ebn0 5"));
        let datasheet = workshop.read("fec.md");
        let measure = datasheet.split('`').find_map(|text| text.strip_prefix("bee sim")).unwrap();
        let measured = workshop.json(&format!("sim {measure}"));
        for (row, key) in [("| latency", "latency"), ("back to back", "clocks_per_frame")] {
            let row = datasheet.lines().find(|line| line.contains(row)).unwrap();
            let stated: f64 = row.split(' ').find_map(|word| word.parse().ok()).unwrap();
            assert!(
                (stated / number(&measured, key) - 1.0).abs() <= 0.02,
                "{design}: {row} against {measured}"
            );
        }
    }
}

#[test]
fn an_impossible_core_is_refused_and_nothing_is_written() {
    let workshop = Workshop::new();
    for (flags, cause) in [
        ("--name 2fast", "bee_2fast"),
        ("--name ../up", "no Verilog identifier"),
        ("--name module", "reserved word"),
        ("--float", "fixed point"),
        ("--decoder anchor", "software baseline"),
        ("--ebn0 nan", "--ebn0"),
        ("--frames 0", "--frames"),
    ] {
        workshop.fails(&format!("bee generate {QUICK} --out rtl {flags}"), 2, cause);
        assert!(!workshop.path("rtl").exists());
    }
    workshop.run("mkdir -p rtl/bee_decoder.md && echo kept > rtl/bee_decoder.v");
    workshop.fails(&format!("bee generate {QUICK} --out rtl"), 2, "bee_decoder.md");
    assert_eq!(workshop.run("cat rtl/bee_decoder.v && ls -A rtl"), "kept\nbee_decoder.md\nbee_decoder.v\n");
}
