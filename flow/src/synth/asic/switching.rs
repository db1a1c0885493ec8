//! Simulates a mapped netlist cell by cell, and counts how often each net switches.
//!
//! Gates have no delay, so a net switches at most once in a clock: there are no glitches.

use super::circuit::{Access, Circuit, Instance};
use super::function::{Truth, VARIABLES};
use std::collections::BTreeMap;

/// What a circuit does in the mean clock.
pub struct Activity {
    /// For each net: its edges, and the share of the time that it is high.
    pub edges: Vec<f64>,
    pub high: Vec<f64>,
    /// For each memory: its reads, and its writes.
    pub accesses: Vec<[f64; 2]>,
}

struct Gate {
    inputs: [u32; VARIABLES.len()],
    truth: Truth,
    output: u32,
}

impl Gate {
    fn new(inputs: impl IntoIterator<Item = usize>, truth: Truth, output: usize) -> Self {
        let mut inputs = inputs.into_iter();
        Self { inputs: VARIABLES.map(|_| inputs.next().unwrap_or(0) as u32), truth, output: output as u32 }
    }
}

/// A net's level in the last clock, its edges, and the clocks in which it was high.
#[derive(Clone, Copy, Default)]
struct Tally {
    level: u8,
    edges: u32,
    high: u32,
}

/// In each clock: `tick`, `set` the inputs, `settle`, and `get` the outputs. All starts at zero.
pub struct GateSimulator<'a> {
    circuit: &'a Circuit<'a>,
    /// Each after those that drive it. A flip-flop is a gate from its state, and one to its next state.
    gates: Vec<Gate>,
    /// By the enable of their clock: the nets of each flip-flop's next state and state.
    registers: BTreeMap<usize, Vec<(usize, usize)>>,
    /// 0 or 1.
    levels: Vec<u8>,
    contents: Vec<Vec<u8>>,
    clocks: u32,
    tallies: Vec<Tally>,
    accesses: Vec<[u32; 2]>,
}

impl<'a> GateSimulator<'a> {
    pub fn new(circuit: &'a Circuit<'a>) -> Self {
        let (mut gates, mut last_gates, mut registers) =
            (Vec::new(), Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for Instance { cell, variables, outputs, .. } in &circuit.instances {
            if let Some((clock, truth)) = cell.register {
                let next = circuit.nets + last_gates.len();
                let enable = circuit.clocks[&variables[clock]];
                registers.entry(enable).or_default().push((next, variables[cell.inputs.len()]));
                last_gates.push(Gate::new(variables.clone(), truth, next));
            }
            let pins = cell.outputs.iter().zip(outputs);
            gates.extend(pins.map(|(pin, &net)| Gate::new(variables.clone(), pin.function, net)));
        }
        let mut simulator = Self {
            circuit,
            registers,
            levels: (0..circuit.nets + last_gates.len()).map(|net| u8::from(net == 1)).collect(),
            gates: gates.into_iter().chain(last_gates).collect(),
            contents: circuit.memories.iter().map(|memory| vec![0; memory.width * memory.words]).collect(),
            clocks: 0,
            tallies: vec![Tally::default(); circuit.nets],
            accesses: vec![[0; 2]; circuit.memories.len()],
        };
        simulator.settle();
        simulator
    }

    pub fn get(&self, net: usize) -> bool {
        self.levels[net] == 1
    }

    pub fn set(&mut self, net: usize, level: bool) {
        self.levels[net] = level.into();
    }

    pub fn settle(&mut self) {
        let levels = &mut self.levels[..];
        for &Gate { inputs: [a, b, c, d, e, f], truth, output } in &self.gates {
            let low = levels[a as usize] | levels[b as usize] << 1 | levels[c as usize] << 2;
            let high = levels[d as usize] | levels[e as usize] << 1 | levels[f as usize] << 2;
            levels[output as usize] = (truth >> (high << 3 | low) & 1) as u8;
        }
        for (tally, &level) in self.tallies.iter_mut().zip(&*levels) {
            let Tally { edges, high, .. } = *tally;
            *tally =
                Tally { level, edges: edges + u32::from(level ^ tally.level), high: high + u32::from(level) };
        }
        self.clocks += 1;
    }

    /// A rising edge of the clock.
    pub fn tick(&mut self) {
        let (levels, mut read) = (&mut self.levels, Vec::new());
        for ((memory, contents), [reads, writes]) in
            self.circuit.memories.iter().zip(&mut self.contents).zip(&mut self.accesses)
        {
            let start = |port: &Access| {
                memory.width
                    * port.address.iter().rev().fold(0, |word, &net| word << 1 | usize::from(levels[net]))
            };
            for port in memory.reads.iter().filter(|port| port.enables.iter().all(|&net| levels[net] == 1)) {
                let held = (start(port)..).map(|at| contents.get(at).copied().unwrap_or(0));
                read.extend(port.data.iter().copied().zip(held));
                *reads += 1;
            }
            for port in &memory.writes {
                let cells = contents.iter_mut().skip(start(port)).zip(&port.data).zip(&port.enables);
                for ((cell, &net), _) in cells.filter(|&(_, &enable)| levels[enable] == 1) {
                    *cell = levels[net];
                }
                *writes += u32::from(port.enables.iter().any(|&net| levels[net] == 1));
            }
        }
        // No enable is a state, since each flip-flop's outputs are nets of their own.
        for (&enable, registers) in &self.registers {
            if levels[enable] == 1 {
                registers.iter().for_each(|&(next, state)| levels[state] = levels[next]);
            }
        }
        read.into_iter().for_each(|(net, level)| levels[net] = level);
    }

    /// Forgets what has been counted.
    pub fn start_counting(&mut self) {
        self.clocks = 0;
        self.accesses.fill([0; 2]);
        self.tallies.iter_mut().for_each(|tally| (tally.edges, tally.high) = (0, 0));
    }

    /// The mean of the clocks since then.
    pub fn activity(&self) -> Activity {
        let each = |count: f64| count / f64::from(self.clocks);
        let mut edges = Vec::from_iter(self.tallies.iter().map(|tally| each(tally.edges.into())));
        let mut high = Vec::from_iter(self.tallies.iter().map(|tally| each(tally.high.into())));
        for (&clock, &enable) in &self.circuit.clocks {
            (edges[clock], high[clock]) = (2.0 * high[enable], high[enable] / 2.0);
        }
        let accesses = self.accesses.iter().map(|counts| counts.map(|count| each(count.into())));
        Activity { edges, high, accesses: accesses.collect() }
    }
}
