//! What the self-test counts: errors, and the bursts that they come in, as `bee ber` counts them.

use super::protocol::{COUNT_BITS, COUNTER_BITS};
use crate::hdl::*;
use crate::parts::Counter;
use bee_model::Design;

#[derive(LogicBlock)]
pub(super) struct Counters {
    /// The clock.
    pub clock: ClockIn,
    /// Clears every count.
    pub reset: Wire<In>,
    /// One information bit is wrong.
    pub bit_error: Wire<In>,
    /// A frame ends. Its wrong bits came in earlier clocks.
    pub frame_end: Wire<In>,
    /// Frames, frame errors, bit errors, bursts, the largest burst, and the sum of the bursts' squares.
    pub counts: Vec<Bus<Out>>,
    /// The last burst has not ended.
    pub bursting: Wire<Out>,
    /// The frame has had a wrong bit.
    spoilt: Flop,
    /// The frames that have ended since the last wrong bit. Its last one ends the burst.
    calm: Counter,
    in_burst: Flop,
    /// The wrong bits of the burst so far.
    burst: Register,
    /// What each count gains in this clock.
    gains: Vec<Bus<Local>>,
    totals: Vec<Register>,
    about: About,
}

impl Counters {
    pub fn new(design: &Design) -> Self {
        let weave = design.weave();
        let clean_frames = if weave.is_stream() { weave.memory() } else { 0 };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            bit_error: Wire::default(),
            frame_end: Wire::default(),
            counts: COUNT_BITS.map(Bus::new).into(),
            bursting: Wire::default(),
            spoilt: Flop::default(),
            calm: Counter::new(clean_frames + 1),
            in_burst: Flop::default(),
            burst: Register::new(COUNTER_BITS),
            gains: [1, 1, 1, 1, 1, COUNTER_BITS + 1].map(Bus::new).into(),
            totals: COUNT_BITS.map(Register::new).into(),
            about: About::new("counters", "Counts frames, errors and bursts of errors."),
        }
    }
}

impl Logic for Counters {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, calm);
        dff_setup!(self, clock, spoilt, in_burst, burst);
        self.calm.clear.next = self.reset.val() || self.bit_error.val();
        self.calm.advance.next = self.frame_end.val();
        if self.reset.val() || self.frame_end.val() {
            self.spoilt.d.next = false;
        } else if self.bit_error.val() {
            self.spoilt.d.next = true;
        }
        if self.reset.val() || (self.frame_end.val() && self.calm.last.val()) {
            self.in_burst.d.next = false;
            self.burst.d.next = 0.into();
        } else if self.bit_error.val() {
            self.in_burst.d.next = true;
            self.burst.d.next = (self.burst.q.val() + 1) & LOW_BITS;
        }
        self.bursting.next = self.in_burst.q.val();

        self.gains[0].next = self.frame_end.val().into();
        self.gains[1].next = (self.frame_end.val() && self.spoilt.q.val()).into();
        self.gains[2].next = self.bit_error.val().into();
        self.gains[3].next = (self.bit_error.val() && !self.in_burst.q.val()).into();
        self.gains[4].next = (self.bit_error.val() && self.burst.q.val() == self.totals[4].q.val()).into();
        // The square of a burst of b bits grows by 2b + 1 with one more.
        self.gains[5].next = ((self.burst.q.val() << 1) | 1.into()) & self.bit_error.val();
        for i in 0..self.totals.len() {
            self.totals[i].clock.next = self.clock.val();
            self.totals[i].d.next = self.totals[i].q.val();
            if self.reset.val() {
                self.totals[i].d.next = 0.into();
            } else if self.gains[i].val().get_bit(0) {
                self.totals[i].d.next =
                    (self.totals[i].q.val() + (self.gains[i].val() | 1.into())) & LOW_BITS;
            }
            self.counts[i].next = self.totals[i].q.val();
        }
    }
}
