//! The decoder of any structure, behind one set of ports.

use super::beats::Beats;
use crate::family::Family;
use crate::hdl::*;
use crate::ofec::OfecDecoder;
use crate::product::ProductDecoder;
use crate::staircase::StaircaseDecoder;
use crate::stream::Stream;
use bee_model::Design;

/// The trace port is left open, so the netlist drops what only it needs.
#[derive(LogicBlock)]
pub(super) struct AnyDecoder {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every frame that it holds.
    pub reset: Wire<In>,
    /// LLRs, without padding.
    pub llrs: Stream<In, Out>,
    /// With `tlast`: the last frame of a stream. A product decoder ignores it.
    pub ends_stream: Wire<In>,
    /// Decoded code bits, without padding.
    pub bits: Stream<Out, In>,
    /// With `tlast`: the frame fails its parity checks.
    pub fails: Wire<Out>,
    /// A frame had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    product: Vec<ProductDecoder>,
    staircase: Vec<StaircaseDecoder>,
    ofec: Vec<OfecDecoder>,
    about: About,
}

impl AnyDecoder {
    pub fn new(design: &Design) -> Self {
        let (beats, (mut product, mut staircase, mut ofec)) =
            (Beats::of(design), (Vec::new(), Vec::new(), Vec::new()));
        match Family::of(design) {
            Family::Product => product.push(ProductDecoder::new(design)),
            Family::Staircase => staircase.push(StaircaseDecoder::new(design)),
            Family::Ofec => ofec.push(OfecDecoder::new(design)),
        }
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Stream::new(beats.llr_width()),
            ends_stream: Wire::default(),
            bits: Stream::new(beats.code_width()),
            fails: Wire::default(),
            framing_error: Wire::default(),
            product,
            staircase,
            ofec,
            about: About::new("untraced", "The decoder, with its trace port open."),
        }
    }
}

impl Logic for AnyDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.product.len() {
            self.product[i].clk.next = self.clock.val();
            self.product[i].rst.next = self.reset.val();
            self.product[i].s_axis.tdata.next = self.llrs.tdata.val();
            self.product[i].s_axis.tvalid.next = self.llrs.tvalid.val();
            self.product[i].s_axis.tlast.next = self.llrs.tlast.val();
            self.product[i].m_axis.tready.next = self.bits.tready.val();
            self.llrs.tready.next = self.product[i].s_axis.tready.val();
            self.bits.tdata.next = self.product[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.product[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.product[i].m_axis.tlast.val();
            self.fails.next = self.product[i].m_axis_tuser.val();
            self.framing_error.next = self.product[i].framing_error.val();
        }
        for i in 0..self.staircase.len() {
            self.staircase[i].clk.next = self.clock.val();
            self.staircase[i].rst.next = self.reset.val();
            self.staircase[i].s_axis.tdata.next = self.llrs.tdata.val();
            self.staircase[i].s_axis.tvalid.next = self.llrs.tvalid.val();
            self.staircase[i].s_axis.tlast.next = self.llrs.tlast.val();
            self.staircase[i].s_axis_tuser.next = self.ends_stream.val();
            self.staircase[i].m_axis.tready.next = self.bits.tready.val();
            self.llrs.tready.next = self.staircase[i].s_axis.tready.val();
            self.bits.tdata.next = self.staircase[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.staircase[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.staircase[i].m_axis.tlast.val();
            self.fails.next = self.staircase[i].m_axis_tuser.val();
            self.framing_error.next = self.staircase[i].framing_error.val();
        }
        for i in 0..self.ofec.len() {
            self.ofec[i].clk.next = self.clock.val();
            self.ofec[i].rst.next = self.reset.val();
            self.ofec[i].s_axis.tdata.next = self.llrs.tdata.val();
            self.ofec[i].s_axis.tvalid.next = self.llrs.tvalid.val();
            self.ofec[i].s_axis.tlast.next = self.llrs.tlast.val();
            self.ofec[i].s_axis_tuser.next = self.ends_stream.val();
            self.ofec[i].m_axis.tready.next = self.bits.tready.val();
            self.llrs.tready.next = self.ofec[i].s_axis.tready.val();
            self.bits.tdata.next = self.ofec[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.ofec[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.ofec[i].m_axis.tlast.val();
            self.fails.next = self.ofec[i].m_axis_tuser.val();
            self.framing_error.next = self.ofec[i].framing_error.val();
        }
    }
}
