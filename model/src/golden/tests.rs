//! Small cases of the score and the choice, worked out from the paper's formulas alone.

use super::WordTrace;
use super::arithmetic::Soft;
use super::score::score;
use super::word::{Attempts, Words};
use crate::{Design, Spec, WeightRow};

/// Equation (5), as it is printed.
fn generalised_distance(a: &[bool], b: &[bool], reliabilities: &[f64]) -> f64 {
    let most = reliabilities.iter().fold(0.0, |most: f64, &l| most.max(l));
    (0..a.len()).map(|i| 1.0 + if a[i] == b[i] { -1.0 } else { 1.0 } * reliabilities[i] / most).sum()
}

#[test]
fn the_score_is_the_generalised_distance_less_what_all_attempts_share() {
    // The alphas are 1, 1/2, 1/4 and 1/4, so n less their sum is 2, and max |l| is 4.
    let (input, sizes) = ([false; 4], [4.0, 2.0, 1.0, 1.0]);
    let soft = sizes.map(|reliability| Soft { bit: false, reliability });
    for (candidate, distance) in
        [([0, 0, 0, 0], 2.0), ([0, 1, 0, 0], 3.0), ([0, 0, 1, 1], 3.0), ([1, 1, 1, 1], 6.0)]
    {
        let candidate = candidate.map(|bit| bit == 1);
        assert_eq!(generalised_distance(&candidate, &input, &sizes), distance);
        assert_eq!(2.0 + 2.0 * score(&candidate, &input, &soft) / 4.0, distance);
    }
}

/// Decodes a word of the (32,21,2) code that lies 4 bits from the zero word and 2 from a codeword
/// of weight 6. The 4 ones have the first `sizes` as their LLRs, those 2 the last, and all others 8.
/// Gives the trace, and the codeword's ones in that order.
fn decode(staircase: bool, sizes: [f64; 6], disagree: f64) -> (WordTrace, Vec<usize>) {
    let design = Design::resolve(Spec::preset("pc-small").unwrap()).unwrap();
    let ones = |i: usize| {
        let word = design.code().encode(&(0..21).map(|j| j == i).collect::<Vec<_>>());
        (0..32).filter(|&j| word[j]).collect::<Vec<_>>()
    };
    let ones = (0..21).map(ones).find(|ones| ones.len() == 6).unwrap();
    let mut word = [Soft { bit: false, reliability: 8.0 }; 32];
    (0..6).for_each(|i| word[ones[i]] = Soft { bit: i < 4, reliability: sizes[i] });
    let (words, weights) =
        (Words::<f64>::new(&design, Attempts::Bee), WeightRow::ungraded(1.0, disagree, 0.0));
    let trace = match staircase {
        false => words.bee_pc(&word, &word, [&weights; 2]),
        true => words.bee_scc(word.map(|soft| soft.bit).to_vec(), &word, [&weights; 2]),
    };
    (trace, ones)
}

fn summary((trace, ones): (WordTrace, Vec<usize>)) -> ([f64; 2], usize, Vec<bool>) {
    (
        [0, 1].map(|i| trace.attempts[i].score.unwrap()),
        trace.winner,
        ones.iter().map(|&j| trace.message.bits[j]).collect(),
    )
}

#[test]
fn bee_pc_sends_the_attempt_with_the_lower_score_and_bdd_wins_a_tie() {
    // BDD sets the last two bits. EED erases the first two, and clears all four ones.
    let pc = |sizes, disagree| summary(decode(false, sizes, disagree));
    assert_eq!(pc([0.5, 0.5, 1.0, 1.0, 2.0, 2.0], 9.0), ([4.0, 3.0], 1, vec![false; 6]));
    assert_eq!(pc([0.5, 0.5, 1.0, 2.0, 2.0, 2.0], 9.0), ([4.0, 4.0], 0, vec![true; 6]));
    // The candidate is scored, and not the codeword: a weight of 3 cannot turn an LLR of 5.
    assert_eq!(pc([0.5, 0.5, 1.0, 1.0, 2.0, 5.0], 3.0), ([2.0, 3.0], 0, vec![true; 6]));
}

#[test]
fn bee_scc_weighs_by_its_first_attempt_and_stores_the_candidate() {
    // BDD's word agrees with the ones, which gain 1. The last two fall to 2 - 9, and so to a size of 7.
    let scc = |sizes, disagree| summary(decode(true, sizes, disagree));
    assert_eq!(scc([0.5, 0.5, 1.0, 1.0, 2.0, 2.0], 9.0), ([14.0, 7.0], 1, vec![false; 6]));
    // With a weight of 4 they have sizes of 2 and 3, and the second keeps the channel's zero.
    let stored = vec![true, true, true, true, true, false];
    assert_eq!(scc([0.5, 0.5, 1.0, 1.0, 2.0, 7.0], 4.0), ([2.0, 7.0], 0, stored));
}
