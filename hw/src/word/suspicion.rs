//! Whether a word's result may be a miscorrection.

use super::Format;
use crate::hdl::*;
use crate::parts::Delay;

/// A word is suspect if it failed, or if t bits or more were flipped.
#[derive(LogicBlock)]
pub(super) struct Suspicion {
    /// The clock.
    pub clock: ClockIn,
    /// The word's outcome.
    pub outcome: Bus<In>,
    /// It is suspect.
    pub suspect: Wire<Out>,
    valid_bits: Gather,
    valid: Register,
    failed: Flop,
    /// A one is shifted in for each flip.
    tally: Vec<Bus<Local>>,
    later: Delay,
    about: About,
}

impl Suspicion {
    /// For an outcome of so many `flips`, with a `latency` of at least 1.
    pub fn new(format: Format, flips: usize, latency: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            outcome: Bus::new(format.outcome_bits(flips)),
            suspect: Wire::default(),
            valid_bits: format.valid_bits(flips),
            valid: Register::new(flips),
            failed: Flop::default(),
            tally: buses(flips + 1, format.t),
            later: Delay::new(1, latency - 1),
            about: About::new(
                "suspicion",
                format!("Whether a word failed, or has {} flip(s) or more. Latency {latency}.", format.t),
            ),
        }
    }
}

impl Logic for Suspicion {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, valid, failed, later);
        self.valid_bits.x.next = self.outcome.val();
        self.valid.d.next = self.valid_bits.y.val();
        self.failed.d.next = !self.outcome.val().get_bit(0);
        self.tally[0].next = 0.into();
        for i in 1..self.tally.len() {
            self.tally[i].next = (self.tally[i - 1].val()
                | (((self.tally[i - 1].val() << 1) | true.into()) & self.valid.q.val().get_bit(i - 1)))
                & LOW_BITS;
        }
        self.later.d.next = (self.failed.q.val() || self.tally[self.tally.len() - 1].val().all()).into();
        self.suspect.next = self.later.q.val().any();
    }
}
