use super::*;
use serde_json::{Map as Object, Value, json};
use std::collections::{BTreeMap, BTreeSet};

const DIE: Die = Die { tiles: [40, 24], bare_rows: &[6, 12, 18], ram_rows: &[6, 18], ram_groups: &[4, 22] };

/// A packed netlist.
#[derive(Default)]
struct Netlist(Object<String, Value>);

/// A column, a row, and a site in that tile.
type Site = (usize, usize, String);

impl Netlist {
    /// Its `kind` is a type, and perhaps a mode.
    fn add(
        &mut self,
        name: impl Into<String>,
        kind: &str,
        inputs: &[(&str, usize)],
        outputs: &[(&str, usize)],
    ) {
        let (kind, mode) = kind.split_once(' ').unwrap_or((kind, "LOGIC"));
        let mut cell = json!({"type": kind, "parameters": {"MODE": mode}, "attributes": {}, "port_directions": {}, "connections": {}});
        for (ports, direction) in [(inputs, "input"), (outputs, "output")] {
            for &(port, net) in ports {
                cell["port_directions"][port] = json!(direction);
                cell["connections"][port] = json!([net]);
            }
        }
        self.0.insert(name.into(), cell);
    }

    fn set(&mut self, name: &str, parameter: &str, value: &str) {
        self.0[name]["parameters"][parameter] = json!(value);
    }

    /// A block RAM with 32 inputs and 32 outputs, on the nets from these on.
    fn add_ram(&mut self, name: String, input: usize, output: usize) {
        let names = ["DI", "DO"].map(|side| Vec::from_iter((0..32).map(|bit| format!("{side}A{bit}"))));
        let ports =
            |side: usize, first: usize| Vec::from_iter(names[side].iter().map(String::as_str).zip(first..));
        self.add(name, "DP16KD", &ports(0, input), &ports(1, output));
    }

    fn json(&self) -> Vec<u8> {
        let settings = json!({"router": "router1", "target_freq": "12000000", "synth": "1"});
        serde_json::to_vec(&json!({"modules": {"top": {"settings": settings, "cells": self.0}}})).unwrap()
    }

    fn graph(&self) -> (Vec<(String, packed::Cell)>, Graph) {
        let cells = packed::parse(&self.json()).unwrap();
        let graph = Graph::of(&cells).unwrap();
        (cells, graph)
    }

    fn sites(&self, seed: u32) -> BTreeMap<String, Site> {
        let plan = DIE.plan(&self.json(), seed, &()).unwrap().unwrap();
        let pinned: Value = serde_json::from_slice(&plan.netlist).unwrap();
        assert_eq!(pinned["modules"]["top"]["settings"], json!({"synth": "1"}));
        let site = |cell: &Value| {
            let parts = Vec::from_iter(cell["attributes"]["BEL"].as_str()?.split('/'));
            Some((parts[0][1..].parse().unwrap(), parts[1][1..].parse().unwrap(), parts[2].into()))
        };
        let cells = pinned["modules"]["top"]["cells"].as_object().unwrap().iter();
        let sites = BTreeMap::from_iter(cells.filter_map(|(name, cell)| Some((name.clone(), site(cell)?))));
        assert_eq!(BTreeSet::from_iter(sites.values()).len(), plan.summary.pinned_cells);
        sites
    }
}

fn apart(a: &Site, b: &Site) -> usize {
    a.0.abs_diff(b.0) + a.1.abs_diff(b.1)
}

/// Logic that all wants to be in one place: LUTs and flip-flops with three resets and five enables,
/// of which some have another clock or other parameters; carry chains of 20 links; and LUT RAMs.
fn medley() -> Netlist {
    let mut netlist = Netlist::default();
    netlist.add("pin", "TRELLIS_IO", &[], &[("O", 9000)]);
    let q = |any: usize| 1000 + any * 37 % 240;
    for i in 0..240 {
        netlist.add(format!("lut{i}"), "TRELLIS_COMB", &[("A", q(i + 1)), ("B", q(i * i))], &[("F", i)]);
        let d = if i % 2 == 0 { "DI" } else { "M" };
        let inputs =
            [(d, i), ("LSR", 9000 + i % 3), ("CE", 9010 + i % 5), ("CLK", 9020 + usize::from(i % 7 == 0))];
        netlist.add(format!("flop{i}"), "TRELLIS_FF", &inputs, &[("Q", 1000 + i)]);
        if let Some((parameter, value)) =
            [("SRMODE", "ASYNC"), ("CEMUX", "INV"), ("GSR", "ENABLED")].get(i % 11)
        {
            netlist.set(&format!("flop{i}"), parameter, value);
        }
    }
    for (chain, link) in (0..3).flat_map(|chain| (0..20).map(move |link| (chain, link))) {
        let carry = 2000 + 100 * chain + link;
        let inputs = [("A", q(carry)), ("FCI", carry)];
        netlist.add(
            format!("carry{chain}.{link}"),
            "TRELLIS_COMB CCU2",
            &inputs[..1 + link.min(1)],
            &[("FCO", carry + 1), ("F", carry + 50)],
        );
        netlist.add(
            format!("sum{chain}.{link}"),
            "TRELLIS_FF",
            &[("DI", carry + 50), ("LSR", 9000 + chain)],
            &[],
        );
    }
    for ram in 0..6 {
        let data = [0, 1, 2, 3].map(|bit| (["WDO0", "WDO1", "WDO2", "WDO3"][bit], 3000 + 4 * ram + bit));
        netlist.add(format!("port{ram}"), "TRELLIS_RAMW", &[("A0", q(ram))], &data);
        for (bit, (_, net)) in data.into_iter().enumerate() {
            netlist.add(
                format!("bit{ram}.{bit}"),
                "TRELLIS_COMB DPRAM",
                &[("WD", net), ("A", q(net))],
                &[("F", net + 100)],
            );
            netlist.add(
                format!("read{ram}.{bit}"),
                "TRELLIS_FF",
                &[("DI", net + 100), ("LSR", 9000), ("CE", 9010)],
                &[],
            );
        }
        (0..2).for_each(|i| netlist.add(format!("blocked{ram}.{i}"), "TRELLIS_COMB RAMW_BLOCK", &[], &[]));
    }
    netlist
}

#[test]
fn every_cell_gets_a_site_of_its_own_by_the_rules_of_a_tile() {
    let netlist = medley();
    let sites = netlist.sites(1);
    assert!(sites.len() == netlist.0.len() - 1 && !sites.contains_key("pin"));
    assert!(sites.values().all(|(x, y, _)| (2..38).contains(x) && (2..22).contains(y) && y % 6 != 0));

    let (mut tiles, mut slices) = (BTreeMap::new(), BTreeMap::new());
    for (name, cell) in netlist.0.iter().filter(|(_, cell)| cell["type"] == "TRELLIS_FF") {
        let ((x, y, site), nets) = (&sites[name], &cell["connections"]);
        let parameters = &cell["parameters"];
        let of_tile = [&nets["CLK"], &nets["LSR"], &parameters["SRMODE"]];
        assert_eq!(*tiles.entry((x, y)).or_insert(of_tile), of_tile, "{name}");
        let of_slice = [&nets["CE"], &parameters["CEMUX"], &parameters["GSR"]];
        assert_eq!(*slices.entry((x, y, &site[..6])).or_insert(of_slice), of_slice, "{name}");
        if !nets["DI"].is_null() {
            assert_eq!(
                sites[&name.replace("flop", "lut").replace("read", "bit").replace("sum", "carry")],
                (*x, *y, site.replace("FF", "K"))
            );
        }
    }
    let lut = |slot: usize| format!("SLICE{}.K{}", ["A", "B", "C", "D"][slot / 2], slot % 2);
    for (chain, link) in (0..3).flat_map(|chain| (0..20).map(move |link| (chain, link))) {
        let (x, y, _) = sites[&format!("carry{chain}.0")];
        assert_eq!(sites[&format!("carry{chain}.{link}")], (x + link / 8, y, lut(link % 8)));
    }
    for ram in 0..6 {
        let (x, y, site) = &sites[&format!("port{ram}")];
        assert_eq!(site, "SLICEC.RAMW");
        (0..4).for_each(|bit| assert_eq!(sites[&format!("bit{ram}.{bit}")], (*x, *y, lut(bit))));
        let blocked = |slot| {
            sites.iter().any(|(name, site)| name.starts_with("blocked") && *site == (*x, *y, lut(slot)))
        };
        assert!(blocked(4) && blocked(5));
    }
}

#[test]
fn the_seed_alone_decides_the_sites() {
    let [first, again, other] = [1, 1, 2].map(|seed| medley().sites(seed));
    assert!(first == again && first != other);
}

#[test]
fn rams_that_share_wires_lie_near_each_other_and_their_logic() {
    // Eight pairs fill every site. In each, one RAM feeds the other through 32 LUTs.
    let mut netlist = Netlist::default();
    for pair in 0..8 {
        netlist.add_ram(format!("from{pair}"), 9000, 64 * pair);
        netlist.add_ram(format!("to{pair}"), 64 * pair + 32, 1000 + 32 * pair);
        for net in (0..32).map(|bit| 64 * pair + bit) {
            netlist.add(format!("lut{net}"), "TRELLIS_COMB", &[("A", net)], &[("F", net + 32)]);
        }
    }
    let sites = netlist.sites(1);
    for pair in 0..8 {
        let from = &sites[&format!("from{pair}")];
        // Neighbours lie 2 tiles apart, and two sites at random 17.
        assert!(apart(from, &sites[&format!("to{pair}")]) <= 6, "{pair}");
        assert!((0..32).all(|bit| apart(from, &sites[&format!("lut{}", 64 * pair + bit)]) <= 8), "{pair}");
    }
}

/// Two block RAMs, with a register between them on each of 32 wires.
fn pipeline() -> Netlist {
    let mut netlist = Netlist::default();
    netlist.add_ram("from".into(), 9000, 0);
    netlist.add_ram("to".into(), 32, 1000);
    (0..32)
        .for_each(|net| netlist.add(format!("flop{net}"), "TRELLIS_FF", &[("M", net)], &[("Q", net + 32)]));
    netlist
}

/// The spots of the `pipeline`'s two RAMs and then its registers, annealed from the two ends of a row.
fn annealed_pipeline(die: &Die) -> Vec<Spot> {
    let (cells, graph) = pipeline().graph();
    let spots = [vec![[5, 6], [29, 6]], vec![[28, 5]; 32]].concat();
    let tiles = Tiles::fill(die, &graph.units, graph.rams, spots).unwrap();
    Annealer::new(tiles, 1).run(&graph, Timing::new(&graph, &cells), &()).spots
}

#[test]
fn annealing_draws_two_rams_together() {
    let spots = annealed_pipeline(&DIE);
    assert!((2..=4).contains(&distance(spots[0], spots[1])), "{spots:?}");
}

#[test]
fn a_register_on_a_long_wire_moves_to_the_slow_end() {
    // No RAM can jump between these groups. The wires are as long wherever the registers lie,
    // so only the RAM's slow outputs can draw them.
    let spots = annealed_pipeline(&Die { ram_groups: &[4, 28], ..DIE });
    assert!(distance(spots[0], spots[1]) >= 18, "{spots:?}");
    assert!(spots[2..].iter().all(|&spot| distance(spot, spots[0]) <= 5), "{spots:?}");
}

#[test]
fn a_slant_makes_a_wire_pull_harder_across_than_down() {
    let (_, graph) = pipeline().graph();
    let places = [vec![[0.0; 2]; 2], vec![[9.0; 2]; 32]].concat();
    for slant in [1.0, 2.0] {
        let mut forces = vec![[0.0; 2]; places.len()];
        springs::Springs::of(&graph, slant).pull(&places, 1.0, &mut forces);
        assert!((forces[0][0] / forces[0][1] - slant).abs() < 0.01, "{:?}", forces[0]);
    }
}

#[test]
fn a_loop_of_logic_is_placed_like_any_other() {
    let mut netlist = pipeline();
    netlist.add("a", "TRELLIS_COMB", &[("A", 0), ("B", 501)], &[("F", 500)]);
    netlist.add("b", "TRELLIS_COMB", &[("A", 500)], &[("F", 501)]);
    let sites = netlist.sites(1);
    assert!(apart(&sites["a"], &sites["b"]) <= 2);
}

#[test]
fn luts_without_wires_do_not_spoil_the_rough_plan() {
    let mut netlist = medley();
    (0..50).for_each(|i| netlist.add(format!("spare{i}"), "TRELLIS_COMB", &[], &[]));
    let (_, graph) = netlist.graph();
    let sketch = Rough::new(&DIE, &graph, 1.0, 1).run();
    assert!(
        BTreeSet::from_iter(&sketch.spots).len() > 50
            && sketch.spots.iter().filter(|&&spot| spot == [0, 0]).count() < 50
    );
    assert!(Netlist::default().sites(1).is_empty());
}

#[test]
fn a_wire_through_a_crowd_costs_more_but_only_in_the_crowded_direction() {
    let spots = [[4, 10], [30, 10]];
    let wires = Vec::from_iter((0..150).map(|_| wires::Wire { ends: [0, 1], pins: 2 }));
    let demand = demand::Map::of_wires(DIE.tiles, &wires, &spots);
    assert!((demand.near([17, 10], 0)[0] - 150.0).abs() < 0.1 && demand.near([17, 11], 0)[0].abs() < 0.1);
    let mut tolls = demand::Tolls::none(DIE.tiles);
    (0..50).for_each(|_| tolls.follow(&demand));
    let [along, beside, through] =
        [([10, 10], [20, 10]), ([10, 16], [20, 16]), ([15, 5], [15, 15])].map(|(a, b)| tolls.cost(a, b));
    assert!(along > 3.0 * beside && through < 1.2 * beside, "{along} {beside} {through}");
}

#[test]
fn a_crowd_across_the_die_is_worse_than_the_same_crowd_down_it() {
    let wires = Vec::from_iter((0..50).map(|_| wires::Wire { ends: [0, 1], pins: 2 }));
    let [across, down] = [[[5, 10], [15, 10]], [[10, 5], [10, 15]]]
        .map(|ends| demand::Map::of_wires(DIE.tiles, &wires, &ends));
    assert!(across.peak(2) > 1.1 * down.peak(2) && down.peak(2) > 9.0);
}

#[test]
fn what_cannot_be_pinned_is_left_to_nextpnr() {
    let mut wide = pipeline();
    wide.add("lut5", "TRELLIS_COMB", &[("A", 0)], &[("OFX", 500)]);
    // Each needs a tile of its own, and there are 612.
    let mut resets = Netlist::default();
    (0..613).for_each(|i| resets.add(format!("flop{i}"), "TRELLIS_FF", &[("LSR", i)], &[]));
    let mut rams = Netlist::default();
    (0..17).for_each(|i| rams.add_ram(format!("ram{i}"), 9000, 32 * i));
    let mut inverted = medley();
    inverted.set("flop0", "CLKMUX", "INV");
    let mut strange = pipeline();
    strange.add("port", "TRELLIS_RAMW", &[], &[]);
    for (netlist, cause) in [
        (wide, "wider"),
        (resets, "no site"),
        (rams, "no site"),
        (inverted, "inverted"),
        (strange, "not know"),
    ] {
        assert!(
            DIE.plan(&netlist.json(), 1, &()).unwrap().is_err_and(|obstacle| obstacle.contains(cause)),
            "{cause}"
        );
    }
    assert!(DIE.plan(br#"{"modules": {}}"#, 1, &()).is_err());
}
