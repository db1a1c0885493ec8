//! From syndromes to the error locator polynomial.

use crate::Field;

/// With t = 4, a correction can have so many terms in the end.
const MOST_TERMS: usize = 10;

/// The shortest locator polynomial that explains the odd syndromes, lowest power first. Its
/// length is one more than the number of errors that it claims.
pub(crate) fn berlekamp_massey(field: &Field, odd: &[u16]) -> Vec<u16> {
    let syndrome = |j: usize| field.pow(odd[(j >> j.trailing_zeros()) / 2], 1 << j.trailing_zeros());
    // Each is a list of terms, and how many of them count.
    let (mut locator, mut length) = ([0; MOST_TERMS], 1);
    // An earlier locator, divided by its discrepancy and moved up to the present step.
    let (mut correction, mut reach) = ([0; MOST_TERMS], 2);
    (locator[0], correction[1]) = (1, 1);
    // The discrepancy at an even step of a binary code is always zero.
    for step in (1..2 * odd.len()).step_by(2) {
        let discrepancy = (0..length).fold(0, |sum, i| sum ^ field.mul(locator[i], syndrome(step - i)));
        if discrepancy != 0 {
            let before = locator;
            (0..reach).for_each(|i| locator[i] ^= field.mul(discrepancy, correction[i]));
            if reach > length {
                correction = before.map(|term| field.mul(term, field.inverse(discrepancy)));
                (length, reach) = (reach, length);
            }
        }
        correction.rotate_right(2);
        reach += 2;
    }
    locator[..length].to_vec()
}
