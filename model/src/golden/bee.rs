//! The word decoders of BEE-PC and BEE-SCC (the paper's sections III-B and IV-C). Both make two attempts,
//! turn each into a candidate, and keep the candidate with the better score.
//!
//! The paper marks what belongs to the first attempt with a bar, and to the second with a hat.
//! M is a decoded word, L its combined LLRs, Ψ = B(L) a hard candidate, and d a score.

use super::arithmetic::{Number, Soft, hard};
use super::least_reliable::least_reliable;
use super::score::{choose, score};
use super::word::Words;
use super::{Attempt, Message, WordTrace};
use crate::WeightRow;

impl<T: Number> Words<T> {
    /// BEE-PC. The `input` is the crossing words' L, by (3): it gives both the hard word Ψ and the
    /// reliabilities. The winner's M is the message, by (8).
    pub fn bee_pc(&self, input: &[Soft<T>], channel: &[Soft<T>], weights: [&WeightRow<T>; 2]) -> WordTrace {
        self.second_attempt(self.plain(hard(input)), input, channel, weights)
    }

    /// BEE-SCC. The input Ψ is the `stored` bits, and the reliabilities are the L of the word's own
    /// first attempt. The winner's candidate is stored, by (18).
    pub fn bee_scc(&self, stored: Vec<bool>, channel: &[Soft<T>], weights: [&WeightRow<T>; 2]) -> WordTrace {
        let first = self.plain(stored);
        let reliabilities = self.combined(&first.message, channel, weights);
        self.recombined(self.second_attempt(first, &reliabilities, channel, weights), channel, weights)
    }

    /// The error-and-erasure attempt, after the BDD one in `trace`, and the choice between them.
    fn second_attempt(
        &self,
        mut trace: WordTrace,
        reliabilities: &[Soft<T>],
        channel: &[Soft<T>],
        weights: [&WeightRow<T>; 2],
    ) -> WordTrace {
        trace.erased = least_reliable(reliabilities, 2);
        let flips = self.error_and_erasure(&trace);
        trace.attempts.push(Attempt { flips, score: None });
        for attempt in trace.attempts.iter_mut().filter(|attempt| attempt.flips.is_some()) {
            // The candidates of (14) and (16), and the scores of (6) and (7), or (15) and (17).
            let result = Message::corrected(&trace.input, attempt.flips.as_deref());
            let candidate = hard(&self.combined(&result, channel, weights));
            attempt.score = Some(score(&candidate, &trace.input, reliabilities).into());
        }
        choose(trace)
    }

    /// Error-and-erasure decoding (EED): fills the erasures with zeros, then with ones, and
    /// keeps the success that changes fewer unerased bits. Zeros win a tie.
    fn error_and_erasure(&self, word: &WordTrace) -> Option<Vec<usize>> {
        let WordTrace { input, erased, .. } = word;
        let fill = |value: bool| {
            self.trial(word, &Vec::from_iter(erased.iter().copied().filter(|&j| input[j] != value)))
        };
        let successes = [fill(false), fill(true)].into_iter().flatten();
        successes.min_by_key(|flips| flips.iter().filter(|j| !erased.contains(j)).count())
    }
}
