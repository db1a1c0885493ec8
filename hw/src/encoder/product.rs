//! The top module of a product encoder.

use super::divide::Divide;
use super::intake::Intake;
use super::row::RowEncoder;
use super::skid::Skid;
use crate::hdl::*;
use crate::stream::Stream;
use bee_model::Design;

/// The k information columns are encoded serially, as the rows go by. Each of the n rows that
/// result is then encoded whole. Shifting the parity rows out leaves the remainders at zero.
#[derive(LogicBlock)]
pub(crate) struct ProductEncoder {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high. One clock is enough.
    pub rst: Wire<In>,
    /// Information bits: a row in each lane.
    pub s_axis: Stream<In, Out>,
    /// Code bits: a row in each lane.
    pub m_axis: Stream<Out, In>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    intake: Intake,
    /// Each information column so far, modulo the generator: a plane for each power of x.
    remainder: Vec<Register>,
    /// The XOR of the frame's rows so far, for an extension row. It too ends at zero.
    parity: Register,
    /// For each lane: a step of the division.
    steps: Vec<Divide>,
    /// The XOR of the rows before each lane's.
    parities: Vec<Bus<Local>>,
    /// For each lane: its row's parity bits.
    rows: Vec<RowEncoder>,
    beat: Join,
    /// Holds `{tdata, tlast}`.
    skid: Skid,
    extended: Switch,
    last_lane: Constant,
    about: About,
}

impl ProductEncoder {
    pub fn new(design: &Design) -> Self {
        let (code, lanes) = (design.code(), design.spec().lanes);
        let (n, k) = (code.n(), code.k());
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(lanes * k),
            m_axis: Stream::padded(lanes * n),
            framing_error: Wire::default(),
            intake: Intake::new(design),
            remainder: several(code.cyclic_length() - k, |_| Register::new(k)),
            parity: Register::new(k),
            steps: several(lanes, |_| Divide::new(k, code.generator())),
            parities: buses(lanes + 1, k),
            rows: several(lanes, |_| RowEncoder::new(code, k)),
            beat: Wiring::join(lanes, n),
            skid: Skid::new(lanes * n + 1),
            extended: Switch::new(code.extended()),
            last_lane: Constant::of((n - 1) % lanes),
            about: About::new("encoder", "The encoder of a product code, on AXI4-Stream."),
        }
    }
}

impl Logic for ProductEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, intake, skid);
        dff_setup!(self, clk, parity);
        self.intake.reset.next = self.rst.val();
        self.intake.port.tdata.next = self.s_axis.tdata.val() & LOW_BITS;
        self.intake.port.tvalid.next = self.s_axis.tvalid.val();
        self.intake.port.tlast.next = self.s_axis.tlast.val();
        self.intake.ends_stream.next = false;
        self.intake.advance.next = self.skid.room.val();
        self.s_axis.tready.next = self.intake.port.tready.val();
        self.framing_error.next = self.intake.framing_error.val();

        self.parities[0].next = self.parity.q.val();
        for i in 0..self.steps.len() {
            for j in 0..self.remainder.len() {
                self.steps[i].remainder[j].next = self.remainder[j].q.val();
                if i > 0 {
                    self.steps[i].remainder[j].next = self.steps[i - 1].shifted[j].val();
                }
            }
            self.steps[i].entering.next = 0.into();
            self.steps[i].feedback.next = 0.into();
            self.rows[i].information.next = self.steps[i].remainder[self.remainder.len() - 1].val();
            if self.intake.is_information[i].val() {
                self.steps[i].feedback.next =
                    self.intake.rows[i].val() ^ self.steps[i].remainder[self.remainder.len() - 1].val();
                self.rows[i].information.next = self.intake.rows[i].val();
            }
            if self.extended.val() && self.last_lane.val() == i && self.intake.last.val() {
                self.rows[i].information.next = self.parities[i].val();
            }
            self.parities[i + 1].next = self.parities[i].val() ^ self.rows[i].information.val();
            self.beat.x[i].next = self.rows[i].word.val();
        }
        for j in 0..self.remainder.len() {
            self.remainder[j].clock.next = self.clk.val();
            self.remainder[j].d.next = self.remainder[j].q.val();
            if self.rst.val() {
                self.remainder[j].d.next = 0.into();
            } else if self.intake.valid.val() && self.skid.room.val() {
                self.remainder[j].d.next = self.steps[self.steps.len() - 1].shifted[j].val();
            }
        }
        if self.rst.val() {
            self.parity.d.next = 0.into();
        } else if self.intake.valid.val() && self.skid.room.val() {
            self.parity.d.next = self.parities[self.steps.len()].val();
        }

        self.skid.reset.next = self.rst.val();
        self.skid.offer.next = self.intake.valid.val();
        self.skid.d.next = (self.beat.y.val() << 1) | self.intake.last.val().into();
        self.skid.ready.next = self.m_axis.tready.val();
        self.m_axis.tvalid.next = self.skid.valid.val();
        self.m_axis.tdata.next = self.skid.q.val() >> 1;
        self.m_axis.tlast.next = self.skid.q.val().get_bit(0);
    }
}
