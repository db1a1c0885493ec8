//! The top module of an oFEC encoder.

use super::Allocation;
use super::history::History;
use super::information::{Columns, Spreader};
use super::remainder::Remainder;
use super::{BEATS, Beat, HALF, SEGMENTS, WORDS};
use crate::encoder::{Intake, Skid};
use crate::hdl::*;
use crate::stream::Stream;
use bee_model::Design;

/// A line of a beat is one segment of eight words, so eight dividers follow the backs as they pass, and the
/// parity is ready when its turn comes. Eight more work through the fronts, a frame ahead.
#[derive(LogicBlock)]
pub(crate) struct OfecEncoder {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// Information: successive bits of u. A frame has 3,552, and the last 32 bits of its last beat are ignored.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the next frame opens a new one.
    pub s_axis_tuser: Wire<In>,
    /// Code bits: successive bits of y. A frame has 4,096.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: the stream ends with this frame.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    intake: Intake,
    given: Join,
    spreader: Spreader,
    held: Register,
    holding: Flop,
    is_last: Flop,
    is_end: Flop,
    moves: Wire<Local>,
    /// The frames of this stream so far, up to the last whose fronts count as zeros.
    frames: Register,
    history: History,
    block_column: Bus<Local>,
    front: Split,
    back: Split,
    fronts: Vec<Remainder>,
    backs: Vec<Remainder>,
    segments: Join,
    columns: Columns,
    entry: Join<Beat>,
    skid: Skid,
    field: Split<Beat>,
    opening_frames: Constant,
    /// The low bits of a beat's number, which count within a block column.
    row_bits: Constant,
    /// The block column that holds the last information, and the position there of the first parity bit.
    closing_column: Constant,
    first_parity: Constant,
    about: About,
}

impl OfecEncoder {
    /// The lines of a frame's information, and the bits of each.
    pub fn information_shape(design: &Design) -> (usize, usize) {
        (design.information_bits().div_ceil(HALF), HALF)
    }

    pub fn new(design: &Design) -> Self {
        let (opening, lines) = (design.weave().opening() / 2, Allocation::of(design).beat_lines());
        let (beat, segments, column_beats) =
            (Beat::of(lines * HALF), lines * SEGMENTS, BEATS / SEGMENTS / lines);
        let dividers = || several(segments, |_| Remainder::new(design.code(), column_beats));
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::new(beat.data),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::new(beat.data),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            intake: Intake::shaped(lines, BEATS / lines, Self::information_shape(design)),
            given: Wiring::join(lines, HALF),
            spreader: Spreader::new(lines),
            held: Register::new(beat.data),
            holding: Flop::default(),
            is_last: Flop::default(),
            is_end: Flop::default(),
            moves: Wire::default(),
            frames: Register::new(bits_for(opening + 1)),
            history: History::new(lines, opening),
            block_column: Bus::new(bits_for(SEGMENTS)),
            front: Wiring::split(segments, WORDS),
            back: Wiring::split(segments, WORDS),
            fronts: dividers(),
            backs: dividers(),
            segments: Wiring::join(segments, WORDS),
            columns: Columns::new(lines),
            entry: Wiring::pack(beat),
            skid: Skid::new(beat.bits()),
            field: Wiring::unpack(beat),
            opening_frames: Constant::of(opening),
            row_bits: Constant::of(column_beats.ilog2() as usize),
            closing_column: Constant::of(SEGMENTS - 2),
            first_parity: Constant::of(1 << (WORDS - 1)),
            about: About::new("encoder", "The encoder of oFEC, on AXI4-Stream."),
        }
    }
}

impl Logic for OfecEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, intake, spreader, history, skid);
        dff_setup!(self, clk, held, holding, is_last, is_end, frames);
        self.intake.reset.next = self.rst.val();
        self.spreader.reset.next = self.rst.val();
        self.history.reset.next = self.rst.val();
        self.skid.reset.next = self.rst.val();

        self.s_axis.tready.next = self.intake.port.tready.val();
        self.framing_error.next = self.intake.framing_error.val();
        self.intake.advance.next = self.skid.room.val();
        self.intake.ends_stream.next = self.s_axis_tuser.val();
        self.intake.port.tvalid.next = self.s_axis.tvalid.val();
        self.intake.port.tlast.next = self.s_axis.tlast.val();
        self.intake.port.tdata.next = self.s_axis.tdata.val();
        self.spreader.advance.next = self.intake.valid.val() && self.skid.room.val();
        for i in 0..self.given.x.len() {
            self.given.x[i].next = self.intake.rows[i].val();
        }
        self.spreader.d.next = self.given.y.val();
        if self.skid.room.val() {
            self.held.d.next = self.spreader.q.val();
            self.holding.d.next = self.intake.valid.val();
            self.is_last.d.next = self.intake.last.val();
            self.is_end.d.next = self.intake.ended.val();
        }
        self.moves.next = self.holding.q.val() && self.skid.room.val();
        if self.rst.val() || (self.moves.val() && self.is_end.q.val()) {
            self.frames.d.next = 0.into();
        } else if self.moves.val() && self.is_last.q.val() && self.frames.q.val() != self.opening_frames.val()
        {
            self.frames.d.next = (self.frames.q.val() + 1) & LOW_BITS;
        }
        if self.rst.val() {
            self.holding.d.next = false;
        }

        self.block_column.next = self.history.beat.val() >> self.row_bits.val();
        self.front.x.next = self.history.fronts.val();
        self.back.x.next = self.held.q.val();
        for i in 0..self.backs.len() {
            self.fronts[i].clock.next = self.clk.val();
            self.fronts[i].advance.next = self.moves.val();
            self.fronts[i].restarts.next = !self.block_column.val().any();
            self.fronts[i].start.next = 0.into();
            self.fronts[i].segment.next = self.front.y[i].val();
            self.fronts[i].closes.next = false;
            self.backs[i].clock.next = self.clk.val();
            self.backs[i].advance.next = self.moves.val();
            self.backs[i].restarts.next = !self.block_column.val().any();
            self.backs[i].start.next =
                self.fronts[i].state.val() & (self.frames.q.val() == self.opening_frames.val());
            self.backs[i].segment.next = self.back.y[i].val();
            self.backs[i].closes.next = self.block_column.val() == self.closing_column.val();
            if self.block_column.val().all() {
                self.segments.x[i].next = self.backs[i].state.val() >> 1;
            } else {
                self.segments.x[i].next = self.back.y[i].val()
                    | (self.first_parity.val()
                        & (self.backs[i].closes.val() && self.backs[i].following.val().get_bit(0)));
            }
        }
        self.history.advance.next = self.moves.val();
        self.history.sent.next = self.segments.y.val();
        self.columns.lower.next = self.history.beat.val().get_bit(0);
        self.columns.d.next = self.segments.y.val();

        self.entry.x.data.next = self.columns.q.val();
        self.entry.x.last.next = self.is_last.q.val().into();
        self.entry.x.user.next = self.is_end.q.val().into();
        self.skid.offer.next = self.holding.q.val();
        self.skid.d.next = self.entry.y.val();
        self.skid.ready.next = self.m_axis.tready.val();
        self.field.x.next = self.skid.q.val();
        self.m_axis.tvalid.next = self.skid.valid.val();
        self.m_axis.tdata.next = self.field.y.data.val();
        self.m_axis.tlast.next = self.field.y.last.val().any();
        self.m_axis_tuser.next = self.field.y.user.val().any();
    }
}
