//! The word decoder of `graded`, which is this project's own and not in the paper.

use super::arithmetic::{Number, Soft, hard};
use super::least_reliable::least_reliable;
use super::score::choose;
use super::word::Words;
use super::{Attempt, Message, WordTrace};
use crate::{Recipe, WeightRow};

impl<T: Number> Words<T> {
    /// Tries flips of the least reliable bits, and grades the cheapest result.
    pub fn graded(&self, input: &[Soft<T>], recipe: Recipe, weights: &WeightRow<T>) -> WordTrace {
        let mut trace = self.plain(hard(input));
        trace.erased = least_reliable(input, recipe.test_bits);
        trace.attempts.reserve(1 << trace.erased.len());
        let mut forced = Vec::with_capacity(trace.erased.len());
        for pattern in 1..1usize << trace.erased.len() {
            forced.clear();
            forced.extend((0..trace.erased.len()).filter(|i| pattern >> i & 1 == 1).map(|i| trace.erased[i]));
            let flips = if recipe.patterns >> pattern & 1 == 1 { self.trial(&trace, &forced) } else { None };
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
}
