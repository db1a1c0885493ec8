//! From the locator polynomial to error positions.

use crate::Code;

/// The positions that `locator` points at, in rising order, if it points at as many as it
/// claims, which is at most t. A root in the shortened part is no position.
pub(crate) fn roots(code: &Code, locator: &[u16]) -> Option<Vec<usize>> {
    let errors = locator.len() - 1;
    if errors == 0 {
        return Some(Vec::new());
    }
    // Chien's search. The last position has the locator alpha^0, and the one before it alpha^1.
    let mut values = vec![0; code.cyclic_length()];
    for (degree, &coefficient) in locator.iter().rev().enumerate() {
        code.field().add_term(&mut values, coefficient, degree);
    }
    if values.iter().map(|&value| u16::from(value == 0)).sum::<u16>() != errors as u16 {
        return None;
    }
    let positions = values.iter().rev().enumerate().filter(|&(_, &value)| value == 0);
    Some(positions.map(|(position, _)| position).take(errors).collect())
}
