//! The weave's rounds, on a ring of sheets.

use super::kernels::{Bytes, Kernels};
use super::lattice::Lattice;
use super::mask::Mask;
use super::pass::Passes;
use crate::weave::Verdicts;
use crate::{Design, Weave};

/// A decoded frame or block, as in [`Decoded`](crate::golden::Decoded), line by line.
pub(super) struct Output<const L: usize> {
    pub rows: Vec<Mask<L>>,
    pub parity_ok: bool,
    pub half_iterations: usize,
}

/// The decoder of any structure.
pub(super) struct Schedule<K, const L: usize> {
    pub passes: Passes<K, L>,
    weave: Weave,
    /// The frames that have come, and the turns taken: one for each, and more at the end of a stream.
    frames: usize,
    turns: usize,
    /// The opening words that came as codewords.
    proofs: usize,
    verdicts: Verdicts,
    pub output: Output<L>,
}

impl<K: Kernels, const L: usize> Schedule<K, L> {
    pub fn new(kernels: K, design: &Design) -> Self {
        let weave = design.weave().clone();
        let output = Output { rows: vec![Mask::EMPTY; weave.lines], parity_ok: true, half_iterations: 0 };
        let (passes, verdicts) = (Passes::new(kernels, design), Verdicts::new(&weave));
        let mut schedule = Self { passes, verdicts, weave, frames: 0, turns: 0, proofs: 0, output };
        schedule.restart();
        schedule
    }

    /// Drops the frames that are held, and starts a new stream.
    pub fn restart(&mut self) {
        (self.frames, self.turns, self.proofs) = (0, 0, 0);
        self.passes.restart(&self.weave);
    }

    /// Takes the lines of a frame or block, and gives back one that is done.
    pub fn push(&mut self, frame: &[Bytes<L>]) -> Option<&Output<L>> {
        self.passes.lattice.receive(self.passes.kernels, &self.weave, self.frames, frame);
        let opening = self.weave.sheets(self.frames).filter(|&sheet| sheet < self.weave.opening);
        self.proofs += opening.map(|sheet| self.passes.lattice.codewords(sheet)).sum::<usize>();
        self.verdicts.admit(&self.weave, self.frames);
        self.frames += 1;
        self.turn().then_some(&self.output)
    }

    /// The next frame still held at the end of a stream. After the last, a new stream starts.
    pub fn drain(&mut self) -> Option<&Output<L>> {
        while self.turns < self.frames + self.weave.delay() {
            if self.turn() {
                return Some(&self.output);
            }
        }
        self.restart();
        None
    }

    /// Runs a frame's rounds, and says whether one then leaves.
    fn turn(&mut self) -> bool {
        let (weave, passes, mut stop) = (&self.weave, &mut self.passes, None);
        for round in weave.rounds(self.turns) {
            passes.begin_round(weave, round);
            for (number, sheet) in weave.passes(round, self.frames) {
                if weave.decodes(number, sheet, self.proofs)
                    && let Some(suspect) = passes.run(weave, number, sheet)
                {
                    self.verdicts.note(
                        sheet,
                        suspect,
                        passes.lattice.checks(passes.lattice.first_word(sheet)),
                    );
                }
                if weave.stops_early && number > 0 && passes.settled(number, sheet) {
                    stop = Some(number);
                    break;
                }
            }
        }
        self.turns += 1;
        let done = (self.turns - 1).checked_sub(weave.delay());
        done.map(|frame| self.deliver(frame, stop)).is_some()
    }

    /// Fills in the output. A frame that stopped after some step is what that step's words said.
    fn deliver(&mut self, frame: usize, stop: Option<usize>) {
        let (weave, lattice) = (&self.weave, &self.passes.lattice);
        let Lattice { said, stored, received, .. } = lattice;
        let bits = if stop.is_some_and(|step| self.passes.keeps_messages(step)) { said } else { stored };
        let front = weave.front();
        for (rows, sheet) in self.output.rows.chunks_mut(weave.words).zip(weave.sheets(frame)) {
            let first = lattice.first_word(sheet);
            for ((row, &bits), &received) in rows.iter_mut().zip(&bits[first..]).zip(&received[first..]) {
                *row = if front == 0 { received ^ bits } else { (received ^ bits).skip(front) };
            }
        }
        let checks = |sheet| lattice.checks(lattice.first_word(sheet));
        self.output.parity_ok = stop.is_some() || self.verdicts.passes(weave, frame, self.frames, checks);
        self.output.half_iterations = weave.half_iterations(stop);
    }
}
