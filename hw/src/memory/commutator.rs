//! Turning tiles over as they stream by.

use super::Selector;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Delay;

/// A flag in this clock, and in those before.
#[derive(Shape)]
struct Clocks {
    now: usize,
    before: usize,
}

/// Each lane as it crosses, and the beat that leaves.
#[derive(Shape)]
struct Results {
    lanes: Vec<usize>,
    beat: usize,
}

/// Exchanges one digit of the beat's number with one digit of the position.
///
/// The positions whose digit is a are lane a. What comes on lane a while the beat's digit is b
/// waits a units of time, crosses to lane b, and waits there for what is left of the latency.
#[derive(LogicBlock)]
pub(super) struct Commutator {
    /// The clock.
    pub clock: ClockIn,
    /// A beat is on its way.
    pub coming: Wire<In>,
    /// The next clock has a beat whose digit is zero.
    pub digit_is_zero: Wire<In>,
    /// A beat.
    pub d: Bus<In>,
    /// A beat, with the digits exchanged.
    pub q: Bus<Out>,
    /// `digit_is_zero` in the clocks before. Lane a crosses to lane b, a + b units after it.
    history: Register,
    crosses_to: Wiring<Clocks, Vec<usize>>,
    lane: Split,
    before: Vec<Delay>,
    switches: Vec<Selector>,
    after: Vec<Delay>,
    joined: Join,
    hold: Hold<Results>,
    about: About,
}

impl Commutator {
    /// The latency for a digit, given as its lowest bit and its width.
    pub fn latency((low, bits): (usize, usize)) -> usize {
        (((1 << bits) - 1) << low) + 1
    }

    /// A beat is `coming` for `lead` clocks.
    pub fn new(layout: Layout, width: usize, digit: (usize, usize), lead: usize) -> Self {
        let (unit, ways, distance) = (1 << digit.0, 1 << digit.1, layout.lanes << digit.0);
        let (narrow, history) = (width / ways, 2 * (ways - 1) * unit);
        let results = Results { lanes: vec![narrow; ways], beat: width };
        let mut times = several(ways, |lane| lead + lane * unit);
        times.push(lead + Self::latency(digit));
        Self {
            clock: ClockIn::default(),
            coming: Wire::default(),
            digit_is_zero: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            history: Register::new(history),
            crosses_to: Wiring::new(
                Clocks { now: 1, before: history },
                vec![ways; ways],
                |to, from| match (to + from) * unit {
                    0 => Source::Bit(0, 0),
                    clocks => Source::Bit(1, clocks - 1),
                },
            ),
            lane: Wiring::new(&[width], vec![narrow; ways], |lane, bit| {
                Source::Bit(0, (bit / distance * ways + lane) * distance + bit % distance)
            }),
            before: several(ways, |lane| Delay::new(narrow, lane * unit)),
            switches: several(ways, |_| Selector::new(ways, narrow)),
            after: several(ways, |lane| Delay::new(narrow, (ways - 1 - lane) * unit)),
            joined: Wiring::new(vec![narrow; ways], &[width], |_, bit| {
                Source::Bit(bit / distance % ways, bit / distance / ways * distance + bit % distance)
            }),
            hold: Hold::staggered(layout.holds_idle, &results, times),
            about: About::new(
                &format!("commutator_{unit}"),
                format!(
                    "Transposes {ways} x {ways} squares of bits that lie {unit} clock(s) and {distance} position(s) apart. Latency {}.",
                    Self::latency(digit)
                ),
            ),
        }
    }
}

impl Logic for Commutator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, history);
        self.history.d.next = ((self.history.q.val() << 1) | self.digit_is_zero.val().into()) & LOW_BITS;
        self.crosses_to.x.now.next = self.digit_is_zero.val().into();
        self.crosses_to.x.before.next = self.history.q.val();
        self.lane.x.next = self.d.val();
        self.hold.wanted.next = self.coming.val();
        for i in 0..self.switches.len() {
            self.before[i].clock.next = self.clock.val();
            self.before[i].d.next = self.lane.y[i].val();
            self.hold.d.lanes[i].next = self.before[i].q.val();
            self.switches[i].clock.next = self.clock.val();
            self.switches[i].select.next = self.crosses_to.y[i].val();
            for from in 0..self.before.len() {
                self.switches[i].choices[from].next = self.hold.q.lanes[from].val();
            }
            self.after[i].clock.next = self.clock.val();
            self.after[i].d.next = self.switches[i].q.val();
            self.joined.x[i].next = self.after[i].q.val();
        }
        self.hold.d.beat.next = self.joined.y.val();
        self.q.next = self.hold.q.beat.val();
    }
}
