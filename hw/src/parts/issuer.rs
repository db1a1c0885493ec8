//! Sharing the word decoders among the passes that are ready.

use super::Counter;
use crate::hdl::*;

/// Grants requesters in turn, and runs each one's pass as an unbroken burst of beats.
#[derive(LogicBlock)]
pub(crate) struct Issuer {
    /// The clock.
    pub clock: ClockIn,
    /// Ends any pass.
    pub reset: Wire<In>,
    /// A bit for each requester, to be dropped in the clock after its `start`.
    pub ready: Bus<In>,
    /// The requester whose pass begins in the next clock.
    pub start: Bus<Out>,
    /// A pass is running.
    pub valid: Wire<Out>,
    /// The requester whose pass this is, one-hot.
    pub owner: Bus<Out>,
    /// The number of the beat, and zero between passes.
    pub beat: Bus<Out>,
    /// This is the last beat of the pass.
    pub last: Wire<Out>,
    /// The ready requesters that come after the present owner.
    later: Bus<Local>,
    choice: Register,
    current: Register,
    running: Flop,
    beats: Counter,
    about: About,
}

impl Issuer {
    pub fn new(requesters: usize, beats: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            ready: Bus::new(requesters),
            start: Bus::new(requesters),
            valid: Wire::default(),
            owner: Bus::new(requesters),
            beat: Bus::new(bits_for(beats)),
            last: Wire::default(),
            later: Bus::new(requesters),
            choice: Register::new(requesters),
            current: Register::new(requesters),
            running: Flop::default(),
            beats: Counter::new(beats),
            about: About::new(
                "issuer",
                format!("Grants ready passes round robin, and runs each for {beats} beats."),
            ),
        }
    }
}

impl Logic for Issuer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, choice, current, running);
        clock!(self, clock, beats);
        // x & !(x - 1) keeps the lowest one of x.
        self.later.next = (self.ready.val() & !((self.current.q.val() << 1) - 1)) & LOW_BITS;
        self.choice.d.next = (self.ready.val() & !(self.ready.val() - 1)) & LOW_BITS;
        if self.later.val().any() {
            self.choice.d.next = (self.later.val() & !(self.later.val() - 1)) & LOW_BITS;
        }

        self.start.next = 0.into();
        if !self.running.q.val() || self.beats.last.val() {
            self.start.next = self.choice.q.val() & self.ready.val();
            self.running.d.next = self.start.val().any();
        }
        if self.start.val().any() {
            self.current.d.next = self.start.val();
        }
        if self.reset.val() {
            self.running.d.next = false;
            self.current.d.next = 0.into();
        }
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.running.q.val();

        self.valid.next = self.running.q.val();
        self.owner.next = self.current.q.val();
        self.beat.next = self.beats.value.val();
        self.last.next = self.running.q.val() && self.beats.last.val();
    }
}
