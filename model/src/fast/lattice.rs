//! The state of crossing words, in a ring of sheets.
//!
//! Bits are held as differences from the channel's hard decisions, once for each of the two
//! words that they belong to. Few of them change in a pass, and only those are passed across.

use super::changes::Changes;
use super::kernels::{Bytes, Kernels, PADDING, SIGN, TILE};
use super::mask::{LinearMap, Mask};
use super::table::Table;
use super::twist::cross_bytes;
use crate::{Design, GRADES, Weave};

/// The grade of a word that has not yet been decoded, where that moves nothing.
pub(super) const SILENT: u8 = GRADES as u8 + 1;
/// The most segments of a word.
const SEGMENTS: usize = 16;

/// Where a sheet's words and those that cross them lie.
#[derive(Clone, Copy)]
pub(super) struct Neighbours<const L: usize> {
    /// The first word of the sheet, and of the sheet that crosses each segment.
    pub own: usize,
    pub others: [u32; SEGMENTS],
    /// The positions that may change.
    pub writable: Mask<L>,
}

/// Where the bit at each position of word 0 lies in the crossing sheet: its segment here, and its
/// word and position there.
struct Routes {
    by_position: Vec<[u16; 4]>,
    /// The bits of a word's own number that change the word there, and those that add to the position.
    twist: usize,
    straight: usize,
}

impl Routes {
    fn new(weave: &Weave) -> Self {
        let route = |position: usize| {
            let (segment, (word, offset)) =
                (position / weave.words, weave.within_segment(0, position % weave.words));
            [segment, word, weave.crossing_start(segment) + offset, 0].map(|part| part as u16)
        };
        let by_position = (0..weave.segments() * weave.words).map(route).collect();
        Self { by_position, twist: weave.twist(), straight: !weave.twist() }
    }

    /// The other word that holds position `j` of word `i`, and the position there.
    #[inline(always)]
    fn across<const L: usize>(&self, crossing: &Neighbours<L>, i: usize, j: usize) -> (usize, usize) {
        let [segment, word, position, _] = self.by_position[j].map(usize::from);
        (
            crossing.others[segment % SEGMENTS] as usize + (word ^ (i & self.twist)),
            position + (i & self.straight),
        )
    }
}

/// Sheets of words, one after another. A spare one after the ring stands in for those that do not exist.
pub(super) struct Lattice<const L: usize> {
    pub table: Table,
    syndrome_map: LinearMap,
    routes: Routes,
    sheets: usize,
    /// Those of one turn of the ring, from the first sheet after the opening.
    crossings: Vec<Neighbours<L>>,
    /// The grade of a word that has not yet been decoded.
    silence: u8,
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
    /// Whether a word was suspect in its last pass, where the decoder has a use for that.
    pub suspects: Vec<bool>,
    changes: Changes,
}

/// Room for the received LLRs of a frame or block, each a sign and a magnitude.
pub(super) fn blank_frame<const L: usize>(lines: usize) -> Vec<Bytes<L>> {
    vec![Bytes::filled(PADDING); lines.next_multiple_of(TILE)]
}

impl<const L: usize> Lattice<L> {
    pub fn new(design: &Design) -> Self {
        let (table, weave) = (Table::new(design.code()), design.weave());
        let (side, ring) = (weave.words, weave.sheets_held());
        let (stride, sheets) = (side.next_multiple_of(TILE), ring + usize::from(weave.opening > 0));
        let mut lattice = Self {
            crossings: Vec::new(),
            syndrome_map: LinearMap::new(&table.columns),
            routes: Routes::new(weave),
            sheets: ring,
            silence: if weave.silence_fails { 0 } else { SILENT },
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
            suspects: vec![false; sheets * stride],
        };
        lattice.crossings =
            (weave.opening..).take(ring).map(|sheet| lattice.find_crossing(weave, sheet)).collect();
        lattice
    }

    /// The first word of a sheet.
    pub fn first_word(&self, sheet: usize) -> usize {
        sheet % self.sheets * self.stride
    }

    /// Where the words of a sheet, and those that cross them, lie.
    pub fn crossing(&self, weave: &Weave, sheet: usize) -> Neighbours<L> {
        match sheet < weave.opening {
            true => self.find_crossing(weave, sheet),
            false => self.crossings[(sheet - weave.opening) % self.sheets],
        }
    }

    fn find_crossing(&self, weave: &Weave, sheet: usize) -> Neighbours<L> {
        let mut others = [0; SEGMENTS];
        for (segment, first) in others.iter_mut().enumerate().take(weave.segments()) {
            let other = weave.crossing_sheet(sheet, segment);
            *first = other.map_or(self.sheets * self.stride, |other| self.first_word(other)) as u32;
        }
        let known = Mask::leading(if sheet < weave.opening { weave.front() } else { 0 });
        Neighbours {
            own: self.first_word(sheet),
            others,
            writable: Mask::leading(self.table.columns.len()) ^ known,
        }
    }

    /// Starts a stream, in whose opening sheets the fronts are zeros of the `surest` magnitude.
    pub fn restart(&mut self, weave: &Weave, surest: u8) {
        for sheet in 0..weave.opening {
            let first = self.first_word(sheet);
            self.clear(first);
            for word in &mut self.channel[first..][..self.side] {
                word.fill(PADDING);
                word[..weave.front()].fill(surest);
            }
        }
    }

    /// Forgets all that was decoded in the sheet that starts at word `first`.
    fn clear(&mut self, first: usize) {
        for words in [&mut self.stored, &mut self.said, &mut self.heard] {
            words[first..][..self.side].fill(Mask::EMPTY);
        }
        self.syndromes[first..][..self.side].fill(0);
        self.grades[first..][..self.side].fill(self.silence);
        self.suspects[first..][..self.side].fill(false);
    }

    /// Puts the lines of frame `number` into both of the words of each bit.
    pub fn receive(&mut self, kernels: impl Kernels, weave: &Weave, number: usize, frame: &[Bytes<L>]) {
        let (front, width, sheets) = (weave.front(), weave.width, weave.sheets(number));
        sheets.clone().for_each(|sheet| self.clear(self.first_word(sheet + weave.opening)));
        for (sheet, lines) in sheets.clone().zip(frame.chunks(self.stride)) {
            let Neighbours { own, others, .. } = self.crossing(weave, sheet);
            for (word, line) in self.channel[own..][..self.side].iter_mut().zip(lines) {
                word[front..][..width].copy_from_slice(&line[..width]);
            }
            let (channel, others) = (&mut self.channel, &others[front / self.side..weave.segments()]);
            kernels.enter(
                #[inline(always)]
                || match weave.twisted {
                    true => cross_bytes(lines, others, channel),
                    false => kernels.transpose(lines, &mut channel[others[0] as usize..][..lines.len()]),
                },
            );
        }
        sheets.for_each(|sheet| self.complete(kernels, self.first_word(sheet)));
    }

    /// Takes the hard decisions and their syndromes, once a sheet has all its LLRs.
    fn complete(&mut self, kernels: impl Kernels, first: usize) {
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

    /// What was received at a place in the lines of a frame that is still held.
    pub fn llr(&self, weave: &Weave, frame: usize, line: usize, column: usize) -> u8 {
        let word = self.first_word(weave.sheets(frame).start + line / self.side) + line % self.side;
        let position = weave.front() + column;
        self.channel[word][position] | (SIGN * u8::from(self.received[word].get(position)))
    }

    /// Whether every word that a sheet stores is a codeword.
    pub fn checks(&self, first: usize) -> bool {
        self.syndromes[first..][..self.side].iter().fold(0, |any, syndrome| any | syndrome) == 0
    }

    /// How many of the words that a sheet stores are codewords.
    pub fn codewords(&self, sheet: usize) -> usize {
        self.syndromes[self.first_word(sheet)..][..self.side]
            .iter()
            .filter(|&&syndrome| syndrome == 0)
            .count()
    }

    /// Stores the bits of a sheet's words, in them and in the words that cross them.
    #[inline(always)]
    pub fn store(&mut self, crossing: &Neighbours<L>, words: &[Mask<L>]) {
        let (stored, syndromes, columns) =
            (&mut self.stored[..], &mut self.syndromes[..], &self.table.columns[..]);
        let routes = &self.routes;
        self.changes.write(&mut stored[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| {
                let (other, position) = routes.across(crossing, i, j);
                syndromes[crossing.own + i] ^= columns[j];
                syndromes[other] ^= columns[position];
                stored[other].flip(position);
            },
        );
    }

    /// Tells the crossing words the messages of a sheet's words.
    #[inline(always)]
    pub fn say(&mut self, crossing: &Neighbours<L>, words: &[Mask<L>]) {
        let (heard, routes) = (&mut self.heard[..], &self.routes);
        self.changes.write(&mut self.said[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| {
                let (other, position) = routes.across(crossing, i, j);
                heard[other].flip(position);
            },
        );
    }

    /// Turns the `syndromes` of a sheet's stored words into those of other `words`.
    #[inline(always)]
    pub fn adjust(&mut self, crossing: &Neighbours<L>, words: &[Mask<L>], syndromes: &mut [u64]) {
        let columns = &self.table.columns[..];
        self.changes.find(&self.stored[crossing.own..], words, crossing.writable);
        self.changes.drain(
            #[inline(always)]
            |i, j| syndromes[i] ^= columns[j],
        );
    }
}
