//! The choice of bits to erase or to test.

use super::arithmetic::{Number, Soft};

/// The positions of the `count` least reliable bits, the least first. The lowest position
/// wins a tie.
pub(crate) fn least_reliable<T: Number>(word: &[Soft<T>], count: usize) -> Vec<usize> {
    let mut least: Vec<usize> = Vec::with_capacity(count + 1);
    for (position, soft) in word.iter().enumerate() {
        let rank =
            least.iter().rposition(|&held| word[held].reliability <= soft.reliability).map_or(0, |i| i + 1);
        if rank < count {
            least.insert(rank, position);
            least.truncate(count);
        }
    }
    least
}
