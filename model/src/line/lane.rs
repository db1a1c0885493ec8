//! One of a receiver's four decoders, with its share of the deinterleaver and its counters.

use super::interleaver::BLOCK_BITS;
use super::{Counts, FRAME_BITS, FRAME_INFORMATION};
use crate::Design;
use crate::fast::{Table, vectorised};
use crate::stream::{Decoded, Stream};
use std::collections::VecDeque;
use std::ops::Range;

pub(super) struct Lane {
    design: Design,
    decoder: Box<dyn Stream>,
    /// Where in a block of TP6 each bit of its frames lies, and where in a frame the information does.
    places: Vec<u32>,
    information: Vec<Range<usize>>,
    /// The LLR codes of the frames that the decoder holds.
    held: VecDeque<Vec<i8>>,
    words: Words,
    /// The information and the counts of each frame that is done.
    pub done: VecDeque<(Vec<bool>, Counts)>,
}

impl Lane {
    /// The lane of a decoder of this design, which says in what order its frames are.
    pub fn new(design: &Design, decoder: Box<dyn Stream>, places: Vec<u32>, information: &[usize]) -> Self {
        let runs = information.chunk_by(|a, b| a + 1 == *b);
        let information = runs.map(|run| run[0]..run[0] + run.len()).collect();
        let (held, done) = Default::default();
        Self { design: design.clone(), decoder, places, information, held, words: Words::new(design), done }
    }

    /// Decodes its share of whole blocks of TP6, and drains the decoder if the stream `ends`.
    pub fn run(&mut self, codes: &[i8], ends: bool) {
        for block in codes.chunks_exact(2 * BLOCK_BITS) {
            for first in (0..self.places.len()).step_by(FRAME_BITS) {
                let mut frame = vec![0; FRAME_BITS];
                for (codes, places) in
                    frame.as_chunks_mut::<8>().0.iter_mut().zip(self.places[first..].as_chunks::<8>().0)
                {
                    *codes = places.map(|at| block[at as usize]);
                }
                let decoded = self.decoder.push_codes(&frame, self.design.llr_step());
                self.held.push_back(frame);
                decoded.into_iter().for_each(|frame| self.deliver(frame));
            }
        }
        if ends {
            self.decoder.finish().into_iter().for_each(|frame| self.deliver(frame));
            self.words.history.clear();
        }
    }

    fn deliver(&mut self, frame: Decoded) {
        let codes = self.held.pop_front().expect("a frame leaves after it has come");
        let differing = codes.iter().zip(&frame.bits).map(|(&code, &bit)| u16::from((code < 0) != bit));
        let corrected: u16 = vectorised(|| differing.sum());
        let mut information = Vec::with_capacity(FRAME_INFORMATION);
        self.information.iter().for_each(|run| information.extend_from_slice(&frame.bits[run.clone()]));
        let counts = Counts {
            bits: FRAME_BITS as u64,
            corrected_bits: corrected.into(),
            uncorrected_words: self.words.failures(frame),
            ..Counts::default()
        };
        self.done.push_back((information, counts));
    }
}

/// Checks the words that end in each delivered frame.
struct Words {
    /// The syndrome of a one at each position.
    columns: Vec<u64>,
    /// For each bit of each word: how many frames back it lies, and its index there.
    bits: Vec<(usize, usize)>,
    /// The frames at a stream's start whose words count their fronts as zero. No word reaches further back.
    opening: usize,
    /// The delivered frames, the newest first.
    history: VecDeque<Vec<bool>>,
}

impl Words {
    fn new(design: &Design) -> Self {
        let (weave, n) = (design.weave(), design.code().n());
        let opening = weave.opening() / weave.sheets(0).len();
        let words =
            weave.sheets(opening).flat_map(|sheet| (0..weave.sheet_words()).map(move |word| (sheet, word)));
        let bits = words
            .flat_map(|(sheet, word)| {
                (0..n).filter_map(move |position| weave.locate([sheet, word, position]))
            })
            .map(|(frame, index)| (opening - frame, index))
            .collect();
        Self {
            columns: Table::new(design.code()).columns[..n].to_vec(),
            bits,
            opening,
            history: VecDeque::new(),
        }
    }

    /// Takes the next frame, and counts its words that are no codewords.
    fn failures(&mut self, frame: Decoded) -> u64 {
        self.history.truncate(self.opening);
        self.history.push_front(frame.bits);
        if frame.parity_ok {
            return 0;
        }
        let n = self.columns.len();
        let zeros = if self.history.len() > self.opening { 0 } else { n / 2 };
        let fails = |word: &&[(usize, usize)]| {
            let terms = word.iter().zip(&self.columns).skip(zeros);
            terms.fold(0, |sum, (&(back, index), column)| {
                sum ^ (column * u64::from(self.history[back][index]))
            }) != 0
        };
        self.bits.chunks(n).filter(fails).count() as u64
    }
}
