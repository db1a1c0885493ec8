//! The tables that a search can reach: regular changes to the one that it starts from.

use crate::weave::RowRole;
use crate::{Design, GRADES, WeightRow, Weights};

/// Weights are scaled about this point below zero, in LLR units, so that a zero can move too.
const PIVOT: f64 = 0.5;

/// Turns a point of the search into a table. Each weight and limit of the starting table is
/// scaled by a low polynomial in the iteration and, in a staircase, the window position. One
/// more term picks out every third half-iteration, or every other sweep of a window: weights that
/// vary from one to the next can shake a miscorrection loose.
pub(super) struct Shape<'a> {
    design: &'a Design,
    start: Vec<WeightRow>,
}

impl<'a> Shape<'a> {
    pub fn new(design: &'a Design, start: Vec<WeightRow>) -> Self {
        Self { design, start }
    }

    /// The coordinates of a point. `agree`, `disagree` and `fail` have a polynomial each.
    /// `graded` adds one for its limits, and one for each grade of `agree`, `disagree` and limits.
    pub fn dimensions(&self) -> usize {
        self.design.weave().rows[0].terms.len()
            * if self.design.recipe().grades > 1 { 4 + 3 * GRADES } else { 3 }
    }

    /// The table at a point, in whole steps.
    pub fn table(&self, point: &[f64]) -> Weights {
        let (weave, step) = (self.design.weave(), self.design.llr_step());
        let row = |(start, RowRole { terms, .. }): (&WeightRow, &RowRole)| {
            let mut polynomials =
                point.chunks(terms.len()).map(|factors| factors.iter().zip(terms).map(|(a, b)| a * b).sum());
            let mut next = || polynomials.next().unwrap_or(0.0);
            let scaled = |size: f64, exponent: f64| {
                (((size + PIVOT) * libm::exp(exponent) - PIVOT).max(0.0) / step).round() * step
            };
            let [agree, disagree, fail, limits] = [(); 4].map(|()| next());
            let mut grades =
                |sizes: [f64; GRADES], shared: f64| sizes.map(|size| scaled(size, shared + next()));
            let mut row = WeightRow {
                agree: grades(start.agree, agree),
                disagree: grades(start.disagree, disagree),
                fail: 0.0 - scaled(-start.fail, 2.0 * fail),
                limits: grades(start.limits, limits),
            };
            row.limits.sort_by(f64::total_cmp);
            row
        };
        let mut weights = Weights::new(self.start.iter().zip(&weave.rows).map(row).collect());
        weave.share_limits(&mut weights);
        weights
    }
}
