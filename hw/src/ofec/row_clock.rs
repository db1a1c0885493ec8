//! The controller of the decoder.

use super::lane::Lane;
use super::rota::Rota;
use super::{ROW_BITS, WORD_BITS, WORDS};
use crate::hdl::*;
use crate::parts::Counter;

/// Runs a row time whenever a block row has come and the egress has room, and after the end of a
/// stream until the last row is delivered. A row time never stalls. Memories are addressed by its
/// number, so a pause between two changes nothing.
#[derive(LogicBlock)]
pub(super) struct RowClock {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat now taken completes a frame.
    pub loaded: Wire<In>,
    /// The beat now taken ends the stream.
    pub ended: Wire<In>,
    /// The egress can take another block row.
    pub egress_room: Wire<In>,
    /// The ingress may take a beat.
    pub room: Wire<Out>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<Out>,
    /// The row time, modulo 2^17.
    pub time: Bus<Out>,
    /// The row time, which stops counting once every stage is past the opening rows.
    pub since_start: Bus<Out>,
    /// The row times begun since the first stage passed the last row, this one included.
    pub since_end: Bus<Out>,
    /// The last clock of a row time.
    pub steps: Wire<Out>,
    /// The last clock of a stream's last row time, or a reset.
    pub restarts: Wire<Out>,
    starts: Wire<Local>,
    takes_row: Wire<Local>,
    field: Wiring,
    ticks: Counter,
    running: Flop,
    may_start: Flop,
    /// The block rows that have come and whose row time has not begun.
    ahead: Register,
    has_room: Flop,
    /// The stream has ended.
    closed: Flop,
    /// This is its last row time.
    drained: Flop,
    row_time: Register,
    from_start: Register,
    from_end: Register,
    /// The clocks of a row time in which words are decoded.
    busy_clocks: Constant,
    word_bits: Constant,
    /// A frame is taken while no more block rows than this wait.
    most_ahead: Constant,
    rows_a_frame: Constant,
    /// The block rows by which the check follows the first stage.
    depth: Constant,
    /// The row time at which the check is past the opening rows.
    all_open: Constant,
    about: About,
}

impl RowClock {
    const MOST_AHEAD: usize = 4;
    /// The rows that the LLR store needs beyond its oldest reader's: those that wait, the frame
    /// that is coming in, and two whose row times may still be reading.
    pub const ROWS_IN_HAND: usize = Self::MOST_AHEAD + 4;
    /// The clocks from a frame's leaving the egress until a row time that waited for it runs.
    pub const REACTION: usize = 6;

    /// The clocks of a row time: its bursts, and any gap that the last slot's messages need to
    /// reach the first slot.
    pub fn period(rota: &Rota) -> usize {
        let bursts = rota.seating.slots * WORDS;
        bursts.max((Lane::turnaround(rota) + bursts - WORDS).div_ceil(rota.design.weave().lag()))
    }

    pub fn new(rota: &Rota) -> Self {
        let depth = rota.behind[rota.seating.check];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            egress_room: Wire::default(),
            room: Wire::default(),
            turn: Bus::new(rota.turn_bits()),
            time: Bus::new(ROW_BITS),
            since_start: Bus::new(rota.count_bits),
            since_end: Bus::new(rota.count_bits),
            steps: Wire::default(),
            restarts: Wire::default(),
            starts: Wire::default(),
            takes_row: Wire::default(),
            field: Wiring::pack(&rota.turn_fields()),
            ticks: Counter::new(Self::period(rota)),
            running: Flop::default(),
            may_start: Flop::default(),
            ahead: Register::new(bits_for(Self::MOST_AHEAD + 3)),
            has_room: Flop::default(),
            closed: Flop::default(),
            drained: Flop::default(),
            row_time: Register::new(ROW_BITS),
            from_start: Register::new(rota.count_bits),
            from_end: Register::new(rota.count_bits),
            busy_clocks: Constant::of(rota.seating.slots * WORDS),
            word_bits: Constant::of(WORD_BITS),
            most_ahead: Constant::of(Self::MOST_AHEAD),
            rows_a_frame: Constant::of(2),
            depth: Constant::of(depth),
            all_open: Constant::of(depth + rota.design.weave().opening()),
            about: About::new(
                "schedule",
                format!(
                    "Runs a row time of {} clocks for each block row, and drains a stream.",
                    Self::period(rota)
                ),
            ),
        }
    }
}

#[allow(clippy::nonminimal_bool, reason = "each term of `has_room` is one condition")]
impl Logic for RowClock {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ticks, may_start, has_room, drained);
        dff_setup!(self, clock, running, ahead, closed, row_time, from_start, from_end);
        self.ticks.clear.next = self.reset.val();
        self.ticks.advance.next = self.running.q.val();
        self.steps.next = self.ticks.last.val();
        self.starts.next = self.may_start.q.val() && (!self.running.q.val() || self.steps.val());
        self.takes_row.next = self.starts.val() && self.ahead.q.val().any();
        self.restarts.next = self.reset.val() || (self.steps.val() && self.drained.q.val());

        self.drained.d.next = self.from_end.q.val() == self.depth.val();
        self.may_start.d.next = (self.ahead.q.val().any() || self.closed.q.val())
            && self.egress_room.val()
            && !self.drained.d.val();
        self.has_room.d.next = !self.closed.q.val()
            && !self.ended.val()
            && self.ahead.q.val() <= self.most_ahead.val()
            && !(self.loaded.val() && self.ahead.q.val() > self.most_ahead.val() - self.rows_a_frame.val());
        self.ahead.d.next = (self.ahead.q.val() - self.takes_row.val()
            + (self.rows_a_frame.val() & self.loaded.val()))
            & LOW_BITS;
        if self.ended.val() {
            self.closed.d.next = true;
        }
        if self.steps.val() {
            self.running.d.next = false;
            self.row_time.d.next = (self.row_time.q.val() + 1) & LOW_BITS;
        }
        if self.steps.val() && self.from_start.q.val() != self.all_open.val() {
            self.from_start.d.next = (self.from_start.q.val() + 1) & LOW_BITS;
        }
        if self.starts.val() {
            self.running.d.next = true;
        }
        if self.starts.val() && !self.ahead.q.val().any() {
            self.from_end.d.next = (self.from_end.q.val() + 1) & LOW_BITS;
        }
        if self.restarts.val() {
            self.closed.d.next = false;
            self.row_time.d.next = 0.into();
            self.from_start.d.next = 0.into();
            self.from_end.d.next = 0.into();
        }
        if self.reset.val() {
            self.running.d.next = false;
            self.may_start.d.next = false;
            self.has_room.d.next = false;
            self.ahead.d.next = 0.into();
        }

        self.field.x[0].next =
            (self.running.q.val() && self.ticks.value.val() < self.busy_clocks.val()).into();
        self.field.x[1].next = self.ticks.value.val() & LOW_BITS;
        self.field.x[2].next = (self.ticks.value.val() >> self.word_bits.val()) & LOW_BITS;
        self.field.x[3].next = self.row_time.q.val() & LOW_BITS;
        self.turn.next = self.field.y[0].val();
        self.room.next = self.has_room.q.val();
        self.time.next = self.row_time.q.val();
        self.since_start.next = self.from_start.q.val();
        self.since_end.next = self.from_end.q.val();
    }
}
