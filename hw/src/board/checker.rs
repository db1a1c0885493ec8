//! Finds the self-test's wrong bits.

use super::prbs::Prbs;
use crate::family::{Beats, family};
use crate::hdl::*;
use crate::ofec::OfecErrors;
use crate::parts::Counter;
use crate::stream::Stream;
use bee_model::Design;

/// Compares the decoded information with a second copy of the source. Errors are rare, so they
/// are shifted out and given one at a time while the decoder waits. A clean beat takes two clocks.
#[derive(LogicBlock)]
pub(super) struct Checker {
    /// The clock.
    pub clock: ClockIn,
    /// Goes back to the first frame.
    pub reset: Wire<In>,
    /// Decoded code bits, without padding.
    pub decoded: Stream<In, Out>,
    /// Asks it to stop between two frames.
    pub pause: Wire<In>,
    /// It has stopped, so the counts hold still.
    pub resting: Wire<Out>,
    /// High for one clock for each wrong information bit.
    pub bit_error: Wire<Out>,
    /// High for one clock after each frame's last wrong bit.
    pub frame_end: Wire<Out>,
    takes: Wire<Local>,
    closes: Wire<Local>,
    source: Prbs,
    beats: Counter,
    information: Split,
    expected: Split,
    rows: Join,
    found: Bus<Local>,
    /// Finds the wrong bits where information is not sent row by row.
    ofec: Vec<OfecErrors>,
    /// Counts the frames that are left out at the start, and then stays at its last value.
    warm_up: Counter,
    /// The beat's wrong bits that are still to give.
    wrong: Register,
    counting: Flop,
    /// The frame's last beat has been taken, and the frame is not yet counted.
    closing: Flop,
    in_frame: Flop,
    /// For each row of a beat: the beats in which it carries information.
    information_beats: Vec<Constant>,
    about: About,
}

impl Checker {
    pub fn new(design: &Design) -> Self {
        let beats = Beats::of(design);
        let Beats { rows, row_bits, information: (_, columns), .. } = beats;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            decoded: Stream::new(beats.code_width()),
            pause: Wire::default(),
            resting: Wire::default(),
            bit_error: Wire::default(),
            frame_end: Wire::default(),
            takes: Wire::default(),
            closes: Wire::default(),
            source: Prbs::new(beats.information_width()),
            beats: Counter::new(beats.count),
            information: Wiring::new(&[beats.code_width()], vec![columns; rows], |row, bit| {
                Source::Bit(0, row * row_bits + bit)
            }),
            expected: Wiring::split(rows, columns),
            rows: Wiring::join(rows, columns),
            found: Bus::new(beats.information_width()),
            ofec: family(design).error_finder(design).into_iter().collect(),
            warm_up: Counter::new(family(design).warm_up(design) + 1),
            wrong: Register::new(beats.information_width()),
            counting: Flop::default(),
            closing: Flop::default(),
            in_frame: Flop::default(),
            information_beats: several(rows, |row| Constant::of(beats.with_information(row))),
            about: About::new("checker", "Finds the wrong information bits of each frame."),
        }
    }
}

impl Logic for Checker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, source, beats, warm_up);
        dff_setup!(self, clock, wrong, counting, closing, in_frame);
        self.resting.next = self.pause.val() && !self.in_frame.q.val();
        self.decoded.tready.next = !self.counting.q.val() && !self.closing.q.val() && !self.resting.val();
        self.takes.next = self.decoded.tvalid.val() && self.decoded.tready.val();
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.takes.val();
        self.source.reset.next = self.reset.val();
        self.source.advance.next =
            self.takes.val() && self.beats.value.val() < self.information_beats[0].val();

        self.information.x.next = self.decoded.tdata.val();
        self.expected.x.next = self.source.bits.val();
        for i in 0..self.rows.x.len() {
            self.rows.x[i].next = (self.information.y[i].val() ^ self.expected.y[i].val())
                & (self.beats.value.val() < self.information_beats[i].val());
        }
        self.found.next = self.rows.y.val();
        for only in 0..self.ofec.len() {
            self.ofec[only].clock.next = self.clock.val();
            self.ofec[only].reset.next = self.reset.val();
            self.ofec[only].advance.next = self.takes.val();
            self.ofec[only].information.next = self.source.bits.val();
            self.ofec[only].decoded.next = self.decoded.tdata.val();
            self.found.next = self.ofec[only].wrong.val();
        }
        self.wrong.d.next = self.wrong.q.val() >> 1;
        self.counting.d.next = self.takes.val() || self.wrong.q.val().any();
        self.bit_error.next = self.wrong.q.val().get_bit(0);
        self.closes.next = self.closing.q.val() && !self.counting.q.val();
        self.frame_end.next = self.closes.val() && self.warm_up.last.val();
        self.warm_up.clear.next = self.reset.val();
        self.warm_up.advance.next = self.closes.val() && !self.warm_up.last.val();
        if self.takes.val() {
            self.wrong.d.next = self.found.val() & self.warm_up.last.val();
            self.closing.d.next = self.decoded.tlast.val();
            self.in_frame.d.next = true;
        }
        if self.reset.val() || self.closes.val() {
            self.closing.d.next = false;
            self.in_frame.d.next = false;
        }
        if self.reset.val() {
            self.wrong.d.next = 0.into();
            self.counting.d.next = false;
        }
    }
}
