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
    [Step::all(design), vec![Step::CHECK]].concat()
}
