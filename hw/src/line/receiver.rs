//! The top module of a line's receiver.

use super::crc::Crc;
use super::deinterleaver::Deinterleaver;
use super::demapper::Demapper;
use super::descrambler::Descrambler;
use super::pieces::Pieces;
use super::{LineFraming, code_beat};
use crate::encoder::{Intake, Skid};
use crate::family::{AnyCore, Beats, family};
use crate::hdl::*;
use crate::monitor::{COUNT_BITS, Monitor};
use crate::parts::Counter;
use crate::stream::{Beat, Fifo, Stream};
use bee_model::Design;
use bee_model::line::{self, ENCODERS, GAIN_BITS, SAMPLE_BITS, crc};

/// More super-frames than ever lie between the input and the decoders.
const SUPER_FRAMES: usize = 4;

/// From samples of the data symbols to payload.
#[derive(LogicBlock)]
pub(crate) struct Receiver {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// Samples of the data symbols. `tlast` ends a super-frame.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the core drains.
    pub s_axis_tuser: Wire<In>,
    /// Payload. `tlast` ends a super-frame.
    pub m_axis: Stream<Out, In>,
    /// On the last beat of a piece: its CRC fails.
    pub m_axis_tuser: Wire<Out>,
    /// The last super-frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// What the demapper multiplies the samples by.
    pub gain: Bus<In>,
    /// Copies all the counts to their ports.
    pub read_counts: Wire<In>,
    /// Starts them all again, from the events that no copy in this clock holds.
    pub clear_counts: Wire<In>,
    /// The code bits that have left the decoders.
    pub count_bits: Bus<Out>,
    /// Those that they changed.
    pub count_corrected_bits: Bus<Out>,
    /// The words that they left as no codewords.
    pub count_uncorrected_words: Bus<Out>,
    /// The pieces whose CRC failed.
    pub count_failed_crcs: Bus<Out>,
    /// The samples at either end of their range.
    pub count_saturated_samples: Bus<Out>,
    /// High after a run of good pieces, and low after a reset or a run of bad ones.
    pub settled: Wire<Out>,
    intake: Intake,
    held_gain: Register,
    demapper: Demapper,
    deinterleaver: Deinterleaver,
    /// Whether each super-frame ends its stream.
    ends: Fifo,
    /// The beats of the decoders' frames, and their frames in a super-frame.
    beats: Counter,
    frames: Counter,
    dealt: Split,
    decoders: Vec<Shared<AnyCore>>,
    decoded: Join,
    descrambler: Descrambler,
    pieces: Pieces,
    crc: Crc,
    /// What goes with the beat that `crc` holds.
    sent_crc: Register,
    ends_piece: Flop,
    ends_super_frame: Flop,
    fails: Wire<Local>,
    entry: Join<Beat>,
    skid: Skid,
    outgoing: Split<Beat>,
    monitor: Monitor,
    payload_bits: Constant,
    about: About,
}

impl Receiver {
    pub fn new(design: &Design, framing: LineFraming, rule: &line::Demapper) -> Self {
        let (beat, llr_bits, beats) = (code_beat(design), design.spec().llr_bits, framing.symbol_beats());
        let (samples, outgoing) = (4 * framing.symbols, Beat::of(framing.payload));
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::new(samples * SAMPLE_BITS),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::padded(framing.payload),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            gain: Bus::new(GAIN_BITS),
            read_counts: Wire::default(),
            clear_counts: Wire::default(),
            count_bits: Bus::new(COUNT_BITS),
            count_corrected_bits: Bus::new(COUNT_BITS),
            count_uncorrected_words: Bus::new(COUNT_BITS),
            count_failed_crcs: Bus::new(COUNT_BITS),
            count_saturated_samples: Bus::new(COUNT_BITS),
            settled: Wire::default(),
            intake: Intake::shaped(1, beats, (beats, samples * SAMPLE_BITS)),
            held_gain: Register::new(GAIN_BITS),
            demapper: Demapper::new(framing, rule, llr_bits),
            deinterleaver: Deinterleaver::new(framing, beat, llr_bits),
            ends: Fifo::new(1, SUPER_FRAMES),
            beats: Counter::new(Beats::of(design).count),
            frames: Counter::new(framing.line.frames()),
            dealt: Wiring::split(ENCODERS, beat * llr_bits),
            decoders: copies(ENCODERS, {
                let design = design.clone();
                move || AnyCore::counting_decoder(&design, true)
            }),
            decoded: Wiring::join(ENCODERS, beat),
            monitor: Monitor::new(
                ENCODERS,
                family(design).counts(design),
                design.frame_bits(),
                (samples, SAMPLE_BITS),
            ),
            descrambler: Descrambler::new(design, framing),
            pieces: Pieces::new(framing),
            crc: Crc::new(framing.payload),
            sent_crc: Register::new(crc::BITS),
            ends_piece: Flop::default(),
            ends_super_frame: Flop::default(),
            fails: Wire::default(),
            entry: Wiring::pack(outgoing),
            skid: Skid::new(outgoing.bits()),
            outgoing: Wiring::unpack(outgoing),
            payload_bits: Constant::of(framing.payload),
            about: About::new("receiver", format!("The receiver of {}, on AXI4-Stream.", framing.line)),
        }
    }
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clk,
            intake,
            demapper,
            deinterleaver,
            ends,
            beats,
            frames,
            descrambler,
            pieces,
            crc,
            skid,
            monitor
        );
        dff_setup!(self, clk, held_gain, sent_crc, ends_piece, ends_super_frame);
        self.intake.reset.next = self.rst.val();
        self.demapper.reset.next = self.rst.val();
        self.deinterleaver.reset.next = self.rst.val();
        self.ends.reset.next = self.rst.val();
        self.beats.clear.next = self.rst.val();
        self.frames.clear.next = self.rst.val();
        self.descrambler.reset.next = self.rst.val();
        self.pieces.reset.next = self.rst.val();
        self.crc.reset.next = self.rst.val();
        self.skid.reset.next = self.rst.val();
        self.monitor.reset.next = self.rst.val();

        // The samples, each beat with the gain that it came with.
        self.intake.port.tdata.next = self.s_axis.tdata.val();
        self.intake.port.tvalid.next = self.s_axis.tvalid.val();
        self.intake.port.tlast.next = self.s_axis.tlast.val();
        self.intake.ends_stream.next = self.s_axis_tuser.val();
        self.intake.advance.next = self.deinterleaver.room.val();
        self.s_axis.tready.next = self.intake.port.tready.val();
        self.framing_error.next = self.intake.framing_error.val();
        if self.deinterleaver.room.val() {
            self.held_gain.d.next = self.gain.val();
        }
        self.monitor.sampled.next = self.intake.valid.val() && self.deinterleaver.room.val();
        self.monitor.samples.next = self.intake.rows[0].val();
        self.ends.push.next = self.monitor.sampled.val() && self.intake.last.val();
        self.ends.d.next = self.intake.ended.val().into();

        // TP6.
        self.demapper.advance.next = self.deinterleaver.room.val();
        self.demapper.offer.next = self.intake.valid.val();
        self.demapper.samples.next = self.intake.rows[0].val();
        self.demapper.gain.next = self.held_gain.q.val();
        self.deinterleaver.offer.next = self.demapper.valid.val();
        self.deinterleaver.d.next = self.demapper.llrs.val();

        // TP5. The decoders keep in step, so the first speaks for all.
        self.deinterleaver.ready.next = self.decoders[0].takes.tready.val();
        self.beats.advance.next = self.deinterleaver.valid.val() && self.deinterleaver.ready.val();
        self.frames.advance.next = self.beats.advance.val() && self.beats.last.val();
        self.ends.ready.next = self.frames.advance.val() && self.frames.last.val();
        self.dealt.x.next = self.deinterleaver.q.val();
        for i in 0..self.decoders.len() {
            self.decoders[i].clock.next = self.clk.val();
            self.decoders[i].reset.next = self.rst.val();
            self.decoders[i].takes.tdata.next = self.dealt.y[i].val();
            self.decoders[i].takes.tvalid.next = self.deinterleaver.valid.val();
            self.decoders[i].takes.tlast.next = self.beats.last.val();
            self.decoders[i].ends_stream.next = self.frames.last.val() && self.ends.q.val().any();
            self.decoders[i].gives.tready.next = self.descrambler.room.val();
            self.decoded.x[i].next = self.decoders[i].gives.tdata.val();
            self.monitor.counts[i].corrected_bits.next = self.decoders[i].counts[0].corrected_bits.val();
            self.monitor.counts[i].uncorrected_words.next =
                self.decoders[i].counts[0].uncorrected_words.val();
        }
        self.monitor.delivered.next = self.decoders[0].gives.tvalid.val()
            && self.decoders[0].gives.tlast.val()
            && self.descrambler.room.val();

        // TP1.
        self.descrambler.offer.next = self.decoders[0].gives.tvalid.val();
        self.descrambler.d.next = self.decoded.y.val();
        self.descrambler.q_size.next = self.pieces.size.val();
        self.descrambler.ready.next = self.skid.room.val();
        self.pieces.advance.next = self.descrambler.valid.val() && self.skid.room.val();
        self.crc.advance.next = self.skid.room.val();
        self.crc.offer.next = self.descrambler.valid.val();
        self.crc.d.next = self.descrambler.q.val() & LOW_BITS;
        self.crc.ends_piece.next = self.ends_piece.q.val();
        if self.skid.room.val() {
            self.sent_crc.d.next = (self.descrambler.q.val() >> self.payload_bits.val()) & LOW_BITS;
            self.ends_piece.d.next = self.pieces.ends_piece.val();
            self.ends_super_frame.d.next = self.pieces.ends_super_frame.val();
        }
        self.fails.next = self.ends_piece.q.val() && self.crc.crc.val() != self.sent_crc.q.val();
        self.monitor.judged.next = self.crc.valid.val() && self.skid.room.val() && self.ends_piece.q.val();
        self.monitor.fails.next = self.fails.val();

        // TP0.
        self.entry.x.data.next = self.crc.q.val();
        self.entry.x.last.next = self.ends_super_frame.q.val().into();
        self.entry.x.user.next = self.fails.val().into();
        self.skid.offer.next = self.crc.valid.val();
        self.skid.d.next = self.entry.y.val();
        self.skid.ready.next = self.m_axis.tready.val();
        self.outgoing.x.next = self.skid.q.val();
        self.m_axis.tvalid.next = self.skid.valid.val();
        self.m_axis.tdata.next = self.outgoing.y.data.val();
        self.m_axis.tlast.next = self.outgoing.y.last.val().any();
        self.m_axis_tuser.next = self.outgoing.y.user.val().any();

        self.monitor.read.next = self.read_counts.val();
        self.monitor.clear.next = self.clear_counts.val();
        self.count_bits.next = self.monitor.totals.bits.val();
        self.count_corrected_bits.next = self.monitor.totals.corrected_bits.val();
        self.count_uncorrected_words.next = self.monitor.totals.uncorrected_words.val();
        self.count_failed_crcs.next = self.monitor.totals.failures.val();
        self.count_saturated_samples.next = self.monitor.totals.saturated.val();
        self.settled.next = self.monitor.settled.val();
    }
}
