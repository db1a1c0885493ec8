//! Ideal iBDD: a genie stops every miscorrection.

use super::engine::Rule;
use super::lattice::{Id, Ring};
use crate::Step;

/// The genie knows what was sent because its LLRs are signed so that positive is right.
pub(super) struct Ideal {
    pub t: usize,
}

impl Rule for Ideal {
    /// Where the channel is wrong, found at the first visit.
    type State = Option<Vec<usize>>;

    fn visit(&mut self, lattice: &mut Ring<Self::State>, id: Id, _: &Step) {
        if lattice.word(id).syndrome == 0 {
            return;
        }
        if lattice.word(id).state.is_none() {
            let wrong =
                (0..lattice.table.columns.len()).filter(|&at| lattice.word(id).channel[at] < 0.0).collect();
            lattice.word_mut(id).state = Some(wrong);
        }
        // Only wrong bits are ever flipped, so the difference is the errors that are left.
        let word = lattice.word(id);
        if let Some(wrong) = word.state.as_ref().filter(|wrong| wrong.len() - word.flipped.len() <= self.t) {
            lattice.rewrite(id, &mut wrong.clone());
        }
    }
}
