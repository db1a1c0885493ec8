//! What the golden decoder did to one frame or block, pass by pass.

mod picture;
mod table;

pub use picture::picture;
pub use table::{list, table};

use crate::design;
use anyhow::{Context, Result};
use bee_model::golden::{Decoded, Decoder, Pass, Place, WordTrace};
use bee_model::{Algorithm, Design, Structure};
use serde::Serialize;
use std::collections::BTreeMap;

/// The story of one frame or block.
#[derive(Serialize)]
pub struct Explanation {
    frame: u64,
    parity_ok: bool,
    /// Whether errors are counted against the sent bits, and not against the decoder's output.
    against_sent: bool,
    channel_errors: usize,
    passes: Vec<Step>,
    #[serde(skip)]
    channel_error_positions: Vec<usize>,
    #[serde(skip)]
    side: usize,
    #[serde(skip)]
    unit: &'static str,
    #[serde(skip)]
    decoder: Algorithm,
}

/// A half-iteration of a frame, or a pass over the words along a block's rows or columns.
#[derive(Serialize)]
struct Step {
    /// The blocks that had yet to leave the window before this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    window_position: Option<usize>,
    iteration: usize,
    words: &'static str,
    /// Whether it is a plain iteration, with no use of the channel's reliabilities.
    plain: bool,
    /// The words that the first attempt left alone, and those that it corrected.
    clean: usize,
    corrected: usize,
    /// The words that a later attempt won.
    second_attempt: Vec<usize>,
    failed: Vec<usize>,
    /// The words that were decoded to a codeword other than the one sent.
    miscorrected: Option<Vec<usize>>,
    errors_left: usize,
    /// While decoding, where its bits differ from the channel's; in the end, where they are wrong.
    #[serde(skip)]
    positions: Vec<usize>,
}

/// Follows a stream until the chosen frame or block has been decoded.
pub struct Explainer<'a> {
    decoder: Decoder<'a>,
    record: Record<'a>,
    frames: u64,
    /// How many more frames or blocks the decoder gives before the chosen one.
    to_go: u64,
    decoded: Option<Decoded>,
}

struct Record<'a> {
    design: &'a Design,
    frame: u64,
    /// The channel's hard decisions on it.
    received: Vec<bool>,
    /// It and its neighbours as they were sent.
    sent: BTreeMap<u64, Vec<bool>>,
    steps: Vec<Step>,
}

impl<'a> Explainer<'a> {
    pub fn new(design: &'a Design, frame: u64) -> Result<Self> {
        let decoder = Decoder::new(design).context("--explain and --picture follow the golden decoder")?;
        let record = Record { design, frame, received: Vec::new(), sent: BTreeMap::new(), steps: Vec::new() };
        let to_go = if design.parameters().structure == Structure::Staircase { frame } else { 0 };
        Ok(Self { decoder, record, frames: 0, to_go, decoded: None })
    }

    /// Takes the next frame or block of the stream, and its code bits if they are known.
    pub fn push(&mut self, llrs: &[f64], sent: Option<&[bool]>) {
        let (index, design) = (self.frames, self.record.design);
        self.frames += 1;
        // A product frame stands alone, while a block depends on all those before it.
        if self.decoded.is_some()
            || design.parameters().structure == Structure::Product && index != self.record.frame
        {
            return;
        }
        if index == self.record.frame {
            self.record.received = llrs.iter().map(|&llr| llr < 0.0).collect();
        }
        if let Some(sent) = sent.filter(|_| index.abs_diff(self.record.frame) <= 1) {
            self.record.sent.insert(index, sent.to_vec());
        }
        let decoded = self.decoder.push_traced(llrs, &mut |pass| self.record.observe(&pass));
        self.take(decoded);
    }

    /// Ends the stream.
    pub fn finish(mut self) -> Result<Explanation> {
        if self.decoded.is_none() {
            let drained = self.decoder.finish_traced(&mut |pass| self.record.observe(&pass));
            self.take(drained);
        }
        let Record { design, frame, received, sent, mut steps } = self.record;
        let unit = design::unit(design);
        let held = design::count(design, self.frames);
        let decoded = self
            .decoded
            .with_context(|| format!("--explain: there is no {unit} {frame} among {held}, counted from 0"))?;
        steps.last_mut().into_iter().for_each(|last| last.positions = differences(&decoded.bits, &received));
        let truth = sent.get(&frame).unwrap_or(&decoded.bits);
        for step in &mut steps {
            let mut bits = received.clone();
            step.positions.iter().for_each(|&position| bits[position] ^= true);
            step.positions = differences(&bits, truth);
            step.errors_left = step.positions.len();
        }
        let channel_error_positions = differences(&received, truth);
        Ok(Explanation {
            frame,
            parity_ok: decoded.parity_ok,
            against_sent: !sent.is_empty(),
            channel_errors: channel_error_positions.len(),
            passes: steps,
            channel_error_positions,
            side: design.side(),
            unit,
            decoder: design.parameters().decoder,
        })
    }

    fn take(&mut self, delivered: impl IntoIterator<Item = Decoded>) {
        for decoded in delivered {
            match self.to_go.checked_sub(1) {
                Some(fewer) => self.to_go = fewer,
                None => drop(self.decoded.get_or_insert(decoded)),
            }
        }
    }
}

impl Record<'_> {
    fn observe(&mut self, pass: &Pass) {
        let (side, frame) = (self.design.side(), self.frame);
        match pass.place {
            Place::HalfIteration(half) => {
                let by_rows = half % 2 == 0;
                // What a half-iteration leaves is what the next one starts from.
                let input = self.changes(by_rows, |j, i| pass.words[j].input[i]);
                self.steps.last_mut().into_iter().for_each(|last| last.positions.clone_from(&input));
                let sent_word = |j| self.line(Some(frame), by_rows, j);
                self.steps.push(self.step(pass, half / 2, by_rows, sent_word));
            }
            // The decoder numbers the first block that is sent 1, and a pair by its older block.
            Place::Pair { oldest, iteration, pair } => {
                let older = (oldest + pair) as u64;
                let by_rows = older == frame;
                if !by_rows && older.checked_sub(1) != Some(frame) {
                    return;
                }
                let sent_word =
                    |j| [self.line(older.checked_sub(1), false, j), self.line(Some(older), true, j)].concat();
                let start = if by_rows { side } else { 0 };
                self.steps.push(Step {
                    window_position: Some(pair + usize::from(by_rows)),
                    positions: self.changes(by_rows, |j, i| pass.words[j].message.bits[start + i]),
                    ..self.step(pass, iteration, by_rows, sent_word)
                });
            }
        }
    }

    fn step(
        &self,
        pass: &Pass,
        iteration: usize,
        by_rows: bool,
        sent_word: impl Fn(usize) -> Vec<bool>,
    ) -> Step {
        let those = |test: &dyn Fn(usize, &WordTrace) -> bool| -> Vec<usize> {
            pass.words.iter().enumerate().filter(|&(j, word)| test(j, word)).map(|(j, _)| j).collect()
        };
        let by_first_attempt = |changed: bool| {
            those(&|_, word| word.winner == 0 && flips(word).is_some_and(|flips| flips.is_empty() != changed))
                .len()
        };
        let is_miscorrected = |j, word: &WordTrace| {
            flips(word).is_some_and(|flips| flips != differences(&word.input, &sent_word(j)))
        };
        Step {
            window_position: None,
            iteration,
            words: if by_rows { "rows" } else { "columns" },
            plain: iteration >= self.design.soft_iterations(),
            clean: by_first_attempt(false),
            corrected: by_first_attempt(true),
            second_attempt: those(&|_, word| word.winner > 0 && flips(word).is_some()),
            failed: those(&|_, word| flips(word).is_none()),
            miscorrected: (!self.sent.is_empty()).then(|| those(&is_miscorrected)),
            errors_left: 0,
            positions: Vec::new(),
        }
    }

    /// Row or column `j` of a frame or block as it was sent. The block before the first is zero.
    fn line(&self, frame: Option<u64>, by_rows: bool, j: usize) -> Vec<bool> {
        let (side, bits) = (self.design.side(), frame.and_then(|frame| self.sent.get(&frame)));
        (0..side)
            .map(|i| bits.is_some_and(|bits| bits[if by_rows { j * side + i } else { i * side + j }]))
            .collect()
    }

    /// Where the frame whose row or column j holds `bit(j, i)` differs from the channel's.
    fn changes(&self, by_rows: bool, bit: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let side = self.design.side();
        let at = |position: usize| {
            if by_rows {
                bit(position / side, position % side)
            } else {
                bit(position % side, position / side)
            }
        };
        differences(&(0..side * side).map(at).collect::<Vec<_>>(), &self.received)
    }
}

/// The bits that a word's winning attempt changed, unless the word failed.
fn flips(word: &WordTrace) -> Option<&[usize]> {
    word.attempts[word.winner].flips.as_deref().filter(|_| word.message.grade != 0)
}

fn differences(one: &[bool], other: &[bool]) -> Vec<usize> {
    (0..one.len()).filter(|&position| one[position] != other[position]).collect()
}
