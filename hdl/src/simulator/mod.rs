//! Runs a core clock by clock.

mod program;

use crate::netlist::{NetId, Netlist, Operator, Role};
use program::{Operation, Program, word_mask};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A port of the core that a [`Simulator`] runs.
#[derive(Clone, Copy, Debug)]
pub struct Pin {
    place: usize,
    width: usize,
    is_input: bool,
}

/// A cycle simulator. Each clock: [`set`](Self::set) the inputs, [`settle`](Self::settle),
/// [`get`](Self::get) the outputs, and [`tick`](Self::tick).
///
/// Values are 64-bit words, the lowest first. Registers and memories power up holding noise, as
/// they may on a chip, so a core that leans on a power-up value goes wrong here too.
pub struct Simulator {
    program: Program,
    pins: Vec<(String, Pin)>,
    state: Vec<u64>,
    memories: Vec<Vec<u64>>,
    /// The next value of every register and RAM output.
    sampled: Vec<u64>,
}

impl Simulator {
    /// A simulator at power-up, before any reset.
    pub fn new(netlist: &impl AsRef<Netlist>) -> Self {
        Self::of(netlist.as_ref())
    }

    fn of(netlist: &Netlist) -> Self {
        let program = Program::compile(netlist);
        let mut noise = Xoshiro256PlusPlus::seed_from_u64(0);
        let mut state = program.initial.clone();
        for &(q, _, mask) in &program.registers {
            state[q] = noise.next_u64() & mask;
        }
        let mut memories = Vec::new();
        for ram in &program.rams {
            let words = ram.width.div_ceil(64);
            memories.push(
                (0..ram.depth * words).map(|i| noise.next_u64() & word_mask(ram.width, i % words)).collect(),
            );
        }
        let pins = netlist.ports().filter_map(|(id, net)| {
            Some((
                net.name.clone(),
                Pin { place: program.places[id]?, width: net.width, is_input: net.role == Role::Input },
            ))
        });
        Self { pins: pins.collect(), program, state, memories, sampled: Vec::new() }
    }

    /// The port of that name.
    pub fn pin(&self, name: &str) -> Option<Pin> {
        self.pins.iter().find(|(port, _)| port == name).map(|&(_, pin)| pin)
    }

    /// Drives an input with `words`, cut or extended to its width.
    ///
    /// # Panics
    /// If `pin` is an output.
    pub fn set(&mut self, pin: Pin, words: &[u64]) {
        assert!(pin.is_input, "only an input can be driven");
        for i in 0..pin.width.div_ceil(64) {
            self.state[pin.place + i] = words.get(i).map_or(0, |word| word & word_mask(pin.width, i));
        }
    }

    /// The value of a port when the logic last settled.
    pub fn get(&self, pin: Pin) -> &[u64] {
        &self.state[pin.place..][..pin.width.div_ceil(64)]
    }

    pub(crate) fn net(&self, id: NetId, width: usize) -> &[u64] {
        self.program.places[id].map_or(&[], |place| &self.state[place..][..width.div_ceil(64)])
    }

    /// Lets the logic follow the inputs and the registers.
    pub fn settle(&mut self) {
        let state = &mut self.state[..];
        for operation in &self.program.operations {
            match *operation {
                Operation::Bitwise { operator, to, a, b, words } => {
                    for i in 0..words {
                        let (a, b) = (state[a + i], state[b + i]);
                        state[to + i] = match operator {
                            Operator::And => a & b,
                            Operator::Or => a | b,
                            _ => a ^ b,
                        };
                    }
                }
                Operation::Number { operator, to, a, b, mask } => {
                    let (a, b) = (state[a], state[b]);
                    state[to] = match operator {
                        Operator::Add => a.wrapping_add(b) & mask,
                        Operator::Sub => a.wrapping_sub(b) & mask,
                        Operator::Equal => u64::from(a == b),
                        _ => u64::from(a < b),
                    };
                }
                Operation::Any { to, a, words } => {
                    state[to] = u64::from(state[a..][..words].iter().any(|&word| word != 0))
                }
                Operation::Parity { to, a, words } => {
                    state[to] = u64::from(
                        state[a..][..words].iter().fold(0, |sum, word| sum ^ word).count_ones() & 1,
                    );
                }
                Operation::Mux { to, condition, yes, no, words } => {
                    let from = if state[condition] == 0 { no } else { yes };
                    (0..words).for_each(|i| state[to + i] = state[from + i]);
                }
                Operation::Gather { to, ref moves } => {
                    state[to] = self.program.moves[moves.clone()].iter().fold(0, |word, part| {
                        word | (state[part.from as usize].rotate_left(part.rotation) & part.mask)
                            .wrapping_mul(part.spread)
                    });
                }
                Operation::Rom { to, address, ref table } => {
                    state[to] = table.get(state[address] as usize).copied().unwrap_or(0)
                }
            }
        }
    }

    /// A rising clock edge. The logic must have settled since the last change.
    pub fn tick(&mut self) {
        let (state, sampled) = (&mut self.state, &mut self.sampled);
        sampled.clear();
        sampled.extend(self.program.registers.iter().map(|&(_, d, _)| state[d]));
        for (ram, memory) in self.program.rams.iter().zip(&mut self.memories) {
            let ([write, write_address, d, read, read_address], words) = (ram.inputs, ram.width.div_ceil(64));
            let at = |address: usize| state[address] as usize * words..(state[address] as usize + 1) * words;
            let fetched = memory.get(at(read_address)).filter(|_| state[read] != 0);
            sampled.extend(fetched.unwrap_or(&state[ram.q..][..words]));
            if let Some(word) = memory.get_mut(at(write_address)).filter(|_| state[write] != 0) {
                word.copy_from_slice(&state[d..][..words]);
            }
        }
        let ram_outputs = self.program.rams.iter().flat_map(|ram| ram.q..ram.q + ram.width.div_ceil(64));
        for (q, &word) in
            self.program.registers.iter().map(|register| register.0).chain(ram_outputs).zip(&*sampled)
        {
            state[q] = word;
        }
    }
}
