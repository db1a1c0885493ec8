//! The attempt that every decoder makes: BDD of the hard input.

use super::bounded_distance::BoundedDistance;
use super::step::Setting;
use super::syndrome::Syndrome;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::Delay;

/// The syndrome unit and one BDD core. In a pass that only checks, nothing is flipped, and
/// success means that the word is a codeword.
#[derive(LogicBlock)]
pub(crate) struct FirstAttempt {
    pub clock: ClockIn,
    pub step: Bus<In>,
    pub word: Bus<In>,
    /// The word's syndrome, [`Syndrome::LATENCY`] clocks after it.
    pub syndrome: Bus<Out>,
    pub outcome: Bus<Out>,
    syndrome_unit: Syndrome,
    bounded_distance: BoundedDistance,
    is_codeword: Delay,
    corrects: Setting,
    about: About,
}

impl FirstAttempt {
    pub fn latency(format: Format) -> usize {
        Syndrome::LATENCY + BoundedDistance::latency(format)
    }

    pub fn new(format: Format, steps: &[Step]) -> Self {
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            word: Bus::new(format.n),
            syndrome: Bus::new(format.syndrome_bits()),
            outcome: Bus::new(format.outcome_bits(format.t)),
            syndrome_unit: Syndrome::new(format),
            bounded_distance: BoundedDistance::new(format),
            is_codeword: Delay::new(1, BoundedDistance::latency(format)),
            corrects: Setting::new(steps, Self::latency(format), 1, |step| step.corrects.into()),
            about: About::new(
                "first_attempt",
                format!("Bounded-distance decoding of a hard word. Latency {}.", Self::latency(format)),
            ),
        }
    }
}

impl Logic for FirstAttempt {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, syndrome_unit, bounded_distance, is_codeword, corrects);
        self.corrects.step.next = self.step.val();
        self.syndrome_unit.word.next = self.word.val();
        self.syndrome.next = self.syndrome_unit.syndrome.val();
        self.bounded_distance.syndrome.next = self.syndrome_unit.syndrome.val();
        self.is_codeword.d.next = (!self.syndrome_unit.syndrome.val().any()).into();
        self.outcome.next = self.is_codeword.q.val();
        if self.corrects.value.val().any() {
            self.outcome.next = self.bounded_distance.outcome.val();
        }
    }
}
