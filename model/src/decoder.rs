//! One decoder for every design.

use crate::golden::{self, Decoded};
use crate::{Algorithm, Design, DesignError, fast, software};

/// A decoder that is fed one frame or block of real LLRs at a time.
pub(crate) trait Stream: Send {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded>;
    fn finish(&mut self) -> Vec<Decoded>;
}

impl Stream for golden::Decoder<'_> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        self.push(llrs)
    }

    fn finish(&mut self) -> Vec<Decoded> {
        self.finish()
    }
}

/// The quickest decoder of a design.
pub(crate) fn quickest(design: &Design) -> Box<dyn Stream + '_> {
    software::decoder(design)
        .or_else(|| fast::decoder(design))
        .unwrap_or_else(|| Box::new(golden::Decoder::new(design).expect("what is no baseline is golden")))
}

/// Decodes any design by the quickest way that gives its bits: the fast path, the golden
/// decoder, or a software baseline.
pub struct Decoder<'a> {
    frame_bits: usize,
    stream: Box<dyn Stream + 'a>,
}

impl<'a> Decoder<'a> {
    /// A decoder at the start of a stream. `ideal-ibdd` has none outside an error-rate run.
    pub fn new(design: &'a Design) -> Result<Self, DesignError> {
        if design.parameters().decoder == Algorithm::IdealIbdd {
            let reason = "ideal-ibdd must know what was sent, so only an error-rate run can use it";
            return Err(DesignError::new("decoder", reason, Algorithm::Anchor));
        }
        Ok(Self { frame_bits: design.frame_bits(), stream: quickest(design) })
    }

    /// Takes the real LLRs of a frame or block, row by row. A frame comes straight back; a
    /// block comes back when it leaves the window.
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
