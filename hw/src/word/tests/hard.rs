//! The blocks that need no reliabilities.

use super::*;
use crate::word::bounded_distance::BoundedDistance;
use crate::word::first_attempt::FirstAttempt;
use crate::word::syndrome::column;
use crate::word::{Difference, Syndrome};

fn check_bounded_distance(code: [usize; 3], syndromes: impl Fn(Format) -> Vec<usize>) {
    let design = design(code, Method::Ibdd, |_| {});
    let format = Format::of(&design);
    let (v, values) = (format.locator_bits, syndromes(format));
    let outcomes = Pipe::new(&BoundedDistance::new(format), values.len())
        .input("syndrome", 0, |case| bits(values[case], format.syndrome_bits()))
        .outputs(&["outcome"], BoundedDistance::latency(format));

    let mut syndrome = golden::Syndrome::of(design.code(), &vec![false; format.n]);
    for (value, outcome) in values.iter().zip(outcomes) {
        syndrome.odd = (0..format.t).map(|i| (value >> (i * v)) as u16 & ((1 << v) - 1)).collect();
        syndrome.parity = value >> (format.t * v) == 1;
        let expected = golden::bounded_distance(design.code(), &syndrome);
        assert_eq!(flips(format, &outcome[0]), expected, "{code:?} {syndrome:?}");
    }
}

#[test]
fn bounded_distance_is_right_for_every_syndrome_of_small_codes() {
    let hamming = [[31, 26, 1], [32, 26, 1], [20, 14, 1], [128, 120, 1]];
    let others = [[32, 21, 2], [31, 21, 2], [26, 15, 2], [64, 51, 2], [32, 16, 3], [28, 13, 3]];
    for code in hamming.into_iter().chain(others) {
        check_bounded_distance(code, |_| (0..1 << (code[0] - code[1])).collect());
    }
}

#[test]
fn bounded_distance_is_right_for_random_errors_in_every_field() {
    for (v, t) in (5..=10).flat_map(|v| (1..=4).map(move |t| (v, t))) {
        let (n, extension) = ((1 << v) - 1 - v % 3, if t == 1 { 0 } else { (v + t) % 2 });
        check_bounded_distance([n, n - v * t - extension, t], |format| {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
            let errors = |case: usize| {
                (0..case % (t + 4)).fold(0, |sum, _| sum ^ column(format, random.random_range(0..n)) as usize)
            };
            (0..if v < 7 { 20_000 } else { 2_000 }).map(errors).collect()
        });
    }
}

#[test]
fn the_syndrome_and_the_first_attempt_are_the_golden_ones() {
    for code in [[32, 26, 1], [64, 51, 2], [45, 27, 3]] {
        let design = design(code, Method::Ibdd, |_| {});
        let (format, words) = (Format::of(&design), words(&design, &[3.0]));
        let syndromes = Pipe::new(&Syndrome::new(format), words.len())
            .input("word", 0, |case| words[case].trace.input.clone())
            .outputs(&["syndrome"], Syndrome::LATENCY);
        let steps = [Step::all(&design)[0], Step::CHECK, Step::idle()];
        let outcomes = Pipe::new(&FirstAttempt::new(format, &steps), words.len())
            .input("step", -1, |case| bits(case % 3, 2))
            .input("syndrome", 0, |case| syndromes[case][0].clone())
            .outputs(&["outcome"], BoundedDistance::latency(format));
        for (case, Word { trace, .. }) in words.iter().enumerate() {
            assert_eq!(syndromes[case][0], syndrome_bits(format, &trace.syndrome));
            let by_step = [trace.attempts[0].flips.clone(), trace.syndrome.is_zero().then(Vec::new), None];
            assert_eq!(flips(format, &outcomes[case][0]), by_step[case % 3]);
        }
    }
}

#[test]
fn a_difference_in_any_one_bit_shows() {
    const N: usize = 37;
    let word = |case: usize| bits(case * 0x9e37_79b9, N);
    let differs = Pipe::new(&Difference::new(N), N + 3)
        .input("a", 0, word)
        .input("b", 0, |case| bits(number(&word(case)) ^ 1 << case, N))
        .outputs(&["differs"], Difference::LATENCY);
    (0..N + 3).for_each(|case| assert_eq!(differs[case][0], [case < N]));
}
