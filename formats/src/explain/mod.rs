//! What the golden decoder did to one frame or block, pass by pass.

mod picture;
mod table;

pub use picture::picture;
pub use table::{list, table};

use anyhow::{Context, Result};
use bee_model::golden::{Decoded, Decoder, Pass, WordTrace};
use bee_model::{Design, Schedule};
use serde::Serialize;
use std::collections::BTreeMap;

/// The story of one frame or block.
#[derive(Serialize)]
pub struct Explanation {
    frame: u64,
    parity_ok: bool,
    /// Whether errors are counted against the sent bits, and not against the decoder's output.
    against_sent: bool,
    /// Whether the parity that was sent is known too. If not, the decoder's stands in for it.
    #[serde(skip)]
    knows_parity: bool,
    channel_errors: usize,
    passes: Vec<Visit>,
    #[serde(skip)]
    channel_error_positions: Vec<usize>,
    #[serde(skip)]
    shape: (usize, usize),
    #[serde(skip)]
    unit: &'static str,
    #[serde(skip)]
    tests: bool,
    /// For each bit as it is sent, its place among the frame's lines.
    #[serde(skip)]
    cells: Vec<usize>,
}

/// A half-iteration of a frame, or a pass over the words along a block's rows or columns. For
/// oFEC: all that a stage does to the words whose backs, or whose fronts, lie in the frame,
/// and all that a half-stage does to the words that hold its bits.
#[derive(Default, Serialize)]
struct Visit {
    /// The blocks that had yet to leave the window before this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    window_position: Option<usize>,
    iteration: usize,
    words: &'static str,
    /// Whether the words lie along the frame's lines.
    #[serde(skip)]
    along: bool,
    /// Whether it is a plain iteration, with no use of the channel's reliabilities.
    plain: bool,
    /// Whether it is a pass of the erasure stage.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    erasure: bool,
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
    decoder: Decoder,
    record: Story<'a>,
    frames: u64,
    /// How many more frames or blocks the decoder gives before the chosen one.
    to_go: u64,
    decoded: Option<Decoded>,
    /// The passes over it, which are judged once all that was sent is known.
    passes: Vec<Pass>,
    frames_sent: u64,
    knows_parity: bool,
}

struct Story<'a> {
    design: &'a Design,
    frame: u64,
    /// The channel's hard decisions on it.
    received: Vec<bool>,
    /// It and its neighbours as they were sent.
    sent: BTreeMap<u64, Vec<bool>>,
    steps: Vec<Visit>,
}

impl<'a> Explainer<'a> {
    pub fn new(design: &'a Design, frame: u64) -> Result<Self> {
        let decoder = Decoder::new(design).context("--explain and --picture follow the golden decoder")?;
        let record = Story { design, frame, received: Vec::new(), sent: BTreeMap::new(), steps: Vec::new() };
        let to_go = if design.weave().is_stream() { frame } else { 0 };
        Ok(Self {
            decoder,
            record,
            frames: 0,
            to_go,
            decoded: None,
            passes: Vec::new(),
            frames_sent: 0,
            knows_parity: true,
        })
    }

    /// Takes the next frame or block of the stream.
    pub fn push(&mut self, llrs: &[f64]) {
        let (index, design) = (self.frames, self.record.design);
        self.frames += 1;
        // A product frame stands alone, while a block depends on all those before it.
        if self.decoded.is_some() || !design.weave().is_stream() && index != self.record.frame {
            return;
        }
        if index == self.record.frame {
            self.record.received = llrs.iter().map(|&llr| llr < 0.0).collect();
        }
        let decoded = self
            .decoder
            .push_traced(llrs, &mut |pass| self.passes.extend(self.record.holds(&pass).then_some(pass)));
        self.take(decoded);
    }

    /// Takes the code bits that were sent in the next frame or block, with the decoder's parity unless it `knows_parity`.
    pub fn sent(&mut self, bits: &[bool], knows_parity: bool) {
        if self.frames_sent.abs_diff(self.record.frame) <= self.record.design.weave().memory() as u64 {
            self.record.sent.insert(self.frames_sent, bits.to_vec());
            self.knows_parity &= knows_parity;
        }
        self.frames_sent += 1;
    }

    /// Ends the stream.
    pub fn finish(mut self) -> Result<Explanation> {
        if self.decoded.is_none() {
            let drained = self
                .decoder
                .finish_traced(&mut |pass| self.passes.extend(self.record.holds(&pass).then_some(pass)));
            self.take(drained);
        }
        self.passes.iter().for_each(|pass| self.record.observe(pass));
        let Story { design, frame, received, sent, mut steps } = self.record;
        let unit = design.weave().unit();
        let held = crate::design::count(design, self.frames);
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
            knows_parity: self.knows_parity,
            channel_errors: channel_error_positions.len(),
            passes: steps,
            channel_error_positions,
            shape: design.weave().frame_shape(),
            cells: cells(design),
            unit,
            tests: design.recipe().test_bits > 0,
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

impl Story<'_> {
    /// The frame of the file with which the decoder started. One that stands alone is all that it was given.
    fn first(&self) -> u64 {
        if self.design.weave().is_stream() { 0 } else { self.frame }
    }

    /// Whether the words of a pass hold bits of the frame.
    fn holds(&self, pass: &Pass) -> bool {
        let frame =
            |position| self.design.weave().locate([pass.sheet, 0, position]).map(|(frame, _)| frame as u64);
        (0..self.design.code().n()).any(|position| frame(position) == Some(self.frame - self.first()))
    }

    fn observe(&mut self, pass: &Pass) {
        let (weave, first, n) = (self.design.weave(), self.first(), self.design.code().n());
        let locate = |word, position| {
            weave.locate([pass.sheet, word, position]).map(|(frame, index)| (first + frame as u64, index))
        };
        let later = pass.sheet - weave.sheets((self.frame - first) as usize).start;
        // Where the frame differs from the channel's, if its words hold these bits.
        let changes = |bits: fn(&WordTrace) -> &[bool]| {
            let all = pass
                .words
                .iter()
                .enumerate()
                .flat_map(|(j, word)| bits(word).iter().zip(0..).map(move |bit| (j, bit)));
            let changed = |(j, (&bit, position))| {
                let (frame, index) = locate(j, position)?;
                (frame == self.frame && bit != self.received[index]).then_some(index)
            };
            all.filter_map(changed).collect::<Vec<usize>>()
        };
        let (step, lines) = (weave.steps()[pass.step], weave.frame_shape().0);
        let alternates = self.design.spec().schedule == Schedule::Alternating;
        // A half-stage takes the frame's own words and the later ones together, and they are numbered on.
        let first_word = later * weave.sheet_words();
        let along = alternates || first_word < lines;
        let words = match alternates {
            true => ["even rows", "odd rows"][step.position],
            false => weave.word_names()[usize::from(!along)],
        };
        let window_position = match self.design.spec().structure {
            // While the window fills, its first pair is the stream's.
            bee_model::Construction::Staircase => Some(step.position.min(pass.sheet) + usize::from(along)),
            bee_model::Construction::Product | bee_model::Construction::Ofec => None,
        };
        let (inputs, messages) = (changes(|word| &word.input), changes(|word| &word.message.bits));
        if let Some(last) = self.steps.last_mut().filter(|_| !weave.is_stream()) {
            // What a half-iteration leaves is what the next one starts from.
            last.positions = inputs;
        }
        let key = (window_position, step.iteration, words);
        let known =
            self.steps.iter().position(|visit| (visit.window_position, visit.iteration, visit.words) == key);
        // Each visit to a block is a pass of its own, while a stage takes many passes over a frame.
        let index = known.filter(|_| weave.sheet_words() < lines).unwrap_or_else(|| {
            let (plain, erasure) = (step.sends.is_none(), step.erases);
            let miscorrected = (!self.sent.is_empty()).then(Vec::new);
            let iteration = step.iteration;
            self.steps.push(Visit {
                window_position,
                iteration,
                words,
                along,
                plain,
                erasure,
                miscorrected,
                ..Visit::default()
            });
            self.steps.len() - 1
        });
        let visit = &mut self.steps[index];
        visit.positions.extend(messages);
        for (j, word) in pass.words.iter().enumerate() {
            let sent = |position| {
                locate(j, position)
                    .is_some_and(|(frame, at)| self.sent.get(&frame).is_some_and(|bits| bits[at]))
            };
            visit.count(
                first_word + j - if along { 0 } else { lines },
                word,
                &(0..n).map(sent).collect::<Vec<_>>(),
            );
        }
    }
}

impl Visit {
    /// Counts the word of this `number`, which was `sent` so.
    fn count(&mut self, number: usize, word: &WordTrace, sent: &[bool]) {
        let Some(flips) = flips(word) else { return self.failed.push(number) };
        match (word.winner, flips.is_empty()) {
            (0, true) => self.clean += 1,
            (0, false) => self.corrected += 1,
            _ => self.second_attempt.push(number),
        }
        if flips != differences(&word.input, sent) {
            self.miscorrected.iter_mut().for_each(|words| words.push(number));
        }
    }
}

/// For each bit of a frame as it is sent, its place among the frame's lines.
fn cells(design: &Design) -> Vec<usize> {
    let (weave, width, mut cells) = (design.weave(), design.side(), vec![0; design.frame_bits()]);
    for cell in 0..cells.len() {
        let (line, position) = (cell / width, design.code().n() - width + cell % width);
        let bit = [line / weave.sheet_words(), line % weave.sheet_words(), position];
        weave.locate(bit).into_iter().for_each(|(_, index)| cells[index] = cell);
    }
    cells
}

/// The bits that a word's winning attempt changed, unless the word failed.
fn flips(word: &WordTrace) -> Option<&[usize]> {
    word.attempts[word.winner].flips.as_deref().filter(|_| word.message.grade != 0)
}

fn differences(one: &[bool], other: &[bool]) -> Vec<usize> {
    (0..one.len()).filter(|&position| one[position] != other[position]).collect()
}
