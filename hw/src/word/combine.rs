//! The combiner and its weight table: the paper's look-up table, for n bits at once.

use super::step::Setting;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{AndOr, Less};

/// Adds a signed weight to each channel magnitude m, which stands for m + 1/2 steps. If the sum
/// is negative the decision turns round, and its complement is the new magnitude.
#[derive(LogicBlock)]
pub(crate) struct Combine {
    pub clock: ClockIn,
    pub step: Bus<In>,
    pub sign: Bus<In>,
    pub magnitude: Bus<In>,
    /// For each position: a message's bit, the planes of its grade, and whether there is one.
    pub bits: Bus<In>,
    pub grades: Bus<In>,
    pub heard: Bus<In>,
    pub hard: Bus<Out>,
    pub reliability: Bus<Out>,
    /// The channel bits that a success of this pass could not overturn.
    pub firm: Bus<Out>,
    grade: Wiring,
    /// The positions in each class: grade g at `2 * g` if it agrees, and one above if not.
    classes: Vec<Bus<Local>>,
    /// For each plane of the weights: that bit of every class's weight.
    weight_bits: Vec<Setting>,
    picked: Vec<AndOr>,
    weights: Vec<Register>,
    held_magnitude: Register,
    held_sign: Register,
    /// Both operands, extended to the planes of the sum.
    augend: Wiring,
    addend: Wiring,
    carries: Vec<Bus<Local>>,
    sums: Vec<Bus<Local>>,
    negative: Bus<Local>,
    overflow: Vec<Bus<Local>>,
    saturated: Wiring,
    reliabilities: Register,
    decisions: Register,
    disagree: Setting,
    threshold: Wiring,
    overturnable: Less,
    firmness: Register,
    about: About,
}

/// The weight of a class. To take bits as they are, disagreeing outweighs any magnitude.
fn weight(format: Format, step: &Step, class: usize) -> i32 {
    match (step.combine, (class / 2).checked_sub(1), class % 2 == 1) {
        (None, _, disagrees) => -i32::from(disagrees) << format.magnitude_bits,
        (Some(row), None, _) => row.fail,
        (Some(row), Some(grade), false) => row.agree[grade],
        (Some(row), Some(grade), true) => -row.disagree[grade],
    }
}

impl Combine {
    pub const LATENCY: usize = 2;

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let Format { n, magnitude_bits, reliability_bits, .. } = format;
        let classes = 2 << format.grade_bits;
        let all_weights =
            || steps.iter().flat_map(|step| (0..classes).map(move |class| weight(format, step, class)));
        let signed_bits = |most: i32| {
            1 + bits_for(all_weights().fold(most, |most, weight| most.max(weight).max(!weight)) as usize + 1)
        };
        let weight_planes = signed_bits(0);
        let highest_sum = all_weights().fold(0, i32::max) + (1 << magnitude_bits) - 1;
        let sum_planes = signed_bits(highest_sum).max(reliability_bits + 1);
        let weight_bit = |k: usize| {
            let bits = |step: &Step| {
                (0..classes).map(|class| u64::from(weight(format, step, class) >> k & 1 == 1) << class).sum()
            };
            Setting::new(steps, 0, classes, bits)
        };
        let disagree =
            |step: &Step| step.soft.map_or(0, |row| row.disagree[0].min(1 << magnitude_bits) as u64);
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            sign: Bus::new(n),
            magnitude: Bus::new(magnitude_bits * n),
            bits: Bus::new(n),
            grades: Bus::new(format.grade_bits * n),
            heard: Bus::new(n),
            hard: Bus::new(n),
            reliability: Bus::new(reliability_bits * n),
            firm: Bus::new(n),
            grade: Wiring::split(2, n),
            classes: buses(classes, n),
            weight_bits: several(weight_planes, weight_bit),
            picked: several(weight_planes, |_| AndOr::new(classes, n)),
            weights: several(weight_planes, |_| Register::new(n)),
            held_magnitude: Register::new(magnitude_bits * n),
            held_sign: Register::new(n),
            augend: Wiring::new(&[magnitude_bits * n], &vec![n; sum_planes], |k, j| {
                if k < magnitude_bits { Source::Bit(0, k * n + j) } else { Source::Level(false) }
            }),
            addend: Wiring::new(&vec![n; weight_planes], &vec![n; sum_planes], |k, j| {
                Source::Bit(k.min(weight_planes - 1), j)
            }),
            carries: buses(sum_planes + 1, n),
            sums: buses(sum_planes, n),
            negative: Bus::new(n),
            overflow: buses(sum_planes - reliability_bits, n),
            saturated: Wiring::join(reliability_bits, n),
            reliabilities: Register::new(reliability_bits * n),
            decisions: Register::new(n),
            disagree: Setting::new(steps, 1, magnitude_bits + 1, disagree),
            threshold: Wiring::spread(magnitude_bits + 1, n),
            overturnable: Less::new(magnitude_bits + 1, n),
            firmness: Register::new(n),
            about: About::new(
                "combine",
                format!(
                    "Moves each channel magnitude by the weight of its message, on bit planes. Latency {}.",
                    Self::LATENCY
                ),
            ),
        }
    }
}

impl Logic for Combine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held_magnitude, held_sign, reliabilities, decisions, disagree, firmness);
        self.grade.x[0].next = self.grades.val();
        for c in 0..self.classes.len() {
            self.classes[c].next = (self.bits.val() ^ self.sign.val() ^ ((c & 1) == 0))
                & (self.grade.y[0].val() ^ ((c & 2) == 0))
                & (self.grade.y[1].val() ^ ((c & 4) == 0));
        }
        for k in 0..self.weights.len() {
            self.weight_bits[k].clock.next = self.clock.val();
            self.weight_bits[k].step.next = self.step.val();
            self.picked[k].select.next = self.weight_bits[k].value.val();
            for c in 0..self.classes.len() {
                self.picked[k].choices[c].next = self.classes[c].val();
            }
            self.weights[k].clock.next = self.clock.val();
            self.weights[k].d.next = self.picked[k].q.val() & self.heard.val();
            self.addend.x[k].next = self.weights[k].q.val();
        }
        self.held_magnitude.d.next = self.magnitude.val();
        self.held_sign.d.next = self.sign.val();

        self.augend.x[0].next = self.held_magnitude.q.val();
        self.carries[0].next = 0.into();
        for k in 0..self.sums.len() {
            self.sums[k].next = self.augend.y[k].val() ^ self.addend.y[k].val() ^ self.carries[k].val();
            self.carries[k + 1].next = (self.augend.y[k].val() & self.addend.y[k].val())
                | ((self.augend.y[k].val() | self.addend.y[k].val()) & self.carries[k].val());
        }

        self.negative.next = self.sums[self.sums.len() - 1].val();
        self.overflow[0].next = 0.into();
        for k in 1..self.overflow.len() {
            self.overflow[k].next =
                self.overflow[k - 1].val() | (self.sums[self.sums.len() - 1 - k].val() ^ self.negative.val());
        }
        for k in 0..self.saturated.x.len() {
            self.saturated.x[k].next =
                (self.sums[k].val() ^ self.negative.val()) | self.overflow[self.overflow.len() - 1].val();
        }
        self.reliabilities.d.next = self.saturated.y[0].val();
        self.decisions.d.next = self.held_sign.q.val() ^ self.negative.val();
        self.reliability.next = self.reliabilities.q.val();
        self.hard.next = self.decisions.q.val();

        self.disagree.step.next = self.step.val();
        self.threshold.x[0].next = self.disagree.value.val();
        self.overturnable.a.next = self.held_magnitude.q.val();
        self.overturnable.b.next = self.threshold.y[0].val();
        self.firmness.d.next = !self.overturnable.less.val();
        self.firm.next = self.firmness.q.val();
    }
}
