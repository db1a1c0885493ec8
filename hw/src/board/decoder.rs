//! The decoder of either structure, behind one set of ports.

use crate::hdl::*;
use crate::layout::Layout;
use crate::product::ProductDecoder;
use crate::staircase::StaircaseDecoder;
use crate::stream::Stream;
use bee_model::{Design, Structure};

/// The trace port is left open, so the netlist drops what only it needs.
#[derive(LogicBlock)]
pub(super) struct AnyDecoder {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub llrs: Stream<In, Out>,
    pub ends_stream: Wire<In>,
    pub bits: Stream<Out, In>,
    pub fails: Wire<Out>,
    pub framing_error: Wire<Out>,
    product: Vec<ProductDecoder>,
    staircase: Vec<StaircaseDecoder>,
    about: About,
}

impl AnyDecoder {
    pub fn new(design: &Design) -> Self {
        let (layout, structure) = (Layout::of(design), design.parameters().structure);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Stream::new(layout.llr_bits * layout.width),
            ends_stream: Wire::default(),
            bits: Stream::new(layout.width),
            fails: Wire::default(),
            framing_error: Wire::default(),
            product: optional(structure == Structure::Product, || ProductDecoder::new(design)),
            staircase: optional(structure == Structure::Staircase, || StaircaseDecoder::new(design)),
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
            self.bits.tdata.next = self.product[i].m_axis.tdata.val();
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
            self.bits.tdata.next = self.staircase[i].m_axis.tdata.val();
            self.bits.tvalid.next = self.staircase[i].m_axis.tvalid.val();
            self.bits.tlast.next = self.staircase[i].m_axis.tlast.val();
            self.fails.next = self.staircase[i].m_axis_tuser.val();
            self.framing_error.next = self.staircase[i].framing_error.val();
        }
    }
}
