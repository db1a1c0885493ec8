//! The decoder behind real LLRs and unpacked bits.

use super::Build;
use super::kernels::{Bytes, Kernels};
use super::lattice::blank_frame;
use super::mask::unpack;
use super::noise::received;
use super::schedule::{Output, Schedule};
use crate::Design;
use crate::decoder::Stream;
use crate::golden::Decoded;

struct Decoder<K, const L: usize> {
    design: Design,
    frame: Vec<Bytes<L>>,
    schedule: Schedule<K, L>,
}

/// Builds the decoder of a design.
pub(super) struct Streaming;

impl Build for Streaming {
    type Built = Box<dyn Stream>;

    fn build<K: Kernels, const L: usize>(self, kernels: K, design: &Design) -> Self::Built {
        let (frame, schedule) = (blank_frame(design.side()), Schedule::new(kernels, design));
        Box::new(Decoder::<K, L> { design: design.clone(), frame, schedule })
    }
}

fn decoded<const L: usize>(output: &Output<L>) -> Decoded {
    let &Output { parity_ok, half_iterations, .. } = output;
    Decoded { bits: unpack(&output.rows), parity_ok, half_iterations }
}

impl<K: Kernels, const L: usize> Stream for Decoder<K, L> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        self.schedule.passes.kernels.enter(
            #[inline(always)]
            || {
                for (row, llrs) in self.frame.iter_mut().zip(llrs.chunks(self.design.side())) {
                    for (byte, &llr) in row.iter_mut().zip(llrs) {
                        *byte = received(self.design.quantise(llr));
                    }
                }
            },
        );
        self.schedule.push(&self.frame).map(decoded)
    }

    fn finish(&mut self) -> Vec<Decoded> {
        std::iter::from_fn(|| self.schedule.drain().map(decoded)).collect()
    }
}
