//! The staircase-code decoder.

mod pair;
mod schedule;
mod top;
mod window;

pub(crate) use top::StaircaseDecoder;

use crate::word::Step;
use bee_model::Design;

/// The passes over a window, at `iteration * (window - 1) + pair`, then the one that checks the
/// oldest block against the block before it, and delivers it.
fn steps(design: &Design) -> Vec<Step> {
    let (table, passes) =
        (design.weight_steps(), design.total_iterations() * (design.parameters().window - 1));
    let step = |pass: usize| Step {
        combine: table.get(pass).copied(),
        soft: table.get(pass).copied(),
        corrects: pass < passes,
    };
    (0..=passes).map(step).collect()
}
