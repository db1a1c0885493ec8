//! What each step of a decoder reads and writes.

use super::word::Search;
use crate::{Design, Step};

#[derive(Clone, Copy)]
pub(super) struct Duty {
    pub step: Step,
    pub search: Search,
    /// Its input is made anew from the crossing messages, and is not the bits that they stored.
    pub reads_messages: bool,
    /// It stores its messages combined with the channel, or else perhaps as they are.
    pub stores_combined: bool,
    pub stores: bool,
    /// Its messages are read: by crossing words, or by an early stop that cannot go by the stored bits.
    pub keeps_messages: bool,
    /// Its suspect words are noted, for the erasure stage or for oFEC's flag.
    pub judges: bool,
}

impl Duty {
    pub fn of(design: &Design, number: usize) -> Self {
        let (weave, recipe) = (design.weave(), design.recipe_of(number));
        let step = weave.steps()[number];
        let soft = step.sends.is_some();
        let comes_later =
            |other: &Step| other.sends.is_some() && weave.is_stream() && other.sheet <= step.sheet;
        let stores_combined = soft && (recipe.recombines || weave.sender_weighs);
        // Nothing reads the stored bits before the last soft-aided iteration has written them all.
        let is_late = step.iteration + 1 >= design.soft_iterations();
        Self {
            step,
            search: Search::new(recipe, ((1 << design.reliability_bits()) - 1) as u8),
            reads_messages: soft && !stores_combined,
            stores_combined,
            stores: stores_combined || is_late,
            keeps_messages: recipe.combines
                && (soft || step.hears.is_some() || weave.steps().iter().any(comes_later)),
            judges: is_late && (weave.joins || design.spec().erasure_stage),
        }
    }
}
