//! The controller of the decoder.

use super::row_timer::{Progress, RowTimer};
use super::schedule::Schedule;
use crate::hdl::*;

/// Starts a row time whenever its block rows have come and the egress has room, and after the end of a
/// stream until the last row is delivered. Memories move only with the turns, so a pause between two row
/// times changes nothing.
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
    /// The egress can take what another row time delivers.
    pub egress_room: Wire<In>,
    /// A row time that will deliver has just begun.
    pub promises: Wire<Out>,
    /// The ingress may take a beat.
    pub room: Wire<Out>,
    /// A row time starts in the next clock.
    pub starts: Wire<Out>,
    /// With that: no block row has come for it.
    pub drains: Wire<Out>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<Out>,
    /// Where the stream stands.
    pub progress: Buses<Progress, Out>,
    /// The last clock of a row time.
    pub steps: Wire<Out>,
    /// The last clock of a stream's last row time, or a reset.
    pub restarts: Wire<Out>,
    timer: RowTimer,
    may_start: Flop,
    started: Flop,
    promised: Flop,
    /// The row times whose block rows have come, and which have not begun.
    ahead: Register,
    has_room: Flop,
    /// The stream has ended.
    closed: Flop,
    /// A frame is taken while no more row times than this wait.
    most_ahead: Constant,
    times_a_frame: Constant,
    /// The row times by which the stage that delivers follows the first.
    depth: Constant,
    about: About,
}

impl RowClock {
    /// The clocks from a frame's leaving the egress until a row time that waited for it runs.
    pub const REACTION: usize = 6;

    fn most_ahead(schedule: &Schedule) -> usize {
        if schedule.allocation.alternates { 1 } else { 4 }
    }

    /// The row times that the ingress holds beyond its oldest reader's: those that wait, the frame
    /// that is coming in, and two that may still be reading.
    pub fn in_hand(schedule: &Schedule) -> usize {
        Self::most_ahead(schedule) + schedule.allocation.times_a_frame() + 2
    }

    pub fn new(schedule: &Schedule) -> Self {
        let (most_ahead, times) = (Self::most_ahead(schedule), schedule.allocation.times_a_frame());
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            egress_room: Wire::default(),
            promises: Wire::default(),
            room: Wire::default(),
            starts: Wire::default(),
            drains: Wire::default(),
            turn: Bus::new(schedule.turn().bits()),
            progress: Progress::of(schedule).buses(),
            steps: Wire::default(),
            restarts: Wire::default(),
            timer: RowTimer::new(schedule),
            may_start: Flop::default(),
            started: Flop::default(),
            promised: Flop::default(),
            ahead: Register::new(bits_for(most_ahead + times + 1)),
            has_room: Flop::default(),
            closed: Flop::default(),
            most_ahead: Constant::of(most_ahead),
            times_a_frame: Constant::of(times),
            depth: Constant::of(schedule.depth()),
            about: About::new(
                "schedule",
                format!(
                    "Runs a row time of {} clocks for each {}, and drains a stream.",
                    schedule.period,
                    if schedule.allocation.alternates { "frame" } else { "block row" }
                ),
            ),
        }
    }
}

#[allow(clippy::nonminimal_bool, reason = "each term of `has_room` is one condition")]
impl Logic for RowClock {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, timer, may_start, started, promised, ahead, has_room);
        dff_setup!(self, clock, closed);
        self.starts.next = self.may_start.q.val() && self.timer.is_free.val();
        self.drains.next = !self.ahead.q.val().any();
        self.timer.reset.next = self.reset.val();
        self.timer.starts.next = self.starts.val();
        self.timer.drains.next = self.drains.val();

        self.may_start.d.next = (self.ahead.q.val().any() || self.closed.q.val())
            && self.egress_room.val()
            && !self.timer.is_last.val();
        self.started.d.next = self.starts.val();
        self.promised.d.next =
            self.started.q.val() && self.timer.progress.since_start.val() >= self.depth.val();
        self.has_room.d.next = !self.closed.q.val()
            && !self.ended.val()
            && self.ahead.q.val() <= self.most_ahead.val()
            && !(self.loaded.val() && self.ahead.q.val() > self.most_ahead.val() - self.times_a_frame.val());
        self.ahead.d.next = (self.ahead.q.val() - (self.starts.val() && !self.drains.val())
            + (self.times_a_frame.val() & self.loaded.val()))
            & LOW_BITS;
        if self.ended.val() {
            self.closed.d.next = true;
        }
        if self.timer.restarts.val() {
            self.closed.d.next = false;
        }
        if self.reset.val() {
            self.may_start.d.next = false;
            self.started.d.next = false;
            self.promised.d.next = false;
            self.has_room.d.next = false;
            self.ahead.d.next = 0.into();
        }

        self.promises.next = self.promised.q.val();
        self.room.next = self.has_room.q.val();
        self.turn.next = self.timer.turn.val();
        self.progress.row.next = self.timer.progress.row.val();
        self.progress.since_start.next = self.timer.progress.since_start.val();
        self.progress.since_end.next = self.timer.progress.since_end.val();
        self.steps.next = self.timer.steps.val();
        self.restarts.next = self.timer.restarts.val();
    }
}
