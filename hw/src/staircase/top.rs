//! The top module of a staircase decoder: loader, window memory, word decoders and outlet.

use super::schedule::Schedule;
use super::steps;
use crate::Timing;
use crate::hdl::*;
use crate::layout::Layout;
use crate::memory::{Loader, WordMemory};
use crate::parts::Delay;
use crate::stream::{Framer, Outlet, Stream, Trace};
use crate::word::Lanes;
use bee_model::Design;

/// The window memory is two memories with a page for each slot. The first gives the columns of
/// older blocks and the second the rows of newer ones, so each takes the other's results.
#[derive(LogicBlock)]
pub(crate) struct StaircaseDecoder {
    pub clk: ClockIn,
    pub rst: Wire<In>,
    pub s_axis: Stream<In, Out>,
    pub s_axis_tuser: Wire<In>,
    pub m_axis: Stream<Out, In>,
    pub m_axis_tuser: Wire<Out>,
    pub framing_error: Wire<Out>,
    pub trace: Trace<Out>,
    framer: Framer,
    loader: Loader,
    schedule: Schedule,
    memories: Vec<WordMemory>,
    lanes: Lanes,
    outlet: Outlet,
    /// The announcement, as its words and as its results come out.
    is_soft: Delay,
    slots: Vec<Delay>,
    keeps: Vec<Delay>,
    delivers: Delay,
    delivered: Delay,
    about: About,
}

impl StaircaseDecoder {
    pub fn timing(design: &Design) -> Timing {
        Timing {
            beats: Layout::of(design).beats,
            passes: steps(design).len(),
            turnaround: WordMemory::result_after(design) + WordMemory::write_latency(Layout::of(design)) - 1,
            frames_held: design.parameters().window + 1,
        }
    }

    pub fn new(design: &Design) -> Self {
        let (layout, parameters, wait) =
            (Layout::of(design), design.parameters(), WordMemory::result_after(design));
        let slots = parameters.window + 1;
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::padded(layout.llr_bits * layout.width),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::padded(layout.width),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            trace: Trace::new(design, 1),
            framer: Framer::new(layout.stream_beats),
            loader: Loader::new(layout, slots),
            schedule: Schedule::new(design, Self::timing(design).turnaround),
            memories: several(2, |_| WordMemory::new(design, slots)),
            lanes: Lanes::new(design, &steps(design), WordMemory::latency(layout)),
            outlet: Outlet::new(layout),
            is_soft: Delay::new(1, WordMemory::latency(layout)),
            slots: several(2, |_| Delay::new(bits_for(slots), wait)),
            keeps: several(2, |_| Delay::new(1, wait)),
            delivers: Delay::new(1, wait),
            delivered: Delay::new(1, Lanes::DONE_AFTER),
            about: About::new(
                "decoder",
                format!("The {} decoder of a staircase code, on AXI4-Stream.", parameters.decoder),
            ),
        }
    }
}

impl Logic for StaircaseDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, framer, loader, schedule, lanes, outlet, is_soft, delivers, delivered);
        self.framer.reset.next = self.rst.val();
        self.loader.reset.next = self.rst.val();
        self.schedule.reset.next = self.rst.val();
        self.lanes.reset.next = self.rst.val();
        self.outlet.reset.next = self.rst.val();

        self.s_axis.tready.next = self.loader.llrs.tready.val() && !self.rst.val();
        self.framer.take.next = self.s_axis.tvalid.val() && self.s_axis.tready.val();
        self.framer.tlast.next = self.s_axis.tlast.val();
        self.framing_error.next = self.framer.error.val();
        self.loader.llrs.tdata.next = self.s_axis.tdata.val();
        self.loader.llrs.tvalid.next = self.s_axis.tvalid.val();
        self.loader.llrs.tlast.next = self.s_axis.tlast.val();
        self.loader.ends_stream.next = self.s_axis_tuser.val();
        self.loader.room.next = self.schedule.room.val();
        self.schedule.loaded.next = self.loader.loaded.val();
        self.schedule.ended.next = self.loader.ended.val();

        self.lanes.valid.next = self.schedule.valid.val();
        self.lanes.step.next = self.schedule.step.val();
        self.lanes.frame.next = self.schedule.oldest.val();
        self.is_soft.d.next = self.schedule.is_soft.val().into();
        for h in 0..2 {
            // Without magnitudes the loader makes no columns, and the first memory needs none.
            self.memories[h].clock.next = self.clk.val();
            self.memories[h].load.enable.next =
                self.loader.store.enable.val() && self.loader.store.page.val().get_bit(0) == (h == 0);
            self.memories[h].load.page.next = self.loader.store.page.val() >> 1;
            self.memories[h].load.plane.next = self.loader.store.plane.val();
            self.memories[h].load.beat.next = self.loader.store.beat.val();
            self.memories[h].load.bits.next = self.loader.store.bits.val();

            self.memories[h].read_page.next = self.schedule.halves[h].slot.val();
            self.memories[h].read_beat.next = self.schedule.beat.val();
            self.memories[h].fresh.next = self.schedule.halves[h].fresh.val();
            self.memories[h].kept.next = self.schedule.halves[h].kept.val();
            self.memories[h].zero.next = self.schedule.halves[h].zero.val();
            self.memories[h].certain.next = self.schedule.halves[h].certain.val();
            self.lanes.bits[h].next = self.memories[h].bits.val();
            self.lanes.sign[h].next = self.memories[h].sign.val();
            self.lanes.magnitude[h].next = self.memories[h].magnitude.val();
            self.lanes.grades[h].next = self.memories[h].grades.val();
            self.lanes.heard[h].next = self.memories[h].crossed.val() || !self.is_soft.q.val().any();

            self.slots[h].clock.next = self.clk.val();
            self.slots[h].d.next = self.schedule.halves[h].slot.val();
            self.keeps[h].clock.next = self.clk.val();
            self.keeps[h].d.next = self.schedule.halves[h].keep.val().into();
            self.memories[h].write.next = self.lanes.result_valid.val();
            self.memories[h].write_last.next = self.lanes.result_last.val();
            self.memories[h].write_beat.next = self.lanes.result_beat.val();
            self.memories[h].write_page.next = self.slots[1 - h].q.val();
            self.memories[h].crossing.next = self.lanes.result[1 - h].val();
            self.memories[h].crossing_grades.next = self.lanes.result_grades.val();
            self.memories[h].keep.next = self.keeps[h].q.val().any();
            self.memories[h].own.next = self.lanes.result[h].val();
        }
        self.delivers.d.next = self.schedule.delivers.val().into();
        self.delivered.d.next = self.delivers.q.val();
        self.schedule.delivered.next = self.lanes.done.val() && self.delivered.q.val().any();

        self.outlet.valid.next = self.lanes.result_valid.val() && self.delivers.q.val().any();
        self.outlet.beat.next = self.lanes.result_beat.val();
        self.outlet.rows.next = self.lanes.result[1].val();
        self.outlet.in_use.next = self.lanes.in_use.val();
        self.outlet.failing.next = self.lanes.failing.val();
        self.schedule.outlet_free.next = self.outlet.free.val();
        self.m_axis.tdata.next = self.outlet.bits.tdata.val();
        self.m_axis.tvalid.next = self.outlet.bits.tvalid.val();
        self.m_axis.tlast.next = self.outlet.bits.tlast.val();
        self.outlet.bits.tready.next = self.m_axis.tready.val();
        self.m_axis_tuser.next = self.outlet.tuser.val();

        self.trace.valid.next = self.lanes.trace.valid.val();
        self.trace.frame.next = self.lanes.trace.frame.val();
        self.trace.pass.next = self.lanes.trace.pass.val();
        self.trace.beat.next = self.lanes.trace.beat.val();
        self.trace.bits.next = self.lanes.trace.bits.val();
        self.trace.grade.next = self.lanes.trace.grade.val();
    }
}
