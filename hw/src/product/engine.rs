//! One product engine: LLR store, memory, word decoders, tail and outlet.

use super::erasure::ErasureStage;
use super::memory::FrameMemory;
use super::plan::{EnginePlan, steps};
use super::schedule::FrameSchedule;
use super::tail::Tail;
use super::tail_schedule::TailSchedule;
use crate::hdl::*;
use crate::lanes::{Ledger, SoftLanes};
use crate::memory::{LlrStore, StoreLayout};
use crate::stream::{Outlet, Stream};
use bee_model::Design;

/// What is wanted of an announcement again, with its results.
#[derive(Shape)]
struct Tag {
    by_columns: usize,
    leaving: usize,
    suspect: usize,
    slot: usize,
}

/// The main decoders run a frame's soft-aided passes, and the tail the rest. An engine without
/// a tail runs them all on the main decoders.
#[derive(LogicBlock)]
pub(super) struct Engine {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every frame.
    pub reset: Wire<In>,
    /// This engine's place among the engines, by which the trace numbers its frames.
    pub engine: Bus<In>,
    /// The frames' LLRs.
    pub llrs: Stream<In, Out>,
    /// Their decoded bits.
    pub bits: Stream<Out, In>,
    /// With `tlast`: the frame fails its parity checks.
    pub fails: Wire<Out>,
    /// The lanes whose row is delivered in this clock, and is no codeword.
    pub failed_words: Bus<Out>,
    /// The main decoders' fields of the trace port, packed.
    pub trace: Bus<Out>,
    /// The tail's.
    pub tail_trace: Bus<Out>,
    llr_store: LlrStore,
    schedule: FrameSchedule,
    memory: FrameMemory,
    lanes: SoftLanes,
    erasure_stage: Vec<ErasureStage>,
    tag: Join<Tag>,
    ledger: Ledger,
    /// The announcement, as its results come, with them, and when its pass is done.
    coming: Split<Tag>,
    result: Split<Tag>,
    done: Split<Tag>,
    tail_schedule: Vec<TailSchedule>,
    tail: Vec<Tail>,
    outlet: Outlet,
    /// The first step that only checks.
    checking_step: Constant,
    about: About,
}

impl Engine {
    pub fn new(design: &Design, plan: EnginePlan) -> Self {
        let EnginePlan { layout, slots, has_tail, main_steps, .. } = plan;
        let tag = || Tag { by_columns: 1, leaving: 1, suspect: 1, slot: bits_for(slots) };
        let untag = || Wiring::unpack(tag());
        let ledger = Ledger::new(design, EnginePlan::wait(design), bits_for(main_steps), tag().bits());
        let store = StoreLayout {
            slots,
            banks: FrameMemory::banks(plan),
            raw: has_tail,
            lent_pages: plan.lent_pages,
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            engine: Bus::new(bits_for(plan.engines)),
            llrs: Stream::new(layout.llr_bits * layout.width),
            bits: Stream::new(layout.width),
            fails: Wire::default(),
            failed_words: Bus::new(layout.lanes),
            trace: Bus::new(ledger.trace.width()),
            tail_trace: Bus::new(ledger.trace.width()),
            llr_store: LlrStore::new(layout, store),
            schedule: FrameSchedule::new(plan),
            memory: FrameMemory::new(design, plan),
            lanes: SoftLanes::new(design, &steps(design)[..main_steps], FrameMemory::latency(layout)),
            erasure_stage: optional(design.spec().erasure_stage && !has_tail, || {
                ErasureStage::new(design, plan)
            }),
            tag: Wiring::pack(tag()),
            ledger,
            coming: untag(),
            result: untag(),
            done: untag(),
            tail_schedule: optional(has_tail, || TailSchedule::new(plan)),
            tail: optional(has_tail, || Tail::new(design, plan)),
            outlet: Outlet::new(layout),
            checking_step: Constant::of(plan.correcting_steps),
            about: About::new(
                "engine",
                format!("Decodes product frames, up to {slots} at a time, and delivers them in order."),
            ),
        }
    }
}

impl Logic for Engine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, llr_store, schedule, memory, lanes, ledger, outlet);
        self.llr_store.reset.next = self.reset.val();
        self.schedule.reset.next = self.reset.val();
        self.schedule.engine.next = self.engine.val();
        self.lanes.reset.next = self.reset.val();
        self.ledger.reset.next = self.reset.val();
        self.outlet.reset.next = self.reset.val();

        self.llr_store.llrs.tdata.next = self.llrs.tdata.val();
        self.llr_store.llrs.tvalid.next = self.llrs.tvalid.val();
        self.llr_store.llrs.tlast.next = self.llrs.tlast.val();
        self.llr_store.ends_stream.next = false;
        self.llrs.tready.next = self.llr_store.llrs.tready.val();
        self.llr_store.room.next = self.schedule.room.val();
        self.schedule.load_slot.next = self.llr_store.slot.val();
        self.schedule.loaded.next = self.llr_store.rows_loaded.val();
        self.schedule.finishing.next = self.llr_store.finishing.val();

        self.memory.claim.next = self.schedule.claim.val();
        self.schedule.yielded.next = self.memory.yielded.val();
        self.memory.read.next = self.schedule.valid.val();
        self.memory.read_slot.next = self.schedule.slot.val();
        self.memory.read_beat.next = self.schedule.beat.val();
        self.memory.by_columns.next = self.schedule.step.val().get_bit(0);
        self.memory.first.next = self.schedule.step.val() == 0;
        for b in 0..self.llr_store.planes.len() {
            self.llr_store.addresses[b].next = self.memory.bank_addresses[b].val();
            self.memory.bank_planes[b].next = self.llr_store.planes[b].val();
        }
        self.lanes.step.next = self.schedule.step.val();
        self.lanes.bits[0].next = self.memory.bits.val();
        self.lanes.grades[0].next = self.memory.grades.val();
        self.lanes.heard[0].next = true;
        self.lanes.llrs[0].next = self.memory.llrs.val();

        self.tag.x.by_columns.next = self.schedule.step.val().get_bit(0).into();
        self.tag.x.leaving.next = self.schedule.leaving.val().into();
        self.tag.x.suspect.next = self.schedule.suspect.val().into();
        self.tag.x.slot.next = self.schedule.slot.val();
        self.ledger.valid.next = self.schedule.valid.val();
        self.ledger.tag.next = self.tag.y.val();
        self.ledger.traced.next = self.schedule.step.val() < self.checking_step.val();
        self.ledger.frame.next = self.schedule.frame.val();
        self.ledger.step.next = self.schedule.step.val();
        self.ledger.messages.next = self.lanes.messages.val();
        self.ledger.message_grades.next = self.lanes.message_grades.val();
        self.ledger.changes.next = self.lanes.changes.val();
        for only in 0..self.erasure_stage.len() {
            self.erasure_stage[only].clock.next = self.clock.val();
            self.erasure_stage[only].reset.next = self.reset.val();
            self.erasure_stage[only].step.next = self.schedule.step.val();
            self.erasure_stage[only].slot.next = self.schedule.slot.val();
            self.erasure_stage[only].bits.next = self.memory.bits.val();
            self.erasure_stage[only].main.messages.next = self.lanes.messages.val();
            self.erasure_stage[only].main.grades.next = self.lanes.message_grades.val();
            self.erasure_stage[only].main.suspects.next = self.lanes.suspects.val();
            self.erasure_stage[only].main.changes.next = self.lanes.changes.val();
            self.erasure_stage[only].result_last.next = self.ledger.result_last.val();
            self.erasure_stage[only].result_slot.next = self.result.y.slot.val();
            self.ledger.messages.next = self.erasure_stage[only].chosen.messages.val();
            self.ledger.message_grades.next = self.erasure_stage[only].chosen.grades.val();
            self.ledger.changes.next = self.erasure_stage[only].chosen.changes.val();
        }
        self.coming.x.next = self.ledger.coming_tag.val();
        self.result.x.next = self.ledger.result_tag.val();
        self.done.x.next = self.ledger.done_tag.val();
        self.trace.next = self.ledger.trace.val();

        self.memory.write.next = self.ledger.coming.val();
        self.memory.write_slot.next = self.coming.y.slot.val();
        self.memory.write_beat.next = self.ledger.coming_beat.val();
        self.memory.written_by_columns.next = self.coming.y.by_columns.val().any();
        self.memory.results.next = self.ledger.result[0].val();
        self.memory.result_grades.next = self.ledger.result_grades.val();
        self.memory.result_last.next = self.ledger.result_last.val();
        self.schedule.done.next = self.ledger.done.val();
        self.schedule.done_slot.next = self.done.y.slot.val();
        self.schedule.failed.next = self.ledger.failed.val();
        self.schedule.changed.next = self.ledger.changed.val();

        // Without a tail, the leaving pass delivers.
        self.schedule.exit_free.next = self.outlet.free.val();
        self.schedule.rows_claimed.next = false;
        self.schedule.released.next = false;
        self.memory.tail_reads.next = false;
        self.memory.tail_address.next = 0.into();
        self.outlet.valid.next = self.ledger.result_valid.val() && self.result.y.leaving.val().any();
        self.outlet.beat.next = self.ledger.result_beat.val();
        self.outlet.rows.next = self.ledger.result[0].val();
        self.outlet.in_use.next = self.ledger.in_use.val();
        self.outlet.failing.next = self.ledger.failing.val() || self.result.y.suspect.val().any();
        self.failed_words.next = self.ledger.failed_words.val() & self.outlet.valid.val();
        self.tail_trace.next = 0.into();

        for only in 0..self.tail.len() {
            self.tail_schedule[only].clock.next = self.clock.val();
            self.tail_schedule[only].reset.next = self.reset.val();
            self.tail_schedule[only].engine.next = self.engine.val();
            self.tail_schedule[only].main.handed.next = self.schedule.left.val();
            self.tail_schedule[only].main.slot.next = self.done.y.slot.val();
            self.tail_schedule[only].main.settled.next = self.schedule.settled.val();
            self.tail_schedule[only].main.after_columns.next = self.done.y.by_columns.val().any();
            self.tail_schedule[only].main.failed.next = self.ledger.failed.val();
            self.tail_schedule[only].main.rows_yielded.next = self.schedule.rows_yielded.val();
            self.schedule.exit_free.next = self.tail_schedule[only].main.free.val();
            self.schedule.rows_claimed.next = self.tail_schedule[only].main.claims_rows.val();
            self.schedule.released.next = self.tail_schedule[only].main.released.val();
            self.memory.tail_reads.next = self.tail_schedule[only].main.reads.val();
            self.memory.tail_address.next = self.tail_schedule[only].main.address.val();

            self.tail[only].clock.next = self.clock.val();
            self.tail[only].reset.next = self.reset.val();
            self.tail[only].arriving.next = self.ledger.coming.val() && self.coming.y.leaving.val().any();
            self.tail[only].arriving_beat.next = self.ledger.coming_beat.val();
            self.tail[only].arrived.next = self.ledger.result[0].val();
            self.tail[only].arrived_grades.next = self.ledger.result_grades.val();
            self.tail[only].arrived_last.next =
                self.ledger.result_last.val() && self.result.y.leaving.val().any();
            self.tail[only].llrs.next = self.llr_store.planes[0].val();
            self.tail[only].claim.next = self.tail_schedule[only].claim.val();
            self.tail[only].valid.next = self.tail_schedule[only].valid.val();
            self.tail[only].beat.next = self.tail_schedule[only].beat.val();
            self.tail[only].step.next = self.tail_schedule[only].step.val();
            self.tail[only].page.next = self.tail_schedule[only].page.val();
            self.tail[only].delivers.next = self.tail_schedule[only].delivers.val();
            self.tail[only].decides.next = self.tail_schedule[only].decides.val();
            self.tail[only].corrects.next = self.tail_schedule[only].corrects.val();
            self.tail[only].frame.next = self.tail_schedule[only].frame.val();
            self.tail_schedule[only].yielded.next = self.tail[only].yielded.val();
            self.tail_schedule[only].lender_busy.next = self.tail[only].lender_busy.val();
            self.tail_schedule[only].done.next = self.tail[only].done.val();
            self.tail_schedule[only].failed.next = self.tail[only].failed.val();
            self.tail_schedule[only].changed.next = self.tail[only].changed.val();
            self.tail_trace.next = self.tail[only].trace.val();

            self.tail_schedule[only].outlet_free.next = self.outlet.free.val();
            self.outlet.valid.next =
                self.tail[only].result_valid.val() && self.tail_schedule[only].delivers.val();
            self.outlet.beat.next = self.tail[only].result_beat.val();
            self.outlet.rows.next = self.tail[only].result.val();
            self.outlet.in_use.next = self.tail[only].in_use.val();
            self.failed_words.next = self.tail[only].failed_words.val() & self.outlet.valid.val();
            self.outlet.failing.next =
                self.tail[only].failing.val() || self.tail_schedule[only].suspect.val();
        }
        for t in 0..self.tail.len() {
            for only in 0..self.llr_store.loan.len() {
                self.llr_store.loan[only].write.next = self.tail[t].loan[only].write.val();
                self.llr_store.loan[only].write_address.next = self.tail[t].loan[only].write_address.val();
                self.llr_store.loan[only].rows.next = self.tail[t].loan[only].rows.val();
                self.llr_store.loan[only].claim.next = self.tail[t].loan[only].claim.val();
                self.llr_store.loan[only].read.next = self.tail[t].loan[only].read.val();
                self.llr_store.loan[only].read_address.next = self.tail[t].loan[only].read_address.val();
                self.tail[t].loan[only].yielded.next = self.llr_store.loan[only].yielded.val();
                self.tail[t].loan[only].busy.next = self.llr_store.loan[only].busy.val();
                self.tail[t].loan[only].columns.next = self.llr_store.loan[only].columns.val();
            }
        }
        for only in 0..self.memory.loan.len() {
            self.llr_store.loan[only].write.next = self.memory.loan[only].write.val();
            self.llr_store.loan[only].write_address.next = self.memory.loan[only].write_address.val();
            self.llr_store.loan[only].rows.next = self.memory.loan[only].rows.val();
            self.llr_store.loan[only].claim.next = self.memory.loan[only].claim.val();
            self.llr_store.loan[only].read.next = self.memory.loan[only].read.val();
            self.llr_store.loan[only].read_address.next = self.memory.loan[only].read_address.val();
            self.memory.loan[only].yielded.next = self.llr_store.loan[only].yielded.val();
            self.memory.loan[only].busy.next = self.llr_store.loan[only].busy.val();
            self.memory.loan[only].columns.next = self.llr_store.loan[only].columns.val();
        }

        self.bits.tdata.next = self.outlet.bits.tdata.val();
        self.bits.tvalid.next = self.outlet.bits.tvalid.val();
        self.bits.tlast.next = self.outlet.bits.tlast.val();
        self.outlet.bits.tready.next = self.bits.tready.val();
        self.fails.next = self.outlet.tuser.val();
    }
}
