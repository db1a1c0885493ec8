//! Soft-aided bit marking (SABM), after Lei, Chen, Liga, Deng, Cao, Li, Xu and Alvarado, and its
//! form with scaled reliabilities (SABM-SR), after Liga, Sheikh and Alvarado.
//!
//! A correction is taken for a miscorrection if it changes a highly reliable bit, or a bit whose
//! crossing word is a codeword. After that or a failure, the word's least reliable bits are
//! flipped for one more attempt.

use super::attempts::trial;
use super::engine::Rule;
use super::lattice::{Id, Ring, least};
use super::scaled::{Scales, pass, weigh};
use crate::{Design, Step};

/// The authors' delta: a bit whose LLR is larger is highly reliable. This and the other constants
/// come from a search on `pc-c1`.
const THRESHOLD: f64 = 6.0;
/// The tenths of a frame's soft-aided iterations that read the channel's marks. These never
/// change, so an error that they protect must wait for plain decoding.
const MARKED_TENTHS: usize = 7;
const SCALES: Scales = Scales { first: 3.0, last: 10.0 };

/// The least reliable of a word's marked bits, the least first, or nothing until they are needed.
type Weakest = Vec<usize>;

pub(super) struct Sabm {
    design: Design,
    /// Whether the marks follow the crossing words, and not the channel alone.
    scaled: bool,
    /// The iterations that read the marks.
    marked: usize,
    pulls: Vec<f64>,
    sizes: Vec<f64>,
    flips: Vec<usize>,
}

impl Sabm {
    pub fn new(design: &Design, scaled: bool) -> Self {
        let (soft, pulls) = (design.spec().iterations, vec![0.0; design.code().n()]);
        let marked =
            if scaled || design.weave().is_stream() { soft } else { (soft * MARKED_TENTHS).div_ceil(10) };
        Self { design: design.clone(), scaled, marked, pulls, sizes: Vec::new(), flips: Vec::new() }
    }

    /// Whether a pass reads the marks. A stream keeps them for its newest block alone.
    fn marks(&self, step: &Step) -> bool {
        step.iteration < self.marked && (step.sheet == 0 || !self.design.weave().is_stream())
    }

    /// Whether a word may not change this bit.
    fn protects(&self, lattice: &Ring<Weakest>, id: Id, position: usize) -> bool {
        let word = lattice.word(id);
        let pull =
            if word.flipped.contains(&position) { -self.pulls[position] } else { self.pulls[position] };
        let reliable =
            position >= lattice.weave.front() && (word.channel[position].abs() + pull).abs() > THRESHOLD;
        let has_come = |other: Id| other.sheet < lattice.weave.sheets(lattice.frames.end).start;
        // A bit with no crossing word is one of the zeros before a stream.
        reliable
            || lattice
                .crossing(id, position)
                .is_none_or(|(other, _)| has_come(other) && lattice.word(other).syndrome == 0)
    }

    /// Brings a word's list of least reliable bits up to date.
    fn rank(&mut self, lattice: &mut Ring<Weakest>, id: Id) {
        let (front, code, word) = (lattice.weave.front(), self.design.code(), lattice.word_mut(id));
        if self.scaled || word.state.is_empty() {
            weigh(&word.channel, &self.pulls, &word.flipped, &mut self.sizes);
            least(&self.sizes[front..], code.distance() - 1 - code.t(), &mut word.state);
            word.state.iter_mut().for_each(|position| *position += front);
        }
    }
}

impl Rule for Sabm {
    type State = Weakest;

    fn begin_pass(&mut self, lattice: &Ring<Weakest>, sheet: usize, number: usize) {
        if !self.scaled {
            return;
        }
        let step = &lattice.weave.steps()[number];
        let scale = pass(step).checked_sub(1).map_or(0.0, |last| SCALES.at(last, self.marked));
        // The crossing words have just run, so those that decoded are the codewords.
        for (pull, word) in self.pulls.iter_mut().zip(lattice.sheet(sheet ^ 1)) {
            *pull = if word.syndrome == 0 { scale } else { 0.0 };
        }
    }

    fn visit(&mut self, lattice: &mut Ring<Weakest>, id: Id, step: &Step) {
        let (syndrome, code) = (lattice.word(id).syndrome, self.design.code());
        if syndrome == 0 {
            return;
        }
        if !self.marks(step) {
            return lattice.correct(id);
        }
        let count = match lattice.table.corrections(syndrome) {
            None => 1,
            // The word that was sent is at least d - e away, if e corrections led to another.
            Some(flips) if flips.iter().any(|&at| self.protects(lattice, id, at)) => {
                code.distance() - flips.len() - code.t()
            }
            Some(flips) => return flips.iter().for_each(|&at| lattice.flip(id, at)),
        };
        self.rank(lattice, id);
        let forced = &lattice.word(id).state[..count];
        if trial(&lattice.table, syndrome, forced.iter().copied(), &mut self.flips)
            && !self.flips.iter().any(|at| !forced.contains(at) && self.protects(lattice, id, *at))
        {
            self.flips.iter().for_each(|&at| lattice.flip(id, at));
        }
    }
}
