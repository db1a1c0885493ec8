//! Single words, outside any frame.

use super::mask::LinearMap;
use super::table::Table;
use crate::Code;

/// Bounded-distance decoding of packed words. Position j is bit `j % 64` of limb `j / 64`.
///
/// ```
/// use bee_model::{Code, fast::WordDecoder};
///
/// let decoder = WordDecoder::new(&Code::new(32, 21, 2)?);
/// let mut word = [0b1001];
/// assert_eq!((decoder.correct(&mut word), word), (Some(2), [0]));
/// assert_eq!(decoder.correct(&mut [0b1011]), None);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
pub struct WordDecoder {
    table: Table,
    syndrome_map: LinearMap,
}

impl WordDecoder {
    /// The decoder of a code.
    pub fn new(code: &Code) -> Self {
        let table = Table::new(code);
        Self { syndrome_map: LinearMap::new(&table.columns), table }
    }

    /// Makes `word` the codeword within t of it, if there is one, and counts the bits changed.
    ///
    /// # Panics
    /// If `word` has too few limbs for n bits.
    pub fn correct(&self, word: &mut [u64]) -> Option<usize> {
        assert!(64 * word.len() >= self.table.columns.len(), "a word holds n bits");
        let flips = self.table.decode(self.syndrome_map.image(word));
        flips.positions().for_each(|position| word[position / 64] ^= 1 << (position % 64));
        flips.found().then(|| flips.positions().count())
    }
}
