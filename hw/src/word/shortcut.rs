//! What lets the attempts rest on a word that is a codeword already.

use super::step::StepFlag;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::Delay;

/// What the attempts give.
#[derive(Shape)]
struct Winner {
    outcome: usize,
    cost: usize,
    overruled: usize,
}

/// A codeword costs nothing and wins any tie, so its outcome is known from its syndrome.
#[derive(LogicBlock)]
pub(super) struct Shortcut {
    /// The clock.
    pub clock: ClockIn,
    /// The word's syndrome.
    pub syndrome: Bus<In>,
    /// The number of the step, one clock before the winner.
    pub step: Bus<In>,
    /// The winner of the attempts.
    pub found: Bus<In>,
    /// Its cost.
    pub found_cost: Bus<In>,
    /// It is not the first attempt.
    pub found_later: Wire<In>,
    /// The winner, also of a codeword.
    pub outcome: Bus<Out>,
    /// Its cost.
    pub cost: Bus<Out>,
    /// It is not the first attempt.
    pub overruled: Wire<Out>,
    hold: Hold<Winner>,
    has_errors: Delay,
    reports: StepFlag,
    about: About,
}

impl Shortcut {
    /// The winner comes so many clocks `after` the syndrome.
    pub fn new(format: Format, steps: &[Step], after: usize) -> Self {
        let (outcome_bits, cost_bits) = (format.outcome_bits(format.most_flips()), format.cost_bits());
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            step: Bus::new(bits_for(steps.len())),
            found: Bus::new(outcome_bits),
            found_cost: Bus::new(cost_bits),
            found_later: Wire::default(),
            outcome: Bus::new(outcome_bits),
            cost: Bus::new(cost_bits),
            overruled: Wire::default(),
            hold: Hold::of(true, Winner { outcome: outcome_bits, cost: cost_bits, overruled: 1 }, after),
            has_errors: Delay::new(1, after),
            reports: StepFlag::reports(steps, 0),
            about: About::new("shortcut", "Answers for the attempts where a word is a codeword."),
        }
    }
}

impl Logic for Shortcut {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, has_errors, reports);
        self.reports.step.next = self.step.val();
        self.has_errors.d.next = self.syndrome.val().any().into();
        self.hold.wanted.next = self.syndrome.val().any();
        self.hold.d.outcome.next = self.found.val();
        self.hold.d.cost.next = self.found_cost.val();
        self.hold.d.overruled.next = self.found_later.val().into();

        self.outcome.next = self.reports.is_set.val().into();
        self.cost.next = 0.into();
        self.overruled.next = false;
        if self.has_errors.q.val().any() {
            self.outcome.next = self.hold.q.outcome.val();
            self.cost.next = self.hold.q.cost.val();
            self.overruled.next = self.hold.q.overruled.val().any();
        }
    }
}
