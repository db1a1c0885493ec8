//! The finder of the least reliable bits: a pipelined tree of merges.

use crate::hdl::*;
use crate::parts::{Delay, Less};

/// One level of the tree. It merges `2 * nodes` sorted lists in pairs, the low half with the
/// high half, and keeps the head of each result. An entry is a set of planes: the key, then
/// whatever rides along. Each level adds a plane that says which half the entry came from.
#[derive(LogicBlock)]
struct Merge {
    pub clock: ClockIn,
    /// Only the first `length` are used, and so with `merged`: early lists are short.
    pub lists: Vec<Bus<In>>,
    pub merged: Vec<Bus<Out>>,
    /// Entry i of the low lists at `2 * i`, and of the high lists at `2 * i + 1`.
    entry: Wiring,
    /// At `i * length + j`: high entry j goes before low entry i. The low half wins a tie.
    overtakes: Vec<Less>,
    /// For each rank and entry: a comparison that must hold, and one that must not.
    test: Wiring,
    lands: Vec<Wiring>,
    gathered: Vec<Bus<Local>>,
    ranked: Vec<Delay>,
    about: About,
}

impl Merge {
    /// The first levels merge near neighbours over short wires, so two of them share a clock.
    fn latency(level: usize) -> usize {
        usize::from(!matches!(level, 0 | 2))
    }

    fn new(level: usize, nodes: usize, key_planes: usize, planes: usize, count: usize) -> Self {
        let length = count.min(1 << level);
        let kept = count.min(2 * length);
        let (input, output, entries) = (planes * 2 * nodes, (planes + 1) * nodes, 2 * length);
        let entry = |entry: usize, bit: usize| match bit / nodes {
            plane if plane == planes => Source::Level(entry % 2 == 1),
            plane => Source::Bit(entry / 2, (2 * plane + entry % 2) * nodes + bit % nodes),
        };
        let overtakes = |low: isize, high: isize, bit: usize| match length as isize {
            length if high < 0 || low >= length => Source::Level(true),
            length if low < 0 || high >= length => Source::Level(false),
            length => Source::Bit((low * length + high) as usize, bit),
        };
        // An entry takes a rank if just the right number from the other list go before it.
        let test = |test: usize, bit: usize| {
            let (rank, entry, must_fail) = (test / 2 / entries, test / 2 % entries, (test % 2) as isize);
            let own = (entry / 2) as isize;
            let others = rank as isize - own;
            if entry % 2 == 0 {
                overtakes(own, others - 1 + must_fail, bit)
            } else {
                overtakes(others - must_fail, own, bit)
            }
        };
        Self {
            clock: ClockIn::default(),
            lists: buses(count, input),
            merged: buses(count, output),
            entry: Wiring::new(&vec![input; length], &vec![output; entries], entry),
            overtakes: several(length * length, |_| Less::new(key_planes, nodes)),
            test: Wiring::new(&vec![nodes; length * length], &vec![nodes; 2 * kept * entries], test),
            lands: several(kept * entries, |_| Wiring::repeat(planes + 1, nodes)),
            gathered: buses(kept * entries, output),
            ranked: several(kept, |_| Delay::new(output, Self::latency(level))),
            about: About::new(
                &format!("merge_{nodes}"),
                format!(
                    "Merges {nodes} pairs of sorted lists, held as bit planes. Latency {}.",
                    Self::latency(level)
                ),
            ),
        }
    }
}

impl Logic for Merge {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.entry.x.len() {
            self.entry.x[i].next = self.lists[i].val();
            for j in 0..self.entry.x.len() {
                self.overtakes[i * self.entry.x.len() + j].a.next = self.entry.y[2 * j + 1].val();
                self.overtakes[i * self.entry.x.len() + j].b.next = self.entry.y[2 * i].val();
            }
        }
        for i in 0..self.overtakes.len() {
            self.test.x[i].next = self.overtakes[i].less.val();
        }
        for i in 0..self.lands.len() {
            self.lands[i].x[0].next = self.test.y[2 * i].val() & !self.test.y[2 * i + 1].val();
        }
        for k in 0..self.ranked.len() {
            self.gathered[2 * k * self.entry.x.len()].next =
                self.entry.y[0].val() & self.lands[2 * k * self.entry.x.len()].y[0].val();
            for e in 1..self.entry.y.len() {
                self.gathered[2 * k * self.entry.x.len() + e].next =
                    self.gathered[2 * k * self.entry.x.len() + e - 1].val()
                        | (self.entry.y[e].val() & self.lands[2 * k * self.entry.x.len() + e].y[0].val());
                self.ranked[k].d.next = self.gathered[2 * k * self.entry.x.len() + e].val();
            }
            self.ranked[k].clock.next = self.clock.val();
            self.merged[k].next = self.ranked[k].q.val();
        }
    }
}

/// The `count` smallest of n keys, the smallest first. The lowest position wins a tie.
#[derive(LogicBlock)]
pub(crate) struct LeastReliable {
    pub clock: ClockIn,
    /// The planes of the keys, then planes that ride along.
    pub planes: Bus<In>,
    /// For each one found: its bit of every plane.
    pub entries: Vec<Bus<Out>>,
    pub positions: Vec<Bus<Out>>,
    /// The planes in bit-reversed order, so that merging halves merges neighbours. They are
    /// padded to a power of two with keys that lose every tie.
    leaves: Wiring,
    levels: Vec<Merge>,
    plane_count: Constant,
    about: About,
}

impl LeastReliable {
    pub fn latency(n: usize) -> usize {
        (0..bits_for(n)).map(Merge::latency).sum()
    }

    pub fn new(n: usize, key_planes: usize, planes: usize, count: usize) -> Self {
        let depth = bits_for(n);
        let leaf = |_, bit: usize| match bit.reverse_bits() >> (usize::BITS as usize - depth) {
            position if position < n => Source::Bit(0, (bit >> depth) * n + position),
            _ => Source::Level(true),
        };
        let level = |i: usize| Merge::new(i, 1 << (depth - i - 1), key_planes, planes + i, count);
        Self {
            clock: ClockIn::default(),
            planes: Bus::new(planes * n),
            entries: buses(count, planes),
            positions: buses(count, depth),
            leaves: Wiring::new(&[planes * n], &[planes << depth], leaf),
            levels: several(depth, level),
            plane_count: Constant::of(planes),
            about: About::new(
                "least_reliable",
                format!(
                    "The {count} least reliable of {n} bits; the lowest position wins a tie. Latency {}.",
                    Self::latency(n)
                ),
            ),
        }
    }
}

impl Logic for LeastReliable {
    #[hdl_gen]
    fn update(&mut self) {
        self.leaves.x[0].next = self.planes.val();
        self.levels[0].lists[0].next = self.leaves.y[0].val();
        for i in 0..self.levels.len() {
            self.levels[i].clock.next = self.clock.val();
            for k in 0..self.entries.len() {
                if i > 0 {
                    self.levels[i].lists[k].next = self.levels[i - 1].merged[k].val();
                }
                self.entries[k].next = self.levels[i].merged[k].val();
                self.positions[k].next = self.levels[i].merged[k].val() >> self.plane_count.val();
            }
        }
    }
}
