//! The fast path's bounded-distance decoder, with its results as lists of positions.

use crate::fast::Table;

/// At most t positions to flip.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Positions {
    positions: [usize; 4],
    count: usize,
}

impl std::ops::Deref for Positions {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.positions[..self.count]
    }
}

impl Table {
    /// The positions to flip, or `None` if no codeword is within t of the word.
    pub(super) fn corrections(&self, syndrome: u64) -> Option<Positions> {
        let flips = Some(self.decode(syndrome)).filter(|flips| flips.found())?;
        let mut list = Positions::default();
        for position in flips.positions() {
            list.positions[list.count] = position;
            list.count += 1;
        }
        Some(list)
    }
}
