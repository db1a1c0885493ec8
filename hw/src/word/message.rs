//! The message bus: n bits and a grade.

use super::flip::Flip;
use super::step::StepFlag;
use super::{Format, Step};
use crate::hdl::*;

/// Makes the winning outcome's flips.
#[derive(LogicBlock)]
pub(crate) struct Message {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step, one clock before the outcome.
    pub step: Bus<In>,
    /// The flips to make.
    pub outcome: Bus<In>,
    /// Send `fallback` instead.
    pub falls_back: Wire<In>,
    /// The word to flip bits in, one clock after the outcome.
    pub word: Bus<In>,
    /// The bits that may not be flipped, likewise.
    pub frozen: Bus<In>,
    /// The other word that may be sent, likewise.
    pub fallback: Bus<In>,
    /// The message's bits.
    pub bits: Bus<Out>,
    flip: Flip,
    blanks_failure: StepFlag,
    blank: Flop,
    use_fallback: Flop,
    sent: Register,
    about: About,
}

impl Message {
    pub const LATENCY: usize = Flip::LATENCY + 1;

    /// If it `blanks`, a failure in a soft-aided pass sends zeros.
    pub fn new(format: Format, steps: &[Step], flips: usize, blanks: bool) -> Self {
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            outcome: Bus::new(format.outcome_bits(flips)),
            falls_back: Wire::default(),
            word: Bus::new(format.n),
            frozen: Bus::new(format.n),
            fallback: Bus::new(format.n),
            bits: Bus::new(format.n),
            flip: Flip::new(format, flips),
            blanks_failure: StepFlag::new(
                "blanks",
                "Whether a failure in a step sends zeros.",
                steps,
                0,
                |step| blanks && step.soft.is_some(),
            ),
            blank: Flop::default(),
            use_fallback: Flop::default(),
            sent: Register::new(format.n),
            about: About::new(
                "message",
                format!("The bits that a word sends on. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Message {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, flip, blanks_failure, blank, use_fallback, sent);
        self.blanks_failure.step.next = self.step.val();
        self.flip.outcome.next = self.outcome.val();
        self.flip.word.next = self.word.val();
        self.blank.d.next = self.blanks_failure.is_set.val() && !self.outcome.val().get_bit(0);
        self.use_fallback.d.next = self.falls_back.val();

        if self.blank.q.val() {
            self.sent.d.next = 0.into();
        } else if self.use_fallback.q.val() {
            self.sent.d.next = self.fallback.val();
        } else {
            self.sent.d.next =
                (self.word.val() & self.frozen.val()) | (self.flip.flipped.val() & !self.frozen.val());
        }
        self.bits.next = self.sent.q.val();
    }
}
