//! One trial: BDD of the input with some of its least reliable bits flipped.

use super::bounded_distance::BoundedDistance;
use super::{Format, Outcome};
use crate::hdl::*;
use crate::parts::Delay;

/// An outcome of t flips, and the tested bits that are flipped too.
#[derive(Shape)]
struct Rival {
    outcome: usize,
    pattern: usize,
}

/// A trial's syndrome is the word's plus the columns of the flipped bits, so it needs no
/// syndrome unit of its own.
#[derive(LogicBlock)]
pub(super) struct Trial {
    /// The clock.
    pub clock: ClockIn,
    /// The syndrome of the input.
    pub syndrome: Bus<In>,
    /// Which of the tested bits to flip.
    pub pattern: Bus<In>,
    /// What each tested bit adds to the syndrome. The lowest bits of that are its locator.
    pub columns: Vec<Bus<In>>,
    /// An outcome of t flips, under the pattern of tested bits that are flipped too.
    pub rival: Bus<Out>,
    /// The valid flips among those t.
    pub changes: Bus<Out>,
    /// The syndrome with the highest tested bits flipped, which neighbouring trials share.
    sums: Vec<Bus<Local>>,
    flipped: Register,
    bounded_distance: BoundedDistance,
    pattern_later: Delay,
    /// The locators of the tested bits that are watched.
    watched: Vec<Delay>,
    found: Split<Outcome>,
    /// The flips that lie on each watched bit, and on any before it.
    hits: Vec<Join>,
    flips_hit: Vec<Bus<Local>>,
    /// The pattern, with the hits on the watched bits before each.
    patterns: Vec<Bus<Local>>,
    /// The flips that are left, and their running count.
    kept: Vec<Bus<Local>>,
    counts: Vec<Bus<Local>>,
    net: Join<Outcome>,
    joined: Join<Rival>,
    result: Register,
    count: Register,
    tested_bit: Vec<Constant>,
    valid_bit: Constant,
    about: About,
}

impl Trial {
    pub fn latency(format: Format) -> usize {
        BoundedDistance::latency(format) + 2
    }

    pub fn change_bits(format: Format) -> usize {
        bits_for(format.t + 1)
    }

    /// A flip that falls on one of the first `watched` tested bits moves into the pattern, where it
    /// may undo a forced flip. One that falls on another is listed beside the forced flip.
    pub fn new(format: Format, watched: usize) -> Self {
        let Format { t, tested, locator_bits, .. } = format;
        let wait = Self::latency(format) - 1;
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            pattern: Bus::new(tested),
            columns: buses(tested, format.syndrome_bits()),
            rival: Bus::new(format.rival_bits()),
            changes: Bus::new(Self::change_bits(format)),
            sums: buses(tested + 1, format.syndrome_bits()),
            flipped: Register::new(format.syndrome_bits()),
            bounded_distance: BoundedDistance::new(format),
            pattern_later: Delay::new(tested, wait),
            watched: several(watched, |_| Delay::new(locator_bits, wait)),
            found: Wiring::unpack(format.outcome(t)),
            hits: several(watched, |_| Wiring::join(t, 1)),
            flips_hit: buses(watched + 1, t),
            patterns: buses(watched + 1, tested),
            kept: buses(t, format.flip_bits()),
            counts: buses(t + 1, Self::change_bits(format)),
            net: Wiring::pack(format.outcome(t)),
            joined: Wiring::pack(Rival { outcome: format.outcome_bits(t), pattern: tested }),
            result: Register::new(format.rival_bits()),
            count: Register::new(Self::change_bits(format)),
            tested_bit: several(watched, |j| Constant::of(1 << j)),
            valid_bit: Constant::of(1 << locator_bits),
            about: About::new(
                "trial",
                format!(
                    "Decodes the word with some of its tested bits flipped. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Trial {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, flipped, bounded_distance, pattern_later, result, count);
        self.sums[self.columns.len()].next = self.syndrome.val();
        for j in 0..self.columns.len() {
            self.sums[j].next =
                self.sums[j + 1].val() ^ (self.columns[j].val() & self.pattern.val().get_bit(j));
        }
        self.flipped.d.next = self.sums[0].val();
        self.pattern_later.d.next = self.pattern.val();
        self.bounded_distance.syndrome.next = self.flipped.q.val();

        self.found.x.next = self.bounded_distance.outcome.val();
        self.flips_hit[0].next = 0.into();
        self.patterns[0].next = self.pattern_later.q.val();
        for j in 0..self.watched.len() {
            self.watched[j].clock.next = self.clock.val();
            self.watched[j].d.next = self.columns[j].val() & LOW_BITS;
            for i in 0..self.kept.len() {
                self.hits[j].x[i].next =
                    (self.found.y.flips[i].val() == (self.watched[j].q.val() | self.valid_bit.val())).into();
            }
            self.flips_hit[j + 1].next = self.flips_hit[j].val() | self.hits[j].y.val();
            self.patterns[j + 1].next =
                self.patterns[j].val() ^ (self.tested_bit[j].val() & self.hits[j].y.val().any());
        }

        self.net.x.success.next = self.found.y.success.val();
        self.counts[0].next = 0.into();
        for i in 0..self.kept.len() {
            self.kept[i].next = self.found.y.flips[i].val()
                ^ (self.valid_bit.val() & self.flips_hit[self.flips_hit.len() - 1].val().get_bit(i));
            self.net.x.flips[i].next = self.kept[i].val();
            self.counts[i + 1].next =
                (self.counts[i].val() + (self.kept[i].val() & self.valid_bit.val()).any()) & LOW_BITS;
        }
        self.joined.x.outcome.next = self.net.y.val();
        self.joined.x.pattern.next = self.patterns[self.patterns.len() - 1].val();
        self.result.d.next = self.joined.y.val();
        self.count.d.next = self.counts[self.kept.len()].val();
        self.rival.next = self.result.q.val();
        self.changes.next = self.count.q.val();
    }
}
