//! The step that is the staircase's own: the first attempt's result meets the channel.

use super::combine::Combine;
use super::flip::Flip;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{Delay, WideDelay};

/// Applies the first attempt to the stored word, and combines the result with the channel.
/// That is all of iBDD-CR, and it gives BEE-SCC its reliabilities.
#[derive(LogicBlock)]
pub(crate) struct Recombine {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The number of the step, one clock before the word.
    pub step: Bus<In>,
    /// The stored bits.
    pub word: Bus<In>,
    /// The channel's hard decisions, with its magnitudes.
    pub sign: Bus<In>,
    /// The first attempt's outcome, when that is ready.
    pub first: Bus<In>,
    /// The planes of the channel's magnitudes, two clocks after the first attempt.
    pub magnitude: Bus<In>,
    /// The word again, beside the other outputs.
    pub word_later: Bus<Out>,
    /// The first attempt's hard candidate.
    pub candidate: Bus<Out>,
    /// The planes of its reliabilities.
    pub reliability: Bus<Out>,
    /// The channel bits that a success could not overturn.
    pub firm: Bus<Out>,
    /// The candidate of a success that flips nothing: the channel where it is firm.
    pub unflipped: Bus<Out>,
    step_later: Delay,
    flip: Flip,
    stored: WideDelay,
    corrected: Register,
    success: Delay,
    everywhere: Constant,
    combine: Combine,
    stored_later: Delay,
    sign_later: Delay,
    about: About,
}

impl Recombine {
    /// Clocks from the first attempt to the magnitudes, and to the outputs.
    pub const TO_MAGNITUDE: usize = 2;
    pub fn latency(format: Format) -> usize {
        Self::TO_MAGNITUDE + Combine::latency(format)
    }

    pub fn new(format: Format, steps: &[Step], wait: usize) -> Self {
        let (n, step_bits) = (format.n, bits_for(steps.len()));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(step_bits),
            word: Bus::new(n),
            sign: Bus::new(n),
            first: Bus::new(format.outcome_bits(format.t)),
            magnitude: Bus::new(format.magnitude_bits * n),
            word_later: Bus::new(n),
            candidate: Bus::new(n),
            reliability: Bus::new(format.reliability_bits * n),
            firm: Bus::new(n),
            unflipped: Bus::new(n),
            step_later: Delay::new(step_bits, wait + Self::TO_MAGNITUDE),
            flip: Flip::new(format, format.t),
            stored: WideDelay::nearby(n, wait + 1),
            corrected: Register::new(n),
            success: Delay::new(1, Self::TO_MAGNITUDE),
            everywhere: Constant::mask(n, |_| true),
            combine: Combine::new(format, steps),
            stored_later: Delay::new(n, Self::latency(format) - 1),
            sign_later: Delay::new(n, Combine::latency(format)),
            about: About::new(
                "recombine",
                format!(
                    "Combines the first attempt's result with the channel. Latency {}.",
                    wait + Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Recombine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, step_later, flip, stored, corrected, success, combine, stored_later, sign_later);
        self.step_later.d.next = self.step.val();
        self.stored.reset.next = self.reset.val();
        self.stored.d.next = self.word.val();

        self.flip.outcome.next = self.first.val();
        self.flip.word.next = self.stored.q.val();
        self.success.d.next = self.first.val().get_bit(0).into();
        self.corrected.d.next = self.flip.flipped.val();
        self.stored_later.d.next = self.stored.q.val();

        self.combine.step.next = self.step_later.q.val();
        self.combine.sign.next = self.sign.val();
        self.combine.magnitude.next = self.magnitude.val();
        self.combine.bits.next = self.corrected.q.val();
        self.combine.grades.next = self.everywhere.val() & self.success.q.val().any();
        self.combine.heard.next = self.everywhere.val();
        self.sign_later.d.next = self.sign.val();

        self.word_later.next = self.stored_later.q.val();
        self.candidate.next = self.combine.hard.val();
        self.reliability.next = self.combine.reliability.val();
        self.firm.next = self.combine.firm.val();
        self.unflipped.next = (self.combine.firm.val() & self.sign_later.q.val())
            | (!self.combine.firm.val() & self.stored_later.q.val());
    }
}
