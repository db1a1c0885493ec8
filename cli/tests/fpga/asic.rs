//! `bee synth --target asic`, on the cell library of Debian's package qflow-tech-osu018.

use crate::flow::TINY;
use crate::workshop::{Workshop, checkout, number};

const OSU018: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

#[test]
fn a_core_is_mapped_timed_and_weighed_and_takes_less_with_held_stages() {
    let workshop = Workshop::new();
    workshop.run(&format!("cp {OSU018} 'my $cells; [a].lib'"));
    let line = format!("synth {TINY} --target asic --liberty 'my $cells; [a].lib' --ebn0 12");
    let [free, held] =
        ["--out free", "--hold-idle --freq 100"].map(|flags| workshop.json(&format!("{line} {flags}")));

    // Yosys and the library agree on the area: a flip-flop has 96 square microns, and no gate has less than 16.
    let (cells, ffs) = (free["cells"].as_object().unwrap(), number(&free, "ffs"));
    let gates = cells.iter().filter(|(kind, _)| !kind.starts_with(['$', 'b']) && !kind.starts_with("DFF"));
    let gates: f64 = gates.map(|(_, count)| count.as_f64().unwrap()).sum();
    assert!((16.0..60.0).contains(&((number(&free, "area_um2") - 96.0 * ffs) / gates)), "{free}");

    // Timed again at the clock that it reports, the netlist has no slack.
    let log = workshop.run("cd free && sta -no_splash -no_init -exit timing.tcl");
    let slack: f64 =
        log.lines().find_map(|line| line.split_once("slack (MET)")?.0.trim().parse().ok()).expect(&log);
    assert!(slack < 0.001 && (100.0..2000.0).contains(&number(&free, "fmax_mhz")), "{log}");
    assert!(workshop.read("build/asic/top.sdc").contains("create_clock -name clk -period 10.0000"));

    // A flip-flop's clock pin takes 0.208 pJ a clock, by the library's tables, and few of these are gated.
    // Every clock counts, also one that early stop leaves idle.
    let clocks_a_bit = 1.0 / number(&free, "info_bits_per_clock");
    let share = number(&free["energy"], "clock_pj") / (0.208 * ffs * clocks_a_bit);
    assert!((0.7..1.01).contains(&share), "{share}");
    let [before, after] = [&free, &held].map(|report| number(&report["energy"], "pj_per_info_bit"));
    assert!(after < 0.95 * before, "{after} against {before}");
    let [before, after] = [&free, &held].map(|report| number(&report["memory"], "bits_read_per_info_bit"));
    assert!(after > 0.0 && after < before, "{after} against {before}");
    assert_eq!(free["memory"]["bits_held"], free["ram_bits"]);
    assert!(free["logic_only"] == true && free["energy"]["memories_pj"].is_null());

    // OpenSTA takes the netlist, with its memories as black boxes, under either of a core's constraints.
    workshop.run(&format!("bee generate {TINY} --no-trace --frames 1 --out free"));
    for ending in ["sdc", "xdc"] {
        let script =
            "read_liberty cells.lib\nread_verilog netlist.v\nlink_design bee_top\nread_sdc bee_decoder.";
        workshop.write("free/own.tcl", format!("{script}{ending}\nreport_checks -to [all_outputs]\nexit\n"));
        let log = workshop.run("cd free && sta -no_splash -no_init -exit own.tcl");
        assert!(
            log.contains("bee_ram_64x16") && log.contains("-3.00") && log.contains("slack (MET)"),
            "{log}"
        );
        assert!(
            !log.contains("Error") && !log.contains("does not match") && !log.contains("port '"),
            "{log}"
        );
    }
}

#[test]
fn memories_are_macros_or_flip_flops_and_kept_modules_are_joined_up() {
    let workshop = Workshop::new();
    let macros = checkout("testbenches/sram.lib");
    let line = format!("synth {TINY} --engines 2 --target asic --liberty '{}' {OSU018}", macros.display());
    let report = workshop.json(&format!("{line} --ebn0 12 --keep-modules --dont-use 'NAND3*,AOI*'"));
    let cells = report["cells"].as_object().unwrap();
    assert!(cells.keys().all(|kind| !["NAND3", "AOI", "CLKBUF"].iter().any(|start| kind.starts_with(start))));

    // No RAM is deeper than the smaller macro, whose area is 40,000, and whose accesses of 8 bits take 5 and 7 pJ.
    let (memory, energy) = (&report["memory"], &report["energy"]);
    assert_eq!(number(memory, "area_um2"), 4e4 * number(&memory["macros"], "ram_64x8"));
    assert!(number(&report, "area_um2") > number(memory, "area_um2") + 96.0 * number(&report, "ffs"));
    let least = (5.0 * number(memory, "bits_read_per_info_bit")
        + 7.0 * number(memory, "bits_written_per_info_bit"))
        / 8.0;
    assert!((least..8.0 * least).contains(&number(energy, "memories_pj")), "{least}: {report}");
    let parts =
        ["memories_pj", "clock_pj", "cells_pj", "pins_pj", "leakage_pj"].map(|part| number(energy, part));
    assert!((parts.iter().sum::<f64>() / number(energy, "pj_per_info_bit") - 1.0).abs() < 1e-9);
    assert!(workshop.read("build/asic/timing.tcl").contains("set_input_delay -clock clk 0.9000"));
    // All but the deepest RAM of each engine are smaller in flip-flops.
    assert_eq!(memory["bits_held"], 2 * 64 * 16);
}

#[test]
fn a_library_that_will_not_do_is_refused_before_any_tool_runs() {
    let workshop = Workshop::new();
    workshop.run(&format!("head -n 300 {OSU018} > cut.lib; gzip -c {OSU018} > zipped.lib"));
    workshop.write("empty.lib", "library (l) { capacitive_load_unit (1, pf); nom_voltage : 1; }");
    for (flags, cause) in [
        ("--target asic".into(), "needs a cell library"),
        (format!("--liberty {OSU018}"), "only --target asic"),
        ("--target asic --liberty nowhere.lib".into(), "cannot use nowhere.lib"),
        ("--target asic --liberty cut.lib".into(), "line 301"),
        ("--target asic --liberty zipped.lib".into(), "gunzip"),
        ("--target asic --liberty empty.lib".into(), "has no flip-flop"),
        (format!("--target asic --liberty {OSU018} {OSU018}"), "is there twice"),
    ] {
        workshop.fails(&format!("bee synth {TINY} {flags}"), 2, cause);
    }
    let bee = env!("CARGO_BIN_EXE_bee");
    workshop.fails(&format!("PATH=. '{bee}' synth {TINY} --target asic --liberty {OSU018}"), 1, "opensta");
    assert!(!workshop.path("build").exists());
}
