//! Runs a program on the words of one instance.

use super::program::{Call, Copies, Kind, Operation, Program};
use super::sequence::{Compiled, Run, Sequence};
use rand::RngCore;
use rand_xoshiro::Xoshiro256PlusPlus as Noise;
use std::sync::Arc;

pub(super) struct Machine {
    pub block: Arc<Compiled>,
    pub words: Vec<u64>,
    memories: Vec<Vec<u64>>,
    pub instances: Vec<Machine>,
}

impl Machine {
    pub fn power_up(block: &Arc<Compiled>, noise: &mut Noise) -> Self {
        let program = &block.program;
        let mut words = program.initial.clone();
        words[program.state.clone()].fill_with(|| noise.next_u64());
        program.flags.iter().for_each(|&flag| words[flag as usize] = all(words[flag as usize] & 1 == 1));
        let memories =
            program.rams.iter().map(|ram| (0..ram.depth * ram.d.len()).map(|_| noise.next_u64()).collect());
        Self {
            memories: memories.collect(),
            instances: block.instances.iter().map(|inner| Self::power_up(&inner.block, noise)).collect(),
            block: block.clone(),
            words,
        }
    }

    /// Computes all that follows from the state alone.
    pub fn follow_state(&mut self) {
        self.run(|block| &block.from_state);
    }

    /// Computes the rest, here and in every instance.
    pub fn follow_inputs(&mut self) {
        self.run(|block| &block.through);
        self.run(|block| &block.from_inputs);
        for (machine, instance) in self.instances.iter_mut().zip(&self.block.instances) {
            copy(&instance.inputs, &mut machine.words, &self.words);
            machine.follow_inputs();
        }
    }

    /// A rising clock edge.
    pub fn tick(&mut self, noise: &mut Noise) {
        let (program, words) = (&self.block.program, &mut self.words[..]);
        for (ram, memory) in program.rams.iter().zip(&mut self.memories) {
            let size = ram.d.len();
            let [written, read] =
                [ram.write_address, ram.read_address].map(|at| words[at as usize] as usize * size);
            let writes = ram.write.read(words) == 1;
            if ram.read.read(words) == 1 {
                let q = &mut words[ram.q as usize..][..size];
                match memory.get(read..read + size).filter(|_| !writes || read != written) {
                    Some(stored) => q.iter_mut().zip(stored).for_each(|(q, &word)| *q = word),
                    None => q.fill_with(|| noise.next_u64()),
                }
            }
            if let Some(stored) = memory.get_mut(written..written + size).filter(|_| writes) {
                stored.iter_mut().zip(&ram.d).for_each(|(word, &d)| *word = words[d as usize]);
            }
        }
        for (lines, stage) in &program.lines {
            words.copy_within(lines.start..lines.end - stage, lines.start + stage);
        }
        self.run(|block| &block.loads);
        self.instances.iter_mut().for_each(|machine| machine.tick(noise));
    }

    fn run(&mut self, sequence: fn(&Compiled) -> &Sequence) {
        let (program, words) = (&self.block.program, &mut self.words[..]);
        for run in sequence(&self.block) {
            match run {
                Run::Native(function) => function.call(words, program),
                Run::Loop(kind, operations) => {
                    run_loop(*kind, operations, program, words, &mut self.instances)
                }
            }
        }
    }
}

fn run_loop(kind: Kind, run: &[Operation], program: &Program, words: &mut [u64], instances: &mut [Machine]) {
    macro_rules! each {
        (|$($operand:ident),*; $($number:ident),*| $value:expr) => {
            for &Operation { to, $($operand,)* $($number,)* .. } in run {
                $(let $operand = words[$operand as usize];)*
                words[to as usize] = $value;
            }
        };
    }
    match kind {
        Kind::Copy => each!(|a;| a),
        Kind::And => each!(|a, b;| a & b),
        Kind::AndNot => each!(|a, b;| a & !b),
        Kind::Or => each!(|a, b;| a | b),
        Kind::Xor => each!(|a, b;| a ^ b),
        Kind::Select => each!(|a, b, c;| select(a, b, c)),
        Kind::Mux => each!(|a, b, c; shift| select(all(a >> shift & 1 == 1), b, c)),
        Kind::Rotate => each!(|a; shift| a.rotate_left(shift.into())),
        Kind::Insert => each!(|a, b, c; shift| select(c, a.rotate_left(shift.into()), b)),
        Kind::Differs => each!(|a, b, c;| all((a ^ b) & c != 0)),
        Kind::Less => each!(|a, b, c;| all(a & c < b & c)),
        Kind::Parity => each!(|a, c;| all((a & c).count_ones() % 2 == 1)),
        Kind::Add => each!(|a, b;| a.wrapping_add(b)),
        Kind::Sub => each!(|a, b;| a.wrapping_sub(b)),
        Kind::Lookup => each!(|a; b, c, shift| program.tables[(b + ((a >> shift) as u32 & c)) as usize]),
        Kind::Permute => unreachable!("only machine code has patterns"),
        Kind::Call => run.iter().for_each(|call| fetch(&program.calls[call.c as usize], words, instances)),
    }
}

fn fetch(call: &Call, words: &mut [u64], instances: &mut [Machine]) {
    let machine = &mut instances[call.instance];
    if call.inputs.is_empty() {
        machine.follow_state();
    } else {
        copy(&call.inputs, &mut machine.words, words);
        machine.run(|block| &block.through);
    }
    copy(&call.outputs, words, &machine.words);
}

fn copy(copies: &Copies, to: &mut [u64], from: &[u64]) {
    copies.iter().for_each(|&(target, source)| to[target as usize] = from[source as usize]);
}

fn select(choice: u64, ones: u64, zeros: u64) -> u64 {
    choice & ones | !choice & zeros
}

fn all(level: bool) -> u64 {
    u64::from(level).wrapping_neg()
}
