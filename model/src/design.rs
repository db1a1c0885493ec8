//! A checked design, and the sizes and fixed-point formats that follow from it.

use crate::{Code, DesignError, Recipe, Spec, Weave, WeightRow, Weights, patterns};
use std::sync::Arc;

/// A [`Spec`] that has been checked, with its code, weave and weights. A clone shares them, and
/// so costs next to nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    spec: Spec,
    llr_step: f64,
    code: Arc<Code>,
    weave: Arc<Weave>,
    weights: Arc<Weights>,
}

impl Design {
    /// [`Design::resolve`] with the given table.
    pub fn resolve_with(spec: Spec, weights: Weights) -> Result<Self, DesignError> {
        let design = Self::unweighted(spec)?.reweighted(weights);
        design.check_weights()?;
        Ok(design)
    }

    /// Checks the choices and builds the code, leaving the table empty.
    pub(crate) fn unweighted(mut spec: Spec) -> Result<Self, DesignError> {
        let code = spec.structure.component(&spec)?;
        spec.check()?;
        let weave = Weave::new(&spec, &code)?;
        spec.settle(&code, &weave);
        Ok(Self {
            llr_step: spec.step(),
            spec,
            code: Arc::new(code),
            weave: Arc::new(weave),
            weights: Arc::default(),
        })
    }

    /// This design, if its frames were sent line by line, as the fast path holds them. It is not for
    /// golden decoders, which do not read the weave.
    pub(crate) fn line_by_line(&self) -> Self {
        Self { weave: Arc::new(self.weave.line_by_line()), ..self.clone() }
    }

    /// This design with another table, which is not checked.
    pub(crate) fn reweighted(&self, weights: Weights) -> Self {
        Self { weights: Arc::new(weights), ..self.clone() }
    }

    /// The choices that made this design, with its quantiser's step filled in.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The component code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// How words cross, and in what order they are decoded.
    pub fn weave(&self) -> &Weave {
        &self.weave
    }

    pub(crate) fn shared_weave(&self) -> Arc<Weave> {
        Arc::clone(&self.weave)
    }

    /// What the decoder does with a word in a soft-aided pass.
    pub fn recipe(&self) -> Recipe {
        self.spec.decoder.recipe(self.weave.recombines, self.spec.test_bits)
    }

    /// The same in one of the weave's [`steps`](Weave::steps), which may try fewer patterns and test fewer bits.
    pub fn recipe_of(&self, step: usize) -> Recipe {
        let Some(&count) = self.spec.test_patterns.get(step) else { return self.recipe() };
        let patterns = patterns::likeliest(self.spec.test_bits, count);
        Recipe { test_bits: patterns::test_bits(patterns), patterns, ..self.recipe() }
    }

    /// The table, in LLR units.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The bits in a row of a frame or block. A product frame or a staircase block has as many rows.
    pub fn side(&self) -> usize {
        self.weave.width
    }

    /// The code bits in a frame or block.
    pub fn frame_bits(&self) -> usize {
        self.weave.lines * self.weave.width
    }

    /// The leading rows and columns of a frame or block that hold information. For oFEC: its
    /// words, and the information bits that each brings.
    pub fn information_shape(&self) -> (usize, usize) {
        self.weave.information
    }

    /// The information bits in a frame or block.
    pub fn information_bits(&self) -> usize {
        let (rows, columns) = self.information_shape();
        rows * columns
    }

    /// The code rate.
    pub fn rate(&self) -> f64 {
        self.information_bits() as f64 / self.frame_bits() as f64
    }

    /// The information part of a frame or block, in the order that the encoder takes it.
    pub fn information<T: Copy>(&self, frame: &[T]) -> Vec<T> {
        self.weave.information_places().map_while(|index| frame.get(index).copied()).collect()
    }

    /// The streams whose frames an error-rate run counts in turn: four on a line, and otherwise one.
    pub(crate) fn streams(&self) -> usize {
        if self.spec.line.is_some() { crate::line::ENCODERS } else { 1 }
    }

    /// The frames of such a run over which an error can cause others directly.
    pub(crate) fn memory(&self) -> usize {
        self.streams() * self.weave.memory
    }

    /// All iterations, with the tail and without the erasure stage.
    pub fn total_iterations(&self) -> usize {
        self.spec.iterations + self.spec.tail
    }

    /// The iterations that use the table: none in a decoder that has no table.
    pub fn soft_iterations(&self) -> usize {
        self.spec.soft_iterations()
    }

    /// The rows that the table must have.
    pub fn weight_rows(&self) -> usize {
        self.weave.rows.len()
    }

    /// The quantiser's step.
    #[inline]
    pub fn llr_step(&self) -> f64 {
        self.llr_step
    }

    /// The two's-complement code v of an LLR, which stands for `(v + 0.5) * llr_step`.
    pub fn quantise(&self, llr: f64) -> i8 {
        let half = f64::from(1 << (self.spec.llr_bits - 1));
        (llr / self.llr_step()).floor().clamp(-half, half - 1.0) as i8
    }

    /// The bits of a combined magnitude, which saturates at all ones.
    pub fn reliability_bits(&self) -> usize {
        (self.spec.llr_bits - 1).max(4)
    }

    /// The table in whole steps. A weight is held to `reliability_bits + 1` bits and a limit
    /// to `reliability_bits + 3`: any more could not change a result.
    pub fn weight_steps(&self) -> Vec<WeightRow<i32>> {
        let steps = |value: f64, extra_bits: usize| {
            let most = f64::from((1 << (self.reliability_bits() + extra_bits)) - 1);
            (value / self.llr_step()).round().clamp(-most, most) as i32
        };
        let convert = |row: &WeightRow| WeightRow {
            limits: row.limits.map(|limit| steps(limit, 3)),
            ..row.map(|weight| steps(weight, 1))
        };
        self.weights.rows.iter().map(convert).collect()
    }

    fn check_weights(&self) -> Result<(), DesignError> {
        let refuse = |reason: String| Err(DesignError::new("weights", reason, "the derived table"));
        let (found, needed) = (self.weights.rows.len(), self.weight_rows());
        if found != needed {
            return refuse(format!("the table has {found} rows and the design needs {needed}"));
        }
        for (index, row) in self.weights.rows.iter().enumerate() {
            let mut sizes = [row.agree, row.disagree, row.limits, [-row.fail; 3]].into_iter().flatten();
            if !sizes.all(|size| size.is_finite() && size >= 0.0) {
                return refuse(format!(
                    "in row {index}, agree, disagree and limits must be finite and at least 0, and fail at most 0"
                ));
            }
            if !row.limits.is_sorted() {
                return refuse(format!("the limits in row {index} must not fall"));
            }
            let first = self.weave.rows[index].limits_of;
            if row.limits != self.weights.rows[first].limits {
                return refuse(format!(
                    "rows {first} and {index} serve one word, so they need the same limits"
                ));
            }
        }
        Ok(())
    }
}
