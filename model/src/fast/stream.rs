//! The decoder behind real LLRs and unpacked bits.

use super::Build;
use super::kernels::{Bytes, Kernels};
use super::lattice::blank_frame;
use super::mask::unpack;
use super::noise::received;
use super::schedule::{Output, Schedule};
use crate::stream::{Decoded, Stream};
use crate::{Design, Weave};

struct Quantising<K, const L: usize> {
    design: Design,
    frame: Vec<Bytes<L>>,
    schedule: Schedule<K, L>,
}

/// Builds the decoder of a design.
pub(super) struct Streaming;

impl Build for Streaming {
    type Built = Box<dyn Stream>;

    fn build<K: Kernels, const L: usize>(self, kernels: K, design: &Design) -> Self::Built {
        let (frame, schedule) = (blank_frame(design.weave().lines), Schedule::new(kernels, design));
        Box::new(Quantising::<K, L> { design: design.clone(), frame, schedule })
    }
}

fn decoded<const L: usize>(weave: &Weave, output: &Output<L>) -> Decoded {
    let &Output { parity_ok, half_iterations, .. } = output;
    Decoded { bits: unpack(weave, &output.rows), parity_ok, half_iterations }
}

impl<K: Kernels, const L: usize> Stream for Quantising<K, L> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        let reordered: Vec<f64>;
        let weave = self.design.weave();
        let llrs = if weave.in_line_order() {
            llrs
        } else {
            reordered = (0..llrs.len())
                .map(|at| llrs[weave.sent_index(at / weave.width, at % weave.width)])
                .collect();
            &reordered
        };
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
        self.schedule.push(&self.frame).map(|output| decoded(self.design.weave(), output))
    }

    fn push_codes(&mut self, codes: &[i8], _: f64) -> Option<Decoded> {
        let weave = self.design.weave();
        assert!(weave.in_line_order(), "codes come line by line");
        for (row, codes) in self.frame.iter_mut().zip(codes.chunks(weave.width)) {
            row.iter_mut().zip(codes).for_each(|(byte, &code)| *byte = received(code));
        }
        self.schedule.push(&self.frame).map(|output| decoded(weave, output))
    }

    fn finish(&mut self) -> Vec<Decoded> {
        std::iter::from_fn(|| self.schedule.drain().map(|output| decoded(self.design.weave(), output)))
            .collect()
    }
}
