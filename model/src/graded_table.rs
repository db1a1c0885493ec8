//! The table of the `graded` decoder.

use crate::{Design, WeightRow, Weights};

/// What each grade keeps of `agree` and `disagree`.
const SCALES: [f64; 3] = [1.0, 0.82, 0.54];
/// The highest cost that earns each grade.
const LIMITS: [f64; 3] = [1.0, 4.3, 12.9];

/// The graded table of a design, given the one that density evolution gives for iBDD-CR.
/// Weights rise linearly from the first iteration to the last.
pub(crate) fn derive(design: &Design, mut weights: Weights) -> Weights {
    let last = (design.weight_rows() - 1) as f64;
    for (index, row) in weights.rows.iter_mut().enumerate() {
        let between = |first: f64, end: f64| first + (end - first) * index as f64 / last;
        *row = WeightRow {
            agree: SCALES.map(|scale| scale * between(1.7, 3.2)),
            disagree: SCALES.map(|scale| scale * between(7.4, 12.9)),
            fail: between(-0.3, -0.6),
            limits: LIMITS,
        };
    }
    weights
}
