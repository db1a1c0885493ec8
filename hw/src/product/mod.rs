//! The product-code decoder.

mod decision;
mod engine;
mod memory;
mod roster;
mod schedule;
mod slot;
mod tail;
mod tail_schedule;
mod top;

pub(crate) use top::ProductDecoder;

use crate::word::Step;
use bee_model::Design;

/// The passes of a frame: the half-iterations, then one that checks the rows and delivers them.
/// With no tail the decisions are not yet words, so two more passes make them and check the
/// columns.
fn steps(design: &Design) -> Vec<Step> {
    let mut steps = Step::all(design);
    if let Some([weights, _]) = steps.last().and_then(|last| last.soft) {
        steps.extend([Step::decide(weights), Step::CHECK]);
    }
    steps.push(Step::CHECK);
    steps
}
