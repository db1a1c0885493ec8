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
    /// Bounded-distance decoding first; then `bee`'s erasure attempt, or `graded`'s other
    /// test patterns, where bit i of the index flips `erased[i]`.
    pub attempts: Vec<Attempt>,
    /// The index of the attempt that won.
    pub winner: usize,
    /// What the word sent on.
    pub message: Message,
}

/// Where a pass stands in the schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Even half-iterations of a product frame decode rows, and odd ones columns.
    HalfIteration(usize),
    /// Word j is column j of one staircase block and row j of the next.
    Pair {
        /// The oldest block in the window. The unsent zero block is 0, the first sent one 1.
        oldest: usize,
        /// The sweep over this window.
        iteration: usize,
        /// The pair of blocks `oldest + pair` and `oldest + pair + 1`.
        pair: usize,
    },
}

/// All the words of a half-iteration, or of one visit to a pair of blocks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pass {
    /// Which pass of a product frame or a staircase this is. For oFEC it holds the stage, as a
    /// half-iteration; `step` and `sheet` serve every structure.
    pub place: Place,
    /// Its index in the weave's [`steps`](crate::Weave::steps).
    pub step: usize,
    /// The number of its sheet of words, from the start of the stream.
    pub sheet: usize,
    /// Its words, in order.
    pub words: Vec<WordTrace>,
}
