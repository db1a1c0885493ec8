//! The golden decoders' order of words, for any rule that works on a [`Lattice`].

use super::lattice::{Id, Lattice};
use crate::decoder::Stream;
use crate::golden::Decoded;
use crate::{Design, Structure, WeightRow};

/// What a decoder does with one word.
pub(super) trait Rule: Send {
    /// What it remembers of each word.
    type State: Clone + Default + Send;

    /// Decodes a word. A plain iteration has no `weights`.
    fn visit(&mut self, lattice: &mut Lattice<Self::State>, id: Id, weights: Option<&WeightRow>);
}

pub(super) struct Schedule<'a, R: Rule> {
    design: &'a Design,
    rule: R,
    lattice: Lattice<R::State>,
}

impl<'a, R: Rule> Schedule<'a, R> {
    pub fn new(design: &'a Design, rule: R) -> Self {
        Self { design, rule, lattice: Lattice::new(design) }
    }

    fn sweep(&mut self, layer: usize, row: usize) {
        let weights = self.design.weights().rows.get(row);
        for index in 0..self.design.side() {
            self.rule.visit(&mut self.lattice, Id { layer, index }, weights);
        }
    }

    fn decode_frame(&mut self) -> Decoded {
        let mut half_iterations = 0;
        while half_iterations < 2 * self.design.total_iterations() {
            self.sweep(half_iterations % 2, half_iterations);
            half_iterations += 1;
            if self.design.parameters().early_stop && self.lattice.is_clean() {
                break;
            }
        }
        let (bits, parity_ok) = self.lattice.release();
        self.lattice.clear();
        Decoded { bits, parity_ok, half_iterations }
    }

    /// Runs every iteration on the window; then the oldest block leaves.
    fn slide(&mut self) -> Option<Decoded> {
        let held = self.lattice.held();
        for iteration in 0..self.design.total_iterations() {
            for pair in 0..held.len() - 1 {
                self.sweep(held.start + pair, iteration * (self.design.parameters().window - 1) + pair);
            }
        }
        let (bits, parity_ok) = self.lattice.release();
        (held.start > 0).then_some(Decoded { bits, parity_ok, half_iterations: 0 })
    }
}

impl<R: Rule> Stream for Schedule<'_, R> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        let parameters = self.design.parameters();
        if parameters.structure == Structure::Staircase && self.lattice.held().is_empty() {
            self.lattice.admit(vec![super::CERTAIN; llrs.len()]);
        }
        self.lattice.admit(super::receive(self.design, llrs));
        match parameters.structure {
            Structure::Product => Some(self.decode_frame()),
            Structure::Staircase if self.lattice.held().len() < parameters.window => None,
            Structure::Staircase => self.slide(),
        }
    }

    fn finish(&mut self) -> Vec<Decoded> {
        let blocks = self.lattice.held().filter_map(|_| self.slide()).collect();
        self.lattice.clear();
        blocks
    }
}
