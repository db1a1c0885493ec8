//! Keeping a word's turn beside it.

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
    place: Delay,
    about: About,
}

impl TurnDelay {
    pub fn new(turn: Turn, clocks: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            d: Bus::new(turn.bits()),
            q: Bus::new(turn.bits()),
            valid: PulseDelay::new(clocks),
            place: Delay::new(turn.bits() - 1, clocks),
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
        self.place.d.next = self.d.val() >> 1;
        self.q.next = (self.place.q.val() << 1) | self.valid.q.val().into();
    }
}
