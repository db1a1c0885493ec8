//! The least of a few keys, by comparing every pair.

use crate::hdl::*;
use crate::parts::{Count, Delay, Less};

/// The order in which the least keys are given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// As they lie, which keeps the rule for ties simple in the next round.
    Position,
    /// The least first.
    Key,
}

/// Something for the earlier key of each pair, and for the later.
#[derive(Shape)]
struct Pairs {
    earlier: usize,
    later: usize,
}

/// Counts the keys that go before each one. Those with fewer than `count` are the least.
#[derive(LogicBlock)]
pub(super) struct Rank {
    /// The clock.
    pub clock: ClockIn,
    /// The planes of the keys.
    pub keys: Bus<In>,
    /// For each of the least, a one at its place. Logic follows the last register, so they want another.
    pub chosen: Vec<Bus<Out>>,
    /// The earlier and the later key of every pair: first the neighbours, then those two apart, and so on.
    pair: Split<Pairs>,
    later_is_less: Less,
    /// Row d has a one for each key that loses to the key d + 1 places on, counting round.
    beaten: Join<Pairs>,
    ranks: Count,
    /// The keys whose rank has each value, after each plane of it.
    has_rank: Vec<Bus<Local>>,
    /// The keys whose rank is below each value.
    below: Vec<Bus<Local>>,
    /// The planes of the ranks, and on top the plane of the keys that are among the least.
    held: Vec<Delay>,
    /// Row i has key i's mark, in the columns after it.
    earlier: Gather,
    turns: Count,
    place: Vec<Bus<Local>>,
    has_place: Vec<Bus<Local>>,
    /// Their values, from zero.
    number: Vec<Constant>,
    sorts: Switch,
    about: About,
}

impl Rank {
    /// With `pace` clocks after the ranks are counted.
    pub fn latency(pace: usize) -> usize {
        1 + pace
    }

    pub fn new(keys: usize, planes: usize, count: usize, order: Order, pace: usize) -> Self {
        let pairs: Vec<[usize; 2]> =
            (1..keys).flat_map(|apart| (apart..keys).map(move |later| [later - apart, later])).collect();
        let beaten = |_, bit: usize| {
            let (key, other) = (bit % keys, (bit % keys + bit / keys + 1) % keys);
            let pair = pairs.iter().position(|&pair| pair == [key.min(other), key.max(other)]);
            Source::Bit(usize::from(other < key), pair.expect("every pair is compared"))
        };
        let each_side = |width: usize| Pairs { earlier: width, later: width };
        let rank_planes = bits_for(count);
        Self {
            clock: ClockIn::default(),
            keys: Bus::new(planes * keys),
            chosen: buses(count, keys),
            pair: Wiring::new(&[planes * keys], each_side(planes * pairs.len()), |side, bit| {
                Source::Bit(0, bit / pairs.len() * keys + pairs[bit % pairs.len()][side])
            }),
            later_is_less: Less::new(planes, pairs.len()),
            beaten: Wiring::new(each_side(pairs.len()), &[(keys - 1) * keys], beaten),
            ranks: Count::new(keys - 1, keys, rank_planes, 1),
            has_rank: buses(count * (rank_planes + 1), keys),
            below: buses(count + 1, keys),
            held: several(rank_planes + 1, |_| Delay::new(keys, pace)),
            earlier: Wiring::gather(keys, keys * keys, |bit| (bit / keys < bit % keys).then_some(bit / keys)),
            turns: Count::new(keys, keys, rank_planes, 0),
            place: buses(rank_planes, keys),
            has_place: buses(count * (rank_planes + 1), keys),
            number: several(count, Constant::of),
            sorts: Switch::new(order == Order::Key),
            about: About::new(
                &format!("rank_{keys}"),
                format!(
                    "The {count} least of {keys} keys; the first wins a tie. Latency {}.",
                    Self::latency(pace)
                ),
            ),
        }
    }
}

impl Logic for Rank {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ranks, turns);
        self.pair.x.next = self.keys.val();
        self.later_is_less.a.next = self.pair.y.later.val();
        self.later_is_less.b.next = self.pair.y.earlier.val();
        self.beaten.x.earlier.next = self.later_is_less.less.val();
        self.beaten.x.later.next = !self.later_is_less.less.val();
        self.ranks.ones.next = self.beaten.y.val();

        self.below[0].next = 0.into();
        for i in 0..self.chosen.len() {
            self.has_rank[i * self.held.len()].next = !self.ranks.counts[self.place.len()].val();
            self.has_place[i * self.held.len()].next = self.held[self.place.len()].q.val();
            for k in 0..self.place.len() {
                self.has_rank[i * self.held.len() + k + 1].next = self.has_rank[i * self.held.len() + k]
                    .val()
                    & (self.ranks.counts[k].val() ^ !self.number[i].val().get_bit(k));
                self.has_place[i * self.held.len() + k + 1].next = self.has_place[i * self.held.len() + k]
                    .val()
                    & (self.place[k].val() ^ !self.number[i].val().get_bit(k));
            }
            self.below[i + 1].next =
                self.below[i].val() | self.has_rank[i * self.held.len() + self.place.len()].val();
            self.chosen[i].next = self.has_place[i * self.held.len() + self.place.len()].val();
        }
        for k in 0..self.held.len() {
            self.held[k].clock.next = self.clock.val();
            self.held[k].d.next = self.ranks.counts[k].val();
        }
        self.held[self.place.len()].d.next = self.below[self.chosen.len()].val();

        self.earlier.x.next = self.held[self.place.len()].q.val();
        self.turns.ones.next = self.earlier.y.val();
        for k in 0..self.place.len() {
            self.place[k].next = self.turns.counts[k].val();
            if self.sorts.val() {
                self.place[k].next = self.held[k].q.val();
            }
        }
    }
}
