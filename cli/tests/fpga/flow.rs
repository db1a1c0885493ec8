//! `bee synth`, and the netlist that its script makes.

use crate::workshop::{Workshop, checkout, number};
use serde_json::Value;
use std::fs;

pub const TINY: &str = "--code 12,2,2 --decoder ibdd --iterations 1 --tail 1";

fn check_routed(workshop: &Workshop, report: &Value, information_bits: f64, preamble: &[u8]) {
    let bitstream = fs::read(workshop.path(report["bitstream"].as_str().unwrap())).unwrap();
    assert!(bitstream.windows(preamble.len()).any(|bytes| bytes == preamble));
    let (path, period) = (&report["critical_path"], 1e3 / number(report, "fmax_mhz"));
    assert!((number(path, "logic_ns") + number(path, "routing_ns") - period).abs() < 0.5, "{path}");
    let gbps = information_bits / number(report, "clocks_per_frame") / period;
    assert!((number(report, "info_gbps") / gbps - 1.0).abs() < 1e-9);
    assert!(number(report, "luts") > 0.0 && number(report, "luts") < number(&report["total"], "luts"));
}

/// Every cell of logic and memory is pinned, and the bitstream ties each input that a block RAM leaves unused.
fn check_floorplan(workshop: &Workshop, report: &Value, folder: &str) {
    let used = |kind: &str| number(&report["utilisation"][kind], "used");
    let kinds = ["TRELLIS_COMB", "TRELLIS_FF", "TRELLIS_RAMW", "DP16KD"].map(used);
    assert!(kinds.iter().all(|&cells| cells > 0.0), "{kinds:?}");
    assert_eq!(number(&report["placement"]["floorplan"], "pinned_cells"), kinds.iter().sum::<f64>());
    assert_eq!(number(&report["placement"]["floorplan"], "pinned_brams"), used("DP16KD"));

    let placed: Value = serde_json::from_str(&workshop.read(&format!("{folder}/placed.json"))).unwrap();
    let cells = placed["modules"]["top"]["cells"].as_object().unwrap().values();
    let unused = cells.filter(|cell| cell["type"] == "DP16KD").flat_map(|ram| {
        let ports = ram["connections"].as_object().unwrap().iter();
        ports.filter(|(port, bits)| ram["port_directions"][port] == "input" && !bits[0].is_number())
    });
    let settings = workshop.read(&format!("{folder}/top.routed"));
    let beside_rams =
        settings.split("\n.tile ").filter(|tile| tile.lines().next().unwrap().ends_with(":CIB_EBR"));
    let tied: usize = beside_rams.map(|tile| tile.matches("enum: CIB.J").count()).sum();
    assert!(tied > 0 && tied == unused.count(), "{tied}");
}

#[test]
fn a_small_product_decoder_routes_on_the_ice40() {
    let workshop = Workshop::new();
    let report = workshop.json("synth --preset pc-small --target ice40-hx8k --ebn0 7");
    check_routed(&workshop, &report, 21.0 * 21.0, &[0x7e, 0xaa, 0x99, 0x7e]);
    assert_eq!(report["brams"], report["utilisation"]["ICESTORM_RAM"]["used"]);
    assert!(number(&report["at_ebn0"], "info_gbps") > number(&report, "info_gbps"));
}

#[test]
fn the_self_test_routes_on_the_ecp5_and_luts_are_counted_as_nextpnr_does() {
    let workshop = Workshop::new();
    let flags = "--self-test --board-revision 3.1.7 --router router2 --close-timing";
    let report = workshop.json(&format!("synth {TINY} {flags} --out 'a folder'"));
    check_routed(&workshop, &report, 4.0, &[0xff, 0xff, 0xbd, 0xb3]);
    assert_eq!(report["utilisation"]["EHXPLLL"]["used"], 1);
    assert_eq!(report["total"]["ffs"], report["utilisation"]["TRELLIS_FF"]["used"]);
    assert!(workshop.read("a folder/yosys.log").contains("End of script"));
    let log = workshop.read("a folder/nextpnr.log");
    assert!(log.contains("Running router2") && report["placement"]["router"] == "router2");
    assert!(log.contains("tmgfail=0"));
    check_floorplan(&workshop, &report, "a folder");
    assert_eq!(report["hold_violations"], 0);
    assert_eq!(report["utilisation"]["TRELLIS_IO"]["used"], 5);
    assert!(workshop.read("a folder/pins.lpf").contains("\"wifi_gpio0\" SITE \"F1\""));
    let netlist: Value = serde_json::from_str(&workshop.read("a folder/netlist.json")).unwrap();
    assert_eq!(netlist["modules"]["bee_top"]["ports"]["wifi_gpio0"]["bits"][0], "1");
    let packing = workshop.read("a folder/cells.log");
    let total = packing.split_once("Total LUT4s:").unwrap().1.split_once('/').unwrap().0;
    assert_eq!(report["total"]["luts"].to_string(), total.trim());
}

#[test]
fn gates_are_counted_apart_from_flip_flops_and_memories() {
    let report = Workshop::new().json(&format!("synth {TINY} --target gates"));
    assert!(["nand2", "ffs", "ram_bits"].iter().all(|key| number(&report, key) > 100.0), "{report}");
    assert!(report["fmax_mhz"].is_null());
    // The harness holds 64 + 4 inputs, and twice 16 + 5 outputs, of which some are padding.
    let harness = number(&report["total"], "ffs") - number(&report, "ffs");
    assert!((100.0..=110.0).contains(&harness), "{harness}");
}

#[test]
fn ultrascale_cells_are_counted_as_yosys_counts_them_with_a_space_in_tmpdir() {
    let workshop = Workshop::new();
    let [printed, _] = workshop
        .ends(&format!("mkdir 'a b'; TMPDIR=\"$PWD/a b\" bee synth {TINY} --target xilinx --json"), 0);
    let report = crate::workshop::report(&printed);
    assert!(report["fmax_mhz"].is_null());
    let log = workshop.read("build/xilinx/yosys.log");
    let statistics = log.rsplit_once("Printing statistics").unwrap().1;
    let count = |prefix: &str| -> f64 {
        let rows = statistics.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let rows = rows.filter(|row| row.len() == 2 && row.iter().any(|word| word.starts_with(prefix)));
        rows.flatten().filter_map(|word| word.parse::<f64>().ok()).sum()
    };
    let total = &report["total"];
    assert_eq!(number(total, "ffs"), count("FD"));
    assert_eq!(number(total, "brams"), count("RAMB18") + 2.0 * count("RAMB36"));
    let memories = 8.0 * (count("RAM32M16") + count("RAM64M8")) + count("SRL");
    assert_eq!(number(total, "luts"), count("LUT") + count("INV") + memories, "{statistics}");
    // All but the pin harness is traced to the decoder.
    for key in ["luts", "ffs"] {
        assert!((0.6..1.0).contains(&(number(&report, key) / number(total, key))), "{key}: {report}");
    }
}

#[test]
fn a_cell_of_unknown_area_is_an_error_on_every_target() {
    let workshop = Workshop::new();
    // A generic gate is known to `gates` alone, and an adder to no target.
    workshop
        .write("other.v", "module bee_top(input a, b, output x, y); assign x = a & b, y = a + b; endmodule");
    let sections =
        "read:\nread_verilog ../../other.v\nsimplemap t:$and\necp5:\nice40:\nxilinx:\ngates:\nwrite:";
    workshop.write("other.ys", format!("{sections}\nwrite_json netlist.json\n"));
    for target in ["ecp5-85f", "ice40-hx8k", "xilinx", "gates"] {
        let run = format!("bee synth {TINY} --target {target} --tools native --no-route --script other.ys");
        let printed = workshop.fails(&run, 1, "1 of $add");
        assert_eq!(printed.contains("1 of $_AND_"), target != "gates", "{printed}");
        assert!(!workshop.path(&format!("build/{target}/report.json")).exists());
    }
}

#[test]
fn kept_modules_are_counted_once_for_each_copy() {
    let workshop = Workshop::new();
    let [flat, kept] = ["", "--keep-modules"]
        .map(|flag| workshop.json(&format!("synth {TINY} --lanes 2 --engines 2 --target gates {flag}")));
    for key in ["nand2", "ffs", "ram_bits"] {
        assert!((0.9..1.2).contains(&(number(&kept, key) / number(&flat, key))), "{key}: {kept} {flat}");
    }
    let log = workshop.read("build/gates/yosys.log");
    assert!(log.contains("Extracting gate netlist of module `\\bee_core__word_decoder'"));
}

#[test]
fn the_numbered_variants_of_a_repeated_block_are_kept_too() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "bee generate --preset ofec --decoder ibdd --iterations 1 --bits-per-clock 222 --frames 1 --ebn0 6 --out .
         cp '{}' .; yosys -q -p 'read_verilog bee_decoder.v; script synth.ys keep; tee -o kept ls A:keep_hierarchy'",
        checkout("fpga/synth.ys").display()
    ));
    let kept = workshop.read("kept");
    for module in ["plain_decoder_2", "crossing_2", "link_ram_10"] {
        assert!(kept.contains(&format!("bee_decoder__{module}\n")), "{module}: {kept}");
    }
}

#[test]
fn what_cannot_work_is_refused_before_any_tool_runs() {
    let workshop = Workshop::new();
    for (flags, cause) in [
        ("--target ice40-hx8k --decoder ibdd --lanes 2", "Try fewer --lanes than 2, or --target ecp5-85f"),
        ("--preset pc-small --target ice40-hx8k --speed-grade 8", "only the ECP5"),
        ("--preset pc-small --self-test --freq 60", "runs at 25, 50, 75"),
        ("--preset pc-small --self-test --speed-grade 8", "the ULX3S has an ECP5 of speed grade 6"),
        ("--preset pc-small --self-test --target ice40-hx8k --board-revision 3.0", "only the ULX3S"),
        ("--preset pc-small --self-test --target gates", "needs an FPGA"),
        ("--preset pc-small --freq nan", "--freq must be"),
        ("--preset pc-small --script nowhere.ys", "cannot read nowhere.ys"),
    ] {
        workshop.fails(&format!("bee synth {flags}"), 2, cause);
    }
    assert!(!workshop.path("build").exists());
}

#[test]
fn a_failed_tool_is_quoted_and_leaves_no_old_bitstream() {
    let workshop = Workshop::new();
    workshop.write("bad.ys", "read:\nno_such_pass\n");
    workshop.write("top.bin", "old");
    workshop.fails(
        &format!("bee synth {TINY} --target ice40-hx8k --script bad.ys --out . --force"),
        1,
        "no_such_pass",
    );
    assert!(!workshop.path("top.bin").exists());
}

#[test]
fn the_synthesised_netlist_decodes_the_golden_vectors() {
    let workshop = Workshop::new();
    workshop.run(
        "bee generate --code 14,4,2 --llr-bits 3 --iterations 1 --tail 1 --frames 4 --name bee_top --out .",
    );
    fs::copy(checkout("fpga/synth.ys"), workshop.path("synth.ys")).unwrap();
    workshop.run(
        "mv bee_top.v top.v && yosys -q -p 'script synth.ys read; script synth.ys ice40; \
         splitnets; opt_clean -purge; write_verilog -noattr netlist.v'",
    );
    assert!(["SB_LUT4", "SB_RAM40_4K"].iter().all(|cell| workshop.read("netlist.v").contains(cell)));
    let simulate = "iverilog -g2012 -DNO_ICE40_DEFAULT_ASSIGNMENTS -s bee_top_tb -o tb.vvp bee_top_tb.v netlist.v \
                    \"$(dirname \"$(command -v yosys)\")/../share/yosys/ice40/cells_sim.v\" && vvp tb.vvp";
    assert!(workshop.run(simulate).contains("PASS: 4 frames"));
}
