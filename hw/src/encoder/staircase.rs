//! The top module of a staircase encoder.

use super::divide::Divide;
use super::intake::Intake;
use super::row::RowEncoder;
use super::skid::Skid;
use crate::hdl::*;
use crate::stream::Stream;
use bee_model::Design;

/// A word starts with a column of the block before. Its parity stays the same if that column is
/// replaced by its remainder modulo the generator (times x + 1, in an extended code). So n - k
/// bits are kept of each column, and no block is ever transposed.
#[derive(LogicBlock)]
pub(crate) struct StaircaseEncoder {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high. One clock is enough.
    pub rst: Wire<In>,
    /// Information bits: a row in each lane.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the next block follows the zero block.
    pub s_axis_tuser: Wire<In>,
    /// Code bits: a row in each lane.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: this block is the last of its stream.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    intake: Intake,
    /// A beat is encoded.
    moves: Wire<Local>,
    /// The remainders of this block's columns so far.
    remainder: Vec<Register>,
    /// Those of the block before, shifting out as its columns are used.
    previous: Vec<Register>,
    /// For each lane: the remainder that starts its word.
    heads: Wiring,
    /// For each lane: its word's parity bits.
    words: Vec<RowEncoder>,
    /// For each lane: a step of the division.
    steps: Vec<Divide>,
    beat: Join,
    /// Holds `{tdata, tuser, tlast}`.
    skid: Skid,
    checks: Constant,
    lanes: Constant,
    last_lane: Constant,
    about: About,
}

impl StaircaseEncoder {
    pub fn new(design: &Design) -> Self {
        let (code, lanes, side) = (design.code(), design.spec().lanes, design.side());
        let checks = code.n() - code.k();
        let divisor =
            if code.extended() { code.generator() << 1 ^ code.generator() } else { code.generator() };
        let head = |lane: usize, bit: usize| {
            if lane < side { Source::Bit(checks - 1 - bit, lane) } else { Source::Level(false) }
        };
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(lanes * (side - checks)),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::padded(lanes * side),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            intake: Intake::new(design),
            moves: Wire::default(),
            remainder: several(checks, |_| Register::new(side)),
            previous: several(checks, |_| Register::new(side)),
            heads: Wiring::new(vec![side; checks], vec![checks; lanes], head),
            words: several(lanes, |_| RowEncoder::new(code, side)),
            steps: several(lanes, |_| Divide::new(side, divisor)),
            beat: Wiring::join(lanes, side),
            skid: Skid::new(lanes * side + 2),
            checks: Constant::of(checks),
            lanes: Constant::of(lanes),
            last_lane: Constant::of((side - 1) % lanes),
            about: About::new("encoder", "The encoder of a staircase code, on AXI4-Stream."),
        }
    }
}

impl Logic for StaircaseEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, intake, skid);
        self.intake.reset.next = self.rst.val();
        self.intake.port.tdata.next = self.s_axis.tdata.val() & LOW_BITS;
        self.intake.port.tvalid.next = self.s_axis.tvalid.val();
        self.intake.port.tlast.next = self.s_axis.tlast.val();
        self.intake.ends_stream.next = self.s_axis_tuser.val();
        self.intake.advance.next = self.skid.room.val();
        self.s_axis.tready.next = self.intake.port.tready.val();
        self.framing_error.next = self.intake.framing_error.val();
        self.moves.next = self.intake.valid.val() && self.skid.room.val();

        for i in 0..self.steps.len() {
            self.words[i].information.next =
                (self.intake.rows[i].val() << self.checks.val()) | self.heads.y[i].val();
            self.beat.x[i].next = self.words[i].word.val() >> self.checks.val();
            for j in 0..self.remainder.len() {
                self.steps[i].remainder[j].next = self.remainder[j].q.val();
                if i > 0 {
                    self.steps[i].remainder[j].next = self.steps[i - 1].shifted[j].val();
                }
            }
            self.steps[i].entering.next = self.beat.x[i].val();
            self.steps[i].feedback.next = self.steps[i].remainder[self.remainder.len() - 1].val();
        }
        for j in 0..self.remainder.len() {
            self.remainder[j].clock.next = self.clk.val();
            self.remainder[j].d.next = self.remainder[j].q.val();
            self.previous[j].clock.next = self.clk.val();
            self.previous[j].d.next = self.previous[j].q.val();
            if self.moves.val() {
                self.remainder[j].d.next = self.steps[self.steps.len() - 1].shifted[j].val();
                self.previous[j].d.next = self.previous[j].q.val() >> self.lanes.val();
                for i in 0..self.steps.len() {
                    if self.last_lane.val() == i && self.intake.last.val() {
                        self.previous[j].d.next = self.steps[i].shifted[j].val();
                    }
                }
            }
            if self.rst.val() || (self.moves.val() && self.intake.last.val()) {
                self.remainder[j].d.next = 0.into();
            }
            if self.rst.val() || (self.moves.val() && self.intake.ended.val()) {
                self.previous[j].d.next = 0.into();
            }
            self.heads.x[j].next = self.previous[j].q.val();
        }

        self.skid.reset.next = self.rst.val();
        self.skid.offer.next = self.intake.valid.val();
        self.skid.d.next = (((self.beat.y.val() << 1) | self.intake.ended.val().into()) << 1)
            | self.intake.last.val().into();
        self.skid.ready.next = self.m_axis.tready.val();
        self.m_axis.tvalid.next = self.skid.valid.val();
        self.m_axis.tdata.next = self.skid.q.val() >> 2;
        self.m_axis_tuser.next = self.skid.q.val().get_bit(1);
        self.m_axis.tlast.next = self.skid.q.val().get_bit(0);
    }
}
