use super::*;
use crate::synth::Router;
use std::collections::{BTreeMap, BTreeSet};

const DIE: Die =
    Die { tiles: [40, 24], cells_a_tile: 8.0, ram: "RAM", ram_rows: &[6, 18], ram_groups: &[4, 22] };

fn cell(kind: &str, inputs: &[usize], outputs: &[usize]) -> Value {
    json!({
        "type": kind, "parameters": {}, "attributes": {},
        "port_directions": {"I": "input", "O": "output"}, "connections": {"I": inputs, "O": outputs},
    })
}

fn plan(cells: &BTreeMap<String, Value>) -> (Vec<u8>, Option<Floorplan>) {
    let netlist = serde_json::to_vec(&json!({"modules": {TOP: {"cells": cells}}})).unwrap();
    let size = |kind: &str| [f32::from(kind == "LUT"), 0.0];
    let plan = DIE.plan(&Module::parse(&netlist).unwrap(), size, 1);
    (netlist, plan)
}

/// Eight pairs of RAMs that fill every site. In each pair, one RAM feeds the other through 32 LUTs.
fn pairs() -> BTreeMap<String, Value> {
    let mut cells = BTreeMap::new();
    for pair in 0..8 {
        let [sent, heard] = [0, 32].map(|first| Vec::from_iter((0..32).map(|bit| 64 * pair + first + bit)));
        cells.insert(format!("from{pair}"), cell("RAM", &[], &sent));
        cells.insert(format!("to{pair}"), cell("RAM", &heard, &[]));
        cells.extend(
            (0..32).map(|bit| (format!("lut{pair}.{bit}"), cell("LUT", &[sent[bit]], &[heard[bit]]))),
        );
    }
    cells
}

#[test]
fn rams_that_share_wires_get_sites_of_their_own_near_each_other() {
    let (netlist, plan) = plan(&pairs());
    let plan = plan.unwrap();
    assert!(plan.blocked.is_empty() && Router::after(Some(&plan.summary())) == Router::Router1);
    let pinned: Value = serde_json::from_slice(&plan.apply(&netlist).unwrap()).unwrap();
    let site = |ram: String| {
        let name = &pinned["modules"][TOP]["cells"][ram]["attributes"]["BEL"];
        DIE.sites().into_iter().find(|(_, site)| name == site).unwrap().0.map(|tiles| tiles as i32)
    };
    let ends = Vec::from_iter((0..8).map(|pair| [site(format!("from{pair}")), site(format!("to{pair}"))]));
    assert_eq!(BTreeSet::from_iter(ends.as_flattened()).len(), 16);
    // Neighbours lie 2 tiles apart, and two sites at random 17.
    let apart: i32 = ends.iter().map(|[a, b]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs()).sum();
    assert!(apart <= 8 * 5, "{ends:?}");
}

#[test]
fn a_tangle_of_wires_gets_empty_luts_on_sites_of_their_own() {
    let mut cells = pairs();
    for lut in 0..2500usize {
        let inputs =
            [3, 17, 101, 577, 1009, 1597].map(|factor| 1000 + (lut * factor + lut * lut / factor) % 2500);
        cells.insert(format!("tangle{lut}"), cell("LUT", &inputs, &[1000 + lut]));
    }
    let (netlist, plan) = plan(&cells);
    let plan = plan.unwrap();
    let blocked = plan.summary().blocked_luts;
    assert!(blocked > 200 && BTreeSet::from_iter(&plan.blocked).len() == blocked, "{blocked}");
    assert!(Router::after(Some(&plan.summary())) == Router::Router2);
    assert!(!plan.blocked.iter().any(|site| site.contains("/Y6/") || site.contains("/Y18/")));
    assert_eq!(Module::parse(&plan.apply(&netlist).unwrap()).unwrap().cells.len(), cells.len() + blocked);
}

#[test]
fn a_netlist_without_rams_gets_no_floorplan() {
    assert!(plan(&BTreeMap::from([("lut".into(), cell("LUT", &[1], &[2]))])).1.is_none());
}
