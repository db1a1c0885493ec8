//! Counting out the turns of each row time.

use super::ROW_BITS;
use super::schedule::Schedule;
use super::turn::Turn;
use crate::hdl::*;
use crate::parts::{Counter, Delay, PulseDelay};

/// Where a stream stands.
#[derive(Shape)]
pub(super) struct Progress {
    /// The first stage's block row, modulo 2^17.
    pub row: usize,
    /// The row time, which stops counting once every stage is past the opening rows.
    pub since_start: usize,
    /// The row times begun since the first stage passed the last row, this one included.
    pub since_end: usize,
}

impl Progress {
    pub fn of(schedule: &Schedule) -> Self {
        Self { row: ROW_BITS, since_start: schedule.count_bits(), since_end: schedule.count_bits() }
    }
}

/// Runs a row time when it is told to. A row time never stalls.
#[derive(LogicBlock)]
pub(super) struct RowTimer {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// A row time starts in the next clock.
    pub starts: Wire<In>,
    /// With that: the stream has ended, so no block row has come for it.
    pub drains: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<Out>,
    /// Where the stream stands.
    pub progress: Buses<Progress, Out>,
    /// A row time could start in the next clock.
    pub is_free: Wire<Out>,
    /// This is a stream's last row time.
    pub is_last: Wire<Out>,
    /// The last clock of a row time.
    pub steps: Wire<Out>,
    /// The last clock of a stream's last row time, or a reset.
    pub restarts: Wire<Out>,
    field: Join<Turn>,
    ticks: Counter,
    running: Flop,
    drained: Flop,
    row: Register,
    from_start: Register,
    from_end: Register,
    /// The clocks of a row time in which words are decoded.
    busy_clocks: Constant,
    word_bits: Constant,
    rows_a_time: Constant,
    /// The row times by which the stage that delivers follows the first.
    depth: Constant,
    /// The row time at which that stage is past the opening rows.
    all_open: Constant,
    about: About,
}

impl RowTimer {
    pub fn new(schedule: &Schedule) -> Self {
        let allocation = schedule.allocation;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            starts: Wire::default(),
            drains: Wire::default(),
            turn: Bus::new(schedule.turn().bits()),
            progress: Progress::of(schedule).buses(),
            is_free: Wire::default(),
            is_last: Wire::default(),
            steps: Wire::default(),
            restarts: Wire::default(),
            field: Wiring::pack(schedule.turn()),
            ticks: Counter::new(schedule.period),
            running: Flop::default(),
            drained: Flop::default(),
            row: Register::new(ROW_BITS),
            from_start: Register::new(schedule.count_bits()),
            from_end: Register::new(schedule.count_bits()),
            busy_clocks: Constant::of(allocation.slots * allocation.burst()),
            word_bits: Constant::of(schedule.turn().word),
            rows_a_time: Constant::of(allocation.rows),
            depth: Constant::of(schedule.depth()),
            all_open: Constant::of(schedule.depth() + schedule.opening()),
            about: About::new("row_timer", format!("Counts out row times of {} clocks.", schedule.period)),
        }
    }
}

impl Logic for RowTimer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ticks, drained);
        dff_setup!(self, clock, running, row, from_start, from_end);
        self.ticks.clear.next = self.reset.val();
        self.ticks.advance.next = self.running.q.val();
        self.steps.next = self.ticks.last.val();
        self.is_free.next = !self.running.q.val() || self.steps.val();
        self.is_last.next = self.from_end.q.val() == self.depth.val();
        self.drained.d.next = self.is_last.val();
        self.restarts.next = self.reset.val() || (self.steps.val() && self.drained.q.val());

        if self.steps.val() {
            self.running.d.next = false;
            self.row.d.next = (self.row.q.val() + self.rows_a_time.val()) & LOW_BITS;
        }
        if self.steps.val() && self.from_start.q.val() != self.all_open.val() {
            self.from_start.d.next = (self.from_start.q.val() + 1) & LOW_BITS;
        }
        if self.starts.val() {
            self.running.d.next = true;
        }
        if self.starts.val() && self.drains.val() {
            self.from_end.d.next = (self.from_end.q.val() + 1) & LOW_BITS;
        }
        if self.restarts.val() {
            self.row.d.next = 0.into();
            self.from_start.d.next = 0.into();
            self.from_end.d.next = 0.into();
        }
        if self.reset.val() {
            self.running.d.next = false;
        }

        self.field.x.valid.next =
            (self.running.q.val() && self.ticks.value.val() < self.busy_clocks.val()).into();
        self.field.x.word.next = self.ticks.value.val() & LOW_BITS;
        self.field.x.slot.next = (self.ticks.value.val() >> self.word_bits.val()) & LOW_BITS;
        self.field.x.time.next = self.row.q.val() & LOW_BITS;
        self.turn.next = self.field.y.val();
        self.progress.row.next = self.row.q.val();
        self.progress.since_start.next = self.from_start.q.val();
        self.progress.since_end.next = self.from_end.q.val();
    }
}

/// All that a lane must be told, to run the row times of the lane before it again.
#[derive(Clone, Copy, Shape)]
pub(super) struct Cue {
    /// A row time starts in the next clock.
    pub starts: usize,
    /// With that: no block row has come for it.
    pub drains: usize,
    /// The stream was seen from its start.
    pub trusted: usize,
}

impl Cue {
    pub const WIDTHS: Self = Self { starts: 1, drains: 1, trusted: 1 };
}

/// The timer of a lane that runs some clocks behind the one before. So three wires go from lane to
/// lane, and no signal has to reach them all in one clock.
#[derive(LogicBlock)]
pub(super) struct Follower {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The cue of the lane before.
    pub before: Buses<Cue, In>,
    /// This lane's.
    pub cue: Buses<Cue, Out>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<Out>,
    /// Where the stream stands.
    pub progress: Buses<Progress, Out>,
    starts: PulseDelay,
    drains: Delay,
    trusted: Delay,
    timer: RowTimer,
    about: About,
}

impl Follower {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let clocks = schedule.skew[lane] - schedule.skew[lane - 1];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            before: Cue::WIDTHS.buses(),
            cue: Cue::WIDTHS.buses(),
            turn: Bus::new(schedule.turn().bits()),
            progress: Progress::of(schedule).buses(),
            starts: PulseDelay::new(clocks),
            drains: Delay::new(1, clocks),
            trusted: Delay::new(1, clocks),
            timer: RowTimer::new(schedule),
            about: About::new("follower", format!("Runs another lane's row times, {clocks} clocks later.")),
        }
    }
}

impl Logic for Follower {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, starts, drains, trusted, timer);
        self.starts.reset.next = self.reset.val();
        self.starts.d.next = self.before.starts.val().any();
        self.drains.d.next = self.before.drains.val();
        self.trusted.d.next = self.before.trusted.val();
        self.cue.starts.next = self.starts.q.val().into();
        self.cue.drains.next = self.drains.q.val();
        self.cue.trusted.next = self.trusted.q.val();

        self.timer.reset.next = self.reset.val();
        self.timer.starts.next = self.starts.q.val();
        self.timer.drains.next = self.drains.q.val().any();
        self.turn.next = self.timer.turn.val();
        self.progress.row.next = self.timer.progress.row.val();
        self.progress.since_start.next = self.timer.progress.since_start.val();
        self.progress.since_end.next = self.timer.progress.since_end.val();
    }
}
