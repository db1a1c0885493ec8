//! The choice of bits to erase or to test.

use super::arithmetic::{Number, Soft};

/// The positions of the `count` least reliable bits, the least first. The lowest position
/// wins a tie.
pub(crate) fn least_reliable<T: Number>(word: &[Soft<T>], count: usize) -> Vec<usize> {
    let mut least: Vec<usize> = Vec::with_capacity(count + 1);
    for (position, soft) in word.iter().enumerate() {
        if least.len() < count || least.last().is_some_and(|&last| soft.reliability < word[last].reliability)
        {
            least.insert(least.partition_point(|&held| word[held].reliability <= soft.reliability), position);
            least.truncate(count);
        }
    }
    least
}
