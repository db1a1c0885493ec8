//! From the input port to the channel values of each word's back.

use super::corner_turn::CornerTurn;
use super::link::Link;
use super::rota::Rota;
use super::row_clock::RowClock;
use super::{BEAT_BITS, BEATS, HALF, WORD_BITS, beat_place, twist};
use crate::hdl::*;
use crate::parts::{Counter, Delay};
use crate::stream::Framer;

/// Stores each beat as it comes, and gives the first lane its words. A frame that is cut short
/// is dropped: the next one takes its place.
#[derive(LogicBlock)]
pub(super) struct Ingress {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The next frame is a stream's first.
    pub restart: Wire<In>,
    /// A beat is transferred.
    pub take: Wire<In>,
    /// Its LLRs, in the order y.
    pub llrs: Bus<In>,
    /// Its `tlast`.
    pub tlast: Wire<In>,
    /// It completes a frame.
    pub loaded: Wire<Out>,
    /// The last frame to end had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The last clock of a row time.
    pub steps: Wire<In>,
    /// The back of that turn's word, as {sign, magnitude} values, when its messages are heard.
    pub channel: Bus<Out>,
    framer: Framer,
    frames: Counter,
    /// The bits of each LLR that are kept, and its sign under each bit of its magnitude.
    kept: Wiring,
    taken: Flop,
    taken_place: Register,
    values: Register,
    place: Wiring,
    positions: Wiring,
    store: CornerTurn,
    hold: Hold,
    field: Wiring,
    /// Where the block row of this row time lies.
    newest: Counter,
    lag: Table,
    unwrapped: Register,
    row: Register,
    word: Delay,
    read_place: Delay,
    /// The block rows that the store holds.
    rows: Constant,
    beat_bits: Constant,
    word_bits: Constant,
    about: About,
}

impl Ingress {
    /// The block rows that it keeps: a power of two or, where that saves many block RAMs, three
    /// quarters of one.
    fn rows(rota: &Rota) -> usize {
        let reads = |stage: &usize| *stage < rota.seating.soft_stages.max(1);
        let oldest = rota.seating.stages(0).into_iter().rfind(reads).map_or(0, |stage| rota.behind[stage]);
        let needed = oldest + RowClock::ROWS_IN_HAND;
        match needed.next_power_of_two() {
            rows @ 128.. if needed <= rows / 4 * 3 => rows / 4 * 3,
            rows => rows,
        }
    }

    pub fn new(rota: &Rota) -> Self {
        let (llr_bits, bits, rows) = (rota.design.spec().llr_bits, rota.value_bits, Self::rows(rota));
        let (row_bits, stages) = (bits_for(rows), rota.seating.stages(0));
        let kept =
            |output: usize, bit: usize| match (bit / bits * llr_bits + llr_bits - 1, bits - 1 - bit % bits) {
                (sign, below) if output == 0 => Source::Bit(0, sign - below),
                (_, 0) => Source::Level(false),
                (sign, _) => Source::Bit(0, sign),
            };
        let slots = several(rota.seating.slots, |slot| stages[slot.min(stages.len() - 1)]);
        let names = slots.iter().map(|&stage| rota.name(stage)).collect();
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            restart: Wire::default(),
            take: Wire::default(),
            llrs: Bus::new(HALF * llr_bits),
            tlast: Wire::default(),
            loaded: Wire::default(),
            framing_error: Wire::default(),
            turn: Bus::new(rota.turn_bits()),
            steps: Wire::default(),
            channel: Bus::new(HALF * bits),
            framer: Framer::new(BEATS),
            frames: Counter::new(rows / 2),
            kept: Wiring::new(&[HALF * llr_bits], &[HALF * bits; 2], kept).named(&["codes", "signs"]),
            taken: Flop::default(),
            taken_place: Register::new(row_bits + WORD_BITS),
            values: Register::new(HALF * bits),
            place: beat_place(row_bits + WORD_BITS),
            positions: twist(bits),
            store: CornerTurn::new(bits, rows, rota.design.spec().hold_idle),
            hold: Hold::new(rota.design.spec().hold_idle, &[(HALF * bits, 1)]),
            field: rota.unpack_turn(),
            newest: Counter::new(rows),
            lag: Table::new("How far round the store each slot's block row lies from the newest.", names)
                .column("onward", row_bits, |slot| {
                    (-(rota.behind[slots[slot]] as i64)).rem_euclid(rows as i64)
                }),
            unwrapped: Register::new(row_bits + 1),
            row: Register::new(row_bits),
            word: Delay::new(WORD_BITS, 2),
            read_place: Delay::new(row_bits + WORD_BITS, Link::LATENCY - CornerTurn::READ_LATENCY - 2),
            rows: Constant::of(rows),
            beat_bits: Constant::of(BEAT_BITS),
            word_bits: Constant::of(WORD_BITS),
            about: About::new("ingress", format!("Keeps the channel values of the last {rows} block rows.")),
        }
    }
}

impl Logic for Ingress {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, framer, frames, taken, taken_place, values, store);
        clock!(self, clock, newest, unwrapped, row, word, read_place);
        self.framer.reset.next = self.reset.val();
        self.framer.take.next = self.take.val();
        self.framer.tlast.next = self.tlast.val();
        self.loaded.next = self.framer.completes.val();
        self.framing_error.next = self.framer.error.val();
        self.frames.clear.next = self.restart.val();
        self.frames.advance.next = self.framer.completes.val();

        // Code v stands for v + 1/2 steps, so the magnitude of a negative one is its complement.
        self.kept.x[0].next = self.llrs.val();
        self.values.d.next = self.kept.y[0].val() ^ self.kept.y[1].val();
        self.taken.d.next = self.take.val();
        self.taken_place.d.next = (self.frames.value.val() << self.beat_bits.val()) | self.framer.beat.val();
        self.place.x[0].next = self.taken_place.q.val();
        self.hold.wanted.next = self.take.val();
        self.hold.d[0].next = self.values.q.val();
        self.positions.x[0].next = self.hold.q[0].val();
        self.store.write.next = self.taken.q.val();
        self.store.write_place.next = self.place.y[0].val();
        self.store.d.next = self.positions.y[0].val();

        self.field.x[0].next = self.turn.val();
        self.newest.clear.next = self.restart.val();
        self.newest.advance.next = self.steps.val();
        self.lag.address.next = self.field.y[2].val();
        self.unwrapped.d.next = self.newest.value.val() + self.lag.q[0].val();
        if self.unwrapped.q.val() < self.rows.val() {
            self.row.d.next = self.unwrapped.q.val() & LOW_BITS;
        } else {
            self.row.d.next = (self.unwrapped.q.val() - self.rows.val()) & LOW_BITS;
        }
        self.word.d.next = self.field.y[1].val();
        self.read_place.d.next = (self.row.q.val() << self.word_bits.val()) | self.word.q.val();
        self.store.read_place.next = self.read_place.q.val();
        self.channel.next = self.store.q.val();
    }
}
