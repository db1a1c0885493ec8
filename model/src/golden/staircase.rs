//! The schedule of a staircase stream: a sliding window, swept from oldest to newest.

use super::arithmetic::{Number, Soft, hard};
use super::combine::combine;
use super::word::WordDecoder;
use super::{Decoded, Message, Pass, Place, Schedule, Syndrome, WordTrace};
use crate::encoder::column;
use crate::{Algorithm, Design, WeightRow};
use std::collections::VecDeque;

/// A block in the window.
struct Block<T> {
    channel: Vec<Soft<T>>,
    /// The bits last stored, row by row.
    bits: Vec<bool>,
    /// What the words along its rows, and along its columns, last said. Only `graded` reads
    /// them, and there are none before the first visit.
    by_rows: Vec<Message>,
    by_columns: Vec<Message>,
}

pub(crate) struct Staircase<'a, T> {
    words: WordDecoder<'a, T>,
    window: VecDeque<Block<T>>,
    /// The number of the oldest block. Block 0 is known to be zero, and is never written.
    oldest: usize,
    /// The block that last left the window.
    delivered: Vec<bool>,
}

impl<'a, T: Number> Staircase<'a, T> {
    pub fn new(design: &'a Design) -> Self {
        let mut decoder = Self {
            words: WordDecoder::new(design),
            window: VecDeque::new(),
            oldest: 0,
            delivered: Vec::new(),
        };
        decoder.admit(&vec![f64::INFINITY; design.frame_bits()]);
        decoder
    }

    fn admit(&mut self, llrs: &[f64]) {
        let channel: Vec<Soft<T>> = llrs.iter().map(|&llr| T::receive(self.words.design, llr)).collect();
        self.window.push_back(Block {
            bits: hard(&channel),
            channel,
            by_rows: Vec::new(),
            by_columns: Vec::new(),
        });
    }

    /// Runs every iteration on the window; then the oldest block leaves.
    fn slide(&mut self, observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        let design = self.words.design;
        for iteration in 0..design.total_iterations() {
            for pair in 0..self.window.len() - 1 {
                let weights = self.words.table.get(iteration * (design.parameters().window - 1) + pair);
                let words: Vec<_> = (0..design.side()).map(|j| self.decode_word(pair, j, weights)).collect();
                self.store(pair, &words);
                observe(Pass { place: Place::Pair { oldest: self.oldest, iteration, pair }, words });
            }
        }
        let bits = self.window.pop_front()?.bits;
        let before = std::mem::replace(&mut self.delivered, bits.clone());
        self.oldest += 1;
        (self.oldest > 1).then(|| {
            let is_codeword =
                |j| Syndrome::of(design.code(), &word(&before, &bits, design.side(), j)).is_zero();
            Decoded { parity_ok: (0..design.side()).all(is_codeword), bits, half_iterations: 0 }
        })
    }

    /// Decodes word `j` of a pair. A plain iteration has no `weights`.
    fn decode_word(&self, pair: usize, j: usize, weights: Option<&WeightRow<T>>) -> WordTrace {
        let (older, newer) = (&self.window[pair], &self.window[pair + 1]);
        let (words, side) = (&self.words, self.words.design.side());
        let stored = word(&older.bits, &newer.bits, side, j);
        let Some(weights) = weights else { return words.plain(stored) };
        let mut channel = word(&older.channel, &newer.channel, side, j);

        let decoder = words.design.parameters().decoder;
        if decoder == Algorithm::Graded {
            let (older_half, newer_half) = channel.split_at_mut(side);
            for (half, crossing) in [(older_half, &older.by_rows), (newer_half, &newer.by_columns)] {
                for (soft, message) in half.iter_mut().zip(crossing) {
                    *soft = combine(*soft, message.bits[j], message.grade, weights, words.ceiling);
                }
            }
            return words.graded(&channel, weights);
        }
        let mut trace = words.plain(stored);
        if decoder == Algorithm::Bee {
            let reliabilities = words.combined(&trace.message, &channel, weights);
            trace = words.bee(trace, &reliabilities, &channel, weights);
        }
        trace.message.bits = hard(&words.combined(&trace.message, &channel, weights));
        trace
    }

    fn store(&mut self, pair: usize, words: &[WordTrace]) {
        let side = words.len();
        let half = |start: usize| -> Vec<Message> {
            let cut = |word: &WordTrace| Message {
                bits: word.message.bits[start..][..side].to_vec(),
                grade: word.message.grade,
            };
            words.iter().map(cut).collect()
        };
        if self.oldest + pair > 0 {
            let older = &mut self.window[pair];
            older.by_columns = half(0);
            older.bits =
                (0..side).flat_map(|i| older.by_columns.iter().map(move |column| column.bits[i])).collect();
        }
        let newer = &mut self.window[pair + 1];
        newer.by_rows = half(side);
        newer.bits = newer.by_rows.iter().flat_map(|row| &row.bits).copied().collect();
    }
}

impl<T: Number> Schedule for Staircase<'_, T> {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        self.admit(llrs);
        if self.window.len() < self.words.design.parameters().window { None } else { self.slide(observe) }
    }

    fn finish(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        let blocks = (0..self.window.len()).filter_map(|_| self.slide(observe)).collect();
        *self = Self::new(self.words.design);
        blocks
    }
}

/// Word `j` of a pair of blocks: column `j` of the older, then row `j` of the newer.
fn word<B: Copy>(older: &[B], newer: &[B], side: usize, j: usize) -> Vec<B> {
    [&column(older, side, j), &newer[j * side..][..side]].concat()
}
