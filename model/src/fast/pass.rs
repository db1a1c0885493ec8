//! One pass over a sheet of words, by each algorithm.
//!
//! A word whose input is a codeword is its own best result in every algorithm, so only the others
//! get reliabilities and attempts. Each step is a short loop over many words, with no branch that
//! depends on them, so that the processor works on several at once.

use super::changes::select;
use super::flips::Flips;
use super::kernels::{Bytes, Kernels, Moves, Reliabilities};
use super::lattice::{Crossing, Lattice, SILENT};
use super::mask::Mask;
use super::row::Row;
use super::word::{Erased, cheapest};
use crate::{Algorithm, Design, GRADES, Structure};
use std::hint::select_unpredictable;

/// The words whose reliabilities are held at once.
const BATCH: usize = 32;

/// Makes a step a function of its own, compiled for the kernels' instruction set.
macro_rules! enter {
    ($passes:ident.$($step:tt)*) => {{
        let kernels = $passes.kernels;
        kernels.enter(
            #[inline(always)]
            || $passes.$($step)*,
        )
    }};
}

/// Decodes the sheets of a lattice.
pub(super) struct Passes<K, const L: usize> {
    pub kernels: K,
    pub lattice: Lattice<L>,
    algorithm: Algorithm,
    structure: Structure,
    test_bits: usize,
    /// The rows of the table that serve one iteration of a staircase.
    pairs: usize,
    /// The greatest magnitude of a channel LLR, and of a combined one.
    pub surest: u8,
    ceiling: u8,
    rows: Vec<Row>,
    /// The moves of the crossing messages, and of a word's own message of each grade.
    crossing_moves: Moves<L>,
    own_moves: [Moves<L>; GRADES + 1],
    /// For each word of the sheet: its input and then its message, and the input's syndrome.
    words: Vec<Mask<L>>,
    syndromes: Vec<u64>,
    /// Where the channel is weak enough to be overturned, and then where it is.
    weak: Vec<Mask<L>>,
    /// The words whose input is no codeword.
    unsettled: Vec<u16>,
    /// For each word of a batch: the result of BEE-SCC's first attempt, and the reliabilities.
    first_results: Vec<Mask<L>>,
    reliabilities: Vec<Reliabilities>,
}

impl<K: Kernels, const L: usize> Passes<K, L> {
    pub fn new(kernels: K, design: &Design, sheets: usize) -> Self {
        let (parameters, side) = (design.parameters(), design.side());
        let mut passes = Self {
            kernels,
            lattice: Lattice::new(design, sheets),
            algorithm: parameters.decoder,
            structure: parameters.structure,
            test_bits: parameters.test_bits,
            pairs: parameters.window - 1,
            surest: ((1 << (parameters.llr_bits - 1)) - 1) as u8,
            ceiling: ((1 << design.reliability_bits()) - 1) as u8,
            rows: Vec::new(),
            crossing_moves: Moves::NONE,
            own_moves: [Moves::NONE; _],
            words: vec![Mask::EMPTY; side],
            syndromes: vec![0; side],
            weak: vec![Mask::EMPTY; side],
            unsettled: vec![0; side],
            first_results: vec![Mask::EMPTY; BATCH],
            reliabilities: vec![Reliabilities::ZERO; BATCH],
        };
        passes.reweigh(design);
        passes
    }

    /// Takes the table of a design that differs in nothing else.
    pub fn reweigh(&mut self, design: &Design) {
        self.rows = design.weight_steps().iter().map(Row::new).collect();
    }

    /// Whether the messages of pass `index` are read: by crossing words, or by an early stop that
    /// cannot go by the stored bits.
    pub fn keeps_messages(&self, index: usize) -> bool {
        match self.structure {
            Structure::Product => !self.rows.is_empty() && index <= self.rows.len(),
            Structure::Staircase => self.algorithm == Algorithm::Graded,
        }
    }

    /// Decodes a sheet with row `index` of the table. Past the table's end, the pass is plain.
    pub fn run(&mut self, crossing: Crossing<L>, index: usize) {
        let (own, side, row) = (crossing.own, self.lattice.side, self.rows.get(index).copied());
        self.lattice.grades[own..][..side].fill(1);
        if row.is_none() && !self.keeps_messages(index) && self.lattice.checks(own) {
            return;
        }
        self.words.copy_from_slice(&self.lattice.stored[own..][..side]);
        self.syndromes.copy_from_slice(&self.lattice.syndromes[own..][..side]);
        // A graded staircase word weighs the crossing messages by its own row to make its input.
        // Every other word starts from the bits that the crossing words stored.
        let reads_messages = (self.algorithm, self.structure) == (Algorithm::Graded, Structure::Staircase);
        if let Some(row) = &row {
            self.set_moves(crossing, index, row);
            if reads_messages {
                enter!(self.combine_input(crossing));
            }
        }

        let mut unsettled = std::mem::take(&mut self.unsettled);
        for batch in select(&mut unsettled, side, |i| self.syndromes[i] != 0).chunks(BATCH) {
            match self.lattice.table.corrects_two() {
                true => self.decode::<2>(own, batch, row.as_ref()),
                false => self.decode::<4>(own, batch, row.as_ref()),
            }
        }
        self.unsettled = unsettled;

        if row.is_some() && !reads_messages {
            enter!(self.combine_output(own));
            self.store(crossing, true);
        } else if row.is_none() || index + self.pairs >= self.rows.len() {
            // Nothing reads the stored bits before the last soft-aided iteration has written them all.
            self.store(crossing, false);
        }
        if self.keeps_messages(index) {
            enter!(self.say(crossing));
        }
    }

    /// Spreads the weights that this pass will read over the positions of a word.
    fn set_moves(&mut self, crossing: Crossing<L>, index: usize, row: &Row) {
        let Lattice { grades, side, .. } = &self.lattice;
        let grades_sent = if self.algorithm == Algorithm::Graded { GRADES } else { 1 };
        for (grade, moves) in self.own_moves[..=grades_sent].iter_mut().enumerate() {
            row.fill(moves, crossing.split + side, grade);
        }
        let row = match (self.algorithm, self.structure) {
            (Algorithm::Bee | Algorithm::Graded, Structure::Product) => {
                index.checked_sub(1).map_or(Row::default(), |before| self.rows[before])
            }
            (Algorithm::Graded, Structure::Staircase) => *row,
            _ => return,
        };
        row.spread(&mut self.crossing_moves, 0, &grades[crossing.before..][..crossing.split]);
        row.spread(&mut self.crossing_moves, crossing.split, &grades[crossing.after..][..*side]);
    }

    /// Makes each input by combining the channel with the crossing messages.
    #[inline(always)]
    fn combine_input(&mut self, crossing: Crossing<L>) {
        let (moves, mut failed) = (&self.crossing_moves, Mask::EMPTY);
        self.kernels.below(&Bytes::filled(0), &moves.fail, &mut failed);
        for (weak, channel) in self.weak.iter_mut().zip(&self.lattice.channel[crossing.own..]) {
            self.kernels.below(channel, &moves.disagree, weak);
        }
        for ((word, weak), heard) in
            self.words.iter_mut().zip(&self.weak).zip(&self.lattice.heard[crossing.own..])
        {
            *word =
                Mask::from_limbs(|limb| weak.0[limb] & (heard.0[limb] | failed.0[limb])) & crossing.writable;
        }
        self.lattice.adjust(crossing, &self.words, &mut self.syndromes);
    }

    /// Turns the inputs of a batch of words into messages, and grades them.
    fn decode<const N: usize>(&mut self, own: usize, batch: &[u16], row: Option<&Row>) {
        match (self.algorithm, row) {
            (Algorithm::Bee, Some(row)) => enter!(self.bee::<N>(own, batch, row)),
            (Algorithm::Graded, Some(row)) if self.test_bits == 2 => {
                enter!(self.graded::<N, 2>(own, batch, row))
            }
            (Algorithm::Graded, Some(row)) => enter!(self.graded::<N, 4>(own, batch, row)),
            _ => enter!(self.plain::<N>(own, batch, if row.is_some() { 1 } else { GRADES as u8 })),
        }
    }

    /// Bounded-distance decoding alone. A correction gets `grade`.
    #[inline(always)]
    fn plain<const N: usize>(&mut self, own: usize, batch: &[u16], grade: u8) {
        for i in batch.iter().map(|&i| usize::from(i)) {
            let flips = self.lattice.table.decode_up_to::<N>(self.syndromes[i]);
            self.kernels.flip::<L, N>(&mut self.words[i], flips);
            self.lattice.grades[own + i] = grade * u8::from(flips.found());
        }
    }

    #[inline(always)]
    fn bee<const N: usize>(&mut self, own: usize, batch: &[u16], row: &Row) {
        let Self { kernels, lattice, words, syndromes, reliabilities, .. } = self;
        let batch = || batch.iter().map(|&i| usize::from(i)).zip(0..BATCH);
        let (mut firsts, mut erasures) = ([Flips::NONE; BATCH], [[0; 2]; BATCH]);
        for (i, slot) in batch() {
            firsts[slot] = lattice.table.decode_up_to::<N>(syndromes[i]);
            if self.structure == Structure::Staircase {
                self.first_results[slot] = words[i];
                kernels.flip::<L, N>(&mut self.first_results[slot], firsts[slot]);
            }
        }
        for (i, slot) in batch() {
            let (against, moves) = match self.structure {
                Structure::Product => (&lattice.heard[own + i], &self.crossing_moves),
                Structure::Staircase => {
                    (&self.first_results[slot], &self.own_moves[usize::from(firsts[slot].found())])
                }
            };
            erasures[slot] = kernels.weigh(
                &lattice.channel[own + i],
                against,
                moves,
                self.ceiling,
                &mut reliabilities[slot],
            );
        }
        for (i, slot) in batch() {
            let (positions, received) = (erasures[slot], &lattice.received[own + i]);
            let bit = |j: u16| received.get(j.into()) ^ words[i].get(j.into());
            let erased = Erased {
                syndrome: syndromes[i],
                positions,
                bits: [bit(positions[0]), bit(positions[1])],
                reliabilities: &reliabilities[slot],
                channel: &lattice.channel[own + i],
                disagree: row.disagree[1],
            };
            let choice = erased.choose::<N>(&lattice.table, firsts[slot]);
            kernels.flip::<L, 2>(&mut words[i], choice.forced);
            kernels.flip::<L, N>(&mut words[i], choice.decoded);
            lattice.grades[own + i] = choice.decoded.found().into();
        }
    }

    /// `graded`, with at most `P` test bits.
    #[inline(always)]
    fn graded<const N: usize, const P: usize>(&mut self, own: usize, batch: &[u16], row: &Row) {
        let Self { kernels, lattice, words, reliabilities, .. } = self;
        let batch = || batch.iter().map(|&i| usize::from(i)).zip(0..BATCH);
        let (mut tested, patterns) = ([[0; P]; BATCH], 1 << if P == 2 { P } else { self.test_bits });
        for (i, slot) in batch() {
            let (channel, heard) = (&lattice.channel[own + i], &lattice.heard[own + i]);
            tested[slot] =
                kernels.weigh(channel, heard, &self.crossing_moves, self.ceiling, &mut reliabilities[slot]);
        }
        for (i, slot) in batch() {
            let (choice, cost) = cheapest::<N, P>(
                &lattice.table,
                self.syndromes[i],
                tested[slot],
                patterns,
                &reliabilities[slot],
            );
            let grade = row.grade(cost);
            kernels.flip::<L, P>(&mut words[i], select_unpredictable(grade == 0, Flips::NONE, choice.forced));
            kernels
                .flip::<L, N>(&mut words[i], select_unpredictable(grade == 0, Flips::NONE, choice.decoded));
            lattice.grades[own + i] = grade;
        }
    }

    /// Finds the hard decisions that come of combining each word's message with the channel.
    #[inline(always)]
    fn combine_output(&mut self, own: usize) {
        let grades = &self.lattice.grades[own..];
        for ((weak, channel), &grade) in self.weak.iter_mut().zip(&self.lattice.channel[own..]).zip(grades) {
            self.kernels.below(channel, &self.own_moves[usize::from(grade % SILENT)].disagree, weak);
        }
        for ((weak, message), &grade) in self.weak.iter_mut().zip(&self.words).zip(grades) {
            *weak = *weak & *select_unpredictable(grade == 0, &Mask([u64::MAX; L]), message);
        }
    }

    /// Stores the messages, or what came of combining them.
    fn store(&mut self, crossing: Crossing<L>, combined: bool) {
        enter!(self.lattice.store(crossing, if combined { &self.weak } else { &self.words }));
    }

    /// Passes the messages on. Nobody reads the bits of a failure, so they stay as they were.
    #[inline(always)]
    fn say(&mut self, crossing: Crossing<L>) {
        let Lattice { said, grades, .. } = &self.lattice;
        for ((word, said), &grade) in
            self.words.iter_mut().zip(&said[crossing.own..]).zip(&grades[crossing.own..])
        {
            *word = *select_unpredictable(grade == 0, said, word);
        }
        self.lattice.say(crossing, &self.words);
    }
}
