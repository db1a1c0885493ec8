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
        let sum =
            |row: &Vec<u16>| row.iter().zip(word).fold(0, |sum, (&term, &bit)| sum ^ (term * u16::from(bit)));
        let parity = code.extended() && word.iter().fold(false, |parity, &bit| parity ^ bit);
        Self { odd: code.rows().iter().map(sum).collect(), parity }
    }

    /// The syndrome of the same word with these `positions` flipped.
    pub(crate) fn flipped(&self, code: &Code, positions: &[usize]) -> Self {
        let mut syndrome = self.clone();
        for &position in positions {
            syndrome.odd.iter_mut().zip(code.column(position)).for_each(|(sum, term)| *sum ^= term);
            syndrome.parity ^= code.extended();
        }
        syndrome
    }

    /// Whether the word is a codeword.
    pub fn is_zero(&self) -> bool {
        !self.parity && self.odd.iter().all(|&sum| sum == 0)
    }
}
