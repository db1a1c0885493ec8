//! From the check, which never stalls, to an output port that may.

use super::corner_turn::CornerTurn;
use super::lane::Lane;
use super::rota::Rota;
use super::row_clock::RowClock;
use super::{BEAT_BITS, BEATS, HALF, WORDS, beat_place, twist};
use crate::hdl::*;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{Fifo, Stream};

/// The beats that may be on their way from the store to the port.
const QUEUED: usize = 16;

/// Collects the backs of a frame's words, and sends the frame in the order y.
#[derive(LogicBlock)]
pub(super) struct Egress {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// A block row is on its way here.
    pub promised: Wire<In>,
    /// There is room for one more.
    pub room: Wire<Out>,
    /// A word is delivered.
    pub valid: Wire<In>,
    /// Its back.
    pub back: Bus<In>,
    /// It is a codeword.
    pub clean: Wire<In>,
    /// The decoded frames.
    pub bits: Stream<Out, In>,
    /// With `tlast`: a word of this frame is no codeword.
    pub tuser: Wire<Out>,
    /// The block rows that are promised or stored.
    rows_held: Register,
    has_room: Flop,
    words: Counter,
    word_field: Wiring,
    store: CornerTurn,
    hold: Hold,
    failing: Flop,
    verdicts: Ram,
    stored: PulseDelay,
    /// The frames that are whole, and not yet all read.
    frames_ready: Register,
    reads: Wire<Local>,
    empties: Wire<Local>,
    emptied: Flop,
    beats: Counter,
    beat_field: Wiring,
    place: Wiring,
    /// The beats that have been read and have not left.
    under_way: Register,
    left: Flop,
    arriving: PulseDelay,
    is_last: Delay,
    verdict: Delay,
    columns: Wiring,
    entry: Wiring,
    fifo: Fifo,
    field: Wiring,
    rows: Constant,
    rows_a_frame: Constant,
    most_under_way: Constant,
    about: About,
}

impl Egress {
    /// The block rows that it holds: enough that a ready sink never holds the core up.
    pub fn rows(rota: &Rota) -> usize {
        let (lane, slot) = rota.seating.seat(rota.seating.check);
        // From the start of a frame's second row time until its place can be promised again.
        let stored = (slot + 1) * WORDS + Lane::DECODER_AT + rota.word_latency(lane);
        let freed = stored + CornerTurn::WRITE_LATENCY + BEATS + RowClock::REACTION;
        (1 + freed.div_ceil(RowClock::period(rota))).max(4).next_power_of_two()
    }

    pub fn new(rota: &Rota) -> Self {
        let (rows, fields) = (Self::rows(rota), [HALF, 1, 1]);
        let frame_and_beat = || Wiring::unpack(&[BEAT_BITS, bits_for(rows / 2)]).named(&["index", "frame"]);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            promised: Wire::default(),
            room: Wire::default(),
            valid: Wire::default(),
            back: Bus::new(HALF),
            clean: Wire::default(),
            bits: Stream::new(HALF),
            tuser: Wire::default(),
            rows_held: Register::new(bits_for(rows + 1)),
            has_room: Flop::default(),
            words: Counter::new(rows * WORDS),
            word_field: frame_and_beat(),
            store: CornerTurn::new(1, rows, rota.design.spec().hold_idle),
            hold: Hold::new(rota.design.spec().hold_idle, &[(HALF, CornerTurn::READ_LATENCY)]),
            failing: Flop::default(),
            verdicts: Ram::new(1, rows / 2),
            stored: PulseDelay::new(CornerTurn::WRITE_LATENCY - 1),
            frames_ready: Register::new(bits_for(rows / 2 + 1)),
            reads: Wire::default(),
            empties: Wire::default(),
            emptied: Flop::default(),
            beats: Counter::new(rows * WORDS),
            beat_field: frame_and_beat(),
            place: beat_place(bits_for(rows * WORDS)),
            under_way: Register::new(bits_for(QUEUED + 1)),
            left: Flop::default(),
            arriving: PulseDelay::new(CornerTurn::READ_LATENCY),
            is_last: Delay::new(1, CornerTurn::READ_LATENCY),
            verdict: Delay::new(1, CornerTurn::READ_LATENCY - 1),
            columns: twist(1),
            entry: Wiring::pack(&fields),
            fifo: Fifo::new(HALF + 2, QUEUED),
            field: Wiring::unpack(&fields).named(&["data", "last", "user"]),
            rows: Constant::of(rows),
            rows_a_frame: Constant::of(2),
            most_under_way: Constant::of(QUEUED),
            about: About::new("egress", format!("Buffers {} decoded frames for the output port.", rows / 2)),
        }
    }
}

impl Logic for Egress {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rows_held, has_room, words, store, verdicts, stored, frames_ready, emptied);
        clock!(self, clock, beats, under_way, left, arriving, is_last, verdict, fifo);
        dff_setup!(self, clock, failing);
        self.words.clear.next = self.reset.val();
        self.stored.reset.next = self.reset.val();
        self.beats.clear.next = self.reset.val();
        self.arriving.reset.next = self.reset.val();
        self.fifo.reset.next = self.reset.val();

        // Words come in.
        self.words.advance.next = self.valid.val();
        self.word_field.x[0].next = self.words.value.val();
        self.store.write.next = self.valid.val();
        self.store.write_place.next = self.words.value.val();
        self.store.d.next = self.back.val();
        if self.valid.val() {
            self.failing.d.next =
                !self.clean.val() || (self.failing.q.val() && self.word_field.y[0].val().any());
        }
        self.stored.d.next = self.valid.val() && self.word_field.y[0].val().all();
        self.verdicts.write.next = self.stored.d.val();
        self.verdicts.write_address.next = self.word_field.y[1].val();
        self.verdicts.d.next = self.failing.d.val().into();

        // Beats go out.
        self.reads.next =
            self.frames_ready.q.val().any() && self.under_way.q.val() < self.most_under_way.val();
        self.beats.advance.next = self.reads.val();
        self.beat_field.x[0].next = self.beats.value.val();
        self.empties.next = self.reads.val() && self.beat_field.y[0].val().all();
        self.place.x[0].next = self.beats.value.val();
        self.store.read_place.next = self.place.y[0].val();
        self.verdicts.read.next = true;
        self.verdicts.read_address.next = self.beat_field.y[1].val();
        self.arriving.d.next = self.reads.val();
        self.is_last.d.next = self.empties.val().into();
        self.verdict.d.next = self.verdicts.q.val();

        self.hold.wanted.next = self.reads.val();
        self.hold.d[0].next = self.store.q.val();
        self.columns.x[0].next = self.hold.q[0].val();
        self.entry.x[0].next = self.columns.y[0].val();
        self.entry.x[1].next = self.is_last.q.val();
        self.entry.x[2].next = self.is_last.q.val() & self.verdict.q.val();
        self.fifo.push.next = self.arriving.q.val();
        self.fifo.d.next = self.entry.y[0].val();
        self.fifo.ready.next = self.bits.tready.val();
        self.field.x[0].next = self.fifo.q.val();
        self.bits.tvalid.next = self.fifo.valid.val();
        self.bits.tdata.next = self.field.y[0].val();
        self.bits.tlast.next = self.field.y[1].val().any();
        self.tuser.next = self.field.y[2].val().any();

        self.left.d.next = self.fifo.valid.val() && self.bits.tready.val();
        self.emptied.d.next = self.empties.val();
        self.under_way.d.next = (self.under_way.q.val() - self.left.q.val() + self.reads.val()) & LOW_BITS;
        self.frames_ready.d.next =
            (self.frames_ready.q.val() + self.stored.q.val() - self.empties.val()) & LOW_BITS;
        self.rows_held.d.next = (self.rows_held.q.val() + self.promised.val()
            - (self.rows_a_frame.val() & self.emptied.q.val()))
            & LOW_BITS;
        self.has_room.d.next = self.rows_held.q.val() < self.rows.val();
        self.room.next = self.has_room.q.val();
        if self.reset.val() {
            self.left.d.next = false;
            self.emptied.d.next = false;
            self.under_way.d.next = 0.into();
            self.frames_ready.d.next = 0.into();
            self.rows_held.d.next = 0.into();
        }
    }
}
