//! How an engine divides its passes and its time.

use super::memory::FrameMemory;
use super::schedule::FrameSchedule;
use super::steps;
use super::tail::Tail;
use crate::lanes::{Ledger, SoftLanes};
use crate::layout::Layout;
use crate::memory::LlrStore;
use bee_model::Design;

/// More frames than this would only serve codes whose whole pass is a beat or two.
const MOST_SLOTS: usize = 6;

/// The choices that an engine is built from.
#[derive(Clone, Copy)]
pub(super) struct Roster {
    pub layout: Layout,
    pub slots: usize,
    /// The passes of a frame: all, those that correct, and those that the main decoders run.
    pub steps: usize,
    pub correcting_steps: usize,
    pub main_steps: usize,
    /// The passes after the soft-aided ones run on plain decoders of their own.
    pub has_tail: bool,
    /// Those use the loader's transposer.
    pub tail_borrows: bool,
    /// The main decoders do. One lane leaves a short code's transposer idle much of the time.
    pub main_borrows: bool,
    /// About how many clocks the input port is busy with a frame.
    pub intake: usize,
    /// The passes that a frame must have started before the next frame starts.
    pub lead: usize,
    pub early_stop: bool,
    /// This engine's place among the engines, and their number.
    pub engine: usize,
    pub engines: usize,
}

impl Roster {
    /// Clocks from the announcement of a beat to its results, in the main decoders.
    pub fn wait(design: &Design) -> usize {
        FrameMemory::latency(Layout::of(design)) + SoftLanes::latency(design)
    }

    /// The idle clocks between two passes of one frame.
    pub fn turnaround(design: &Design) -> usize {
        Self::wait(design) + Ledger::DONE_AFTER + FrameSchedule::LATENCY - 1
    }

    /// The pages of the loader's transposer that others use.
    pub fn lent_pages(&self) -> usize {
        match (self.main_borrows, self.tail_borrows) {
            (true, _) => 2 * self.slots,
            (false, true) => Tail::PAGES,
            (false, false) => 0,
        }
    }

    pub fn of(design: &Design, engine: usize) -> Self {
        let (layout, spec, steps) = (Layout::of(design), design.spec(), steps(design));
        let (beats, soft_steps) = (layout.beats, steps.iter().filter(|step| step.soft.is_some()).count());
        let pass = beats + Self::turnaround(design);
        // The tail is taken from the start of a frame's last soft-aided pass to the start of its
        // delivery. Where all the passes would take less on the main decoders, it would slow the core.
        let plain_pass = beats + Tail::turnaround(design);
        let tail = pass + (steps.len() - soft_steps - 1) * plain_pass;
        let has_tail = soft_steps > 0 && !layout.is_short() && tail < steps.len() * beats;
        let main_steps = if has_tail { soft_steps } else { steps.len() };

        let intake = LlrStore::intake(layout, soft_steps > 0 && !has_tail);
        let load = intake + LlrStore::finish(layout);
        // One transposer serves both if that leaves it idle for a quarter of the time.
        let tail_borrows = has_tail && 4 * (tail + plain_pass + load) <= 3 * main_steps * beats;
        // Enough slots to keep the word decoders busy while one frame loads. A core of few lanes
        // is meant to be small, so it gets few, even for a short code.
        let stay = intake + main_steps * pass + if has_tail { beats } else { 0 };
        let slots = stay.div_ceil(main_steps * beats).clamp(2, MOST_SLOTS.min(layout.lanes + 1));
        // Two frames that ran all their passes side by side would leave in pairs, and then leave
        // the decoders idle. Kept apart, they leave at even intervals. That would hold up frames
        // that stop early, unless the loader keeps them nearly as far apart.
        let lead = stay.div_ceil(2 * pass).min(main_steps - 1);
        let evenly = slots == 2 && (!spec.early_stop || lead * pass <= load + 2 * pass);
        Self {
            layout,
            slots,
            steps: steps.len(),
            correcting_steps: steps.iter().filter(|step| step.corrects).count(),
            main_steps,
            has_tail,
            tail_borrows,
            main_borrows: soft_steps > 0 && layout.is_short() && layout.lanes == 1,
            intake: intake + if tail_borrows { beats } else { 0 },
            lead: if evenly { lead } else { 0 },
            early_stop: spec.early_stop,
            engine,
            engines: spec.engines,
        }
    }
}
