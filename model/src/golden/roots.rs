//! From the locator polynomial to error positions.

use crate::Code;

/// The positions that `locator` points at, in rising order, if it points at as many as it
/// claims and no more than t. A root in the shortened part is no position.
pub(crate) fn roots(code: &Code, locator: &[u16]) -> Option<Vec<usize>> {
    let errors = locator.len() - 1;
    if errors > code.t() {
        return None;
    }
    let is_root = |&position: &usize| {
        let x = code.locator(position);
        locator.iter().fold(0, |sum, &term| code.field().mul(sum, x) ^ term) == 0
    };
    let positions: Vec<usize> = (0..code.cyclic_length()).filter(is_root).take(errors).collect();
    (positions.len() == errors).then_some(positions)
}
