//! The widths of the word decoder's buses.

use super::Step;
use crate::hdl::*;
use bee_model::{Code, Design, Recipe, Schedule};

/// What a decoding found. Each flip is {valid, locator}, and a failure has no valid one.
#[derive(Shape)]
pub(crate) struct Outcome {
    pub success: usize,
    pub flips: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Format<'a> {
    pub design: &'a Design,
    pub code: &'a Code,
    pub recipe: Recipe,
    pub n: usize,
    pub t: usize,
    /// The planes of a channel magnitude.
    pub magnitude_bits: usize,
    /// The planes of a combined reliability.
    pub reliability_bits: usize,
    /// The classes of success that a message tells apart.
    pub grades: usize,
    /// The wires of a message beside its n bits.
    pub grade_bits: usize,
    /// The least reliable bits that are erased or tested.
    pub tested: usize,
    /// The bits of a field element, by which a flip names its position.
    pub locator_bits: usize,
    /// No loop waits for the decoder, and its core is too large for a small FPGA. So it spends clocks and
    /// wires to save logic.
    pub is_feed_forward: bool,
    /// It also has only one row of weights, which synthesis builds in.
    pub has_fixed_weights: bool,
}

impl<'a> Format<'a> {
    pub fn of(design: &'a Design) -> Self {
        Self::of_steps(design, &[])
    }

    /// The format of a decoder that serves only these `steps`. Their sets of test patterns nest.
    pub fn of_steps(design: &'a Design, steps: &[Step]) -> Self {
        let largest = steps.iter().filter_map(|step| step.recipe).max_by_key(|recipe| recipe.patterns);
        let (code, recipe) = (design.code(), largest.unwrap_or(design.recipe()));
        let is_feed_forward = design.spec().schedule == Schedule::Alternating;
        Self {
            design,
            code,
            recipe,
            n: code.n(),
            t: code.t(),
            magnitude_bits: design.spec().llr_bits - 1,
            reliability_bits: design.reliability_bits(),
            grades: recipe.grades,
            grade_bits: bits_for(recipe.grades + 1),
            tested: recipe.erasures + recipe.test_bits,
            locator_bits: code.field().degree(),
            is_feed_forward,
            has_fixed_weights: is_feed_forward
                && steps.iter().filter(|step| step.soft.is_some()).count() == 1,
        }
    }

    /// 0 for a position in the front of a word, and 1 for one in the back.
    pub fn half(&self, position: usize) -> usize {
        2 * position / self.n
    }

    /// The position that each field element is the locator of. Shortening leaves some with none.
    pub fn positions(&self) -> Vec<Option<usize>> {
        let mut positions = vec![None; 1 << self.locator_bits];
        (0..self.n).for_each(|position| positions[usize::from(self.code.locator(position))] = Some(position));
        positions
    }

    /// S1, S3, .., S(2t-1), and the parity on top.
    pub fn syndrome_bits(&self) -> usize {
        self.t * self.locator_bits + 1
    }

    pub fn flip_bits(&self) -> usize {
        self.locator_bits + 1
    }

    pub fn outcome_bits(&self, flips: usize) -> usize {
        1 + flips * self.flip_bits()
    }

    /// An outcome of t flips, under the pattern of tested bits that are flipped too.
    pub fn rival_bits(&self) -> usize {
        self.outcome_bits(self.t) + self.tested
    }

    /// The most flips that an attempt with erased or tested bits makes.
    pub fn most_flips(&self) -> usize {
        self.t + self.tested
    }

    /// The sum of [`Self::most_flips`] reliabilities, in half steps.
    pub fn cost_bits(&self) -> usize {
        bits_for(self.most_flips() * ((2 << self.reliability_bits) - 1) + 1)
    }

    /// The fields of an outcome.
    pub fn outcome(&self, flips: usize) -> Outcome {
        Outcome { success: 1, flips: vec![self.flip_bits(); flips] }
    }

    /// Picks the valid bit of each flip out of an outcome.
    pub fn valid_bits(&self, flips: usize) -> Gather {
        Wiring::gather(self.outcome_bits(flips), flips, |flip| Some((flip + 1) * self.flip_bits()))
    }
}
