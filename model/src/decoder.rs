//! One decoder for every design.

use crate::dropout::Dropouts;
use crate::stream::{Decoded, Stream};
use crate::{Design, DesignError, LengthError, Method, fast, software};

/// The quickest decoder of a design.
pub(crate) fn quickest(design: &Design) -> Box<dyn Stream> {
    fast::decoder(design).unwrap_or_else(|| software::decoder(design))
}

/// Decodes any design by the quickest way that gives its bits: the fast path, or the engine for
/// real LLRs.
///
/// ```
/// use bee_model::{Decoder, Design, Encoder, Spec};
///
/// let design = Design::resolve(Spec::preset("scc-small").unwrap())?;
/// let sent = Encoder::new(&design).encode_all(&vec![true; 3 * design.information_bits()])?;
/// let llrs: Vec<f32> = sent.iter().map(|&bit| if bit { -4.0 } else { 4.0 }).collect();
/// let mut decoder = Decoder::new(&design)?;
/// assert!(decoder.decode_all(&llrs[1..]).is_err());
/// let decoded: Vec<bool> = decoder.decode_all(&llrs)?.into_iter().flat_map(|block| block.bits).collect();
/// assert_eq!(decoded, sent);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Decoder {
    design: Design,
    /// The frame in hand, in double precision.
    llrs: Vec<f64>,
    stream: Box<dyn Stream>,
    dropouts: Dropouts,
}

impl Decoder {
    /// A decoder at the start of a stream. `ideal-ibdd` has none outside an error-rate run.
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        if design.spec().decoder.has_genie() {
            let reason = "ideal-ibdd must know what was sent, so only an error-rate run can use it";
            return Err(DesignError::new("decoder", reason, Method::Anchor));
        }
        Ok(Self {
            design: design.clone(),
            llrs: Vec::new(),
            stream: quickest(design),
            dropouts: Dropouts::default(),
        })
    }

    pub(crate) fn into_stream(self) -> Box<dyn Stream> {
        self.stream
    }

    /// Its design.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// Takes the real LLRs of a frame or block, `f32` or `f64`, in the order sent. A product frame comes
    /// straight back; in a stream, one comes back after the weave's [`delay`](crate::Weave::delay).
    ///
    /// # Panics
    /// If `llrs` does not hold [`Design::frame_bits`] values.
    pub fn push<T: Copy + Into<f64>>(&mut self, llrs: &[T]) -> Option<Decoded> {
        assert_eq!(llrs.len(), self.design.frame_bits(), "one frame of LLRs");
        self.llrs.clear();
        self.llrs.extend(llrs.iter().map(|&llr| llr.into()));
        self.dropouts.enter(&self.design, &self.llrs);
        self.stream.push(&self.llrs).map(|decoded| self.dropouts.leave(decoded))
    }

    /// Takes any whole number of frames or blocks, and returns those that leave. The stream runs on.
    /// After an error, the decoder is as it was.
    pub fn push_all<T: Copy + Into<f64>>(&mut self, llrs: &[T]) -> Result<Vec<Decoded>, LengthError> {
        let frames = LengthError::split(llrs, self.design.frame_bits(), "LLRs", self.design.weave().unit())?;
        Ok(frames.filter_map(|frame| self.push(frame)).collect())
    }

    /// Decodes a whole stream: [`Decoder::push_all`], then [`Decoder::finish`].
    pub fn decode_all<T: Copy + Into<f64>>(&mut self, llrs: &[T]) -> Result<Vec<Decoded>, LengthError> {
        let mut decoded = self.push_all(llrs)?;
        decoded.extend(self.finish());
        Ok(decoded)
    }

    /// Ends the stream and returns the blocks still in the window. A new stream may follow.
    pub fn finish(&mut self) -> Vec<Decoded> {
        self.stream.finish().into_iter().map(|decoded| self.dropouts.leave(decoded)).collect()
    }
}
