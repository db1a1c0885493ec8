//! Streams a simulation to a VCD file, under the names that the Verilog uses.

use crate::netlist::{Module, NetId, Netlist, Role};
use crate::simulator::Simulator;
use std::io::{self, Write};
use vcd::{IdCode, TimescaleUnit, Value, Writer};

/// Half of the 10 ns clock that waveforms are drawn with.
const HALF_PERIOD: u64 = 5;

/// The part of a core that a [`Waveform`] records.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scope {
    /// Instance paths below the top module, such as `u_engines_0.u_schedule`. The top
    /// module's ports are always recorded.
    pub paths: Vec<String>,
    /// How many levels of instances below each path are recorded too.
    pub depth: usize,
    /// Inner signals with more bits than this are left out.
    pub widest: usize,
}

impl Scope {
    /// Every signal of the instances at `paths`, and of those `depth` levels below them.
    pub fn new(paths: Vec<String>, depth: usize) -> Self {
        Self { paths, depth, widest: usize::MAX }
    }
}

struct Variable {
    /// The shared blocks that it lies in, each by the first net of its instance.
    within: Vec<NetId>,
    net: NetId,
    width: usize,
    code: IdCode,
    last: Vec<u64>,
}

/// A VCD being written. It holds only the last value of each signal.
pub struct Waveform<W: Write> {
    writer: Writer<W>,
    clock: Option<IdCode>,
    variables: Vec<Variable>,
    signals: Vec<(String, usize)>,
}

impl<W: Write> Waveform<W> {
    /// Writes the header, with the top module called `name`. A path that names no instance is
    /// an error of kind `InvalidInput` that lists the instances there are.
    pub fn new(sink: W, netlist: &impl AsRef<Netlist>, name: &str, scope: &Scope) -> io::Result<Self> {
        let netlist = netlist.as_ref();
        let paths: Vec<Vec<&str>> = scope
            .paths
            .iter()
            .map(|path| path.split('.').filter(|part| !part.is_empty()).collect())
            .collect();
        paths.iter().try_for_each(|path| check_path(&netlist.top, path))?;
        let mut waveform =
            Self { writer: Writer::new(sink), clock: None, variables: Vec::new(), signals: Vec::new() };
        waveform.writer.timescale(1, TimescaleUnit::NS)?;
        waveform.declare((netlist, &[]), &netlist.top, &[name], &paths, scope)?;
        waveform.writer.enddefinitions()?;
        Ok(waveform)
    }

    /// The full dotted name and the width of each signal in the file.
    pub fn signals(&self) -> &[(String, usize)] {
        &self.signals
    }

    /// Records clock number `cycle`, once the simulator has settled in it.
    pub fn sample(&mut self, cycle: u64, simulator: &Simulator) -> io::Result<()> {
        self.edge(2 * cycle, true)?;
        let (mut words, mut bits) = (Vec::new(), Vec::new());
        for variable in &mut self.variables {
            simulator.read_net(&variable.within, variable.net, &mut words);
            if variable.last == words {
                continue;
            }
            variable.last.clone_from(&words);
            bits.clear();
            bits.extend(
                (0..variable.width).rev().map(|bit| Value::from(words[bit / 64] >> (bit % 64) & 1 == 1)),
            );
            match bits[..] {
                [bit] => self.writer.change_scalar(variable.code, bit)?,
                _ => self.writer.change_vector(variable.code, &bits)?,
            }
        }
        self.edge(2 * cycle + 1, false)
    }

    fn edge(&mut self, half_periods: u64, level: bool) -> io::Result<()> {
        self.writer.timestamp(half_periods * HALF_PERIOD)?;
        self.clock.map_or(Ok(()), |clock| self.writer.change_scalar(clock, level))
    }

    /// Declares the recorded signals of `module`, whose dotted name is `here`.
    fn declare(
        &mut self,
        (netlist, within): (&Netlist, &[NetId]),
        module: &Module,
        here: &[&str],
        paths: &[Vec<&str>],
        scope: &Scope,
    ) -> io::Result<()> {
        let below_top = &here[1..];
        let recorded = paths
            .iter()
            .any(|path| below_top.starts_with(path) && below_top.len() - path.len() <= scope.depth);
        if !recorded && !below_top.is_empty() && !paths.iter().any(|path| path.starts_with(below_top)) {
            return Ok(());
        }
        self.writer.add_module(here[here.len() - 1])?;
        // The Verilog of a template has only its ports in common with its netlist.
        let is_open = module.template.is_none();
        for &id in module.nets.iter().filter(|&&id| is_open || netlist.nets[id].role != Role::Inner) {
            let net = &netlist.nets[id];
            let is_port = below_top.is_empty() && netlist.ports().any(|(port, _)| port == id);
            if (is_port || recorded && net.width <= scope.widest) && net.name != "clock" {
                let code = self.writer.add_wire(net.width as u32, &net.name)?;
                self.signals.push((format!("{}.{}", here.join("."), net.name), net.width));
                if is_port && net.name == "clk" {
                    self.clock = Some(code);
                } else {
                    self.variables.push(Variable {
                        within: within.into(),
                        net: id,
                        width: net.width,
                        code,
                        last: Vec::new(),
                    });
                }
            }
        }
        for child in module.children.iter().filter(|_| is_open) {
            let here = [here, &[&child.instance]].concat();
            match &child.shared {
                Some(block) => self.declare(
                    (block, &[within, &child.nets[..1]].concat()),
                    &block.top,
                    &here,
                    paths,
                    scope,
                )?,
                None => self.declare((netlist, within), child, &here, paths, scope)?,
            }
        }
        self.writer.upscope()
    }
}

fn check_path(module: &Module, path: &[&str]) -> io::Result<()> {
    let Some((first, rest)) = path.split_first() else { return Ok(()) };
    if let Some(child) = module.instances().iter().find(|child| child.instance == *first) {
        return check_path(child, rest);
    }
    let instances: Vec<&str> = module.instances().iter().map(|child| child.instance.as_str()).collect();
    let message = format!("the {} has no instance {first:?}; it has: {}", module.name, instances.join(", "));
    Err(io::Error::new(io::ErrorKind::InvalidInput, message))
}
