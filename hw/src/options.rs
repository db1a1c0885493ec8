//! Any decoder, with information bits alone on its output, or with counters.

use crate::family::{AnyCore, Beats, Framing, family};
use crate::hdl::*;
use crate::monitor::{COUNT_BITS, Monitor};
use crate::stream::{InformationPacker, Streams};
use bee_model::Design;

/// What a decoder may have added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DecoderOptions {
    /// `m_axis` has information bits alone, in the beats that the [encoder](crate::Core::encoder) takes.
    pub information_only: bool,
    /// The counters of a [receiver](crate::Core::receiver), for each stream.
    pub counters: bool,
}

/// The outputs that have a field for each stream.
#[derive(Shape)]
struct Outputs {
    ready: Vec<usize>,
    bits: Vec<usize>,
    valid: Vec<usize>,
    last: Vec<usize>,
    flag: Vec<usize>,
    framing_error: Vec<usize>,
    count_bits: Vec<usize>,
    count_corrected_bits: Vec<usize>,
    count_uncorrected_words: Vec<usize>,
    count_failed_frames: Vec<usize>,
    settled: Vec<usize>,
}

/// The same, as ports.
#[derive(Shape)]
struct Ports {
    ready: usize,
    bits: usize,
    valid: usize,
    last: usize,
    flag: usize,
    framing_error: usize,
    count_bits: usize,
    count_corrected_bits: usize,
    count_uncorrected_words: usize,
    count_failed_frames: usize,
    settled: usize,
}

/// For each stream a decoder, and any packer and monitor.
#[derive(LogicBlock)]
pub(crate) struct WithOptions {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs.
    pub s_axis: Streams<In, Out>,
    /// Decoded bits.
    pub m_axis: Streams<Out, In>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Bus<Out>,
    /// Copies all the counts to their ports.
    pub read_counts: Wire<In>,
    /// Starts them all again, from the events that no copy in this clock holds.
    pub clear_counts: Wire<In>,
    /// The code bits that have been decoded.
    pub count_bits: Bus<Out>,
    /// Those that were changed.
    pub count_corrected_bits: Bus<Out>,
    /// The words that were left as no codewords.
    pub count_uncorrected_words: Bus<Out>,
    /// The frames that were flagged.
    pub count_failed_frames: Bus<Out>,
    /// High after a run of good frames, and low after a reset or a run of bad ones.
    pub settled: Bus<Out>,
    llrs: Split,
    decoder: Vec<Shared<AnyCore>>,
    packer: Vec<InformationPacker>,
    monitor: Vec<Monitor>,
    outputs: Wiring<Outputs, Ports>,
    about: About,
}

impl WithOptions {
    pub fn new(design: &Design, DecoderOptions { information_only, counters }: DecoderOptions) -> Self {
        let (beats, streams) = (Beats::of(design), Framing::of(design).map_or(1, |framing| framing.streams));
        let [input, output] = [
            beats.llr_width(),
            if information_only { beats.information_width() } else { beats.code_width() },
        ]
        .map(|bits| bits.next_multiple_of(8));
        let each = |bits: usize| vec![bits; streams];
        let outputs = Outputs {
            ready: each(1),
            bits: each(output),
            valid: each(1),
            last: each(1),
            flag: each(1),
            framing_error: each(1),
            count_bits: each(COUNT_BITS),
            count_corrected_bits: each(COUNT_BITS),
            count_uncorrected_words: each(COUNT_BITS),
            count_failed_frames: each(COUNT_BITS),
            settled: each(1),
        };
        let [ready, valid, last, flag, framing_error, settled] = [streams; 6];
        let [count_bits, count_corrected_bits, count_uncorrected_words, count_failed_frames] =
            [streams * COUNT_BITS; 4];
        let ports = Ports {
            ready,
            bits: streams * output,
            valid,
            last,
            flag,
            framing_error,
            count_bits,
            count_corrected_bits,
            count_uncorrected_words,
            count_failed_frames,
            settled,
        };
        let own = design.clone();
        let widths = ports.widths();
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Streams::new(streams, input),
            m_axis: Streams::new(streams, output),
            framing_error: Bus::new(streams),
            read_counts: Wire::default(),
            clear_counts: Wire::default(),
            count_bits: Bus::new(count_bits),
            count_corrected_bits: Bus::new(count_corrected_bits),
            count_uncorrected_words: Bus::new(count_uncorrected_words),
            count_failed_frames: Bus::new(count_failed_frames),
            settled: Bus::new(streams),
            llrs: Wiring::split(streams, input),
            decoder: copies(streams, move || AnyCore::counting_decoder(&own, counters)),
            packer: several(if information_only { streams } else { 0 }, |_| InformationPacker::new(design)),
            // An LLR at the end of its range is no fault, so none is counted.
            monitor: several(if counters { streams } else { 0 }, |_| {
                Monitor::new(1, family(design).counts(design), design.frame_bits(), (1, 2))
            }),
            outputs: Wiring::new(outputs, ports, |port, bit| {
                let field = widths[port] / streams;
                Source::Bit(port * streams + bit / field, bit % field)
            }),
            about: About::new("with_options", "A decoder with its options."),
        }
    }
}

impl Logic for WithOptions {
    #[hdl_gen]
    fn update(&mut self) {
        self.llrs.x.next = self.s_axis.tdata.val();
        for e in 0..self.decoder.len() {
            self.decoder[e].clock.next = self.clk.val();
            self.decoder[e].reset.next = self.rst.val();
            self.decoder[e].takes.tdata.next = self.llrs.y[e].val() & LOW_BITS;
            self.decoder[e].takes.tvalid.next = self.s_axis.tvalid.val().get_bit(e);
            self.decoder[e].takes.tlast.next = self.s_axis.tlast.val().get_bit(e);
            self.decoder[e].ends_stream.next = self.s_axis.tuser.val().get_bit(e);
            self.decoder[e].gives.tready.next = self.m_axis.tready.val().get_bit(e);
            self.outputs.x.ready[e].next = self.decoder[e].takes.tready.val().into();
            self.outputs.x.valid[e].next = self.decoder[e].gives.tvalid.val().into();
            self.outputs.x.bits[e].next = self.decoder[e].gives.tdata.val() & LOW_BITS;
            self.outputs.x.last[e].next = self.decoder[e].gives.tlast.val().into();
            self.outputs.x.flag[e].next = self.decoder[e].flag.val().into();
            self.outputs.x.framing_error[e].next = self.decoder[e].framing_error.val().into();
            self.outputs.x.count_bits[e].next = 0.into();
            self.outputs.x.count_corrected_bits[e].next = 0.into();
            self.outputs.x.count_uncorrected_words[e].next = 0.into();
            self.outputs.x.count_failed_frames[e].next = 0.into();
            self.outputs.x.settled[e].next = 0.into();
        }
        for e in 0..self.packer.len() {
            self.decoder[e].gives.tready.next = self.packer[e].takes.tready.val();
            self.packer[e].clock.next = self.clk.val();
            self.packer[e].reset.next = self.rst.val();
            self.packer[e].takes.tdata.next = self.decoder[e].gives.tdata.val();
            self.packer[e].takes.tvalid.next = self.decoder[e].gives.tvalid.val();
            self.packer[e].takes.tlast.next = self.decoder[e].gives.tlast.val();
            self.packer[e].flag_in.next = self.decoder[e].flag.val();
            self.packer[e].gives.tready.next = self.m_axis.tready.val().get_bit(e);
            self.outputs.x.bits[e].next = self.packer[e].gives.tdata.val();
            self.outputs.x.valid[e].next = self.packer[e].gives.tvalid.val().into();
            self.outputs.x.last[e].next = self.packer[e].gives.tlast.val().into();
            self.outputs.x.flag[e].next = self.packer[e].flag.val().into();
        }
        for e in 0..self.monitor.len() {
            self.monitor[e].clock.next = self.clk.val();
            self.monitor[e].reset.next = self.rst.val();
            self.monitor[e].delivered.next = self.decoder[e].gives.tvalid.val()
                && self.decoder[e].gives.tready.val()
                && self.decoder[e].gives.tlast.val();
            self.monitor[e].counts[0].corrected_bits.next = self.decoder[e].counts[0].corrected_bits.val();
            self.monitor[e].counts[0].uncorrected_words.next =
                self.decoder[e].counts[0].uncorrected_words.val();
            self.monitor[e].sampled.next = false;
            self.monitor[e].samples.next = 0.into();
            self.monitor[e].judged.next = self.monitor[e].delivered.val();
            self.monitor[e].fails.next = self.decoder[e].flag.val();
            self.monitor[e].read.next = self.read_counts.val();
            self.monitor[e].clear.next = self.clear_counts.val();
            self.outputs.x.count_bits[e].next = self.monitor[e].totals.bits.val();
            self.outputs.x.count_corrected_bits[e].next = self.monitor[e].totals.corrected_bits.val();
            self.outputs.x.count_uncorrected_words[e].next = self.monitor[e].totals.uncorrected_words.val();
            self.outputs.x.count_failed_frames[e].next = self.monitor[e].totals.failures.val();
            self.outputs.x.settled[e].next = self.monitor[e].settled.val().into();
        }
        self.count_bits.next = self.outputs.y.count_bits.val();
        self.count_corrected_bits.next = self.outputs.y.count_corrected_bits.val();
        self.count_uncorrected_words.next = self.outputs.y.count_uncorrected_words.val();
        self.count_failed_frames.next = self.outputs.y.count_failed_frames.val();
        self.settled.next = self.outputs.y.settled.val();
        self.s_axis.tready.next = self.outputs.y.ready.val();
        self.m_axis.tdata.next = self.outputs.y.bits.val();
        self.m_axis.tvalid.next = self.outputs.y.valid.val();
        self.m_axis.tlast.next = self.outputs.y.last.val();
        self.m_axis.tuser.next = self.outputs.y.flag.val();
        self.framing_error.next = self.outputs.y.framing_error.val();
    }
}
