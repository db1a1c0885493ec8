//! Which flips of its test bits a word tries.
//!
//! Bit i of a pattern flips the word's i-th least reliable bit. Patterns 2u and 2u + 1 count as
//! one: on an extended code the word's parity says which of them is worth a trial.

/// The most test bits, and so the most patterns that can be asked for.
pub(crate) const MOST_TEST_BITS: usize = 6;
pub(crate) const MOST_PATTERNS: usize = 1 << (MOST_TEST_BITS - 1);

/// The `count` likeliest patterns of so many `test_bits`, as a set: those whose bits have the least
/// sum of ranks, and of equal ones the lowest. With a pattern, the set holds all its parts.
pub(crate) fn likeliest(test_bits: usize, count: usize) -> u64 {
    let ranks = |pattern: &usize| (0..test_bits).map(|bit| (pattern >> bit & 1) * (bit + 1)).sum::<usize>();
    let mut even: Vec<usize> = (0..1 << test_bits).step_by(2).collect();
    even.sort_by_key(ranks);
    even.iter().take(count).fold(0, |set, pattern| set | 0b11 << pattern)
}

/// The test bits that a set of patterns needs.
pub(crate) fn test_bits(patterns: u64) -> usize {
    patterns.ilog2().checked_ilog2().map_or(0, |highest| highest as usize + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_nest_and_hold_the_parts_of_their_patterns() {
        for bits in 2..=MOST_TEST_BITS {
            let all = 1 << (bits - 1);
            assert_eq!(likeliest(bits, all), u64::MAX >> (64 - 2 * all));
            for count in 2..=all {
                let (set, fewer) = (likeliest(bits, count), likeliest(bits, count - 1));
                assert_eq!((set.count_ones() as usize, set & fewer), (2 * count, fewer));
                for pattern in (0..64).filter(|pattern| set >> pattern & 1 == 1) {
                    assert!((0..bits).all(|bit| set >> (pattern & !(1 << bit)) & 1 == 1));
                }
            }
        }
        assert_eq!([2, 3, 4, 5, 6, 7, 8].map(|count| test_bits(likeliest(6, count))), [2, 3, 4, 4, 5, 5, 6]);
    }
}
