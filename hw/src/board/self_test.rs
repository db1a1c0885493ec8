//! The error-rate tester: data, encoder, channel, decoder and counters, behind a serial port.

use super::channel::NoisyChannel;
use super::checker::Checker;
use super::console::Console;
use super::counters::Counters;
use super::prbs::Prbs;
use super::reporter::Reporter;
use crate::family::{AnyCore, Beats};
use crate::hdl::*;
use crate::parts::Counter;
use bee_model::Design;

#[derive(LogicBlock)]
pub(crate) struct SelfTest {
    /// The one clock.
    pub clk: ClockIn,
    /// A synchronous reset, active high.
    pub rst: Wire<In>,
    /// The serial line from the host.
    pub rx: Wire<In>,
    /// The serial line to the host.
    pub tx: Wire<Out>,
    console: Console,
    source: Prbs,
    source_beats: Counter,
    encoder: AnyCore,
    channel: NoisyChannel,
    decoder: AnyCore,
    checker: Checker,
    counters: Counters,
    reporter: Reporter,
    about: About,
}

impl SelfTest {
    pub fn new(design: &Design, samplers: usize, clocks_a_bit: usize) -> Self {
        let beats = Beats::of(design);
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            console: Console::new(beats.llr_bits, clocks_a_bit),
            source: Prbs::new(beats.information_width()),
            source_beats: Counter::new(beats.with_information(0)),
            encoder: AnyCore::encoder(design),
            channel: NoisyChannel::new(beats, samplers),
            decoder: AnyCore::decoder(design),
            checker: Checker::new(design),
            counters: Counters::new(design),
            reporter: Reporter::new(design, clocks_a_bit),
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
        clock!(
            self,
            clk,
            console,
            source,
            source_beats,
            encoder,
            channel,
            decoder,
            checker,
            counters,
            reporter
        );
        self.console.reset.next = self.rst.val();
        self.console.rx.next = self.rx.val();

        self.source.reset.next = self.console.stopped.val();
        self.source.advance.next = self.encoder.takes.tready.val();
        self.source_beats.clear.next = self.console.stopped.val();
        self.source_beats.advance.next = self.encoder.takes.tready.val();

        self.encoder.reset.next = self.console.stopped.val();
        self.encoder.takes.tdata.next = self.source.bits.val();
        self.encoder.ends_stream.next = false;
        self.encoder.takes.tvalid.next = true;
        self.encoder.takes.tlast.next = self.source_beats.last.val();
        self.encoder.gives.tready.next = self.channel.bits.tready.val();

        self.channel.reset.next = self.console.stopped.val();
        self.channel.write.next = self.console.write.val();
        self.channel.address.next = self.console.address.val();
        self.channel.operand.next = self.console.operand.val();
        self.channel.bits.tdata.next = self.encoder.gives.tdata.val();
        self.channel.bits.tvalid.next = self.encoder.gives.tvalid.val();
        self.channel.bits.tlast.next = self.encoder.gives.tlast.val();
        self.channel.llrs.tready.next = self.decoder.takes.tready.val();

        self.decoder.reset.next = self.console.stopped.val();
        self.decoder.takes.tdata.next = self.channel.llrs.tdata.val();
        self.decoder.takes.tvalid.next = self.channel.llrs.tvalid.val();
        self.decoder.takes.tlast.next = self.channel.llrs.tlast.val();
        self.decoder.ends_stream.next = false;
        self.decoder.gives.tready.next = self.checker.decoded.tready.val();

        self.checker.reset.next = self.console.stopped.val();
        self.checker.decoded.tdata.next = self.decoder.gives.tdata.val();
        self.checker.decoded.tvalid.next = self.decoder.gives.tvalid.val();
        self.checker.decoded.tlast.next = self.decoder.gives.tlast.val();
        self.checker.pause.next = self.reporter.pause.val();

        self.counters.reset.next = self.console.stopped.val();
        self.counters.bit_error.next = self.checker.bit_error.val();
        self.counters.frame_end.next = self.checker.frame_end.val();

        self.reporter.reset.next = self.rst.val();
        self.reporter.asks_tally.next = self.console.asks_tally.val();
        self.reporter.asks_reading.next = self.console.asks_reading.val();
        self.reporter.resting.next = self.checker.resting.val();
        for i in 0..self.counters.counts.len() {
            self.reporter.counts[i].next = self.counters.counts[i].val();
        }
        self.reporter.seal.next = self.console.seal.val();
        self.reporter.stopped.next = self.console.stopped.val();
        self.reporter.fresh.next = self.console.fresh.val();
        self.reporter.bursting.next = self.counters.bursting.val();
        self.tx.next = self.reporter.tx.val();
    }
}
