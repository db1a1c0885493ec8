//! Follows a [`Recipe`] on real LLRs. A word's bits are held as the set of positions where they
//! differ from the channel's hard decisions.
//!
//! iBDD-SR, after Sheikh, Graell i Amat and Liva, is iBDD-CR with a table whose `fail` is zero.

use super::attempts::{cheapest, cost, error_and_erasure, trial};
use super::engine::Rule;
use super::lattice::{Id, Ring, least, toggle};
use crate::{Design, Recipe, Step, WeightRow};
use std::collections::VecDeque;

/// A word's last message, and what the crossing words' last messages say of its bits.
#[derive(Clone, Default)]
pub(super) struct Exchange {
    /// None before its first.
    grade: Option<u8>,
    said: Vec<usize>,
    heard: Vec<usize>,
}

/// What messages add to the channel's magnitude at each position, where they agree with it and
/// where they do not. Word i finds those of position j at `j ^ (i & twist)`.
#[derive(Clone, Default)]
struct Pull {
    agree: Vec<f64>,
    disagree: Vec<f64>,
    twist: usize,
    /// Whether a failure among them can overturn a bit.
    weakens: bool,
}

impl Pull {
    /// Sets it for messages of these `grades`, with the `rows` of a word's two halves.
    fn set(&mut self, n: usize, rows: [&WeightRow; 2], grades: impl Iterator<Item = Option<u8>>) {
        self.agree.clear();
        self.disagree.clear();
        for (position, grade) in grades.take(n).enumerate() {
            let row = rows[usize::from(2 * position >= n)];
            let (agree, disagree) = match grade.map(usize::from) {
                None => (0.0, 0.0),
                Some(0) => (row.fail, row.fail),
                Some(grade) => (row.agree[grade - 1], -row.disagree[grade - 1]),
            };
            self.agree.push(agree);
            self.disagree.push(disagree);
        }
        self.weakens = self.agree.iter().any(|&weight| weight < 0.0);
    }

    /// Lists where the channel is overturned by messages that differ from it at `disputed`.
    fn overturn(&self, id: Id, channel: &[f64], disputed: &[usize], overturned: &mut Vec<usize>) {
        let falls =
            |weights: &[f64], at: usize| channel[at].abs() + weights[at ^ (id.index & self.twist)] < 0.0;
        overturned.clear();
        overturned.extend(disputed.iter().filter(|&&at| falls(&self.disagree, at)));
        if self.weakens {
            overturned
                .extend((0..channel.len()).filter(|at| falls(&self.agree, *at) && !disputed.contains(at)));
        }
    }

    /// The sizes of the combined LLRs.
    fn weigh(&self, id: Id, channel: &[f64], disputed: &[usize], sizes: &mut Vec<f64>) {
        let twist = id.index & self.twist;
        sizes.clear();
        match twist {
            0 => {
                sizes.extend(channel.iter().zip(&self.agree).map(|(llr, weight)| (llr.abs() + weight).abs()))
            }
            _ => sizes.extend(
                channel.iter().enumerate().map(|(at, llr)| (llr.abs() + self.agree[at ^ twist]).abs()),
            ),
        }
        disputed.iter().for_each(|&at| sizes[at] = (channel[at].abs() + self.disagree[at ^ twist]).abs());
    }
}

/// A message that will be heard from a later round on.
struct Letter {
    due: usize,
    id: Id,
    grade: u8,
    bits: Vec<usize>,
}

pub(super) struct Follower {
    design: Design,
    /// That of the present step.
    recipe: Recipe,
    /// Whether the last word failed or changed t bits.
    suspect: bool,
    round: usize,
    outbox: VecDeque<Letter>,
    /// That of the crossing messages, and of a word's own message of each grade.
    crossing: Pull,
    own: Vec<Pull>,
    input: Vec<usize>,
    /// Where the best result so far differs from the input, and from the channel.
    flips: Vec<usize>,
    result: Vec<usize>,
    reliabilities: Vec<f64>,
    weakest: Vec<usize>,
    spare: [Vec<usize>; 3],
}

impl Follower {
    pub fn new(design: &Design) -> Self {
        let (recipe, weave) = (design.recipe(), design.weave());
        Self {
            design: design.clone(),
            recipe,
            suspect: false,
            round: 0,
            outbox: VecDeque::new(),
            crossing: Pull { twist: weave.twist(), ..Pull::default() },
            own: vec![Pull::default(); recipe.grades + 1],
            input: Vec::new(),
            flips: Vec::new(),
            result: Vec::new(),
            reliabilities: Vec::new(),
            weakest: Vec::new(),
            spare: Default::default(),
        }
    }

    fn rows(&self, rows: [usize; 2]) -> [WeightRow; 2] {
        rows.map(|row| self.design.weights().rows[row])
    }

    /// Sets the input, and gives its syndrome.
    fn take_input(&mut self, lattice: &Ring<Exchange>, id: Id, step: &Step) -> u64 {
        let word = lattice.word(id);
        if !(self.recipe.combines && step.hears.is_some()) || lattice.weave.sender_weighs {
            self.input.clone_from(&word.flipped);
            return word.syndrome;
        }
        self.crossing.overturn(id, &word.channel, &word.state.heard, &mut self.input);
        word.flipped.iter().chain(&self.input).fold(word.syndrome, |sum, &at| sum ^ lattice.table.columns[at])
    }

    /// Makes the attempts of a soft-aided pass, after one by BDD that `decoded` the word or did not.
    /// Leaves the winner in `flips`, and gives its grade.
    fn attempt(
        &mut self,
        lattice: &Ring<Exchange>,
        id: Id,
        syndrome: u64,
        decoded: bool,
        row: &WeightRow,
    ) -> u8 {
        let (word, count) = (lattice.word(id), self.recipe.erasures + self.recipe.test_bits);
        if count == 0 {
            return decoded.into();
        }
        if self.recipe.combines {
            self.crossing.weigh(id, &word.channel, &word.state.heard, &mut self.reliabilities);
        } else {
            differences(&self.input, &self.flips, &mut self.result);
            self.own[usize::from(decoded)].weigh(id, &word.channel, &self.result, &mut self.reliabilities);
        }
        least(&self.reliabilities, count, &mut self.weakest);
        let [second, spare, candidate] = &mut self.spare;
        if self.recipe.test_bits > 0 {
            let cost = cheapest(
                &lattice.table,
                syndrome,
                (&self.weakest, self.recipe.patterns),
                &self.reliabilities,
                [&mut self.flips, spare],
            );
            return row.limits.iter().position(|&limit| cost <= limit).map_or(0, |class| class as u8 + 1);
        }
        let erased = [0, 1]
            .map(|i| self.weakest[i])
            .map(|at| (at, (word.channel[at] < 0.0) != self.input.contains(&at)));
        if !error_and_erasure(&lattice.table, syndrome, &erased, [second, spare]) {
            return decoded.into();
        }
        let mut score = |flips: &[usize]| {
            differences(&self.input, flips, spare);
            self.own[1].overturn(id, &word.channel, spare, candidate);
            differences(&self.input, candidate, spare);
            cost(spare, &self.reliabilities)
        };
        if !decoded || score(second).total_cmp(&score(&self.flips)).is_lt() {
            std::mem::swap(&mut self.flips, second);
        }
        1
    }
}

impl Rule for Follower {
    type State = Exchange;

    fn begin_round(&mut self, lattice: &mut Ring<Exchange>, round: usize) {
        if round == 0 {
            self.outbox.clear();
        }
        self.round = round;
        while let Some(mut letter) = self.outbox.pop_front_if(|letter| letter.due <= round) {
            tell(lattice, letter.id, letter.grade, &mut letter.bits);
        }
    }

    fn begin_pass(&mut self, lattice: &Ring<Exchange>, sheet: usize, number: usize) {
        let (weave, n) = (&lattice.weave, self.design.code().n());
        let step = &weave.steps()[number];
        self.recipe = self.design.recipe_of(number);
        let Some(sends) = step.sends.map(|rows| self.rows(rows)) else { return };
        for (grade, pull) in (0..).zip(&mut self.own) {
            pull.set(n, sends.each_ref(), std::iter::repeat(Some(grade)));
        }
        let (hears, silence) = (step.hears.map(|rows| self.rows(rows)), weave.silence_fails.then_some(0));
        let grades = (0..weave.segments()).flat_map(|segment| {
            let words = hears.and(weave.crossing_sheet(sheet, segment)).map(|other| lattice.sheet(other));
            (0..weave.words).map(move |index| words.and_then(|words| words[index].state.grade.or(silence)))
        });
        self.crossing.set(n, hears.unwrap_or(sends).each_ref(), grades);
    }

    fn visit(&mut self, lattice: &mut Ring<Exchange>, id: Id, step: &Step) {
        let syndrome = self.take_input(lattice, id, step);
        let decoded = trial(&lattice.table, syndrome, std::iter::empty(), &mut self.flips);
        let grade = match step.sends {
            _ if syndrome == 0 => 1,
            Some(rows) => self.attempt(lattice, id, syndrome, decoded, &self.rows(rows)[0]),
            // With no reliabilities to cost it by, a correction gets the lowest grade.
            None => u8::from(decoded) * self.recipe.grades as u8,
        };
        self.suspect = grade == 0 || self.flips.len() >= self.design.code().t();
        differences(&self.input, if grade == 0 { &[] } else { &self.flips }, &mut self.result);

        let (weave, stored) = (self.design.weave(), &mut self.spare[0]);
        if step.sends.is_some() && (self.recipe.recombines || weave.sender_weighs) {
            self.own[usize::from(grade)].overturn(id, &lattice.word(id).channel, &self.result, stored);
            lattice.rewrite(id, stored);
        } else if step.iteration + 1 >= self.design.soft_iterations() {
            stored.clone_from(&self.result);
            lattice.rewrite(id, stored);
        }
        if weave.lag > 0 && self.recipe.combines && step.sends.is_some() {
            self.outbox.push_back(Letter {
                due: self.round + weave.lag,
                id,
                grade,
                bits: self.result.clone(),
            });
        } else if weave.lag == 0 && (self.recipe.combines || weave.stops_early) {
            tell(lattice, id, grade, &mut self.result);
        }
    }

    fn was_suspect(&self) -> Option<bool> {
        Some(self.suspect)
    }

    /// The golden decoders stop once the last two passes succeeded everywhere with the same bits.
    fn settles(&mut self, lattice: &mut Ring<Exchange>) -> bool {
        if !self.design.spec().decoder.has_hardware() {
            return lattice.is_clean();
        }
        let settled = lattice.ids().all(|id| {
            let Exchange { grade, said, heard } = &lattice.word(id).state;
            grade.is_some_and(|grade| grade > 0)
                && said.len() == heard.len()
                && said.iter().all(|at| heard.contains(at))
        });
        for id in lattice.ids().take_while(|_| settled) {
            self.result.clone_from(&lattice.word(id).state.said);
            lattice.rewrite(id, &mut self.result);
        }
        settled
    }
}

/// The positions that are in one of two sets, and not in both.
fn differences(one: &[usize], other: &[usize], found: &mut Vec<usize>) {
    found.clear();
    found.extend(one);
    other.iter().for_each(|&position| toggle(found, position));
}

/// Tells the crossing words a word's message, whose `bits` are used up.
fn tell(lattice: &mut Ring<Exchange>, id: Id, grade: u8, bits: &mut Vec<usize>) {
    let state = &mut lattice.word_mut(id).state;
    state.grade = Some(grade);
    std::mem::swap(&mut state.said, bits);
    state.said.iter().for_each(|&position| toggle(bits, position));
    for position in bits.drain(..) {
        if let Some((other, there)) = lattice.crossing(id, position) {
            toggle(&mut lattice.word_mut(other).state.heard, there);
        }
    }
}
