//! Traces the cells of a flattened netlist back to the blocks that they came from.
//!
//! Flip-flops and memories keep their names. Logic has none left, so each cell of it goes to
//! the nearest register or memory that it feeds.

use super::area::Area;
use super::json::{Cell, Direction, Module};
use anyhow::{Result, ensure};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// The pin harness samples the decoder's outputs here, so the logic before it is the decoder's.
const CAPTURE: &str = "captured";

pub struct Netlist {
    /// For each cell: the register or memory that it is or that it feeds.
    owners: BTreeMap<String, String>,
    /// The area of each block with all that is in it, by its path. The whole design's is empty.
    pub blocks: BTreeMap<Vec<String>, Area>,
    /// How many cells there are of each kind.
    pub cells: BTreeMap<String, u64>,
}

impl Netlist {
    /// Every cell must have a `cost`, by its kind and the bits that it holds.
    pub fn new(top: &Module, cost: impl Fn(&str, u64) -> Option<Area>) -> Result<Self> {
        let cells: Vec<(&String, &Cell)> = top.cells.iter().collect();
        let mut kinds: BTreeMap<String, u64> = BTreeMap::new();
        cells.iter().for_each(|(_, cell)| *kinds.entry(cell.kind.clone()).or_default() += 1);
        let unknown = kinds.iter().filter(|(kind, _)| cost(kind, 0).is_none());
        let unknown = Vec::from_iter(unknown.map(|(kind, count)| format!("{count} of {kind}")));
        ensure!(
            unknown.is_empty(),
            "it has cells of unknown area on this target, so no total would be right: {}",
            unknown.join(", ")
        );
        let areas = Vec::from_iter(cells.iter().filter_map(|(_, cell)| cost(&cell.kind, cell.ram_bits())));
        let registers: Vec<Option<String>> = cells.iter().map(|(name, cell)| cell.register(name)).collect();
        let drivers: HashMap<u64, usize> = (cells.iter().enumerate())
            .flat_map(|(index, (_, cell))| cell.nets(Direction::Output).map(move |net| (net, index)))
            .collect();

        let mut owners: Vec<Option<&str>> = (cells.iter().zip(&areas).zip(&registers))
            .map(|(((name, _), area), register)| match name.rsplit_once(".words") {
                _ if area.ffs > 0 => register.as_deref(),
                Some((memory, _)) if !name.starts_with('$') => Some(memory.rsplit_once('.')?.0),
                _ => None,
            })
            .collect();
        let mut waiting: VecDeque<usize> =
            (0..cells.len()).filter(|&index| owners[index].is_some()).collect();
        while let Some(index) = waiting.pop_front() {
            for &driver in cells[index].1.nets(Direction::Input).filter_map(|net| drivers.get(&net)) {
                if owners[driver].is_none() {
                    owners[driver] = owners[index];
                    waiting.push_back(driver);
                }
            }
        }

        let mut netlist =
            Self { owners: BTreeMap::new(), blocks: BTreeMap::from([Default::default()]), cells: kinds };
        for (((name, _), area), owner) in cells.into_iter().zip(areas).zip(owners) {
            let owner = owner.unwrap_or_default();
            let path =
                if owner == CAPTURE && area.ffs == 0 { vec!["decoder".into()] } else { block_path(owner) };
            (0..=path.len())
                .for_each(|depth| *netlist.blocks.entry(path[..depth].to_vec()).or_default() += area);
            netlist.owners.insert(name.clone(), owner.into());
        }
        Ok(netlist)
    }

    pub fn total(&self) -> Area {
        self.blocks[&Vec::new()]
    }

    /// The register or memory behind a cell of nextpnr, which adds to the ends of names.
    pub fn owner(&self, cell: &str) -> String {
        let stems = cell.char_indices().rev().map(|(at, last)| &cell[..at + last.len_utf8()]);
        stems.into_iter().find_map(|stem| self.owners.get(stem)).map_or(cell, String::as_str).into()
    }
}

/// The blocks around a signal, the outermost first. Numbered instances count as one block, and
/// the levels that only choose a structure are left out.
pub fn block_path(signal: &str) -> Vec<String> {
    let instances = signal.split('.').filter_map(|part| part.strip_prefix("u_"));
    instances
        .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
        .filter(|name| *name != "core")
        .map(String::from)
        .collect()
}
