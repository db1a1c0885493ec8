//! From syndromes to the error locator polynomial.

use crate::Field;

/// The shortest locator polynomial that explains the odd syndromes, lowest power first. Its
/// length is one more than the number of errors that it claims.
pub(crate) fn berlekamp_massey(field: &Field, odd: &[u16]) -> Vec<u16> {
    let syndrome = |j: usize| field.pow(odd[(j >> j.trailing_zeros()) / 2], 1 << j.trailing_zeros());
    let mut locator = vec![1];
    // An earlier locator, divided by its discrepancy and moved up to the present step.
    let mut correction = vec![0, 1];
    // The discrepancy at an even step of a binary code is always zero.
    for step in (1..2 * odd.len()).step_by(2) {
        let terms = locator.iter().enumerate();
        let discrepancy = terms.fold(0, |sum, (i, &term)| sum ^ field.mul(term, syndrome(step - i)));
        if discrepancy != 0 {
            let before = locator.clone();
            locator.resize(locator.len().max(correction.len()), 0);
            for (term, &fix) in locator.iter_mut().zip(&correction) {
                *term ^= field.mul(discrepancy, fix);
            }
            if locator.len() > before.len() {
                correction = before.iter().map(|&term| field.mul(term, field.inverse(discrepancy))).collect();
            }
        }
        correction.splice(0..0, [0, 0]);
    }
    locator
}
