//! The least key of each group.

use crate::hdl::*;
use crate::parts::Delay;

/// Settles two bits of each group's least key, and drops the keys that do not have them.
#[derive(LogicBlock)]
struct Digit {
    /// The clock.
    pub clock: ClockIn,
    /// The keys that may still be the least of their group.
    pub running: Bus<In>,
    /// The higher of the keys' next two planes.
    pub high: Bus<In>,
    /// The lower.
    pub low: Bus<In>,
    /// The keys that are still running after that.
    pub still_running: Bus<Out>,
    /// The higher bit of each group's least key.
    pub least_high: Bus<Out>,
    /// The lower.
    pub least_low: Bus<Out>,
    /// The running keys with a zero in the higher bit, in the lower, and in both, by offset.
    high_zeros: Split,
    low_zeros: Split,
    both_zeros: Split,
    /// A tree of ORs over the offsets for each of those: the leaves first, and the root last.
    high_zero: Vec<Bus<Local>>,
    low_zero: Vec<Bus<Local>>,
    both_zero: Vec<Bus<Local>>,
    /// The two bits of the least, at every offset.
    spread_high: Gather,
    spread_low: Gather,
    held_running: Delay,
    held_high: Delay,
    held_low: Delay,
    about: About,
}

impl Digit {
    fn new(groups: usize, size: usize, pace: usize) -> Self {
        let (keys, tree) = (groups * size, || buses(2 * size - 1, groups));
        Self {
            clock: ClockIn::default(),
            running: Bus::new(keys),
            high: Bus::new(keys),
            low: Bus::new(keys),
            still_running: Bus::new(keys),
            least_high: Bus::new(groups),
            least_low: Bus::new(groups),
            high_zeros: Wiring::split(size, groups),
            low_zeros: Wiring::split(size, groups),
            both_zeros: Wiring::split(size, groups),

            high_zero: tree(),
            low_zero: tree(),
            both_zero: tree(),
            spread_high: Wiring::repeat(size, groups),
            spread_low: Wiring::repeat(size, groups),
            held_running: Delay::new(keys, pace),
            held_high: Delay::new(groups, pace),
            held_low: Delay::new(groups, pace),
            about: About::new(
                &format!("minimum_digit_{groups}x{size}"),
                format!("Two more bits of each group's least key. Latency {pace}."),
            ),
        }
    }
}

impl Logic for Digit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held_running, held_high, held_low);
        self.high_zeros.x.next = self.running.val() & !self.high.val();
        self.low_zeros.x.next = self.running.val() & !self.low.val();
        self.both_zeros.x.next = self.running.val() & !self.high.val() & !self.low.val();
        for i in 0..self.high_zeros.y.len() {
            self.high_zero[i].next = self.high_zeros.y[i].val();
            self.low_zero[i].next = self.low_zeros.y[i].val();
            self.both_zero[i].next = self.both_zeros.y[i].val();
        }
        for i in 1..self.high_zeros.y.len() {
            self.high_zero[self.high_zeros.y.len() + i - 1].next =
                self.high_zero[2 * i - 2].val() | self.high_zero[2 * i - 1].val();
            self.low_zero[self.high_zeros.y.len() + i - 1].next =
                self.low_zero[2 * i - 2].val() | self.low_zero[2 * i - 1].val();
            self.both_zero[self.high_zeros.y.len() + i - 1].next =
                self.both_zero[2 * i - 2].val() | self.both_zero[2 * i - 1].val();
        }
        self.spread_high.x.next = !self.high_zero[self.high_zero.len() - 1].val();
        self.spread_low.x.next = !(self.both_zero[self.high_zero.len() - 1].val()
            | (self.low_zero[self.high_zero.len() - 1].val()
                & !self.high_zero[self.high_zero.len() - 1].val()));

        self.held_high.d.next = self.spread_high.y.val() & LOW_BITS;
        self.held_low.d.next = self.spread_low.y.val() & LOW_BITS;
        self.held_running.d.next = self.running.val()
            & (!self.high.val() | self.spread_high.y.val())
            & (!self.low.val() | self.spread_low.y.val());
        self.least_high.next = self.held_high.q.val();
        self.least_low.next = self.held_low.q.val();
        self.still_running.next = self.held_running.q.val();
    }
}

/// Finds the least key of each group from its highest bit down, two bits at a time.
#[derive(LogicBlock)]
pub(super) struct Minimum {
    /// The clock.
    pub clock: ClockIn,
    /// The planes of the keys. A plane has the first key of every group, then the second, and so on.
    pub keys: Bus<In>,
    /// The planes of each group's least key.
    pub least: Bus<Out>,
    /// The planes from the highest down.
    plane: Split,
    planes_later: Vec<Delay>,
    every_key: Constant,
    digits: Vec<Digit>,
    least_later: Vec<Delay>,
    joined: Join,
    about: About,
}

impl Minimum {
    /// With `pace` clocks for every two planes.
    pub fn latency(planes: usize, pace: usize) -> usize {
        pace * planes.div_ceil(2)
    }

    pub fn new(groups: usize, size: usize, planes: usize, pace: usize) -> Self {
        let (keys, digits) = (groups * size, planes.div_ceil(2));
        Self {
            clock: ClockIn::default(),
            keys: Bus::new(planes * keys),
            least: Bus::new(planes * groups),
            plane: Wiring::new(&[planes * keys], vec![keys; 2 * digits], |from_top, key| {
                planes
                    .checked_sub(from_top + 1)
                    .map_or(Source::Level(true), |k| Source::Bit(0, k * keys + key))
            }),
            planes_later: several(2 * digits, |from_top| Delay::new(keys, pace * (from_top / 2))),
            every_key: Constant::mask(keys, |_| true),
            digits: several(digits, |_| Digit::new(groups, size, pace)),
            least_later: several(2 * digits, |from_top| {
                Delay::new(groups, pace * (digits - 1 - from_top / 2))
            }),
            joined: Wiring::new(vec![groups; 2 * digits], &[planes * groups], |_, bit| {
                Source::Bit(planes - 1 - bit / groups, bit % groups)
            }),
            about: About::new(
                &format!("minimum_{groups}x{size}"),
                format!(
                    "The least key in each of {groups} groups of {size}. Latency {}.",
                    Self::latency(planes, pace)
                ),
            ),
        }
    }
}

impl Logic for Minimum {
    #[hdl_gen]
    fn update(&mut self) {
        self.plane.x.next = self.keys.val();
        for k in 0..self.planes_later.len() {
            self.planes_later[k].clock.next = self.clock.val();
            self.planes_later[k].d.next = self.plane.y[k].val();
            self.least_later[k].clock.next = self.clock.val();
            self.joined.x[k].next = self.least_later[k].q.val();
        }
        self.digits[0].running.next = self.every_key.val();
        for i in 1..self.digits.len() {
            self.digits[i].running.next = self.digits[i - 1].still_running.val();
        }
        for i in 0..self.digits.len() {
            self.digits[i].clock.next = self.clock.val();
            self.digits[i].high.next = self.planes_later[2 * i].q.val();
            self.digits[i].low.next = self.planes_later[2 * i + 1].q.val();
            self.least_later[2 * i].d.next = self.digits[i].least_high.val();
            self.least_later[2 * i + 1].d.next = self.digits[i].least_low.val();
        }
        self.least.next = self.joined.y.val();
    }
}
