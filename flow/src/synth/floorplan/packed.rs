//! An ECP5 netlist as nextpnr writes it after packing, where every LUT and flip-flop is a cell of its own.

pub use crate::synth::json::Cell;
use crate::synth::json::{Direction, Hierarchy};
use anyhow::{Context, Result};
use serde_json::Value;

/// Settings that the packer saves, and that would overrule the flags of the run that routes.
const FROM_FLAGS: [&str; 4] = ["placer", "router", "seed", "target_freq"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Lut,
    /// A LUT that is a link of a carry chain.
    Carry,
    /// A LUT that is one of the four bits of a LUT RAM.
    LutRam,
    /// A LUT that stays empty, since a write port has its inputs.
    Blocked,
    WritePort,
    Flop,
    BlockRam,
    /// A pin, a clock buffer or the like, which nextpnr places.
    Other,
}

/// The cells, in the order of their names.
pub fn parse(json: &[u8]) -> Result<Vec<(String, Cell)>> {
    Ok(Hierarchy::parse(json)?.into_top().cells.into_iter().collect())
}

/// The netlist again, with each of these cells pinned to its site.
pub fn pin(json: &[u8], sites: &[(&str, String)]) -> Result<Vec<u8>> {
    let mut netlist: Value = serde_json::from_slice(json)?;
    let top = netlist.get_mut("modules").and_then(|modules| modules.as_object_mut()?.values_mut().next());
    let top = top.context("it has no module")?;
    if let Some(settings) = top.get_mut("settings").and_then(Value::as_object_mut) {
        settings.retain(|name, _| !FROM_FLAGS.contains(&name.as_str()));
    }
    let cells = top.get_mut("cells").and_then(Value::as_object_mut).context("it has no cells")?;
    // nextpnr would forget a port without a net, and then not tie a block RAM's unused inputs in the bitstream.
    let ports = cells.values_mut().filter_map(|cell| cell.get_mut("connections")?.as_object_mut());
    for bits in ports.flat_map(|ports| ports.values_mut()).filter_map(Value::as_array_mut) {
        if bits.is_empty() {
            bits.push("x".into());
        }
    }
    for (name, site) in sites {
        let attributes = cells.get_mut(*name).and_then(|cell| cell.get_mut("attributes")?.as_object_mut());
        // With `NEXTPNR_BEL`, nextpnr would not check the site, and would swap the address lines of LUT RAMs.
        attributes
            .with_context(|| format!("it has no cell {name}"))?
            .insert("BEL".into(), site.as_str().into());
    }
    Ok(serde_json::to_vec(&netlist)?)
}

impl Cell {
    pub fn kind(&self) -> Kind {
        match (self.kind.as_str(), self.parameter("MODE")) {
            ("TRELLIS_COMB", Some("CCU2")) => Kind::Carry,
            ("TRELLIS_COMB", Some("DPRAM")) => Kind::LutRam,
            ("TRELLIS_COMB", Some("RAMW_BLOCK")) => Kind::Blocked,
            ("TRELLIS_COMB", _) => Kind::Lut,
            ("TRELLIS_RAMW", _) => Kind::WritePort,
            ("TRELLIS_FF", _) => Kind::Flop,
            ("DP16KD", _) => Kind::BlockRam,
            _ => Kind::Other,
        }
    }

    pub fn inputs(&self) -> impl Iterator<Item = (&str, u64)> {
        self.ports(Direction::Input)
    }

    pub fn outputs(&self) -> impl Iterator<Item = (&str, u64)> {
        self.ports(Direction::Output)
    }

    fn ports(&self, direction: Direction) -> impl Iterator<Item = (&str, u64)> {
        let ports = self.port_directions.iter().filter(move |(_, way)| **way == direction);
        ports.filter_map(|(port, _)| Some((port.as_str(), self.net(port)?)))
    }
}
