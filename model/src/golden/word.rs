//! The word decoders, which product and staircase codes share.

use super::arithmetic::{Number, Soft, hard};
use super::berlekamp_massey::berlekamp_massey;
use super::combine::combine;
use super::least_reliable::least_reliable;
use super::roots::roots;
use super::score::{score, winner};
use super::{Attempt, Message, Syndrome, WordTrace};
use crate::{Algorithm, Code, Design, GRADES, WeightRow};

/// Bounded-distance decoding (BDD): the at most t positions to flip, in rising order, or
/// `None` if no codeword is that close. The extension bit counts as one of the t.
pub fn bounded_distance(code: &Code, syndrome: &Syndrome) -> Option<Vec<usize>> {
    let mut flips = roots(code, &berlekamp_massey(code.field(), &syndrome.odd))?;
    if code.extended() && syndrome.parity != (flips.len() % 2 == 1) {
        flips.push(code.n() - 1);
    }
    (flips.len() <= code.t()).then_some(flips)
}

/// Decodes single words of a design.
pub(crate) struct WordDecoder<'a, T> {
    pub design: &'a Design,
    pub table: Vec<WeightRow<T>>,
    pub ceiling: T,
}

impl<'a, T: Number> WordDecoder<'a, T> {
    pub fn new(design: &'a Design) -> Self {
        Self { design, table: T::table(design), ceiling: T::ceiling(design) }
    }

    /// BDD alone. A failure leaves the word as it was.
    pub fn plain(&self, input: Vec<bool>) -> WordTrace {
        let syndrome = Syndrome::of(self.design.code(), &input);
        let flips = bounded_distance(self.design.code(), &syndrome);
        let mut message = Message::corrected(&input, flips.as_deref());
        // With no reliabilities to cost it by, a correction gets the lowest grade.
        if self.design.parameters().decoder == Algorithm::Graded && message.bits != input {
            message.grade = GRADES as u8;
        }
        let attempts = vec![Attempt { flips, score: None }];
        WordTrace { input, syndrome, erased: Vec::new(), attempts, winner: 0, message }
    }

    /// A word's own result, combined with the channel bit by bit.
    pub fn combined(&self, result: &Message, channel: &[Soft<T>], weights: &WeightRow<T>) -> Vec<Soft<T>> {
        let bits = channel.iter().zip(&result.bits);
        bits.map(|(&soft, &bit)| combine(soft, bit, result.grade, weights, self.ceiling)).collect()
    }

    /// BEE's second attempt, after the plain first one in `trace`, and the choice between them.
    pub fn bee(
        &self,
        mut trace: WordTrace,
        reliabilities: &[Soft<T>],
        channel: &[Soft<T>],
        weights: &WeightRow<T>,
    ) -> WordTrace {
        trace.erased = least_reliable(reliabilities, 2);
        let flips = self.error_and_erasure(&trace.input, &trace.erased);
        trace.attempts.push(Attempt { flips, score: None });
        for attempt in trace.attempts.iter_mut().filter(|attempt| attempt.flips.is_some()) {
            let result = Message::corrected(&trace.input, attempt.flips.as_deref());
            let candidate = hard(&self.combined(&result, channel, weights));
            attempt.score = Some(score(&candidate, &trace.input, reliabilities).into());
        }
        choose(trace)
    }

    /// Tries every flip of the least reliable bits, and grades the cheapest result.
    pub fn graded(&self, input: &[Soft<T>], weights: &WeightRow<T>) -> WordTrace {
        let mut trace = self.plain(hard(input));
        trace.erased = least_reliable(input, self.design.parameters().test_bits);
        for pattern in 1..1usize << trace.erased.len() {
            let chosen = trace.erased.iter().enumerate().filter(|(i, _)| pattern >> i & 1 == 1);
            let flips = self.trial(&trace.input, chosen.map(|(_, &position)| position).collect());
            trace.attempts.push(Attempt { flips, score: None });
        }
        for attempt in &mut trace.attempts {
            let cost = |flips: &Vec<usize>| flips.iter().map(|&j| input[j].reliability).sum::<T>().into();
            attempt.score = attempt.flips.as_ref().map(cost);
        }
        let mut trace = choose(trace);
        let cost = trace.attempts[trace.winner].score.unwrap_or(f64::INFINITY);
        match weights.limits.iter().position(|&limit| cost <= limit.into()) {
            Some(class) => trace.message.grade = class as u8 + 1,
            None => trace.message = Message::corrected(&trace.input, None),
        }
        trace
    }

    /// Error-and-erasure decoding (EED): fills the erasures with zeros, then with ones, and
    /// keeps the success that changes fewer unerased bits. Zeros win a tie.
    fn error_and_erasure(&self, input: &[bool], erased: &[usize]) -> Option<Vec<usize>> {
        let fill =
            |value: bool| self.trial(input, erased.iter().copied().filter(|&j| input[j] != value).collect());
        let successes = [fill(false), fill(true)].into_iter().flatten();
        successes.min_by_key(|flips| flips.iter().filter(|j| !erased.contains(j)).count())
    }

    /// BDD of `input` with `forced` flipped: the positions where the result differs from `input`.
    fn trial(&self, input: &[bool], forced: Vec<usize>) -> Option<Vec<usize>> {
        let code = self.design.code();
        let word = Message::corrected(input, Some(&forced)).bits;
        let flips = bounded_distance(code, &Syndrome::of(code, &word))?;
        let result = Message::corrected(&word, Some(&flips)).bits;
        Some((0..input.len()).filter(|&j| result[j] != input[j]).collect())
    }
}

/// Sends on the attempt that scored best.
fn choose(mut trace: WordTrace) -> WordTrace {
    trace.winner = winner(trace.attempts.iter().map(|attempt| attempt.score));
    trace.message = Message::corrected(&trace.input, trace.attempts[trace.winner].flips.as_deref());
    trace
}
