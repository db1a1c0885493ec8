//! The message bus: n bits and a grade.

use super::position::Mask;
use super::step::Setting;
use super::{Format, Step};
use crate::hdl::*;

/// Makes the winning outcome's flips.
#[derive(LogicBlock)]
pub(crate) struct Message {
    pub clock: ClockIn,
    pub step: Bus<In>,
    pub outcome: Bus<In>,
    /// Send `fallback` instead.
    pub falls_back: Wire<In>,
    /// The word to flip bits in, the bits that may not be flipped, and the other word that may
    /// be sent: one clock after the outcome.
    pub word: Bus<In>,
    pub frozen: Bus<In>,
    pub fallback: Bus<In>,
    pub bits: Bus<Out>,
    mask: Mask,
    blanks_failure: Setting,
    blank: Flop,
    use_fallback: Flop,
    sent: Register,
    about: About,
}

impl Message {
    pub const LATENCY: usize = 2;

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
            mask: Mask::new(format, flips),
            blanks_failure: Setting::new(steps, 0, 1, |step| (blanks && step.soft.is_some()).into()),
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
        clock!(self, clock, mask, blanks_failure, blank, use_fallback, sent);
        self.blanks_failure.step.next = self.step.val();
        self.mask.outcome.next = self.outcome.val();
        self.blank.d.next = self.blanks_failure.value.val().any() && !self.outcome.val().get_bit(0);
        self.use_fallback.d.next = self.falls_back.val();

        if self.blank.q.val() {
            self.sent.d.next = 0.into();
        } else if self.use_fallback.q.val() {
            self.sent.d.next = self.fallback.val();
        } else {
            self.sent.d.next = self.word.val() ^ (self.mask.mask.val() & !self.frozen.val());
        }
        self.bits.next = self.sent.q.val();
    }
}
