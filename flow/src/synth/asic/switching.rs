//! Simulates a mapped netlist cell by cell, and counts how often each net switches.
//!
//! Gates have no delay, so a net switches at most once in a clock: there are no glitches.

use super::circuit::{Access, Circuit, Instance};
use super::gates::Gates;
use std::collections::BTreeMap;

/// What a circuit does in the mean clock.
pub struct Activity {
    /// For each net: its edges, and the share of the time that it is high.
    pub edges: Vec<f64>,
    pub high: Vec<f64>,
    /// For each memory: its reads, and its writes.
    pub accesses: Vec<[f64; 2]>,
}

/// A net's level in the last clock, its edges, and the clocks in which it was high.
#[derive(Clone, Copy)]
struct Tally {
    level: u8,
    edges: u32,
    high: u32,
}

/// In each clock: `tick`, `set` the inputs, `settle`, and `get` the outputs. All starts at zero.
pub struct GateSimulator<'a> {
    circuit: &'a Circuit<'a>,
    /// Each after those that drive it.
    gates: Gates,
    /// By the enable of their clock: the gates to the flip-flops' states, and those from them.
    registers: BTreeMap<usize, [Gates; 2]>,
    /// 0 or 1.
    levels: Vec<u8>,
    contents: Vec<Vec<u8>>,
    clocks: u32,
    /// None until the counting starts.
    tallies: Vec<Tally>,
    accesses: Vec<[u32; 2]>,
}

impl<'a> GateSimulator<'a> {
    pub fn new(circuit: &'a Circuit<'a>) -> Self {
        let (mut gates, mut registers) = (Gates::default(), BTreeMap::<_, [Gates; 2]>::new());
        for Instance { cell, variables, outputs, .. } in &circuit.instances {
            let mut driving = &mut gates;
            if let Some((clock, truth)) = cell.register {
                let [to_state, from_state] = registers.entry(circuit.clocks[&variables[clock]]).or_default();
                to_state.push(variables, truth, variables[cell.inputs.len()]);
                driving = from_state;
            }
            cell.outputs
                .iter()
                .zip(outputs)
                .for_each(|(pin, &net)| driving.push(variables, pin.function, net));
        }
        let mut levels = Vec::from_iter((0..circuit.nets).map(|net| u8::from(net == 1)));
        registers.values().for_each(|[_, from_state]| from_state.run(&mut levels));
        gates.run(&mut levels);
        Self {
            circuit,
            registers,
            levels,
            gates,
            contents: circuit.memories.iter().map(|memory| vec![0; memory.width * memory.words]).collect(),
            clocks: 0,
            tallies: Vec::new(),
            accesses: vec![[0; 2]; circuit.memories.len()],
        }
    }

    pub fn get(&self, net: usize) -> bool {
        self.levels[net] == 1
    }

    pub fn set(&mut self, net: usize, level: bool) {
        self.levels[net] = level.into();
    }

    pub fn settle(&mut self) {
        self.gates.run(&mut self.levels);
        for (tally, &level) in self.tallies.iter_mut().zip(&self.levels) {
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
        let clocked = Vec::from_iter(self.registers.iter().filter(|&(&enable, _)| levels[enable] == 1));
        for side in 0..2 {
            clocked.iter().for_each(|(_, gates)| gates[side].run(levels));
        }
        read.into_iter().for_each(|(net, level)| levels[net] = level);
    }

    /// Counts from here on.
    pub fn start_counting(&mut self) {
        self.clocks = 0;
        self.accesses.fill([0; 2]);
        self.tallies = self.levels.iter().map(|&level| Tally { level, edges: 0, high: 0 }).collect();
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
