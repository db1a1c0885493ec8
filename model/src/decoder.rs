//! One decoder for every design.

use crate::stream::{Decoded, Stream};
use crate::{Design, DesignError, Method, fast, software};

/// The quickest decoder of a design.
pub(crate) fn quickest(design: &Design) -> Box<dyn Stream + '_> {
    fast::decoder(design).unwrap_or_else(|| software::decoder(design))
}

/// Decodes any design by the quickest way that gives its bits: the fast path, or the engine for
/// real LLRs.
pub struct Decoder<'a> {
    frame_bits: usize,
    stream: Box<dyn Stream + 'a>,
}

impl<'a> Decoder<'a> {
    /// A decoder at the start of a stream. `ideal-ibdd` has none outside an error-rate run.
    pub fn new(design: &'a Design) -> Result<Self, DesignError> {
        if design.spec().decoder.has_genie() {
            let reason = "ideal-ibdd must know what was sent, so only an error-rate run can use it";
            return Err(DesignError::new("decoder", reason, Method::Anchor));
        }
        Ok(Self { frame_bits: design.frame_bits(), stream: quickest(design) })
    }

    /// Takes the real LLRs of a frame or block, in the order sent. A product frame comes straight
    /// back; in a stream, one comes back after the weave's [`delay`](crate::Weave::delay).
    ///
    /// # Panics
    /// If `llrs` does not hold [`Design::frame_bits`] values.
    pub fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        assert_eq!(llrs.len(), self.frame_bits, "one frame of LLRs");
        self.stream.push(llrs)
    }

    /// Ends the stream and returns the blocks still in the window. A new stream may follow.
    pub fn finish(&mut self) -> Vec<Decoded> {
        self.stream.finish()
    }
}
