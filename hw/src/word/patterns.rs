//! Which tested bits each trial flips.

use super::Format;

/// The trials of a recipe.
///
/// In an extended code, a pattern whose parity leaves room for only t - 1 errors finds no codeword
/// that a neighbour does not find too. So half the patterns do, and the word's parity says which.
///
/// Of the patterns that reach a codeword, the lowest is among that half, and needs none of its flips
/// undone, unless it is pattern 0. So the trials keep the golden order for ties, and a flip that is
/// forced and then undone may be charged twice: a lower trial has the same codeword at its true cost.
/// Only pattern 1, which stands in for pattern 0, must watch its one tested bit.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Patterns {
    /// The erased bits filled with zeros, and with ones.
    Fills,
    /// Every pattern of the recipe.
    All,
    /// Those that leave room for t errors.
    Half,
}

impl Patterns {
    pub fn of(format: Format) -> Self {
        match (format.recipe.erasures, format.code.extended()) {
            (0, false) => Self::All,
            (0, true) => Self::Half,
            _ => Self::Fills,
        }
    }

    /// Each trial's pattern, for erased bits that are zeros, or for a word of even parity.
    pub fn list(self, format: Format) -> Vec<usize> {
        let all = (0..1usize << format.tested).filter(|pattern| format.recipe.patterns >> pattern & 1 == 1);
        match self {
            Self::Fills => vec![0, (1 << format.tested) - 1],
            Self::All => all.collect(),
            Self::Half => {
                all.filter(|pattern| (pattern.count_ones() as usize + format.t).is_multiple_of(2)).collect()
            }
        }
    }

    /// The tested bits on which a trial must notice a flip of its decoder.
    pub fn watched(self, format: Format, trial: usize) -> usize {
        match self {
            Self::Fills => format.tested,
            Self::All => 0,
            Self::Half => usize::from(trial == 0),
        }
    }
}
