//! Reads the messages on a decoder's trace port.

use crate::layout::Layout;
use crate::stream::{FRAME_BITS, PASS_BITS};
use crate::word::Format;
use bee_model::Design;

/// One word's message, as the trace port showed it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TracedWord {
    /// The frame's number since reset or, in a staircase, the number in its stream of the
    /// window's oldest block, the zero block being 0. It wraps at 2^16.
    pub frame: u16,
    /// The half-iteration or, in a staircase, `iteration * (window - 1) + pair`.
    pub pass: usize,
    /// The word's place in the pass.
    pub word: usize,
    /// The message's bits.
    pub bits: Vec<bool>,
    /// The message's grade: 0 for a failure.
    pub grade: u8,
}

impl TracedWord {
    /// The words that leave the word decoders of `design` in one clock. `port` gives the value of
    /// an output by name, in 64-bit words, the lowest first.
    pub fn read<'a>(design: &Design, port: impl Fn(&str) -> &'a [u64]) -> Vec<Self> {
        let (Format { n, grade_bits, .. }, Layout { side, lanes, beat_bits, .. }) =
            (Format::of(design), Layout::of(design));
        let bit = |words: &[u64], index: usize| words[index / 64] >> (index % 64) & 1 == 1;
        let field = |name: &str, width: usize, index: usize| {
            let words = port(name);
            (0..width).map(|i| usize::from(bit(words, index * width + i)) << i).sum::<usize>()
        };
        let mut words = Vec::new();
        for engine in (0..design.parameters().engines).filter(|&engine| field("trace_valid", 1, engine) == 1)
        {
            let (first, bits) = (field("trace_beat", beat_bits, engine) * lanes, port("trace_bits"));
            words.extend((first..side.min(first + lanes)).zip(engine * lanes..).map(|(word, lane)| Self {
                frame: field("trace_frame", FRAME_BITS, engine) as u16,
                pass: field("trace_pass", PASS_BITS, engine),
                word,
                bits: (0..n).map(|j| bit(bits, lane * n + j)).collect(),
                grade: field("trace_grade", grade_bits, lane) as u8,
            }));
        }
        words
    }
}
