//! The generalised distance by which attempts are compared.

use super::arithmetic::{Number, Soft};
use super::{Message, WordTrace};

/// The sum of the reliabilities |l| where `candidate` differs from `input`.
///
/// The paper's d_GD, (5), adds 1 - α where the two agree and 1 + α where they differ, with
/// α = |l| / max |l|. That is n - Σα + 2 score / max |l|, which ranks attempts as the score does.
pub(crate) fn score<T: Number>(candidate: &[bool], input: &[bool], reliabilities: &[Soft<T>]) -> T {
    let bits = candidate.iter().zip(input).zip(reliabilities);
    bits.filter(|((ours, theirs), _)| ours != theirs).map(|(_, soft)| soft.reliability).sum()
}

/// The index of the lowest score. A failure scores worst, as the paper's 2n does, and the first
/// wins a tie, as in (8) and (18).
fn winner(scores: impl Iterator<Item = Option<f64>>) -> usize {
    let ranked = scores.map(|score| score.unwrap_or(f64::INFINITY)).enumerate();
    ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

/// Sends on the attempt that scored best.
pub(crate) fn choose(mut trace: WordTrace) -> WordTrace {
    trace.winner = winner(trace.attempts.iter().map(|attempt| attempt.score));
    trace.message = Message::corrected(&trace.input, trace.attempts[trace.winner].flips.as_deref());
    trace
}
