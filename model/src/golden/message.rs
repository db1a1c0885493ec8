//! What one word decoder tells the others.

/// A decoded word on its way to the crossing words: n bits and a grade.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The codeword. After a failure: zeros in a soft-aided pass of a product code, and
    /// otherwise the bits to be stored.
    pub bits: Vec<bool>,
    /// 0 for failure and 1 for success. `graded` also sends 2 and 3, for costlier successes.
    pub grade: u8,
}

impl Message {
    /// A failure that carries no bits.
    pub(crate) fn failure(length: usize) -> Self {
        Self { bits: vec![false; length], grade: 0 }
    }

    /// `input` with `flips` made, or a failure that leaves it as it was.
    pub(crate) fn corrected(input: &[bool], flips: Option<&[usize]>) -> Self {
        let mut bits = input.to_vec();
        for &position in flips.unwrap_or_default() {
            bits[position] ^= true;
        }
        Self { bits, grade: u8::from(flips.is_some()) }
    }
}
