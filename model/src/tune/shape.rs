//! The tables that a search can reach: regular changes to the one that it starts from.

use crate::{Algorithm, Design, GRADES, Structure, WeightRow, Weights};

/// Weights are scaled about this point below zero, in LLR units, so that a zero can move too.
const PIVOT: f64 = 0.5;

/// Turns a point of the search into a table. Each weight and limit of the starting table is
/// scaled by a low polynomial in the iteration and, in a staircase, the window position. One
/// more term picks out every third half-iteration, or every other sweep of a window: weights that
/// vary from one to the next can shake a miscorrection loose.
pub(super) struct Shape {
    start: Vec<WeightRow>,
    /// For each row, the value of each term of the polynomials.
    terms: Vec<Vec<f64>>,
    graded: bool,
    step: f64,
}

impl Shape {
    pub fn new(design: &Design, start: Vec<WeightRow>) -> Self {
        let parameters = design.parameters();
        let pairs = parameters.window - 1;
        // Legendre's first two polynomials, across `count` places.
        let curves = |index: usize, count: usize| {
            let x = (2 * index + 1) as f64 / count as f64 - 1.0;
            [x, 1.5 * x * x - 0.5]
        };
        let terms = |row: usize| match parameters.structure {
            Structure::Product => {
                let half = curves(row, start.len());
                vec![1.0, half[0], half[1], if row % 3 == 2 { 1.0 } else { -0.5 }]
            }
            Structure::Staircase => {
                let (iteration, pair) =
                    (curves(row / pairs, parameters.iterations), curves(row % pairs, pairs));
                let beat = if (parameters.iterations - row / pairs).is_multiple_of(2) { 0.7 } else { -0.7 };
                vec![1.0, iteration[0], pair[0], pair[1], beat]
            }
        };
        Self {
            terms: (0..start.len()).map(terms).collect(),
            start,
            graded: parameters.decoder == Algorithm::Graded,
            step: parameters.llr_step,
        }
    }

    /// The coordinates of a point. `agree`, `disagree` and `fail` have a polynomial each.
    /// `graded` adds one for its limits, and one for each grade of `agree`, `disagree` and limits.
    pub fn dimensions(&self) -> usize {
        self.terms[0].len() * if self.graded { 4 + 3 * GRADES } else { 3 }
    }

    /// The table at a point, in whole steps.
    pub fn table(&self, point: &[f64]) -> Weights {
        let row = |(start, terms): (&WeightRow, &Vec<f64>)| {
            let mut polynomials =
                point.chunks(terms.len()).map(|factors| factors.iter().zip(terms).map(|(a, b)| a * b).sum());
            let mut next = || polynomials.next().unwrap_or(0.0);
            let scaled = |size: f64, exponent: f64| {
                (((size + PIVOT) * libm::exp(exponent) - PIVOT).max(0.0) / self.step).round() * self.step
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
        Weights::new(self.start.iter().zip(&self.terms).map(row).collect())
    }
}
