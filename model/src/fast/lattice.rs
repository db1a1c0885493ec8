//! The state of crossing words, which product and staircase codes share.
//!
//! Bits are held as differences from the channel's hard decisions, once for each of the two
//! words that they belong to. Few of them change in a pass, and only those are passed across.

use super::changes::Changes;
use super::kernels::{Bytes, Kernels, PADDING, TILE};
use super::mask::{LinearMap, Mask};
use super::table::Table;
use crate::{Design, GRADES};

/// The grade of a word that has not yet been decoded.
pub(super) const SILENT: u8 = GRADES as u8 + 1;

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
    /// The hard bits that a word's next decoding starts from.
    pub stored: Vec<Mask<L>>,
    /// Its last successful message, and those of the words that cross it.
    pub said: Vec<Mask<L>>,
    pub heard: Vec<Mask<L>>,
    /// The syndromes of the stored bits.
    pub syndromes: Vec<u64>,
    pub grades: Vec<u8>,
    changes: Changes,
}

/// Room for the received LLRs of a frame or block, each a sign and a magnitude.
pub(super) fn blank_frame<const L: usize>(side: usize) -> Vec<Bytes<L>> {
    vec![Bytes::filled(PADDING); side.next_multiple_of(TILE)]
}

impl<const L: usize> Lattice<L> {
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
            stored: vec![Mask::EMPTY; sheets * stride],
            said: vec![Mask::EMPTY; sheets * stride],
            heard: vec![Mask::EMPTY; sheets * stride],
            changes: Changes::new(side, L),
            syndromes: vec![0; sheets * stride],
            grades: vec![SILENT; sheets * stride],
        }
    }

    /// Forgets all that was decoded in the sheet that starts at word `first`.
    pub fn clear(&mut self, first: usize) {
        for words in [&mut self.stored, &mut self.said, &mut self.heard] {
            words[first..][..self.side].fill(Mask::EMPTY);
        }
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

    /// Stores the bits of a sheet's words, in them and in the words that cross them.
    #[inline(always)]
    pub fn store(&mut self, crossing: Crossing<L>, words: &[Mask<L>]) {
        let (stored, syndromes, columns) =
            (&mut self.stored[..], &mut self.syndromes[..], &self.table.columns[..]);
        self.changes.write(&mut stored[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| {
                let (other, position) = crossing.across(i, j);
                syndromes[crossing.own + i] ^= columns[j];
                syndromes[other] ^= columns[position];
                stored[other].flip(position);
            },
        );
    }

    /// Tells the crossing words the messages of a sheet's words.
    #[inline(always)]
    pub fn say(&mut self, crossing: Crossing<L>, words: &[Mask<L>]) {
        let heard = &mut self.heard[..];
        self.changes.write(&mut self.said[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| {
                let (other, position) = crossing.across(i, j);
                heard[other].flip(position);
            },
        );
    }

    /// Turns the `syndromes` of a sheet's stored words into those of other `words`.
    #[inline(always)]
    pub fn adjust(&mut self, crossing: Crossing<L>, words: &[Mask<L>], syndromes: &mut [u64]) {
        let columns = &self.table.columns[..];
        self.changes.find(&self.stored[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| syndromes[i] ^= columns[j],
        );
    }
}
