//! The top module of a product decoder: frames go to the engines in turn.

use super::engine::Engine;
use crate::Timing;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;
use crate::stream::{Fifo, Framer, Stream, Trace};
use bee_model::Design;

#[derive(LogicBlock)]
pub(crate) struct ProductDecoder {
    pub clk: ClockIn,
    pub rst: Wire<In>,
    pub s_axis: Stream<In, Out>,
    pub m_axis: Stream<Out, In>,
    pub m_axis_tuser: Wire<Out>,
    pub framing_error: Wire<Out>,
    pub trace: Trace<Out>,
    framer: Framer,
    filling: Counter,
    emptying: Counter,
    /// An engine takes a beat only every few clocks. With many engines that would hold up the
    /// port, so each gets a queue of one frame: `{tdata, tlast}`.
    queues: Vec<Fifo>,
    engines: Vec<Engine>,
    has_room: Vec<Wire<Local>>,
    /// The fields of the trace port, in order.
    traces: Vec<Wiring>,
    about: About,
}

impl ProductDecoder {
    pub fn timing(design: &Design) -> Timing {
        let rota = Engine::rota(design, 0);
        Timing {
            beats: rota.beats,
            passes: rota.steps,
            turnaround: Engine::turnaround(design),
            frames_held: rota.slots * rota.engines,
        }
    }

    pub fn new(design: &Design) -> Self {
        let (layout, parameters) = (Layout::of(design), design.parameters());
        let (engines, llr_width) = (parameters.engines, layout.llr_bits * layout.width);
        let passes = Engine::rota(design, 0).steps / if parameters.early_stop { 2 } else { 1 };
        let queued = engines > 1 && layout.planes > 1 && engines * layout.planes > passes;
        let Trace::<Out> { valid, frame, pass, beat, bits, grade } = Trace::new(design, 1);
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(llr_width),
            m_axis: Stream::padded(layout.width),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: Trace::new(design, engines),
            framer: Framer::new(layout.stream_beats),
            filling: Counter::new(engines),
            emptying: Counter::new(engines),
            queues: several(if queued { engines } else { 0 }, |_| {
                Fifo::new(llr_width + 1, layout.stream_beats)
            }),
            engines: several(engines, |engine| Engine::new(design, engine)),
            has_room: several(engines, |_| Wire::default()),
            traces: [valid, frame, pass, beat, bits, grade]
                .map(|field| Wiring::join(engines, field.width()))
                .into(),
            about: About::new(
                "decoder",
                format!("The {} decoder of a product code, on AXI4-Stream.", parameters.decoder),
            ),
        }
    }
}

impl Logic for ProductDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, framer, filling, emptying);
        self.framer.reset.next = self.rst.val();
        self.framer.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.framer.tlast.next = self.s_axis.tlast.val();
        self.framing_error.next = self.framer.error.val();
        self.filling.clear.next = self.rst.val();
        self.filling.advance.next = self.framer.completes.val();
        self.emptying.clear.next = self.rst.val();
        self.emptying.advance.next =
            self.m_axis.tvalid.val() && self.m_axis.tready.val() && self.m_axis.tlast.val();

        for e in 0..self.engines.len() {
            self.engines[e].clock.next = self.clk.val();
            self.engines[e].reset.next = self.rst.val();
            self.engines[e].llrs.tdata.next = self.s_axis.tdata.val();
            self.engines[e].llrs.tvalid.next = self.s_axis.tvalid.val() && self.filling.value.val() == e;
            self.engines[e].llrs.tlast.next = self.s_axis.tlast.val();
            self.has_room[e].next = self.engines[e].llrs.tready.val();
            self.engines[e].bits.tready.next = self.m_axis.tready.val() && self.emptying.value.val() == e;
            self.traces[0].x[e].next = self.engines[e].trace.valid.val();
            self.traces[1].x[e].next = self.engines[e].trace.frame.val();
            self.traces[2].x[e].next = self.engines[e].trace.pass.val();
            self.traces[3].x[e].next = self.engines[e].trace.beat.val();
            self.traces[4].x[e].next = self.engines[e].trace.bits.val();
            self.traces[5].x[e].next = self.engines[e].trace.grade.val();
        }
        for e in 0..self.queues.len() {
            self.queues[e].clock.next = self.clk.val();
            self.queues[e].reset.next = self.rst.val();
            self.queues[e].push.next =
                self.s_axis.tvalid.val() && self.filling.value.val() == e && !self.queues[e].full.val();
            self.queues[e].d.next = (self.s_axis.tdata.val() << 1) | self.s_axis.tlast.val().into();
            self.has_room[e].next = !self.queues[e].full.val();
            self.queues[e].ready.next = self.engines[e].llrs.tready.val();
            self.engines[e].llrs.tdata.next = self.queues[e].q.val() >> 1;
            self.engines[e].llrs.tvalid.next = self.queues[e].valid.val();
            self.engines[e].llrs.tlast.next = self.queues[e].q.val().get_bit(0);
        }
        for e in 0..self.engines.len() {
            if e == 0 || self.filling.value.val() == e {
                self.s_axis.tready.next = self.has_room[e].val() && !self.rst.val();
            }
            if e == 0 || self.emptying.value.val() == e {
                self.m_axis.tdata.next = self.engines[e].bits.tdata.val();
                self.m_axis.tvalid.next = self.engines[e].bits.tvalid.val();
                self.m_axis.tlast.next = self.engines[e].bits.tlast.val();
                self.m_axis_tuser.next = self.engines[e].fails.val();
            }
        }

        self.trace.valid.next = self.traces[0].y[0].val();
        self.trace.frame.next = self.traces[1].y[0].val();
        self.trace.pass.next = self.traces[2].y[0].val();
        self.trace.beat.next = self.traces[3].y[0].val();
        self.trace.bits.next = self.traces[4].y[0].val();
        self.trace.grade.next = self.traces[5].y[0].val();
    }
}
