//! From the locator polynomial to error positions.

use crate::Code;

/// Roots are rare, so they are looked for among so many values at a time.
const RUN: usize = 16;

/// The positions that `locator` points at, in rising order, if it points at as many as it
/// claims, which is at most t. A root in the shortened part is no position.
pub(crate) fn roots(code: &Code, locator: &[u16]) -> Option<Vec<usize>> {
    let errors = locator.len() - 1;
    if errors == 0 {
        return Some(Vec::new());
    }
    // Chien's search. The last position has the locator alpha^0, and the one before it alpha^1.
    let mut values = vec![locator[errors]; code.cyclic_length()];
    for (degree, &coefficient) in locator.iter().rev().enumerate().skip(1) {
        code.field().add_term(&mut values, coefficient, degree);
    }
    let mut positions = Vec::new();
    for (first, run) in (0..).step_by(RUN).zip(values.rchunks(RUN)) {
        if run.iter().fold(false, |found, &value| found | (value == 0)) {
            positions.extend((0..run.len()).filter(|at| run[run.len() - 1 - at] == 0).map(|at| first + at));
        }
    }
    (positions.len() == errors).then_some(positions)
}
