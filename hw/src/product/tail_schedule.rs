//! The controller of a product engine's tail.

use super::plan::EnginePlan;
use crate::hdl::*;
use crate::memory::Transposer;
use crate::parts::{Issuer, PulseDelay};
use crate::stream::FRAME_BITS;

bundle! {
    /// A frame's passing from the main decoders to the tail, and the tail's reading of its LLRs.
    /// The tail has `Handover<In, Out>`.
    Handover<Give, Take> {
        /// The tail holds no frame, or is delivering it, which takes less time than a soft-aided pass.
        free: Wire<Take>,
        /// It holds a new frame from now on.
        handed: Wire<Give>,
        /// With `handed`: the frame's slot.
        slot: Bus<Give>,
        /// With `handed`: the frame has stopped early.
        settled: Wire<Give>,
        /// With `handed`: its last pass was over columns.
        after_columns: Wire<Give>,
        /// With `handed`: a word of that pass failed.
        failed: Wire<Give>,
        /// The tail wants to read the LLRs of rows, or is reading them.
        claims_rows: Wire<Take>,
        /// The main decoders leave those alone while they are claimed.
        rows_yielded: Wire<Give>,
        /// The tail announces a beat whose LLRs it needs.
        reads: Wire<Take>,
        /// Their `{slot, beat}`.
        address: Bus<Take>,
        /// The slot may be loaded again: the tail reads faster than a frame comes in.
        released: Wire<Take>,
    }
}

impl Handover<In, Out> {
    pub fn new(plan: EnginePlan) -> Self {
        Self {
            free: Wire::default(),
            handed: Wire::default(),
            slot: Bus::new(bits_for(plan.slots)),
            settled: Wire::default(),
            after_columns: Wire::default(),
            failed: Wire::default(),
            claims_rows: Wire::default(),
            rows_yielded: Wire::default(),
            reads: Wire::default(),
            address: Bus::new(plan.layout.address_bits(plan.slots)),
            released: Wire::default(),
        }
    }
}

/// Takes one frame at a time through its plain passes. All that it says of a pass stands until
/// the pass is done.
#[derive(LogicBlock)]
pub(super) struct TailSchedule {
    /// The clock.
    pub clock: ClockIn,
    /// Drops the frame.
    pub reset: Wire<In>,
    /// This engine's place among the engines.
    pub engine: Bus<In>,
    /// The frames that come.
    pub main: Handover<In, Out>,
    /// The outlet can take a frame.
    pub outlet_free: Wire<In>,
    /// The transposer's other user has work in hand.
    pub lender_busy: Wire<In>,
    /// The transposer is wanted, or is being read.
    pub claim: Wire<Out>,
    /// It may be read.
    pub yielded: Wire<In>,
    /// A beat is announced.
    pub valid: Wire<Out>,
    /// Its number.
    pub beat: Bus<Out>,
    /// The number of the pass: even for rows, and odd for columns.
    pub step: Bus<Out>,
    /// The page that it reads. Its results, and the next frame, go to the other.
    pub page: Wire<Out>,
    /// The pass makes its input from soft-aided messages and the channel.
    pub decides: Wire<Out>,
    /// It flips bits.
    pub corrects: Wire<Out>,
    /// Its results go to the outlet.
    pub delivers: Wire<Out>,
    /// A word of the pass before failed.
    pub suspect: Wire<Out>,
    /// The frame's number since reset.
    pub frame: Bus<Out>,
    /// The pass has left the pipeline.
    pub done: Wire<In>,
    /// With `done`: a word failed.
    pub failed: Wire<In>,
    /// With `done`: a word changed.
    pub changed: Wire<In>,
    settles: Wire<Local>,
    holds_frame: Flop,
    waiting: Flop,
    claiming: Flop,
    /// The pass is claimed for, and has yet to start.
    pending: Flop,
    slot: Register,
    steps: Register,
    read_page: Flop,
    deciding: Flop,
    has_settled: Flop,
    succeeded: Flop,
    is_correcting: Flop,
    number: Register,
    issuer: Issuer,
    release: PulseDelay,
    early_stop: Switch,
    first_step: Constant,
    /// The first step that only checks.
    checking_step: Constant,
    /// The step that turns columns into rows for the last.
    turning_step: Constant,
    delivering_step: Constant,
    /// The step between the numbers of this engine's frames.
    stride: Constant,
    beat_bits: Constant,
    about: About,
}

impl TailSchedule {
    /// Clocks from the end of a pass to the first beat of the next.
    pub const LATENCY: usize = 5;

    pub fn new(plan: EnginePlan) -> Self {
        let (EnginePlan { layout, steps, main_steps, .. }, step_bits) = (plan, bits_for(plan.steps));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            engine: Bus::new(bits_for(plan.engines)),
            main: Handover::new(plan),
            outlet_free: Wire::default(),
            lender_busy: Wire::default(),
            claim: Wire::default(),
            yielded: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(layout.beat_bits),
            step: Bus::new(step_bits),
            page: Wire::default(),
            decides: Wire::default(),
            corrects: Wire::default(),
            delivers: Wire::default(),
            suspect: Wire::default(),
            frame: Bus::new(FRAME_BITS),
            done: Wire::default(),
            failed: Wire::default(),
            changed: Wire::default(),
            settles: Wire::default(),
            holds_frame: Flop::default(),
            waiting: Flop::default(),
            claiming: Flop::default(),
            pending: Flop::default(),
            slot: Register::new(bits_for(plan.slots)),
            steps: Register::new(step_bits),
            read_page: Flop::default(),
            deciding: Flop::default(),
            has_settled: Flop::default(),
            succeeded: Flop::default(),
            is_correcting: Flop::default(),
            number: Register::new(FRAME_BITS),
            issuer: Issuer::new(1, layout.beats),
            release: PulseDelay::new(Transposer::read_latency(layout)),
            early_stop: Switch::new(plan.early_stop),
            first_step: Constant::of(main_steps),
            checking_step: Constant::of(plan.correcting_steps),
            turning_step: Constant::of(steps - 2),
            delivering_step: Constant::of(steps - 1),
            stride: Constant::of(plan.engines),
            beat_bits: Constant::of(layout.beat_bits),
            about: About::new(
                "tail_schedule",
                format!(
                    "Takes one frame through passes {main_steps} to {}, the last of which delivers it.",
                    steps - 1
                ),
            ),
        }
    }
}

impl Logic for TailSchedule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_correcting, issuer, release);
        dff_setup!(self, clock, holds_frame, waiting, claiming, pending, slot, steps, deciding);
        dff_setup!(self, clock, read_page, has_settled, succeeded, number);
        self.settles.next =
            self.early_stop.val() && self.succeeded.q.val() && !self.failed.val() && !self.changed.val();
        self.delivers.next = self.steps.q.val() == self.delivering_step.val();
        // The deciding pass frees a slot, so it goes before the loader. The others can wait for it.
        if self.reset.val() {
            self.holds_frame.d.next = false;
            self.waiting.d.next = false;
            self.claiming.d.next = false;
            self.pending.d.next = false;
        } else if self.main.handed.val() {
            self.holds_frame.d.next = true;
            self.waiting.d.next = true;
        } else if self.done.val() {
            self.holds_frame.d.next = !self.delivers.val();
            self.waiting.d.next = !self.delivers.val();
        } else if self.issuer.last.val() {
            self.claiming.d.next = false;
        } else if self.issuer.start.val().any() {
            self.pending.d.next = false;
        } else if self.waiting.q.val()
            && (self.deciding.q.val() || !self.lender_busy.val())
            && (!self.delivers.val() || self.outlet_free.val())
        {
            self.waiting.d.next = false;
            self.claiming.d.next = true;
            self.pending.d.next = true;
        }

        if self.main.handed.val() {
            self.slot.d.next = self.main.slot.val();
            self.deciding.d.next = !self.main.settled.val();
            self.has_settled.d.next = self.main.settled.val();
            self.succeeded.d.next = !self.main.failed.val();
            if !self.main.settled.val() {
                self.steps.d.next = self.first_step.val();
            } else if self.main.after_columns.val() {
                self.steps.d.next = self.delivering_step.val();
            } else {
                self.steps.d.next = self.turning_step.val();
            }
        } else if self.done.val() {
            self.deciding.d.next = false;
            self.succeeded.d.next = !self.failed.val();
            if self.settles.val() {
                self.steps.d.next = self.delivering_step.val();
            } else {
                self.steps.d.next = (self.steps.q.val() + 1) & LOW_BITS;
            }
        }
        // A pass over rows that changes nothing has read the very page that is to be delivered.
        if self.reset.val() {
            self.read_page.d.next = false;
        } else if self.main.handed.val()
            || (self.done.val()
                && !self.delivers.val()
                && (self.steps.q.val().get_bit(0) || !self.settles.val()))
        {
            self.read_page.d.next = !self.read_page.q.val();
        }
        self.is_correcting.d.next =
            !self.has_settled.q.val() && self.steps.q.val() < self.checking_step.val();
        if self.reset.val() {
            self.number.d.next = self.engine.val();
        } else if self.done.val() && self.delivers.val() {
            self.number.d.next = (self.number.q.val() + self.stride.val()) & LOW_BITS;
        }

        self.issuer.reset.next = self.reset.val();
        self.issuer.ready.next = (self.pending.q.val()
            && self.yielded.val()
            && (!self.deciding.q.val() || self.main.rows_yielded.val()))
        .into();
        self.release.reset.next = self.reset.val();
        self.release.d.next = self.issuer.start.val().any() && self.deciding.q.val();

        self.main.free.next = !self.holds_frame.q.val()
            || (self.delivers.val() && !self.waiting.q.val() && !self.pending.q.val());
        self.main.claims_rows.next = self.claiming.q.val() && self.deciding.q.val();
        self.main.reads.next = self.issuer.valid.val() && self.deciding.q.val();
        self.main.address.next = (self.slot.q.val() << self.beat_bits.val()) | self.issuer.beat.val();
        self.main.released.next = self.release.q.val();
        self.claim.next = self.claiming.q.val();
        self.valid.next = self.issuer.valid.val();
        self.beat.next = self.issuer.beat.val();
        self.step.next = self.steps.q.val();
        self.page.next = self.read_page.q.val();
        self.decides.next = self.deciding.q.val();
        self.corrects.next = self.is_correcting.q.val();
        self.suspect.next = !self.succeeded.q.val();
        self.frame.next = self.number.q.val();
    }
}
