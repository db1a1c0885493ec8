//! The grade of a `graded` message.

use super::step::{Settings, StepFlag, weight_table};
use super::{Format, Step};
use crate::hdl::*;

/// Grades the winning outcome by its cost, and drops one that costs too much. A plain pass has
/// no costs: a codeword gets the best grade, and a correction the worst.
#[derive(LogicBlock)]
pub(super) struct Grade {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step, one clock before the winner.
    pub step: Bus<In>,
    /// The cheapest outcome.
    pub winner: Bus<In>,
    /// Its cost, in half steps.
    pub cost: Bus<In>,
    /// The winner, or a failure if it is dropped.
    pub outcome: Bus<Out>,
    /// 1 for the cheapest results, and 0 for a failure.
    pub grade: Bus<Out>,
    is_soft: StepFlag,
    corrects: StepFlag,
    reports: StepFlag,
    limits: Settings,
    valid_bits: Gather,
    /// The grade if the limits before each one are too low.
    by_cost: Vec<Bus<Local>>,
    earned: Bus<Local>,
    held: Register,
    graded: Register,
    number: Vec<Constant>,
    lowest_grade: Constant,
    /// The success bit and the valid bits of an outcome.
    flags: Constant,
    about: About,
}

impl Grade {
    pub const LATENCY: usize = 1;

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let (outcome_bits, cost_bits) = (format.outcome_bits(format.most_flips()), format.cost_bits());
        // A limit beyond every cost is cut to that.
        let limit = |step: usize, grade: usize| {
            steps[step].soft.map_or(0, |rows| i64::from(rows[0].limits[grade]).min(1 << (cost_bits - 1)))
        };
        let limits = (0..format.grades).fold(
            weight_table(
                "The highest cost, in LLR steps, that earns each grade: the limits of `bee weights`.",
                format.design,
                steps,
                |step| Some(step.soft_rows?[0]),
            ),
            |table, grade| {
                table.column(&format!("limit_{}", grade + 1), cost_bits, |step| limit(step, grade))
            },
        );
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            winner: Bus::new(outcome_bits),
            cost: Bus::new(cost_bits),
            outcome: Bus::new(outcome_bits),
            grade: Bus::new(format.grade_bits),
            is_soft: StepFlag::is_soft(steps, 0),
            corrects: StepFlag::corrects(steps, 0),
            reports: StepFlag::reports(steps, 0),
            limits: Settings::new("limits", limits.shown(), 0),
            valid_bits: format.valid_bits(format.most_flips()),
            by_cost: buses(format.grades + 1, format.grade_bits),
            earned: Bus::new(format.grade_bits),
            held: Register::new(outcome_bits),
            graded: Register::new(format.grade_bits),
            number: several(format.grades, |grade| Constant::of(grade + 1)),
            lowest_grade: Constant::of(format.grades),
            flags: Constant::mask(outcome_bits, |bit| bit.is_multiple_of(format.flip_bits())),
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
        clock!(self, clock, is_soft, corrects, reports, limits, held, graded);
        self.is_soft.step.next = self.step.val();
        self.corrects.step.next = self.step.val();
        self.reports.step.next = self.step.val();
        self.limits.step.next = self.step.val();
        self.by_cost[self.number.len()].next = 0.into();
        for i in 0..self.number.len() {
            self.by_cost[i].next = self.by_cost[i + 1].val();
            if self.cost.val() <= (self.limits.values[i].val() << 1) {
                self.by_cost[i].next = self.number[i].val();
            }
        }

        self.valid_bits.x.next = self.winner.val();
        if self.is_soft.is_set.val() {
            self.earned.next = self.by_cost[0].val();
        } else if self.valid_bits.y.val().any() {
            self.earned.next = self.lowest_grade.val() & self.corrects.is_set.val();
        } else {
            self.earned.next = 1.into();
        }
        self.graded.d.next = self.earned.val() & (self.winner.val().get_bit(0) && self.reports.is_set.val());
        self.held.d.next = self.winner.val();
        self.outcome.next = self.held.q.val() & !(self.flags.val() & !self.graded.q.val().any());
        self.grade.next = self.graded.q.val();
    }
}
