//! The word decoder of the erasure stage, which breaks stall patterns.
//!
//! The words of a stall pattern each have more errors than they can correct, but all of those lie
//! where they cross each other. A word that knows where they lie can mend d - 1 of them.

use super::arithmetic::Number;
use super::word::Words;
use super::{Attempt, Message, WordTrace};
use crate::Code;

impl WordTrace {
    /// Whether the word failed, or changed t bits or more, as nearly every miscorrection does.
    pub fn is_suspect(&self, code: &Code) -> bool {
        let flips = self.attempts[self.winner].flips.as_ref();
        self.message.grade == 0 || flips.is_some_and(|flips| flips.len() >= code.t())
    }
}

impl<T: Number> Words<T> {
    /// Takes the codeword that differs from `input` only where it is `erased`, if there is one and
    /// the erasures are few enough. Otherwise it is BDD.
    ///
    /// BDD finds that codeword if it differs in t places or fewer. If it differs in more, BDD finds it
    /// once all the erased bits are flipped.
    pub fn erasing(&self, input: Vec<bool>, erased: Vec<usize>) -> WordTrace {
        let mut trace = self.plain(input);
        if trace.syndrome.is_zero() || !(1..=self.design.code().most_erasures()).contains(&erased.len()) {
            return trace;
        }
        let flips = self.trial(&trace, &erased);
        let flips = flips.filter(|flips| flips.iter().all(|position| erased.contains(position)));
        if flips.is_some() {
            trace.winner = 1;
            trace.message =
                Message { grade: self.plain_grade(), ..Message::corrected(&trace.input, flips.as_deref()) };
        }
        trace.attempts.push(Attempt { flips, score: None });
        WordTrace { erased, ..trace }
    }
}
