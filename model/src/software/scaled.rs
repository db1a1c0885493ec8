//! Scaled reliability, after Sheikh, Graell i Amat and Liva: a bit's LLR is the channel's, plus a
//! scale w towards what the crossing word decided, if that word decoded.

use crate::Step;

/// The scales w of a product decoder, in LLR units. They rise evenly over its soft-aided passes.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    pub first: f64,
    pub last: f64,
}

impl Scales {
    /// The scale of the results of a pass, in a decoder with so many soft-aided `iterations`.
    pub fn at(self, pass: usize, iterations: usize) -> f64 {
        self.first + (self.last - self.first) * pass as f64 / (2 * iterations - 1) as f64
    }
}

/// The number of a product decoder's half-iteration.
pub(super) fn pass(step: &Step) -> usize {
    2 * step.iteration + step.position
}

/// Sets `sizes` to those of a word's LLRs. The crossing word of each bit `pulls` it by its scale,
/// or by zero, and does so against the channel at the `disputed` positions.
pub(super) fn weigh(channel: &[f64], pulls: &[f64], disputed: &[usize], sizes: &mut Vec<f64>) {
    sizes.clear();
    sizes.extend(channel.iter().zip(pulls).map(|(llr, pull)| llr.abs() + pull));
    disputed.iter().for_each(|&at| sizes[at] = (channel[at].abs() - pulls[at]).abs());
}
