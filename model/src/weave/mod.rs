//! The structures, each described once: its frames, its crossings and its passes.

mod ofec;
mod product;
mod staircase;
mod tail;
mod verdicts;

pub(crate) use verdicts::Verdicts;

use crate::choices::choices;
use crate::error::check_range;
use crate::{Code, DesignError, Spec, Weights};
use std::ops::Range;

const MOST_LANES: usize = 16;
const MOST_ENGINES: usize = 64;

choices! {
    /// How component words are woven together.
    Construction {
        /// Frames of n x n bits, whose rows and columns are words.
        Product = "product",
        /// A stream of n/2 x n/2 blocks: a column of one block and a row of the next are a word.
        Staircase = "staircase",
        /// The code of Open ROADM and OpenZR+: a stream in which a word's front half lies in
        /// eight earlier block rows.
        Ofec = "ofec",
    }
}

choices! {
    /// The order in which an oFEC decoder takes its words.
    Schedule {
        /// Each stage decodes every word, and hears itself. That loop limits a core's width.
        Chain = "chain",
        /// Half-stages decode the even and the odd block rows in turn, and hear only the one before.
        Alternating = "alternating",
    }
}

/// What a structure's file gives.
struct Description {
    /// The component code, if the structure can be woven from it.
    component: fn(&Spec) -> Result<Code, DesignError>,
    weave: fn(&Spec, &Code) -> Result<Weave, DesignError>,
    keys: &'static [&'static str],
}

impl Construction {
    fn description(self) -> Description {
        match self {
            Self::Product => product::DESCRIPTION,
            Self::Staircase => staircase::DESCRIPTION,
            Self::Ofec => ofec::DESCRIPTION,
        }
    }

    /// The keys of a [`Spec`] that only this structure reads.
    pub fn keys(self) -> &'static [&'static str] {
        self.description().keys
    }

    pub(crate) fn component(self, spec: &Spec) -> Result<Code, DesignError> {
        (self.description().component)(spec)
    }
}

/// One pass of a round: all the words of one sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Its iteration, or oFEC stage.
    pub iteration: usize,
    /// Its place in that: rows 0 and columns 1, the parity of a half-stage, or the pair of a window, the oldest first.
    pub position: usize,
    /// Its sheet, counted from the round's first new one.
    pub sheet: isize,
    /// The rows of the table that weigh the crossing messages, for the front and the back half of
    /// a word. With none, or in a recipe that does not combine, the input is the bits as they stand.
    pub hears: Option<[usize; 2]>,
    /// The rows that score, grade or recombine its own results. With none, the pass is plain.
    pub sends: Option<[usize; 2]>,
    /// Whether it is a plain pass that first erases the bits whose other word was
    /// [suspect](crate::golden::WordTrace::is_suspect) in its last pass.
    pub erases: bool,
}

/// What density evolution and the tuner know of a row of the table.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RowRole {
    /// The step whose messages it weighs.
    pub source: usize,
    /// The row that holds the same limits.
    pub limits_of: usize,
    /// Whether it is a release row. Crossing words echo a miscorrection back, and under steady
    /// weights it locks in; a row that overrules the channel less lets it go.
    pub releases: bool,
    /// Whether it also weighs words that have yet to run.
    pub hears_silence: bool,
    /// The values here of the smooth functions by which the tuner bends a table.
    pub terms: Vec<f64>,
}

/// The structure of a design.
///
/// Words come in *sheets*, numbered from the start of the stream: the rows of a frame, its columns,
/// the words of a pair of blocks, or those of an oFEC block row. No two words of a sheet cross. A
/// word is cut into *segments*, each of which crosses all the words of one other sheet. The last
/// bits of the words of a frame's first sheets are its *lines*, which hold each of its bits once.
///
/// A decoder takes a frame, runs one or more *rounds* of the same [`Step`]s, and gives back the
/// frame that came [`delay`](Self::delay) before.
#[derive(Clone, Debug, PartialEq)]
pub struct Weave {
    unit: &'static str,
    table_names: [&'static str; 2],
    word_names: [&'static str; 2],
    pub(crate) keys: &'static [&'static str],
    pub(crate) lines: usize,
    pub(crate) width: usize,
    /// The leading lines, and bits of each, that hold information.
    pub(crate) information: (usize, usize),
    /// Where each bit of the lines is sent, and each information bit in turn, unless in line order.
    sent_order: Option<[Vec<usize>; 2]>,

    pub(crate) sheets_a_frame: usize,
    /// The words of a sheet, and so the bits of a segment.
    pub(crate) words: usize,
    /// For each sheet of a frame and each segment: how many sheets later it is crossed.
    links: Vec<Vec<isize>>,
    /// Bit j of word i's segment is bit j of word i ^ j there. Otherwise it is bit i of word j.
    pub(crate) twisted: bool,
    /// A frame's lines reach as many sheets past its own.
    pub(crate) opening: usize,
    /// A decoder may join a running stream, so it trusts those zeros only on evidence.
    pub(crate) joins: bool,

    /// oFEC's.
    pub(crate) schedule: Option<Schedule>,
    steps: Vec<Step>,
    pub(crate) rounds_a_frame: usize,
    /// The rounds before this one do nothing.
    pub(crate) first_round: usize,
    delay: usize,
    pub(crate) lag: usize,
    /// A frame stops once its last two passes agree.
    pub(crate) stops_early: bool,
    /// The frames over which an error can cause others directly.
    pub(crate) memory: usize,

    pub(crate) rows: Vec<RowRole>,
    /// The paper's decoders store their combined results, as BEE-SCC does.
    pub(crate) recombines: bool,
    /// A message is weighed by the row that sent it, so it can be combined once, as it leaves.
    pub(crate) sender_weighs: bool,
    /// A word that has not run counts as failed. Otherwise it moves nothing.
    pub(crate) silence_fails: bool,
}

impl Weave {
    /// The opening words that must be codewords, as they come, to show that a stream starts there.
    pub const PROOFS_OF_START: usize = 2;

    pub(crate) fn new(spec: &Spec, code: &Code) -> Result<Self, DesignError> {
        (spec.structure.description().weave)(spec, code)
    }

    /// What a stream is made of: "frame" or "block".
    pub fn unit(&self) -> &'static str {
        self.unit
    }

    /// The rows in which a frame is written and carried, and the bits of each.
    pub fn frame_shape(&self) -> (usize, usize) {
        (self.lines, self.width)
    }

    /// Whether words reach from frame to frame.
    pub fn is_stream(&self) -> bool {
        self.delay > 0
    }

    /// The frames that a decoder takes after one, before it gives that one back.
    pub fn delay(&self) -> usize {
        self.delay
    }

    /// The frames at the start and at the end of a stream in which some bits have fewer than two
    /// words that a decoder can rely on.
    pub fn weak_frames(&self) -> (usize, usize) {
        let reach = self.opening / self.sheets_a_frame;
        (if self.joins { reach } else { 0 }, reach)
    }

    /// The frames at the start and at the end of a stream into which the errors of the
    /// [weak](Self::weak_frames) ones spread, on a channel where the rest is clean. For oFEC these are
    /// round figures above the farthest that was measured; `docs/ofec.md` has the runs.
    pub fn unsettled_frames(&self) -> (usize, usize) {
        match self.schedule {
            Some(Schedule::Chain) => (50, 30),
            Some(Schedule::Alternating) => (40, 30),
            None => self.weak_frames(),
        }
    }

    /// The first sheets of a stream, whose words count all before their lines as zero.
    pub fn opening(&self) -> usize {
        self.opening
    }

    /// The rounds after its own from which a message is heard, or 0 if it is heard at once.
    pub fn lag(&self) -> usize {
        self.lag
    }

    /// The frames over which an error can cause others directly.
    pub fn memory(&self) -> usize {
        self.memory
    }

    /// The passes of a round, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// What this structure calls an iteration, and each of the table's rows within one.
    pub fn table_names(&self) -> [&'static str; 2] {
        self.table_names
    }

    /// What it calls the words that lie along a frame's lines, and those that cross them.
    pub fn word_names(&self) -> [&'static str; 2] {
        self.word_names
    }

    /// The words of a sheet.
    pub fn sheet_words(&self) -> usize {
        self.words
    }

    /// The sheets whose words end in a frame.
    pub fn sheets(&self, frame: usize) -> Range<usize> {
        frame * self.sheets_a_frame..(frame + 1) * self.sheets_a_frame
    }

    /// The other word that holds a bit, if there is one. Both are given as sheet, word and position.
    #[inline]
    pub fn crossing(&self, [sheet, word, position]: [usize; 3]) -> Option<[usize; 3]> {
        let (segment, offset) = (position / self.words, position % self.words);
        let (other, start) = (self.crossing_sheet(sheet, segment)?, self.crossing_start(segment));
        let (word, offset) = self.within_segment(word, offset);
        Some([other, word, start + offset])
    }

    /// The frame that holds a bit, given as sheet, word and position, and its index there as it is
    /// sent. A bit that only counts as zero has none.
    pub fn locate(&self, bit: [usize; 3]) -> Option<(usize, usize)> {
        let line = |[sheet, word, _]: [usize; 3]| sheet % self.sheets_a_frame * self.words + word;
        let home = if line(bit) < self.lines && bit[2] >= self.front() { bit } else { self.crossing(bit)? };
        Some((home[0] / self.sheets_a_frame, self.sent_index(line(home), home[2] - self.front())))
    }

    /// The segments of a word.
    pub(crate) fn segments(&self) -> usize {
        self.links[0].len()
    }

    /// The bits of a word that come before its line.
    pub(crate) fn front(&self) -> usize {
        self.segments() * self.words - self.width
    }

    /// The sheet that crosses a segment.
    #[inline]
    pub(crate) fn crossing_sheet(&self, sheet: usize, segment: usize) -> Option<usize> {
        let other = sheet.checked_add_signed(self.links[sheet % self.sheets_a_frame][segment])?;
        (sheet.max(other) >= self.opening).then_some(other)
    }

    /// Where the crossing words hold a segment's bits: fronts cross backs.
    #[inline]
    pub(crate) fn crossing_start(&self, segment: usize) -> usize {
        (segment ^ (self.segments() / 2)) * self.words
    }

    /// The word that crosses a `word` at an `offset` into a segment, and the offset there.
    #[inline]
    pub(crate) fn within_segment(&self, word: usize, offset: usize) -> (usize, usize) {
        if self.twisted { (word ^ offset, offset) } else { (offset, word) }
    }

    /// The position at which a `word` is crossed by the `other` word of the sheet that crosses a `segment`.
    pub(crate) fn crossed_at(&self, word: usize, segment: usize, other: usize) -> usize {
        segment * self.words + (other ^ (word & self.twist()))
    }

    /// The bits of a word's number that change which word crosses it where.
    pub(crate) fn twist(&self) -> usize {
        if self.twisted { self.words - 1 } else { 0 }
    }

    /// The sheets in use at once: those of the frames held, and those that the newest reaches into.
    pub(crate) fn sheets_held(&self) -> usize {
        (self.delay + 1) * self.sheets_a_frame + self.opening
    }

    /// The passes that a frame reports, if it stopped after some step or ran them all.
    pub(crate) fn half_iterations(&self, stop: Option<usize>) -> usize {
        if self.is_stream() { 0 } else { stop.map_or(self.steps.len(), |step| step + 1) }
    }

    /// The most sheets by which crossing words lie apart.
    pub(crate) fn reach(&self) -> usize {
        self.links.iter().flatten().map(|link| link.unsigned_abs()).max().unwrap_or(0)
    }

    /// The index, in a frame as it is sent, of a bit of a line.
    #[inline]
    pub(crate) fn sent_index(&self, line: usize, column: usize) -> usize {
        let index = line * self.width + column;
        self.sent_order.as_ref().map_or(index, |[code, _]| code[index])
    }

    /// This weave, if its frames were sent line by line.
    pub(crate) fn line_by_line(&self) -> Self {
        Self { sent_order: None, ..self.clone() }
    }

    /// Whether a frame is sent line by line.
    pub(crate) fn in_line_order(&self) -> bool {
        self.sent_order.is_none()
    }

    /// The index in a frame of each information bit.
    pub(crate) fn information_places(&self) -> impl Iterator<Item = usize> {
        let (rows, columns) = self.information;
        (0..rows * columns).map(move |index| match &self.sent_order {
            Some([_, information]) => information[index],
            None => index / columns * self.width + index % columns,
        })
    }

    /// Gives the rows that serve one word the limits of the first.
    pub(crate) fn share_limits(&self, weights: &mut Weights) {
        for (index, role) in self.rows.iter().enumerate() {
            weights.rows[index].limits = weights.rows[role.limits_of].limits;
        }
    }

    /// The rounds that follow a frame's coming, or its turn to come in a stream that has ended.
    pub(crate) fn rounds(&self, frame: usize) -> Range<usize> {
        (frame * self.rounds_a_frame).max(self.first_round)..(frame + 1) * self.rounds_a_frame
    }

    /// The passes of a round when so many `frames` have come: each step's number, and its sheet.
    pub(crate) fn passes(&self, round: usize, frames: usize) -> impl Iterator<Item = (usize, usize)> {
        let (first, end) = (round * self.sheets_a_frame / self.rounds_a_frame, frames * self.sheets_a_frame);
        let sheet = move |step: &Step| first.checked_add_signed(step.sheet).filter(|&sheet| sheet < end);
        self.steps.iter().enumerate().filter_map(move |(number, step)| Some((number, sheet(step)?)))
    }

    /// Whether a step decodes a sheet. Opening words that may have a past are left to the plain
    /// steps after the first iteration, and to those only with enough `proofs` that the stream starts there.
    pub(crate) fn decodes(&self, step: usize, sheet: usize, proofs: usize) -> bool {
        let Step { iteration, sends, .. } = self.steps[step];
        let trusted = iteration > 0 && sends.is_none() && proofs >= Self::PROOFS_OF_START;
        !self.joins || sheet >= self.opening || trusted
    }
}

/// Legendre's first two polynomials, at one of `count` places.
fn curves(index: usize, count: usize) -> [f64; 2] {
    let x = (2 * index + 1) as f64 / count as f64 - 1.0;
    [x, 1.5 * x * x - 0.5]
}

/// Lanes that each take a row of a square frame must divide its tiles.
fn check_row_lanes(lanes: usize) -> Result<(), DesignError> {
    check_range("lanes", lanes, 1..=MOST_LANES)?;
    if lanes.is_power_of_two() {
        return Ok(());
    }
    let nearest = 1 << (lanes + lanes / 3).ilog2();
    Err(DesignError::new("lanes", format!("{lanes} is not 1, 2, 4, 8 or 16"), nearest))
}

#[cfg(test)]
mod tests;
