//! The schedule of a staircase stream: a sliding window, swept from oldest to newest. With `bee`,
//! this is BEE-SCC. The words of a pair of blocks are the rows of the paper's [B(i-1)ᵀ, B(i)].

use super::arithmetic::{Number, Soft, hard};
use super::column;
use super::combine::combine;
use super::word::{Attempts, Words};
use super::{Decoded, Message, Order, Pass, Syndrome, WordTrace};
use crate::WeightRow;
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

pub(crate) struct Staircase<T> {
    words: Words<T>,
    window: VecDeque<Block<T>>,
    /// The number of the oldest block. Block 0 is known to be zero, and is never written.
    oldest: usize,
    /// The places in the window that no block has reached yet.
    unfilled: usize,
    /// The block that last left the window.
    delivered: Vec<bool>,
}

impl<T: Number> Staircase<T> {
    pub fn new(words: Words<T>) -> Self {
        let design = words.design.clone();
        let mut decoder = Self {
            words,
            unfilled: design.spec().window - 1,
            window: VecDeque::new(),
            oldest: 0,
            delivered: Vec::new(),
        };
        decoder.admit(&vec![f64::INFINITY; design.frame_bits()]);
        decoder
    }

    fn admit(&mut self, llrs: &[f64]) {
        let channel: Vec<Soft<T>> = llrs.iter().map(|&llr| T::receive(&self.words.design, llr)).collect();
        self.window.push_back(Block {
            bits: hard(&channel),
            channel,
            by_rows: Vec::new(),
            by_columns: Vec::new(),
        });
    }

    /// Runs every iteration on the window. While it fills, known zero blocks stand in its oldest
    /// places, and their pairs need no decoding.
    fn sweep(&mut self, observe: &mut dyn FnMut(Pass)) {
        let design = self.words.design.clone();
        for iteration in 0..design.total_iterations() {
            for pair in 0..self.window.len() - 1 {
                let step = iteration * (design.spec().window - 1) + self.unfilled + pair;
                let weights = self.words.table.get(step);
                let words: Vec<_> = (0..design.side()).map(|j| self.decode_word(pair, j, weights)).collect();
                self.store(pair, &words);
                observe(Pass { step, sheet: self.oldest + pair, words });
            }
        }
    }

    /// Moves the window on by one place and sweeps it. Once it is full, the oldest block then leaves.
    fn slide(&mut self, observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        let design = self.words.design.clone();
        self.unfilled = self.unfilled.saturating_sub(1);
        if self.unfilled == 0 || design.spec().early_start {
            self.sweep(observe);
        }
        if self.unfilled > 0 {
            return None;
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
        let channel = word(&older.channel, &newer.channel, side, j);
        match words.rule {
            Attempts::Bounded => words.recombined(words.plain(stored), &channel, [weights; 2]),
            Attempts::Bee => words.bee_scc(stored, &channel, [weights; 2]),
            Attempts::Graded => {
                let mut input = channel;
                let (older_half, newer_half) = input.split_at_mut(side);
                for (half, crossing) in [(older_half, &older.by_rows), (newer_half, &newer.by_columns)] {
                    for (soft, message) in half.iter_mut().zip(crossing) {
                        *soft = combine(*soft, message.bits[j], message.grade, weights, words.ceiling);
                    }
                }
                words.graded(&input, words.design.recipe(), weights)
            }
        }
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

impl<T: Number> Order for Staircase<T> {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        self.admit(llrs);
        self.slide(observe)
    }

    fn finish(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        let mut blocks = Vec::new();
        while !self.window.is_empty() {
            blocks.extend(self.slide(observe));
        }
        *self = Self::new(self.words.clone());
        blocks
    }
}

/// Word `j` of a pair of blocks: column `j` of the older, then row `j` of the newer.
fn word<B: Copy>(older: &[B], newer: &[B], side: usize, j: usize) -> Vec<B> {
    [&column(older, side, j), &newer[j * side..][..side]].concat()
}
