//! What OpenSTA is given, and what it finds.

use super::circuit::{Circuit, Instance, Terminal};
use super::distinct;
use super::flatten::{FIRST_NET, Place};
use super::units::Units;
use crate::synth::TOP;
use anyhow::{Context, Result};

/// The clock that a netlist is first timed against, in seconds. Its slack gives the period reached.
pub const TRIAL_PERIOD: f64 = 1e-9;

/// The ports of the timed netlist that stand for the memories' outputs and inputs.
const FROM_MEMORIES: &str = "from_memories";
const TO_MEMORIES: &str = "to_memories";

/// The constraints of the core at a `period` in seconds. They fit the core of `bee generate` too.
pub fn constraints(circuit: &Circuit, period: f64, units: Units) -> String {
    let ports = |is_input: bool| {
        let ports = circuit.ports.iter().filter(|port| port.is_input == is_input && port.name != "clk");
        let pattern =
            |port: &Terminal| format!("{}{}", port.name, if port.nets.len() > 1 { "*" } else { "" });
        Vec::from_iter(ports.map(pattern)).join(" ")
    };
    format!(
        "# Times are in the library's unit, {:.0} ps. The clock is ideal, at {:.1} MHz.\n\
         create_clock -name clk -period {:.4} [get_ports clk]\n\
         # The ports have the whole clock. Put here the time that the logic beyond them takes.\n\
         set_input_delay -clock clk 0 [get_ports {{{}}}]\n\
         set_output_delay -clock clk 0 [get_ports {{{}}}]\n",
        units.time * 1e12,
        1e-6 / period,
        (period / units.time * 1e4 - 1e-6).ceil() / 1e4,
        ports(true),
        ports(false),
    )
}

/// The netlist with its memories cut out, so that a path ends at a memory's input and starts at its
/// output, and without the paths that only repeat others. Instance i is `gi`.
pub struct TimedNetlist<'a> {
    circuit: &'a Circuit<'a>,
    is_timed: Vec<bool>,
    /// Each memory, beside each net that it drives, and each that it reads.
    cuts: [Vec<(Place<'a>, usize)>; 2],
}

/// The slowest path, between two cells or ports.
pub struct SlowestPath {
    pub from: String,
    pub to: String,
    pub seconds: f64,
}

impl<'a> TimedNetlist<'a> {
    pub fn new(circuit: &'a Circuit<'a>) -> Self {
        let (mut from, mut to) = (Vec::new(), Vec::new());
        for memory in &circuit.memories {
            from.extend(memory.outputs().map(|net| (memory.place, net)));
            to.extend(memory.inputs().map(|net| (memory.place, net)));
        }
        let (is_timed, nets) = distinct::paths(circuit);
        from.retain(|&(_, net)| nets[net]);
        to.retain(|&(_, net)| net >= FIRST_NET && nets[net]);
        to.dedup_by_key(|&mut (_, net)| net);
        Self { circuit, is_timed, cuts: [from, to] }
    }

    fn cut_ports(&self) -> impl Iterator<Item = Terminal<'static>> {
        let ports = [(FROM_MEMORIES, true), (TO_MEMORIES, false)].into_iter().zip(&self.cuts);
        ports.filter(|(_, cut)| !cut.is_empty()).map(|((name, is_input), cut)| Terminal {
            name,
            is_input,
            nets: cut.iter().map(|&(_, net)| net).collect(),
        })
    }

    pub fn verilog(&self) -> String {
        let cut = Vec::from_iter(self.cut_ports());
        let ports = Vec::from_iter(self.circuit.ports.iter().chain(&cut));
        // A gated clock is as ideal as the clock itself.
        let net = |net: usize| match net {
            ..FIRST_NET => format!("1'b{net}"),
            _ if self.circuit.clocks.contains_key(&net) => "clk".into(),
            _ => format!("n{net}"),
        };
        let mut lines = vec![format!(
            "module {TOP} ({});",
            Vec::from_iter(ports.iter().map(|port| port.name)).join(", ")
        )];
        for Terminal { name, is_input, nets } in &ports {
            let direction = if *is_input { "input" } else { "output" };
            let range = if nets.len() > 1 { format!("[{}:0] ", nets.len() - 1) } else { String::new() };
            lines.push(format!("{direction} {range}{name};"));
        }
        for Terminal { name, is_input, nets } in ports.iter().filter(|port| port.name != "clk") {
            for (index, &own) in nets.iter().enumerate().filter(|&(_, &own)| own >= FIRST_NET) {
                let bit = if nets.len() > 1 { format!("{name}[{index}]") } else { name.to_string() };
                let (to, from) = if *is_input { (net(own), bit) } else { (bit, net(own)) };
                lines.push(format!("assign {to} = {from};"));
            }
        }
        let timed = self.circuit.instances.iter().enumerate().filter(|&(index, _)| self.is_timed[index]);
        for (index, Instance { cell, variables, outputs, .. }) in timed {
            let pins = cell.inputs.iter().zip(variables).chain(cell.outputs.iter().zip(outputs));
            let pins = Vec::from_iter(pins.map(|(pin, &own)| format!(".{}({})", pin.name, net(own))));
            lines.push(format!("{} g{index} ({});", cell.name, pins.join(", ")));
        }
        lines.join("\n") + "\nendmodule\n"
    }

    /// OpenSTA's script. Every memory is given the access time and the setup time of the slowest macro in use.
    pub fn script(&self, units: Units) -> String {
        let srams = || self.circuit.memories.iter().filter_map(|memory| Some(memory.tiling?.sram));
        let [access, setup] =
            srams().fold([0.0; 2], |[access, setup], sram| [sram.access.max(access), sram.setup.max(setup)]);
        let delay = |port: Terminal| {
            let (direction, seconds) = if port.is_input { ("input", access) } else { ("output", setup) };
            format!(
                "set_{direction}_delay -clock clk {:.4} [get_ports {}*]\n",
                seconds / units.time,
                port.name
            )
        };
        format!(
            "read_liberty cells.lib\nread_verilog timed.v\nlink_design {TOP}\nread_sdc top.sdc\n{}\
             report_checks -path_delay max -digits 4\nexit\n",
            String::from_iter(self.cut_ports().map(delay))
        )
    }

    /// Reads the path in OpenSTA's log of a run at this `period`, with its ends named by their `owner`.
    pub fn slowest(
        &self,
        log: &str,
        period: f64,
        units: Units,
        owner: impl Fn(Place) -> String,
    ) -> Result<SlowestPath> {
        let complaint = log.lines().find(|line| line.starts_with("Error"));
        anyhow::ensure!(complaint.is_none(), "{}", complaint.unwrap_or_default());
        let end = |label: &str| {
            let name = log.split_once(label)?.1.split_whitespace().next()?;
            let index =
                |prefix: &str| name.strip_prefix(prefix)?.trim_matches(['[', ']']).parse::<usize>().ok();
            let cell = index("g").and_then(|index| Some(self.circuit.instances.get(index)?.place));
            let mut cuts = [FROM_MEMORIES, TO_MEMORIES].into_iter().zip(&self.cuts);
            let memory = cuts.find_map(|(port, cut)| Some(cut.get(index(port)?)?.0));
            Some(cell.or(memory).map_or(name.into(), &owner))
        };
        let slack = log.lines().find_map(|line| line.split_once("slack (")?.0.trim().parse::<f64>().ok());
        let path = || {
            Some(SlowestPath {
                from: end("Startpoint:")?,
                to: end("Endpoint:")?,
                seconds: period - slack? * units.time,
            })
        };
        path().filter(|path| path.seconds > 0.0).context("it has no timed path")
    }
}
