//! Chooses the plan of an engine, from the latencies of its blocks.

use super::memory::FrameMemory;
use super::plan::{EnginePlan, steps};
use super::schedule::FrameSchedule;
use super::tail::Tail;
use crate::lanes::{Ledger, PlainLanes, SoftLanes};
use crate::layout::Layout;
use crate::memory::LlrStore;
use bee_model::Design;

/// More frames than this would only serve codes whose whole pass is a beat or two.
const MOST_SLOTS: usize = 6;

impl EnginePlan {
    /// Clocks from the announcement of a beat to its results, in the main decoders.
    pub fn wait(design: &Design) -> usize {
        let erasing = if design.spec().erasure_stage { PlainLanes::latency(design) } else { 0 };
        FrameMemory::latency(Layout::of(design)) + SoftLanes::latency(design).max(erasing)
    }

    /// The idle clocks between two passes of one frame.
    pub fn turnaround(design: &Design) -> usize {
        Self::wait(design) + Ledger::DONE_AFTER + FrameSchedule::LATENCY - 1
    }

    pub fn of(design: &Design) -> Self {
        let (layout, spec, steps) = (Layout::of(design), design.spec(), steps(design));
        let (beats, soft_steps) = (layout.beats, steps.iter().filter(|step| step.soft.is_some()).count());
        let pass = beats + Self::turnaround(design);
        // The tail is taken from the start of a frame's last soft-aided pass to the start of its
        // delivery. Where all the passes would take less on the main decoders, it would slow the core.
        let plain_pass = beats + Tail::turnaround(design);
        let tail = pass + (steps.len() - soft_steps - 1) * plain_pass;
        // A delivery must also end before the next frame arrives, which an erasure trial can prevent.
        let keeps_up = FrameMemory::latency(layout) + SoftLanes::latency(design) == Self::wait(design)
            && Self::wait(design) >= Tail::wait(design);
        let has_tail = soft_steps > 0 && !layout.is_short() && tail < steps.len() * beats && keeps_up;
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
        let main_borrows = soft_steps > 0 && layout.is_short() && layout.lanes == 1;
        Self {
            layout,
            slots,
            steps: steps.len(),
            correcting_steps: steps.iter().filter(|step| step.corrects).count(),
            main_steps,
            has_tail,
            tail_borrows,
            main_borrows,
            lent_pages: match (main_borrows, tail_borrows) {
                (true, _) => 2 * slots,
                (false, true) => Tail::PAGES,
                (false, false) => 0,
            },
            intake: intake + if tail_borrows { beats } else { 0 },
            lead: if evenly { lead } else { 0 },
            early_stop: spec.early_stop,
            engines: spec.engines,
        }
    }
}
