//! Keeping what a lane sends until another turn reads it.

use super::rota::{Origin, Rota};
use super::{WORD_BITS, WORDS};
use crate::hdl::*;
use crate::parts::Delay;

/// A RAM that one lane writes and one lane reads. Each slot that is heard has a page, which is
/// a ring of the last few row times.
#[derive(LogicBlock)]
pub(super) struct Shelf {
    /// The clock.
    pub clock: ClockIn,
    /// The writer's turn: {row time, slot, word, valid}.
    pub write_turn: Bus<In>,
    /// What it sends.
    pub d: Bus<In>,
    /// The reader's turn.
    pub read_turn: Bus<In>,
    /// What the word of the same number sent, or zeros if this turn hears another shelf or nothing.
    pub q: Bus<Out>,
    writer: Wiring,
    pages: Table,
    write_place: Wiring,
    writing: Flop,
    write_address: Register,
    written: Register,
    reader: Wiring,
    origins: Table,
    word: Register,
    time: Register,
    age: Register,
    page: Register,
    is_heard: Delay,
    read_place: Wiring,
    read_address: Register,
    ring: Ram,
    fetched: Register,
    /// Of the word that is written, and of the word that is read.
    holds: Vec<Hold>,
    slot_bits: Constant,
    about: About,
}

impl Shelf {
    /// The clocks from `write_turn` until the RAM holds the word.
    pub const WRITE_LATENCY: usize = 2;
    /// The clocks from `read_turn` until the RAM is read.
    pub const READS_AT: usize = 2;
    pub const LATENCY: usize = Self::READS_AT + 2;

    /// A shelf for the stages of a `lane`. `origin(stage, parity)` is what one reads here at a row
    /// time of that parity. If none ever does, there is no shelf.
    pub fn new(
        rota: &Rota,
        lane: usize,
        width: usize,
        origin: impl Fn(usize, usize) -> Option<Origin>,
    ) -> Option<Self> {
        // A spare slot reads as the last one does, which costs no logic.
        let (stages, slots) = (rota.seating.stages(lane), 1 << rota.slot_bits);
        let turns = several(2 * slots, |row| (stages[(row % slots).min(stages.len() - 1)], row / slots));
        let origins: Vec<Option<Origin>> =
            turns.iter().map(|&(stage, parity)| origin(stage, parity)).collect();
        let rows = (origins.iter().flatten().map(|origin| origin.age).max()? + 1).next_power_of_two();

        let slot_of = |origin: &Origin| rota.seating.seat(origin.stage).1;
        let is_heard = |slot: &usize| origins.iter().flatten().any(|origin| slot_of(origin) == *slot);
        let heard: Vec<usize> = (0..slots).filter(is_heard).collect();
        let page = |slot: usize| heard.iter().position(|&other| other == slot).unwrap_or(0) as i64;
        let (place, depth) = ([WORD_BITS, bits_for(rows), bits_for(heard.len())], heard.len() * rows * WORDS);
        let label = |(&(stage, parity), origin): (&(usize, usize), &Option<Origin>)| {
            let source = origin.map_or("nothing here".into(), |origin| rota.name(origin.stage));
            format!("{}, {} row times: reads {source}", rota.name(stage), ["even", "odd"][parity])
        };
        let labels = turns.iter().zip(&origins).map(label).collect();
        Some(Self {
            clock: ClockIn::default(),
            write_turn: Bus::new(rota.turn_bits()),
            d: Bus::new(width),
            read_turn: Bus::new(rota.turn_bits()),
            q: Bus::new(width),
            writer: rota.unpack_turn(),
            pages: Table::new("Where each slot is kept.", several(slots, |slot| format!("slot {slot}")))
                .column("kept", 1, |slot| heard.contains(&slot).into())
                .column("page", place[2], page),
            write_place: Wiring::pack(&place),
            writing: Flop::default(),
            write_address: Register::new(bits_for(depth)),
            written: Register::new(width),
            reader: rota.unpack_turn(),
            origins: Table::new("What each turn reads, and its age in row times.", labels)
                .column("heard", 1, |row| origins[row].is_some().into())
                .column("page", place[2], |row| origins[row].map_or(0, |origin| page(slot_of(&origin))))
                .column("age", place[1], |row| origins[row].map_or(0, |origin| origin.age as i64)),
            word: Register::new(WORD_BITS),
            time: Register::new(place[1]),
            age: Register::new(place[1]),
            page: Register::new(place[2]),
            is_heard: Delay::new(1, Self::LATENCY),
            read_place: Wiring::pack(&place),
            read_address: Register::new(bits_for(depth)),
            ring: Ram::new(width, depth),
            fetched: Register::new(width),
            holds: [1, Self::LATENCY]
                .map(|after| Hold::new(rota.design.spec().hold_idle, &[(width, after)]))
                .into(),
            slot_bits: Constant::of(rota.slot_bits),
            about: About::new(
                "shelf",
                format!(
                    "Keeps {width} bits of each word for up to {rows} row times. Latency {}.",
                    Self::LATENCY
                ),
            ),
        })
    }
}

impl Logic for Shelf {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, write_address, written, word, time, age, page);
        clock!(self, clock, is_heard, read_address, ring, fetched);
        self.writer.x[0].next = self.write_turn.val();
        self.pages.address.next = self.writer.y[2].val();
        self.write_place.x[0].next = self.writer.y[1].val();
        self.write_place.x[1].next = self.writer.y[3].val() & LOW_BITS;
        self.write_place.x[2].next = self.pages.q[1].val();
        self.writing.d.next = self.writer.y[0].val().any() && self.pages.q[0].val().any();
        self.write_address.d.next = self.write_place.y[0].val() & LOW_BITS;
        self.written.d.next = self.d.val();
        self.ring.write.next = self.writing.q.val();
        self.ring.write_address.next = self.write_address.q.val();
        self.holds[0].wanted.next = self.writer.y[0].val().any() && self.pages.q[0].val().any();
        self.holds[0].d[0].next = self.written.q.val();
        self.ring.d.next = self.holds[0].q[0].val();

        self.reader.x[0].next = self.read_turn.val();
        self.origins.address.next =
            ((self.reader.y[3].val() << self.slot_bits.val()) | self.reader.y[2].val()) & LOW_BITS;
        self.word.d.next = self.reader.y[1].val();
        self.time.d.next = self.reader.y[3].val() & LOW_BITS;
        self.is_heard.d.next = self.origins.q[0].val();
        self.page.d.next = self.origins.q[1].val();
        self.age.d.next = self.origins.q[2].val();
        self.read_place.x[0].next = self.word.q.val();
        self.read_place.x[1].next = (self.time.q.val() - self.age.q.val()) & LOW_BITS;
        self.read_place.x[2].next = self.page.q.val();
        self.read_address.d.next = self.read_place.y[0].val() & LOW_BITS;
        self.ring.read.next = true;
        self.ring.read_address.next = self.read_address.q.val();
        self.fetched.d.next = self.ring.q.val();
        self.holds[1].wanted.next = self.origins.q[0].val().any();
        self.holds[1].d[0].next = self.fetched.q.val();
        self.q.next = self.holds[1].q[0].val() & self.is_heard.q.val().any();
    }
}
