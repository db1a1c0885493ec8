//! Several oFEC decoders side by side.

use super::OfecDecoder;
use super::schedule::Schedule;
use super::trace::{self, Trace};
use crate::hdl::*;
use crate::stream::Streams;
use crate::stream::TraceFields;
use bee_model::Design;

/// The decoders of independent streams, which share only the clock and the reset.
#[derive(LogicBlock)]
pub(crate) struct OfecEngines {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs: successive values of y for each stream.
    pub s_axis: Streams<In, Out>,
    /// Decoded code bits, in the same order.
    pub m_axis: Streams<Out, In>,
    /// Bit e: the last frame to come in on stream e had a wrong `tlast`.
    pub framing_error: Bus<Out>,
    /// The channels of each engine in turn.
    pub trace: Buses<Trace, Out>,
    llrs: Split,
    engines: Vec<Shared<OfecDecoder>>,
    bits: Join,
    taken: Join,
    offered: Join,
    last: Join,
    flagged: Join,
    misframed: Join,
    shown: Vec<Join<TraceFields>>,
    channels: Wiring<Vec<usize>, TraceFields>,
    about: About,
}

impl OfecEngines {
    pub fn new(design: &Design) -> Self {
        let (schedule, count) = (Schedule::of(design), design.spec().engines);
        let (values, decoders) = (schedule.allocation.beat_values(), schedule.allocation.decoders());
        let (width, channels) = (values * design.spec().llr_bits, trace::channel(&schedule).times(decoders));
        let flags = || Wiring::join(count, 1);
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Streams::new(count, width),
            m_axis: Streams::new(count, values),
            framing_error: Bus::new(count),
            trace: Trace::of(&schedule, count * decoders).buses(),
            llrs: Wiring::split(count, width),
            engines: {
                let design = design.clone();
                copies(count, move || OfecDecoder::new(&design, false))
            },
            bits: Wiring::join(count, values),
            taken: flags(),
            offered: flags(),
            last: flags(),
            flagged: flags(),
            misframed: flags(),
            shown: several(count, |_| Wiring::pack(channels)),
            channels: channels.ports(count),
            about: About::new("decoder", format!("The decoders of {count} independent oFEC streams.")),
        }
    }
}

impl Logic for OfecEngines {
    #[hdl_gen]
    fn update(&mut self) {
        self.llrs.x.next = self.s_axis.tdata.val();
        for e in 0..self.engines.len() {
            self.engines[e].clk.next = self.clk.val();
            self.engines[e].rst.next = self.rst.val();
            self.engines[e].s_axis.tdata.next = self.llrs.y[e].val();
            self.engines[e].s_axis.tvalid.next = self.s_axis.tvalid.val().get_bit(e);
            self.engines[e].s_axis.tlast.next = self.s_axis.tlast.val().get_bit(e);
            self.engines[e].s_axis_tuser.next = self.s_axis.tuser.val().get_bit(e);
            self.engines[e].m_axis.tready.next = self.m_axis.tready.val().get_bit(e);
            self.bits.x[e].next = self.engines[e].m_axis.tdata.val();
            self.taken.x[e].next = self.engines[e].s_axis.tready.val().into();
            self.offered.x[e].next = self.engines[e].m_axis.tvalid.val().into();
            self.last.x[e].next = self.engines[e].m_axis.tlast.val().into();
            self.flagged.x[e].next = self.engines[e].m_axis_tuser.val().into();
            self.misframed.x[e].next = self.engines[e].framing_error.val().into();
            self.shown[e].x.valid.next = self.engines[e].trace.valid.val();
            self.shown[e].x.frame.next = self.engines[e].trace.frame.val();
            self.shown[e].x.pass.next = self.engines[e].trace.pass.val();
            self.shown[e].x.beat.next = self.engines[e].trace.beat.val();
            self.shown[e].x.bits.next = self.engines[e].trace.bits.val();
            self.shown[e].x.grade.next = self.engines[e].trace.grade.val();
            self.channels.x[e].next = self.shown[e].y.val();
        }
        self.m_axis.tdata.next = self.bits.y.val();
        self.s_axis.tready.next = self.taken.y.val();
        self.m_axis.tvalid.next = self.offered.y.val();
        self.m_axis.tlast.next = self.last.y.val();
        self.m_axis.tuser.next = self.flagged.y.val();
        self.framing_error.next = self.misframed.y.val();
        self.trace.valid.next = self.channels.y.valid.val();
        self.trace.frame.next = self.channels.y.frame.val();
        self.trace.pass.next = self.channels.y.pass.val();
        self.trace.beat.next = self.channels.y.beat.val();
        self.trace.bits.next = self.channels.y.bits.val();
        self.trace.grade.next = self.channels.y.grade.val();
    }
}
