//! The product-code decoder.

mod engine;
mod schedule;
mod top;

pub(crate) use top::ProductDecoder;

use crate::word::Step;
use bee_model::{Design, WeightRow};

/// The passes of a frame: the half-iterations, then one that checks the rows and delivers them.
/// With no tail the decisions are not yet words, so two more passes make them and check the
/// columns.
fn steps(design: &Design) -> Vec<Step> {
    let (table, halves) = (design.weight_steps(), 2 * design.total_iterations());
    let checks = if table.len() == halves { 3 } else { 1 };
    let step = |half: usize| Step {
        combine: half.checked_sub(1).map_or(Some(WeightRow::default()), |before| table.get(before).copied()),
        soft: table.get(half).copied(),
        corrects: half < halves,
    };
    (0..halves + checks).map(step).collect()
}
