//! The top module of a line's transmitter.

use super::crc::Crc;
use super::interleaver::Interleaver;
use super::mapper::Mapper;
use super::pieces::Pieces;
use super::scrambler::Scrambler;
use super::{LineFraming, code_beat};
use crate::encoder::{Intake, Skid};
use crate::family::{AnyCore, Beats};
use crate::hdl::*;
use crate::parts::{Counter, Gearbox};
use crate::stream::{Beat, Fifo, Stream};
use bee_model::Design;
use bee_model::line::ENCODERS;

/// The beats of payload that wait while the encoders give their parity.
const QUEUED: usize = 16;
/// More super-frames than the core ever holds.
const SUPER_FRAMES: usize = 4;

/// From payload to data symbols.
#[derive(LogicBlock)]
pub(crate) struct Transmitter {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// Payload. `tlast` ends a super-frame.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the encoders start afresh.
    pub s_axis_tuser: Wire<In>,
    /// The levels of the data symbols. `tlast` ends a super-frame.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: the stream ends with this super-frame.
    pub m_axis_tuser: Wire<Out>,
    /// The last super-frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    intake: Intake,
    queue: Fifo,
    /// Whether each super-frame ends its stream: for the encoders, and for the output.
    encoder_ends: Fifo,
    output_ends: Fifo,
    crc: Crc,
    pieces: Pieces,
    gearbox: Gearbox,
    scrambler: Scrambler,
    dealt: Split,
    encoders: Vec<Shared<AnyCore>>,
    encoded: Join,
    interleaver: Interleaver,
    mapper: Mapper,
    beats: Counter,
    entry: Join<Beat>,
    skid: Skid,
    outgoing: Split<Beat>,
    payload_bits: Constant,
    about: About,
}

impl Transmitter {
    pub fn new(design: &Design, framing: LineFraming) -> Self {
        let (beat, width) = (code_beat(design), Beats::of(design).information_width());
        let (information, beats) = (design.information_bits(), framing.payload_beats());
        let sizes =
            several(information.div_ceil(width), |beat| ENCODERS * width.min(information - beat * width));
        let outgoing = Beat::of(4 * framing.symbols * LineFraming::LEVEL_BITS);
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(framing.payload),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::new(outgoing.data),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            intake: Intake::shaped(1, beats, (beats, framing.payload)),
            queue: Fifo::new(framing.payload, QUEUED),
            encoder_ends: Fifo::new(1, SUPER_FRAMES),
            output_ends: Fifo::new(1, SUPER_FRAMES),
            crc: Crc::new(framing.payload),
            pieces: Pieces::new(framing),
            gearbox: Gearbox::new(&framing.checked_sizes(), &[sizes[0], sizes[sizes.len() - 1]]),
            scrambler: Scrambler::new(framing.line, &sizes),
            dealt: Wiring::new(sizes[0], vec![width; ENCODERS], |encoder, bit| {
                Source::Bit(0, bit * ENCODERS + encoder)
            }),
            encoders: copies(ENCODERS, {
                let design = design.clone();
                move || AnyCore::encoder(&design)
            }),
            encoded: Wiring::join(ENCODERS, beat),
            interleaver: Interleaver::new(framing, beat),
            mapper: Mapper::new(framing),
            beats: Counter::new(framing.symbol_beats()),
            entry: Wiring::pack(outgoing),
            skid: Skid::new(outgoing.bits()),
            outgoing: Wiring::unpack(outgoing),
            payload_bits: Constant::of(framing.payload),
            about: About::new("transmitter", format!("The transmitter of {}, on AXI4-Stream.", framing.line)),
        }
    }
}

impl Logic for Transmitter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, intake, queue, encoder_ends, output_ends, crc, pieces, gearbox, scrambler);
        clock!(self, clk, interleaver, beats, skid);
        self.intake.reset.next = self.rst.val();
        self.queue.reset.next = self.rst.val();
        self.encoder_ends.reset.next = self.rst.val();
        self.output_ends.reset.next = self.rst.val();
        self.crc.reset.next = self.rst.val();
        self.pieces.reset.next = self.rst.val();
        self.gearbox.reset.next = self.rst.val();
        self.scrambler.reset.next = self.rst.val();
        self.interleaver.reset.next = self.rst.val();
        self.beats.clear.next = self.rst.val();
        self.skid.reset.next = self.rst.val();

        // TP0.
        self.intake.port.tdata.next = self.s_axis.tdata.val() & LOW_BITS;
        self.intake.port.tvalid.next = self.s_axis.tvalid.val();
        self.intake.port.tlast.next = self.s_axis.tlast.val();
        self.intake.ends_stream.next = self.s_axis_tuser.val();
        self.intake.advance.next = !self.queue.full.val();
        self.s_axis.tready.next = self.intake.port.tready.val();
        self.framing_error.next = self.intake.framing_error.val();
        self.queue.push.next = self.intake.valid.val() && !self.queue.full.val();
        self.queue.d.next = self.intake.rows[0].val();
        self.encoder_ends.push.next = self.queue.push.val() && self.intake.last.val();
        self.encoder_ends.d.next = self.intake.ended.val().into();
        self.output_ends.push.next = self.encoder_ends.push.val();
        self.output_ends.d.next = self.encoder_ends.d.val();

        // TP1.
        self.queue.ready.next = self.gearbox.room.val();
        self.crc.advance.next = self.gearbox.room.val();
        self.crc.offer.next = self.queue.valid.val();
        self.crc.d.next = self.queue.q.val();
        self.crc.ends_piece.next = self.pieces.ends_piece.val();
        self.pieces.advance.next = self.crc.valid.val() && self.gearbox.room.val();
        self.gearbox.offer.next = self.crc.valid.val();
        self.gearbox.d.next = self.crc.q.val()
            | ((self.crc.crc.val() & self.pieces.ends_piece.val()) << self.payload_bits.val());
        self.gearbox.d_size.next = self.pieces.size.val();

        // TP2. The encoders keep in step, so the first speaks for all.
        self.gearbox.q_size.next = self.scrambler.is_short.val().into();
        self.gearbox.ready.next = self.encoders[0].takes.tready.val();
        self.scrambler.advance.next = self.gearbox.valid.val() && self.gearbox.ready.val();
        self.scrambler.d.next = self.gearbox.q.val();
        self.encoder_ends.ready.next = self.scrambler.advance.val() && self.scrambler.ends_super_frame.val();
        self.dealt.x.next = self.scrambler.q.val();
        for i in 0..self.encoders.len() {
            self.encoders[i].clock.next = self.clk.val();
            self.encoders[i].reset.next = self.rst.val();
            self.encoders[i].takes.tdata.next = self.dealt.y[i].val();
            self.encoders[i].takes.tvalid.next = self.gearbox.valid.val();
            self.encoders[i].takes.tlast.next = self.scrambler.ends_frame.val();
            self.encoders[i].ends_stream.next =
                self.scrambler.ends_super_frame.val() && self.encoder_ends.q.val().any();
            self.encoders[i].gives.tready.next = self.interleaver.room.val();
            self.encoded.x[i].next = self.encoders[i].gives.tdata.val();
        }

        // TP5 to the symbols.
        self.interleaver.offer.next = self.encoders[0].gives.tvalid.val();
        self.interleaver.d.next = self.encoded.y.val();
        self.interleaver.ready.next = self.skid.room.val();
        self.beats.advance.next = self.interleaver.valid.val() && self.skid.room.val();
        self.output_ends.ready.next = self.beats.advance.val() && self.beats.last.val();
        self.mapper.bits.next = self.interleaver.q.val();
        self.entry.x.data.next = self.mapper.levels.val();
        self.entry.x.last.next = self.beats.last.val().into();
        self.entry.x.user.next = self.output_ends.q.val() & self.beats.last.val();
        self.skid.offer.next = self.interleaver.valid.val();
        self.skid.d.next = self.entry.y.val();
        self.skid.ready.next = self.m_axis.tready.val();
        self.outgoing.x.next = self.skid.q.val();
        self.m_axis.tvalid.next = self.skid.valid.val();
        self.m_axis.tdata.next = self.outgoing.y.data.val();
        self.m_axis.tlast.next = self.outgoing.y.last.val().any();
        self.m_axis_tuser.next = self.outgoing.y.user.val().any();
    }
}
