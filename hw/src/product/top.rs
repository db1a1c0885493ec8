//! The top module of a product decoder: frames go to the engines in turn.

use super::engine::Engine;
use super::plan::EnginePlan;
use crate::hdl::*;
use crate::monitor::{Corrections, Counts};
use crate::parts::Counter;
use crate::stream::{Dropout, Fifo, Framer, LlrBeats, Stream, Trace, TraceFields};
use crate::timing::Timing;
use bee_model::Design;

/// The frames that an engine can hold beside its slots: one in its tail, and up to three in its outlet.
const BESIDE_SLOTS: usize = 4;
/// The most that its queue holds, which is of frames of one beat.
const IN_QUEUE: usize = 4;

#[derive(LogicBlock)]
pub(crate) struct ProductDecoder {
    /// The clock.
    pub clk: ClockIn,
    /// A synchronous reset, active high.
    pub rst: Wire<In>,
    /// The frames' LLRs.
    pub s_axis: Stream<In, Out>,
    /// Their decoded bits.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: the frame fails its parity checks, or is a dropout.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to end had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// The messages of the main decoders.
    pub trace: Trace<Out>,
    /// The messages of the plain decoders beside them, if there are any.
    pub trace_plain: Trace<Out>,
    /// In a decoder that counts.
    pub counts: Buses<Vec<Counts>, Out>,
    corrections: Vec<Corrections>,
    framer: Framer,
    dropout: Dropout,
    filling: Counter,
    emptying: Counter,
    /// An engine takes a beat only every few clocks. With many engines that would hold up the
    /// port, so each gets a queue of one frame: `{tdata, tlast}`.
    queues: Vec<Fifo>,
    engines: Vec<Shared<Engine>>,
    has_room: Vec<Wire<Local>>,
    failed_words: Join,
    main_trace: Wiring<Vec<usize>, TraceFields>,
    tail_trace: Wiring<Vec<usize>, TraceFields>,
    about: About,
}

impl ProductDecoder {
    pub fn timing(design: &Design) -> Timing {
        let plan = EnginePlan::of(design);
        Timing {
            beats: plan.layout.beats,
            passes: plan.steps,
            turnaround: EnginePlan::turnaround(design),
            frames_held: plan.slots * plan.engines,
        }
    }

    /// It also gives its [`Counts`] if it `counts`.
    pub fn new(design: &Design, counts: bool) -> Self {
        let plan = EnginePlan::of(design);
        let EnginePlan { layout, engines, slots, main_steps, intake, early_stop, .. } = plan;
        let llr_width = layout.llr_bits * layout.width;
        let period = main_steps * layout.beats / if early_stop { 2 } else { 1 };
        let queued = engines > 1 && layout.planes > 1 && engines * intake > period;
        let held = engines * (slots + BESIDE_SLOTS + if queued { IN_QUEUE } else { 0 });
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(llr_width),
            m_axis: Stream::padded(layout.width),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: TraceFields::of(design).times(engines).buses(),
            trace_plain: TraceFields::of(design).times(engines).buses(),
            counts: optional(counts, || Corrections::counts(layout, engines)).buses(),
            corrections: optional(counts, || Corrections::new(layout, engines, held)),
            framer: Framer::new(layout.stream_beats),
            dropout: Dropout::new(LlrBeats::of(layout), held),
            filling: Counter::new(engines),
            emptying: Counter::new(engines),
            queues: several(if queued { engines } else { 0 }, |_| {
                Fifo::new(llr_width + 1, layout.stream_beats)
            }),
            engines: copies(engines, {
                let design = design.clone();
                move || Engine::new(&design, plan)
            }),
            has_room: several(engines, |_| Wire::default()),
            failed_words: Wiring::join(engines, layout.lanes),
            main_trace: TraceFields::of(design).ports(engines),
            tail_trace: TraceFields::of(design).ports(engines),
            about: About::new(
                "decoder",
                format!("The {} decoder of a product code, on AXI4-Stream.", design.spec().decoder),
            ),
        }
    }
}

impl Logic for ProductDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, framer, dropout, filling, emptying);
        self.framer.reset.next = self.rst.val();
        self.framer.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.framer.tlast.next = self.s_axis.tlast.val();
        self.framing_error.next = self.framer.error.val();
        self.dropout.reset.next = self.rst.val();
        self.dropout.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.dropout.llrs.next = self.s_axis.tdata.val() & LOW_BITS;
        self.dropout.closes.next = self.framer.closes.val();
        self.dropout.completes.next = self.framer.completes.val();
        self.dropout.waits.next = self.m_axis.tvalid.val() && !self.m_axis.tready.val();
        self.dropout.leaves.next =
            self.m_axis.tvalid.val() && self.m_axis.tready.val() && self.m_axis.tlast.val();
        self.filling.clear.next = self.rst.val();
        self.filling.advance.next = self.framer.completes.val();
        self.emptying.clear.next = self.rst.val();
        self.emptying.advance.next =
            self.m_axis.tvalid.val() && self.m_axis.tready.val() && self.m_axis.tlast.val();

        for e in 0..self.engines.len() {
            self.engines[e].clock.next = self.clk.val();
            self.engines[e].reset.next = self.rst.val();
            self.engines[e].engine.next = e.into();
            self.engines[e].llrs.tdata.next = self.s_axis.tdata.val() & LOW_BITS;
            self.engines[e].llrs.tvalid.next = self.s_axis.tvalid.val() && self.filling.value.val() == e;
            self.engines[e].llrs.tlast.next = self.s_axis.tlast.val();
            self.has_room[e].next = self.engines[e].llrs.tready.val();
            self.engines[e].bits.tready.next = self.m_axis.tready.val() && self.emptying.value.val() == e;
            self.failed_words.x[e].next = self.engines[e].failed_words.val();
            self.main_trace.x[e].next = self.engines[e].trace.val();
            self.tail_trace.x[e].next = self.engines[e].tail_trace.val();
        }
        for e in 0..self.queues.len() {
            self.queues[e].clock.next = self.clk.val();
            self.queues[e].reset.next = self.rst.val();
            self.queues[e].push.next =
                self.s_axis.tvalid.val() && self.filling.value.val() == e && !self.queues[e].full.val();
            self.queues[e].d.next =
                ((self.s_axis.tdata.val() << 1) | self.s_axis.tlast.val().into()) & LOW_BITS;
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
                self.m_axis_tuser.next = self.engines[e].fails.val()
                    || (self.engines[e].bits.tlast.val() && self.dropout.is_dropout.val());
            }
        }
        for only in 0..self.corrections.len() {
            self.corrections[only].clock.next = self.clk.val();
            self.corrections[only].reset.next = self.rst.val();
            self.corrections[only].take.next = self.dropout.take.val();
            self.corrections[only].beat.next = self.framer.beat.val();
            self.corrections[only].llrs.next = self.dropout.llrs.val();
            self.corrections[only].completes.next = self.framer.completes.val();
            self.corrections[only].gives.next = self.m_axis.tvalid.val() && self.m_axis.tready.val();
            self.corrections[only].bits.next = self.m_axis.tdata.val() & LOW_BITS;
            self.corrections[only].failed_words.next = self.failed_words.y.val();
            self.counts[only].corrected_bits.next = self.corrections[only].counts.corrected_bits.val();
            self.counts[only].uncorrected_words.next = self.corrections[only].counts.uncorrected_words.val();
        }

        self.trace.valid.next = self.main_trace.y.valid.val();
        self.trace.frame.next = self.main_trace.y.frame.val();
        self.trace.pass.next = self.main_trace.y.pass.val();
        self.trace.beat.next = self.main_trace.y.beat.val();
        self.trace.bits.next = self.main_trace.y.bits.val();
        self.trace.grade.next = self.main_trace.y.grade.val();
        self.trace_plain.valid.next = self.tail_trace.y.valid.val();
        self.trace_plain.frame.next = self.tail_trace.y.frame.val();
        self.trace_plain.pass.next = self.tail_trace.y.pass.val();
        self.trace_plain.beat.next = self.tail_trace.y.beat.val();
        self.trace_plain.bits.next = self.tail_trace.y.bits.val();
        self.trace_plain.grade.next = self.tail_trace.y.grade.val();
    }
}
