//! Energies that can be worked out by hand from a library's tables.

use super::*;
use serde_json::{Value, json};
use std::path::PathBuf;

/// From Debian's package qflow-tech-osu018.
const OSU018: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// A netlist of these cells, with the clock on net 2.
fn netlist(cells: &[(&str, Value)]) -> Hierarchy {
    let cell = |(index, (kind, pins)): (usize, &(&str, Value))| {
        (index.to_string(), json!({ "type": kind, "parameters": {}, "attributes": {}, "connections": pins }))
    };
    let cells = Value::from_iter(cells.iter().enumerate().map(cell));
    let ports = json!({ "clk": { "direction": "input", "bits": [2] } });
    Hierarchy::parse(
        json!({ "modules": { "bee_top": { "ports": ports, "cells": cells } } }).to_string().as_bytes(),
    )
    .unwrap()
}

/// The energy of the mean of 8 clocks, in which `drive` sets any inputs.
fn energy(library: &Library, top: &Hierarchy, drive: impl Fn(&mut GateSimulator, usize)) -> Energy {
    let circuit = Circuit::new(top, library).unwrap();
    let mut gates = GateSimulator::new(&circuit);
    for clock in 0..12 {
        if clock == 4 {
            gates.start_counting();
        }
        gates.tick();
        drive(&mut gates, clock);
        gates.settle();
    }
    let mut total = Energy::default();
    Energy::of_each(&circuit, &gates.activity(), library.units)
        .into_iter()
        .for_each(|energy| total += energy);
    total
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected, "{found:e} against {expected:e}");
}

/// The line through two entries of a table.
fn between(x: f64, [x0, x1]: [f64; 2], [y0, y1]: [f64; 2]) -> f64 {
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}

#[test]
fn a_flip_flop_that_toggles_takes_what_the_tables_of_osu018_say() {
    let library = Library::read(&[PathBuf::from(OSU018)], &[]).unwrap();
    let flop = ("DFFPOSX1", json!({ "CLK": [2], "D": [4], "Q": [3] }));
    // The clock's edges are ideal, so they take the first entries. Figures are in pF, ns and pJ.
    let clock = 0.006865 + 0.11034 + 0.0279235 * 1.8 * 1.8;
    let still = energy(&library, &netlist(std::slice::from_ref(&flop)), |_, _| {});
    assert_close(still.clock, clock * 1e-12);
    assert_eq!((still.cells, still.pins), (0.0, 0.0));

    let toggling = energy(&library, &netlist(&[flop, ("INVX1", json!({ "A": [3], "Y": [4] }))]), |_, _| {});
    let (on_q, on_d, loads) = (0.00932456, 0.00882947, [0.005, 0.0125]);
    let mean = |load, rise, fall| (between(load, loads, rise) + between(load, loads, fall)) / 2.0;
    // Both nets have a slew below 0.06 ns, so every table is read in its first column.
    let q = mean(on_q, [0.040752, 0.041217], [0.064773, 0.063395]);
    let y = mean(on_d, [0.023555, 0.023165], [0.009213, 0.009047]);
    let d = (0.045424 + 0.08841) / 2.0;
    assert_close(toggling.clock, clock * 1e-12);
    assert_close(toggling.cells, (q + y + d) * 1e-12);
    assert_close(toggling.pins, (on_q + on_d) * 1.8 * 1.8 / 2.0 * 1e-12);
    assert_close(toggling.leakage, (0.160725 + 0.0221741) * 1e-9);
}

#[test]
fn a_gated_flip_flop_takes_clocks_only_while_it_is_enabled() {
    let library = Library::read(&[PathBuf::from(OSU018)], &[]).unwrap();
    let flop = |clock: u8, d: u8, q: u8| ("DFFPOSX1", json!({ "CLK": [clock], "D": [d], "Q": [q] }));
    let each = energy(&library, &netlist(&[flop(2, 4, 3)]), |_, _| {}).clock;
    let gate = ("bee_clock_gate", json!({ "clock": [2], "enable": [5], "gated": [6] }));
    let top = netlist(&[gate, flop(6, 4, 3), flop(6, 4, 7)]);
    // The gate itself counts as a flip-flop that is always clocked.
    assert_close(energy(&library, &top, |gates, clock| gates.set(5, clock % 4 == 0)).clock, 1.5 * each);
}

/// Two files in femtofarads, with states, two rails, and one name for two templates.
#[test]
fn slews_states_and_rails_are_weighed() {
    let file = |variable: &str, cells: &str| {
        let template = format!("(t) {{ variable_1 : {variable}; index_1 (\"1, 3\"); }}");
        format!(
            "library (l) {{ time_unit : 1ps; capacitive_load_unit (1, ff); leakage_power_unit : 1pW; nom_voltage : 0.5;
             lu_table_template {template} power_lut_template {template} {cells} }}"
        )
    };
    let input =
        |name: &str, more: &str| format!("pin ({name}) {{ direction : input; capacitance : 2; {more} }}");
    let output = |function: &str, more: &str| {
        format!("pin (Y) {{ direction : output; function : \"{function}\"; {more} }}")
    };
    let power = |keys: &str, values: &str| {
        format!("internal_power () {{ {keys} power (t) {{ values (\"{values}\"); }} }}")
    };
    let (a, slew) = (input("A", ""), "(t) { values (\"4, 6\"); }");
    let others = format!(
        "cell (BUF) {{ area : 1; {a} {} }} cell (INV) {{ area : 1; {a} {} }}
         cell (DFF) {{ area : 1; ff (S, N) {{ next_state : A; clocked_on : C; }} {a} {} {} }}",
        output(
            "A",
            &format!("timing () {{ related_pin : A; rise_transition {slew} fall_transition {slew} }}")
        ),
        output("!A", ""),
        input("C", ""),
        output("S", ""),
    );
    let and = format!(
        "cell (AND) {{ area : 1; leakage_power () {{ when : Y; value : 80; }} leakage_power () {{ value : 8; }} {} {} {} }}",
        input("A", &power("when : \"!B\";", "1, 2")),
        input("B", ""),
        output(
            "A B",
            &[
                power("related_pin : A; related_pg_pin : VDD; when : B;", "10, 20"),
                power("related_pin : A; related_pg_pin : VSS;", "1, 1"),
                power("related_pin : B;", "7, 9"),
            ]
            .concat()
        ),
    );
    let folder = tempfile::tempdir().unwrap();
    let paths = ["others.lib", "and.lib"].map(|name| folder.path().join(name));
    std::fs::write(&paths[0], file("total_output_net_capacitance", &others)).unwrap();
    std::fs::write(&paths[1], file("input_transition_time", &and)).unwrap();
    let top =
        netlist(&[("AND", json!({ "A": [5], "B": [4], "Y": [6] })), ("BUF", json!({ "A": [3], "Y": [5] }))]);

    // In four clocks A has four edges, B two and Y two. A and B are each high for half the time.
    let found = energy(&Library::read(&paths, &[]).unwrap(), &top, |gates, clock| {
        gates.set(3, clock % 2 == 1);
        gates.set(4, clock % 4 >= 2);
    });
    // The buffer's load of 2 fF gives A a slew of 5 ps, which is beyond the tables. B has none.
    let (at_a, after_a, after_b) = (0.5 * 3.0, 30.0 + 1.0, 7.0);
    assert_close(found.cells, (at_a + 0.5 * (2.0 * after_a + after_b) / 3.0) * 1e-15);
    assert_close(found.pins, (1.0 + 1.0 + 0.5) * 2.0 * 0.25 / 2.0 * 1e-15);
    assert_close(found.leakage, (0.25 * 80.0 + 0.75 * 8.0) * 1e-12);
}

fn library_of(texts: &[String], dont_use: &[String]) -> Result<Library> {
    let folder = tempfile::tempdir().unwrap();
    let paths = Vec::from_iter((0..texts.len()).map(|index| folder.path().join(index.to_string())));
    paths.iter().zip(texts).for_each(|(path, text)| std::fs::write(path, text).unwrap());
    Library::read(&paths, dont_use)
}

#[test]
fn a_cell_costs_the_same_in_any_units() {
    // The units of time, capacitance and leakage, and the figures in them.
    let inverter = |units: [&str; 3], [slews, capacitance, energies, leakage]: [&str; 4]| {
        format!(
            "library (l) {{ time_unit : {}; capacitive_load_unit (1, {}); leakage_power_unit : {}; nom_voltage : 1.8;
             power_lut_template (t) {{ variable_1 : input_transition_time; index_1 (\"{slews}\"); }}
             cell (OWN) {{ area : 1; cell_leakage_power : {leakage};
             pin (A) {{ direction : input; capacitance : {capacitance}; internal_power () {{ power (t) {{ values (\"{energies}\"); }} }} }}
             pin (Y) {{ direction : output; function : \"!A\"; }} }} }}",
            units[0], units[1], units[2]
        )
    };
    let top = netlist(&[("BUFX2", json!({ "A": [3], "Y": [4] })), ("OWN", json!({ "A": [4], "Y": [5] }))]);
    let [same, other] = [
        inverter(["1ns", "pf", "1nW"], ["0.001, 1", "0.02", "1, 9", "3"]),
        inverter(["1ps", "ff", "1pW"], ["1, 1000", "20", "1000, 9000", "3000"]),
    ]
    .map(|file| {
        let library = library_of(&[std::fs::read_to_string(OSU018).unwrap(), file], &[]).unwrap();
        energy(&library, &top, |gates, clock| gates.set(3, clock % 2 == 1))
    });
    assert!(same.cells > 1.2e-12 && same.leakage > 3e-9, "{same:?}");
    assert_close(other.cells, same.cells);
    assert_close(other.pins, same.pins);
    assert_close(other.leakage, same.leakage);
}

#[test]
fn a_ram_takes_the_least_area_of_macros_and_their_energy_for_each_access() {
    let cells = std::fs::read_to_string(OSU018).unwrap();
    let macros = include_str!("../../../testbenches/sram.lib");
    let library = library_of(&[macros.into(), cells], &[]).unwrap();
    assert_close(library.units.leakage, 1e-9);
    for (shape, name, columns, count) in [((20, 100), "ram_64x8", 3, 6), ((20, 200), "ram_256x8", 3, 3)] {
        let tiling = sram::Tiling::best(&library.srams, shape).unwrap();
        assert_eq!((tiling.sram.name.as_str(), tiling.columns, tiling.count), (name, columns, count));
    }
    // One tells reads from writes by a pin that is active low, on two rails, and one by two pins.
    for (sram, [read, write]) in library.srams.iter().zip([[5e-12, 7e-12], [11e-12, 13e-12]]) {
        assert_close(sram.read_energy, read);
        assert_close(sram.write_energy, write);
    }
    assert_close(library.srams[0].access, 0.9e-9);
    assert_close(library.srams[0].setup, 0.2e-9);
    assert_close(library.srams[0].leakage, 4e-9);
}

#[test]
fn forbidden_cells_and_clock_buffers_are_not_offered() {
    let cells = [std::fs::read_to_string(OSU018).unwrap()];
    let library = library_of(&cells, &["?AND3*".into()]).unwrap();
    assert!(library.cell("NAND2X1").is_some());
    assert!(["NAND3X1", "CLKBUF1"].iter().all(|name| library.cell(name).is_none()));
    assert!(library_of(&cells, &["nand3*".into()]).is_err());
}

#[test]
fn a_path_within_a_kept_module_is_timed_once_unless_something_outside_loads_it() {
    let library = Library::read(&[PathBuf::from(OSU018)], &[]).unwrap();
    let cell = |kind: &str, pins: Value| json!({ "type": kind, "parameters": {}, "attributes": {}, "connections": pins });
    let port = |direction: &str, net: u8| json!({ "direction": direction, "bits": [net] });
    let flop = |d: u8, q: u8| cell("DFFPOSX1", json!({ "CLK": [2], "D": [d], "Q": [q] }));
    let inverter = |a: u8, y: u8| cell("INVX1", json!({ "A": [a], "Y": [y] }));
    let stage = json!({
        "ports": { "clk": port("input", 2), "d": port("input", 3), "tap": port("output", 7), "q": port("output", 10) },
        "cells": {
            "entry": inverter(3, 4), "first": flop(4, 5), "a": inverter(5, 6), "b": inverter(6, 7),
            "c": inverter(7, 8), "e": inverter(8, 9), "last": flop(9, 10),
        },
    });
    let copy = |d: u8, tap: u8, q: u8| cell("stage", json!({ "clk": [2], "d": [d], "tap": [tap], "q": [q] }));
    let top = json!({
        "ports": { "clk": port("input", 2), "d": port("input", 3), "q": port("output", 6) },
        "cells": { "s0": copy(3, 7, 4), "s1": copy(4, 8, 5), "s2": copy(5, 9, 6), "load": inverter(9, 10) },
    });
    let text = json!({ "modules": { "bee_top": top, "stage": stage } }).to_string();
    let hierarchy = Hierarchy::parse(text.as_bytes()).unwrap();
    let circuit = Circuit::new(&hierarchy, &library).unwrap();
    let instances = circuit.instances.iter().zip(distinct::paths(&circuit).0);
    let mut untimed = Vec::from_iter(instances.filter(|&(_, is_timed)| !is_timed).map(|(instance, _)| {
        format!("{}{}", circuit.scopes[instance.place.scope].path, instance.place.name)
    }));
    untimed.sort();
    assert_eq!(untimed, ["s1.a", "s1.b", "s1.c", "s1.e"]);
}
