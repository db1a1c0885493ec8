//! One pass over a sheet of words, by each algorithm.
//!
//! A word whose input is a codeword is its own best result in every algorithm, so only the others
//! get reliabilities and attempts. Each step is a short loop over many words, with no branch that
//! depends on them, so that the processor works on several at once.

use super::changes::select;
use super::duty::Duty;
use super::erasure::Suspects;
use super::kernels::{Bytes, Kernels, Moves, Reliabilities, TILE};
use super::lattice::{Lattice, Neighbours, SILENT};
use super::mask::Mask;
use super::row::Row;
use crate::{Design, GRADES, Recipe, Weave};
use std::collections::VecDeque;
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

mod attempts;

/// The messages of a sheet, which will be heard from a later round on.
#[derive(Default)]
struct Mail<const L: usize> {
    due: usize,
    sheet: usize,
    words: Vec<Mask<L>>,
    grades: Vec<u8>,
}

/// Decodes the sheets of a lattice.
pub(super) struct Passes<K, const L: usize> {
    pub kernels: K,
    pub lattice: Lattice<L>,
    recipe: Recipe,
    duties: Vec<Duty>,
    t: u32,
    most_erasures: usize,
    /// The greatest magnitude of a channel LLR, and of a combined one.
    surest: u8,
    ceiling: u8,
    rows: Vec<Row>,
    round: usize,
    /// The mail that is not yet due, and used mail whose room serves again.
    outbox: VecDeque<Mail<L>>,
    used: Vec<Mail<L>>,
    /// The moves of the crossing messages. Word i takes those at `i & twist`.
    crossing_moves: Vec<Moves<L>>,
    twist: usize,
    /// Whether a failure moves anything, in any row.
    fails_move: bool,
    /// Those of a word's own message of each grade.
    own_moves: [Moves<L>; GRADES + 1],
    /// For each word of the sheet: its input and then its message, the input's syndrome, and its grade.
    words: Vec<Mask<L>>,
    syndromes: Vec<u64>,
    grades: Vec<u8>,
    /// The inputs again, in a step that judges its words.
    inputs: Vec<Mask<L>>,
    /// Where the channel is weak enough to be overturned, and then where it is.
    weak: Vec<Mask<L>>,
    /// The words whose input is no codeword.
    unsettled: Vec<u16>,
    /// For each word of a batch: the result of BEE-SCC's first attempt, and the reliabilities.
    first_results: Vec<Mask<L>>,
    reliabilities: Vec<Reliabilities>,
}

impl<K: Kernels, const L: usize> Passes<K, L> {
    pub fn new(kernels: K, design: &Design) -> Self {
        let (weave, side) = (design.weave(), design.weave().words);
        let mut passes = Self {
            kernels,
            lattice: Lattice::new(design),
            recipe: design.recipe(),
            duties: (0..weave.steps().len()).map(|step| Duty::of(design, step)).collect(),
            t: design.code().t() as u32,
            most_erasures: design.code().most_erasures(),
            surest: ((1 << (design.spec().llr_bits - 1)) - 1) as u8,
            ceiling: ((1 << design.reliability_bits()) - 1) as u8,
            rows: Vec::new(),
            round: 0,
            outbox: VecDeque::new(),
            used: Vec::new(),
            crossing_moves: vec![Moves::NONE; weave.twist() + 1],
            twist: weave.twist(),
            fails_move: false,
            own_moves: [Moves::NONE; _],
            words: vec![Mask::EMPTY; side],
            syndromes: vec![0; side],
            grades: vec![0; side],
            inputs: vec![Mask::EMPTY; side],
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
        self.fails_move = design.weight_steps().iter().any(|row| row.fail != 0);
        self.crossing_moves.fill(Moves::NONE);
    }

    /// Starts a stream.
    pub fn restart(&mut self, weave: &Weave) {
        self.used.extend(self.outbox.drain(..));
        self.lattice.restart(weave, self.surest);
    }

    pub fn keeps_messages(&self, step: usize) -> bool {
        self.duties[step].keeps_messages
    }

    /// Lets the messages that are now old enough be heard.
    pub fn begin_round(&mut self, weave: &Weave, round: usize) {
        self.round = round;
        while let Some(mut mail) = self.outbox.pop_front_if(|mail| mail.due <= round) {
            std::mem::swap(&mut self.words, &mut mail.words);
            std::mem::swap(&mut self.grades, &mut mail.grades);
            let crossing = self.lattice.crossing(weave, mail.sheet);
            enter!(self.say(&crossing));
            self.used.push(mail);
        }
    }

    /// Whether a step on a sheet, and the step before it, succeeded everywhere with the same bits.
    /// After a plain one, that is so if nothing was corrected.
    pub fn settled(&self, step: usize, sheet: usize) -> bool {
        let (Lattice { grades, said, heard, side, .. }, own) =
            (&self.lattice, self.lattice.first_word(sheet));
        !grades.contains(&0)
            && match self.keeps_messages(step) {
                true => said[..*side].iter().zip(heard).all(|(&said, &heard)| (said ^ heard).is_empty()),
                false => grades[own..][..*side].iter().all(|&grade| grade == 1),
            }
    }

    /// Runs a step on a sheet. If it is one that judges its words, says whether any was suspect.
    pub fn run(&mut self, weave: &Weave, step: usize, sheet: usize) -> Option<bool> {
        let (duty, own, side) = (self.duties[step], self.lattice.first_word(sheet), self.lattice.side);
        let row = duty.step.sends.map(|rows| self.rows[rows[0]]);
        if row.is_none() && !duty.keeps_messages && self.lattice.checks(own) {
            self.lattice.grades[own..][..side].fill(1);
            self.lattice.suspects[own..][..side].fill(false);
            return duty.judges.then_some(false);
        }
        let crossing = &self.lattice.crossing(weave, sheet);
        self.take_inputs(crossing, duty);
        self.grades.fill(1);
        if duty.judges {
            self.inputs.copy_from_slice(&self.words);
        }
        if duty.step.erases {
            self.erase(weave, crossing);
        }

        let mut unsettled = std::mem::take(&mut self.unsettled);
        for batch in select(&mut unsettled, side, |i| self.syndromes[i] != 0).chunks(BATCH) {
            match self.lattice.table.corrects_two() {
                true => self.decode::<2>(own, batch, row.as_ref(), step),
                false => self.decode::<4>(own, batch, row.as_ref(), step),
            }
        }
        self.unsettled = unsettled;

        let suspect = duty.judges.then(|| enter!(self.judge(own)));
        self.store(crossing, duty);
        self.send(weave, crossing, duty, sheet);
        suspect
    }

    fn take_inputs(&mut self, crossing: &Neighbours<L>, duty: Duty) {
        self.words.copy_from_slice(&self.lattice.stored[crossing.own..][..self.lattice.side]);
        self.syndromes.copy_from_slice(&self.lattice.syndromes[crossing.own..][..self.lattice.side]);
        if let Some(sends) = duty.step.sends {
            enter!(self.set_moves(crossing, duty, sends));
        }
        if duty.reads_messages {
            enter!(self.combine_input(crossing));
        }
    }

    /// Mends the words that the erasure trial can.
    fn erase(&mut self, weave: &Weave, crossing: &Neighbours<L>) {
        let Lattice { suspects, side, table, .. } = &self.lattice;
        let crossing =
            crossing.others[..weave.segments()].iter().enumerate().flat_map(|(segment, &first)| {
                (0..*side)
                    .filter(move |word| suspects[first as usize + word])
                    .map(move |word| [segment, word])
            });
        let Some(suspects) = Suspects::few(crossing, self.most_erasures) else { return };
        for (i, syndrome) in self.syndromes.iter_mut().enumerate().filter(|(_, syndrome)| **syndrome != 0) {
            if let Some(flips) = suspects.mend((weave, table), i, *syndrome) {
                flips.for_each(|position| self.words[i].flip(position));
                (*syndrome, self.grades[i]) = (0, GRADES as u8);
            }
        }
    }

    /// Notes the words that failed or changed t bits, and says whether there are any.
    #[inline(always)]
    fn judge(&mut self, own: usize) -> bool {
        let suspects = &mut self.lattice.suspects[own..][..self.words.len()];
        for (i, suspect) in suspects.iter_mut().enumerate() {
            *suspect = (self.grades[i] == 0) | ((self.words[i] ^ self.inputs[i]).count() >= self.t);
        }
        suspects.contains(&true)
    }

    fn store(&mut self, crossing: &Neighbours<L>, duty: Duty) {
        if duty.stores_combined {
            enter!(self.combine_output(crossing.own));
            enter!(self.lattice.store(crossing, &self.weak));
        } else if duty.stores {
            enter!(self.lattice.store(crossing, &self.words));
        }
    }

    fn send(&mut self, weave: &Weave, crossing: &Neighbours<L>, duty: Duty, sheet: usize) {
        let (own, side) = (crossing.own, self.lattice.side);
        match (duty.keeps_messages, weave.lag) {
            (false, _) => self.lattice.grades[own..][..side].copy_from_slice(&self.grades),
            (true, 0) => enter!(self.say(crossing)),
            (true, lag) => {
                let mut mail = self.used.pop().unwrap_or_default();
                (mail.due, mail.sheet) = (self.round + lag, sheet);
                mail.words.clone_from(&self.words);
                mail.grades.clone_from(&self.grades);
                self.outbox.push_back(mail);
            }
        }
    }

    /// Spreads the weights that a soft-aided pass will read over the positions of a word.
    #[inline(always)]
    fn set_moves(&mut self, crossing: &Neighbours<L>, duty: Duty, sends: [usize; 2]) {
        if duty.stores_combined || self.recipe.erasures > 0 {
            self.set_own_moves(sends);
        }
        let (Lattice { grades, side, .. }, n) = (&self.lattice, self.lattice.table.columns.len());
        if !(duty.reads_messages || self.recipe.combines && self.recipe.erasures + self.recipe.test_bits > 0)
        {
            return;
        }
        let hears = duty.step.hears.map_or([Row::default(); 2], |rows| rows.map(|row| self.rows[row]));
        let Some((straight, twisted)) = self.crossing_moves.split_first_mut() else { return };
        let mut heard = Bytes::filled(SILENT);
        for (segment, &first) in heard[..n].chunks_exact_mut(*side).zip(&crossing.others) {
            match <&mut [u8; TILE]>::try_from(&mut *segment) {
                // A length that is known saves a call.
                Ok(segment) => segment.copy_from_slice(&grades[first as usize..][..TILE]),
                Err(_) => segment.copy_from_slice(&grades[first as usize..][..*side]),
            }
        }
        hears[0].spread(straight, 0..n / 2, &heard);
        hears[1].spread(straight, n / 2..n, &heard);
        for (by, moves) in (1..).zip(twisted) {
            self.kernels.twist(&straight.agree, by, &mut moves.agree);
            if self.fails_move {
                self.kernels.twist(&straight.fail, by, &mut moves.fail);
            }
            self.kernels.twist(&straight.disagree, by, &mut moves.disagree);
        }
    }

    /// Spreads the weights by which a word's own message is combined with the channel.
    #[inline(always)]
    fn set_own_moves(&mut self, rows: [usize; 2]) {
        let n = self.lattice.table.columns.len();
        for (grade, moves) in self.own_moves[..=self.recipe.grades].iter_mut().enumerate() {
            self.rows[rows[0]].fill(moves, 0..n / 2, grade);
            self.rows[rows[1]].fill(moves, n / 2..n, grade);
        }
    }

    /// Makes each input by combining the channel with the crossing messages.
    #[inline(always)]
    fn combine_input(&mut self, crossing: &Neighbours<L>) {
        let mut failed = [Mask::<L>::EMPTY; TILE];
        for (failed, moves) in failed.iter_mut().zip(&self.crossing_moves).filter(|_| self.fails_move) {
            self.kernels.below(&Bytes::filled(0), &moves.fail, failed);
        }
        for (i, (weak, channel)) in
            self.weak.iter_mut().zip(&self.lattice.channel[crossing.own..]).enumerate()
        {
            self.kernels.below(channel, &self.crossing_moves[i & self.twist].disagree, weak);
        }
        let words = self.words.iter_mut().zip(&self.weak).zip(&self.lattice.heard[crossing.own..]);
        for (i, ((word, weak), heard)) in words.enumerate() {
            let failed = &failed[i & self.twist & (TILE - 1)];
            *word =
                Mask::from_limbs(|limb| weak.0[limb] & (heard.0[limb] | failed.0[limb])) & crossing.writable;
        }
        let Lattice { table, stored, .. } = &self.lattice;
        if !self.kernels.add_syndromes(table, [&self.words, &stored[crossing.own..]], &mut self.syndromes) {
            self.lattice.adjust(crossing, &self.words, &mut self.syndromes);
        }
    }

    /// Finds the hard decisions that come of combining each word's message with the channel.
    #[inline(always)]
    fn combine_output(&mut self, own: usize) {
        let grades = &self.grades;
        for ((weak, channel), &grade) in self.weak.iter_mut().zip(&self.lattice.channel[own..]).zip(grades) {
            self.kernels.below(channel, &self.own_moves[usize::from(grade % SILENT)].disagree, weak);
        }
        for ((weak, message), &grade) in self.weak.iter_mut().zip(&self.words).zip(grades) {
            *weak = *weak & *select_unpredictable(grade == 0, &Mask([u64::MAX; L]), message);
        }
    }

    /// Passes the messages on. Nobody reads the bits of a failure, so they stay as they were.
    #[inline(always)]
    fn say(&mut self, crossing: &Neighbours<L>) {
        self.lattice.grades[crossing.own..][..self.grades.len()].copy_from_slice(&self.grades);
        for ((word, said), &grade) in
            self.words.iter_mut().zip(&self.lattice.said[crossing.own..]).zip(&self.grades)
        {
            *word = *select_unpredictable(grade == 0, said, word);
        }
        self.lattice.say(crossing, &self.words);
    }
}
