//! A mapped netlist: standard cells and memories, joined by numbered nets.

use super::cell::StandardCell;
use super::flatten::{Flat, Place, Scope};
use super::library::{CLOCK_GATE, Library};
use super::sram::Tiling;
use crate::synth::json::{Cell, Direction, Hierarchy, MEMORY};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;

pub struct Instance<'a> {
    pub place: Place<'a>,
    pub cell: &'a StandardCell,
    /// The net of each of the cell's variables: its inputs, and then a flip-flop's state.
    pub variables: Vec<usize>,
    pub outputs: Vec<usize>,
}

/// A port of a memory. A read has one enable, and a write one for each bit.
pub struct Access {
    pub address: Vec<usize>,
    pub data: Vec<usize>,
    pub enables: Vec<usize>,
}

/// A RAM whose reads take a clock, and give what it held before that clock's writes.
pub struct Memory<'a> {
    pub place: Place<'a>,
    /// The macros that it takes, if the library has any.
    pub tiling: Option<Tiling<'a>>,
    pub width: usize,
    pub words: usize,
    pub reads: Vec<Access>,
    pub writes: Vec<Access>,
}

pub struct Terminal<'a> {
    pub name: &'a str,
    pub is_input: bool,
    pub nets: Vec<usize>,
}

pub struct Circuit<'a> {
    pub scopes: Vec<Scope<'a>>,
    pub nets: usize,
    /// The net of the clock and of each gated one, with the net that enables it.
    pub clocks: BTreeMap<usize, usize>,
    pub ports: Vec<Terminal<'a>>,
    /// The flip-flops, and then each gate after those that drive it.
    pub instances: Vec<Instance<'a>>,
    pub memories: Vec<Memory<'a>>,
}

impl<'a> Circuit<'a> {
    pub fn new(hierarchy: &'a Hierarchy, library: &'a Library) -> Result<Self> {
        let flat = Flat::new(hierarchy);
        let ports = Vec::from_iter(hierarchy.top().ports.iter().map(|(name, port)| Terminal {
            name,
            is_input: port.direction == Direction::Input,
            nets: flat.nets(0, &port.bits),
        }));
        let clock = ports.iter().find(|port| port.name == "clk").and_then(|port| port.nets.first());
        let (clock, mut count) = (*clock.context("it has no port clk")?, flat.net_count());
        let mut new_net = || (count, count += 1).0;

        let nets = |(place, cell): (Place, &Cell), pin: &str| {
            cell.connections.get(pin).map(|bits| flat.nets(place.scope, bits)).unwrap_or_default()
        };
        let net = |cell: (Place, &Cell), pin: &str| nets(cell, pin).first().copied();
        let gates =
            flat.cells.iter().filter(|&&gate| gate.1.kind == CLOCK_GATE && net(gate, "clock") == Some(clock));
        let gated = gates.filter_map(|&gate| net(gate, "gated").zip(net(gate, "enable")));
        let clocks = BTreeMap::from_iter(gated.chain([(clock, 1)]));

        let (mut instances, mut memories) = (Vec::new(), Vec::new());
        for &found @ (place, Cell { kind, .. }) in &flat.cells {
            let name = place.name;
            if kind == MEMORY {
                let memory = Memory::new(place, found.1, library, |pin| nets(found, pin));
                memories.push(memory.with_context(|| format!("the memory {name}"))?);
                continue;
            }
            let cell = library.cell(kind).with_context(|| format!("{kind} is no cell"))?;
            // The flip-flop that stands for a clock gate samples its enable.
            let own = |pin: &str| match cell.register.filter(|_| kind == CLOCK_GATE) {
                Some((clock, _)) if cell.inputs[clock].name == pin => net(found, "clock"),
                Some(_) if cell.inputs.iter().any(|input| input.name == pin) => net(found, "enable"),
                _ => net(found, pin),
            };
            let mut variables = Vec::from_iter(cell.inputs.iter().map(|pin| own(&pin.name).unwrap_or(0)));
            if let Some((pin, _)) = cell.register {
                ensure!(clocks.contains_key(&variables[pin]), "clk does not clock the flip-flop {name}");
                variables.push(new_net());
            }
            let outputs =
                cell.outputs.iter().map(|pin| own(&pin.name).unwrap_or_else(&mut new_net)).collect();
            instances.push(Instance { place, cell, variables, outputs });
        }
        let instances = in_order(instances, count)?;
        Ok(Self { scopes: flat.scopes, nets: count, clocks, ports, instances, memories })
    }

    /// The capacitance of the pins on each net.
    pub fn loads(&self) -> Vec<f64> {
        let mut loads = vec![0.0; self.nets];
        for Instance { cell, variables, .. } in &self.instances {
            cell.inputs.iter().zip(variables).for_each(|(pin, &net)| loads[net] += pin.capacitance);
        }
        loads
    }

    /// The slew of each net, by its slowest arc. Ports, memories and the clock have none.
    pub fn slews(&self, loads: &[f64]) -> Vec<f64> {
        let mut slews = vec![0.0; self.nets];
        for Instance { cell, variables, outputs, .. } in &self.instances {
            for (pin, &net) in cell.outputs.iter().zip(outputs) {
                let before = |input: Option<usize>| input.map_or(0.0, |input| slews[variables[input]]);
                let arcs = pin.slews.iter().map(|arc| arc.value.mean(before(arc.input), loads[net]));
                slews[net] = arcs.fold(0.0, f64::max);
            }
        }
        slews
    }
}

fn in_order(instances: Vec<Instance>, nets: usize) -> Result<Vec<Instance>> {
    let (mut ordered, gates): (Vec<_>, Vec<_>) =
        instances.into_iter().partition(|one| one.cell.register.is_some());
    let (mut readers, mut waits) = (vec![Vec::new(); nets], vec![0; gates.len()]);
    for (index, gate) in gates.iter().enumerate() {
        gate.variables.iter().for_each(|&net| readers[net].push(index));
    }
    gates.iter().flat_map(|gate| &readers[gate.outputs[0]]).for_each(|&reader| waits[reader] += 1);
    let mut ready = Vec::from_iter((0..gates.len()).filter(|&index| waits[index] == 0));
    let mut gates = Vec::from_iter(gates.into_iter().map(Some));
    while let Some(gate) = ready.pop().and_then(|index| gates[index].take()) {
        for &reader in &readers[gate.outputs[0]] {
            waits[reader] -= 1;
            ready.extend((waits[reader] == 0).then_some(reader));
        }
        ordered.push(gate);
    }
    ensure!(gates.iter().all(Option::is_none), "its gates form a loop");
    Ok(ordered)
}

impl<'a> Memory<'a> {
    /// The nets that it reads.
    pub fn inputs(&self) -> impl Iterator<Item = usize> {
        let controls =
            self.reads.iter().chain(&self.writes).flat_map(|port| port.address.iter().chain(&port.enables));
        self.writes.iter().flat_map(|port| &port.data).chain(controls).copied()
    }

    /// Those that it drives.
    pub fn outputs(&self) -> impl Iterator<Item = usize> {
        self.reads.iter().flat_map(|port| &port.data).copied()
    }

    /// `pin` gives the nets on a port of the `cell`.
    fn new(
        place: Place<'a>,
        cell: &Cell,
        library: &'a Library,
        pin: impl Fn(&str) -> Vec<usize>,
    ) -> Result<Self> {
        let (width, words) = cell.memory_shape().context("it has no size")?;
        let is_plain =
            cell.is_plain_ram() && [pin("RD_SRST"), pin("RD_ARST")].concat().iter().all(|&net| net == 0);
        ensure!(is_plain && width > 0, "it is no RAM with a plain register on each read");
        let accesses = |kind: &str| {
            let [address, data, enables] = ["ADDR", "DATA", "EN"].map(|part| pin(&format!("{kind}_{part}")));
            let count = data.len() / width;
            let share = |nets: &[usize], port: usize| {
                nets[port * nets.len() / count..][..nets.len() / count].to_vec()
            };
            let access = |port| Access {
                address: share(&address, port),
                data: share(&data, port),
                enables: share(&enables, port),
            };
            (0..count).map(access).collect()
        };
        Ok(Self {
            place,
            tiling: Tiling::best(&library.srams, (width, words)),
            width,
            words,
            reads: accesses("RD"),
            writes: accesses("WR"),
        })
    }
}
