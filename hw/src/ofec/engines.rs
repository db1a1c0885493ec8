//! Several oFEC decoders side by side.

use super::rota::Rota;
use super::{HALF, OfecDecoder};
use crate::hdl::*;
use crate::stream::Trace;
use bee_model::Design;
use rust_hdl_core::direction::Direction;

bundle! {
    /// A stream port for each engine, the first in the low bits of every signal.
    Streams<Forward, Back> {
        /// A beat of each stream.
        tdata: Bus<Forward>,
        /// Bit e: stream e offers a beat.
        tvalid: Bus<Forward>,
        /// Bit e: an offered beat of stream e is taken.
        tready: Bus<Back>,
        /// Bit e: the beat is the last of a frame.
        tlast: Bus<Forward>,
        /// Bit e, with `tlast`: on the input, the stream ends; on the output, the frame fails its checks.
        tuser: Bus<Forward>,
    }
}

impl<Forward: Direction, Back: Direction> Streams<Forward, Back> {
    fn new(engines: usize, width: usize) -> Self {
        let [tvalid, tlast, tuser] = [engines; 3].map(Bus::new);
        Self { tdata: Bus::new(engines * width), tvalid, tready: Bus::new(engines), tlast, tuser }
    }
}

/// The decoders of independent streams, which share only the clock and the reset.
#[derive(LogicBlock)]
pub(crate) struct OfecEngines {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs: 128 successive values of y for each stream.
    pub s_axis: Streams<In, Out>,
    /// Decoded code bits, in the same order.
    pub m_axis: Streams<Out, In>,
    /// Bit e: the last frame to come in on stream e had a wrong `tlast`.
    pub framing_error: Bus<Out>,
    /// The channels of each engine in turn.
    pub trace: Trace<Out>,
    llrs: Wiring,
    engines: Vec<Shared<OfecDecoder>>,
    bits: Wiring,
    flags: Vec<Wiring>,
    channels: Vec<Wiring>,
    about: About,
}

impl OfecEngines {
    pub fn new(design: &Design) -> Self {
        let (rota, count, width) = (Rota::of(design), design.spec().engines, HALF * design.spec().llr_bits);
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Streams::new(count, width),
            m_axis: Streams::new(count, HALF),
            framing_error: Bus::new(count),
            trace: rota.trace(count * rota.seating.lanes),
            llrs: Wiring::split(count, width),
            engines: copies(count, {
                let design = design.clone();
                move || OfecDecoder::new(&design)
            }),
            bits: Wiring::join(count, HALF),
            flags: several(5, |_| Wiring::join(count, 1)),
            channels: rota.trace_fields().map(|bits| Wiring::join(count, rota.seating.lanes * bits)).into(),
            about: About::new("decoder", format!("The decoders of {count} independent oFEC streams.")),
        }
    }
}

impl Logic for OfecEngines {
    #[hdl_gen]
    fn update(&mut self) {
        self.llrs.x[0].next = self.s_axis.tdata.val();
        for e in 0..self.engines.len() {
            self.engines[e].clk.next = self.clk.val();
            self.engines[e].rst.next = self.rst.val();
            self.engines[e].s_axis.tdata.next = self.llrs.y[e].val();
            self.engines[e].s_axis.tvalid.next = self.s_axis.tvalid.val().get_bit(e);
            self.engines[e].s_axis.tlast.next = self.s_axis.tlast.val().get_bit(e);
            self.engines[e].s_axis_tuser.next = self.s_axis.tuser.val().get_bit(e);
            self.engines[e].m_axis.tready.next = self.m_axis.tready.val().get_bit(e);
            self.bits.x[e].next = self.engines[e].m_axis.tdata.val();
            self.flags[0].x[e].next = self.engines[e].s_axis.tready.val().into();
            self.flags[1].x[e].next = self.engines[e].m_axis.tvalid.val().into();
            self.flags[2].x[e].next = self.engines[e].m_axis.tlast.val().into();
            self.flags[3].x[e].next = self.engines[e].m_axis_tuser.val().into();
            self.flags[4].x[e].next = self.engines[e].framing_error.val().into();
            self.channels[0].x[e].next = self.engines[e].trace.valid.val();
            self.channels[1].x[e].next = self.engines[e].trace.frame.val();
            self.channels[2].x[e].next = self.engines[e].trace.pass.val();
            self.channels[3].x[e].next = self.engines[e].trace.beat.val();
            self.channels[4].x[e].next = self.engines[e].trace.bits.val();
            self.channels[5].x[e].next = self.engines[e].trace.grade.val();
        }
        self.m_axis.tdata.next = self.bits.y[0].val();
        self.s_axis.tready.next = self.flags[0].y[0].val();
        self.m_axis.tvalid.next = self.flags[1].y[0].val();
        self.m_axis.tlast.next = self.flags[2].y[0].val();
        self.m_axis.tuser.next = self.flags[3].y[0].val();
        self.framing_error.next = self.flags[4].y[0].val();
        self.trace.valid.next = self.channels[0].y[0].val();
        self.trace.frame.next = self.channels[1].y[0].val();
        self.trace.pass.next = self.channels[2].y[0].val();
        self.trace.beat.next = self.channels[3].y[0].val();
        self.trace.bits.next = self.channels[4].y[0].val();
        self.trace.grade.next = self.channels[5].y[0].val();
    }
}
