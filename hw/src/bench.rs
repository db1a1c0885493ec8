//! Drives a core's stream ports in the simulator.

use crate::hdl::simulator::{field, pack, unpack};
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
        let count = values.len().div_ceil(per_beat);
        let beat = |(index, values): (usize, &[i8])| {
            let mut data = pack(values, bits);
            data.resize((per_beat * bits).div_ceil(64), 0);
            Self { data, last: index + 1 == count, user: false }
        };
        values.chunks(per_beat).enumerate().map(beat).collect()
    }

    /// The low `count` bits of `tdata`.
    pub fn bits(&self, count: usize) -> Vec<bool> {
        unpack(&self.data, 0, count)
    }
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

/// The beats that wait for one stream's input.
#[derive(Clone, Default)]
struct Feed {
    queue: VecDeque<Beat>,
    offering: bool,
}

/// An AXI4-Stream source and sink around a core. A source that stalls drives noise in its
/// gaps, and one that never does drives zeros.
///
/// A core with [several streams](crate::Framing::streams) gets a source and a sink for each, which
/// stall independently. Methods that name no stream mean the first.
pub struct Bench {
    simulator: Simulator,
    reset: Pin,
    source: StreamPins,
    sink: StreamPins,
    feeds: Vec<Feed>,
    /// The values that other inputs take in the next clock.
    held: Vec<(Pin, u64)>,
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
        let streams =
            core.ports().iter().find(|port| port.name == "s_axis_tvalid").map_or(1, |port| port.width);
        Self {
            simulator,
            reset,
            source,
            sink,
            feeds: vec![Feed::default(); streams],
            held: Vec::new(),
            stalls: Stalls::default(),
            random,
            cycles: 0,
        }
    }

    /// A bench that shows only a core's timing, and is many times quicker. Every word fails to
    /// decode in it, so every iteration runs. The data that it gives means nothing.
    pub fn without_data(core: &Core) -> Self {
        let is_handshake = |port: &str| port.ends_with("ready") || port == "m_axis_tvalid";
        Self::new(
            &Core { netlist: core.netlist.silenced(&["word_decoder", "plain_decoder"], &is_handshake) },
            0,
        )
    }

    /// Holds an input that is no part of a stream at a value, from the next clock on.
    ///
    /// # Panics
    /// If the core has no such port.
    pub fn hold(&mut self, port: &str, value: u64) {
        let pin = self.simulator.pin(port).unwrap_or_else(|| panic!("the core has no port {port}"));
        self.held.push((pin, value));
    }

    /// Queues beats for the core.
    pub fn send(&mut self, beats: impl IntoIterator<Item = Beat>) {
        self.send_on(0, beats);
    }

    /// Queues beats for one stream.
    ///
    /// # Panics
    /// If the core has no such stream.
    pub fn send_on(&mut self, stream: usize, beats: impl IntoIterator<Item = Beat>) {
        self.feeds[stream].queue.extend(beats);
    }

    /// The core's independent streams.
    pub fn streams(&self) -> usize {
        self.feeds.len()
    }

    /// The beats that the core has not yet taken.
    pub fn queued(&self) -> usize {
        self.queued_on(0)
    }

    /// The beats of one stream that the core has not yet taken.
    ///
    /// # Panics
    /// If the core has no such stream.
    pub fn queued_on(&self, stream: usize) -> usize {
        self.feeds[stream].queue.len()
    }

    /// The clocks run so far, resets included.
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// The core, settled in the clock last run: its ports and its nets can be read.
    pub fn simulator(&self) -> &Simulator {
        &self.simulator
    }

    /// Runs one clock with `rst` high, and empties the queues.
    pub fn reset(&mut self) {
        self.feeds.fill_with(Feed::default);
        self.run(true, 0);
    }

    /// Runs one clock.
    pub fn clock(&mut self) -> Transfers {
        self.clock_streams().swap_remove(0)
    }

    /// Runs one clock, and says what crossed the ports of each stream.
    pub fn clock_streams(&mut self) -> Vec<Transfers> {
        let mut ready = 0;
        for (stream, feed) in self.feeds.iter_mut().enumerate() {
            feed.offering |= !feed.queue.is_empty() && !self.random.random_bool(self.stalls.source);
            ready |= u64::from(!self.random.random_bool(self.stalls.sink)) << stream;
        }
        self.run(false, ready);

        let (simulator, sink) = (&self.simulator, &self.sink);
        let data = simulator.get(sink.data);
        let fields = data.chunks(data.len() / self.feeds.len());
        let transfers = |(stream, (feed, data)): (usize, (&mut Feed, &[u64]))| {
            let level = |pin: Pin| field(simulator.get(pin), stream, 1) == 1;
            let took = feed.offering && level(self.source.ready);
            if took {
                feed.queue.pop_front();
                feed.offering = false;
            }
            let beat =
                || Beat { data: data.to_vec(), last: level(sink.last), user: sink.user.is_some_and(level) };
            Transfers { took, gave: (level(sink.ready) && level(sink.valid)).then(beat) }
        };
        self.feeds.iter_mut().zip(fields).enumerate().map(transfers).collect()
    }

    /// `ready` has a bit for each stream. Where there are several, each field of `tdata` is whole words.
    fn run(&mut self, reset: bool, ready: u64) {
        if self.cycles > 0 {
            self.simulator.tick();
        }
        self.cycles += 1;
        let words = self.simulator.get(self.source.data).len() / self.feeds.len();
        let (mut data, [mut valid, mut last, mut user]) = (Vec::new(), [0; 3]);
        for (stream, feed) in self.feeds.iter().enumerate() {
            let noise;
            let beat = match feed.queue.front().filter(|_| feed.offering) {
                Some(beat) => beat,
                None if self.stalls.source == 0.0 => &Beat { data: Vec::new(), last: false, user: false },
                None => {
                    let data = vec![self.random.next_u64(); words];
                    noise = Beat { data, last: self.random.random(), user: self.random.random() };
                    &noise
                }
            };
            data.extend(&beat.data);
            data.resize((stream + 1) * words, 0);
            for (flags, level) in
                [(&mut valid, feed.offering), (&mut last, beat.last), (&mut user, beat.user)]
            {
                *flags |= u64::from(level) << stream;
            }
        }
        self.simulator.set(self.source.data, &data);
        let levels = [
            (self.reset, reset.into()),
            (self.sink.ready, ready),
            (self.source.valid, valid),
            (self.source.last, last),
        ];
        for (pin, level) in
            levels.into_iter().chain(self.source.user.map(|pin| (pin, user))).chain(self.held.drain(..))
        {
            self.simulator.set(pin, &[level]);
        }
        self.simulator.settle();
    }
}
