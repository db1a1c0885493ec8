//! A netlist as the placers see it: units, and the nets between them.

use super::Obstacle;
use super::packed::{Cell, Kind};
use super::units::{self, Unit};
use std::collections::HashMap;

pub struct Net {
    /// The one that drives it, and then each other that it reaches.
    pub units: Vec<u32>,
    pub source: Kind,
}

pub struct Graph {
    /// The first `rams` are the block RAMs.
    pub units: Vec<Unit>,
    pub rams: usize,
    /// Those that units drive. That leaves out the clocks, which have wires of their own.
    pub nets: Vec<Net>,
    /// Each net's place in that list, by its number in the netlist.
    pub numbers: HashMap<u64, usize>,
}

impl Graph {
    pub fn of(cells: &[(String, Cell)]) -> Result<Self, Obstacle> {
        let units = units::of(cells)?;
        let parts =
            || (0..).zip(&units).flat_map(|(number, unit)| unit.parts.iter().map(move |part| (number, part)));
        let (mut nets, mut numbers) = (Vec::new(), HashMap::new());
        for (unit, part) in parts() {
            for (_, net) in cells[part.cell].1.outputs() {
                numbers.insert(net, nets.len());
                nets.push(Net { units: vec![unit], source: part.kind });
            }
        }
        for (unit, part) in parts() {
            for &net in cells[part.cell].1.inputs().filter_map(|(_, net)| numbers.get(&net)) {
                let reached = &mut nets[net].units;
                if reached[0] != unit && reached.last() != Some(&unit) {
                    reached.push(unit);
                }
            }
        }
        let rams = units.iter().take_while(|unit| unit.parts[0].kind == Kind::BlockRam).count();
        Ok(Self { units, rams, nets, numbers })
    }
}
