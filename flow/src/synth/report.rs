//! The report of a run, as text and as JSON.

use super::area::Area;
use super::asic::Summary;
use super::netlist::Netlist;
use super::routed::Routed;
use super::{Origin, Placement, Target};
use crate::Kind;
use bee_formats::design;
use bee_formats::names::Choice;
use bee_model::Design;
use serde_json::{Value, json};
use std::path::PathBuf;

/// The text leaves out blocks with less than this share of every resource. The JSON has them all.
const SMALLEST_SHOWN: f64 = 0.02;

/// A core's area, and its clock and throughput as far as the flow went.
pub struct Report {
    pub(super) design: Design,
    pub(super) kind: Kind,
    pub(super) title: String,
    /// What a frame is called, and the information bits of one.
    pub(super) unit: &'static str,
    pub(super) information_bits: usize,
    pub(super) target: Target,
    pub(super) tools: Origin,
    pub(super) netlist: Netlist,
    /// With every iteration run.
    pub(super) clocks_each: f64,
    /// An Eb/N0, and the mean clocks there.
    pub(super) clocks_at: Option<(f64, f64)>,
    pub(super) fits: bool,
    pub(super) routed: Option<(Placement, Routed, PathBuf)>,
    pub(super) asic: Option<Summary>,
}

impl Report {
    /// The names in JSON, the headings and the amounts of the target's resources.
    fn resources(&self, area: Area) -> [(&'static str, &'static str, u64); 3] {
        let flip_flops = ("ffs", "flip-flops", area.ffs);
        match self.target {
            Target::Gates => {
                [("nand2", "NAND2s", area.nand2()), flip_flops, ("ram_bits", "RAM bits", area.ram_bits)]
            }
            Target::Asic => {
                let cells = ("area_um2", "square um", area.square_microns.round() as u64);
                [cells, flip_flops, ("ram_bits", "RAM bits", area.ram_bits)]
            }
            Target::Xilinx => [("luts", "LUT6s", area.luts), flip_flops, ("brams", "block RAMs", area.brams)],
            Target::Ecp5 | Target::Ice40 => {
                [("luts", "LUT4s", area.luts), flip_flops, ("brams", "block RAMs", area.brams)]
            }
        }
    }

    fn area(&self, path: &[&str]) -> Area {
        self.netlist
            .blocks
            .iter()
            .find(|(block, _)| *block == path)
            .map_or(Area::default(), |(_, &area)| area)
    }

    fn bits_a_clock(&self, clocks: f64) -> f64 {
        self.information_bits as f64 / clocks
    }

    fn gbps(&self, clocks: f64) -> Option<f64> {
        self.fmax_mhz().map(|mhz| self.bits_a_clock(clocks) * mhz / 1e3)
    }

    fn fmax_mhz(&self) -> Option<f64> {
        self.routed
            .as_ref()
            .map(|(_, routed, _)| routed.fmax_mhz)
            .or(self.asic.as_ref().map(Summary::fmax_mhz))
    }

    /// As in `report.json`.
    pub fn json(&self) -> Value {
        let add_area = |mut object: Value, area: Area| {
            self.resources(area).into_iter().for_each(|(key, _, amount)| object[key] = amount.into());
            object
        };
        let speed = |clocks: f64| {
            json!({
                "clocks_per_frame": clocks,
                "info_bits_per_clock": self.bits_a_clock(clocks),
                "info_gbps": self.gbps(clocks),
            })
        };
        // Only an FPGA has anything around its core.
        let own: &[&str] = if self.target == Target::Asic { &[] } else { &[self.kind.name()] };
        let mut report = add_area(speed(self.clocks_each), self.area(own));
        let blocks = self.netlist.blocks.iter().skip(1);
        let routed = self.routed.as_ref();
        let rest = json!({
            "format": 1,
            "fmax_mhz": self.fmax_mhz(),
            "target": self.target.name(),
            "tools": self.tools.name(),
            "fits": self.fits,
            "at_ebn0": self.clocks_at.map(|(ebn0_db, clocks)| {
                let mut point = speed(clocks);
                point["ebn0_db"] = ebn0_db.into();
                point
            }),
            "placement": routed.map(|(placement, ..)| placement),
            "critical_path": routed.map(|(_, routed, _)| &routed.critical_path),
            "hold_violations": routed.and_then(|(_, routed, _)| routed.hold_violations),
            "cells": self.netlist.cells,
            "utilisation": routed.map(|(_, routed, _)| &routed.utilisation),
            "bitstream": routed.map(|(.., bitstream)| bitstream.display().to_string()),
            "total": add_area(json!({}), self.area(&[])),
            "blocks": Vec::from_iter(blocks.map(|(path, &area)| add_area(json!({ "block": path.join(".") }), area))),
            "design": design::to_json(&self.design),
        });
        let asic = self.asic.as_ref().map(Summary::json);
        let keys = [&rest].into_iter().chain(&asic).filter_map(Value::as_object).flatten();
        keys.for_each(|(key, value)| report[key] = value.clone());
        report
    }

    /// As a table, for people.
    pub fn text(&self) -> String {
        let mut lines = vec![self.title.clone(), format!("Target: {}\n", self.target.name())];
        lines.extend(self.table());
        lines.push(String::new());
        if let Some((placement, routed, _)) = &self.routed {
            let grade =
                placement.speed_grade.map(|grade| format!("speed grade {grade}, ")).unwrap_or_default();
            let (path, Placement { seed, target_mhz, .. }) = (&routed.critical_path, placement);
            let cells = routed
                .utilisation
                .iter()
                .map(|(kind, cells)| format!("{kind} {}/{}", cells.used, cells.available));
            lines.extend([
                format!("Packed: {}", Vec::from_iter(cells).join(", ")),
                format!("Fmax: {:.1} MHz ({grade}seed {seed}, aiming at {target_mhz} MHz)", routed.fmax_mhz),
                format!(
                    "Critical path: {:.2} ns of logic in {} cells, {:.2} ns of routing\n  from {}\n  to   {}",
                    path.logic_ns, path.cells, path.routing_ns, path.from, path.to
                ),
            ]);
            lines.extend(placement.floorplan.as_ref().map(|plan| {
                format!(
                    "Floorplan: {} cells pinned, {} of them block RAMs",
                    plan.pinned_cells, plan.pinned_brams
                )
            }));
            let holds = routed.hold_violations.filter(|&paths| paths > 0);
            lines.extend(holds.map(|paths| format!("Hold violations: {paths}, which nextpnr.log lists")));
        }
        lines.extend(self.asic.iter().flat_map(Summary::lines));
        lines.push(self.speed("With every iteration run", self.clocks_each));
        lines.extend(self.clocks_at.map(|(ebn0_db, clocks)| self.speed(&format!("At {ebn0_db} dB"), clocks)));
        lines.extend(self.routed.iter().map(|(.., bitstream)| format!("Bitstream: {}", bitstream.display())));
        lines.join("\n")
    }

    fn speed(&self, when: &str, clocks: f64) -> String {
        let (unit, bits) = (self.unit, self.bits_a_clock(clocks));
        let rate = self.gbps(clocks).map(|gbps| format!(", {gbps:.3} Gb/s at Fmax")).unwrap_or_default();
        format!("{when}: {clocks:.0} clocks a {unit}, {bits:.2} information bits a clock{rate}")
    }

    fn table(&self) -> Vec<String> {
        let total = self.resources(self.area(&[]));
        let row = |name: String, cells: [String; 3]| {
            format!("{name:36}{}", cells.map(|cell| format!("{cell:>12}")).concat())
        };
        let amounts = |area: Area| self.resources(area).map(|(.., amount)| amount.to_string());
        let matters = |area: Area| {
            let shares = self.resources(area).into_iter().zip(total);
            shares.into_iter().any(|(part, whole)| part.2 as f64 > SMALLEST_SHOWN * whole.2 as f64)
        };
        let mut rows = vec![row("block".into(), total.map(|(_, heading, _)| heading.into()))];
        for (path, &area) in
            self.netlist.blocks.iter().filter(|&(path, &area)| path.len() == 1 || matters(area))
        {
            rows.extend(
                path.last().map(|name| row(format!("{}{name}", "  ".repeat(path.len() - 1)), amounts(area))),
            );
        }
        rows.push(row("the whole top module".into(), amounts(self.area(&[]))));
        rows.extend(match self.target {
            Target::Ecp5 => Some("LUT4s include carry cells and LUT RAM, as in nextpnr's total.".into()),
            Target::Xilinx => Some(
                "For UltraScale+, unrouted. LUT6s include LUT RAM and shift registers; block RAMs are of 18 kbit.".into(),
            ),
            Target::Asic => Some("Before layout: no wires and no clock tree.".into()),
            Target::Ice40 | Target::Gates => None,
        });
        rows
    }
}
