//! The output stage of an encoder.

use crate::hdl::*;

/// A register with a spare behind it, so that `ready` reaches no further back than this block.
#[derive(LogicBlock)]
pub(crate) struct Skid {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// There is a word on `d`.
    pub offer: Wire<In>,
    /// The word that is offered.
    pub d: Bus<In>,
    /// An offered word is taken.
    pub room: Wire<Out>,
    /// The word that goes out. Zero from a reset until the first.
    pub q: Bus<Out>,
    /// There is a word on `q`.
    pub valid: Wire<Out>,
    /// That word is taken.
    pub ready: Wire<In>,
    front: Register,
    has_front: Flop,
    /// Catches the word that comes in while the front is held up.
    spare: Register,
    has_spare: Flop,
    about: About,
}

impl Skid {
    pub fn new(width: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(width),
            room: Wire::default(),
            q: Bus::new(width),
            valid: Wire::default(),
            ready: Wire::default(),
            front: Register::new(width),
            has_front: Flop::default(),
            spare: Register::new(width),
            has_spare: Flop::default(),
            about: About::new("skid", "A stream register that cuts the path of ready too. Latency 1."),
        }
    }
}

impl Logic for Skid {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, front, has_front, spare, has_spare);
        if !self.has_spare.q.val() {
            self.spare.d.next = self.d.val();
        }
        self.has_spare.d.next = self.has_spare.q.val() || self.offer.val();
        if self.ready.val() || !self.has_front.q.val() {
            self.has_front.d.next = self.has_spare.q.val() || self.offer.val();
            self.has_spare.d.next = false;
            if self.has_front.d.val() {
                self.front.d.next = self.spare.d.val();
            }
        }
        if self.reset.val() {
            self.front.d.next = 0.into();
            self.has_front.d.next = false;
            self.has_spare.d.next = false;
        }
        self.room.next = !self.has_spare.q.val();
        self.q.next = self.front.q.val();
        self.valid.next = self.has_front.q.val() && !self.reset.val();
    }
}
