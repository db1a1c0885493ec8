//! The flag of each frame that is delivered.

use super::SEGMENTS;
use super::row_clock::RowClock;
use super::schedule::Schedule;
use super::turn::Turn;
use crate::hdl::*;
use crate::stream::Fifo;

/// How the words of a clock fared in a lane.
#[derive(Shape)]
pub(super) struct Report {
    pub turn: usize,
    /// Their block row lies within the stream.
    pub exists: usize,
    /// It is one of the opening rows.
    pub opening: usize,
    /// One was decoded, and is suspect.
    pub suspect: usize,
    /// For each: it failed or, in a check, is no codeword.
    pub failed: usize,
}

impl Report {
    pub fn of(schedule: &Schedule) -> Self {
        Self {
            turn: schedule.turn().bits(),
            exists: 1,
            opening: 1,
            suspect: 1,
            failed: schedule.allocation.words,
        }
    }
}

/// Picks one stage's words out of the lanes' reports, and sums them up for each frame.
#[derive(LogicBlock)]
pub(super) struct Summary {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// Each lane's {failed, suspect, opening, exists, turn}.
    pub reports: Vec<Bus<In>>,
    /// The stage sends words of the stream.
    pub present: Wire<Out>,
    /// Those of them that failed.
    pub failures: Bus<Out>,
    /// They are opening words.
    pub opening: Wire<Out>,
    /// The stage sends its last words of a frame, even of one outside the stream.
    pub closes: Wire<Out>,
    /// One of its words of this frame so far was suspect.
    pub suspect: Wire<Out>,
    /// One of them failed.
    pub failed: Wire<Out>,
    report: Wiring<Vec<usize>, Report>,
    turn: Split<Turn>,
    is_ours: Wire<Local>,
    had_suspect: Flop,
    had_failure: Flop,
    slot: Constant,
    /// In a chain, a frame takes two row times, and ends at one of this parity.
    ends_at_odd_time: Switch,
    alternates: Switch,
    about: About,
}

impl Summary {
    pub fn new(schedule: &Schedule, stage: usize) -> Self {
        let (allocation, report) = (schedule.allocation, Report::of(schedule));
        let ((lane, slot), widths, bits) = (allocation.place(stage), report.widths(), report.bits());
        let field = |field: usize, bit: usize| Source::Bit(lane, widths[..field].iter().sum::<usize>() + bit);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            reports: buses(allocation.lanes, bits),
            present: Wire::default(),
            failures: Bus::new(allocation.words),
            opening: Wire::default(),
            closes: Wire::default(),
            suspect: Wire::default(),
            failed: Wire::default(),
            report: Wiring::new(vec![bits; allocation.lanes], report, field),
            turn: Wiring::unpack(schedule.turn()),
            is_ours: Wire::default(),
            had_suspect: Flop::default(),
            had_failure: Flop::default(),
            slot: Constant::of(slot),
            ends_at_odd_time: Switch::new(schedule.behind[stage].is_multiple_of(2)),
            alternates: Switch::new(allocation.alternates),
            about: About::new(
                "summary",
                format!("How each frame's words fare in {}.", allocation.name(stage)),
            ),
        }
    }
}

impl Logic for Summary {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, had_suspect, had_failure);
        for l in 0..self.reports.len() {
            self.report.x[l].next = self.reports[l].val();
        }
        self.turn.x.next = self.report.y.turn.val();
        self.is_ours.next = self.turn.y.valid.val().any() && self.turn.y.slot.val() == self.slot.val();
        self.present.next = self.is_ours.val() && self.report.y.exists.val().any();
        self.failures.next = self.report.y.failed.val() & self.present.val();
        self.opening.next = self.report.y.opening.val().any();
        self.closes.next = self.is_ours.val()
            && self.turn.y.word.val().all()
            && (self.alternates.val() || self.turn.y.time.val().get_bit(0) == self.ends_at_odd_time.val());
        self.suspect.next =
            self.had_suspect.q.val() || (self.present.val() && self.report.y.suspect.val().any());
        self.failed.next = self.had_failure.q.val() || self.failures.val().any();
        self.had_suspect.d.next = self.suspect.val() && !self.closes.val() && !self.reset.val();
        self.had_failure.d.next = self.failed.val() && !self.closes.val() && !self.reset.val();
    }
}

/// What one stage has against each frame. It knows once it has passed all the words that hold the frame's
/// bits, ten frames later, and a queue keeps that until the frame is delivered.
#[derive(LogicBlock)]
struct Objection {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// Each lane's {failed, suspect, opening, exists, turn}.
    pub reports: Vec<Bus<In>>,
    /// The oldest frame is delivered.
    pub delivered: Wire<In>,
    /// The stage objects to it.
    pub objects: Wire<Out>,
    summary: Summary,
    closed: Flop,
    /// A bit for each of the last frames, the newest lowest.
    exists: Register,
    opening: Register,
    suspect: Register,
    failed: Register,
    queue: Fifo,
    /// The bit of the frame that is judged, and those of the frames whose words' fronts hold its bits.
    judged: Constant,
    later: Constant,
    /// The stage decodes. A suspect word counts where bits lack the second word that would undo its error.
    decodes: Switch,
    /// No stage changes the bits of its words after it.
    is_final: Switch,
    about: About,
}

impl Objection {
    fn new(schedule: &Schedule, stage: usize) -> Self {
        let (allocation, reach) = (schedule.allocation, schedule.design.weave().opening() / 2);
        let frames = || Register::new(reach + 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            reports: buses(allocation.lanes, Report::of(schedule).bits()),
            delivered: Wire::default(),
            objects: Wire::default(),
            summary: Summary::new(schedule, stage),
            closed: Flop::default(),
            exists: frames(),
            opening: frames(),
            suspect: frames(),
            failed: frames(),
            queue: Fifo::new(1, schedule.frames_after(stage) + 1 - reach),
            judged: Constant::mask(reach + 1, |age| age == reach),
            later: Constant::mask(reach + 1, |age| age < SEGMENTS),
            decodes: Switch::new(stage < allocation.check),
            is_final: Switch::new(stage + 1 >= allocation.check),
            about: About::new(
                "objection",
                format!("What {} has against each frame.", allocation.name(stage)),
            ),
        }
    }
}

impl Logic for Objection {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, summary, closed, queue);
        dff_setup!(self, clock, exists, opening, suspect, failed);
        self.summary.reset.next = self.reset.val();
        for l in 0..self.reports.len() {
            self.summary.reports[l].next = self.reports[l].val();
        }
        self.closed.d.next = self.summary.closes.val();
        if self.summary.closes.val() {
            self.exists.d.next = ((self.exists.q.val() << 1) | self.summary.present.val().into()) & LOW_BITS;
            self.opening.d.next =
                ((self.opening.q.val() << 1) | self.summary.opening.val().into()) & LOW_BITS;
            self.suspect.d.next =
                ((self.suspect.q.val() << 1) | self.summary.suspect.val().into()) & LOW_BITS;
            self.failed.d.next = ((self.failed.q.val() << 1) | self.summary.failed.val().into()) & LOW_BITS;
        }
        if self.reset.val() {
            self.exists.d.next = 0.into();
        }

        self.queue.reset.next = self.reset.val();
        self.queue.push.next = self.closed.q.val() && (self.exists.q.val() & self.judged.val()).any();
        self.queue.d.next = (self.is_final.val()
            && (self.failed.q.val() & !self.opening.q.val() & self.later.val()).any())
        .into();
        if self.decodes.val() {
            if (self.suspect.q.val() & self.judged.val()).any()
                && ((self.opening.q.val() & self.judged.val()).any() || !self.exists.q.val().get_bit(0))
            {
                self.queue.d.next = true.into();
            }
        } else if (self.failed.q.val() & self.judged.val()).any() {
            self.queue.d.next = true.into();
        }
        self.queue.ready.next = self.delivered.val();
        self.objects.next = self.queue.q.val().any();
    }
}

/// A frame is flagged if one of its own words is no codeword, if a later word that holds one of its bits
/// was left as none, or if it held only the weakest codes. At a stream's ends, so is one with a word that
/// was suspect in the last soft iteration or later.
#[derive(LogicBlock)]
pub(super) struct Verdict {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// A frame has come in.
    pub received: Wire<In>,
    /// It held only the weakest codes.
    pub dropout: Wire<In>,
    /// Each lane's {failed, suspect, opening, exists, turn}.
    pub reports: Vec<Bus<In>>,
    /// The last stage delivers words.
    pub delivers: Wire<Out>,
    /// With a frame's last: it is flagged.
    pub flagged: Wire<Out>,
    check: Summary,
    delivered: Flop,
    dropouts: Fifo,
    stages: Vec<Objection>,
    objections: Join,
    objected: Flop,
    about: About,
}

impl Verdict {
    pub fn new(schedule: &Schedule) -> Self {
        let allocation = schedule.allocation;
        let late = allocation.soft_stages.saturating_sub(allocation.rows)..allocation.last;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            received: Wire::default(),
            dropout: Wire::default(),
            reports: buses(allocation.lanes, Report::of(schedule).bits()),
            delivers: Wire::default(),
            flagged: Wire::default(),
            check: Summary::new(schedule, allocation.last),
            delivered: Flop::default(),
            dropouts: Fifo::new(
                1,
                schedule.frames_after(0)
                    + RowClock::in_hand(schedule)
                    + schedule.frames_in(schedule.sent_at(0)),
            ),
            objections: Wiring::join(late.len(), 1),
            stages: late.map(|stage| Objection::new(schedule, stage)).collect(),
            objected: Flop::default(),
            about: About::new("verdict", "Says whether each frame that is delivered may be wrong."),
        }
    }
}

impl Logic for Verdict {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, check, delivered, dropouts, objected);
        self.check.reset.next = self.reset.val();
        for l in 0..self.reports.len() {
            self.check.reports[l].next = self.reports[l].val();
        }
        self.delivered.d.next = self.check.present.val() && self.check.closes.val();
        self.dropouts.reset.next = self.reset.val();
        self.dropouts.push.next = self.received.val();
        self.dropouts.d.next = self.dropout.val().into();
        self.dropouts.ready.next = self.delivered.q.val();
        for s in 0..self.stages.len() {
            self.stages[s].clock.next = self.clock.val();
            self.stages[s].reset.next = self.reset.val();
            for l in 0..self.reports.len() {
                self.stages[s].reports[l].next = self.reports[l].val();
            }
            self.stages[s].delivered.next = self.delivered.q.val();
            self.objections.x[s].next = self.stages[s].objects.val().into();
        }
        self.objected.d.next = self.objections.y.val().any() || self.dropouts.q.val().any();
        self.delivers.next = self.check.present.val();
        self.flagged.next = self.check.failed.val() || self.objected.q.val();
    }
}
