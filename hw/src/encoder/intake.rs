//! The input stage of an encoder.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;
use crate::stream::{Framer, Stream};
use bee_model::Design;

/// Turns each frame of information into the beats of a whole code frame. Rows that the port
/// does not give are zero: parity rows, spare lanes, and the rest of a frame that was cut short.
#[derive(LogicBlock)]
pub(crate) struct Intake {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The information: a row in each lane.
    pub port: Stream<In, Out>,
    /// With `tlast`: the stream ends here.
    pub ends_stream: Wire<In>,
    /// The last frame to end had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// The beat on the outputs is taken.
    pub advance: Wire<In>,
    /// There is a beat on the outputs.
    pub valid: Wire<Out>,
    /// The row of each lane.
    pub rows: Vec<Bus<Out>>,
    /// For each lane: its row is one of the information rows.
    pub is_information: Vec<Wire<Out>>,
    /// The beat ends a frame.
    pub last: Wire<Out>,
    /// The beat ends a stream.
    pub ended: Wire<Out>,
    framer: Framer,
    /// The place of the next beat in its code frame.
    beats: Counter,
    /// The port has given all that it will of this frame.
    closed: Flop,
    /// A beat moves to the outputs.
    steps: Wire<Local>,
    lane: Split,
    held: Vec<Register>,
    informative: Vec<Flop>,
    holding: Flop,
    is_last: Flop,
    is_end: Flop,
    /// For each lane: the beats in which it carries information.
    information_beats: Vec<Constant>,
    about: About,
}

impl Intake {
    pub fn new(design: &Design) -> Self {
        let Layout { lanes, stream_beats, .. } = Layout::of(design);
        Self::shaped(lanes, stream_beats, design.information_shape())
    }

    /// The intake of frames of `stream_beats` beats, with `rows` rows of information.
    pub fn shaped(lanes: usize, stream_beats: usize, (rows, columns): (usize, usize)) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            port: Stream::new(lanes * columns),
            ends_stream: Wire::default(),
            framing_error: Wire::default(),
            advance: Wire::default(),
            valid: Wire::default(),
            rows: buses(lanes, columns),
            is_information: several(lanes, |_| Wire::default()),
            last: Wire::default(),
            ended: Wire::default(),
            framer: Framer::new(rows.div_ceil(lanes)),
            beats: Counter::new(stream_beats),
            closed: Flop::default(),
            steps: Wire::default(),
            lane: Wiring::split(lanes, columns),
            held: several(lanes, |_| Register::new(columns)),
            informative: several(lanes, |_| Flop::default()),
            holding: Flop::default(),
            is_last: Flop::default(),
            is_end: Flop::default(),
            information_beats: several(lanes, |lane| Constant::of(rows.saturating_sub(lane).div_ceil(lanes))),
            about: About::new(
                "intake",
                format!("Fills each frame of information with zeros to {stream_beats} beats. Latency 1."),
            ),
        }
    }
}

impl Logic for Intake {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, framer, beats);
        dff_setup!(self, clock, closed, holding, is_last, is_end);
        self.port.tready.next = self.advance.val() && !self.closed.q.val() && !self.reset.val();
        self.framer.reset.next = self.reset.val();
        self.framer.take.next = self.port.tvalid.val() && self.port.tready.val();
        self.framer.tlast.next = self.port.tlast.val();
        self.framing_error.next = self.framer.error.val();

        self.steps.next = self.advance.val() && (self.closed.q.val() || self.port.tvalid.val());
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.steps.val();
        if self.framer.closes.val() {
            self.closed.d.next = true;
            self.is_end.d.next = self.port.tlast.val() && self.ends_stream.val();
        }
        if self.reset.val() || (self.steps.val() && self.beats.last.val()) {
            self.closed.d.next = false;
        }
        if self.advance.val() {
            self.holding.d.next = self.steps.val();
            self.is_last.d.next = self.beats.last.val();
        }
        if self.reset.val() {
            self.holding.d.next = false;
        }

        self.lane.x.next = self.port.tdata.val();
        for i in 0..self.held.len() {
            self.held[i].clock.next = self.clock.val();
            self.held[i].d.next = self.held[i].q.val();
            self.informative[i].clock.next = self.clock.val();
            self.informative[i].d.next = self.informative[i].q.val();
            if self.advance.val() {
                self.informative[i].d.next = self.beats.value.val() < self.information_beats[i].val();
                self.held[i].d.next =
                    self.lane.y[i].val() & (self.informative[i].d.val() && !self.closed.q.val());
            }
            self.rows[i].next = self.held[i].q.val();
            self.is_information[i].next = self.informative[i].q.val();
        }
        self.valid.next = self.holding.q.val();
        self.last.next = self.is_last.q.val();
        self.ended.next = self.is_last.q.val() && self.is_end.q.val();
    }
}
