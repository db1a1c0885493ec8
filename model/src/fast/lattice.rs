//! The state of crossing words, which product and staircase codes share.
//!
//! Bits are held as differences from the channel's hard decisions, once for each of the two
//! words that they belong to. Few of them change in a pass, and only those are passed across.

use super::kernels::{Bytes, Kernels, PADDING, TILE};
use super::mask::{LinearMap, Mask};
use super::table::Table;
use crate::{Design, GRADES};

/// The grade of a word that has not yet been decoded.
pub(super) const SILENT: u8 = GRADES as u8 + 1;

/// What changes in a word as it is decoded.
#[derive(Clone, Copy)]
pub(super) struct Word<const L: usize> {
    /// The hard bits that its next decoding starts from.
    pub stored: Mask<L>,
    /// Its last successful message.
    pub said: Mask<L>,
    /// Those of the words that cross it.
    pub heard: Mask<L>,
}

/// Where a sheet's words and those that cross them lie. A sheet is the words of one pass.
#[derive(Clone, Copy)]
pub(super) struct Crossing<const L: usize> {
    /// The first word of the sheet.
    pub own: usize,
    /// The first words of the sheets that cross it before and after position `split`.
    pub before: usize,
    pub after: usize,
    pub split: usize,
    /// The positions that may change.
    pub writable: Mask<L>,
}

impl<const L: usize> Crossing<L> {
    /// The other word that holds position `j` of word `i`, and the position there.
    #[inline(always)]
    fn across(&self, i: usize, j: usize) -> (usize, usize) {
        let (before, after) =
            ((self.before + j, self.split + i), ((self.after + j).wrapping_sub(self.split), i));
        std::hint::select_unpredictable(j < self.split, before, after)
    }
}

/// Sheets of words, one after another.
pub(super) struct Lattice<const L: usize> {
    pub table: Table,
    syndrome_map: LinearMap,
    /// The words in a sheet, and the distance between sheets.
    pub side: usize,
    pub stride: usize,
    /// The channel's magnitudes and hard decisions.
    pub channel: Vec<Bytes<L>>,
    pub received: Vec<Mask<L>>,
    pub words: Vec<Word<L>>,
    /// The syndromes of the stored bits.
    pub syndromes: Vec<u64>,
    pub grades: Vec<u8>,
}

/// Room for the received LLRs of a frame or block, each a sign and a magnitude.
pub(super) fn blank_frame<const L: usize>(side: usize) -> Vec<Bytes<L>> {
    vec![Bytes::filled(PADDING); side.next_multiple_of(TILE)]
}

impl<const L: usize> Lattice<L> {
    const UNTOUCHED: Word<L> = Word { stored: Mask::EMPTY, said: Mask::EMPTY, heard: Mask::EMPTY };

    pub fn new(design: &Design, sheets: usize) -> Self {
        let (table, side) = (Table::new(design.code()), design.side());
        let stride = side.next_multiple_of(TILE);
        Self {
            syndrome_map: LinearMap::new(&table.columns),
            table,
            side,
            stride,
            channel: vec![Bytes::filled(PADDING); sheets * stride],
            received: vec![Mask::EMPTY; sheets * stride],
            words: vec![Self::UNTOUCHED; sheets * stride],
            syndromes: vec![0; sheets * stride],
            grades: vec![SILENT; sheets * stride],
        }
    }

    /// Forgets all that was decoded in the sheet that starts at word `first`.
    pub fn clear(&mut self, first: usize) {
        self.words[first..][..self.side].fill(Self::UNTOUCHED);
        self.syndromes[first..][..self.side].fill(0);
        self.grades[first..][..self.side].fill(SILENT);
    }

    /// Makes the columns of `frame` the start of a sheet's words.
    pub fn receive_columns(&mut self, kernels: impl Kernels, first: usize, frame: &[Bytes<L>]) {
        let columns = &mut self.channel[first..][..self.stride];
        kernels.enter(
            #[inline(always)]
            || kernels.transpose(frame, columns),
        );
    }

    /// Puts the rows of `frame` into a sheet's words, from position `start`.
    pub fn receive_rows(&mut self, first: usize, start: usize, frame: &[Bytes<L>]) {
        for (word, row) in self.channel[first..][..self.side].iter_mut().zip(frame) {
            word[start..][..self.side].copy_from_slice(&row[..self.side]);
        }
    }

    /// Takes the hard decisions and their syndromes, once a sheet has all its LLRs.
    pub fn complete(&mut self, kernels: impl Kernels, first: usize) {
        let received = &mut self.received[first..][..self.side];
        kernels.enter(
            #[inline(always)]
            || {
                for (bits, llrs) in received.iter_mut().zip(&mut self.channel[first..]) {
                    *bits = kernels.take_signs(llrs);
                }
            },
        );
        self.syndrome_map.add(received, &mut self.syndromes[first..]);
    }

    /// Whether every word that a sheet stores is a codeword.
    pub fn checks(&self, first: usize) -> bool {
        self.syndromes[first..][..self.side].iter().fold(0, |any, syndrome| any | syndrome) == 0
    }

    /// Stores the bits of word `i`, in it and in the words that cross it.
    #[inline(always)]
    pub fn store(&mut self, crossing: &Crossing<L>, i: usize, bits: Mask<L>) {
        let (own, bits) = (crossing.own + i, bits & crossing.writable);
        let changed = std::mem::replace(&mut self.words[own].stored, bits) ^ bits;
        if !changed.is_empty() {
            let mut syndrome = self.syndromes[own];
            for j in changed.ones() {
                let (other, position) = crossing.across(i, j);
                syndrome ^= self.table.columns[j];
                self.syndromes[other] ^= self.table.columns[position];
                self.words[other].stored.flip(position);
            }
            self.syndromes[own] = syndrome;
        }
    }

    /// Tells the crossing words the message of word `i`.
    #[inline(always)]
    pub fn say(&mut self, crossing: &Crossing<L>, i: usize, bits: Mask<L>) {
        let bits = bits & crossing.writable;
        let changed = std::mem::replace(&mut self.words[crossing.own + i].said, bits) ^ bits;
        if !changed.is_empty() {
            for j in changed.ones() {
                let (other, position) = crossing.across(i, j);
                self.words[other].heard.flip(position);
            }
        }
    }
}
