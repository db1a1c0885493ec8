//! Bringing a lane the channel values of its words.

use super::link::Link;
use super::relay::Relay;
use super::schedule::{Message, Schedule};
use super::{HALF, Halves, SEGMENTS};
use crate::hdl::*;

/// Channel values travel from stage to stage as messages do, but leave a lane as they enter its word
/// decoders. The first stage's backs come from the ingress.
///
/// A half-stage has both halves from the half-stage before, and the first has its fronts from the odd rows
/// of the ingress. A chain's stage meets each bit first in a back, and 5 to 21 row times later in a front.
/// So its fronts are its own backs, and those are the backs of the stage before.
#[derive(LogicBlock)]
pub(super) struct Channel {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The same when the messages are heard, which is when the other ports belong to it.
    pub heard_turn: Bus<In>,
    /// Its stage is the first.
    pub first: Wire<In>,
    /// The backs from the ingress.
    pub received: Vec<Bus<In>>,
    /// What each lane passes on, and then the odd rows of the ingress: {values, turn}.
    pub sources: Buses<Vec<Halves>, In>,
    /// For each word, the planes of its magnitudes and then its signs.
    pub values: Buses<Vec<Halves>, Out>,
    /// What this lane passes on.
    pub passed: Buses<Halves, Out>,
    front_link: Link,
    back_link: Vec<Link>,
    back_relay: Vec<Relay>,
    front_passed: Join<Message>,
    back_passed: Join<Message>,
    about: About,
}

impl Channel {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let (allocation, behind) = (schedule.allocation, &schedule.behind);
        let (lanes, bits) = (allocation.lanes, schedule.value_bits * HALF);
        let origin = |stage: usize, parity: usize, segment: usize| {
            let reach = schedule.reach(stage, parity, segment);
            match stage.checked_sub(1) {
                _ if stage >= allocation.soft_stages.max(1) => None,
                _ if !allocation.alternates => Some(schedule.channel_of(stage, reach.unsigned_abs())),
                None => (segment < SEGMENTS).then(|| schedule.odd_row(reach.unsigned_abs())),
                Some(before) => Some(
                    schedule.channel_of(before, (behind[stage] - behind[before]).checked_add_signed(reach)?),
                ),
            }
        };
        let back_before =
            |stage: usize| Some(schedule.channel_of(stage - 1, behind[stage] - behind[stage - 1]));
        let passed = schedule.channel().bits();
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(schedule.turn().bits()),
            heard_turn: Bus::new(schedule.turn().bits()),
            first: Wire::default(),
            received: buses(allocation.words, bits),
            sources: vec![Halves::of(passed); lanes + 1].buses(),
            values: vec![Halves::of(bits); allocation.words].buses(),
            passed: Halves::of(passed).buses(),
            front_link: Link::new(schedule, lane, (lanes + 1, schedule.channel(), 0), origin),
            back_link: optional(allocation.alternates, || {
                let origin = |stage, parity, segment| origin(stage, parity, SEGMENTS + segment);
                Link::new(schedule, lane, (lanes + 1, schedule.channel(), 0), origin)
            }),
            back_relay: optional(!allocation.alternates && lane > 0, || {
                let carried = (lanes + 1, schedule.channel(), schedule.value_bits);
                Relay::new(schedule, (lane, schedule.heard_after()), carried, back_before)
            }),
            front_passed: Wiring::pack(schedule.channel()),
            back_passed: Wiring::pack(schedule.channel()),
            about: About::new(
                "channel",
                "Brings a lane the channel values of its words, and passes them on.",
            ),
        }
    }
}

impl Logic for Channel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, front_link);
        self.front_link.reset.next = self.reset.val();
        self.front_link.turn.next = self.turn.val();
        for l in 0..self.sources.len() {
            self.front_link.sources[l].next = self.sources[l].back.val();
        }
        for i in 0..self.values.len() {
            self.values[i].front.next = self.front_link.heard.values[i].val();
            self.values[i].back.next = self.received[i].val();
        }
        for only in 0..self.back_link.len() {
            self.back_link[only].clock.next = self.clock.val();
            self.back_link[only].reset.next = self.reset.val();
            self.back_link[only].turn.next = self.turn.val();
            for l in 0..self.sources.len() {
                self.back_link[only].sources[l].next = self.sources[l].front.val();
            }
            for i in 0..self.values.len() {
                if !self.first.val() {
                    self.values[i].back.next = self.back_link[only].heard.values[i].val();
                }
            }
        }
        for only in 0..self.back_relay.len() {
            self.back_relay[only].clock.next = self.clock.val();
            self.back_relay[only].reset.next = self.reset.val();
            self.back_relay[only].turn.next = self.turn.val();
            for l in 0..self.sources.len() {
                self.back_relay[only].sources[l].next = self.sources[l].back.val();
            }
            for i in 0..self.values.len() {
                self.values[i].back.next = self.back_relay[only].values[i].val();
            }
        }

        self.front_passed.x.turn.next = self.heard_turn.val();
        self.back_passed.x.turn.next = self.heard_turn.val();
        for i in 0..self.values.len() {
            self.front_passed.x.values[i].next = self.values[i].front.val();
            self.back_passed.x.values[i].next = self.values[i].back.val();
        }
        self.passed.front.next = self.front_passed.y.val();
        self.passed.back.next = self.back_passed.y.val();
    }
}
