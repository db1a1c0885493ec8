//! A floorplan, made before nextpnr runs.
//!
//! nextpnr's static placer drops each block RAM on the first free site that a random search finds,
//! so when most sites are needed, many land across the die from their logic. It also packs all logic
//! equally tightly, however many wires that has. Either can leave a large core unroutable. So the
//! netlist is placed roughly here. Its RAMs are then pinned, LUTs are blocked where wires crowd, and
//! nextpnr places the logic around them.

mod crowd;
mod demand;
mod graph;
mod placer;
#[cfg(test)]
mod tests;

use super::TOP;
use super::json::Module;
use anyhow::{Context, Result};
use demand::Map;
use graph::Graph;
use placer::{CROWDED, Placer, Plan};
use serde_json::{Value, json};

/// A place on the die, in tiles.
type Point = [f32; 2];

/// The starts that are tried. They end in different arrangements of the large blocks.
const STARTS: u64 = 4;
/// The prices of wire across the die and down it. RAMs lie in rows, so even prices can string a
/// block out along one row, whose wires then run out. Dearer wire across folds it over several.
const PRICES: [[f32; 2]; 2] = [[1.0, 1.0], [1.4, 0.7]];

/// The geometry of a device.
pub struct Die {
    /// Its width and height in tiles.
    pub tiles: [usize; 2],
    /// The LUTs of a mean tile, and as many flip-flops.
    pub cells_a_tile: f32,
    /// The cell that is a block RAM.
    pub ram: &'static str,
    /// The rows of RAMs, and the first column of each group of four in a row.
    pub ram_rows: &'static [usize],
    pub ram_groups: &'static [usize],
}

impl Die {
    /// Each site of a RAM, and nextpnr's name for it.
    fn sites(&self) -> Vec<(Point, String)> {
        let row = |&y: &usize| {
            let columns = self.ram_groups.iter().flat_map(|&first| (0..4).map(move |i| (first + 2 * i, i)));
            columns.map(move |(x, i)| ([x as f32 + 1.0, y as f32 + 0.5], format!("X{x}/Y{y}/EBR{i}")))
        };
        self.ram_rows.iter().flat_map(row).collect()
    }

    /// Places a netlist that fits, unless it has no block RAM. A cell takes the LUTs and flip-flops
    /// that `size` gives for its kind.
    pub fn plan(&self, top: &Module, size: impl Fn(&str) -> [f32; 2], seed: u32) -> Option<Floorplan> {
        let (graph, rams) = Graph::of(top, self.ram, size);
        let (points, names): (Vec<Point>, Vec<String>) = self.sites().into_iter().unzip();
        if rams.is_empty() {
            return None;
        }
        let mut tried: Vec<Plan> = Vec::new();
        for (prices, start) in
            PRICES.into_iter().flat_map(|prices| (0..STARTS).map(move |start| (prices, start)))
        {
            // A plan with room to spare is good enough.
            if tried.iter().all(|plan| plan.peak > CROWDED) {
                tried.push(Placer::new(self, &graph, &points, STARTS * u64::from(seed) + start).run(prices));
            }
        }
        // Crowding stops a route, where length only slows it.
        let cost = |plan: &Plan| plan.wire * plan.peak.powi(2);
        let best = tried.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
        let rams = rams.into_iter().zip(best.sites).map(|(ram, site)| (ram, names[site].clone())).collect();
        Some(Floorplan { rams, blocked: self.blocked(&best.gaps) })
    }

    /// The LUTs to leave empty, for so many `gaps` in each tile. Only every second row has any, so that
    /// the rows between can hold carry chains and LUT RAMs. The rows without logic are even, and so are spared.
    fn blocked(&self, gaps: &Map) -> Vec<String> {
        let mut blocked = Vec::new();
        for x in 2..self.tiles[0] - 1 {
            let mut owed = 0.0;
            for y in 2..self.tiles[1] - 1 {
                owed += gaps.at([x as f32, y as f32]);
                if y % 2 == 1 {
                    let slices = ['D', 'C', 'B', 'A'].into_iter().take((owed / 2.0) as usize);
                    for (slice, lut) in slices.flat_map(|slice| [(slice, 0), (slice, 1)]) {
                        blocked.push(format!("X{x}/Y{y}/SLICE{slice}.K{lut}"));
                        owed -= 1.0;
                    }
                }
            }
        }
        blocked
    }
}

#[derive(serde::Serialize)]
pub struct Summary {
    pub pinned_brams: usize,
    pub blocked_luts: usize,
}

pub struct Floorplan {
    /// The name of each block RAM, and of its site.
    rams: Vec<(String, String)>,
    /// The sites of the LUTs that stay empty.
    blocked: Vec<String>,
}

impl Floorplan {
    pub fn summary(&self) -> Summary {
        Summary { pinned_brams: self.rams.len(), blocked_luts: self.blocked.len() }
    }

    /// Yosys's netlist, with the RAMs pinned, and an unconnected LUT on each blocked site.
    pub fn apply(&self, netlist: &[u8]) -> Result<Vec<u8>> {
        let mut netlist: Value = serde_json::from_slice(netlist)?;
        let cells = netlist.pointer_mut(&format!("/modules/{TOP}/cells")).and_then(Value::as_object_mut);
        let cells = cells.context("it has no cells")?;
        for (name, site) in &self.rams {
            let attributes = cells.get_mut(name).and_then(|cell| cell.get_mut("attributes")?.as_object_mut());
            attributes.with_context(|| format!("it has no cell {name}"))?.insert("BEL".into(), json!(site));
        }
        for site in &self.blocked {
            let parameters = json!({"INIT": "0".repeat(16)});
            let cell = json!({"type": "LUT4", "parameters": parameters, "attributes": {"BEL": site}, "connections": {}});
            cells.insert(format!("$blocked${site}"), cell);
        }
        Ok(serde_json::to_vec(&netlist)?)
    }
}
