//! The schedule of an oFEC stream: a chain of stages, each of which decodes every word once.
//!
//! V(R, C, r, c) is the bit at row r and column c of block C in block row R. Each (R, r) has a word W.

use super::arithmetic::{Number, Soft, hard};
use super::combine::combine;
use super::word::Words;
use super::{Decoded, Message, Order, Pass, Syndrome, WordTrace};
use crate::Weave;
use std::collections::BTreeMap;

/// The block rows whose words have a front of zeros, if the stream starts with them.
const OPENING: usize = 20;
/// The row times after which a message is heard.
const AGE: usize = 5;
/// The block rows by which a plain stage follows the stage before it.
const PLAIN_SPACING: usize = 26;

/// A bit of the stream: its frame, and its index in that frame's y.
type Bit = (usize, usize);

/// V(`row`, `block`, `r`, `c`).
fn v(row: usize, block: usize, r: usize, c: usize) -> Bit {
    (row / 2, row % 2 * 256 + 512 * block + 16 * r + c)
}

/// W(`k`) of word `r` in a block `row`. The front of an opening word is no bit of the stream.
fn w(row: usize, r: usize, k: usize) -> Option<Bit> {
    match k {
        128.. => Some(v(row, (k - 128) / 16, r, (k % 16) ^ r)),
        _ if row < OPENING => None,
        _ => Some(v((row ^ 1) - OPENING + 2 * (k / 16), k / 16, (k % 16) ^ r, r)),
    }
}

/// The block row of the other word that holds W(`k`). It is word `r ^ (k % 16)` there, at `k ^ 128`.
fn other_row(row: usize, k: usize) -> usize {
    if k < 128 { (row ^ 1) - OPENING + 2 * (k / 16) } else { (row + OPENING - 2 * ((k - 128) / 16)) ^ 1 }
}

struct Frame<T> {
    channel: Vec<Soft<T>>,
    /// The channel's hard decisions, then those of the last soft stage, then the plain stages'.
    bits: Vec<bool>,
}

pub(crate) struct Ofec<T> {
    words: Words<T>,
    frames: BTreeMap<usize, Frame<T>>,
    /// For each block row, what each soft stage said of its words, and at what row time.
    messages: BTreeMap<usize, Vec<(usize, Vec<Message>)>>,
    /// The block rows by which each stage follows the first.
    behind: Vec<usize>,
    time: usize,
    rows_received: usize,
    frames_delivered: usize,
    /// The opening words that came as codewords. A stream that was joined has next to none.
    clean_openings: usize,
}

impl<T: Number> Ofec<T> {
    pub fn new(words: Words<T>) -> Self {
        let (design, mut behind) = (&words.design, vec![0]);
        for stage in 1..design.total_iterations() {
            let soft = stage < design.soft_iterations();
            behind.push(behind[stage - 1] + if soft { design.spec().spacing } else { PLAIN_SPACING });
        }
        Self {
            words,
            frames: BTreeMap::new(),
            messages: BTreeMap::new(),
            behind,
            time: 0,
            rows_received: 0,
            frames_delivered: 0,
            clean_openings: 0,
        }
    }

    fn stored(&self, row: usize, r: usize) -> Vec<bool> {
        (0..256).map(|k| w(row, r, k).is_some_and(|(frame, y)| self.frames[&frame].bits[y])).collect()
    }

    fn is_codeword(&self, row: usize, r: usize) -> bool {
        Syndrome::of(self.words.design.code(), &self.stored(row, r)).is_zero()
    }

    /// The bit and grade of the newest message about W(`k`) that is old enough. None counts as a failure.
    fn hear(&self, row: usize, r: usize, k: usize) -> (bool, u8) {
        let mut said = self.messages.get(&other_row(row, k)).into_iter().flatten();
        let newest = said.rfind(|(time, _)| time + AGE <= self.time);
        newest
            .map(|(_, words)| &words[r ^ (k % 16)])
            .map_or((false, 0), |word| (word.bits[k ^ 128], word.grade))
    }

    /// Combines, then decodes, as on a product code. Each half of the word has its own weights.
    fn decode_softly(&self, stage: usize, row: usize, r: usize) -> WordTrace {
        let weights = [0, 1].map(|half| &self.words.table[2 * stage + half]);
        let bits = (0..256).filter_map(|k| w(row, r, k));
        let channel: Vec<Soft<T>> = bits.map(|(frame, y)| self.frames[&frame].channel[y]).collect();
        let combined = |k: usize| {
            let (bit, grade) = self.hear(row, r, k);
            combine(channel[k], bit, grade, weights[k / 128], self.words.ceiling)
        };
        self.words.combined_input(&(0..256).map(combined).collect::<Vec<_>>(), &channel, weights)
    }

    fn run_stage(&mut self, stage: usize, row: usize, observe: &mut dyn FnMut(Pass)) {
        let soft_stages = self.words.design.soft_iterations();
        let soft = stage < soft_stages;
        if row < OPENING && stage == 0 {
            self.clean_openings += (0..16).filter(|&r| self.is_codeword(row, r)).count();
        }
        if row < OPENING && (soft || stage == 0 || self.clean_openings < Weave::PROOFS_OF_START) {
            return;
        }
        let decode =
            |r| if soft { self.decode_softly(stage, row, r) } else { self.words.plain(self.stored(row, r)) };
        let mut words: Vec<WordTrace> = (0..16).map(decode).collect();
        if row < OPENING {
            words.iter_mut().for_each(|word| word.message.bits[..128].fill(false));
        }
        if soft {
            let messages = words.iter().map(|word| word.message.clone()).collect();
            self.messages.entry(row).or_default().push((self.time, messages));
        }
        if stage + 1 >= soft_stages {
            for (r, k) in (0..16).flat_map(|r| (0..256).map(move |k| (r, k))) {
                if let Some((frame, y)) = w(row, r, k) {
                    self.frames.entry(frame).and_modify(|frame| frame.bits[y] = words[r].message.bits[k]);
                }
            }
        }
        observe(Pass { step: stage, sheet: row, words });
    }

    /// Two row times. Then a frame leaves, if the last stage has passed every word that holds its bits.
    fn advance(&mut self, observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        for _ in 0..2 {
            for stage in 0..self.behind.len() {
                if let Some(row) =
                    self.time.checked_sub(self.behind[stage]).filter(|&row| row < self.rows_received)
                {
                    self.run_stage(stage, row, observe);
                }
            }
            self.time += 1;
        }
        let frame = self.frames_delivered;
        if self.time <= 2 * frame + OPENING + 1 + self.behind.last()? {
            return None;
        }
        let parity_ok = (0..32).all(|word| self.is_codeword(2 * frame + word / 16, word % 16));
        let bits = self.frames[&frame].bits.clone();
        self.frames_delivered += 1;
        self.frames.retain(|&held, _| held + OPENING / 2 > frame);
        self.messages.retain(|&row, _| row / 2 > frame);
        Some(Decoded { bits, parity_ok, half_iterations: 0 })
    }
}

impl<T: Number> Order for Ofec<T> {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        let channel: Vec<Soft<T>> = llrs.iter().map(|&llr| T::receive(&self.words.design, llr)).collect();
        self.frames.insert(self.rows_received / 2, Frame { bits: hard(&channel), channel });
        self.rows_received += 2;
        self.advance(observe)
    }

    fn finish(&mut self, observe: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        let mut frames = Vec::new();
        while 2 * self.frames_delivered < self.rows_received {
            frames.extend(self.advance(observe));
        }
        *self = Self::new(self.words.clone());
        frames
    }
}
