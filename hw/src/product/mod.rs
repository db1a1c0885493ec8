//! The product-code decoder.

mod engine;
mod schedule;
mod top;

pub(crate) use top::ProductDecoder;

use crate::word::Step;
use bee_model::Design;

/// The passes of a frame: the half-iterations, then one that checks the rows and delivers them.
/// With no tail the decisions are not yet words, so two more passes make them and check the
/// columns.
fn steps(design: &Design) -> Vec<Step> {
    let (mut steps, table) = (Step::all(design), design.weight_steps());
    if table.len() == steps.len() {
        steps.extend([Step::decide(table[table.len() - 1]), Step::CHECK]);
    }
    steps.push(Step::CHECK);
    steps
}
