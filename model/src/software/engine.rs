//! The weave's rounds, for any rule that works on a [`Ring`].

use super::lattice::{Id, Ring};
use crate::golden::CERTAIN;
use crate::stream::{Decoded, Stream};
use crate::{Design, Step};

/// What a decoder does with one word.
pub(super) trait Rule: Send {
    /// What it remembers of each word.
    type State: Clone + Default + Send;

    /// Comes before each round. A round of 0 starts a stream.
    fn begin_round(&mut self, _: &mut Ring<Self::State>, _round: usize) {}

    /// Comes before the words of a sheet.
    fn begin_pass(&mut self, _: &Ring<Self::State>, _sheet: usize, _: &Step) {}

    /// Decodes a word.
    fn visit(&mut self, lattice: &mut Ring<Self::State>, id: Id, step: &Step);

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
    received: Vec<f64>,
}

impl<R: Rule> Engine<R> {
    pub fn new(design: &Design, rule: R) -> Self {
        Self {
            design: design.clone(),
            rule,
            lattice: Ring::new(design),
            turns: 0,
            proofs: 0,
            received: Vec::new(),
        }
    }

    /// Runs a frame's rounds, and gives back the frame that is then done.
    fn turn(&mut self) -> Option<Decoded> {
        let (weave, lattice, mut stop) = (self.design.weave(), &mut self.lattice, None);
        for round in weave.rounds(self.turns) {
            self.rule.begin_round(lattice, round);
            for (number, sheet) in weave.passes(round, lattice.frames.end) {
                if number == 0 && sheet < weave.opening {
                    self.proofs += lattice.sheet(sheet).iter().filter(|word| word.syndrome == 0).count();
                }
                if weave.decodes(number, sheet, self.proofs) {
                    let step = &weave.steps()[number];
                    self.rule.begin_pass(lattice, sheet, step);
                    (0..weave.words).for_each(|index| self.rule.visit(lattice, Id { sheet, index }, step));
                }
                if weave.stops_early && self.rule.settles(lattice) {
                    stop = Some(number);
                    break;
                }
            }
        }
        self.turns += 1;
        (self.turns > weave.delay()).then(|| {
            let (bits, parity_ok) = lattice.release();
            Decoded { bits, parity_ok, half_iterations: weave.half_iterations(stop) }
        })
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
        self.lattice.admit(&self.received);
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
