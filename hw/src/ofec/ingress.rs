//! From the input port to the channel values of each word's back.

use super::frame_store::{FrameStore, Side};
use super::row_clock::RowClock;
use super::schedule::Schedule;
use super::turn::Turn;
use super::{BEATS, HALF, twist};
use crate::hdl::*;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{Dropout, Framer, LlrBeats};

/// The bits of each LLR that are kept, and its sign under each bit of its magnitude.
#[derive(Shape)]
struct Kept {
    codes: usize,
    signs: usize,
}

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
    /// A frame was completed, two clocks ago.
    pub received: Wire<Out>,
    /// It held only the weakest codes.
    pub dropout: Wire<Out>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The last clock of a row time.
    pub steps: Wire<In>,
    /// The backs of that turn's words, when their messages are heard, the even block row's first. Each
    /// is the planes of its magnitudes, and then its signs.
    pub backs: Vec<Bus<Out>>,
    framer: Framer,
    frames: Counter,
    /// It marks one frame at a time. The verdict keeps the marks.
    weakest: Dropout,
    completed: PulseDelay,
    kept: Split<Kept>,
    taken: Flop,
    taken_place: Register,
    values: Register,
    hold: Hold<usize>,
    lines: Split,
    positions: Vec<Gather>,
    store: FrameStore,
    planes: Vec<Gather>,
    field: Split<Turn>,
    /// Where the block rows of this row time lie.
    newest: Counter,
    onward: Table<usize>,
    unwrapped: Register,
    row: Register,
    word: Delay,
    read_place: Delay,
    /// The row times whose block rows the store holds.
    times: Constant,
    beat_bits: Constant,
    word_bits: Constant,
    about: About,
}

impl Ingress {
    pub fn new(schedule: &Schedule) -> Self {
        let (allocation, turn) = (schedule.allocation, schedule.turn());
        let (llr_bits, bits, values) =
            (schedule.design.spec().llr_bits, schedule.value_bits, allocation.beat_values());
        // All the soft stages of a chain's first lane read their backs here, and only the first half-stage does.
        let readers = if allocation.alternates { 1 } else { allocation.soft_stages.max(1) };
        let stages: Vec<usize> = allocation.stages(0).into_iter().filter(|&stage| stage < readers).collect();
        let slots = several(1 << turn.slot, |slot| stages[slot.min(stages.len() - 1)]);
        let needed = schedule.behind[stages[stages.len() - 1]] + RowClock::in_hand(schedule);
        let frames = FrameStore::size(needed.div_ceil(allocation.times_a_frame()));
        let (times, beat_bits) = (frames * allocation.times_a_frame(), Side::Beats.index_bits(allocation));
        let time_bits = bits_for(times);
        let kept =
            |output: usize, bit: usize| match (bit / bits * llr_bits + llr_bits - 1, bits - 1 - bit % bits) {
                (sign, below) if output == 0 => Source::Bit(0, sign - below),
                (_, 0) => Source::Level(false),
                (sign, _) => Source::Bit(0, sign),
            };
        let names = slots.iter().map(|&stage| allocation.name(stage)).collect();
        let onward = |slot: usize| (-(schedule.behind[slots[slot]] as i64)).rem_euclid(times as i64);
        let read_wait = schedule.heard_after() - FrameStore::read_latency(allocation) - 2;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            restart: Wire::default(),
            take: Wire::default(),
            llrs: Bus::new(values * llr_bits),
            tlast: Wire::default(),
            loaded: Wire::default(),
            framing_error: Wire::default(),
            received: Wire::default(),
            dropout: Wire::default(),
            turn: Bus::new(turn.bits()),
            steps: Wire::default(),
            backs: buses(allocation.backs(), HALF * bits),
            framer: Framer::new(BEATS / allocation.beat_lines()),
            frames: Counter::new(frames),
            weakest: Dropout::new(LlrBeats { values, last_values: values, llr_bits }, 1),
            completed: PulseDelay::new(2),
            kept: Wiring::new(values * llr_bits, Kept { codes: values * bits, signs: values * bits }, kept),
            taken: Flop::default(),
            taken_place: Register::new(bits_for(frames) + beat_bits),
            values: Register::new(values * bits),
            hold: Hold::of(schedule.holds_idle, values * bits, 1),
            lines: Wiring::split(allocation.beat_lines(), HALF * bits),
            positions: several(allocation.beat_lines(), |_| twist(bits)),
            store: FrameStore::new(schedule, [Side::Beats, Side::Words], frames, bits),
            planes: several(allocation.backs(), |_| {
                Wiring::gather(HALF * bits, HALF * bits, |bit| Some(bit % HALF * bits + bit / HALF))
            }),
            field: Wiring::unpack(turn),
            newest: Counter::new(times),
            onward: Table::new("How far round the store each slot's block row lies from the newest.", names)
                .column("onward", time_bits, onward)
                .with_fields(),
            unwrapped: Register::new(time_bits + 1),
            row: Register::new(time_bits),
            word: Delay::new(turn.word, 2),
            read_place: Delay::new(time_bits + turn.word, read_wait),
            times: Constant::of(times),
            beat_bits: Constant::of(beat_bits),
            word_bits: Constant::of(turn.word),
            about: About::new("ingress", format!("Keeps the channel values of the last {frames} frames.")),
        }
    }
}

impl Logic for Ingress {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, framer, frames, weakest, completed);
        clock!(self, clock, taken, taken_place, values, store, newest, unwrapped, row, word, read_place);
        self.framer.reset.next = self.reset.val();
        self.framer.take.next = self.take.val();
        self.framer.tlast.next = self.tlast.val();
        self.loaded.next = self.framer.completes.val();
        self.framing_error.next = self.framer.error.val();
        self.frames.clear.next = self.restart.val();
        self.frames.advance.next = self.framer.completes.val();

        self.weakest.reset.next = self.reset.val();
        self.weakest.take.next = self.take.val();
        self.weakest.llrs.next = self.llrs.val();
        self.weakest.closes.next = self.framer.closes.val();
        self.weakest.completes.next = self.framer.completes.val();
        self.weakest.leaves.next = false;
        self.weakest.waits.next = false;
        self.completed.reset.next = self.reset.val();
        self.completed.d.next = self.framer.completes.val();
        self.received.next = self.completed.q.val();
        self.dropout.next = self.weakest.is_dropout.val();

        // Code v stands for v + 1/2 steps, so the magnitude of a negative one is its complement.
        self.kept.x.next = self.llrs.val();
        self.values.d.next = self.kept.y.codes.val() ^ self.kept.y.signs.val();
        self.taken.d.next = self.take.val();
        self.taken_place.d.next = (self.frames.value.val() << self.beat_bits.val()) | self.framer.beat.val();
        self.hold.wanted.next = self.take.val();
        self.hold.d.next = self.values.q.val();
        self.lines.x.next = self.hold.q.val();
        self.store.write.next = self.taken.q.val();
        self.store.write_place.next = self.taken_place.q.val();
        for i in 0..self.positions.len() {
            self.positions[i].x.next = self.lines.y[i].val();
            self.store.d[i].next = self.positions[i].y.val();
        }

        self.field.x.next = self.turn.val();
        self.newest.clear.next = self.restart.val();
        self.newest.advance.next = self.steps.val();
        self.onward.address.next = self.field.y.slot.val();
        self.unwrapped.d.next = self.newest.value.val() + self.onward.q.val();
        if self.unwrapped.q.val() < self.times.val() {
            self.row.d.next = self.unwrapped.q.val() & LOW_BITS;
        } else {
            self.row.d.next = (self.unwrapped.q.val() - self.times.val()) & LOW_BITS;
        }
        self.word.d.next = self.field.y.word.val();
        self.read_place.d.next = (self.row.q.val() << self.word_bits.val()) | self.word.q.val();
        self.store.read_place.next = self.read_place.q.val();
        for i in 0..self.backs.len() {
            self.planes[i].x.next = self.store.q[i].val();
            self.backs[i].next = self.planes[i].y.val();
        }
    }
}
