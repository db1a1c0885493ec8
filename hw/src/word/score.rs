//! The generalised-distance score.

use super::Format;
use super::lookup::Lookup;
use crate::hdl::*;
use crate::parts::Delay;

/// The cost of some flips: 2m + 1 half steps for each of reliability m.
#[derive(LogicBlock)]
struct Cost {
    /// The clock.
    pub clock: ClockIn,
    /// The flips that are made.
    pub made: Bus<In>,
    /// {firm, m} at each. A flip of a firm bit costs nothing.
    pub entries: Vec<Bus<In>>,
    /// The cost of other flips, one clock later.
    pub others: Bus<In>,
    /// The cost of all.
    pub cost: Bus<Out>,
    terms: Vec<Register>,
    sums: Vec<Bus<Local>>,
    total: Register,
    reliability_bits: Constant,
    about: About,
}

impl Cost {
    const LATENCY: usize = 2;

    fn new(format: Format, planes: usize, flips: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            made: Bus::new(flips),
            entries: buses(flips, planes),
            others: Bus::new(format.cost_bits()),
            cost: Bus::new(format.cost_bits()),
            terms: several(flips, |_| Register::new(format.reliability_bits + 1)),
            sums: buses(flips + 1, format.cost_bits()),
            total: Register::new(format.cost_bits()),
            reliability_bits: Constant::of(format.reliability_bits),
            about: About::new(
                "cost",
                format!(
                    "Adds the reliabilities at {flips} flip(s), in half steps. Latency {}.",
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
        self.sums[0].next = self.others.val();
        for i in 0..self.terms.len() {
            self.terms[i].clock.next = self.clock.val();
            self.terms[i].d.next = (((self.entries[i].val() << 1) | 1.into())
                & (self.made.val().get_bit(i)
                    && !(self.entries[i].val() >> self.reliability_bits.val()).any()))
                & LOW_BITS;
            self.sums[i + 1].next = (self.sums[i].val() + self.terms[i].q.val()) & LOW_BITS;
        }
        self.total.d.next = self.sums[self.terms.len()].val();
        self.cost.next = self.total.q.val();
    }
}

/// The valid bits of a rival's flips, its pattern, and their locators.
#[derive(Shape)]
struct Rival {
    valid: usize,
    pattern: usize,
    locators: Vec<usize>,
}

/// Scores rivals by the bits that they flip.
///
/// BEE scores a result after combining it with the channel, over the whole word. That candidate
/// is the result, except at firm bits, where it is the channel for every rival alike. So the
/// scores differ only by the flips at bits that are not firm, and only those are added up.
#[derive(LogicBlock)]
pub(super) struct Score {
    /// The clock.
    pub clock: ClockIn,
    /// Outcomes of t flips, each under its pattern of tested bits.
    pub rivals: Vec<Bus<In>>,
    /// Each position's reliability and, for BEE, whether it is firm, as and when the look-up wants them.
    pub entries: Bus<In>,
    /// The same at each tested bit, three clocks before the costs.
    pub tested: Vec<Bus<In>>,
    /// The cost of each rival, in half steps.
    pub costs: Vec<Bus<Out>>,
    field: Vec<Split<Rival>>,
    valid_later: Vec<Delay>,
    pattern_later: Vec<Delay>,
    lookup: Lookup,
    forced: Vec<Cost>,
    cost: Vec<Cost>,
    about: About,
}

impl Score {
    pub fn latency(format: Format) -> usize {
        Lookup::latency(format) + Cost::LATENCY
    }

    /// The clocks from the rivals to the entries of the tested bits.
    pub fn tested_after(format: Format) -> usize {
        Lookup::latency(format) - 1
    }

    /// For an even number of `rivals`.
    pub fn new(format: Format, planes: usize, rivals: usize) -> Self {
        let Format { t, tested, locator_bits, .. } = format;
        let source = |field: usize, bit: usize| match field {
            0 => Source::Bit(0, (bit + 1) * format.flip_bits()),
            1 => Source::Bit(0, format.outcome_bits(t) + bit),
            _ => Source::Bit(0, format.outcome_bits(field - 2) + bit),
        };
        let fields = || Rival { valid: t, pattern: tested, locators: vec![locator_bits; t] };
        Self {
            clock: ClockIn::default(),
            rivals: buses(rivals, format.rival_bits()),
            entries: Bus::new(planes * format.n),
            tested: buses(tested, planes),
            costs: buses(rivals, format.cost_bits()),
            field: several(rivals, |_| Wiring::new(format.rival_bits(), fields(), source)),
            valid_later: several(rivals, |_| Delay::new(t, Lookup::latency(format))),
            pattern_later: several(rivals, |_| Delay::new(tested, Self::tested_after(format))),
            lookup: Lookup::new(format, planes, rivals * t / 2),
            forced: several(rivals, |_| Cost::new(format, planes, tested)),
            cost: several(rivals, |_| Cost::new(format, planes, t)),
            about: About::new(
                "score",
                format!(
                    "The generalised distance of {rivals} results from the input. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Score {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lookup);
        self.lookup.entries.next = self.entries.val();
        for r in 0..self.rivals.len() {
            self.field[r].x.next = self.rivals[r].val();
            self.pattern_later[r].clock.next = self.clock.val();
            self.pattern_later[r].d.next = self.field[r].y.pattern.val();
            self.forced[r].clock.next = self.clock.val();
            self.forced[r].made.next = self.pattern_later[r].q.val();
            self.forced[r].others.next = 0.into();
            for j in 0..self.tested.len() {
                self.forced[r].entries[j].next = self.tested[j].val();
            }

            self.valid_later[r].clock.next = self.clock.val();
            self.valid_later[r].d.next = self.field[r].y.valid.val();
            self.cost[r].clock.next = self.clock.val();
            self.cost[r].made.next = self.valid_later[r].q.val();
            self.cost[r].others.next = self.forced[r].cost.val();
            for i in 0..self.cost[0].entries.len() {
                self.lookup.locators[r * self.cost[0].entries.len() + i].next =
                    self.field[r].y.locators[i].val();
                self.cost[r].entries[i].next = self.lookup.values[r * self.cost[0].entries.len() + i].val();
            }
            self.costs[r].next = self.cost[r].cost.val();
        }
    }
}
