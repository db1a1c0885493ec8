//! Keeping a word's turn beside it.

use super::schedule::Schedule;
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};

/// Which word a clock is for.
#[derive(Clone, Copy, Shape)]
pub(super) struct Turn {
    /// It is for a word at all.
    pub valid: usize,
    /// The word's place in its burst.
    pub word: usize,
    /// The burst's place in its row time.
    pub slot: usize,
    /// The low bits of the row time.
    pub time: usize,
}

/// A turn, at least one clock later. A reset makes the turns on their way invalid.
#[derive(LogicBlock)]
pub(super) struct TurnDelay {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub d: Bus<In>,
    /// The same, later.
    pub q: Bus<Out>,
    valid: PulseDelay,
    changing: Gather,
    place: Delay,
    whole: Gather,
    about: About,
}

impl TurnDelay {
    pub fn new(schedule: &Schedule, clocks: usize) -> Self {
        // The only slot is always zero. Synthesis would find that one stage at a time, with a round of
        // optimisation over the whole core for each.
        let turn = schedule.turn();
        let is_fixed = |bit: usize| schedule.allocation.slots == 1 && bit == turn.valid + turn.word;
        let delayed = Vec::from_iter((turn.valid..turn.bits()).filter(|&bit| !is_fixed(bit)));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            d: Bus::new(turn.bits()),
            q: Bus::new(turn.bits()),
            valid: PulseDelay::new(clocks),
            changing: Wiring::gather(turn.bits(), delayed.len(), |bit| Some(delayed[bit])),
            place: Delay::new(delayed.len(), clocks),
            whole: Wiring::gather(delayed.len(), turn.bits(), |bit| {
                delayed.iter().position(|&kept| kept == bit)
            }),
            about: About::new(&format!("turn_later_{clocks}"), format!("Delays a turn. Latency {clocks}.")),
        }
    }
}

impl Logic for TurnDelay {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, valid, place);
        self.valid.reset.next = self.reset.val();
        self.valid.d.next = self.d.val().get_bit(0);
        self.changing.x.next = self.d.val();
        self.place.d.next = self.changing.y.val();
        self.whole.x.next = self.place.q.val();
        self.q.next = self.whole.y.val() | self.valid.q.val().into();
    }
}
