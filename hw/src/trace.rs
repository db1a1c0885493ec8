//! Reads the messages on a decoder's trace port.
//!
//! The port is an array of channels, the first in the low bits of every signal. A channel shows one
//! beat of one pass: its frame, pass and beat, and a word and a grade for each row of that beat.
//! A product or staircase core shows its plain decoders on a second such port, `trace_plain_*`.

use crate::family::{Tracing, family};
use crate::hdl::simulator::{field, unpack};
use crate::stream::{FRAME_BITS, PASS_BITS};
use crate::word::Format;
use bee_model::Design;

/// The signals of each trace port.
const PORTS: [[&str; 6]; 2] = [
    ["trace_valid", "trace_frame", "trace_pass", "trace_beat", "trace_bits", "trace_grade"],
    [
        "trace_plain_valid",
        "trace_plain_frame",
        "trace_plain_pass",
        "trace_plain_beat",
        "trace_plain_bits",
        "trace_plain_grade",
    ],
];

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
        let Tracing { has_plain_port, lanes, beat_bits, channels_a_stream } = family(design).tracing(design);
        let (Format { n, grade_bits, .. }, (frame_words, _)) =
            (Format::of(design), design.weave().frame_shape());
        let mut words = Vec::new();
        for names in &PORTS[..1 + usize::from(has_plain_port)] {
            let [valid, frame, pass, beat, bits, grade] = names.map(&port);
            let channels = valid
                .iter()
                .rposition(|&word| word != 0)
                .map_or(0, |last| 64 * last + valid[last].ilog2() as usize + 1);
            for channel in (0..channels).filter(|&channel| field(valid, channel, 1) == 1) {
                let first = field(beat, channel * beat_bits, beat_bits) as usize * lanes;
                let shown = (first..frame_words.min(first + lanes)).zip(channel * lanes..);
                words.extend(shown.map(|(word, lane)| Self {
                    frame: field(frame, channel * FRAME_BITS, FRAME_BITS) as u16,
                    pass: field(pass, channel * PASS_BITS, PASS_BITS) as usize,
                    word,
                    bits: unpack(bits, lane * n, n),
                    grade: field(grade, lane * grade_bits, grade_bits) as u8,
                    stream: channel / channels_a_stream,
                }));
            }
        }
        words
    }
}
