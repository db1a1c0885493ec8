//! The encoder of any structure, behind one set of ports.

use super::beats::Beats;
use crate::encoder::{ProductEncoder, StaircaseEncoder};
use crate::family::Family;
use crate::hdl::*;
use crate::ofec::OfecEncoder;
use crate::stream::Stream;
use bee_model::Design;

#[derive(LogicBlock)]
pub(super) struct AnyEncoder {
    /// The clock.
    pub clock: ClockIn,
    /// Starts a new stream.
    pub reset: Wire<In>,
    /// Information bits, without padding.
    pub information: Stream<In, Out>,
    /// Code bits, without padding.
    pub bits: Stream<Out, In>,
    product: Vec<ProductEncoder>,
    staircase: Vec<StaircaseEncoder>,
    ofec: Vec<OfecEncoder>,
    about: About,
}

impl AnyEncoder {
    pub fn new(design: &Design) -> Self {
        let (beats, (mut product, mut staircase, mut ofec)) =
            (Beats::of(design), (Vec::new(), Vec::new(), Vec::new()));
        match Family::of(design) {
            Family::Product => product.push(ProductEncoder::new(design)),
            Family::Staircase => staircase.push(StaircaseEncoder::new(design)),
            Family::Ofec => ofec.push(OfecEncoder::new(design)),
        }
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            information: Stream::new(beats.information_width()),
            bits: Stream::new(beats.code_width()),
            product,
            staircase,
            ofec,
            about: About::new("endless", "The encoder, on a stream that never ends."),
        }
    }
}

impl Logic for AnyEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.product.len() {
            self.product[i].clk.next = self.clock.val();
            self.product[i].rst.next = self.reset.val();
            self.product[i].s_axis.tdata.next = self.information.tdata.val();
            self.product[i].s_axis.tvalid.next = self.information.tvalid.val();
            self.product[i].s_axis.tlast.next = self.information.tlast.val();
            self.product[i].m_axis.tready.next = self.bits.tready.val();
            self.information.tready.next = self.product[i].s_axis.tready.val();
            self.bits.tdata.next = self.product[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.product[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.product[i].m_axis.tlast.val();
        }
        for i in 0..self.staircase.len() {
            self.staircase[i].clk.next = self.clock.val();
            self.staircase[i].rst.next = self.reset.val();
            self.staircase[i].s_axis.tdata.next = self.information.tdata.val();
            self.staircase[i].s_axis.tvalid.next = self.information.tvalid.val();
            self.staircase[i].s_axis.tlast.next = self.information.tlast.val();
            self.staircase[i].s_axis_tuser.next = false;
            self.staircase[i].m_axis.tready.next = self.bits.tready.val();
            self.information.tready.next = self.staircase[i].s_axis.tready.val();
            self.bits.tdata.next = self.staircase[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.staircase[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.staircase[i].m_axis.tlast.val();
        }
        for i in 0..self.ofec.len() {
            self.ofec[i].clk.next = self.clock.val();
            self.ofec[i].rst.next = self.reset.val();
            self.ofec[i].s_axis.tdata.next = self.information.tdata.val();
            self.ofec[i].s_axis.tvalid.next = self.information.tvalid.val();
            self.ofec[i].s_axis.tlast.next = self.information.tlast.val();
            self.ofec[i].s_axis_tuser.next = false;
            self.ofec[i].m_axis.tready.next = self.bits.tready.val();
            self.information.tready.next = self.ofec[i].s_axis.tready.val();
            self.bits.tdata.next = self.ofec[i].m_axis.tdata.val() & LOW_BITS;
            self.bits.tvalid.next = self.ofec[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.ofec[i].m_axis.tlast.val();
        }
    }
}
