//! The choice of bits to erase or to test.

use super::arithmetic::{Number, Soft};

/// The positions of the `count` least reliable bits, the least first. The lowest position
/// wins a tie.
pub(crate) fn least_reliable<T: Number>(word: &[Soft<T>], count: usize) -> Vec<usize> {
    let (mut least, mut bar) = (Vec::<usize>::with_capacity(count + 1), T::default());
    for (position, soft) in word.iter().enumerate() {
        if position < count || soft.reliability < bar {
            least.insert(least.partition_point(|&held| word[held].reliability <= soft.reliability), position);
            least.truncate(count);
            bar = least.last().map_or(bar, |&last| word[last].reliability);
        }
    }
    least
}
