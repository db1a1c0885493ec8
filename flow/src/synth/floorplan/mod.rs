//! A placer for the ECP5, which runs between nextpnr's packer and its router.
//!
//! nextpnr's own placers drop each block RAM on the first free site that a random search finds, and
//! pack all logic equally tightly, however many wires it has. Either leaves a large core unroutable.
//! Here `rough` arranges the blocks, `tiles` makes that legal, and `anneal` moves the cells until the
//! wires are short and spread out, and the slow paths are quick. Every cell is then pinned.

mod anneal;
mod cost;
mod crowd;
mod demand;
mod graph;
mod packed;
mod rough;
mod springs;
#[cfg(test)]
mod tests;
mod tiles;
mod timing;
mod units;
mod wires;

use crate::progress::{Progress, Task};
use anneal::Annealer;
use anyhow::Result;
use graph::Graph;
use rough::Rough;
use tiles::Tiles;
use timing::Timing;

/// The rough plans that are tried. They end in different arrangements of the large blocks.
const STARTS: u64 = 8;
/// Each makes wire across the die dearer by this. RAMs lie in rows, so an even price can string a
/// block out along one, until the tracks that way run out.
const SLANT: f32 = 0.16;

/// A place on the die, in tiles.
type Point = [f32; 2];
/// A tile's column and row.
type Spot = [u8; 2];

/// Why a netlist is left to nextpnr's placer.
pub type Obstacle = &'static str;

fn distance(a: Spot, b: Spot) -> usize {
    usize::from(a[0].abs_diff(b[0])) + usize::from(a[1].abs_diff(b[1]))
}

/// The geometry of a device.
pub struct Die {
    /// Its width and height in tiles.
    pub tiles: [usize; 2],
    /// The rows without logic, besides a rim of two tiles.
    pub bare_rows: &'static [usize],
    /// The rows of RAMs, and the first column of each group of four in a row.
    pub ram_rows: &'static [usize],
    pub ram_groups: &'static [usize],
}

pub struct Plan {
    /// The packed netlist, with a site for each cell but the pins and clocks.
    pub netlist: Vec<u8>,
    pub summary: Summary,
}

#[derive(serde::Serialize)]
pub struct Summary {
    pub pinned_cells: usize,
    pub pinned_brams: usize,
}

impl Die {
    /// The tile at an offset from a spot, if it has logic.
    fn logic_at(&self, spot: Spot, offset: [i32; 2]) -> Option<Spot> {
        let [x, y] = [0, 1].map(|axis| (i32::from(spot[axis]) + offset[axis]) as usize);
        let is_inside = (2..self.tiles[0] - 2).contains(&x) && (2..self.tiles[1] - 2).contains(&y);
        (is_inside && !self.bare_rows.contains(&y)).then_some([x as u8, y as u8])
    }

    /// Its LUTs, and as many flip-flops.
    fn slots(&self) -> usize {
        units::SLOTS * (self.tiles[0] - 4) * (self.tiles[1] - 4 - self.bare_rows.len())
    }

    /// Each site of a RAM, and nextpnr's name for it.
    fn ram_sites(&self) -> Vec<(Spot, String)> {
        let row = |&y: &usize| {
            let columns = self.ram_groups.iter().flat_map(|&first| (0..4).map(move |i| (first + 2 * i, i)));
            columns.map(move |(x, i)| ([x as u8 + 1, y as u8], format!("X{x}/Y{y}/EBR{i}")))
        };
        self.ram_rows.iter().flat_map(row).collect()
    }

    /// Places a packed netlist. The outer error says that it cannot be read.
    pub fn plan(&self, json: &[u8], seed: u32, progress: &dyn Progress) -> Result<Result<Plan, Obstacle>> {
        let cells = packed::parse(json)?;
        let placed = Graph::of(&cells).and_then(|graph| {
            let sites = self.place(&graph, Timing::new(&graph, &cells), seed.into(), progress);
            Ok((sites.ok_or("some cells find no site that suits them")?, graph))
        });
        let (sites, graph) = match placed {
            Ok(placed) => placed,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        let sites = Vec::from_iter(sites.into_iter().map(|(cell, site)| (cells[cell].0.as_str(), site)));
        let summary = Summary { pinned_cells: sites.len(), pinned_brams: graph.rams };
        Ok(Ok(Plan { netlist: packed::pin(json, &sites)?, summary }))
    }

    /// Each cell, and nextpnr's name for its site.
    fn place(
        &self,
        graph: &Graph,
        timing: Timing,
        seed: u64,
        progress: &dyn Progress,
    ) -> Option<Vec<(usize, String)>> {
        let ram_sites = self.ram_sites();
        if graph.rams > ram_sites.len() {
            return None;
        }
        let mut task = Task::start(progress, "rough plans", Some(STARTS));
        let rough = |start| Rough::new(self, graph, 1.0 + SLANT * start as f32, STARTS * seed + start);
        let sketches = (0..STARTS).map(|start| rough(start).run()).inspect(|_| task.advance());
        let best = sketches.min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        drop(task);
        let tiles = Tiles::fill(self, &graph.units, graph.rams, best.spots)?;
        Annealer::new(tiles, seed).run(graph, timing, progress).sites()
    }
}
