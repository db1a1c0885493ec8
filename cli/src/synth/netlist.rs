//! Traces the cells of a flattened netlist back to the blocks that they came from.
//!
//! Flip-flops and memories keep their names. Logic has none left, so each cell of it goes to
//! the nearest register or memory that it feeds.

use super::TOP;
use super::area::Area;
use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use std::collections::{BTreeMap, HashMap, VecDeque};

/// The pin harness samples the decoder's outputs here, so the logic before it is the decoder's.
const CAPTURE: &str = "captured";

/// Yosys's note of a module that it flattened, which is no hardware.
const NOTE: &str = "$scopeinfo";

#[derive(Deserialize)]
struct File {
    modules: HashMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    cells: BTreeMap<String, Cell>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    parameters: Sizes,
    attributes: Attributes,
    #[serde(default)]
    port_directions: BTreeMap<String, Direction>,
    connections: BTreeMap<String, Vec<Bit>>,
}

#[derive(Deserialize)]
struct Sizes {
    #[serde(rename = "WIDTH", default)]
    width: Value,
    #[serde(rename = "SIZE", default)]
    size: Value,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Direction {
    Input,
    Output,
    Inout,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Bit {
    Net(u64),
    Constant(IgnoredAny),
}

#[derive(Deserialize)]
struct Attributes {
    /// The instances around the cell that this one was made from, then its name.
    hdlname: Option<String>,
}

fn nets(bits: &[Bit]) -> impl Iterator<Item = u64> {
    bits.iter().filter_map(|bit| if let Bit::Net(net) = bit { Some(*net) } else { None })
}

impl Cell {
    fn nets(&self, direction: Direction) -> impl Iterator<Item = u64> {
        let ports = self.connections.iter();
        ports
            .filter(move |(port, _)| self.port_directions.get(*port) == Some(&direction))
            .flat_map(|(_, bits)| nets(bits))
    }

    /// The dotted name of the register that a flip-flop is a bit of. One in the top module has no
    /// instances around it, and goes by its own name.
    fn register(&self, name: &str) -> Option<String> {
        let path = self.attributes.hdlname.as_deref().unwrap_or(name);
        Some(path.split(['$', '[', '\\']).next().filter(|path| !path.is_empty())?.replace(' ', "."))
    }

    fn ram_bits(&self) -> u64 {
        let number = |value: &Value| value.as_str().and_then(|bits| u64::from_str_radix(bits, 2).ok());
        let words = number(&self.parameters.width).zip(number(&self.parameters.size));
        words.map_or(0, |(width, size)| width * size)
    }
}

pub struct Netlist {
    /// For each cell: the register or memory that it is or that it feeds.
    owners: BTreeMap<String, String>,
    /// The area of each block with all that is in it, by its path. The whole design's is empty.
    pub blocks: BTreeMap<Vec<String>, Area>,
    /// How many cells there are of each kind.
    pub cells: BTreeMap<String, u64>,
}

impl Netlist {
    /// Reads what Yosys's `write_json` wrote. Every cell must have a `cost`, by its kind and the
    /// bits that it holds.
    pub fn parse(json: &[u8], cost: impl Fn(&str, u64) -> Option<Area>) -> Result<Self> {
        let top =
            serde_json::from_slice::<File>(json)?.modules.remove(TOP).context("it has no top module")?;
        let cells: Vec<(&String, &Cell)> = top.cells.iter().filter(|(_, cell)| cell.kind != NOTE).collect();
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
            .map(|(((name, _), area), register)| match name.rsplit_once("_words") {
                _ if area.ffs > 0 => register.as_deref(),
                Some((memory, _)) if !name.starts_with('$') => Some(memory),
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
fn block_path(signal: &str) -> Vec<String> {
    let instances = signal.split('.').filter_map(|part| part.strip_prefix("u_"));
    instances
        .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
        .filter(|name| !["product", "staircase", "ofec"].contains(name))
        .map(String::from)
        .collect()
}
