//! Bounded-distance decoding of the hard input, as a step asks for it.

use super::bounded_distance::BoundedDistance;
use super::step::StepFlag;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::Delay;

/// One BDD core. In a pass that only checks, nothing is flipped, and success means that the word is
/// a codeword.
#[derive(LogicBlock)]
pub(super) struct FirstAttempt {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step, one clock before the syndrome.
    pub step: Bus<In>,
    /// The word's syndrome.
    pub syndrome: Bus<In>,
    /// An outcome of t flips.
    pub outcome: Bus<Out>,
    bounded_distance: BoundedDistance,
    is_codeword: Delay,
    corrects: StepFlag,
    reports: StepFlag,
    about: About,
}

impl FirstAttempt {
    pub fn new(format: Format, steps: &[Step]) -> Self {
        let latency = BoundedDistance::latency(format);
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            syndrome: Bus::new(format.syndrome_bits()),
            outcome: Bus::new(format.outcome_bits(format.t)),
            bounded_distance: BoundedDistance::new(format),
            is_codeword: Delay::new(1, latency),
            corrects: StepFlag::corrects(steps, latency),
            reports: StepFlag::reports(steps, latency),
            about: About::new("first_attempt", format!("Decodes or checks a hard word. Latency {latency}.")),
        }
    }
}

impl Logic for FirstAttempt {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, bounded_distance, is_codeword, corrects, reports);
        self.corrects.step.next = self.step.val();
        self.reports.step.next = self.step.val();
        self.bounded_distance.syndrome.next = self.syndrome.val();
        self.is_codeword.d.next = (!self.syndrome.val().any()).into();
        self.outcome.next = self.is_codeword.q.val() & self.reports.is_set.val();
        if self.corrects.is_set.val() {
            self.outcome.next = self.bounded_distance.outcome.val();
        }
    }
}
