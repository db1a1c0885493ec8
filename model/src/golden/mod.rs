//! The golden decoders: `ibdd`, `ibdd-cr`, `bee` (BEE-PC and BEE-SCC) and `graded`. They define
//! every bit that the fast path and the hardware must give.
//!
//! They are written to be read beside the paper of Sheikh, Graell i Amat and Alvarado, whose
//! equations they cite by number. As the independent witness, they keep schedules of their own, and
//! ask the [`Weave`](crate::Weave) only which passes erase.

mod arithmetic;
mod bee;
mod berlekamp_massey;
mod combine;
mod erasure;
mod graded;
mod least_reliable;
mod message;
mod ofec;
mod product;
mod roots;
mod score;
mod staircase;
mod syndrome;
mod trace;
mod word;

pub use crate::stream::Decoded;
pub(crate) use arithmetic::CERTAIN;
pub use message::Message;
pub use syndrome::Syndrome;
pub use trace::{Attempt, Pass, WordTrace};
pub use word::bounded_distance;

use crate::dropout::Dropouts;
use crate::{Construction, Design, DesignError, Method};
use arithmetic::Number;
use ofec::Ofec;
use product::Product;
use staircase::Staircase;
use word::{Attempts, Words};

/// What the structures have in common, in either arithmetic.
trait Order: Send {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded>;
    fn finish(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded>;
}

fn schedule<T: Number + 'static>(design: &Design, rule: Attempts) -> Box<dyn Order> {
    let words = Words::<T>::new(design, rule);
    match design.spec().structure {
        Construction::Product => Box::new(Product::new(words)),
        Construction::Staircase => Box::new(Staircase::new(words)),
        Construction::Ofec => Box::new(Ofec::new(words)),
    }
}

/// Column `j` of a matrix that is stored row by row.
fn column<T: Copy>(matrix: &[T], width: usize, j: usize) -> Vec<T> {
    matrix[j..].iter().step_by(width).copied().collect()
}

/// The golden decoder of a design, fed one frame or block at a time.
pub struct Decoder {
    design: Design,
    schedule: Box<dyn Order>,
    dropouts: Dropouts,
}

impl Decoder {
    /// A decoder at the start of a stream. The software baselines have no golden decoder.
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        let spec = design.spec();
        let rule = Attempts::of(spec.decoder).ok_or_else(|| {
            let reason = format!("{} is a software baseline, with no golden decoder or core", spec.decoder);
            DesignError::new("decoder", reason, Method::Bee)
        })?;
        let schedule = if spec.float { schedule::<f64>(design, rule) } else { schedule::<i32>(design, rule) };
        Ok(Self { design: design.clone(), schedule, dropouts: Dropouts::default() })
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
        assert_eq!(llrs.len(), self.design.frame_bits(), "one frame of LLRs");
        self.dropouts.enter(&self.design, llrs);
        self.schedule.push(llrs, observe).map(|decoded| self.dropouts.leave(decoded))
    }

    /// [`Decoder::finish`], showing `observe` each pass.
    pub fn finish_traced(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        self.schedule.finish(observe).into_iter().map(|decoded| self.dropouts.leave(decoded)).collect()
    }
}

#[cfg(test)]
mod tests;
