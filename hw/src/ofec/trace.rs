//! Showing each message on the trace port.

use super::schedule::Schedule;
use super::{BEAT_BITS, HALF, ROW_BITS, WORD_BITS};
use crate::hdl::*;
use crate::stream::{FRAME_BITS, PASS_BITS, TraceFields};

/// A field for each word decoder, the first in the low bits. All zeros unless `valid`.
#[derive(Clone, Copy, Shape)]
pub(crate) struct Trace {
    /// The decoder shows a message.
    pub valid: usize,
    /// The frame's number in its stream.
    pub frame: usize,
    /// The stage, or the half-stage.
    pub pass: usize,
    /// The word's number in its frame: 0 to 15 in the even block row, and 16 to 31 in the odd.
    pub beat: usize,
    /// The 256 bits of the message.
    pub bits: usize,
    /// Their grade: 0 for a failure.
    pub grade: usize,
}

impl Trace {
    /// The port of so many word `decoders`.
    pub(super) fn of(schedule: &Schedule, decoders: usize) -> Self {
        let TraceFields { valid, frame, pass, beat, bits, grade } = channel(schedule).times(decoders);
        Self { valid, frame, pass, beat, bits, grade }
    }
}

/// The widths of one word decoder's channel.
pub(super) fn channel(schedule: &Schedule) -> TraceFields {
    let (frame, pass, beat) = (FRAME_BITS, PASS_BITS, BEAT_BITS);
    TraceFields { valid: 1, frame, pass, beat, bits: 2 * HALF, grade: schedule.grade_bits }
}

/// One word decoder's fields of the port.
#[derive(LogicBlock)]
pub(super) struct TraceChannel {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The word was decoded.
    pub decoded: Wire<In>,
    /// It is an opening word, and is shown with the front of zeros that it was decoded with.
    pub opening: Wire<In>,
    /// Its stage.
    pub stage: Bus<In>,
    /// Its block row.
    pub row: Bus<In>,
    /// Its number there.
    pub word: Bus<In>,
    /// The bits that it sends.
    pub bits: Bus<In>,
    /// Their grade.
    pub grade: Bus<In>,
    /// {grade, bits, word of the frame, stage, frame, valid}, a clock later.
    pub shown: Bus<Out>,
    fields: Join<Trace>,
    held: Register,
    front: Constant,
    word_bits: Constant,
    about: About,
}

impl TraceChannel {
    pub fn new(schedule: &Schedule) -> Self {
        let fields = Trace::of(schedule, 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            decoded: Wire::default(),
            opening: Wire::default(),
            stage: Bus::new(bits_for(schedule.allocation.last + 1)),
            row: Bus::new(ROW_BITS),
            word: Bus::new(WORD_BITS),
            bits: Bus::new(fields.bits),
            grade: Bus::new(fields.grade),
            shown: Bus::new(fields.bits()),
            fields: Wiring::pack(fields),
            held: Register::new(fields.bits()),
            front: Constant::mask(2 * HALF, |position| position < HALF),
            word_bits: Constant::of(WORD_BITS),
            about: About::new("trace_channel", "Shows the message of a word that was decoded. Latency 1."),
        }
    }
}

impl Logic for TraceChannel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.fields.x.valid.next = true.into();
        self.fields.x.frame.next = self.row.val() >> 1;
        self.fields.x.pass.next = self.stage.val();
        self.fields.x.beat.next = ((self.row.val() << self.word_bits.val()) | self.word.val()) & LOW_BITS;
        self.fields.x.bits.next = self.bits.val() & !(self.front.val() & self.opening.val());
        self.fields.x.grade.next = self.grade.val();
        self.held.d.next = self.fields.y.val() & (self.decoded.val() && !self.reset.val());
        self.shown.next = self.held.q.val();
    }
}
