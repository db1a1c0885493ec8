//! What every decoder of frames has in common.

use crate::golden;

/// A decoded frame or block.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// All code bits, in the order sent.
    pub bits: Vec<bool>,
    /// Whether every row and column of a frame is a codeword. In a stream: whether every word
    /// that it forms with what was delivered before it is one.
    ///
    /// In oFEC, the later words that hold its bits must be codewords too: in a chain as the last stage
    /// left them, and in the alternating schedule as they are delivered. Some bits of the
    /// [first and last frames](crate::Weave::weak_frames) have only one word, which a miscorrection would
    /// satisfy. There, none of the frame's own words may have been
    /// [suspect](crate::golden::WordTrace::is_suspect) from the last soft iteration on.
    pub parity_ok: bool,
    /// The half-iterations that a product frame ran. Zero in a stream.
    pub half_iterations: usize,
}

/// A decoder that is fed one frame or block of real LLRs at a time.
pub(crate) trait Stream: Send {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded>;
    fn finish(&mut self) -> Vec<Decoded>;

    /// Takes the codes of a quantiser with this `step`. The fast path wants a design that is in line order.
    fn push_codes(&mut self, codes: &[i8], step: f64) -> Option<Decoded> {
        self.push(&codes.iter().map(|&code| (f64::from(code) + 0.5) * step).collect::<Vec<_>>())
    }
}

impl Stream for golden::Decoder {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        self.push(llrs)
    }

    fn finish(&mut self) -> Vec<Decoded> {
        self.finish()
    }
}
