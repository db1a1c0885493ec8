//! The golden decoders: `ibdd`, `ibdd-cr`, `bee` and `graded`, written to be read beside the
//! paper. They define every bit that the fast path and the hardware must give.

mod arithmetic;
mod berlekamp_massey;
mod combine;
mod least_reliable;
mod message;
mod product;
mod roots;
mod score;
mod staircase;
mod syndrome;
mod trace;
mod word;

pub(crate) use arithmetic::CERTAIN;
pub use message::Message;
pub use syndrome::Syndrome;
pub use trace::{Attempt, Pass, Place, WordTrace};
pub use word::bounded_distance;

use crate::{Algorithm, Design, DesignError, Structure};
use product::Product;
use staircase::Staircase;

/// A decoded frame or block.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// All code bits, row by row.
    pub bits: Vec<bool>,
    /// Whether every row and column of a frame is a codeword. For a staircase block: whether
    /// every word that it forms with the block delivered before it is one.
    pub parity_ok: bool,
    /// The half-iterations that a product frame ran. Zero for a staircase block.
    pub half_iterations: usize,
}

/// What the two structures have in common, in either arithmetic.
trait Schedule: Send {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded>;
    fn finish(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded>;
}

/// The golden decoder of a design, fed one frame or block at a time.
pub struct Decoder<'a> {
    frame_bits: usize,
    schedule: Box<dyn Schedule + 'a>,
}

impl<'a> Decoder<'a> {
    /// A decoder at the start of a stream. The software baselines have no golden decoder.
    pub fn new(design: &'a Design) -> Result<Self, DesignError> {
        let parameters = design.parameters();
        if !parameters.decoder.has_hardware() {
            let reason =
                format!("{} is a software baseline, with no golden decoder or core", parameters.decoder);
            return Err(DesignError::new("decoder", reason, Algorithm::Bee));
        }
        let schedule: Box<dyn Schedule> = match (parameters.structure, parameters.float) {
            (Structure::Product, false) => Box::new(Product::<i32>::new(design)),
            (Structure::Product, true) => Box::new(Product::<f64>::new(design)),
            (Structure::Staircase, false) => Box::new(Staircase::<i32>::new(design)),
            (Structure::Staircase, true) => Box::new(Staircase::<f64>::new(design)),
        };
        Ok(Self { frame_bits: design.frame_bits(), schedule })
    }

    /// Takes the real LLRs of a frame or block, row by row. A frame comes straight back; a
    /// block comes back when it leaves the window.
    ///
    /// # Panics
    /// If `llrs` does not hold [`Design::frame_bits`] values.
    pub fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        self.push_traced(llrs, &mut |_| {})
    }

    /// Ends the stream and returns the blocks still in the window. A new stream may follow.
    pub fn finish(&mut self) -> Vec<Decoded> {
        self.finish_traced(&mut |_| {})
    }

    /// [`Decoder::push`], showing `observe` each pass.
    pub fn push_traced(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        assert_eq!(llrs.len(), self.frame_bits, "one frame of LLRs");
        self.schedule.push(llrs, observe)
    }

    /// [`Decoder::finish`], showing `observe` each pass.
    pub fn finish_traced(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        self.schedule.finish(observe)
    }
}
