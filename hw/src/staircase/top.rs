//! The top module of a staircase decoder: LLR store, window memory, word decoders and outlet.

use super::half::HalfMemory;
use super::schedule::WindowSchedule;
use super::sweep::{Order, Sweep, Tag};
use crate::hdl::*;
use crate::lanes::{Ledger, PlainLanes, SoftLanes};
use crate::memory::{Holding, LlrBank, LlrStore, StoreLayout, Transposer};
use crate::monitor::{Corrections, Counts};
use crate::parts::Delay;
use crate::stream::{Dropout, Framer, LlrBeats, Outlet, Stream, Trace, TraceFields};
use crate::timing::Timing;
use crate::word::Step;
use bee_model::Design;

/// The most blocks that the outlet holds, which is of blocks of one beat.
const BESIDE_SLOTS: usize = 3;

/// Soft-aided passes and plain ones run side by side, each on decoders of their own. The first
/// memory gives the columns of older blocks and the second the rows of newer ones, so each takes
/// the results for the other's half.
#[derive(LogicBlock)]
pub(crate) struct StaircaseDecoder {
    /// The clock.
    pub clk: ClockIn,
    /// A synchronous reset, active high.
    pub rst: Wire<In>,
    /// The blocks' LLRs.
    pub s_axis: Stream<In, Out>,
    /// With `tlast`: the stream ends, and the window drains.
    pub s_axis_tuser: Wire<In>,
    /// The blocks' decoded bits.
    pub m_axis: Stream<Out, In>,
    /// With `tlast`: the block fails its parity checks, or is a dropout.
    pub m_axis_tuser: Wire<Out>,
    /// The last block to end had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// The messages of the main decoders.
    pub trace: Trace<Out>,
    /// The messages of the plain decoders beside them, if there are any.
    pub trace_plain: Trace<Out>,
    /// In a decoder that counts.
    pub counts: Buses<Vec<Counts>, Out>,
    corrections: Vec<Corrections>,
    framer: Framer,
    dropout: Dropout,
    llr_store: LlrStore,
    schedule: WindowSchedule,
    /// Each side's order, the part of it that waits for the results, and that part as they come.
    orders: Vec<Split<Order>>,
    tags: Vec<Join<Tag>>,
    coming: Vec<Split<Tag>>,
    /// The address for each bank of LLRs, timed for its reader.
    addresses: Vec<Delay>,
    older_slot: Bus<Local>,
    /// The older block is the zero block, whose LLRs are not stored.
    opens: Delay,
    older_llrs: Register,
    memories: Vec<HalfMemory>,
    lanes: Vec<SoftLanes>,
    corrects: Delay,
    plain_lanes: PlainLanes,
    ledgers: Vec<Ledger>,
    /// The plain side's tag, with its results and when its pass is done.
    result: Split<Tag>,
    done: Split<Tag>,
    outlet: Outlet,
    main_trace: Split<TraceFields>,
    plain_trace: Split<TraceFields>,
    /// The LLRs of the zero block: positive, and as large as can be.
    certain: Constant,
    last_slot: Constant,
    beat_bits: Constant,
    about: About,
}

impl StaircaseDecoder {
    pub fn timing(design: &Design) -> Timing {
        let sweep = Sweep::of(design);
        Timing {
            beats: sweep.layout.beats,
            passes: sweep.steps + 1,
            turnaround: sweep.turnaround(0),
            frames_held: sweep.slots(),
        }
    }

    /// It also gives its [`Counts`] if it `counts`.
    pub fn new(design: &Design, counts: bool) -> Self {
        let sweep = Sweep::of(design);
        let (layout, slots, sides) = (sweep.layout, sweep.slots(), sweep.sides());
        let (latency, llr_width) = (Sweep::read_latency(layout), layout.planes * layout.width);
        let llrs_at = latency + if sweep.has_soft() { SoftLanes::llrs_after(design) } else { 0 };
        // The signs come first, even for a decoder that never reads them, and so has them pruned.
        let banks = [
            (Holding::Signs, Transposer::read_latency(layout)),
            (Holding::Rows, llrs_at),
            (Holding::Columns, llrs_at - 1),
        ];
        let banks = &banks[..if sweep.has_soft() { 3 } else { 1 }];
        let holding: Vec<_> = banks.iter().map(|bank| bank.0).collect();
        let address =
            |&(_, due): &(_, usize)| Delay::new(layout.address_bits(slots), due - LlrBank::latency(layout));
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(layout.llr_bits * layout.width),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::padded(layout.width),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: TraceFields::of(design).buses(),
            trace_plain: TraceFields::of(design).buses(),
            counts: optional(counts, || Corrections::counts(layout, 1)).buses(),
            corrections: optional(counts, || Corrections::new(layout, 1, slots + BESIDE_SLOTS)),
            framer: Framer::new(layout.stream_beats),
            dropout: Dropout::new(LlrBeats::of(layout), slots + BESIDE_SLOTS),
            llr_store: LlrStore::new(
                layout,
                StoreLayout { slots, banks: &holding, raw: false, lent_pages: 0 },
            ),
            schedule: WindowSchedule::new(sweep),
            orders: several(sides, |_| Wiring::unpack(sweep.order())),
            tags: several(sides, |_| Wiring::pack(sweep.tag())),
            coming: several(sides, |_| Wiring::unpack(sweep.tag())),
            addresses: banks.iter().map(address).collect(),
            older_slot: Bus::new(bits_for(slots)),
            opens: Delay::new(1, llrs_at - 1),
            older_llrs: Register::new(llr_width),
            memories: [true, false].map(|is_older| HalfMemory::new(design, sweep, is_older)).into(),
            lanes: optional(sweep.has_soft(), || {
                SoftLanes::new(design, &Step::all(design)[..sweep.soft_steps], latency)
            }),
            corrects: Delay::new(1, latency),
            plain_lanes: PlainLanes::new(design),
            ledgers: several(sides, |side| {
                Ledger::new(design, sweep.wait(side), sweep.step_bits(), sweep.tag().bits())
            }),
            result: Wiring::unpack(sweep.tag()),
            done: Wiring::unpack(sweep.tag()),
            outlet: Outlet::new(layout),
            main_trace: Wiring::unpack(TraceFields::of(design)),
            plain_trace: Wiring::unpack(TraceFields::of(design)),
            certain: Constant::mask(llr_width, |bit| bit >= layout.width),
            last_slot: Constant::of(slots - 1),
            beat_bits: Constant::of(layout.beat_bits),
            about: About::new(
                "decoder",
                format!("The {} decoder of a staircase code, on AXI4-Stream.", design.spec().decoder),
            ),
        }
    }
}

impl Logic for StaircaseDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clk,
            framer,
            dropout,
            llr_store,
            schedule,
            opens,
            older_llrs,
            corrects,
            plain_lanes,
            outlet
        );
        self.framer.reset.next = self.rst.val();
        self.llr_store.reset.next = self.rst.val();
        self.schedule.reset.next = self.rst.val();
        self.plain_lanes.reset.next = self.rst.val();
        self.outlet.reset.next = self.rst.val();

        self.s_axis.tready.next = self.llr_store.llrs.tready.val() && !self.rst.val();
        self.framer.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.framer.tlast.next = self.s_axis.tlast.val();
        self.framing_error.next = self.framer.error.val();
        self.dropout.reset.next = self.rst.val();
        self.dropout.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.dropout.llrs.next = self.s_axis.tdata.val() & LOW_BITS;
        self.dropout.closes.next = self.framer.closes.val();
        self.dropout.completes.next = self.framer.completes.val();
        self.dropout.waits.next = self.m_axis.tvalid.val() && !self.m_axis.tready.val();
        self.dropout.leaves.next =
            self.m_axis.tvalid.val() && self.m_axis.tready.val() && self.m_axis.tlast.val();
        self.llr_store.llrs.tdata.next = self.s_axis.tdata.val() & LOW_BITS;
        self.llr_store.llrs.tvalid.next = self.s_axis.tvalid.val();
        self.llr_store.llrs.tlast.next = self.s_axis.tlast.val();
        self.llr_store.ends_stream.next = self.s_axis_tuser.val();
        self.llr_store.room.next = self.schedule.room.val();
        self.schedule.loaded.next = self.llr_store.loaded.val();
        self.schedule.ended.next = self.llr_store.ended.val();

        // Only side 0 reads LLRs.
        for b in 0..self.addresses.len() {
            self.addresses[b].clock.next = self.clk.val();
            self.addresses[b].d.next =
                (self.orders[0].y.slot.val() << self.beat_bits.val()) | self.schedule.beat[0].val();
            self.llr_store.addresses[b].next = self.addresses[b].q.val();
        }
        if self.orders[0].y.slot.val() == 0 {
            self.older_slot.next = self.last_slot.val();
        } else {
            self.older_slot.next = (self.orders[0].y.slot.val() - 1) & LOW_BITS;
        }
        self.opens.d.next = self.orders[0].y.opens.val();
        self.older_llrs.d.next = self.certain.val();

        for h in 0..2 {
            self.memories[h].clock.next = self.clk.val();
            self.memories[h].fresh.next = self.llr_store.planes[0].val();
            self.plain_lanes.bits[h].next = self.memories[h].sides[self.ledgers.len() - 1].bits.val();
        }
        for s in 0..self.ledgers.len() {
            self.orders[s].x.next = self.schedule.order[s].val();
            self.ledgers[s].clock.next = self.clk.val();
            self.ledgers[s].reset.next = self.rst.val();
            self.ledgers[s].valid.next = self.schedule.valid[s].val();
            self.ledgers[s].tag.next = self.tags[s].y.val();
            self.tags[s].x.delivers.next = self.orders[s].y.delivers.val();
            self.ledgers[s].traced.next = !self.orders[s].y.delivers.val().any();
            self.ledgers[s].step.next = self.orders[s].y.step.val();
            self.ledgers[s].frame.next = self.orders[s].y.oldest.val();
            self.ledgers[s].messages.next = self.plain_lanes.messages.val();
            self.ledgers[s].message_grades.next = self.plain_lanes.message_grades.val();
            self.ledgers[s].changes.next = 0.into();
            self.coming[s].x.next = self.ledgers[s].coming_tag.val();
            for h in 0..2 {
                self.tags[s].x.writing[h].next = self.orders[s].y.writing[h].val();
                self.memories[h].sides[s].read.next = self.schedule.valid[s].val();
                self.memories[h].sides[s].read_beat.next = self.schedule.beat[s].val();
                self.memories[h].sides[s].reading.next = self.orders[s].y.reading[h].val();
                self.memories[h].sides[s].write.next = self.ledgers[s].coming.val();
                self.memories[h].sides[s].write_beat.next = self.ledgers[s].coming_beat.val();
                self.memories[h].sides[s].writing.next = self.coming[s].y.writing[h].val();
                self.memories[h].sides[s].own.next = self.ledgers[s].result[h].val();
                self.memories[h].sides[s].crossing.next = self.ledgers[s].result[1 - h].val();
                self.memories[h].sides[s].result_grades.next = self.ledgers[s].result_grades.val();
                self.memories[h].sides[s].result_last.next = self.ledgers[s].result_last.val();
            }
        }
        self.corrects.d.next = !self.orders[self.ledgers.len() - 1].y.delivers.val();
        self.plain_lanes.erased.next = 0.into();
        self.plain_lanes.corrects.next = self.corrects.q.val().any();
        self.main_trace.x.next = self.ledgers[0].trace.val();
        self.plain_trace.x.next = 0.into();

        for only in 0..self.lanes.len() {
            self.addresses[2].d.next =
                (self.older_slot.val() << self.beat_bits.val()) | self.schedule.beat[0].val();
            if !self.opens.q.val().any() {
                self.older_llrs.d.next = self.llr_store.planes[2].val();
            }
            self.lanes[only].clock.next = self.clk.val();
            self.lanes[only].reset.next = self.rst.val();
            self.lanes[only].step.next = self.orders[0].y.step.val() & LOW_BITS;
            self.lanes[only].llrs[0].next = self.older_llrs.q.val();
            self.lanes[only].llrs[1].next = self.llr_store.planes[1].val();
            for h in 0..2 {
                self.lanes[only].bits[h].next = self.memories[h].sides[0].bits.val();
                self.lanes[only].grades[h].next = self.memories[h].grades.val();
                self.lanes[only].heard[h].next = self.memories[h].crossed.val();
            }
            self.ledgers[0].messages.next = self.lanes[only].messages.val();
            self.ledgers[0].message_grades.next = self.lanes[only].message_grades.val();
            self.plain_trace.x.next = self.ledgers[1].trace.val();
        }

        self.result.x.next = self.ledgers[self.ledgers.len() - 1].result_tag.val();
        self.done.x.next = self.ledgers[self.ledgers.len() - 1].done_tag.val();
        self.schedule.delivered.next =
            self.ledgers[self.ledgers.len() - 1].done.val() && self.done.y.delivers.val().any();
        self.schedule.outlet_free.next = self.outlet.free.val();
        self.outlet.valid.next =
            self.ledgers[self.ledgers.len() - 1].result_valid.val() && self.result.y.delivers.val().any();
        self.outlet.beat.next = self.ledgers[self.ledgers.len() - 1].result_beat.val();
        self.outlet.rows.next = self.ledgers[self.ledgers.len() - 1].result[1].val();
        self.outlet.in_use.next = self.ledgers[self.ledgers.len() - 1].in_use.val();
        self.outlet.failing.next = self.ledgers[self.ledgers.len() - 1].failing.val();
        self.m_axis.tdata.next = self.outlet.bits.tdata.val();
        self.m_axis.tvalid.next = self.outlet.bits.tvalid.val();
        self.m_axis.tlast.next = self.outlet.bits.tlast.val();
        self.outlet.bits.tready.next = self.m_axis.tready.val();
        for only in 0..self.corrections.len() {
            self.corrections[only].clock.next = self.clk.val();
            self.corrections[only].reset.next = self.rst.val();
            self.corrections[only].take.next = self.dropout.take.val();
            self.corrections[only].beat.next = self.framer.beat.val();
            self.corrections[only].llrs.next = self.dropout.llrs.val();
            self.corrections[only].completes.next = self.framer.completes.val();
            self.corrections[only].gives.next = self.m_axis.tvalid.val() && self.m_axis.tready.val();
            self.corrections[only].bits.next = self.m_axis.tdata.val() & LOW_BITS;
            self.corrections[only].failed_words.next =
                self.ledgers[self.ledgers.len() - 1].failed_words.val() & self.outlet.valid.val();
            self.counts[only].corrected_bits.next = self.corrections[only].counts.corrected_bits.val();
            self.counts[only].uncorrected_words.next = self.corrections[only].counts.uncorrected_words.val();
        }
        self.m_axis_tuser.next =
            self.outlet.tuser.val() || (self.outlet.bits.tlast.val() && self.dropout.is_dropout.val());

        self.trace.valid.next = self.main_trace.y.valid.val();
        self.trace.frame.next = self.main_trace.y.frame.val();
        self.trace.pass.next = self.main_trace.y.pass.val();
        self.trace.beat.next = self.main_trace.y.beat.val();
        self.trace.bits.next = self.main_trace.y.bits.val();
        self.trace.grade.next = self.main_trace.y.grade.val();
        self.trace_plain.valid.next = self.plain_trace.y.valid.val();
        self.trace_plain.frame.next = self.plain_trace.y.frame.val();
        self.trace_plain.pass.next = self.plain_trace.y.pass.val();
        self.trace_plain.beat.next = self.plain_trace.y.beat.val();
        self.trace_plain.bits.next = self.plain_trace.y.bits.val();
        self.trace_plain.grade.next = self.plain_trace.y.grade.val();
    }
}
