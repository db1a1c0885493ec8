//! The grade of a `graded` message.

use super::step::Setting;
use super::{Format, Step};
use crate::hdl::*;
use bee_model::GRADES;

/// Grades the winning outcome by its cost, and drops one that costs too much. A plain pass has
/// no costs: a codeword gets the best grade, and a correction the worst.
#[derive(LogicBlock)]
pub(crate) struct Grade {
    pub clock: ClockIn,
    pub step: Bus<In>,
    pub winner: Bus<In>,
    pub cost: Bus<In>,
    pub outcome: Bus<Out>,
    pub grade: Bus<Out>,
    is_soft: Setting,
    /// In half steps.
    limits: Vec<Setting>,
    valid_bits: Wiring,
    held: Register,
    graded: Register,
    about: About,
}

impl Grade {
    pub const LATENCY: usize = 1;

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let (outcome_bits, cost_bits) = (format.outcome_bits(format.most_flips()), format.cost_bits());
        let limit = |grade: usize| {
            Setting::new(steps, 0, cost_bits, |step| {
                step.soft.map_or(0, |row| (2 * row.limits[grade] as u64).min((1 << cost_bits) - 1))
            })
        };
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            winner: Bus::new(outcome_bits),
            cost: Bus::new(cost_bits),
            outcome: Bus::new(outcome_bits),
            grade: Bus::new(format.grade_bits),
            is_soft: Setting::soft(steps, 0),
            limits: several(GRADES, limit),
            valid_bits: format.valid_bits(format.most_flips()),
            held: Register::new(outcome_bits),
            graded: Register::new(format.grade_bits),
            about: About::new(
                "grade",
                "Grade 1, 2 or 3 for a success by its cost, and 0 for a failure. Latency 1.",
            ),
        }
    }
}

impl Logic for Grade {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_soft, held, graded);
        self.is_soft.step.next = self.step.val();
        for i in 0..self.limits.len() {
            self.limits[i].clock.next = self.clock.val();
            self.limits[i].step.next = self.step.val();
        }
        self.valid_bits.x[0].next = self.winner.val();
        self.held.d.next = self.winner.val();
        if !self.winner.val().get_bit(0) {
            self.graded.d.next = 0.into();
        } else if !self.is_soft.value.val().any() {
            self.graded.d.next = 1.into();
            if self.valid_bits.y[0].val().any() {
                self.graded.d.next = 3.into();
            }
        } else if self.cost.val() <= self.limits[0].value.val() {
            self.graded.d.next = 1.into();
        } else if self.cost.val() <= self.limits[1].value.val() {
            self.graded.d.next = 2.into();
        } else if self.cost.val() <= self.limits[2].value.val() {
            self.graded.d.next = 3.into();
        } else {
            self.graded.d.next = 0.into();
        }
        self.outcome.next = self.held.q.val() & self.graded.q.val().any();
        self.grade.next = self.graded.q.val();
    }
}
