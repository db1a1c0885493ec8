//! What Yosys's `write_json` wrote.

use super::TOP;
use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeMap, HashMap};

/// Yosys's note of a module that it flattened, which is no hardware.
const NOTE: &str = "$scopeinfo";

#[derive(Deserialize)]
struct Modules {
    modules: HashMap<String, Module>,
}

#[derive(Deserialize)]
pub struct Module {
    #[serde(default)]
    pub ports: BTreeMap<String, ModulePort>,
    pub cells: BTreeMap<String, Cell>,
}

impl Module {
    /// The top module.
    pub fn parse(json: &[u8]) -> Result<Self> {
        let mut top =
            serde_json::from_slice::<Modules>(json)?.modules.remove(TOP).context("it has no top module")?;
        top.cells.retain(|_, cell| cell.kind != NOTE);
        Ok(top)
    }
}

#[derive(Deserialize)]
pub struct ModulePort {
    pub direction: Direction,
    pub bits: Vec<Bit>,
}

#[derive(Deserialize)]
pub struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    pub parameters: MemoryParameters,
    attributes: Attributes,
    #[serde(default)]
    port_directions: BTreeMap<String, Direction>,
    pub connections: BTreeMap<String, Vec<Bit>>,
}

/// Those of a generic memory, each a string of bits.
#[derive(Deserialize, Default)]
#[serde(default, rename_all = "SCREAMING_SNAKE_CASE")]
pub struct MemoryParameters {
    width: Value,
    size: Value,
    offset: Value,
    rd_clk_enable: Value,
    rd_transparency_mask: Value,
}

impl MemoryParameters {
    /// The bits of a word, and the words.
    pub fn shape(&self) -> Option<(usize, usize)> {
        let number = |value: &Value| usize::from_str_radix(value.as_str()?, 2).ok();
        number(&self.width).zip(number(&self.size))
    }

    /// Whether its words start at zero, and each read is clocked and sees no write of its own clock.
    pub fn is_plain_ram(&self) -> bool {
        let lacks = |value: &Value, bit: char| value.as_str().is_some_and(|bits| !bits.contains(bit));
        lacks(&self.offset, '1') && lacks(&self.rd_clk_enable, '0') && lacks(&self.rd_transparency_mask, '1')
    }
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Input,
    Output,
    Inout,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Bit {
    Net(u64),
    /// 0, 1, x or z.
    Constant(char),
}

#[derive(Deserialize)]
struct Attributes {
    /// The instances around the cell that this one was made from, then its name.
    hdlname: Option<String>,
}

impl Cell {
    /// The nets on its inputs, or on its outputs.
    pub fn nets(&self, direction: Direction) -> impl Iterator<Item = u64> {
        let ports = self.connections.iter();
        ports
            .filter(move |(port, _)| self.port_directions.get(*port) == Some(&direction))
            .flat_map(|(_, bits)| bits)
            .filter_map(|bit| if let Bit::Net(net) = bit { Some(*net) } else { None })
    }

    /// The dotted name of the register that a flip-flop is a bit of. One in the top module has no
    /// instances around it, and goes by its own name.
    pub fn register(&self, name: &str) -> Option<String> {
        let path = self.attributes.hdlname.as_deref().unwrap_or(name);
        Some(path.split(['$', '[', '\\']).next().filter(|path| !path.is_empty())?.replace(' ', "."))
    }

    pub fn ram_bits(&self) -> u64 {
        self.parameters.shape().map_or(0, |(width, words)| (width * words) as u64)
    }
}
