//! Anchor decoding, after Häger and Pfister.
//!
//! A word that has decoded becomes an anchor. A correction that would change an anchor's bit is
//! a conflict: it is not made, and its word is frozen. An anchor that meets a second conflict is
//! taken to be a miscorrection, and is undone.

use super::engine::Rule;
use super::lattice::{Id, Ring};
use crate::Step;

/// The conflicts that an anchor outlasts: the authors' delta.
const TOLERATED: usize = 1;

#[derive(Clone, Copy, Default, PartialEq)]
enum Status {
    #[default]
    Eligible,
    Anchor,
    Failed,
    Frozen,
}

#[derive(Clone, Default)]
pub(super) struct Record {
    status: Status,
    conflicts: Vec<Id>,
    /// The positions that an anchor corrected.
    corrected: Vec<usize>,
}

pub(super) struct Anchor;

impl Rule for Anchor {
    type State = Record;

    fn visit(&mut self, lattice: &mut Ring<Record>, id: Id, _: &Step) {
        if lattice.word(id).state.status != Status::Eligible {
            return;
        }
        // A correction of a fixed bit is known to be wrong.
        let result = lattice.table.corrections(lattice.word(id).syndrome).and_then(|flips| {
            let crossing = flips.iter().map(|&position| match lattice.crossing(id, position) {
                None if lattice.is_fixed(id, position) => None,
                crossing => Some((position, crossing.map(|(other, _)| other))),
            });
            crossing.collect::<Option<Vec<_>>>()
        });
        let Some(flips) = result else {
            lattice.word_mut(id).state.status = Status::Failed;
            return;
        };
        let mut doubted = Vec::new();
        for other in flips.iter().filter_map(|&(_, other)| other) {
            let record = &mut lattice.word_mut(other).state;
            if record.status == Status::Anchor && record.conflicts.len() >= TOLERATED {
                doubted.push(other);
            } else if record.status == Status::Anchor {
                record.conflicts.push(id);
                let record = &mut lattice.word_mut(id).state;
                record.conflicts.push(other);
                record.status = Status::Frozen;
            }
        }
        if lattice.word(id).state.status == Status::Eligible {
            flips.iter().for_each(|&(position, _)| correct(lattice, id, position));
            let record = &mut lattice.word_mut(id).state;
            record.status = Status::Anchor;
            record.corrected = flips.into_iter().map(|(position, _)| position).collect();
            doubted.into_iter().for_each(|anchor| backtrack(lattice, anchor));
        }
    }
}

/// Flips a bit, unless two anchors agree on it, and lets the crossing word try again.
fn correct(lattice: &mut Ring<Record>, id: Id, position: usize) {
    let Some((other, _)) = lattice.crossing(id, position) else { return lattice.flip(id, position) };
    match [id, other].map(|word| lattice.word(word).state.status) {
        [Status::Anchor, Status::Anchor] => return,
        [_, Status::Anchor] => {}
        _ => {
            drop_conflicts(lattice, other);
            lattice.word_mut(other).state.status = Status::Eligible;
        }
    }
    lattice.flip(id, position);
}

/// Undoes an anchor's corrections and freezes it.
fn backtrack(lattice: &mut Ring<Record>, anchor: Id) {
    drop_conflicts(lattice, anchor);
    for position in std::mem::take(&mut lattice.word_mut(anchor).state.corrected) {
        correct(lattice, anchor, position);
    }
    lattice.word_mut(anchor).state.status = Status::Frozen;
}

/// Ends a word's conflicts, and thaws each word that it alone had frozen.
fn drop_conflicts(lattice: &mut Ring<Record>, id: Id) {
    for other in std::mem::take(&mut lattice.word_mut(id).state.conflicts) {
        if lattice.holds(other) {
            let record = &mut lattice.word_mut(other).state;
            record.conflicts.retain(|&conflict| conflict != id);
            if record.conflicts.is_empty() && record.status == Status::Frozen {
                record.status = Status::Eligible;
            }
        }
    }
}
