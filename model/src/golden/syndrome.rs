//! The syndrome of a word.

use crate::Code;

/// What the parity checks say of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Syndrome {
    /// S1, S3, .., S(2t-1). In a binary code the even ones are their squares.
    pub odd: Vec<u16>,
    /// Whether an extended word has odd weight. False in a code that is not extended.
    pub parity: bool,
}

impl Syndrome {
    /// The syndrome of the n bits of `word`.
    pub fn of(code: &Code, word: &[bool]) -> Self {
        let mut syndrome = Self { odd: vec![0; code.t()], parity: false };
        for (position, &bit) in word.iter().enumerate() {
            for (sum, &term) in syndrome.odd.iter_mut().zip(code.column(position)) {
                *sum ^= term * u16::from(bit);
            }
            syndrome.parity ^= bit & code.extended();
        }
        syndrome
    }

    /// Whether the word is a codeword.
    pub fn is_zero(&self) -> bool {
        !self.parity && self.odd.iter().all(|&sum| sum == 0)
    }
}
