//! Finding the frames in a stream.

use crate::hdl::*;
use crate::parts::Counter;

/// A frame ends at `tlast` or at its last beat, whichever comes first. So whether a `tlast` is
/// early, late or missing, the frame after it starts right.
#[derive(LogicBlock)]
pub(crate) struct Framer {
    /// The clock.
    pub clock: ClockIn,
    /// The next beat starts a frame.
    pub reset: Wire<In>,
    /// A beat is transferred.
    pub take: Wire<In>,
    /// The beat's `tlast`.
    pub tlast: Wire<In>,
    /// The beat's number in its frame.
    pub beat: Bus<Out>,
    /// This beat ends a frame.
    pub closes: Wire<Out>,
    /// It ends one of the full length.
    pub completes: Wire<Out>,
    /// The last frame to end had a wrong `tlast`.
    pub error: Wire<Out>,
    beats: Counter,
    wrong: Flop,
    about: About,
}

impl Framer {
    pub fn new(beats: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            take: Wire::default(),
            tlast: Wire::default(),
            beat: Bus::new(bits_for(beats)),
            closes: Wire::default(),
            completes: Wire::default(),
            error: Wire::default(),
            beats: Counter::new(beats),
            wrong: Flop::default(),
            about: About::new(
                "framer",
                format!("Ends a frame at tlast or after {beats} beats, and flags a wrong tlast."),
            ),
        }
    }
}

impl Logic for Framer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beats);
        dff_setup!(self, clock, wrong);
        self.completes.next = self.take.val() && self.beats.last.val();
        self.closes.next = self.take.val() && (self.beats.last.val() || self.tlast.val());
        self.beats.advance.next = self.take.val();
        self.beats.clear.next = self.reset.val() || (self.take.val() && self.tlast.val());
        if self.reset.val() {
            self.wrong.d.next = false;
        } else if self.closes.val() {
            self.wrong.d.next = self.tlast.val() != self.beats.last.val();
        }
        self.beat.next = self.beats.value.val();
        self.error.next = self.wrong.q.val();
    }
}
