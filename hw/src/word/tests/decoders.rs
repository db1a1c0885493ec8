//! The two word decoders, whole.

use super::*;
use crate::word::{PlainDecoder, Plan, WordDecoder};
use bee_model::Construction;

/// After the golden words come the same again, in a step that only checks and in an idle one.
fn check_word_decoder(design: &Design, ebn0_db: &[f64]) {
    let (format, plan, mut words) = (Format::of(design), Plan::of(design), words(design, ebn0_db));
    let (mut steps, decoded) = (Step::all(design), words.len());
    if format.recipe.combines {
        let extra = |(case, word): (usize, &Word)| Word { step: steps.len() + case % 2, ..word.clone() };
        words.extend(words.iter().step_by(5).enumerate().map(extra).collect::<Vec<_>>());
        steps.extend([Step::CHECK, Step::idle()]);
    }
    let outputs = fed(&WordDecoder::new(design, &steps), format, &words, plan.magnitude_at)
        .outputs(&["message_bits", "message_grade"], plan.latency);
    for (case, (word, output)) in words.iter().zip(outputs).enumerate() {
        let expected = match (case < decoded, steps[word.step].silent) {
            (true, _) => (&word.trace.message.bits, word.trace.message.grade.into()),
            (false, false) => (&word.bits, golden::Syndrome::of(design.code(), &word.bits).is_zero().into()),
            (false, true) => (&word.sign, 0),
        };
        assert_eq!(
            (&output[0], number(&output[1])),
            expected,
            "{:?}, word {case}: {:?}",
            design.spec(),
            word.trace
        );
    }
}

const CODES: [[usize; 3]; 8] =
    [[32, 26, 1], [25, 20, 1], [32, 21, 2], [31, 21, 2], [40, 27, 2], [32, 16, 3], [28, 13, 3], [32, 11, 4]];

#[test]
fn every_recipe_sends_the_golden_messages() {
    for decoder in [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded] {
        for (i, code) in CODES.into_iter().enumerate() {
            check_word_decoder(&design(code, decoder, |spec| spec.llr_bits = 3 + i % 4), &[0.5, 2.5]);
        }
    }
    for code in [[64, 57, 1], [64, 51, 2]] {
        let staircase = |spec: &mut Spec| (spec.structure, spec.window) = (Construction::Staircase, 3);
        check_word_decoder(&design(code, Method::Bee, staircase), &[3.0; 5]);
    }
}

/// Coarse LLRs make most contests ties.
#[test]
fn half_the_patterns_keep_the_golden_winner_in_ties() {
    for (code, test_bits) in [([32, 26, 1], 5), ([32, 21, 2], 2), ([64, 51, 2], 6), ([32, 16, 3], 4)] {
        let coarse =
            |spec: &mut Spec| (spec.test_bits, spec.llr_bits, spec.llr_step) = (test_bits, 3, Some(2.5));
        check_word_decoder(&design(code, Method::Graded, coarse), &[-1.0, 0.5, 2.0]);
    }
}

#[test]
fn a_full_length_word_decoder_sends_the_golden_messages() {
    for decoder in [Method::Bee, Method::Graded] {
        check_word_decoder(&design([256, 239, 2], decoder, |spec| spec.test_bits = 4), &[4.0]);
    }
}

#[test]
fn the_plain_decoder_corrects_checks_and_keeps_a_zero_front() {
    for code in CODES {
        let design = design(code, Method::Graded, |_| {});
        let (format, words) = (Format::of(&design), words(&design, &[0.5, 2.5]));
        let (corrects, zero_front) = (|case: usize| case % 4 != 1, |case: usize| case.is_multiple_of(3));
        let outputs = Pipe::new(&PlainDecoder::new(&design), words.len())
            .input("bits", 0, |case| words[case].trace.input.clone())
            .input("corrects", 0, |case| vec![corrects(case)])
            .input("front_is_zero", 0, |case| vec![zero_front(case)])
            .outputs(
                &["message_bits", "message_grade", "success", "clean", "changed"],
                PlainDecoder::latency(&design),
            );
        for (case, (word, output)) in words.iter().zip(outputs).enumerate() {
            let (input, counts) = (&word.trace.input, |j: usize| !zero_front(case) || 2 * j >= format.n);
            let counted: Bits = (0..format.n).map(|j| input[j] && counts(j)).collect();
            let syndrome = golden::Syndrome::of(design.code(), &counted);
            let flips = golden::bounded_distance(design.code(), &syndrome)
                .filter(|_| corrects(case) || syndrome.is_zero());
            let flipped = |j: usize| counts(j) && flips.as_ref().is_some_and(|flips| flips.contains(&j));
            let sent: Bits = (0..format.n).map(|j| input[j] ^ flipped(j)).collect();
            assert_eq!(output[0], sent);
            assert_eq!(output[2..].concat(), [flips.is_some(), syndrome.is_zero(), sent != *input]);
            if corrects(case) && !zero_front(case) && !word.is_soft(&design) {
                assert_eq!(number(&output[1]), usize::from(word.trace.message.grade));
            }
        }
    }
}
