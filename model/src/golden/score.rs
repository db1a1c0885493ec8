//! The generalised distance by which attempts are compared.

use super::arithmetic::{Number, Soft};

/// The sum of the reliabilities where `candidate` differs from `input`. The paper's
/// normaliser is the same for every attempt, so it is left out.
pub(crate) fn score<T: Number>(candidate: &[bool], input: &[bool], reliabilities: &[Soft<T>]) -> T {
    (0..input.len()).filter(|&j| candidate[j] != input[j]).map(|j| reliabilities[j].reliability).sum()
}

/// The index of the lowest score. A failure scores worst, and the first wins a tie.
pub(crate) fn winner(scores: impl Iterator<Item = Option<f64>>) -> usize {
    let ranked = scores.map(|score| score.unwrap_or(f64::INFINITY)).enumerate();
    ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}
