//! The words of a frame or window, held as their syndromes and the few bits that decoding has
//! turned against the channel.

use crate::fast::Table;
use crate::{Design, Structure};
use std::collections::VecDeque;

/// Names a word. A product frame has two layers, rows and columns. In a staircase stream, layer
/// p joins the columns of block p to the rows of block p + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Id {
    pub layer: usize,
    pub index: usize,
}

/// A word, and what a decoder remembers of it.
#[derive(Clone, Default)]
pub(super) struct Word<S> {
    pub syndrome: u64,
    /// The positions where it differs from the channel's hard decisions, in no order.
    pub flipped: Vec<usize>,
    pub state: S,
}

pub(super) struct Lattice<S> {
    pub table: Table,
    structure: Structure,
    side: usize,
    /// The channel's LLRs of each block, from `oldest` on.
    blocks: VecDeque<Vec<f64>>,
    oldest: usize,
    /// The layers from `first_layer` on. A staircase keeps the layer that last left the window.
    layers: VecDeque<Vec<Word<S>>>,
    first_layer: usize,
}

impl<S: Clone + Default> Lattice<S> {
    pub fn new(design: &Design) -> Self {
        Self {
            table: Table::new(design.code()),
            structure: design.parameters().structure,
            side: design.side(),
            blocks: VecDeque::new(),
            oldest: 0,
            layers: VecDeque::new(),
            first_layer: 0,
        }
    }

    /// Forgets every block.
    pub fn clear(&mut self) {
        self.blocks.clear();
        self.layers.clear();
        (self.oldest, self.first_layer) = (0, 0);
    }

    /// The numbers of the blocks held.
    pub fn held(&self) -> std::ops::Range<usize> {
        self.oldest..self.oldest + self.blocks.len()
    }

    /// Takes in a frame, or the next block.
    pub fn admit(&mut self, llrs: Vec<f64>) {
        let side = self.side;
        if self.layers.is_empty() && self.structure == Structure::Product {
            self.layers.push_back(vec![Word::default(); side]);
        }
        let row_columns = &self.table.columns[self.table.columns.len() - side..];
        let mut down = vec![0; side];
        for (i, row) in llrs.chunks(side).enumerate() {
            let mut across = 0;
            for ((&llr, &column), down) in row.iter().zip(row_columns).zip(&mut down) {
                let mask = u64::from(llr < 0.0).wrapping_neg();
                across ^= column & mask;
                *down ^= self.table.columns[i] & mask;
            }
            if let Some(rows) = self.layers.back_mut() {
                rows[i].syndrome ^= across;
            }
        }
        self.layers
            .push_back(down.into_iter().map(|syndrome| Word { syndrome, ..Word::default() }).collect());
        self.blocks.push_back(llrs);
    }

    /// Gives up the frame or the oldest block: its bits, and whether its parity checks hold.
    pub fn release(&mut self) -> (Vec<bool>, bool) {
        let mut bits: Vec<bool> = self.blocks[0].iter().map(|&llr| llr < 0.0).collect();
        let (columns, checked) = match self.structure {
            Structure::Product => (1, 2),
            Structure::Staircase => (self.oldest - self.first_layer, 1),
        };
        for (j, word) in self.layers[columns].iter().enumerate() {
            word.flipped.iter().filter(|&&i| i < self.side).for_each(|i| bits[i * self.side + j] ^= true);
        }
        let parity_ok = self.layers.iter().take(checked).flatten().all(|word| word.syndrome == 0);
        self.blocks.pop_front();
        self.layers.drain(..columns);
        self.first_layer += columns;
        self.oldest += 1;
        (bits, parity_ok)
    }

    /// Whether every word is a codeword.
    pub fn is_clean(&self) -> bool {
        self.layers.iter().flatten().all(|word| word.syndrome == 0)
    }

    pub fn word(&self, id: Id) -> &Word<S> {
        &self.layers[id.layer - self.first_layer][id.index]
    }

    pub fn word_mut(&mut self, id: Id) -> &mut Word<S> {
        &mut self.layers[id.layer - self.first_layer][id.index]
    }

    /// Whether a word is still held.
    pub fn holds(&self, id: Id) -> bool {
        id.layer >= self.first_layer
    }

    /// The other word that holds this bit, and the bit's position in it. A bit of a staircase's
    /// known first block, or of a block that has left the window, is fixed and has none.
    pub fn crossing(&self, id: Id, position: usize) -> Option<(Id, usize)> {
        match (self.structure, position.checked_sub(self.side)) {
            (Structure::Product, _) => Some((Id { layer: 1 - id.layer, index: position }, id.index)),
            (_, Some(index)) => Some((Id { layer: id.layer + 1, index }, id.index)),
            (_, None) => (id.layer >= self.oldest.max(1))
                .then(|| (Id { layer: id.layer - 1, index: position }, self.side + id.index)),
        }
    }

    /// The channel's LLR at a position of a word.
    pub fn llr(&self, id: Id, position: usize) -> f64 {
        let (block, row, column) = match (self.structure, position.checked_sub(self.side)) {
            (Structure::Product, _) if id.layer == 0 => (0, id.index, position),
            (Structure::Product, _) => (0, position, id.index),
            (_, Some(column)) => (id.layer + 1, id.index, column),
            (_, None) => (id.layer, position, id.index),
        };
        self.blocks[block - self.oldest][row * self.side + column]
    }

    /// Flips a bit, in both of its words, unless it is fixed.
    pub fn flip(&mut self, id: Id, position: usize) {
        let Some(crossing) = self.crossing(id, position) else { return };
        for (id, position) in [(id, position), crossing] {
            let word = &mut self.layers[id.layer - self.first_layer][id.index];
            word.syndrome ^= self.table.columns[position];
            toggle(&mut word.flipped, position);
        }
    }

    /// Makes a word differ from the channel at exactly `wanted`, which is used up.
    pub fn rewrite(&mut self, id: Id, wanted: &mut Vec<usize>) {
        self.word(id).flipped.iter().for_each(|&position| toggle(wanted, position));
        wanted.drain(..).for_each(|position| self.flip(id, position));
    }
}

/// Adds a position to a set, or takes it out if it is there.
pub(super) fn toggle(set: &mut Vec<usize>, position: usize) {
    match set.iter().position(|&member| member == position) {
        Some(at) => drop(set.swap_remove(at)),
        None => set.push(position),
    }
}
