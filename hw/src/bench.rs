//! Drives a core's stream ports in the simulator.

use crate::hdl::netlist::{Driver, Expr, Module, Netlist, Role};
use crate::{Core, Pin, Simulator};
use rand::{Rng, RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::VecDeque;

/// One transfer on a stream port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Beat {
    /// `tdata`, in 64-bit words, the lowest first.
    pub data: Vec<u64>,
    /// `tlast`.
    pub last: bool,
    /// `tuser`.
    pub user: bool,
}

impl Beat {
    /// The beats of a frame, with `tlast` on the last. Each carries `per_beat` values of `bits`
    /// bits, in two's complement, the first in the low bits.
    pub fn frame(values: &[i8], per_beat: usize, bits: usize) -> Vec<Self> {
        let beat = |(index, values): (usize, &[i8])| {
            let mut data = vec![0; (per_beat * bits).div_ceil(64)];
            for bit in 0..values.len() * bits {
                data[bit / 64] |= u64::from(values[bit / bits] >> (bit % bits) & 1 == 1) << (bit % 64);
            }
            (index, data)
        };
        let count = values.len().div_ceil(per_beat);
        values
            .chunks(per_beat)
            .enumerate()
            .map(beat)
            .map(|(index, data)| Self { data, last: index + 1 == count, user: false })
            .collect()
    }

    /// The low `count` bits of `tdata`.
    pub fn bits(&self, count: usize) -> Vec<bool> {
        (0..count).map(|index| bit(&self.data, index)).collect()
    }
}

fn bit(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

/// The chance, each clock, that the source leaves a gap and that the sink is not ready.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stalls {
    /// From 0 to 1.
    pub source: f64,
    /// From 0 to 1.
    pub sink: f64,
}

/// What crossed the ports in one clock.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfers {
    /// The core took the next beat of the queue.
    pub took: bool,
    /// The core gave this beat.
    pub gave: Option<Beat>,
}

struct StreamPins {
    data: Pin,
    valid: Pin,
    ready: Pin,
    last: Pin,
    user: Option<Pin>,
}

/// An AXI4-Stream source and sink around a core. A source that stalls drives noise in its
/// gaps, and one that never does drives zeros.
pub struct Bench {
    simulator: Simulator,
    reset: Pin,
    source: StreamPins,
    sink: StreamPins,
    queue: VecDeque<Beat>,
    offering: bool,
    /// The stalls from now on. There are none at first.
    pub stalls: Stalls,
    random: Xoshiro256PlusPlus,
    cycles: u64,
}

impl Bench {
    /// A bench whose core has powered up, and needs a [`reset`](Self::reset).
    ///
    /// # Panics
    /// If the core has no stream ports.
    pub fn new(core: &Core, seed: u64) -> Self {
        let simulator = Simulator::new(core);
        let pin = |name: &str| simulator.pin(name).unwrap_or_else(|| panic!("the core has no port {name}"));
        let stream = |port: &str| {
            let [data, valid, ready, last] =
                ["tdata", "tvalid", "tready", "tlast"].map(|signal| pin(&format!("{port}_{signal}")));
            StreamPins { data, valid, ready, last, user: simulator.pin(&format!("{port}_tuser")) }
        };
        let (reset, source, sink) = (pin("rst"), stream("s_axis"), stream("m_axis"));
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self {
            simulator,
            reset,
            source,
            sink,
            queue: VecDeque::new(),
            offering: false,
            stalls: Stalls::default(),
            random,
            cycles: 0,
        }
    }

    /// A bench that shows only a core's timing, and is many times quicker. Every word fails to
    /// decode in it, so every iteration runs. The data that it gives means nothing.
    pub fn without_data(core: &Core) -> Self {
        let mut netlist = core.netlist.clone();
        silence_word_decoders(&core.netlist.top, &mut netlist);
        // Of the rest, only what leads to a handshake is kept.
        let mut needed = vec![false; netlist.nets.len()];
        let ports = netlist.ports().filter(|(_, net)| {
            net.role == Role::Input || net.name.ends_with("ready") || net.name == "m_axis_tvalid"
        });
        let mut waiting: Vec<_> = ports.map(|(id, _)| id).collect();
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut needed[id], true) {
                let inputs = netlist.nets[id].driver.inputs();
                inputs.iter().for_each(|input| input.reads(&mut |read| waiting.push(read)));
            }
        }
        for (net, _) in netlist.nets.iter_mut().zip(needed).filter(|(_, needed)| !needed) {
            net.driver = Driver::Logic(Expr::level(false, net.width));
        }
        Self::new(&Core { netlist }, 0)
    }

    /// Queues beats for the core.
    pub fn send(&mut self, beats: impl IntoIterator<Item = Beat>) {
        self.queue.extend(beats);
    }

    /// The beats that the core has not yet taken.
    pub fn queued(&self) -> usize {
        self.queue.len()
    }

    /// The clocks run so far, resets included.
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// The core, settled in the clock last run: its ports and its nets can be read.
    pub fn simulator(&self) -> &Simulator {
        &self.simulator
    }

    /// Runs one clock with `rst` high, and empties the queue.
    pub fn reset(&mut self) {
        self.queue.clear();
        self.offering = false;
        self.run(true, false);
    }

    /// Runs one clock.
    pub fn clock(&mut self) -> Transfers {
        self.offering |= !self.queue.is_empty() && !self.random.random_bool(self.stalls.source);
        let ready = !self.random.random_bool(self.stalls.sink);
        self.run(false, ready);

        let level = |pin: Pin| self.simulator.get(pin)[0] == 1;
        let took = self.offering && level(self.source.ready);
        let gave = (ready && level(self.sink.valid)).then(|| Beat {
            data: self.simulator.get(self.sink.data).to_vec(),
            last: level(self.sink.last),
            user: self.sink.user.is_some_and(level),
        });
        if took {
            self.queue.pop_front();
            self.offering = false;
        }
        Transfers { took, gave }
    }

    fn run(&mut self, reset: bool, ready: bool) {
        if self.cycles > 0 {
            self.simulator.tick();
        }
        self.cycles += 1;
        let noise;
        let beat = match self.queue.front().filter(|_| self.offering) {
            Some(beat) => beat,
            None if self.stalls.source == 0.0 => &Beat { data: Vec::new(), last: false, user: false },
            None => {
                let data = vec![self.random.next_u64(); self.simulator.get(self.source.data).len()];
                noise = Beat { data, last: self.random.random(), user: self.random.random() };
                &noise
            }
        };
        self.simulator.set(self.source.data, &beat.data);
        let levels = [
            (self.reset, reset),
            (self.sink.ready, ready),
            (self.source.valid, self.offering),
            (self.source.last, beat.last),
        ];
        for (pin, level) in levels.into_iter().chain(self.source.user.map(|pin| (pin, beat.user))) {
            self.simulator.set(pin, &[level.into()]);
        }
        self.simulator.settle();
    }
}

/// Ties every signal of the word decoders below `module` to zero, which is the grade of a failure.
fn silence_word_decoders(module: &Module, netlist: &mut Netlist) {
    if module.name != "word_decoder" {
        return module.children.iter().for_each(|child| silence_word_decoders(child, netlist));
    }
    for &id in &module.nets {
        netlist.nets[id].driver = Driver::Logic(Expr::level(false, netlist.nets[id].width));
    }
}
