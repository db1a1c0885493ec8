//! A record of all that the decoder did to each word.

use super::{Message, Syndrome};

/// One attempt at decoding a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attempt {
    /// The positions where its codeword differs from the input, or `None` if it failed.
    pub flips: Option<Vec<usize>>,
    /// Its score, if it had a rival: in half steps, or in LLR units in floating point.
    pub score: Option<f64>,
}

/// The decoding of one word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WordTrace {
    /// The hard input.
    pub input: Vec<bool>,
    /// The input's syndrome.
    pub syndrome: Syndrome,
    /// The erased or tested positions, the least reliable first.
    pub erased: Vec<usize>,
    /// Bounded-distance decoding first; then the erasure attempt of `bee` or of the erasure stage, or `graded`'s other
    /// test patterns, where bit i of the index flips `erased[i]`. One that is not tried counts as failed.
    pub attempts: Vec<Attempt>,
    /// The index of the attempt that won.
    pub winner: usize,
    /// What the word sent on.
    pub message: Message,
}

/// All the words of a half-iteration, of one visit to a pair of blocks, or of an oFEC block row.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pass {
    /// Its index in the weave's [`steps`](crate::Weave::steps).
    pub step: usize,
    /// The number of its sheet of words, from the start of the stream.
    pub sheet: usize,
    /// Its words, in order.
    pub words: Vec<WordTrace>,
}
