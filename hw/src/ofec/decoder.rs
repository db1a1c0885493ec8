//! The top module of an oFEC decoder: ingress, lanes and egress.

use super::egress::Egress;
use super::ingress::Ingress;
use super::lane::Lane;
use super::opening::Opening;
use super::rota::Rota;
use super::row_clock::RowClock;
use super::{HALF, WORDS};
use crate::Timing;
use crate::hdl::*;
use crate::stream::{Stream, Trace};
use bee_model::Design;

/// The decoder of one stream.
#[derive(LogicBlock)]
pub(crate) struct OfecDecoder {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs: 128 successive values of y in each of a frame's 32 beats.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the core drains.
    pub s_axis_tuser: Wire<In>,
    /// Decoded code bits, in the same order.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: a word of this frame is no codeword.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// The messages, on a channel for each word decoder. A pass is a stage, and a beat is one of
    /// a frame's 32 words.
    pub trace: Trace<Out>,
    take: Wire<Local>,
    ingress: Ingress,
    schedule: RowClock,
    opening: Opening,
    lanes: Vec<Lane>,
    egress: Egress,
    channels: Vec<Wiring>,
    /// The lane that serves the check.
    check_lane: Constant,
    about: About,
}

impl OfecDecoder {
    pub fn timing(design: &Design) -> Timing {
        let rota = Rota::of(design);
        let rows = rota.behind[rota.seating.check] + RowClock::ROWS_IN_HAND + Egress::rows(&rota);
        Timing {
            beats: WORDS,
            passes: 2 * rota.behind.len(),
            turnaround: Lane::turnaround(&rota),
            frames_held: rows.div_ceil(2),
        }
    }

    pub fn new(design: &Design) -> Self {
        let (rota, spec) = (Rota::of(design), design.spec());
        let seating = rota.seating;
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::new(HALF * spec.llr_bits),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::new(HALF),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: rota.trace(seating.lanes),
            take: Wire::default(),
            ingress: Ingress::new(&rota),
            schedule: RowClock::new(&rota),
            opening: Opening::new(&rota),
            lanes: several(seating.lanes, |lane| Lane::new(&rota, lane)),
            egress: Egress::new(&rota),
            channels: rota.trace_fields().map(|bits| Wiring::join(seating.lanes, bits)).into(),
            check_lane: Constant::of(seating.seat(seating.check).0),
            about: About::new(
                if spec.engines > 1 { "engine" } else { "decoder" },
                format!("The {} decoder of an oFEC stream, on AXI4-Stream.", spec.decoder),
            ),
        }
    }
}

impl Logic for OfecDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, ingress, schedule, opening, egress);
        self.ingress.reset.next = self.rst.val();
        self.schedule.reset.next = self.rst.val();
        self.egress.reset.next = self.rst.val();

        self.s_axis.tready.next = self.schedule.room.val() && !self.rst.val();
        self.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.ingress.take.next = self.take.val();
        self.ingress.llrs.next = self.s_axis.tdata.val();
        self.ingress.tlast.next = self.s_axis.tlast.val();
        self.ingress.restart.next = self.schedule.restarts.val();
        self.ingress.turn.next = self.schedule.turn.val();
        self.ingress.steps.next = self.schedule.steps.val();
        self.framing_error.next = self.ingress.framing_error.val();
        self.schedule.loaded.next = self.ingress.loaded.val();
        self.schedule.ended.next = self.take.val() && self.s_axis.tlast.val() && self.s_axis_tuser.val();
        self.schedule.egress_room.next = self.egress.room.val();

        self.opening.restart.next = self.schedule.restarts.val();
        self.opening.counts.next = self.lanes[0].proves.val();
        self.opening.channel.next = self.ingress.channel.val();

        self.lanes[0].channel_before.next = self.ingress.channel.val();
        for l in 1..self.lanes.len() {
            self.lanes[l].channel_before.next = self.lanes[l - 1].channel.val();
        }
        for l in 0..self.lanes.len() {
            self.lanes[l].clock.next = self.clk.val();
            self.lanes[l].reset.next = self.rst.val();
            self.lanes[l].turn.next = self.schedule.turn.val();
            self.lanes[l].progress.time.next = self.schedule.time.val();
            self.lanes[l].progress.since_start.next = self.schedule.since_start.val();
            self.lanes[l].progress.since_end.next = self.schedule.since_end.val();
            self.lanes[l].progress.trusted.next = self.opening.trusted.val();
            for i in 0..self.lanes.len() {
                self.lanes[l].posts[i].next = self.lanes[i].post.val();
            }
            if self.check_lane.val() == l {
                self.egress.promised.next = self.lanes[l].promises.val();
                self.egress.valid.next = self.lanes[l].delivers.val();
                self.egress.back.next = self.lanes[l].back.val();
                self.egress.clean.next = self.lanes[l].clean.val();
            }
            self.channels[0].x[l].next = self.lanes[l].trace.valid.val();
            self.channels[1].x[l].next = self.lanes[l].trace.frame.val();
            self.channels[2].x[l].next = self.lanes[l].trace.pass.val();
            self.channels[3].x[l].next = self.lanes[l].trace.beat.val();
            self.channels[4].x[l].next = self.lanes[l].trace.bits.val();
            self.channels[5].x[l].next = self.lanes[l].trace.grade.val();
        }

        self.m_axis.tdata.next = self.egress.bits.tdata.val();
        self.m_axis.tvalid.next = self.egress.bits.tvalid.val();
        self.m_axis.tlast.next = self.egress.bits.tlast.val();
        self.m_axis_tuser.next = self.egress.tuser.val();
        self.egress.bits.tready.next = self.m_axis.tready.val();

        self.trace.valid.next = self.channels[0].y[0].val();
        self.trace.frame.next = self.channels[1].y[0].val();
        self.trace.pass.next = self.channels[2].y[0].val();
        self.trace.beat.next = self.channels[3].y[0].val();
        self.trace.bits.next = self.channels[4].y[0].val();
        self.trace.grade.next = self.channels[5].y[0].val();
    }
}
