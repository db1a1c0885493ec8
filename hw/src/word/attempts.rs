//! The attempts that use reliabilities, and the choice among them.

use super::cheapest::Cheapest;
use super::least_reliable::{LeastReliable, Search};
use super::lookup::Lookup;
use super::patterns::Patterns;
use super::score::Score;
use super::step::{Settings, StepFlag};
use super::syndrome::column;
use super::trial::Trial;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{Delay, WideDelay};

/// What the finder is given. `graded` needs only the first.
#[derive(Shape)]
struct Planes {
    reliability: usize,
    firm: usize,
    hard: usize,
}

/// The cheapest rival, under a mark if it is not the first.
#[derive(Shape)]
struct Winner {
    outcome: usize,
    pattern: usize,
    marked: usize,
}

/// An outcome of t flips, and a flip for each tested bit.
#[derive(Shape)]
struct AllFlips {
    found: usize,
    forced: Vec<usize>,
}

/// `bee` fills the two least reliable bits with zeros and with ones, and sets the better trial
/// against the first attempt. `graded` sets the flips of its test bits against each other.
#[derive(LogicBlock)]
pub(super) struct Attempts {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The number of the step, one clock before the word.
    pub step: Bus<In>,
    /// The word. Only `bee` reads it.
    pub hard: Bus<In>,
    /// The planes of its reliabilities.
    pub reliability: Bus<In>,
    /// The channel bits that a success could not overturn. Only `bee` reads them.
    pub firm: Bus<In>,
    /// The word's syndrome, when the trials start.
    pub syndrome: Bus<In>,
    /// The outcome of `bee`'s first attempt, when the scoring starts.
    pub first: Bus<In>,
    /// The winner: t flips, then one for each tested bit.
    pub outcome: Bus<Out>,
    /// Its cost, in half steps.
    pub cost: Bus<Out>,
    /// The winner is not the first attempt.
    pub overruled: Wire<Out>,
    planes: Join<Planes>,
    least_reliable: LeastReliable,
    column_tables: Vec<Rom>,
    columns: Vec<Delay>,
    erased_bit: Join,
    erased_bits: Delay,
    soft_trials: StepFlag,
    /// What the word adds to every pattern: its erased bits, or its parity.
    offset: Bus<Local>,
    patterns: Vec<Constant>,
    trials: Vec<Trial>,
    fewer_changes: Vec<Cheapest>,
    rivals: Vec<Bus<Local>>,
    arranged: Gather,
    entries_later: WideDelay,
    tested_later: Vec<Delay>,
    score: Score,
    soft_rivals: StepFlag,
    /// Which trials a step leaves out, if any does.
    untried: Vec<Settings>,
    /// The rivals that do not count.
    barred: Bus<Local>,
    rivals_later: Vec<Delay>,
    cheapest: Cheapest,
    winner: Split<Winner>,
    locators_later: Vec<Delay>,
    joined: Join<AllFlips>,
    erases: Switch,
    halves_patterns: Switch,
    hard_plane: Constant,
    parity_bit: Constant,
    success_bit: Constant,
    later_rivals: Constant,
    valid_bit: Constant,
    /// A bit above a rival that marks every one but the first.
    marker: Constant,
    about: About,
}

/// Clocks after the reliabilities come in.
pub(super) struct Times {
    pub syndrome: usize,
    pub first: usize,
    pub outcome: usize,
}

/// A table of columns may be a block RAM, which wants a second register.
const TO_COLUMNS: usize = 2;

/// BEE's firm and hard planes ride through the finder.
fn search(format: Format) -> Search {
    let riders = if Patterns::of(format) == Patterns::Fills { 2 } else { 0 };
    let Format { n, reliability_bits, tested, .. } = format;
    Search {
        n,
        key_planes: reliability_bits,
        planes: reliability_bits + riders,
        count: tested,
        halves: format.is_feed_forward,
    }
}

impl Attempts {
    pub fn times(format: Format) -> Times {
        let kind = Patterns::of(format);
        let syndrome = search(format).latency() + TO_COLUMNS;
        let choice = if kind == Patterns::Fills { Cheapest::latency(2) } else { 0 };
        let first = syndrome + Trial::latency(format) + choice;
        Times {
            syndrome,
            first,
            outcome: first + Score::latency(format) + Cheapest::latency(kind.list(format).len()),
        }
    }

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let Format { n, t, tested, reliability_bits, locator_bits, .. } = format;
        let (times, search, kind) = (Self::times(format), search(format), Patterns::of(format));
        let (patterns, erases, rival_bits) =
            (kind.list(format), kind == Patterns::Fills, format.rival_bits());
        // `bee` has as many rivals as trials: the first attempt, and the better trial.
        let (rivals, scored_planes) = (patterns.len(), reliability_bits + usize::from(erases));
        let order = Lookup::order(format, scored_planes);
        let tested_wait = times.first + Score::tested_after(format) - search.latency();
        let untried = |step: usize| {
            let tried = steps[step].recipe.unwrap_or(format.recipe).patterns;
            let is_left_out = |&trial: &usize| !erases && tried >> patterns[trial] & 1 == 0;
            (0..rivals).filter(is_left_out).fold(0, |set, trial| set | 1 << trial)
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(bits_for(steps.len())),
            hard: Bus::new(n),
            reliability: Bus::new(reliability_bits * n),
            firm: Bus::new(n),
            syndrome: Bus::new(format.syndrome_bits()),
            first: Bus::new(format.outcome_bits(t)),
            outcome: Bus::new(format.outcome_bits(format.most_flips())),
            cost: Bus::new(format.cost_bits()),
            overruled: Wire::default(),
            planes: Wiring::pack(Planes { reliability: reliability_bits * n, firm: n, hard: n }),
            least_reliable: LeastReliable::new(search),
            column_tables: several(tested, |_| {
                Rom::new(format.syndrome_bits(), n, |position| column(format, position))
                    .says("What a one at a position adds to the syndrome {parity, .., S3, S1}.")
            }),
            columns: several(tested, |_| Delay::new(format.syndrome_bits(), TO_COLUMNS)),
            erased_bit: Wiring::join(tested, 1),
            erased_bits: Delay::new(tested, TO_COLUMNS),
            soft_trials: StepFlag::is_soft(steps, times.syndrome),
            offset: Bus::new(tested),
            patterns: patterns.iter().map(|&pattern| Constant::of(pattern)).collect(),
            trials: several(rivals, |trial| Trial::new(format, kind.watched(format, trial))),
            fewer_changes: optional(erases, || Cheapest::new(2, rival_bits, Trial::change_bits(format))),
            rivals: buses(rivals, rival_bits),
            arranged: Wiring::gather(search.planes * n, order.len(), |bit| Some(order[bit])),
            entries_later: WideDelay::new(
                scored_planes * n,
                times.first + Lookup::entries_after(format) - search.planes_later(),
            ),
            tested_later: several(tested, |_| Delay::new(scored_planes, tested_wait)),
            score: Score::new(format, scored_planes, rivals),
            soft_rivals: StepFlag::is_soft(steps, times.first),
            untried: optional((0..steps.len()).any(|step| untried(step) != 0), || {
                let about = "The trials that a step leaves out, a bit for each.";
                let table = Table::new(about, several(steps.len(), |step| format!("step {step}")));
                Settings::new("untried", table.column("untried", rivals, untried), times.first)
            }),
            barred: Bus::new(rivals),
            rivals_later: several(rivals, |_| Delay::new(rival_bits, Score::latency(format))),
            cheapest: Cheapest::new(rivals.next_power_of_two(), rival_bits + 1, format.cost_bits()),
            winner: Wiring::unpack(Winner { outcome: format.outcome_bits(t), pattern: tested, marked: 1 }),
            locators_later: several(tested, |_| Delay::new(locator_bits, times.outcome - times.syndrome)),
            joined: Wiring::pack(AllFlips {
                found: format.outcome_bits(t),
                forced: vec![format.flip_bits(); tested],
            }),
            erases: Switch::new(erases),
            halves_patterns: Switch::new(kind == Patterns::Half),
            hard_plane: Constant::of(reliability_bits + 1),
            parity_bit: Constant::of(format.syndrome_bits() - 1),
            success_bit: Constant::mask(rival_bits, |bit| bit == 0),
            later_rivals: Constant::mask(rivals, |rival| rival > 0),
            valid_bit: Constant::of(1 << locator_bits),
            marker: Constant::mask(rival_bits + 1, |bit| bit == rival_bits),
            about: About::new(
                "attempts",
                format!(
                    "{rivals} trials on the {tested} least reliable bits, and the best result. Latency {}.",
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
            erased_bits,
            soft_trials,
            entries_later,
            score,
            soft_rivals,
            cheapest
        );
        self.soft_trials.step.next = self.step.val();
        self.soft_rivals.step.next = self.step.val();
        self.planes.x.reliability.next = self.reliability.val();
        self.planes.x.firm.next = self.firm.val() & self.erases.val();
        self.planes.x.hard.next = self.hard.val() & self.erases.val();
        self.least_reliable.planes.next = self.planes.y.val() & LOW_BITS;
        self.arranged.x.next = self.least_reliable.planes_later.val();
        self.entries_later.reset.next = self.reset.val();
        self.entries_later.d.next = self.arranged.y.val();

        for j in 0..self.columns.len() {
            self.column_tables[j].address.next = self.least_reliable.positions[j].val();
            self.columns[j].clock.next = self.clock.val();
            self.columns[j].d.next = self.column_tables[j].q.val();
            self.locators_later[j].clock.next = self.clock.val();
            self.locators_later[j].d.next = self.columns[j].q.val() & LOW_BITS;
            self.erased_bit.x[j].next = self.least_reliable.entries[j].val() >> self.hard_plane.val();
            self.tested_later[j].clock.next = self.clock.val();
            self.tested_later[j].d.next = self.least_reliable.entries[j].val() & LOW_BITS;
            self.score.tested[j].next = self.tested_later[j].q.val();
        }
        self.erased_bits.d.next = self.erased_bit.y.val();

        // In a plain pass only the first trial counts, and it flips nothing.
        self.offset.next = self.erased_bits.q.val();
        if self.halves_patterns.val() {
            self.offset.next = self.patterns[0].val();
            if self.soft_trials.is_set.val() {
                self.offset.next = self.syndrome.val() >> self.parity_bit.val();
            }
        }
        for i in 0..self.trials.len() {
            self.trials[i].clock.next = self.clock.val();
            self.trials[i].syndrome.next = self.syndrome.val();
            self.trials[i].pattern.next = self.offset.val() ^ self.patterns[i].val();
            for j in 0..self.columns.len() {
                self.trials[i].columns[j].next = self.columns[j].q.val();
            }
            self.rivals[i].next = self.trials[i].rival.val();
        }
        for only in 0..self.fewer_changes.len() {
            self.fewer_changes[only].clock.next = self.clock.val();
            for i in 0..2 {
                self.fewer_changes[only].outcomes[i].next = self.trials[i].rival.val();
                self.fewer_changes[only].costs[i].next = self.trials[i].changes.val();
            }
            self.rivals[0].next = self.first.val();
            self.rivals[1].next = self.fewer_changes[only].outcome.val();
        }

        self.score.entries.next = self.entries_later.q.val();
        self.barred.next = self.later_rivals.val() & !self.soft_rivals.is_set.val();
        for only in 0..self.untried.len() {
            self.untried[only].clock.next = self.clock.val();
            self.untried[only].step.next = self.step.val();
            self.barred.next = (self.later_rivals.val() & !self.soft_rivals.is_set.val())
                | self.untried[only].values[0].val();
        }
        // A knock-out's empty places fail.
        for r in self.rivals.len()..self.cheapest.outcomes.len() {
            self.cheapest.outcomes[r].next = 0.into();
            self.cheapest.costs[r].next = 0.into();
        }
        for r in 0..self.rivals.len() {
            self.score.rivals[r].next = self.rivals[r].val();
            self.rivals_later[r].clock.next = self.clock.val();
            self.rivals_later[r].d.next =
                self.rivals[r].val() & !(self.success_bit.val() & self.barred.val().get_bit(r));
            self.cheapest.outcomes[r].next = self.rivals_later[r].q.val() | (self.marker.val() & (r > 0));
            self.cheapest.costs[r].next = self.score.costs[r].val();
        }

        self.winner.x.next = self.cheapest.outcome.val();
        self.joined.x.found.next = self.winner.y.outcome.val();
        for j in 0..self.columns.len() {
            self.joined.x.forced[j].next = self.locators_later[j].q.val()
                | (self.valid_bit.val()
                    & (self.winner.y.outcome.val().get_bit(0) && self.winner.y.pattern.val().get_bit(j)));
        }
        self.outcome.next = self.joined.y.val();
        self.cost.next = self.cheapest.cost.val();
        self.overruled.next = self.winner.y.marked.val().any();
    }
}
