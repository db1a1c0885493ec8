//! The combiner: the paper's look-up table, for n bits at once.

use super::step::{Settings, weight_table};
use super::weigh::Weigh;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{Delay, Less};

/// Adds a signed weight to each channel magnitude m, which stands for m + 1/2 steps. If the sum
/// is negative the decision turns round, and its complement is the new magnitude.
#[derive(LogicBlock)]
pub(super) struct Combine {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step, one clock before the word.
    pub step: Bus<In>,
    /// The channel's hard decisions.
    pub sign: Bus<In>,
    /// The planes of the channel's magnitudes.
    pub magnitude: Bus<In>,
    /// Each position's message bit.
    pub bits: Bus<In>,
    /// The planes of those messages' grades.
    pub grades: Bus<In>,
    /// The positions that have a message.
    pub heard: Bus<In>,
    /// The combined hard decisions.
    pub hard: Bus<Out>,
    /// The planes of the combined magnitudes.
    pub reliability: Bus<Out>,
    /// The channel bits that a success of this step could not overturn.
    pub firm: Bus<Out>,
    weigh: Weigh,
    held_magnitude: Delay,
    held_sign: Delay,
    /// The magnitudes, extended to the planes of the sum.
    augend: Split,
    /// The weights, likewise.
    addend: Split,
    carries: Vec<Bus<Local>>,
    sums: Vec<Bus<Local>>,
    negative: Bus<Local>,
    overflow: Vec<Bus<Local>>,
    saturated: Join,
    reliabilities: Register,
    decisions: Register,
    disagree: Settings,
    threshold: Join,
    overturnable: Less,
    firmness: Register,
    about: About,
}

impl Combine {
    pub fn latency(format: Format) -> usize {
        Weigh::latency(format) + 1
    }

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let Format { n, magnitude_bits, reliability_bits, .. } = format;
        let weight_planes = Weigh::planes(format, steps);
        let highest_sum = Weigh::range(format, steps).1 as usize + (1 << magnitude_bits) - 1;
        let sum_planes = (1 + bits_for(highest_sum + 1)).max(weight_planes).max(reliability_bits + 1);
        // Only a soft-aided step reads it, so the others repeat the first of those.
        let stand_in = steps.iter().find_map(|step| step.soft).unwrap_or_default();
        let disagree = |step: usize, half: usize| {
            i64::from(steps[step].soft.unwrap_or(stand_in)[half].disagree[0].min(1 << magnitude_bits))
        };
        let thresholds = weight_table(
            "The weight, in LLR steps, of a step's own result where it disagrees.",
            format.design,
            steps,
            |step| Some(step.soft_rows?[0]),
        )
        .column("front", magnitude_bits + 1, |step| disagree(step, 0))
        .column("back", magnitude_bits + 1, |step| disagree(step, 1));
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
            weigh: Weigh::new(format, steps),
            held_magnitude: Delay::new(magnitude_bits * n, Weigh::latency(format)),
            held_sign: Delay::new(n, Weigh::latency(format)),
            augend: Wiring::new(&[magnitude_bits * n], vec![n; sum_planes], |k, j| {
                if k < magnitude_bits { Source::Bit(0, k * n + j) } else { Source::Level(false) }
            }),
            addend: Wiring::new(&[weight_planes * n], vec![n; sum_planes], |k, j| {
                Source::Bit(0, k.min(weight_planes - 1) * n + j)
            }),
            carries: buses(sum_planes + 1, n),
            sums: buses(sum_planes, n),
            negative: Bus::new(n),
            overflow: buses(sum_planes - reliability_bits, n),
            saturated: Wiring::join(reliability_bits, n),
            reliabilities: Register::new(reliability_bits * n),
            decisions: Register::new(n),
            disagree: Settings::new("own_disagree", thresholds, Weigh::latency(format)),
            threshold: Wiring::new(&[magnitude_bits + 1; 2], &[(magnitude_bits + 1) * n], |_, bit| {
                Source::Bit(format.half(bit % n), bit / n)
            }),
            overturnable: Less::new(magnitude_bits + 1, n),
            firmness: Register::new(n),
            about: About::new(
                "combine",
                format!(
                    "Moves each channel magnitude by the weight of its message, on bit planes. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Combine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, weigh, held_magnitude, held_sign, reliabilities, decisions, disagree, firmness);
        self.weigh.step.next = self.step.val();
        self.weigh.disagrees.next = self.bits.val() ^ self.sign.val();
        self.weigh.grades.next = self.grades.val();
        self.weigh.heard.next = self.heard.val();
        self.held_magnitude.d.next = self.magnitude.val();
        self.held_sign.d.next = self.sign.val();

        self.addend.x.next = self.weigh.weights.val();
        self.augend.x.next = self.held_magnitude.q.val();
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
        self.reliabilities.d.next = self.saturated.y.val();
        self.decisions.d.next = self.held_sign.q.val() ^ self.negative.val();
        self.reliability.next = self.reliabilities.q.val();
        self.hard.next = self.decisions.q.val();

        self.disagree.step.next = self.step.val();
        for h in 0..2 {
            self.threshold.x[h].next = self.disagree.values[h].val();
        }
        self.overturnable.a.next = self.held_magnitude.q.val();
        self.overturnable.b.next = self.threshold.y.val();
        self.firmness.d.next = !self.overturnable.less.val();
        self.firm.next = self.firmness.q.val();
    }
}
