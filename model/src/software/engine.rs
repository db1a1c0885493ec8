//! The weave's rounds, for any rule that works on a [`Ring`].

use super::lattice::{Id, Ring, toggle};
use crate::fast::Suspects;
use crate::golden::CERTAIN;
use crate::stream::{Decoded, Stream};
use crate::weave::Verdicts;
use crate::{Design, Step};

/// What a decoder does with one word.
pub(super) trait Rule: Send {
    /// What it remembers of each word.
    type State: Clone + Default + Send;

    /// Comes before each round. A round of 0 starts a stream.
    fn begin_round(&mut self, _: &mut Ring<Self::State>, _round: usize) {}

    /// Comes before the words of a sheet.
    fn begin_pass(&mut self, _: &Ring<Self::State>, _sheet: usize, _step: usize) {}

    /// Decodes a word.
    fn visit(&mut self, lattice: &mut Ring<Self::State>, id: Id, step: &Step);

    /// Whether the word that it last visited failed or changed t bits, if the stored bits cannot tell.
    fn was_suspect(&self) -> Option<bool> {
        None
    }

    /// Whether a frame may stop after this pass, with the bits that are then stored.
    fn settles(&mut self, lattice: &mut Ring<Self::State>) -> bool {
        lattice.is_clean()
    }
}

pub(super) struct Engine<R: Rule> {
    design: Design,
    rule: R,
    lattice: Ring<R::State>,
    /// One for each frame that has come, and more at the end of a stream.
    turns: usize,
    /// The opening words that came as codewords.
    proofs: usize,
    verdicts: Verdicts,
    received: Vec<f64>,
    /// Where a word differed from the channel before its visit.
    before: Vec<usize>,
}

impl<R: Rule> Engine<R> {
    pub fn new(design: &Design, rule: R) -> Self {
        Self {
            design: design.clone(),
            rule,
            lattice: Ring::new(design),
            turns: 0,
            proofs: 0,
            verdicts: Verdicts::new(design.weave()),
            received: Vec::new(),
            before: Vec::new(),
        }
    }

    /// Runs a frame's rounds, and gives back the frame that is then done.
    fn turn(&mut self) -> Option<Decoded> {
        let (weave, mut stop) = (self.design.shared_weave(), None);
        for round in weave.rounds(self.turns) {
            self.rule.begin_round(&mut self.lattice, round);
            for (number, sheet) in weave.passes(round, self.lattice.frames.end) {
                if weave.decodes(number, sheet, self.proofs) {
                    self.run(number, sheet);
                }
                if weave.stops_early && self.rule.settles(&mut self.lattice) {
                    stop = Some(number);
                    break;
                }
            }
        }
        self.turns += 1;
        (self.turns > weave.delay()).then(|| {
            let (frames, checks) =
                (&self.lattice.frames, |sheet| self.lattice.codewords(sheet) == weave.words);
            let parity_ok = self.verdicts.passes(&weave, frames.start, frames.end, checks);
            Decoded { bits: self.lattice.release(), parity_ok, half_iterations: weave.half_iterations(stop) }
        })
    }

    /// Runs a step on a sheet.
    fn run(&mut self, number: usize, sheet: usize) {
        let (weave, code, lattice) = (self.design.weave(), self.design.code(), &mut self.lattice);
        let step = &weave.steps()[number];
        let crossing = (0..weave.segments()).filter(|_| step.erases).flat_map(|segment| {
            let words = weave.crossing_sheet(sheet, segment).map_or(&[][..], |other| lattice.sheet(other));
            (0..words.len()).filter(|&word| words[word].suspect).map(move |word| [segment, word])
        });
        let suspects = Suspects::few(crossing, code.most_erasures());
        self.rule.begin_pass(lattice, sheet, number);
        for id in (0..weave.words).map(|index| Id { sheet, index }) {
            let syndrome = lattice.word(id).syndrome;
            self.before.clone_from(&lattice.word(id).flipped);
            let suspects = suspects.as_ref().filter(|_| syndrome != 0);
            let mended =
                suspects.and_then(|suspects| suspects.mend((weave, &lattice.table), id.index, syndrome));
            let was_mended =
                mended.map(|flips| flips.for_each(|position| lattice.flip(id, position))).is_some();
            self.rule.visit(lattice, id, step);
            let word = lattice.word_mut(id);
            word.suspect = self.rule.was_suspect().filter(|_| !was_mended).unwrap_or_else(|| {
                word.flipped.iter().for_each(|&position| toggle(&mut self.before, position));
                word.syndrome != 0 || self.before.len() >= code.t()
            });
        }
        if step.iteration + 1 >= self.design.spec().iterations_on_llrs() {
            let suspect = lattice.sheet(sheet).iter().any(|word| word.suspect);
            self.verdicts.note(sheet, suspect, lattice.codewords(sheet) == weave.words);
        }
    }
}

impl<R: Rule> Stream for Engine<R> {
    fn push(&mut self, llrs: &[f64]) -> Option<Decoded> {
        let design = &self.design;
        self.received.clear();
        if design.spec().float {
            // The golden decoder reads NaN as a certain zero.
            let bound = |llr: &f64| if llr.is_nan() { CERTAIN } else { llr.clamp(-CERTAIN, CERTAIN) };
            self.received.extend(llrs.iter().map(bound));
        } else {
            self.received
                .extend(llrs.iter().map(|&llr| (f64::from(design.quantise(llr)) + 0.5) * design.llr_step()));
        }
        let (weave, frame) = (design.weave(), self.lattice.frames.end);
        self.lattice.admit(&self.received);
        let opening = weave.sheets(frame).filter(|&sheet| sheet < weave.opening);
        self.proofs += opening.map(|sheet| self.lattice.codewords(sheet)).sum::<usize>();
        self.verdicts.admit(weave, frame);
        self.turn()
    }

    fn finish(&mut self) -> Vec<Decoded> {
        let mut frames = Vec::new();
        while !self.lattice.frames.is_empty() {
            frames.extend(self.turn());
        }
        self.lattice.restart();
        (self.turns, self.proofs) = (0, 0);
        frames
    }
}
