//! Reads the messages on a decoder's trace port.
//!
//! The port is an array of channels, the first in the low bits of every signal. A channel shows one
//! beat of one pass: its frame, pass and beat, and a word and a grade for each row of that beat.
//! A product or staircase core shows its plain decoders on a second such port, `trace_plain_*`.

use crate::family::{Tracing, family};
use crate::stream::{FRAME_BITS, PASS_BITS};
use crate::word::Format;
use bee_model::Design;
use bitvec::prelude::*;

/// One word's message, as the trace port showed it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TracedWord {
    /// The frame's number since reset, or in its oFEC stream. In a staircase, the number in its
    /// stream of the window's oldest block, the zero block being 0. It wraps at 2^16.
    pub frame: u16,
    /// The half-iteration or the oFEC stage. In a staircase, `iteration * (window - 1) + position`,
    /// the newest pair being at position `window - 2`.
    pub pass: usize,
    /// The word's place in the pass. An oFEC frame has 32: those of one block row, then the other's.
    pub word: usize,
    /// The message's bits.
    pub bits: Vec<bool>,
    /// The message's grade: 0 for a failure.
    pub grade: u8,
    /// Which of the core's [independent streams](crate::Framing::streams) it belongs to.
    pub stream: usize,
}

impl TracedWord {
    /// The words that leave the word decoders of `design` in one clock. `port` gives the value of
    /// an output by name, in 64-bit words, the lowest first.
    pub fn read<'a>(design: &Design, port: impl Fn(&str) -> &'a [u64]) -> Vec<Self> {
        let tracing = family(design).tracing(design);
        let read = |set: &&str| Self::read_set(design, &tracing, |field| port(&format!("{set}_{field}")));
        tracing.ports.iter().flat_map(read).collect()
    }

    /// The words on one set of trace ports.
    fn read_set<'a>(design: &Design, tracing: &Tracing, port: impl Fn(&str) -> &'a [u64]) -> Vec<Self> {
        let (Format { n, grade_bits, .. }, (frame_words, _)) =
            (Format::of(design), design.weave().frame_shape());
        let &Tracing { lanes, beat_bits, channels_a_stream, .. } = tracing;
        let port = |name: &str| port(name).view_bits::<Lsb0>();
        let field =
            |name: &str, width: usize, index: usize| port(name)[index * width..][..width].load_le::<usize>();
        let mut words = Vec::new();
        for channel in port("valid").iter_ones() {
            let (first, bits) = (field("beat", beat_bits, channel) * lanes, port("bits"));
            let shown = (first..frame_words.min(first + lanes)).zip(channel * lanes..);
            words.extend(shown.map(|(word, lane)| Self {
                frame: field("frame", FRAME_BITS, channel) as u16,
                pass: field("pass", PASS_BITS, channel),
                word,
                bits: bits[lane * n..][..n].iter().by_vals().collect(),
                grade: field("grade", grade_bits, lane) as u8,
                stream: channel / channels_a_stream,
            }));
        }
        words
    }
}
