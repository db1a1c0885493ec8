//! One product engine: loader, memory, word decoders and outlet, under one schedule.

use super::schedule::{Rota, Schedule};
use super::steps;
use crate::hdl::*;
use crate::layout::Layout;
use crate::memory::{Loader, WordMemory};
use crate::parts::Delay;
use crate::stream::{Outlet, Stream, Trace};
use crate::word::Lanes;
use bee_model::Design;

/// More frames than this would only serve codes whose whole pass is a beat or two.
const MOST_SLOTS: usize = 6;

/// A frame's rows are read from page `{slot, 0}`, and its columns from `{slot, 1}`. Each pass
/// writes the other page, so the last column pass is always there to be delivered.
#[derive(LogicBlock)]
pub(super) struct Engine {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub llrs: Stream<In, Out>,
    pub bits: Stream<Out, In>,
    pub fails: Wire<Out>,
    pub trace: Trace<Out>,
    loader: Loader,
    schedule: Schedule,
    memory: WordMemory,
    lanes: Lanes,
    outlet: Outlet,
    /// The announcement, as its results come out.
    slot: Delay,
    done_slot: Delay,
    hard_only: Switch,
    delivering_step: Constant,
    about: About,
}

impl Engine {
    /// The idle clocks between two passes of one frame.
    pub fn turnaround(design: &Design) -> usize {
        WordMemory::result_after(design) + Lanes::DONE_AFTER + Schedule::LATENCY - 1
    }

    /// Enough slots to keep the word decoders busy while one frame loads. A core of few lanes is
    /// meant to be small, so it gets few, even for a short code.
    pub fn rota(design: &Design, engine: usize) -> Rota {
        let (layout, parameters, steps) = (Layout::of(design), design.parameters(), steps(design).len());
        let stay = Loader::passes(layout) * layout.beats + steps * (layout.beats + Self::turnaround(design));
        let slots = stay.div_ceil(steps * layout.beats).clamp(2, MOST_SLOTS.min(layout.lanes + 1));
        // Two frames that ran all their passes side by side would leave in pairs. Kept apart,
        // they leave at even intervals.
        let evenly = slots == 2 && !parameters.early_stop;
        let lead = if evenly {
            (stay / (layout.beats + Self::turnaround(design))).div_ceil(2).min(steps - 1)
        } else {
            0
        };
        Rota {
            slots,
            steps,
            beats: layout.beats,
            lead,
            early_stop: parameters.early_stop,
            engine,
            engines: parameters.engines,
        }
    }

    pub fn new(design: &Design, engine: usize) -> Self {
        let (layout, rota, wait) =
            (Layout::of(design), Self::rota(design, engine), WordMemory::result_after(design));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Stream::new(layout.llr_bits * layout.width),
            bits: Stream::new(layout.width),
            fails: Wire::default(),
            trace: Trace::new(design, 1),
            loader: Loader::new(layout, rota.slots),
            schedule: Schedule::new(rota),
            memory: WordMemory::new(design, 2 * rota.slots),
            lanes: Lanes::new(design, &steps(design), WordMemory::latency(layout)),
            outlet: Outlet::new(layout),
            slot: Delay::new(bits_for(rota.slots), wait),
            done_slot: Delay::new(bits_for(rota.slots), Lanes::DONE_AFTER),
            delivering_step: Constant::of(rota.steps - 1),
            hard_only: Switch::new(!design.parameters().decoder.combines()),
            about: About::new(
                "engine",
                format!(
                    "Decodes product frames, up to {} at a time, and delivers them in order.",
                    rota.slots
                ),
            ),
        }
    }
}

impl Logic for Engine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, loader, schedule, memory, lanes, outlet, slot, done_slot);
        self.loader.reset.next = self.reset.val();
        self.schedule.reset.next = self.reset.val();
        self.lanes.reset.next = self.reset.val();
        self.outlet.reset.next = self.reset.val();

        self.loader.llrs.tdata.next = self.llrs.tdata.val();
        self.loader.llrs.tvalid.next = self.llrs.tvalid.val();
        self.loader.llrs.tlast.next = self.llrs.tlast.val();
        self.llrs.tready.next = self.loader.llrs.tready.val();
        self.loader.room.next = self.schedule.room.val();
        self.schedule.load_slot.next = self.loader.slot.val();
        self.schedule.loaded.next = self.loader.loaded.val();
        self.memory.load.enable.next = self.loader.store.enable.val();
        self.memory.load.page.next = self.loader.store.page.val();
        self.memory.load.plane.next = self.loader.store.plane.val();
        self.memory.load.beat.next = self.loader.store.beat.val();
        self.memory.load.bits.next = self.loader.store.bits.val();

        // A combiner makes the first pass's input itself, from weights of zero.
        self.memory.read_page.next =
            (self.schedule.slot.val() << 1) | self.schedule.step.val().get_bit(0).into();
        self.memory.read_beat.next = self.schedule.beat.val();
        self.memory.fresh.next = self.hard_only.val() && self.schedule.step.val() == 0;
        self.memory.kept.next = false;
        self.memory.zero.next = false;
        self.memory.certain.next = false;

        self.lanes.valid.next = self.schedule.valid.val();
        self.lanes.step.next = self.schedule.step.val();
        self.lanes.frame.next = self.schedule.frame.val();
        self.lanes.bits[0].next = self.memory.bits.val();
        self.lanes.sign[0].next = self.memory.sign.val();
        self.lanes.magnitude[0].next = self.memory.magnitude.val();
        self.lanes.grades[0].next = self.memory.grades.val();
        self.lanes.heard[0].next = true;

        self.slot.d.next = self.schedule.slot.val();
        self.memory.write.next = self.lanes.result_valid.val();
        self.memory.write_last.next = self.lanes.result_last.val();
        self.memory.write_page.next =
            (self.slot.q.val() << 1) | (!self.lanes.result_step.val().get_bit(0)).into();
        self.memory.write_beat.next = self.lanes.result_beat.val();
        self.memory.crossing.next = self.lanes.result[0].val();
        self.memory.crossing_grades.next = self.lanes.result_grades.val();
        self.done_slot.d.next = self.slot.q.val();
        self.schedule.done.next = self.lanes.done.val();
        self.schedule.done_slot.next = self.done_slot.q.val();
        self.schedule.failed.next = self.lanes.failed.val();
        self.schedule.changed.next = self.lanes.changed.val();

        self.schedule.result_slot.next = self.slot.q.val();
        self.outlet.valid.next =
            self.lanes.result_valid.val() && self.lanes.result_step.val() == self.delivering_step.val();
        self.outlet.beat.next = self.lanes.result_beat.val();
        self.outlet.rows.next = self.lanes.result[0].val();
        self.outlet.in_use.next = self.lanes.in_use.val();
        self.outlet.failing.next = self.lanes.failing.val() || self.schedule.suspect.val();
        self.schedule.outlet_free.next = self.outlet.free.val();
        self.bits.tdata.next = self.outlet.bits.tdata.val();
        self.bits.tvalid.next = self.outlet.bits.tvalid.val();
        self.bits.tlast.next = self.outlet.bits.tlast.val();
        self.outlet.bits.tready.next = self.bits.tready.val();
        self.fails.next = self.outlet.tuser.val();

        self.trace.valid.next = self.lanes.trace.valid.val();
        self.trace.frame.next = self.lanes.trace.frame.val();
        self.trace.pass.next = self.lanes.trace.pass.val();
        self.trace.beat.next = self.lanes.trace.beat.val();
        self.trace.bits.next = self.lanes.trace.bits.val();
        self.trace.grade.next = self.lanes.trace.grade.val();
    }
}
