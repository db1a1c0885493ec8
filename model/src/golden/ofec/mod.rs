//! The decoder of an oFEC stream. In a chain, each stage decodes every word once. In the alternating
//! schedule, half-stages take the even and the odd block rows in turn, like a product's rows and columns.

mod geometry;
mod stages;

use super::arithmetic::{Number, Soft, hard};
use super::combine::combine;
use super::word::Words;
use super::{Decoded, Message, Order, Pass, Syndrome, WordTrace};
use crate::{Schedule, Weave};
use geometry::{OPENING, other_row, w};
use stages::{Stage, Stages};
use std::collections::BTreeMap;

struct Frame<T> {
    channel: Vec<Soft<T>>,
    /// The channel's hard decisions, then what each word leaves, from the last soft iteration on.
    bits: Vec<bool>,
}

/// What is known of the words of a block row.
#[derive(Default)]
struct Row {
    /// What each soft stage said of them, and at what row time.
    messages: Vec<(usize, Vec<Message>)>,
    /// Those that were suspect in their last pass.
    suspects: [bool; 16],
    /// Whether any was, from the last soft iteration on.
    had_suspect: bool,
    /// Whether all succeeded in their last pass.
    succeeded: bool,
}

pub(crate) struct Ofec<T> {
    words: Words<T>,
    stages: Stages,
    frames: BTreeMap<usize, Frame<T>>,
    rows: BTreeMap<usize, Row>,
    time: usize,
    rows_received: usize,
    frames_delivered: usize,
    /// The opening words that came as codewords. A stream that was joined has next to none.
    clean_openings: usize,
}

impl<T: Number> Ofec<T> {
    pub fn new(words: Words<T>) -> Self {
        Self {
            stages: Stages::of(&words.design),
            words,
            frames: BTreeMap::new(),
            rows: BTreeMap::new(),
            time: 0,
            rows_received: 0,
            frames_delivered: 0,
            clean_openings: 0,
        }
    }

    /// What the frames hold at the positions of word `r` in a block `row`. The front of an opening word is `absent`.
    fn word<V: Copy>(&self, row: usize, r: usize, absent: V, of: impl Fn(&Frame<T>) -> &[V]) -> [V; 256] {
        let mut word = [absent; 256];
        // The 16 positions of a segment lie in one block, and so in one frame.
        for (first, segment) in (0..).step_by(16).zip(word.chunks_mut(16)) {
            let Some((frame, _)) = w(row, r, first) else { continue };
            let values = of(&self.frames[&frame]);
            for (k, value) in (first..).zip(segment) {
                *value = w(row, r, k).map_or(absent, |(_, y)| values[y]);
            }
        }
        word
    }

    fn stored(&self, row: usize, r: usize) -> Vec<bool> {
        self.word(row, r, false, |frame| &frame.bits).to_vec()
    }

    fn codewords(&self, row: usize) -> usize {
        (0..16).filter(|&r| Syndrome::of(self.words.design.code(), &self.stored(row, r)).is_zero()).count()
    }

    /// The newest messages that are old enough, of the block row whose words cross W(`k`) of a `row`.
    fn heard(&self, row: usize, k: usize) -> Option<&[Message]> {
        let old_enough = |(time, _): &&(usize, _)| time + self.stages.age <= self.time;
        let (_, words) = self.rows.get(&other_row(row, k)?)?.messages.iter().rfind(old_enough)?;
        Some(words)
    }

    /// Combines, then decodes, as on a product code. Each half of the word has its own `weights`.
    /// No message counts as a failure, except in the first half-stage, which hears nothing.
    fn decode_softly(&self, stage: usize, row: usize, r: usize, weights: [usize; 2]) -> WordTrace {
        let channel =
            self.word(row, r, Soft { bit: false, reliability: T::default() }, |frame| &frame.channel);
        let mut input = channel;
        if stage > 0 || self.words.design.spec().schedule == Schedule::Chain {
            for (first, segment) in (0..).step_by(16).zip(input.chunks_mut(16)) {
                let (heard, weights) = (self.heard(row, first), &self.words.table[weights[first / 128]]);
                for (j, soft) in segment.iter_mut().enumerate() {
                    let word = heard.map(|words| &words[r ^ j]);
                    let (bit, grade) =
                        word.map_or((false, 0), |word| (word.bits[(first + j) ^ 128], word.grade));
                    *soft = combine(*soft, bit, grade, weights, self.words.ceiling);
                }
            }
        }
        self.words.combined_input(stage, &input, &channel, weights.map(|row| &self.words.table[row]))
    }

    /// The positions of a word whose other word was suspect in its last pass.
    fn erased(&self, row: usize, r: usize) -> Vec<usize> {
        let is_suspect = |&k: &usize| {
            other_row(row, k)
                .and_then(|other| self.rows.get(&other))
                .is_some_and(|other| other.suspects[r ^ (k % 16)])
        };
        (0..256).filter(is_suspect).collect()
    }

    /// Whether a stage decodes a block row. An opening word may have a past, so it is left to the
    /// plain stages after the first iteration, and to those only if the stream starts here.
    fn decodes(&self, stage: usize, row: usize) -> bool {
        let Stage { iteration, weights, .. } = self.stages.all[stage];
        let trusted = weights.is_none() && iteration > 0 && self.clean_openings >= Weave::PROOFS_OF_START;
        row < self.rows_received && (row >= OPENING || trusted)
    }

    fn run_stage(&mut self, stage: usize, row: usize, observe: &mut dyn FnMut(Pass)) {
        let this = self.stages.all[stage];
        if !self.decodes(stage, row) {
            return;
        }
        let is_late = this.iteration + 1 >= self.words.design.soft_iterations();
        let decode = |r| match this.weights {
            Some(weights) => self.decode_softly(stage, row, r, weights),
            None if this.erases => self.words.erasing(self.stored(row, r), self.erased(row, r)),
            None => self.words.plain(self.stored(row, r)),
        };
        let mut words: Vec<WordTrace> = (0..16).map(decode).collect();
        if row < OPENING {
            words.iter_mut().for_each(|word| word.message.bits[..128].fill(false));
        }
        let known = self.rows.entry(row).or_default();
        if this.weights.is_some() {
            known.messages.push((self.time, words.iter().map(|word| word.message.clone()).collect()));
        }
        known.suspects = std::array::from_fn(|r| words[r].is_suspect(self.words.design.code()));
        known.had_suspect |= is_late && known.suspects.contains(&true);
        known.succeeded = words.iter().all(|word| word.message.grade != 0);
        for first in (0..256).step_by(16).filter(|_| is_late) {
            let Some(frame) = w(row, 0, first).and_then(|(frame, _)| self.frames.get_mut(&frame)) else {
                continue;
            };
            for (r, word) in words.iter().enumerate() {
                for k in first..first + 16 {
                    w(row, r, k).inspect(|&(_, y)| frame.bits[y] = word.message.bits[k]);
                }
            }
        }
        observe(Pass { step: stage, sheet: row, words });
    }

    /// The flag of a frame that leaves, by the rule of [`Decoded::parity_ok`].
    fn parity_ok(&self, frame: usize) -> bool {
        let mut own = 2 * frame..2 * frame + 2;
        let mut later = (2 * frame + 6).max(OPENING)..(2 * frame + 22).min(self.rows_received);
        let is_weak = 2 * frame < OPENING || 2 * frame + OPENING >= self.rows_received;
        let had_suspect = |row| self.rows.get(&row).is_some_and(|row| row.had_suspect);
        let holds = |row| match self.words.design.spec().schedule {
            Schedule::Chain => self.rows[&row].succeeded,
            Schedule::Alternating => self.codewords(row) == 16,
        };
        own.all(|row| self.codewords(row) == 16 && !(is_weak && had_suspect(row))) && later.all(holds)
    }

    /// Two row times. Then a frame leaves, if its time has come.
    fn advance(&mut self, observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        for _ in 0..2 {
            for stage in 0..self.stages.all.len() {
                let this = self.stages.all[stage];
                let row = self.time.checked_sub(this.behind);
                if let Some(row) = row.filter(|row| this.parity.is_none_or(|parity| row % 2 == parity)) {
                    self.run_stage(stage, row, observe);
                }
            }
            self.time += 1;
        }
        let frame = self.frames_delivered;
        if self.time <= 2 * frame + self.stages.delay {
            return None;
        }
        let (bits, parity_ok) = (self.frames[&frame].bits.clone(), self.parity_ok(frame));
        self.frames_delivered += 1;
        self.frames.retain(|&held, _| held + OPENING / 2 > frame);
        self.rows.retain(|&row, _| row / 2 > frame);
        Some(Decoded { bits, parity_ok, half_iterations: 0 })
    }
}

impl<T: Number> Order for Ofec<T> {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        let channel: Vec<Soft<T>> = llrs.iter().map(|&llr| T::receive(&self.words.design, llr)).collect();
        let row = self.rows_received;
        self.frames.insert(row / 2, Frame { bits: hard(&channel), channel });
        self.rows_received += 2;
        if row < OPENING {
            self.clean_openings += self.codewords(row) + self.codewords(row + 1);
        }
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
