//! `bee synth --target asic`, on the cell library of Debian's package qflow-tech-osu018.

use crate::flow::TINY;
use crate::workshop::{Workshop, number};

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
    let clocks_a_bit = 1.0 / number(&free["at_ebn0"], "info_bits_per_clock");
    let share = number(&free["energy"], "clock_pj") / (0.208 * ffs * clocks_a_bit);
    assert!((0.7..1.01).contains(&share), "{share}");
    let [before, after] = [&free, &held].map(|report| number(&report["energy"], "pj_per_info_bit"));
    assert!(after < 0.95 * before, "{after} against {before}");
    let [before, after] = [&free, &held].map(|report| number(&report["memory"], "bits_read_per_info_bit"));
    assert!(after > 0.0 && after < before, "{after} against {before}");
    assert_eq!(free["memory"]["bits_held"], free["ram_bits"]);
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
