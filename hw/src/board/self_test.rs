//! The error-rate tester: data, encoder, channel, decoder and counters, behind a serial port.

use super::channel::NoisyChannel;
use super::checker::Checker;
use super::console::Console;
use super::decoder::AnyDecoder;
use super::prbs::Prbs;
use crate::encoder::{ProductEncoder, StaircaseEncoder};
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;
use bee_model::{Design, Structure};

#[derive(LogicBlock)]
pub(crate) struct SelfTest {
    pub clk: ClockIn,
    pub rst: Wire<In>,
    pub rx: Wire<In>,
    pub tx: Wire<Out>,
    console: Console,
    source: Prbs,
    source_beats: Counter,
    product_encoder: Vec<ProductEncoder>,
    staircase_encoder: Vec<StaircaseEncoder>,
    channel: NoisyChannel,
    decoder: AnyDecoder,
    checker: Checker,
    about: About,
}

impl SelfTest {
    pub fn new(design: &Design, samplers: usize, clocks_a_bit: usize) -> Self {
        let (layout, (rows, columns)) = (Layout::of(design), design.information_shape());
        let is_product = design.parameters().structure == Structure::Product;
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            console: Console::new(design, clocks_a_bit),
            source: Prbs::new(layout.lanes * columns),
            source_beats: Counter::new(rows.div_ceil(layout.lanes)),
            product_encoder: optional(is_product, || ProductEncoder::new(design)),
            staircase_encoder: optional(!is_product, || StaircaseEncoder::new(design)),
            channel: NoisyChannel::new(layout, samplers),
            decoder: AnyDecoder::new(design),
            checker: Checker::new(design),
            about: About::new(
                "self_test",
                "Measures the error rate of a decoder, under control of a serial port.",
            ),
        }
    }
}

impl Logic for SelfTest {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, console, source, source_beats, channel, decoder, checker);
        self.console.reset.next = self.rst.val();
        self.console.rx.next = self.rx.val();
        self.tx.next = self.console.tx.val();

        self.source.reset.next = self.console.stopped.val();
        self.source_beats.clear.next = self.console.stopped.val();
        self.source_beats.advance.next = self.source.advance.val();
        for i in 0..self.product_encoder.len() {
            self.product_encoder[i].clk.next = self.clk.val();
            self.product_encoder[i].rst.next = self.console.stopped.val();
            self.product_encoder[i].s_axis.tdata.next = self.source.bits.val();
            self.product_encoder[i].s_axis.tvalid.next = true;
            self.product_encoder[i].s_axis.tlast.next = self.source_beats.last.val();
            self.product_encoder[i].m_axis.tready.next = self.channel.bits.tready.val();
            self.source.advance.next = self.product_encoder[i].s_axis.tready.val();
            self.channel.bits.tdata.next = self.product_encoder[i].m_axis.tdata.val();
            self.channel.bits.tvalid.next = self.product_encoder[i].m_axis.tvalid.val();
            self.channel.bits.tlast.next = self.product_encoder[i].m_axis.tlast.val();
        }
        for i in 0..self.staircase_encoder.len() {
            self.staircase_encoder[i].clk.next = self.clk.val();
            self.staircase_encoder[i].rst.next = self.console.stopped.val();
            self.staircase_encoder[i].s_axis.tdata.next = self.source.bits.val();
            self.staircase_encoder[i].s_axis.tvalid.next = true;
            self.staircase_encoder[i].s_axis.tlast.next = self.source_beats.last.val();
            self.staircase_encoder[i].s_axis_tuser.next = false;
            self.staircase_encoder[i].m_axis.tready.next = self.channel.bits.tready.val();
            self.source.advance.next = self.staircase_encoder[i].s_axis.tready.val();
            self.channel.bits.tdata.next = self.staircase_encoder[i].m_axis.tdata.val();
            self.channel.bits.tvalid.next = self.staircase_encoder[i].m_axis.tvalid.val();
            self.channel.bits.tlast.next = self.staircase_encoder[i].m_axis.tlast.val();
        }

        self.channel.reset.next = self.console.stopped.val();
        self.channel.write.next = self.console.write.val();
        self.channel.address.next = self.console.address.val();
        self.channel.operand.next = self.console.operand.val();
        self.channel.llrs.tready.next = self.decoder.llrs.tready.val();

        self.decoder.reset.next = self.console.stopped.val();
        self.decoder.llrs.tdata.next = self.channel.llrs.tdata.val();
        self.decoder.llrs.tvalid.next = self.channel.llrs.tvalid.val();
        self.decoder.llrs.tlast.next = self.channel.llrs.tlast.val();
        self.decoder.ends_stream.next = false;
        self.decoder.bits.tready.next = self.checker.decoded.tready.val();

        self.checker.reset.next = self.console.stopped.val();
        self.checker.decoded.tdata.next = self.decoder.bits.tdata.val();
        self.checker.decoded.tvalid.next = self.decoder.bits.tvalid.val();
        self.checker.decoded.tlast.next = self.decoder.bits.tlast.val();
        self.checker.pause.next = self.console.pause.val();
        self.console.resting.next = self.checker.resting.val();
        for i in 0..self.checker.counts.len() {
            self.console.counts[i].next = self.checker.counts[i].val();
        }
    }
}
