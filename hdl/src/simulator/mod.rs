//! Runs a netlist clock by clock.
//!
//! The netlist is compiled to operations on 64-bit words. Wires and inverters take none: a signal is a
//! list of the places where its bits already lie. The operations run as machine code on x86-64, and
//! elsewhere in tight loops of like ones. A shared block is compiled once for all its instances.

mod compile;
mod engine;
mod logic;
mod machine;
mod native;
mod packing;
mod program;
mod registers;
mod schedule;
mod sequence;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use engine::Engine;
pub use packing::{field, pack, unpack};

use crate::netlist::{NetId, Netlist};
use machine::Machine;
use program::word_mask;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::sync::Arc;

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
/// they may on a chip, so a core that leans on a power-up value goes wrong here too. A RAM that
/// is read at the address being written gives noise as well.
pub struct Simulator {
    top: Machine,
    noise: Xoshiro256PlusPlus,
    /// What follows from the state alone has been computed since the last clock edge.
    is_current: bool,
}

impl Simulator {
    /// A simulator at power-up, before any reset.
    pub fn new(netlist: &impl AsRef<Netlist>) -> Self {
        let mut engines = Engine::available().into_iter().rev();
        engines
            .find_map(|engine| Self::with(netlist.as_ref(), engine).ok())
            .expect("loops need no memory for code")
    }

    pub(crate) fn with(netlist: &Netlist, engine: Engine) -> std::io::Result<Self> {
        let (block, mut noise) = (compile::compile(netlist, engine)?, Xoshiro256PlusPlus::seed_from_u64(0));
        Ok(Self { top: Machine::power_up(&Arc::new(block), &mut noise), noise, is_current: false })
    }

    /// The port of that name.
    pub fn pin(&self, name: &str) -> Option<Pin> {
        let port = self.top.block.program.ports.iter().find(|port| port.name == name)?;
        Some(Pin { place: port.first as usize, width: port.width, is_input: port.is_input })
    }

    /// Drives an input with `words`, cut or extended to its width.
    ///
    /// # Panics
    /// If `pin` is an output.
    pub fn set(&mut self, pin: Pin, words: &[u64]) {
        assert!(pin.is_input, "only an input can be driven");
        for i in 0..pin.width.div_ceil(64) {
            self.top.words[pin.place + i] = words.get(i).map_or(0, |word| word & word_mask(pin.width, i));
        }
    }

    /// The value of a port when the logic last settled.
    pub fn get(&self, pin: Pin) -> &[u64] {
        &self.top.words[pin.place..][..pin.width.div_ceil(64)]
    }

    /// Sets `value` to that of a net. It lies within these shared blocks, each known by its instance's first net.
    pub(crate) fn read_net(&self, within: &[NetId], id: NetId, value: &mut Vec<u64>) {
        let machine = within.iter().fold(&self.top, |machine, &key| {
            let index = machine.block.instances.iter().position(|instance| instance.key == key);
            &machine.instances[index.expect("the simulator runs the waveform's netlist")]
        });
        let bits = machine.block.program.nets[id].as_deref().unwrap_or_default();
        value.clear();
        value.extend(
            bits.chunks(64)
                .map(|bits| bits.iter().rfold(0, |word, bit| word << 1 | bit.read(&machine.words))),
        );
    }

    /// Lets the logic follow the inputs and the registers.
    pub fn settle(&mut self) {
        if !std::mem::replace(&mut self.is_current, true) {
            self.top.follow_state();
        }
        self.top.follow_inputs();
    }

    /// A rising clock edge. The logic must have settled since the last change.
    pub fn tick(&mut self) {
        self.top.tick(&mut self.noise);
        self.is_current = false;
    }
}
