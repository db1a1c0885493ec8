//! A netlist in the JSON of Yosys's `write_json`, which nextpnr writes too.

use super::TOP;
use anyhow::{Result, ensure};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use std::collections::BTreeMap;

/// Yosys's cell for a whole memory.
pub const MEMORY: &str = "$mem_v2";
/// Yosys's note of a module that it flattened, which is no hardware.
const NOTE: &str = "$scopeinfo";

/// The top module, and those that were not flattened into it.
#[derive(Deserialize)]
pub struct Hierarchy {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
pub struct Module {
    #[serde(default)]
    attributes: Attributes,
    #[serde(default)]
    pub ports: BTreeMap<String, ModulePort>,
    pub cells: BTreeMap<String, Cell>,
}

impl Hierarchy {
    /// A lone module is the top, whatever its name.
    pub fn parse(json: &[u8]) -> Result<Self> {
        let mut modules = serde_json::from_slice::<Self>(json)?.modules;
        modules
            .retain(|_, module| module.attributes.blackbox.is_none() && module.attributes.whitebox.is_none());
        modules.values_mut().for_each(|module| module.cells.retain(|_, cell| cell.kind != NOTE));
        if modules.len() == 1 {
            modules = modules.into_values().map(|top| (TOP.into(), top)).collect();
        }
        ensure!(modules.contains_key(TOP), "it has no top module");
        Ok(Self { modules })
    }

    pub fn top(&self) -> &Module {
        &self.modules[TOP]
    }

    pub fn into_top(mut self) -> Module {
        self.modules.remove(TOP).expect("it has a top module")
    }

    /// The module that a kind of cell is an instance of, unless it is one of the target's cells.
    pub fn module(&self, kind: &str) -> Option<&Module> {
        self.modules.get(kind)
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
    parameters: BTreeMap<String, Value>,
    attributes: Attributes,
    #[serde(default)]
    pub port_directions: BTreeMap<String, Direction>,
    pub connections: BTreeMap<String, Vec<Bit>>,
}

#[derive(Deserialize, Clone, Copy, PartialEq)]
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

#[derive(Deserialize, Default)]
struct Attributes {
    blackbox: Option<IgnoredAny>,
    whitebox: Option<IgnoredAny>,
    /// The instances around the cell that this one was made from, then its name.
    hdlname: Option<String>,
}

impl Bit {
    pub fn net(&self) -> Option<u64> {
        if let Self::Net(net) = self { Some(*net) } else { None }
    }
}

impl Cell {
    /// A parameter that is text, or a string of bits.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.get(name)?.as_str().map(str::trim_end)
    }

    /// The net on a port of one bit.
    pub fn net(&self, port: &str) -> Option<u64> {
        self.connections.get(port)?.first()?.net()
    }

    /// The nets on its inputs, or on its outputs.
    pub fn nets(&self, direction: Direction) -> impl Iterator<Item = u64> {
        let ports = self.connections.iter();
        ports
            .filter(move |(port, _)| self.port_directions.get(*port) == Some(&direction))
            .flat_map(|(_, bits)| bits)
            .filter_map(Bit::net)
    }

    /// The dotted name of the register that a flip-flop is a bit of. One in the top module has no
    /// instances around it, and goes by its own name.
    pub fn register(&self, name: &str) -> Option<String> {
        let path = self.attributes.hdlname.as_deref().unwrap_or(name);
        Some(path.split(['$', '[', '\\']).next().filter(|path| !path.is_empty())?.replace(' ', "."))
    }

    /// Of a generic memory: the bits of a word, and the words.
    pub fn memory_shape(&self) -> Option<(usize, usize)> {
        let number = |name: &str| usize::from_str_radix(self.parameter(name)?, 2).ok();
        number("WIDTH").zip(number("SIZE"))
    }

    /// Whether its words start at zero, and each read is clocked and sees no write of its own clock.
    pub fn is_plain_ram(&self) -> bool {
        let lacks = |name: &str, bit: char| self.parameter(name).is_some_and(|bits| !bits.contains(bit));
        lacks("OFFSET", '1') && lacks("RD_CLK_ENABLE", '0') && lacks("RD_TRANSPARENCY_MASK", '1')
    }

    pub fn ram_bits(&self) -> u64 {
        self.memory_shape().map_or(0, |(width, words)| (width * words) as u64)
    }
}
