//! What the word decoders share: bounded-distance decoding, and combining a result.

use super::arithmetic::{Number, Soft, hard};
use super::berlekamp_massey::berlekamp_massey;
use super::combine::combine;
use super::roots::roots;
use super::{Attempt, Message, Syndrome, WordTrace};
use crate::{Code, Design, GRADES, Method, WeightRow};

/// Bounded-distance decoding (BDD): the at most t positions to flip, in rising order, or
/// `None` if no codeword is that close. The extension bit counts as one of the t.
pub fn bounded_distance(code: &Code, syndrome: &Syndrome) -> Option<Vec<usize>> {
    let (locator, errors) = berlekamp_massey(code.field(), &syndrome.odd);
    let is_extension_wrong = code.extended() && syndrome.parity != (errors % 2 == 1);
    if errors + usize::from(is_extension_wrong) > code.t() {
        return None;
    }
    let mut flips = roots(code, &locator[..=errors])?;
    flips.extend(is_extension_wrong.then_some(code.n() - 1));
    Some(flips)
}

/// The attempts of a soft-aided pass.
#[derive(Clone, Copy)]
pub(crate) enum Attempts {
    /// BDD alone, as in iBDD and iBDD-CR.
    Bounded,
    Bee,
    Graded,
}

impl Attempts {
    /// The software baselines have none.
    pub fn of(method: Method) -> Option<Self> {
        match method {
            Method::Ibdd | Method::IbddCr => Some(Self::Bounded),
            Method::Bee => Some(Self::Bee),
            Method::Graded => Some(Self::Graded),
            Method::IdealIbdd | Method::IbddSr | Method::Anchor | Method::ChasePyndiah => None,
            Method::Sabm | Method::SabmSr | Method::IgmddSr | Method::BmpGmdd => None,
        }
    }
}

/// Decodes single words of a design.
#[derive(Clone)]
pub(crate) struct Words<T> {
    pub design: Design,
    pub rule: Attempts,
    pub table: Vec<WeightRow<T>>,
    pub ceiling: T,
}

impl<T: Number> Words<T> {
    pub fn new(design: &Design, rule: Attempts) -> Self {
        Self { design: design.clone(), rule, table: T::table(design), ceiling: T::ceiling(design) }
    }

    /// BDD alone. A failure leaves the word as it was.
    pub fn plain(&self, input: Vec<bool>) -> WordTrace {
        let syndrome = Syndrome::of(self.design.code(), &input);
        let flips = bounded_distance(self.design.code(), &syndrome);
        let mut message = Message::corrected(&input, flips.as_deref());
        if message.bits != input {
            message.grade = self.plain_grade();
        }
        let attempts = vec![Attempt { flips, score: None }];
        WordTrace { input, syndrome, erased: Vec::new(), attempts, winner: 0, message }
    }

    /// With no reliabilities to cost it by, a correction gets the lowest grade.
    pub fn plain_grade(&self) -> u8 {
        match self.rule {
            Attempts::Bounded | Attempts::Bee => 1,
            Attempts::Graded => GRADES as u8,
        }
    }

    /// A word's own result, combined with the channel bit by bit. `weights` are for its two halves.
    pub fn combined(
        &self,
        result: &Message,
        channel: &[Soft<T>],
        weights: [&WeightRow<T>; 2],
    ) -> Vec<Soft<T>> {
        let n = channel.len();
        (0..n)
            .map(|j| {
                combine(
                    channel[j],
                    result.bits[j],
                    result.grade,
                    weights[usize::from(2 * j >= n)],
                    self.ceiling,
                )
            })
            .collect()
    }

    /// Has a word send the hard decisions of its combined result, in place of the result itself.
    pub fn recombined(
        &self,
        mut trace: WordTrace,
        channel: &[Soft<T>],
        weights: [&WeightRow<T>; 2],
    ) -> WordTrace {
        trace.message.bits = hard(&self.combined(&trace.message, channel, weights));
        trace
    }

    /// Decodes a word of a `step`, whose `input` is the channel combined with the crossing messages.
    pub fn combined_input(
        &self,
        step: usize,
        input: &[Soft<T>],
        channel: &[Soft<T>],
        weights: [&WeightRow<T>; 2],
    ) -> WordTrace {
        match self.rule {
            Attempts::Bounded => self.plain(hard(input)),
            Attempts::Bee => self.bee_pc(input, channel, weights),
            Attempts::Graded => self.graded(input, self.design.recipe_of(step), weights[0]),
        }
    }

    /// BDD of a word's input with `forced` flipped: the positions where the result differs from the input.
    pub fn trial(&self, word: &WordTrace, forced: &[usize]) -> Option<Vec<usize>> {
        let code = self.design.code();
        if word.syndrome.is_zero() && forced.len() <= code.t() {
            // BDD undoes up to t flips of a codeword.
            return Some(Vec::new());
        }
        let mut flips = bounded_distance(code, &word.syndrome.flipped(code, forced))?;
        for &position in forced {
            match flips.binary_search(&position) {
                Ok(undone) => _ = flips.remove(undone),
                Err(place) => flips.insert(place, position),
            }
        }
        Some(flips)
    }
}
