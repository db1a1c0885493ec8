//! The generalised-distance score.

use super::Format;
use super::lookup::Lookup;
use crate::hdl::*;
use crate::parts::Delay;

/// The cost of one outcome: 2m + 1 half steps for each flip of reliability m.
#[derive(LogicBlock)]
struct Cost {
    pub clock: ClockIn,
    /// For each flip: whether it is made, and `{firm, m}` there.
    pub made: Bus<In>,
    pub entries: Vec<Bus<In>>,
    pub cost: Bus<Out>,
    terms: Vec<Register>,
    sums: Vec<Bus<Local>>,
    total: Register,
    reliability_bits: Constant,
    about: About,
}

impl Cost {
    const LATENCY: usize = 2;

    fn new(format: Format, planes: usize) -> Self {
        let flips = format.most_flips();
        Self {
            clock: ClockIn::default(),
            made: Bus::new(flips),
            entries: buses(flips, planes),
            cost: Bus::new(format.cost_bits()),
            terms: several(flips, |_| Register::new(format.reliability_bits + 1)),
            sums: buses(flips + 1, format.cost_bits()),
            total: Register::new(format.cost_bits()),
            reliability_bits: Constant::of(format.reliability_bits),
            about: About::new(
                "cost",
                format!(
                    "The sum of the reliabilities at an outcome's flips, in half steps. Latency {}.",
                    Self::LATENCY
                ),
            ),
        }
    }
}

impl Logic for Cost {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, total);
        self.sums[0].next = 0.into();
        for i in 0..self.terms.len() {
            self.terms[i].clock.next = self.clock.val();
            self.terms[i].d.next = 0.into();
            if self.made.val().get_bit(i) && !(self.entries[i].val() >> self.reliability_bits.val()).any() {
                self.terms[i].d.next = (self.entries[i].val() << 1) | 1.into();
            }
            self.sums[i + 1].next = self.sums[i].val() + self.terms[i].q.val();
        }
        self.total.d.next = self.sums[self.terms.len()].val();
        self.cost.next = self.total.q.val();
    }
}

/// Scores rival outcomes by the bits that they flip.
///
/// BEE scores a result after combining it with the channel, over the whole word. That candidate
/// is the result, except at firm bits, where it is the channel for every rival alike. So the
/// scores differ only by the flips at bits that are not firm, and only those are added up.
#[derive(LogicBlock)]
pub(crate) struct Score {
    pub clock: ClockIn,
    pub outcomes: Vec<Bus<In>>,
    /// The reliability planes and, for BEE, the firm plane: one clock after the outcomes.
    pub planes: Bus<In>,
    /// The same at each tested bit: [`Lookup::LATENCY`] clocks after the outcomes.
    pub tested: Vec<Bus<In>>,
    pub costs: Vec<Bus<Out>>,
    /// The flips at untested bits, which must be looked up.
    flip: Vec<Wiring>,
    valid_bits: Vec<Wiring>,
    made: Vec<Delay>,
    lookup: Lookup,
    cost: Vec<Cost>,
    about: About,
}

impl Score {
    pub const LATENCY: usize = Lookup::LATENCY + Cost::LATENCY;

    pub fn new(format: Format, planes: usize, rivals: usize) -> Self {
        let (flips, outcome_bits) = (format.most_flips(), format.outcome_bits(format.most_flips()));
        Self {
            clock: ClockIn::default(),
            outcomes: buses(rivals, outcome_bits),
            planes: Bus::new(planes * format.n),
            tested: buses(format.tested, planes),
            costs: buses(rivals, format.cost_bits()),
            flip: several(rivals, |_| Wiring::split(format.t, format.flip_bits())),
            valid_bits: several(rivals, |_| format.valid_bits(flips)),
            made: several(rivals, |_| Delay::new(flips, Lookup::LATENCY)),
            lookup: Lookup::new(format, planes, rivals * format.t),
            cost: several(rivals, |_| Cost::new(format, planes)),
            about: About::new(
                "score",
                format!(
                    "The generalised distance of {rivals} outcomes from the input. Latency {}.",
                    Self::LATENCY
                ),
            ),
        }
    }
}

impl Logic for Score {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lookup);
        self.lookup.planes.next = self.planes.val();
        for r in 0..self.outcomes.len() {
            self.flip[r].x[0].next = self.outcomes[r].val() >> 1;
            self.valid_bits[r].x[0].next = self.outcomes[r].val();
            self.made[r].clock.next = self.clock.val();
            self.made[r].d.next = self.valid_bits[r].y[0].val();
            self.cost[r].clock.next = self.clock.val();
            self.cost[r].made.next = self.made[r].q.val();
            for i in 0..self.flip[0].y.len() {
                self.lookup.flips[i * self.outcomes.len() + r].next = self.flip[r].y[i].val();
                self.cost[r].entries[i].next = self.lookup.values[i * self.outcomes.len() + r].val();
            }
            for j in 0..self.tested.len() {
                self.cost[r].entries[self.flip[0].y.len() + j].next = self.tested[j].val();
            }
            self.costs[r].next = self.cost[r].cost.val();
        }
    }
}
