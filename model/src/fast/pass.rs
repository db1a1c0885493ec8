//! One pass over a sheet of words, by each algorithm.
//!
//! A word whose input is a codeword is its own best result in every algorithm, so only the
//! others need reliabilities and attempts.

use super::kernels::{Bytes, Kernels, Moves};
use super::lattice::{Crossing, Lattice, SILENT};
use super::mask::Mask;
use super::word::{Erased, cheapest, flipped};
use crate::{Algorithm, Design, GRADES, Structure};
use std::hint::select_unpredictable;

/// A row of the table in steps, indexed by grade: failure, the successes, then [`SILENT`].
#[derive(Clone, Copy, Default)]
struct Row {
    agree: [u8; 8],
    fail: [u8; 8],
    disagree: [u8; 8],
    /// In half steps.
    limits: [u32; GRADES],
}

impl Row {
    /// Sets the moves from position `start` on, for messages of these grades.
    fn spread<const L: usize>(&self, moves: &mut Moves<L>, start: usize, grades: &[u8]) {
        for (j, grade) in (start..64 * L).zip(grades.iter().map(|&grade| usize::from(grade) % 8)) {
            moves.agree[j] = self.agree[grade];
            moves.fail[j] = self.fail[grade];
            moves.disagree[j] = self.disagree[grade];
        }
    }

    /// Sets the moves of a word of `n` bits that hears one grade everywhere.
    fn fill<const L: usize>(&self, moves: &mut Moves<L>, n: usize, grade: usize) {
        moves.agree[..n].fill(self.agree[grade]);
        moves.fail[..n].fill(self.fail[grade]);
        moves.disagree[..n].fill(self.disagree[grade]);
    }

    #[inline(always)]
    fn grade(&self, cost: u32) -> u8 {
        (self.limits.iter().map(|&limit| u8::from(cost > limit)).sum::<u8>() + 1) % SILENT
    }
}

/// Decodes the sheets of a lattice.
pub(super) struct Passes<K, const L: usize> {
    pub kernels: K,
    pub lattice: Lattice<L>,
    algorithm: Algorithm,
    structure: Structure,
    test_bits: usize,
    /// The greatest magnitude of a channel LLR, and of a combined one.
    pub surest: u8,
    ceiling: u8,
    rows: Vec<Row>,
    /// The moves of the crossing messages; or, in BEE-SCC, of a word's own failure and success.
    moves: [Moves<L>; 2],
    reliabilities: Bytes<L>,
}

impl<K: Kernels, const L: usize> Passes<K, L> {
    pub fn new(kernels: K, design: &Design, sheets: usize) -> Self {
        let parameters = design.parameters();
        let mut passes = Self {
            kernels,
            lattice: Lattice::new(design, sheets),
            algorithm: parameters.decoder,
            structure: parameters.structure,
            test_bits: parameters.test_bits,
            surest: ((1 << (parameters.llr_bits - 1)) - 1) as u8,
            ceiling: ((1 << design.reliability_bits()) - 1) as u8,
            rows: Vec::new(),
            moves: [Moves::NONE; 2],
            reliabilities: Bytes::filled(0),
        };
        passes.reweigh(design);
        passes
    }

    /// Takes the table of a design that differs in nothing else.
    pub fn reweigh(&mut self, design: &Design) {
        self.rows.clear();
        for steps in design.weight_steps() {
            let mut row = Row { limits: steps.limits.map(|limit| 2 * limit as u32), ..Row::default() };
            (row.fail[0], row.disagree[0]) = (-steps.fail as u8, -steps.fail as u8);
            row.agree[1..=GRADES].copy_from_slice(&steps.agree.map(|weight| weight as u8));
            row.disagree[1..=GRADES].copy_from_slice(&steps.disagree.map(|weight| weight as u8));
            self.rows.push(row);
        }
    }

    /// Decodes a sheet with row `index` of the table. Past the table's end, the pass is plain.
    pub fn run(&mut self, crossing: &Crossing<L>, index: usize) {
        let (row, kernels) = (self.rows.get(index).copied(), self.kernels);
        // Each pass becomes a function of its own, compiled for the kernels' instruction set.
        macro_rules! enter {
            ($pass:expr) => {
                kernels.enter(
                    #[inline(always)]
                    || $pass,
                )
            };
        }
        let Some(row) = &row else { return enter!(self.plain(crossing)) };
        match (self.algorithm, self.structure) {
            (Algorithm::Bee | Algorithm::Graded, Structure::Product) => {
                self.listen(
                    crossing,
                    index.checked_sub(1).map_or(Row::default(), |before| self.rows[before]),
                );
            }
            (Algorithm::Graded, Structure::Staircase) => self.listen(crossing, *row),
            (Algorithm::Bee, Structure::Staircase) => {
                for (grade, moves) in self.moves.iter_mut().enumerate() {
                    row.fill(moves, 2 * self.lattice.side, grade);
                }
            }
            _ => {}
        }
        match self.algorithm {
            Algorithm::Graded if self.test_bits == 2 => enter!(self.graded::<2>(crossing, row)),
            Algorithm::Graded => enter!(self.graded::<4>(crossing, row)),
            _ => enter!(self.combining(crossing, row)),
        }
    }

    /// Weighs each position by the grade of the word that crosses there.
    fn listen(&mut self, crossing: &Crossing<L>, row: Row) {
        let Lattice { grades, side, .. } = &self.lattice;
        row.spread(&mut self.moves[0], 0, &grades[crossing.before..][..crossing.split]);
        row.spread(&mut self.moves[0], crossing.split, &grades[crossing.after..][..*side]);
    }

    /// Whether anything reads messages: the crossing words, or a product frame's early stop.
    fn keeps_messages(&self) -> bool {
        self.structure == Structure::Product || self.algorithm == Algorithm::Graded
    }

    /// Bounded-distance decoding alone.
    #[inline(always)]
    fn plain(&mut self, crossing: &Crossing<L>) {
        let keeps_messages = self.keeps_messages();
        if !keeps_messages && self.lattice.checks(crossing.own) {
            return;
        }
        let lattice = &mut self.lattice;
        for (i, own) in (crossing.own..).take(lattice.side).enumerate() {
            let (mut message, mut grade) = (lattice.words[own].stored, 1);
            if lattice.syndromes[own] != 0 {
                let flips = lattice.table.decode(lattice.syndromes[own]);
                grade = GRADES as u8 * u8::from(flips.found);
                if flips.found {
                    message = flipped(message, &flips.positions);
                    lattice.store(crossing, i, message);
                }
            }
            lattice.grades[own] = grade;
            if keeps_messages && grade != 0 {
                lattice.say(crossing, i, message);
            }
        }
    }

    /// iBDD-CR and BEE.
    #[inline(always)]
    fn combining(&mut self, crossing: &Crossing<L>, row: &Row) {
        for (i, own) in (crossing.own..).take(self.lattice.side).enumerate() {
            let (mut message, mut found) = (self.lattice.words[own].stored, true);
            if self.lattice.syndromes[own] != 0 {
                (message, found) = self.attempt(own, row);
            }
            self.store_combined(crossing, i, message, found.into(), row);
            self.lattice.grades[own] = found.into();
            if self.structure == Structure::Product && found {
                self.lattice.say(crossing, i, message);
            }
        }
    }

    /// The message of iBDD-CR or BEE, and whether it is a success.
    #[inline(always)]
    fn attempt(&mut self, own: usize, row: &Row) -> (Mask<L>, bool) {
        let lattice = &self.lattice;
        let (word, channel, syndrome) = (&lattice.words[own], &lattice.channel[own], lattice.syndromes[own]);
        let first = lattice.table.decode(syndrome);
        if self.algorithm == Algorithm::IbddCr {
            return (flipped(word.stored, &first.positions), first.found);
        }
        let (against, moves) = match self.structure {
            Structure::Product => (word.heard, &self.moves[0]),
            Structure::Staircase => {
                (flipped(word.stored, &first.positions), &self.moves[usize::from(first.found)])
            }
        };
        self.kernels.combine(channel, &against, moves, self.ceiling, &mut self.reliabilities);
        let positions = self.kernels.least_reliable(&self.reliabilities);
        let bit = |j: u32| lattice.received[own].get(j as usize) ^ word.stored.get(j as usize);
        let (bits, reliabilities) = (positions.map(bit), &self.reliabilities);
        let erased = Erased { syndrome, positions, bits, reliabilities, channel, disagree: row.disagree[1] };
        let (flips, found) = erased.decode(&lattice.table, first);
        (flipped(word.stored, &flips), found)
    }

    /// `graded`, with at most `P` test bits. A product word's input is what the crossing words
    /// stored. A staircase word weighs their messages by its own row, so it must combine anew.
    #[inline(always)]
    fn graded<const P: usize>(&mut self, crossing: &Crossing<L>, row: &Row) {
        let (kernels, test_bits) = (self.kernels, if P == 2 { P } else { self.test_bits });
        for (i, own) in (crossing.own..).take(self.lattice.side).enumerate() {
            let lattice = &self.lattice;
            let (word, mut syndrome) = (&lattice.words[own], lattice.syndromes[own]);
            let (mut message, mut grade) = (word.stored, 1);
            if self.structure == Structure::Staircase || syndrome != 0 {
                let (channel, moves) = (&lattice.channel[own], &self.moves[0]);
                message = kernels.combine(channel, &word.heard, moves, self.ceiling, &mut self.reliabilities);
            }
            if self.structure == Structure::Staircase && !(message ^ word.stored).is_empty() {
                syndrome =
                    (message ^ word.stored).ones().fold(syndrome, |sum, j| sum ^ lattice.table.columns[j]);
            }
            if syndrome != 0 {
                let tested = &kernels.least_reliable::<L, P>(&self.reliabilities)[..test_bits];
                let (result, cost) = cheapest(&lattice.table, message, syndrome, tested, &self.reliabilities);
                grade = row.grade(cost);
                message = select_unpredictable(grade != 0, result, message);
            }
            match self.structure {
                Structure::Product => self.store_combined(crossing, i, message, grade, row),
                Structure::Staircase => self.lattice.store(crossing, i, message),
            }
            self.lattice.grades[own] = grade;
            if grade != 0 {
                self.lattice.say(crossing, i, message);
            }
        }
    }

    /// Stores the hard decisions that come of combining a word's message with the channel.
    #[inline(always)]
    fn store_combined(&mut self, crossing: &Crossing<L>, i: usize, message: Mask<L>, grade: u8, row: &Row) {
        let weak =
            self.kernels.below(&self.lattice.channel[crossing.own + i], row.disagree[usize::from(grade) % 8]);
        let failed = u64::from(grade == 0).wrapping_neg();
        self.lattice.store(crossing, i, Mask::from_limbs(|limb| (message.0[limb] | failed) & weak.0[limb]));
    }
}
