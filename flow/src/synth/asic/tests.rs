//! Energies that can be worked out by hand from a library's tables.

use super::*;
use serde_json::{Value, json};
use std::path::PathBuf;

/// From Debian's package qflow-tech-osu018.
const OSU018: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// A netlist of these cells, with the clock on net 2.
fn netlist(cells: &[(&str, Value)]) -> Module {
    let cell = |(index, (kind, pins)): (usize, &(&str, Value))| {
        (index.to_string(), json!({ "type": kind, "parameters": {}, "attributes": {}, "connections": pins }))
    };
    let cells = Value::from_iter(cells.iter().enumerate().map(cell));
    let ports = json!({ "clk": { "direction": "input", "bits": [2] } });
    Module::parse(
        json!({ "modules": { "bee_top": { "ports": ports, "cells": cells } } }).to_string().as_bytes(),
    )
    .unwrap()
}

/// The energy of the mean of 8 clocks, in which `drive` sets any inputs.
fn energy(library: &Library, top: &Module, drive: impl Fn(&mut GateSimulator, usize)) -> Energy {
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
    let library = Library::read(&[PathBuf::from(OSU018)]).unwrap();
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
    let library = Library::read(&[PathBuf::from(OSU018)]).unwrap();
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
    let found = energy(&Library::read(&paths).unwrap(), &top, |gates, clock| {
        gates.set(3, clock % 2 == 1);
        gates.set(4, clock % 4 >= 2);
    });
    // The buffer's load of 2 fF gives A a slew of 5 ps, which is beyond the tables. B has none.
    let (at_a, after_a, after_b) = (0.5 * 3.0, 30.0 + 1.0, 7.0);
    assert_close(found.cells, (at_a + 0.5 * (2.0 * after_a + after_b) / 3.0) * 1e-15);
    assert_close(found.pins, (1.0 + 1.0 + 0.5) * 2.0 * 0.25 / 2.0 * 1e-15);
    assert_close(found.leakage, (0.25 * 80.0 + 0.75 * 8.0) * 1e-12);
}
