//! Decoding a stretch of frames, and sorting what is left wrong into remnants.

use super::pattern::Joint;
use crate::Weave;
use crate::fast::{PlantedBit, Simulator};
use std::collections::BTreeMap;

/// Wrong bits that are linked by the words that they share.
pub(super) struct Remnant {
    /// The largest linked set of those that the channel had wrong too, in order. The decoder's own
    /// miscorrections make up most of the rest.
    pub cause: Vec<Joint>,
    /// The information bits among them all.
    pub errors: u64,
}

#[derive(Clone, Copy)]
struct Flaw {
    bit: Joint,
    is_information: bool,
    was_received: bool,
}

/// The two words of a bit of a frame's line, unless it has only one.
pub(super) fn joint(weave: &Weave, frame: usize, line: usize, column: usize) -> Option<Joint> {
    let own = [weave.sheets(frame).start + line / weave.words, line % weave.words, weave.front() + column];
    let [one, other] = [own, weave.crossing(own)?].map(|[sheet, word, _]| sheet * weave.words + word);
    Some([one.min(other), one.max(other)])
}

/// The remnants in `frames` of a stream that starts at `seed` and has bits `planted` in some of its
/// frames, unless `proceed` says no.
pub(super) fn decode(
    (simulator, weave): (&mut Simulator, &Weave),
    seed: u64,
    frames: std::ops::Range<usize>,
    planted: &BTreeMap<usize, Vec<PlantedBit>>,
    proceed: impl Fn() -> bool,
) -> Option<Vec<Remnant>> {
    simulator.start(seed);
    let mut flaws = Vec::new();
    for sent in 0..frames.end + weave.delay() {
        simulator.plant(planted.get(&sent).map_or(&[], Vec::as_slice));
        proceed().then(|| simulator.send())?;
        let Some(frame) = sent.checked_sub(weave.delay()).filter(|frame| frames.contains(frame)) else {
            continue;
        };
        flaws.extend(simulator.wrong_bits().into_iter().filter_map(|wrong| {
            Some(Flaw {
                bit: joint(weave, frame, wrong.row, wrong.column)?,
                is_information: wrong.row < weave.information.0 && wrong.column < weave.information.1,
                was_received: wrong.half_steps < 0,
            })
        }));
    }
    Some(linked(flaws).into_iter().map(remnant).collect())
}

fn remnant(mut flaws: Vec<Flaw>) -> Remnant {
    let errors = flaws.iter().filter(|flaw| flaw.is_information).count() as u64;
    flaws.retain(|flaw| flaw.was_received);
    let largest = linked(flaws).into_iter().max_by_key(Vec::len).unwrap_or_default();
    let mut cause: Vec<Joint> = largest.iter().map(|flaw| flaw.bit).collect();
    cause.sort_unstable();
    Remnant { cause, errors }
}

/// Splits flaws into the sets that shared words link.
fn linked(flaws: Vec<Flaw>) -> Vec<Vec<Flaw>> {
    let mut by_word = BTreeMap::<usize, Vec<Flaw>>::new();
    for flaw in flaws {
        flaw.bit.into_iter().for_each(|word| by_word.entry(word).or_default().push(flaw));
    }
    let mut sets = Vec::new();
    while let Some(&first) = by_word.keys().next() {
        let (mut set, mut words) = (Vec::new(), vec![first]);
        while let Some(word) = words.pop() {
            for flaw in by_word.remove(&word).into_iter().flatten() {
                words.extend(flaw.bit.into_iter().filter(|&other| other != word));
                set.extend(Some(flaw).filter(|flaw| flaw.bit[0] == word));
            }
        }
        sets.push(set);
    }
    sets
}
