//! The trial of the erasure stage, on a packed syndrome.

use super::table::Table;

/// The most bits that a word erases: d - 1, where t is 4.
const MOST: usize = 9;

/// The words that were suspect in their last pass, among those that cross a sheet: for each, the
/// segment that it crosses, and its number in its sheet.
pub(crate) struct Suspects {
    words: [[usize; 2]; MOST],
    count: usize,
}

impl Suspects {
    /// The `crossing` suspects, unless there are none or more than `most`.
    pub fn few(crossing: impl Iterator<Item = [usize; 2]>, most: usize) -> Option<Self> {
        let mut suspects = Self { words: [[0; 2]; MOST], count: 0 };
        for word in crossing {
            *suspects.words[..most].get_mut(suspects.count)? = word;
            suspects.count += 1;
        }
        (suspects.count > 0).then_some(suspects)
    }

    /// The flips, all at erased positions, that make a codeword of the `word` with this `syndrome`, if
    /// flipping every erased bit and decoding finds them.
    pub fn mend(
        &self,
        (weave, table): (&crate::Weave, &Table),
        word: usize,
        syndrome: u64,
    ) -> Option<impl Iterator<Item = usize> + use<>> {
        let positions = self.words.map(|[segment, other]| weave.crossed_at(word, segment, other));
        let erased = &positions[..self.count];
        let back = table.decode(erased.iter().fold(syndrome, |sum, &at| sum ^ table.columns[at]));
        let stays = move |at: &usize| back.positions().all(|undone| undone != *at);
        (back.found() && back.positions().all(|at| erased.contains(&at)))
            .then(|| positions.into_iter().take(self.count).filter(stays))
    }
}
