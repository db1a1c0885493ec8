//! One of the frames that an engine holds.

use super::plan::EnginePlan;
use crate::hdl::*;

/// The progress of one frame through the passes of the main decoders.
///
/// A pass that may be the frame's last here is *leaving*: its results also go to what comes next,
/// which is the tail or the outlet. So it must wait until that is free.
#[derive(LogicBlock)]
pub(super) struct Slot {
    /// The clock.
    pub clock: ClockIn,
    /// Drops the frame.
    pub reset: Wire<In>,
    /// A frame's rows are here.
    pub loaded: Wire<In>,
    /// The first pass may go ahead.
    pub may_begin: Wire<In>,
    /// The later passes may.
    pub may_continue: Wire<In>,
    /// A leaving pass may.
    pub may_leave: Wire<In>,
    /// The pass starts in the next clock.
    pub start: Wire<In>,
    /// The pass has left the pipeline.
    pub done: Wire<In>,
    /// With `done`: a word failed.
    pub failed: Wire<In>,
    /// With `done`: a word changed.
    pub changed: Wire<In>,
    /// The tail needs the LLRs of its frame no longer.
    pub released: Wire<In>,
    /// The slot's memory is in use.
    pub occupied: Wire<Out>,
    /// The next pass can run.
    pub ready: Wire<Out>,
    /// The number of that pass.
    pub step: Bus<Out>,
    /// It is a leaving pass.
    pub leaving: Wire<Out>,
    /// The frame is far enough ahead for the next to begin.
    pub leads: Wire<Out>,
    /// Every word of the pass before succeeded.
    pub sound: Wire<Out>,
    /// With `done`: the frame leaves.
    pub left: Wire<Out>,
    /// With `done`: this pass and the one before agree, so the frame stops early.
    pub settles: Wire<Out>,
    holds_frame: Flop,
    waiting: Flop,
    is_ready: Flop,
    /// The frame has left, and the tail has yet to read its LLRs.
    lent: Flop,
    steps: Register,
    succeeded: Flop,
    is_ahead: Flop,
    early_stop: Switch,
    has_tail: Switch,
    last_step: Constant,
    /// The passes that the frame must have started before the next frame begins.
    lead: Constant,
    about: About,
}

impl Slot {
    pub fn new(plan: EnginePlan) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            may_begin: Wire::default(),
            may_continue: Wire::default(),
            may_leave: Wire::default(),
            start: Wire::default(),
            done: Wire::default(),
            failed: Wire::default(),
            changed: Wire::default(),
            released: Wire::default(),
            occupied: Wire::default(),
            ready: Wire::default(),
            step: Bus::new(bits_for(plan.main_steps)),
            leaving: Wire::default(),
            leads: Wire::default(),
            sound: Wire::default(),
            left: Wire::default(),
            settles: Wire::default(),
            holds_frame: Flop::default(),
            waiting: Flop::default(),
            is_ready: Flop::default(),
            lent: Flop::default(),
            steps: Register::new(bits_for(plan.main_steps)),
            succeeded: Flop::default(),
            is_ahead: Flop::default(),
            early_stop: Switch::new(plan.early_stop),
            has_tail: Switch::new(plan.has_tail),
            last_step: Constant::of(plan.main_steps - 1),
            lead: Constant::of(plan.lead),
            about: About::new(
                "slot",
                format!("Takes one frame through passes 0 to {}.", plan.main_steps - 1),
            ),
        }
    }
}

impl Logic for Slot {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, holds_frame, waiting, is_ready, lent, steps, succeeded, is_ahead);
        self.settles.next =
            self.early_stop.val() && self.succeeded.q.val() && !self.failed.val() && !self.changed.val();
        self.leaving.next = self.steps.q.val() == self.last_step.val()
            || (self.has_tail.val() && self.early_stop.val() && self.succeeded.q.val());
        self.left.next = self.done.val()
            && (self.steps.q.val() == self.last_step.val() || (self.has_tail.val() && self.settles.val()));

        if self.reset.val() {
            self.holds_frame.d.next = false;
            self.waiting.d.next = false;
            self.is_ready.d.next = false;
            self.lent.d.next = false;
        } else if self.loaded.val() {
            self.holds_frame.d.next = true;
            self.waiting.d.next = true;
        } else if self.left.val() {
            self.holds_frame.d.next = self.has_tail.val() && !self.settles.val();
            self.lent.d.next = self.has_tail.val() && !self.settles.val();
        } else if self.done.val() {
            self.waiting.d.next = true;
        } else if self.lent.q.val() && self.released.val() {
            self.holds_frame.d.next = false;
            self.lent.d.next = false;
        } else if self.start.val() {
            self.is_ready.d.next = false;
        } else if self.waiting.q.val()
            && ((self.steps.q.val() == 0 && self.may_begin.val())
                || (self.steps.q.val() != 0 && self.may_continue.val()))
            && (!self.leaving.val() || self.may_leave.val())
        {
            self.waiting.d.next = false;
            self.is_ready.d.next = true;
        }

        if !self.holds_frame.q.val() {
            self.steps.d.next = 0.into();
            self.succeeded.d.next = false;
        } else if self.done.val() {
            self.succeeded.d.next = !self.failed.val();
            if self.settles.val() {
                self.steps.d.next = self.last_step.val();
            } else {
                self.steps.d.next = (self.steps.q.val() + 1) & LOW_BITS;
            }
        }
        if !self.holds_frame.q.val() {
            self.is_ahead.d.next = false;
        } else if self.start.val() {
            self.is_ahead.d.next = self.steps.q.val() + 1 >= self.lead.val();
        }
        self.leads.next = self.lead.val() == 0 || self.is_ahead.q.val();
        self.occupied.next = self.holds_frame.q.val();
        self.ready.next = self.is_ready.q.val();
        self.step.next = self.steps.q.val();
        self.sound.next = self.succeeded.q.val();
    }
}
