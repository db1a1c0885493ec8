//! The top module of an oFEC decoder: ingress, lanes and egress.

use super::counts::{self, Counting};
use super::egress::Egress;
use super::ingress::Ingress;
use super::lane::Lane;
use super::opening::Opening;
use super::relay::Relay;
use super::row_clock::RowClock;
use super::row_timer::Follower;
use super::schedule::{Message, Schedule};
use super::trace::{self, Trace};
use super::verdict::Verdict;
use crate::Timing;
use crate::hdl::*;
use crate::monitor::Counts;
use crate::stream::{Stream, TraceFields};
use bee_model::Design;

/// The decoder of one stream.
#[derive(LogicBlock)]
pub(crate) struct OfecDecoder {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs: successive values of y, the first in the low bits. A frame has 4,096.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the core drains.
    pub s_axis_tuser: Wire<In>,
    /// Decoded code bits, in the same order.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: the frame may be wrong.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// The messages, on a channel for each word decoder.
    pub trace: Buses<Trace, Out>,
    /// In a decoder that counts.
    pub counts: Buses<Vec<Counts>, Out>,
    take: Wire<Local>,
    ingress: Ingress,
    odd_rows: Join<Message>,
    schedule: RowClock,
    opening: Opening,
    /// In the alternating schedule, the timers of the lanes after the first.
    followers: Vec<Follower>,
    lanes: Vec<Lane>,
    /// There, the backs of the even rows wait for the check of the odd.
    even_rows: Vec<Relay>,
    last_rows: Split<Message>,
    verdict: Verdict,
    egress: Egress,
    counting: Vec<Counting>,
    channels: Wiring<Vec<usize>, TraceFields>,
    /// The lane that delivers.
    last_lane: Constant,
    about: About,
}

impl OfecDecoder {
    pub fn timing(design: &Design) -> Timing {
        let schedule = Schedule::of(design);
        let times = schedule.allocation.times_a_frame();
        Timing {
            beats: schedule.allocation.burst(),
            passes: times * schedule.behind.len(),
            turnaround: schedule.turnaround(),
            frames_held: (schedule.depth() + RowClock::in_hand(&schedule)).div_ceil(times)
                + Egress::frames(&schedule),
        }
    }

    /// The widths of its counts.
    pub fn counts(design: &Design) -> Counts {
        counts::widths(&Schedule::of(design))
    }

    /// It also gives its [`Counts`] if it `counts`.
    pub fn new(design: &Design, counts: bool) -> Self {
        let (schedule, spec) = (Schedule::of(design), design.spec());
        let allocation = schedule.allocation;
        let (last_lane, values) = (allocation.lane(allocation.last), allocation.beat_values());
        let even_rows = || {
            let origin =
                schedule.message_of(allocation.check, schedule.depth() - schedule.behind[allocation.check]);
            let carried = (allocation.lanes, schedule.message(), 1);
            Relay::new(&schedule, (last_lane, schedule.sent_after(last_lane)), carried, |stage| {
                (stage == allocation.last).then_some(origin)
            })
        };
        let followers = if allocation.alternates { allocation.lanes - 1 } else { 0 };
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::new(values * spec.llr_bits),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::new(values),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: Trace::of(&schedule, allocation.decoders()).buses(),
            counts: optional(counts, || counts::widths(&schedule)).buses(),
            take: Wire::default(),
            ingress: Ingress::new(&schedule),
            odd_rows: Wiring::pack(schedule.channel()),
            schedule: RowClock::new(&schedule),
            opening: Opening::new(&schedule),
            followers: several(followers, |before| Follower::new(&schedule, before + 1)),
            lanes: several(allocation.lanes, |lane| Lane::new(&schedule, lane)),
            even_rows: optional(allocation.alternates, even_rows),
            last_rows: Wiring::unpack(schedule.message()),
            verdict: Verdict::new(&schedule),
            egress: Egress::new(&schedule),
            counting: optional(counts, || Counting::new(&schedule)),
            channels: trace::channel(&schedule).ports(allocation.decoders()),
            last_lane: Constant::of(last_lane),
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
        clock!(self, clk, ingress, schedule, opening, verdict, egress);
        self.ingress.reset.next = self.rst.val();
        self.schedule.reset.next = self.rst.val();
        self.verdict.reset.next = self.rst.val();
        self.egress.reset.next = self.rst.val();

        // Frames come in, and each starts its row times.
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
        for i in 0..self.opening.backs.len() {
            self.opening.backs[i].next = self.ingress.backs[i].val();
        }
        self.odd_rows.x.turn.next = self.lanes[0].heard_turn.val();
        for i in 0..self.lanes[0].received.len() {
            self.odd_rows.x.values[i].next =
                self.ingress.backs[self.ingress.backs.len() - self.lanes[0].received.len() + i].val();
        }

        // They go through the lanes.
        for l in 0..self.lanes.len() {
            self.lanes[l].clock.next = self.clk.val();
            self.lanes[l].reset.next = self.rst.val();
            self.lanes[l].turn.next = self.schedule.turn.val();
            self.lanes[l].progress.row.next = self.schedule.progress.row.val();
            self.lanes[l].progress.since_start.next = self.schedule.progress.since_start.val();
            self.lanes[l].progress.since_end.next = self.schedule.progress.since_end.val();
            self.lanes[l].trusted.next = self.opening.trusted.val();
            for s in 0..self.lanes.len() {
                self.lanes[l].messages[s].front.next = self.lanes[s].message.front.val();
                self.lanes[l].messages[s].back.next = self.lanes[s].message.back.val();
                self.lanes[l].channels[s].front.next = self.lanes[s].channel.front.val();
                self.lanes[l].channels[s].back.next = self.lanes[s].channel.back.val();
            }
            self.lanes[l].channels[self.verdict.reports.len()].front.next = 0.into();
            self.lanes[l].channels[self.verdict.reports.len()].back.next = self.odd_rows.y.val();
            for i in 0..self.lanes[0].received.len() {
                self.lanes[l].received[i].next = self.ingress.backs[i].val();
                self.channels.x[l * self.lanes[0].received.len() + i].next = self.lanes[l].shown[i].val();
            }
            self.verdict.reports[l].next = self.lanes[l].report.val();
            if self.last_lane.val() == l {
                self.last_rows.x.next = self.lanes[l].message.back.val();
            }
        }
        for f in 0..self.followers.len() {
            self.followers[f].clock.next = self.clk.val();
            self.followers[f].reset.next = self.rst.val();
            if f == 0 {
                self.followers[f].before.starts.next = self.schedule.starts.val().into();
                self.followers[f].before.drains.next = self.schedule.drains.val().into();
                self.followers[f].before.trusted.next = self.opening.trusted.val().into();
            } else {
                self.followers[f].before.starts.next = self.followers[f - 1].cue.starts.val();
                self.followers[f].before.drains.next = self.followers[f - 1].cue.drains.val();
                self.followers[f].before.trusted.next = self.followers[f - 1].cue.trusted.val();
            }
            self.lanes[f + 1].turn.next = self.followers[f].turn.val();
            self.lanes[f + 1].progress.row.next = self.followers[f].progress.row.val();
            self.lanes[f + 1].progress.since_start.next = self.followers[f].progress.since_start.val();
            self.lanes[f + 1].progress.since_end.next = self.followers[f].progress.since_end.val();
            self.lanes[f + 1].trusted.next = self.followers[f].cue.trusted.val().any();
        }

        // They are judged, and go out.
        self.verdict.received.next = self.ingress.received.val();
        self.verdict.dropout.next = self.ingress.dropout.val();
        self.egress.promised.next = self.schedule.promises.val();
        self.egress.valid.next = self.verdict.delivers.val();
        self.egress.flagged.next = self.verdict.flagged.val();
        for i in 0..self.lanes[0].received.len() {
            self.egress.backs[self.ingress.backs.len() - self.lanes[0].received.len() + i].next =
                self.last_rows.y.values[i].val();
        }
        for only in 0..self.even_rows.len() {
            self.even_rows[only].clock.next = self.clk.val();
            self.even_rows[only].reset.next = self.rst.val();
            for l in 0..self.lanes.len() {
                self.even_rows[only].sources[l].next = self.lanes[l].message.back.val();
                if self.last_lane.val() == l {
                    self.even_rows[only].turn.next = self.lanes[l].turn.val();
                }
            }
            for i in 0..self.lanes[0].received.len() {
                self.egress.backs[i].next = self.even_rows[only].values[i].val();
            }
        }
        self.m_axis.tdata.next = self.egress.bits.tdata.val();
        self.m_axis.tvalid.next = self.egress.bits.tvalid.val();
        self.m_axis.tlast.next = self.egress.bits.tlast.val();
        self.m_axis_tuser.next = self.egress.tuser.val();
        self.egress.bits.tready.next = self.m_axis.tready.val();

        for only in 0..self.counting.len() {
            self.counting[only].clock.next = self.clk.val();
            self.counting[only].reset.next = self.rst.val();
            self.counting[only].channels[self.verdict.reports.len()].next = self.odd_rows.y.val();
            for l in 0..self.lanes.len() {
                self.counting[only].channels[l].next = self.lanes[l].channel.back.val();
                self.counting[only].reports[l].next = self.lanes[l].report.val();
                if self.last_lane.val() == l {
                    self.counting[only].turn.next = self.lanes[l].turn.val();
                }
            }
            self.counting[only].delivers.next = self.verdict.delivers.val();
            for i in 0..self.egress.backs.len() {
                self.counting[only].backs[i].next = self.egress.backs[i].val();
            }
            self.counts[only].corrected_bits.next = self.counting[only].counts.corrected_bits.val();
            self.counts[only].uncorrected_words.next = self.counting[only].counts.uncorrected_words.val();
        }
        self.trace.valid.next = self.channels.y.valid.val();
        self.trace.frame.next = self.channels.y.frame.val();
        self.trace.pass.next = self.channels.y.pass.val();
        self.trace.beat.next = self.channels.y.beat.val();
        self.trace.bits.next = self.channels.y.bits.val();
        self.trace.grade.next = self.channels.y.grade.val();
    }
}
