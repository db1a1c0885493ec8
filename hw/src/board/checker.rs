//! The self-test's error counters.

use super::prbs::Prbs;
use super::protocol::COUNTER_BITS;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;
use crate::stream::Stream;
use bee_model::Design;

/// Compares the decoded information with a second copy of the source. Errors are rare, so they
/// are shifted out and counted one at a time while the decoder waits. A clean beat takes two clocks.
#[derive(LogicBlock)]
pub(super) struct Checker {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub decoded: Stream<In, Out>,
    /// Asks it to stop between two frames, which it has done once `resting`.
    pub pause: Wire<In>,
    pub resting: Wire<Out>,
    /// Frames, frame errors and bit errors.
    pub counts: Vec<Bus<Out>>,
    takes: Wire<Local>,
    source: Prbs,
    beats: Counter,
    information: Wiring,
    expected: Wiring,
    lanes: Wiring,
    wrong: Register,
    counting: Flop,
    /// The frame's last beat has been taken, and the frame is not yet counted.
    closing: Flop,
    in_frame: Flop,
    spoilt: Flop,
    counts_one: Vec<Wire<Local>>,
    counters: Vec<Register>,
    /// For each lane: the beats in which it carries information.
    information_beats: Vec<Constant>,
    about: About,
}

impl Checker {
    pub fn new(design: &Design) -> Self {
        let Layout { side, lanes, width, stream_beats, .. } = Layout::of(design);
        let (rows, columns) = design.information_shape();
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            decoded: Stream::new(width),
            pause: Wire::default(),
            resting: Wire::default(),
            counts: buses(3, COUNTER_BITS),
            takes: Wire::default(),
            source: Prbs::new(lanes * columns),
            beats: Counter::new(stream_beats),
            information: Wiring::new(&[width], &vec![columns; lanes], |lane, bit| {
                Source::Bit(0, lane * side + bit)
            }),
            expected: Wiring::split(lanes, columns),
            lanes: Wiring::join(lanes, columns),
            wrong: Register::new(lanes * columns),
            counting: Flop::default(),
            closing: Flop::default(),
            in_frame: Flop::default(),
            spoilt: Flop::default(),
            counts_one: several(3, |_| Wire::default()),
            counters: several(3, |_| Register::new(COUNTER_BITS)),
            information_beats: several(lanes, |lane| Constant::of(rows.saturating_sub(lane).div_ceil(lanes))),
            about: About::new("checker", "Counts frames, frame errors and wrong information bits."),
        }
    }
}

impl Logic for Checker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, source, beats);
        dff_setup!(self, clock, wrong, counting, closing, in_frame, spoilt);
        self.resting.next = self.pause.val() && !self.in_frame.q.val();
        self.decoded.tready.next = !self.counting.q.val() && !self.closing.q.val() && !self.resting.val();
        self.takes.next = self.decoded.tvalid.val() && self.decoded.tready.val();
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.takes.val();
        self.source.reset.next = self.reset.val();
        self.source.advance.next =
            self.takes.val() && self.beats.value.val() < self.information_beats[0].val();

        self.information.x[0].next = self.decoded.tdata.val();
        self.expected.x[0].next = self.source.bits.val();
        for i in 0..self.lanes.x.len() {
            self.lanes.x[i].next = (self.information.y[i].val() ^ self.expected.y[i].val())
                & (self.beats.value.val() < self.information_beats[i].val());
        }
        self.wrong.d.next = self.wrong.q.val() >> 1;
        self.counting.d.next = self.takes.val() || self.wrong.q.val().any();
        self.counts_one[0].next = self.closing.q.val() && !self.counting.q.val();
        self.counts_one[1].next = self.counts_one[0].val() && self.spoilt.q.val();
        self.counts_one[2].next = self.wrong.q.val().get_bit(0);
        self.spoilt.d.next = self.spoilt.q.val() || self.counts_one[2].val();
        if self.takes.val() {
            self.wrong.d.next = self.lanes.y[0].val();
            self.closing.d.next = self.decoded.tlast.val();
            self.in_frame.d.next = true;
        }
        if self.reset.val() || self.counts_one[0].val() {
            self.closing.d.next = false;
            self.in_frame.d.next = false;
            self.spoilt.d.next = false;
        }
        if self.reset.val() {
            self.wrong.d.next = 0.into();
            self.counting.d.next = false;
        }

        for i in 0..self.counters.len() {
            self.counters[i].clock.next = self.clock.val();
            self.counters[i].d.next = self.counters[i].q.val();
            if self.reset.val() {
                self.counters[i].d.next = 0.into();
            } else if self.counts_one[i].val() {
                self.counters[i].d.next = self.counters[i].q.val() + 1;
            }
            self.counts[i].next = self.counters[i].q.val();
        }
    }
}
