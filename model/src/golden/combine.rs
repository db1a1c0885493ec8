//! Combining a message with the channel: the paper's look-up table, which gives the L of (3).
//! The sign of L is the hard decision ψ of (4) and (9).

use super::arithmetic::{Number, Soft};
use crate::WeightRow;
use std::hint::select_unpredictable;

/// Moves the channel's reliability by the weight of a message's `bit` and `grade`. A sum below
/// zero turns the decision round, and a reliability saturates at `ceiling`.
pub(crate) fn combine<T: Number>(
    channel: Soft<T>,
    bit: bool,
    grade: u8,
    weights: &WeightRow<T>,
    ceiling: T,
) -> Soft<T> {
    let weight = match usize::from(grade).checked_sub(1) {
        None => weights.fail,
        Some(class) => {
            select_unpredictable(bit == channel.bit, weights.agree[class], -weights.disagree[class])
        }
    };
    let sum = channel.reliability + weight;
    let overturned = sum < T::default();
    let size = if overturned { -sum } else { sum };
    Soft { bit: channel.bit ^ overturned, reliability: if size > ceiling { ceiling } else { size } }
}
