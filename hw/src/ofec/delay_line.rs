//! Keeping what a lane sends until another turn reads it.

use super::addresses::{Access, ByRowTime, InOrder, Reads};
use super::schedule::Schedule;
use crate::hdl::*;
use crate::parts::Delay;

/// A RAM that one lane writes and one lane reads, some row times later. It moves only with the turns, so
/// a pause between two row times changes nothing.
#[derive(LogicBlock)]
pub(super) struct DelayLine {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The writer's turn: {row time, slot, word, valid}.
    pub write_turn: Bus<In>,
    /// What it sends.
    pub d: Bus<In>,
    /// The reader's turn.
    pub read_turn: Bus<In>,
    /// What the word of the same number sent, or zeros if this turn hears another line or nothing.
    pub q: Bus<Out>,
    in_order: Vec<InOrder>,
    by_row_time: Vec<ByRowTime>,
    access: Buses<Access, Local>,
    written: Register,
    write_hold: Hold<usize>,
    ring: Ram,
    fetched: Register,
    read_hold: Hold<usize>,
    is_heard: Delay,
    about: About,
}

impl DelayLine {
    /// The clocks from `write_turn` until the RAM holds the word.
    pub const WRITE_LATENCY: usize = 2;
    /// The clocks from `read_turn` until the RAM is read.
    pub const READS_AT: usize = 2;
    pub const LATENCY: usize = Self::READS_AT + 2;

    pub fn new(schedule: &Schedule, reads: &Reads, width: usize) -> Self {
        let turn = schedule.turn();
        let (in_order, by_row_time, depth) = match reads.queue(schedule) {
            Some(queue) => (vec![InOrder::new(schedule, reads, queue)], Vec::new(), queue.depth),
            None => {
                let (block, depth) = ByRowTime::new(schedule, reads);
                (Vec::new(), vec![block], depth)
            }
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            write_turn: Bus::new(turn.bits()),
            d: Bus::new(width),
            read_turn: Bus::new(turn.bits()),
            q: Bus::new(width),
            in_order,
            by_row_time,
            access: Access::of(depth).buses(),
            written: Register::new(width),
            write_hold: Hold::of(schedule.holds_idle, width, 1),
            ring: Ram::new(width, depth),
            fetched: Register::new(width),
            read_hold: Hold::of(schedule.holds_idle, width, Self::LATENCY),
            is_heard: Delay::new(1, Self::LATENCY),
            about: About::new(
                "link_ram",
                format!("Keeps {width} bits from each of {depth} turns. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for DelayLine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, written, ring, fetched, is_heard);
        for only in 0..self.in_order.len() {
            self.in_order[only].clock.next = self.clock.val();
            self.in_order[only].reset.next = self.reset.val();
            self.in_order[only].write_turn.next = self.write_turn.val();
            self.in_order[only].read_turn.next = self.read_turn.val();
            self.access.keeps.next = self.in_order[only].access.keeps.val();
            self.access.write.next = self.in_order[only].access.write.val();
            self.access.write_address.next = self.in_order[only].access.write_address.val();
            self.access.hears.next = self.in_order[only].access.hears.val();
            self.access.read_address.next = self.in_order[only].access.read_address.val();
        }
        for only in 0..self.by_row_time.len() {
            self.by_row_time[only].clock.next = self.clock.val();
            self.by_row_time[only].write_turn.next = self.write_turn.val();
            self.by_row_time[only].read_turn.next = self.read_turn.val();
            self.access.keeps.next = self.by_row_time[only].access.keeps.val();
            self.access.write.next = self.by_row_time[only].access.write.val();
            self.access.write_address.next = self.by_row_time[only].access.write_address.val();
            self.access.hears.next = self.by_row_time[only].access.hears.val();
            self.access.read_address.next = self.by_row_time[only].access.read_address.val();
        }

        self.written.d.next = self.d.val();
        self.write_hold.wanted.next = self.access.keeps.val().any();
        self.write_hold.d.next = self.written.q.val();
        self.ring.write.next = self.access.write.val().any();
        self.ring.write_address.next = self.access.write_address.val();
        self.ring.d.next = self.write_hold.q.val();

        self.ring.read.next = true;
        self.ring.read_address.next = self.access.read_address.val();
        self.fetched.d.next = self.ring.q.val();
        self.is_heard.d.next = self.access.hears.val();
        self.read_hold.wanted.next = self.access.hears.val().any();
        self.read_hold.d.next = self.fetched.q.val();
        self.q.next = self.read_hold.q.val() & self.is_heard.q.val().any();
    }
}
