//! The words that a decoder holds: their channel LLRs, their syndromes, and the few bits that
//! decoding has turned against the channel.

use crate::fast::Table;
use crate::golden::CERTAIN;
use crate::{Design, Weave};
use std::ops::Range;
use std::sync::Arc;

/// Names a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Id {
    pub sheet: usize,
    pub index: usize,
}

/// A word, and what a decoder remembers of it.
#[derive(Clone, Default)]
pub(super) struct Word<S> {
    pub channel: Vec<f64>,
    pub syndrome: u64,
    /// The positions where it differs from the channel's hard decisions, in no order.
    pub flipped: Vec<usize>,
    /// Whether it failed in its last pass, or changed t bits.
    pub suspect: bool,
    pub state: S,
}

/// A ring of sheets.
pub(super) struct Ring<S> {
    pub table: Table,
    pub weave: Arc<Weave>,
    /// A power of two of them.
    sheets: Vec<Vec<Word<S>>>,
    /// The frames that have come, and have not left.
    pub frames: Range<usize>,
}

impl<S: Clone + Default> Ring<S> {
    pub fn new(design: &Design) -> Self {
        let (weave, word) =
            (design.weave(), Word { channel: vec![0.0; design.code().n()], ..Word::default() });
        let sheets = vec![vec![word; weave.words]; weave.sheets_held().next_power_of_two()];
        let mut lattice =
            Self { table: Table::new(design.code()), weave: design.shared_weave(), sheets, frames: 0..0 };
        lattice.restart();
        lattice
    }

    /// Forgets every frame, and starts a stream.
    pub fn restart(&mut self) {
        self.frames = 0..0;
        let front = self.weave.front();
        for sheet in 0..self.weave.opening {
            self.open(sheet);
            self.sheet_mut(sheet).iter_mut().for_each(|word| word.channel[..front].fill(CERTAIN));
        }
    }

    fn open(&mut self, sheet: usize) {
        for word in self.sheet_mut(sheet) {
            word.flipped.clear();
            (word.syndrome, word.suspect, word.state) = (0, false, S::default());
        }
    }

    /// Takes in the next frame or block.
    pub fn admit(&mut self, llrs: &[f64]) {
        let (weave, sheets) = (Arc::clone(&self.weave), self.weave.sheets(self.frames.end));
        let front = weave.front();
        self.frames.end += 1;
        sheets.clone().for_each(|sheet| self.open(sheet + weave.opening));
        for line in 0..weave.lines {
            let id = Id { sheet: sheets.start + line / weave.words, index: line % weave.words };
            let llr = |position: usize| llrs[weave.sent_index(line, position - front)];
            self.word_mut(id)
                .channel
                .iter_mut()
                .enumerate()
                .skip(front)
                .for_each(|(at, held)| *held = llr(at));
            self.for_crossings(id, front / weave.words, |word, there, here| word.channel[there] = llr(here));
        }
        let slots = self.sheets.len();
        for sheet in sheets {
            for word in &mut self.sheets[sheet % slots] {
                let terms = word.channel.iter().zip(&self.table.columns);
                word.syndrome ^=
                    terms.fold(0, |sum, (&llr, column)| sum ^ column & u64::from(llr < 0.0).wrapping_neg());
            }
        }
    }

    /// Gives up the oldest frame or block: its bits.
    pub fn release(&mut self) -> Vec<bool> {
        let (weave, front) = (&self.weave, self.weave.front());
        let words = weave.sheets(self.frames.start).flat_map(|sheet| self.sheet(sheet));
        let mut bits = vec![false; weave.lines * weave.width];
        for (line, word) in words.take(weave.lines).enumerate() {
            for (column, &llr) in word.channel[front..].iter().enumerate() {
                bits[weave.sent_index(line, column)] = llr < 0.0;
            }
            word.flipped
                .iter()
                .filter(|&&at| at >= front)
                .for_each(|at| bits[weave.sent_index(line, at - front)] ^= true);
        }
        self.frames.start += 1;
        bits
    }

    /// Every word that ends in a frame that is held.
    pub fn ids(&self) -> impl Iterator<Item = Id> + use<S> {
        let ([first, end], words) = (
            [self.frames.start, self.frames.end].map(|frame| self.weave.sheets(frame).start),
            self.weave.words,
        );
        (first..end).flat_map(move |sheet| (0..words).map(move |index| Id { sheet, index }))
    }

    /// How many words of a sheet are codewords.
    pub fn codewords(&self, sheet: usize) -> usize {
        self.sheet(sheet).iter().filter(|word| word.syndrome == 0).count()
    }

    /// Whether every word is a codeword.
    pub fn is_clean(&self) -> bool {
        self.ids().all(|id| self.word(id).syndrome == 0)
    }

    pub fn sheet(&self, sheet: usize) -> &[Word<S>] {
        &self.sheets[sheet & (self.sheets.len() - 1)]
    }

    fn sheet_mut(&mut self, sheet: usize) -> &mut [Word<S>] {
        let slot = sheet & (self.sheets.len() - 1);
        &mut self.sheets[slot]
    }

    pub fn word(&self, id: Id) -> &Word<S> {
        &self.sheet(id.sheet)[id.index]
    }

    pub fn word_mut(&mut self, id: Id) -> &mut Word<S> {
        &mut self.sheet_mut(id.sheet)[id.index]
    }

    /// Whether a word is still held.
    pub fn holds(&self, id: Id) -> bool {
        id.sheet >= self.weave.sheets(self.frames.start).start
    }

    /// The other word that holds this bit, and the bit's position in it, if that word is held.
    pub fn crossing(&self, id: Id, position: usize) -> Option<(Id, usize)> {
        let [sheet, index, position] = self.weave.crossing([id.sheet, id.index, position])?;
        Some((Id { sheet, index }, position)).filter(|&(other, _)| self.holds(other))
    }

    /// Gives `visit` the crossing word of each bit from a segment on, the bit's position there, and here.
    pub fn for_crossings(
        &mut self,
        id: Id,
        first_segment: usize,
        mut visit: impl FnMut(&mut Word<S>, usize, usize),
    ) {
        let weave = &self.weave;
        let mask = self.sheets.len() - 1;
        for segment in first_segment..weave.segments() {
            let Some(sheet) = weave.crossing_sheet(id.sheet, segment) else { continue };
            let (words, start) = (&mut self.sheets[sheet & mask], weave.crossing_start(segment));
            for offset in 0..weave.words {
                let (index, there) = weave.within_segment(id.index, offset);
                visit(&mut words[index], start + there, segment * weave.words + offset);
            }
        }
    }

    /// Whether a bit is known, or has left.
    pub fn is_fixed(&self, id: Id, position: usize) -> bool {
        position < self.weave.front() && self.crossing(id, position).is_none()
    }

    /// Flips a bit in both of its words, unless it is fixed.
    pub fn flip(&mut self, id: Id, position: usize) {
        if self.is_fixed(id, position) {
            return;
        }
        for (id, position) in [(id, position)].into_iter().chain(self.crossing(id, position)) {
            let column = self.table.columns[position];
            let word = self.word_mut(id);
            word.syndrome ^= column;
            toggle(&mut word.flipped, position);
        }
    }

    /// Makes a word differ from the channel at exactly `wanted`, which is used up.
    pub fn rewrite(&mut self, id: Id, wanted: &mut Vec<usize>) {
        self.word(id).flipped.iter().for_each(|&position| toggle(wanted, position));
        wanted.drain(..).for_each(|position| self.flip(id, position));
    }

    /// Bounded-distance decoding of a word's stored bits, in place.
    pub fn correct(&mut self, id: Id) {
        let flips = self.table.corrections(self.word(id).syndrome);
        flips.unwrap_or_default().iter().for_each(|&position| self.flip(id, position));
    }
}

/// Adds a position to a set, or takes it out if it is there.
pub(super) fn toggle(set: &mut Vec<usize>, position: usize) {
    match set.iter().position(|&member| member == position) {
        Some(at) => drop(set.swap_remove(at)),
        None => set.push(position),
    }
}

/// Lists the positions of the `count` least `sizes`, the least first. The lowest position wins a tie.
pub(super) fn least<T: Copy + PartialOrd>(sizes: &[T], count: usize, found: &mut Vec<usize>) {
    found.clear();
    let mut bar = None;
    for (position, &size) in sizes.iter().enumerate() {
        if bar.is_none_or(|bar| size < bar) {
            found.insert(found.partition_point(|&other| sizes[other] <= size), position);
            found.truncate(count);
            bar = found.get(count - 1).map(|&last| sizes[last]);
        }
    }
}
