//! From the last soft-aided messages to hard bits.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Less;
use crate::word::Format;
use bee_model::{Design, WeightRow};

/// The channel's signs, and copies of them beside the other planes.
#[derive(Shape)]
struct Signs {
    once: usize,
    for_each_plane: usize,
}

/// The two planes of the grades, at every position.
#[derive(Shape)]
struct GradePlanes {
    low: usize,
    high: usize,
}

/// The combiner of the first plain pass. Its weights are fixed, and only the sign of each sum
/// is wanted, so it compares each magnitude with a constant.
#[derive(LogicBlock)]
pub(super) struct Decision {
    /// The clock.
    pub clock: ClockIn,
    /// Without this, `bits` pass as they are.
    pub combines: Wire<In>,
    /// The crossing messages' bits.
    pub bits: Bus<In>,
    /// The planes of their grades, the same for every lane.
    pub grades: Bus<In>,
    /// The channel in two's complement: the signs, then the other planes from the lowest.
    pub llrs: Bus<In>,
    /// The decisions.
    pub hard: Bus<Out>,
    sign: Split<Signs>,
    grade: Split<GradePlanes>,
    /// For each class: the magnitudes that its weight overturns. Class `2 * grade` agrees with
    /// the channel, and the next disagrees.
    weak: Vec<Less>,
    /// The same for the grades so far, each at its own positions.
    overturned: Vec<Bus<Local>>,
    if_agreeing: Register,
    if_disagreeing: Register,
    held_sign: Register,
    held_bits: Register,
    disagrees: Bus<Local>,
    decisions: Register,
    /// For each class: the least magnitude that stands, at every position.
    thresholds: Vec<Constant>,
    everywhere: Constant,
    plane_bits: Constant,
    about: About,
}

impl Decision {
    pub const LATENCY: usize = 2;

    pub fn new(design: &Design, weights: WeightRow<i32>) -> Self {
        let (Layout { side, width, planes, .. }, grade_bits) =
            (Layout::of(design), Format::of(design).grade_bits);
        let classes: usize = 2 << grade_bits;
        let threshold = |class: usize| {
            let weight = match ((class / 2).checked_sub(1), class % 2 == 1) {
                (None, _) => weights.fail,
                (Some(grade), false) => weights.agree[grade],
                (Some(grade), true) => -weights.disagree[grade],
            };
            let least = (-weight).clamp(0, 1 << (planes - 1));
            Constant::mask(planes * width, |bit| least >> (bit / width) & 1 == 1)
        };
        Self {
            clock: ClockIn::default(),
            combines: Wire::default(),
            bits: Bus::new(width),
            grades: Bus::new(grade_bits * side),
            llrs: Bus::new(planes * width),
            hard: Bus::new(width),
            sign: Wiring::new(
                &[planes * width],
                Signs { once: width, for_each_plane: (planes - 1) * width },
                |_, bit| Source::Bit(0, bit % width),
            ),
            grade: Wiring::new(
                &[grade_bits * side],
                GradePlanes { low: width, high: width },
                |plane, bit| {
                    if plane < grade_bits {
                        Source::Bit(0, plane * side + bit % side)
                    } else {
                        Source::Level(false)
                    }
                },
            ),
            weak: several(classes, |_| Less::new(planes, width)),
            overturned: buses(classes + 2, width),
            if_agreeing: Register::new(width),
            if_disagreeing: Register::new(width),
            held_sign: Register::new(width),
            held_bits: Register::new(width),
            disagrees: Bus::new(width),
            decisions: Register::new(width),
            thresholds: several(classes, threshold),
            everywhere: Constant::mask(width, |_| true),
            plane_bits: Constant::of(width),
            about: About::new(
                "decision",
                format!(
                    "Weighs the last soft-aided messages against the channel. Latency {}.",
                    Self::LATENCY
                ),
            ),
        }
    }
}

impl Logic for Decision {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, if_agreeing, if_disagreeing, held_sign, held_bits, decisions);
        self.sign.x.next = self.llrs.val();
        self.grade.x.next = self.grades.val();
        self.overturned[0].next = 0.into();
        self.overturned[1].next = 0.into();
        for c in 0..self.weak.len() {
            self.weak[c].a.next =
                (self.llrs.val() >> self.plane_bits.val()) ^ self.sign.y.for_each_plane.val();
            self.weak[c].b.next = self.thresholds[c].val();
            self.overturned[c + 2].next = self.overturned[c].val()
                | (self.weak[c].less.val()
                    & (self.grade.y.low.val() ^ ((c & 2) == 0))
                    & (self.grade.y.high.val() ^ ((c & 4) == 0)));
        }
        // Bits pass as they are if they always overturn a channel of zeros.
        if self.combines.val() {
            self.if_agreeing.d.next = self.overturned[self.weak.len()].val();
            self.if_disagreeing.d.next = self.overturned[self.weak.len() + 1].val();
            self.held_sign.d.next = self.sign.y.once.val();
        } else {
            self.if_agreeing.d.next = 0.into();
            self.if_disagreeing.d.next = self.everywhere.val();
            self.held_sign.d.next = 0.into();
        }
        self.held_bits.d.next = self.bits.val();

        self.disagrees.next = self.held_bits.q.val() ^ self.held_sign.q.val();
        self.decisions.d.next = self.held_sign.q.val()
            ^ ((self.disagrees.val() & self.if_disagreeing.q.val())
                | (!self.disagrees.val() & self.if_agreeing.q.val()));
        self.hard.next = self.decisions.q.val();
    }
}
