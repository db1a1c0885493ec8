//! Several narrow queues in one wide RAM.

use super::addresses::{Queue, Reads, heard, kept};
use super::delay_line::DelayLine;
use super::schedule::Schedule;
use super::turn::Turn;
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};

/// The widest word that block RAMs and the usual macros give in one access.
const RAM_BITS: usize = 72;

/// Does the work of some [`DelayLine`]s with the same writer, in a fraction of their accesses and macros.
///
/// The lines take turns at the RAM. Word w of a burst is the turn of line w % `ways`, which then writes its
/// last `ways` words at once. Each line likewise reads as many in the turn that needs the oldest of them.
#[derive(LogicBlock)]
pub(super) struct SharedLine {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The writer's turn: {row time, slot, word, valid}.
    pub write_turn: Bus<In>,
    /// What it sends down each line, the first in the low bits.
    pub d: Bus<In>,
    /// The reader's turn.
    pub read_turn: Bus<In>,
    /// What the word of the same number sent, or zeros if this turn hears other lines or nothing.
    pub q: Bus<Out>,
    writer: Split<Turn>,
    kept: Table<usize>,
    keeps: Wire<Local>,
    /// The word's number, modulo the ways.
    write_way: Bus<Local>,
    /// The newest word of each such number.
    gathered: Vec<Register>,
    by_line: Wiring,
    writing: Flop,
    writing_way: Register,
    heads: Rota,
    ring: Ram,
    reader: Split<Turn>,
    heard: Table<usize>,
    reading: PulseDelay,
    reading_way: Delay,
    tails: Rota,
    fetching: Flop,
    fetching_way: Register,
    /// What each line last read.
    fetched: Vec<Register>,
    by_way: Wiring,
    giving_way: Register,
    is_heard: Delay,
    ways: Vec<Constant>,
    /// The way in which each line reads.
    read_ways: Vec<Constant>,
    about: About,
}

impl SharedLine {
    /// How many lines of a `width` can share a RAM.
    pub fn ways(width: usize) -> usize {
        1 << (RAM_BITS / width).clamp(1, 4).ilog2()
    }

    /// The `queues` that are read in the same slots as `reads`, which is one of them.
    pub fn new(schedule: &Schedule, reads: &Reads, queues: &[Queue], width: usize) -> Self {
        let (turn, lines, ways) = (schedule.turn(), queues.len(), Self::ways(width));
        // All the lines creep round one ring, each just ahead of the one before.
        let head = |way: usize| queues.iter().take(way + 1).map(|queue| queue.depth.div_ceil(ways)).sum();
        let (depth, way_bits): (usize, usize) = (head(ways), bits_for(ways));
        let tail = |way: usize| {
            let line = (way + ways - 1) % ways;
            depth + head(line) + usize::from(way > 0) - queues.get(line).map_or(0, |queue| queue.lead / ways)
        };
        let transposed = |inputs: usize, outputs: usize| {
            let source = |output: usize, bit: usize| Source::Bit(bit / width, output * width + bit % width);
            Wiring::new(vec![outputs * width; inputs], vec![inputs * width; outputs], source)
        };
        let leads = Vec::from_iter(queues.iter().map(|queue| queue.lead.to_string())).join(", ");
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            write_turn: Bus::new(turn.bits()),
            d: Bus::new(lines * width),
            read_turn: Bus::new(turn.bits()),
            q: Bus::new(lines * width),
            writer: Wiring::unpack(turn),
            kept: kept(schedule, &reads.pages(schedule)).with_fields(),
            keeps: Wire::default(),
            write_way: Bus::new(way_bits),
            gathered: several(ways, |_| Register::new(lines * width)),
            by_line: transposed(ways, lines),
            writing: Flop::default(),
            writing_way: Register::new(way_bits),
            heads: Rota::new(several(ways, head), depth),
            ring: Ram::new(ways * width, depth),
            reader: Wiring::unpack(turn),
            heard: heard(schedule, reads).with_fields(),
            reading: PulseDelay::new(DelayLine::READS_AT),
            reading_way: Delay::new(way_bits, DelayLine::READS_AT),
            tails: Rota::new(several(ways, tail), depth),
            fetching: Flop::default(),
            fetching_way: Register::new(way_bits),
            fetched: several(lines, |_| Register::new(ways * width)),
            by_way: transposed(lines, ways),
            giving_way: Register::new(way_bits),
            is_heard: Delay::new(1, DelayLine::LATENCY),
            ways: several(ways, Constant::of),
            read_ways: several(lines, |line| Constant::of((line + 1) % ways)),
            about: About::new(
                "link_ram",
                format!("Keeps lines of {width} bits for {leads} turns. Latency {}.", DelayLine::LATENCY),
            ),
        }
    }
}

impl Logic for SharedLine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, writing_way, heads, ring);
        clock!(self, clock, reading, reading_way, tails, fetching, fetching_way, giving_way, is_heard);
        self.writer.x.next = self.write_turn.val();
        self.kept.address.next = self.writer.y.slot.val();
        self.keeps.next = self.writer.y.valid.val().any() && self.kept.q.val().any();
        self.write_way.next = self.writer.y.word.val() & LOW_BITS;
        for way in 0..self.gathered.len() {
            self.gathered[way].clock.next = self.clock.val();
            self.gathered[way].d.next = self.gathered[way].q.val();
            if self.keeps.val() && self.write_way.val() == self.ways[way].val() {
                self.gathered[way].d.next = self.d.val();
            }
            self.by_line.x[way].next = self.gathered[way].q.val();
        }
        self.writing.d.next = self.keeps.val() && !self.reset.val();
        self.writing_way.d.next = self.write_way.val();
        self.heads.reset.next = self.reset.val();
        self.heads.advances.next = self.writing.q.val();
        self.ring.write_address.next = self.heads.address.val();
        self.ring.write.next = false;
        self.ring.d.next = self.by_line.y[0].val();
        for line in 0..self.fetched.len() {
            if self.writing_way.q.val() == self.ways[line].val() {
                self.ring.write.next = self.writing.q.val();
                self.ring.d.next = self.by_line.y[line].val();
            }
        }

        self.reader.x.next = self.read_turn.val();
        self.heard.address.next = self.reader.y.slot.val();
        self.reading.reset.next = self.reset.val();
        self.reading.d.next = self.reader.y.valid.val().any() && self.heard.q.val().any();
        self.reading_way.d.next = self.reader.y.word.val() & LOW_BITS;
        self.tails.reset.next = self.reset.val();
        self.tails.advances.next = self.reading.q.val();
        self.ring.read_address.next = self.tails.address.val();
        self.ring.read.next = false;
        self.fetching.d.next = self.reading.q.val();
        self.fetching_way.d.next = self.reading_way.q.val();
        for line in 0..self.fetched.len() {
            if self.reading_way.q.val() == self.read_ways[line].val() {
                self.ring.read.next = self.reading.q.val();
            }
            self.fetched[line].clock.next = self.clock.val();
            self.fetched[line].d.next = self.fetched[line].q.val();
            if self.fetching.q.val() && self.fetching_way.q.val() == self.read_ways[line].val() {
                self.fetched[line].d.next = self.ring.q.val();
            }
            self.by_way.x[line].next = self.fetched[line].q.val();
        }
        self.giving_way.d.next = self.fetching_way.q.val();
        self.is_heard.d.next = self.heard.q.val();
        self.q.next = 0.into();
        for way in 0..self.gathered.len() {
            if self.is_heard.q.val().any() && self.giving_way.q.val() == self.ways[way].val() {
                self.q.next = self.by_way.y[way].val();
            }
        }
    }
}

/// Some places in a ring, which take turns. Each moves on by one in its turn.
#[derive(LogicBlock)]
struct Rota {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The turn is taken.
    pub advances: Wire<In>,
    /// The place whose turn it is.
    pub address: Bus<Out>,
    places: Vec<Register>,
    /// Each place, and then the one that the first comes back with.
    queue: Vec<Bus<Local>>,
    starts: Vec<Constant>,
    last_address: Constant,
    about: About,
}

impl Rota {
    fn new(starts: Vec<usize>, depth: usize) -> Self {
        let (bits, count) = (bits_for(depth), starts.len());
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advances: Wire::default(),
            address: Bus::new(bits),
            places: several(count, |_| Register::new(bits)),
            queue: buses(count + 1, bits),
            starts: starts.into_iter().map(|start| Constant::of(start % depth)).collect(),
            last_address: Constant::of(depth - 1),
            about: About::new(
                "rota",
                format!("{count} places in a ring of {depth} words, which take turns."),
            ),
        }
    }
}

impl Logic for Rota {
    #[hdl_gen]
    fn update(&mut self) {
        self.address.next = self.places[0].q.val();
        for i in 0..self.places.len() {
            self.queue[i].next = self.places[i].q.val();
        }
        self.queue[self.places.len()].next = (self.places[0].q.val() + 1) & LOW_BITS;
        if self.places[0].q.val() == self.last_address.val() {
            self.queue[self.places.len()].next = 0.into();
        }
        for i in 0..self.places.len() {
            self.places[i].clock.next = self.clock.val();
            self.places[i].d.next = self.places[i].q.val();
            if self.reset.val() {
                self.places[i].d.next = self.starts[i].val();
            } else if self.advances.val() {
                self.places[i].d.next = self.queue[i + 1].val();
            }
        }
    }
}
