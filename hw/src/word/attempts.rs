//! The attempts that use reliabilities, and their contest with the first attempt.

use super::cheapest::Cheapest;
use super::least_reliable::LeastReliable;
use super::lookup::Lookup;
use super::score::Score;
use super::step::Setting;
use super::syndrome::column;
use super::trial::Trial;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{Delay, WideDelay};
use bee_model::Algorithm;

/// `bee` fills the two least reliable bits with zeros and with ones, and sets the better
/// trial against the first attempt. `graded` sets every flip of them against it.
#[derive(LogicBlock)]
pub(crate) struct Attempts {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub step: Bus<In>,
    pub hard: Bus<In>,
    pub reliability: Bus<In>,
    pub firm: Bus<In>,
    /// The syndrome of `hard`, and its first attempt, at the times that [`Attempts::times`] gives.
    pub syndrome: Bus<In>,
    pub first: Bus<In>,
    pub outcome: Bus<Out>,
    pub cost: Bus<Out>,
    /// The winner is not the first attempt.
    pub overruled: Wire<Out>,
    /// Reliability, then firm, then hard. `graded` needs only the first.
    planes: Wiring,
    least_reliable: LeastReliable,
    column_tables: Vec<Rom>,
    columns: Vec<Register>,
    positions: Vec<Register>,
    tested_bit: Wiring,
    tested_bits: Register,
    patterns: Vec<Constant>,
    trials: Vec<Trial>,
    fewer_changes: Vec<Cheapest>,
    is_soft: Setting,
    rivals: Vec<Bus<Local>>,
    planes_later: WideDelay,
    tested_entries: Wiring,
    tested_later: WideDelay,
    tested_entry: Wiring,
    score: Score,
    rivals_later: Vec<Delay>,
    cheapest: Cheapest,
    hard_plane: Constant,
    /// A bit above the outcome that marks every rival but the first.
    marker: Constant,
    about: About,
}

/// Clocks after the reliabilities come in.
pub(crate) struct Times {
    pub syndrome: usize,
    pub first: usize,
    pub outcome: usize,
}

fn rivals(format: Format) -> usize {
    if format.algorithm == Algorithm::Bee { 2 } else { 1 << format.tested }
}

impl Attempts {
    pub fn times(format: Format) -> Times {
        let syndrome = LeastReliable::latency(format.n) + 1;
        let choice = if format.algorithm == Algorithm::Bee { Cheapest::latency(2) } else { 0 };
        let first = syndrome + Trial::latency(format) + choice;
        Times { syndrome, first, outcome: first + Score::LATENCY + Cheapest::latency(rivals(format)) }
    }

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let Format { n, tested, reliability_bits, .. } = format;
        let (times, rivals, erases) =
            (Self::times(format), rivals(format), format.algorithm == Algorithm::Bee);
        let outcome_bits = format.outcome_bits(format.most_flips());
        let scored_planes = reliability_bits + usize::from(erases);
        // A pattern is relative to the tested bits for `bee`, where they ride through the finder.
        let patterns: Vec<usize> = if erases { vec![0b00, 0b11] } else { (1..rivals).collect() };
        let tested_wait = times.first + Lookup::LATENCY - LeastReliable::latency(n);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(bits_for(steps.len())),
            hard: Bus::new(n),
            reliability: Bus::new(reliability_bits * n),
            firm: Bus::new(n),
            syndrome: Bus::new(format.syndrome_bits()),
            first: Bus::new(format.outcome_bits(format.t)),
            outcome: Bus::new(outcome_bits),
            cost: Bus::new(format.cost_bits()),
            overruled: Wire::default(),
            planes: Wiring::pack(&[reliability_bits * n, n, n]),
            least_reliable: LeastReliable::new(
                n,
                reliability_bits,
                scored_planes + usize::from(erases),
                tested,
            ),
            column_tables: several(tested, |_| {
                Rom::new(format.syndrome_bits(), n, |position| column(format, position))
            }),
            columns: several(tested, |_| Register::new(format.syndrome_bits())),
            positions: several(tested, |_| Register::new(format.position_bits)),
            tested_bit: Wiring::join(tested, 1),
            tested_bits: Register::new(tested),
            trials: several(patterns.len(), |_| Trial::new(format)),
            patterns: patterns.into_iter().map(Constant::of).collect(),
            fewer_changes: optional(erases, || Cheapest::new(2, outcome_bits, Trial::change_bits(format))),
            is_soft: Setting::soft(steps, times.first),
            rivals: buses(rivals, outcome_bits),
            planes_later: WideDelay::new(scored_planes * n, times.first + 1),
            tested_entries: Wiring::join(tested, scored_planes),
            tested_later: WideDelay::new(tested * scored_planes, tested_wait),
            tested_entry: Wiring::split(tested, scored_planes),
            score: Score::new(format, scored_planes, rivals),
            rivals_later: several(rivals, |_| Delay::new(outcome_bits, Score::LATENCY)),
            cheapest: Cheapest::new(rivals, outcome_bits + 1, format.cost_bits()),
            hard_plane: Constant::of(reliability_bits + 1),
            marker: Constant::mask(outcome_bits + 1, |bit| bit == outcome_bits),
            about: About::new(
                "attempts",
                format!(
                    "Trials on the {tested} least reliable bits, and the best of them and the first attempt. Latency {}.",
                    times.outcome
                ),
            ),
        }
    }
}

impl Logic for Attempts {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            least_reliable,
            tested_bits,
            is_soft,
            planes_later,
            tested_later,
            score,
            cheapest
        );
        self.is_soft.step.next = self.step.val();
        self.planes.x[0].next = self.reliability.val();
        self.planes.x[1].next = self.firm.val();
        self.planes.x[2].next = self.hard.val();
        self.least_reliable.planes.next = self.planes.y[0].val();
        self.planes_later.reset.next = self.reset.val();
        self.planes_later.d.next = self.planes.y[0].val();

        for j in 0..self.columns.len() {
            self.column_tables[j].address.next = self.least_reliable.positions[j].val();
            self.columns[j].clock.next = self.clock.val();
            self.columns[j].d.next = self.column_tables[j].q.val();
            self.positions[j].clock.next = self.clock.val();
            self.positions[j].d.next = self.least_reliable.positions[j].val();
            self.tested_bit.x[j].next = self.least_reliable.entries[j].val() >> self.hard_plane.val();
            self.tested_entries.x[j].next = self.least_reliable.entries[j].val();
            self.score.tested[j].next = self.tested_entry.y[j].val();
        }
        self.tested_later.reset.next = self.reset.val();
        self.tested_later.d.next = self.tested_entries.y[0].val();
        self.tested_entry.x[0].next = self.tested_later.q.val();
        self.tested_bits.d.next = self.tested_bit.y[0].val();

        for i in 0..self.trials.len() {
            self.trials[i].clock.next = self.clock.val();
            self.trials[i].syndrome.next = self.syndrome.val();
            self.trials[i].pattern.next = self.tested_bits.q.val() ^ self.patterns[i].val();
            for j in 0..self.columns.len() {
                self.trials[i].positions[j].next = self.positions[j].q.val();
                self.trials[i].columns[j].next = self.columns[j].q.val();
            }
        }

        self.rivals[0].next = self.first.val();
        for r in 1..self.rivals.len() {
            self.rivals[r].next = self.trials[r - 1].outcome.val();
        }
        for only in 0..self.fewer_changes.len() {
            self.fewer_changes[only].clock.next = self.clock.val();
            for i in 0..2 {
                self.fewer_changes[only].outcomes[i].next = self.trials[i].outcome.val();
                self.fewer_changes[only].costs[i].next = self.trials[i].changes.val();
            }
            self.rivals[1].next = self.fewer_changes[only].outcome.val();
        }

        self.score.planes.next = self.planes_later.q.val();
        for r in 0..self.rivals.len() {
            self.score.outcomes[r].next = self.rivals[r].val();
            self.rivals_later[r].clock.next = self.clock.val();
            self.rivals_later[r].d.next = self.rivals[r].val() & (r == 0 || self.is_soft.value.val().any());
            self.cheapest.outcomes[r].next = self.rivals_later[r].q.val() | (self.marker.val() & (r > 0));
            self.cheapest.costs[r].next = self.score.costs[r].val();
        }
        self.outcome.next = self.cheapest.outcome.val();
        self.cost.next = self.cheapest.cost.val();
        self.overruled.next = (self.cheapest.outcome.val() & self.marker.val()).any();
    }
}
