//! The passes of a product frame, and how an engine divides them and its time.

use crate::layout::Layout;
use crate::word::Step;
use bee_model::Design;

/// The choices that an engine is built from.
#[derive(Clone, Copy)]
pub(super) struct EnginePlan {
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
    /// The pages of the loader's transposer that others use.
    pub lent_pages: usize,
    /// About how many clocks the input port is busy with a frame.
    pub intake: usize,
    /// The passes that a frame must have started before the next frame starts.
    pub lead: usize,
    pub early_stop: bool,
    pub engines: usize,
}

/// The passes of a frame: the half-iterations, then one that checks the rows and delivers them.
/// With no tail the decisions are not yet words, so two more passes make them and check the
/// columns.
pub(super) fn steps(design: &Design) -> Vec<Step> {
    let mut steps = Step::all(design);
    if let Some([weights, _]) = steps.last().and_then(|last| last.soft) {
        steps.extend([Step::decide(weights), Step::CHECK]);
    }
    steps.push(Step::CHECK);
    steps
}
