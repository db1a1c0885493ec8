//! From syndromes to the error locator polynomial.

use crate::Field;

/// With t = 4, a correction can have so many terms in the end.
const MOST_TERMS: usize = 10;

/// The shortest locator polynomial that explains the odd syndromes, lowest power first, and the number of
/// errors that it claims, which is its degree.
pub(crate) fn berlekamp_massey(field: &Field, odd: &[u16]) -> ([u16; MOST_TERMS], usize) {
    // In a binary code, S(2j) is the square of S(j).
    let mut syndromes = [0; MOST_TERMS];
    for j in 1..2 * odd.len() {
        syndromes[j] = if j % 2 == 1 { odd[j / 2] } else { field.mul(syndromes[j / 2], syndromes[j / 2]) };
    }
    // Each is a list of terms, and how many of them count.
    let (mut locator, mut length) = ([0; MOST_TERMS], 1);
    // An earlier locator, divided by its discrepancy and moved up to the present step.
    let (mut correction, mut reach) = ([0; MOST_TERMS], 2);
    (locator[0], correction[1]) = (1, 1);
    // The discrepancy at an even step of a binary code is always zero.
    for step in (1..2 * odd.len()).step_by(2) {
        let discrepancy = (0..length).fold(0, |sum, i| sum ^ field.mul(locator[i], syndromes[step - i]));
        if discrepancy != 0 {
            let before = locator;
            (0..reach).for_each(|i| locator[i] ^= field.mul(discrepancy, correction[i]));
            if reach > length {
                let inverse = field.inverse(discrepancy);
                correction = [0; MOST_TERMS];
                (0..length).for_each(|i| correction[i] = field.mul(before[i], inverse));
                (length, reach) = (reach, length);
            }
        }
        correction = std::array::from_fn(|i| if i < 2 { 0 } else { correction[i - 2] });
        reach += 2;
    }
    (locator, length - 1)
}
