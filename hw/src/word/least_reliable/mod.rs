//! The finder of the least reliable bits.
//!
//! The p least keys of a word lie in the p groups whose least keys are least. So each round cuts its
//! keys into groups and keeps p of those, until few enough are left to compare every pair.

mod minimum;
mod rank;
mod take;

use crate::hdl::*;
use crate::parts::Delay;
use minimum::Minimum;
use rank::{Order, Rank};
use take::Take;

/// What the finder is asked.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub n: usize,
    pub key_planes: usize,
    /// The planes of an entry: its key, then whatever rides along.
    pub planes: usize,
    pub count: usize,
    /// Each round after the first only halves its groups, and each of those that it keeps is taken from only
    /// the places where it can lie. That takes more clocks, and fewer comparisons and choices.
    pub halves: bool,
}

/// How a round cuts its entries, which come in `runs` runs of `run` neighbours.
#[derive(Clone, Copy)]
struct Cut {
    runs: usize,
    run: usize,
    /// The entries of a group: a power of two that divides a run, and 1 in the last round.
    size: usize,
}

impl Search {
    /// The most keys of which every pair is compared, unless more than a quarter are kept.
    const WIDEST: usize = 16;
    /// The most bits of a short word.
    const SHORT: usize = 32;

    /// The clocks of each pipeline cut that may be left out. A short word does without: it is meant for
    /// a small device, where a flip-flop that only waits takes a whole cell.
    fn pace(self) -> usize {
        usize::from(self.n > Self::SHORT)
    }

    fn cuts(self) -> Vec<Cut> {
        let widest = Self::WIDEST.max(4 * self.count);
        let (mut cuts, mut runs, mut run) = (Vec::new(), 1, self.n);
        while runs * run > widest {
            let size = (runs * run).div_ceil(widest).next_power_of_two().max(4);
            cuts.push(Cut { runs, run, size });
            (runs, run) = (self.count, size);
        }
        cuts.push(Cut { runs, run, size: 1 });
        if self.halves && cuts.len() > 1 {
            let halved = |size: usize| Cut { runs: self.count, run: 2 * size, size };
            let later = (0..cuts[0].size.ilog2()).rev().map(|bits| halved(1 << bits));
            return [cuts[0]].into_iter().chain(later).collect();
        }
        cuts
    }

    /// The clocks from a round's entries to the taking of its groups.
    fn wait(self, cut: Cut) -> usize {
        Rank::latency(self.pace())
            + Take::GROUPS_AFTER
            + if cut.size > 1 { Minimum::latency(self.key_planes, self.pace()) } else { 0 }
    }

    /// The latency of a round.
    fn round(self, cut: Cut) -> usize {
        self.wait(cut) - Take::GROUPS_AFTER + Take::latency(self.planes * cut.size)
    }

    /// The clocks after which [`LeastReliable::planes_later`] comes.
    pub fn planes_later(self) -> usize {
        self.wait(self.cuts()[0])
    }

    pub fn latency(self) -> usize {
        self.cuts().into_iter().map(|cut| self.round(cut)).sum()
    }
}

/// Keeps the groups that hold the least keys.
#[derive(LogicBlock)]
struct Round {
    /// The clock.
    pub clock: ClockIn,
    /// Runs of neighbouring entries, in the order of their positions. Each is a set of planes.
    pub runs: Vec<Bus<In>>,
    /// The position of each run's first entry.
    pub starts: Vec<Bus<In>>,
    /// The groups that are kept: in the order of their positions, or of their keys in the last round.
    pub kept: Vec<Bus<Out>>,
    /// The position of each one's first entry.
    pub kept_starts: Vec<Bus<Out>>,
    /// The first run again, when its groups are taken.
    pub run_later: Bus<Out>,
    /// The planes of the keys, by offset. A last group that is short is filled with keys that lose every tie.
    keys: Join,
    minimum: Vec<Minimum>,
    rank: Rank,
    runs_later: Vec<Delay>,
    starts_later: Vec<Delay>,
    groups: Join,
    group_starts: Join,
    takes: Vec<Take>,
    /// The first group that each can take, and where its entries and its start lie.
    first_group: Vec<Constant>,
    first_entry: Vec<Constant>,
    first_start: Vec<Constant>,
    about: About,
}

impl Round {
    fn new(search: Search, cut: Cut) -> Self {
        let (Search { n, key_planes, planes, count, halves }, Cut { runs, run, size }) = (search, cut);
        let (groups, position_bits, wait) = ((runs * run).div_ceil(size), bits_for(n), search.wait(cut));
        let (inputs, width) = (vec![planes * run; runs], planes * size);
        let entry = |plane: usize, group: usize, offset: usize| match group * size + offset {
            index if index < runs * run => Source::Bit(index / run, plane * run + index % run),
            _ => Source::Level(true),
        };
        let group_start = |_, bit: usize| match (bit / position_bits * size, bit % position_bits) {
            (index, k) if 1 << k < run => Source::Level((index % run) >> k & 1 == 1),
            (index, k) => Source::Bit(index / run, k),
        };
        // In the order of positions, the k-th that is kept has k groups before it, and the others after it.
        let spared = if halves && size > 1 { count - 1 } else { 0 };
        let first = |bits: usize| several(count, |k| Constant::of(k.min(spared) * bits));
        Self {
            clock: ClockIn::default(),
            runs: buses(runs, planes * run),
            starts: buses(runs, position_bits),
            kept: buses(count, width),
            kept_starts: buses(count, position_bits),
            run_later: Bus::new(planes * run),
            keys: Wiring::new(&inputs, &[key_planes * size * groups], |_, bit| {
                entry(bit / groups / size, bit % groups, bit / groups % size)
            }),
            minimum: optional(size > 1, || Minimum::new(groups, size, key_planes, search.pace())),
            rank: Rank::new(
                groups,
                key_planes,
                count,
                if size > 1 { Order::Position } else { Order::Key },
                search.pace(),
            ),
            runs_later: several(runs, |_| Delay::new(planes * run, wait)),
            starts_later: several(runs, |_| Delay::new(position_bits, wait)),
            groups: Wiring::new(&inputs, &[groups * width], |_, bit| {
                entry(bit % width / size, bit / width, bit % size)
            }),
            group_starts: Wiring::new(vec![position_bits; runs], &[groups * position_bits], group_start),
            takes: several(count, |_| Take::new(groups - spared, width, position_bits)),
            first_group: first(1),
            first_entry: first(width),
            first_start: first(position_bits),
            about: About::new(
                &format!("least_groups_{groups}x{size}"),
                format!(
                    "Keeps the {count} of {groups} groups of {size} whose least keys are least. Latency {}.",
                    search.round(cut)
                ),
            ),
        }
    }
}

impl Logic for Round {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rank);
        for r in 0..self.runs.len() {
            self.keys.x[r].next = self.runs[r].val();
            self.runs_later[r].clock.next = self.clock.val();
            self.runs_later[r].d.next = self.runs[r].val();
            self.groups.x[r].next = self.runs_later[r].q.val();
            self.starts_later[r].clock.next = self.clock.val();
            self.starts_later[r].d.next = self.starts[r].val();
            self.group_starts.x[r].next = self.starts_later[r].q.val();
        }
        self.run_later.next = self.runs_later[0].q.val();

        // A group of one is its own least key.
        self.rank.keys.next = self.keys.y.val() & LOW_BITS;
        for only in 0..self.minimum.len() {
            self.minimum[only].clock.next = self.clock.val();
            self.minimum[only].keys.next = self.keys.y.val();
            self.rank.keys.next = self.minimum[only].least.val();
        }
        for k in 0..self.takes.len() {
            self.takes[k].clock.next = self.clock.val();
            self.takes[k].chosen.next = (self.rank.chosen[k].val() >> self.first_group[k].val()) & LOW_BITS;
            self.takes[k].groups.next = (self.groups.y.val() >> self.first_entry[k].val()) & LOW_BITS;
            self.takes[k].starts.next = (self.group_starts.y.val() >> self.first_start[k].val()) & LOW_BITS;
            self.kept[k].next = self.takes[k].group.val();
            self.kept_starts[k].next = self.takes[k].start.val();
        }
    }
}

/// The `count` smallest of n keys, the smallest first. The lowest position wins a tie.
#[derive(LogicBlock)]
pub(super) struct LeastReliable {
    /// The clock.
    pub clock: ClockIn,
    /// The planes of the keys, then planes that ride along.
    pub planes: Bus<In>,
    /// For each one found: its bit of every plane.
    pub entries: Vec<Bus<Out>>,
    /// For each one found: its position.
    pub positions: Vec<Bus<Out>>,
    /// The planes again, from where they wait for the first round.
    pub planes_later: Bus<Out>,
    rounds: Vec<Round>,
    about: About,
}

impl LeastReliable {
    pub fn new(search: Search) -> Self {
        let Search { n, planes, count, .. } = search;
        Self {
            clock: ClockIn::default(),
            planes: Bus::new(planes * n),
            entries: buses(count, planes),
            positions: buses(count, bits_for(n)),
            planes_later: Bus::new(planes * n),
            rounds: search.cuts().into_iter().map(|cut| Round::new(search, cut)).collect(),
            about: About::new(
                "least_reliable",
                format!(
                    "The {count} least reliable of {n} bits; the lowest position wins a tie. Latency {}.",
                    search.latency()
                ),
            ),
        }
    }
}

impl Logic for LeastReliable {
    #[hdl_gen]
    fn update(&mut self) {
        self.rounds[0].runs[0].next = self.planes.val();
        self.rounds[0].starts[0].next = 0.into();
        self.planes_later.next = self.rounds[0].run_later.val();
        for i in 0..self.rounds.len() {
            self.rounds[i].clock.next = self.clock.val();
        }
        for k in 0..self.entries.len() {
            for i in 1..self.rounds.len() {
                self.rounds[i].runs[k].next = self.rounds[i - 1].kept[k].val();
                self.rounds[i].starts[k].next = self.rounds[i - 1].kept_starts[k].val();
            }
            self.entries[k].next = self.rounds[self.rounds.len() - 1].kept[k].val();
            self.positions[k].next = self.rounds[self.rounds.len() - 1].kept_starts[k].val();
        }
    }
}
