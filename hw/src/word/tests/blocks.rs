//! The blocks that work with reliabilities.

use super::*;
use crate::word::cheapest::Cheapest;
use crate::word::combine::Combine;
use crate::word::grade::Grade;
use crate::word::least_reliable::{LeastReliable, Search};
use crate::word::lookup::Lookup;
use crate::word::recombine::Recombine;
use crate::word::score::Score;
use crate::word::syndrome::column;
use crate::word::trial::Trial;
use bee_model::{Construction, WeightRow};

fn graded(code: [usize; 3]) -> Design {
    design(code, Method::Graded, |spec| spec.test_bits = 3)
}

/// The soft-aided words of a design, each with the planes of reliabilities that the combiner gives.
fn combined(design: &Design) -> (Vec<Word>, Vec<Bits>) {
    let (format, mut words) = (Format::of(design), words(design, &[1.0, 2.5]));
    words.retain(|word| word.is_soft(design));
    let outputs = fed(&Combine::new(format, &Step::all(design)), format, &words, 0)
        .outputs(&["reliability"], Combine::latency(format));
    (words, outputs.concat())
}

fn least(search: Search, cases: &[Bits]) -> Vec<Vec<Bits>> {
    Pipe::new(&LeastReliable::new(search), cases.len())
        .input("planes", 0, |case| cases[case].clone())
        .outputs(
            &[listed("positions", search.count), listed("entries", search.count)].concat(),
            search.latency(),
        )
}

#[test]
fn the_combiner_gives_the_golden_decisions_and_reliabilities() {
    for llr_bits in [3, 5, 7] {
        let design = design([32, 21, 2], Method::Graded, |spec| spec.llr_bits = llr_bits);
        let (format, words) = (Format::of(&design), words(&design, &[1.0, 2.5]));
        let outputs = fed(&Combine::new(format, &Step::all(&design)), format, &words, 0)
            .outputs(&["hard", "reliability"], Combine::latency(format));
        for (Word { trace, .. }, output) in words.iter().zip(outputs) {
            assert_eq!(output[0], trace.input);
            let reliability = numbers(&output[1], format.n);
            for attempt in trace.attempts.iter().filter(|attempt| attempt.score.is_some()) {
                let cost: usize = attempt.flips.iter().flatten().map(|&j| 2 * reliability[j] + 1).sum();
                assert_eq!(Some(cost as f64), attempt.score);
            }
        }
    }
}

#[test]
fn each_half_of_a_word_has_its_own_weights() {
    let design = graded([31, 21, 2]);
    let (format, mut words) = (Format::of(&design), words(&design, &[2.0]));
    words.retain(|word| word.is_soft(&design));
    assert!(words.iter().any(|word| word.sign != word.trace.input));
    for deaf in 0..2 {
        let mut steps = Step::all(&design);
        steps
            .iter_mut()
            .flat_map(|step| &mut step.combine)
            .for_each(|rows| rows[deaf] = WeightRow::default());
        let hard = fed(&Combine::new(format, &steps), format, &words, 0)
            .outputs(&["hard"], Combine::latency(format));
        for (word, hard) in words.iter().zip(hard) {
            let expected =
                |j: usize| if usize::from(j >= 16) == deaf { word.sign[j] } else { word.trace.input[j] };
            assert_eq!(hard[0], (0..format.n).map(expected).collect::<Bits>());
        }
    }
}

#[test]
fn the_finder_gives_the_golden_test_bits() {
    let design = graded([64, 51, 2]);
    let (words, reliabilities) = combined(&design);
    let search = Search { n: 64, key_planes: 4, planes: 4, count: 3, halves: false };
    for (word, found) in words.iter().zip(least(search, &reliabilities)) {
        assert_eq!(found[..3].iter().map(|position| number(position)).collect::<Vec<_>>(), word.trace.erased);
    }
}

#[test]
fn the_least_reliable_are_the_head_of_a_stable_sort() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (n, count, key_planes) in
        [(11, 4, 3), (16, 2, 4), (21, 3, 5), (45, 3, 5), (195, 6, 4), (256, 2, 4), (511, 5, 7)]
    {
        let top = 1usize << key_planes;
        // A few keys below a floor, so that ties abound at every height. One plane rides along.
        let mut entry = |case: usize| {
            let floor = if random.random_ratio(3, n as u32) { 0 } else { case % top };
            random.random_range(floor..top) + top * random.random_range(0..2)
        };
        let entries: Vec<Vec<usize>> = (0..500).map(|case| (0..n).map(|_| entry(case)).collect()).collect();
        let cases: Vec<Bits> = entries.iter().map(|entries| planes(entries, key_planes + 1)).collect();
        let search = |halves| least(Search { n, key_planes, planes: key_planes + 1, count, halves }, &cases);
        for (entries, found) in
            [false, true].into_iter().flat_map(|halves| entries.iter().zip(search(halves)))
        {
            let mut positions: Vec<usize> = (0..n).collect();
            positions.sort_by_key(|&j| entries[j] % top);
            positions.truncate(count);
            let expected = [positions.clone(), positions.iter().map(|&j| entries[j]).collect()].concat();
            assert_eq!(found.iter().map(|bits| number(bits)).collect::<Vec<_>>(), expected, "{entries:?}");
        }
    }
}

#[test]
fn a_trial_finds_what_the_golden_pattern_does() {
    for code in [[32, 26, 1], [32, 21, 2], [28, 13, 3]] {
        let design = graded(code);
        let (format, (words, _)) = (Format::of(&design), combined(&design));
        let mut pipe = Pipe::new(&Trial::new(format, 3), words.len())
            .input("syndrome", 0, |case| syndrome_bits(format, &words[case].trace.syndrome))
            .input("pattern", 0, |case| bits(case % 8, 3));
        for (j, name) in listed("columns", 3).iter().enumerate() {
            pipe = pipe.input(name, 0, |case| bits(column(format, words[case].trace.erased[j]) as usize, 64));
        }
        for (case, output) in pipe.outputs(&["rival", "changes"], Trial::latency(format)).iter().enumerate() {
            let (trace, (outcome, pattern)) =
                (&words[case].trace, output[0].split_at(format.outcome_bits(format.t)));
            let found = flips(format, outcome).map(|mut flips| {
                assert_eq!(flips.len(), number(&output[1]));
                flips.extend((0..3).filter(|&j| pattern[j]).map(|j| trace.erased[j]));
                flips.sort();
                flips
            });
            assert_eq!(found, trace.attempts[case % 8].flips);
        }
    }
}

#[test]
fn the_scores_are_the_golden_ones() {
    for code in [[32, 26, 1], [64, 51, 2], [100, 79, 3]] {
        let design = graded(code);
        let (format, (words, reliabilities)) = (Format::of(&design), combined(&design));
        let order = Lookup::order(format, 4);
        let arranged = |case: usize| order.iter().map(|&bit| reliabilities[case][bit]).collect();
        let mut pipe = Pipe::new(&Score::new(format, 4, 8), words.len()).input(
            "entries",
            Lookup::entries_after(format) as isize,
            arranged,
        );
        for (j, name) in listed("tested", 3).iter().enumerate() {
            let entry =
                |case: usize| bits(numbers(&reliabilities[case], format.n)[words[case].trace.erased[j]], 4);
            pipe = pipe.input(name, Score::tested_after(format) as isize, entry);
        }
        for (r, name) in listed("rivals", 8).iter().enumerate() {
            pipe = pipe.input(name, 0, |case| {
                let WordTrace { erased, attempts, .. } = &words[case].trace;
                let mut flips = attempts[r].flips.clone().unwrap_or_default();
                let pattern: Bits = erased.iter().map(|j| flips.contains(j)).collect();
                flips.retain(|j| !erased.contains(j));
                [outcome(format, Some(&flips), format.t), pattern].concat()
            });
        }
        for (word, costs) in words.iter().zip(pipe.outputs(&listed("costs", 8), Score::latency(format))) {
            for (attempt, cost) in word.trace.attempts.iter().zip(costs) {
                assert_eq!(number(&cost) as f64, attempt.score.unwrap_or(0.0));
            }
        }
    }
}

#[test]
fn the_winner_its_grade_and_its_message_are_the_golden_ones() {
    let design = graded([31, 21, 2]);
    let (format, steps, (words, _)) = (Format::of(&design), Step::all(&design), combined(&design));
    let (room, cost_bits) = (format.most_flips(), format.cost_bits());
    let attempt = |case: usize, r: usize| &words[case].trace.attempts[r];
    let mut pipe = Pipe::new(&Cheapest::new(8, format.outcome_bits(room), cost_bits), words.len());
    for r in 0..8 {
        pipe = pipe
            .input(&format!("outcomes_{r}"), 0, |case| {
                outcome(format, attempt(case, r).flips.as_deref(), room)
            })
            .input(&format!("costs_{r}"), 0, |case| {
                bits(attempt(case, r).score.unwrap_or(0.0) as usize, cost_bits)
            });
    }
    let winners = pipe.outputs(&["outcome", "cost"], Cheapest::latency(8));
    let graded = Pipe::new(&Grade::new(format, &steps), words.len())
        .steps(&words)
        .input("winner", 0, |case| winners[case][0].clone())
        .input("cost", 0, |case| winners[case][1].clone())
        .outputs(&["outcome", "grade"], Grade::LATENCY);
    let sent = Pipe::new(&crate::word::message::Message::new(format, &steps, room, true), words.len())
        .steps(&words)
        .input("outcome", 0, |case| graded[case][0].clone())
        .input("word", 1, |case| words[case].trace.input.clone())
        .input("frozen", 1, |_| Vec::new())
        .input("falls_back", 0, |_| Vec::new())
        .outputs(&["bits"], crate::word::message::Message::LATENCY);
    for (case, Word { trace, .. }) in words.iter().enumerate() {
        assert_eq!(flips(format, &winners[case][0]), trace.attempts[trace.winner].flips);
        assert_eq!(number(&graded[case][1]), usize::from(trace.message.grade));
        assert_eq!(sent[case][0], trace.message.bits);
    }
}

#[test]
fn recombining_gives_the_golden_candidate() {
    let design = design([64, 51, 2], Method::IbddCr, |spec| {
        (spec.structure, spec.window) = (Construction::Staircase, 3);
    });
    let (format, words) = (Format::of(&design), words(&design, &[3.0; 4]));
    let magnitude_at = Recombine::TO_MAGNITUDE as isize;
    let candidates = Pipe::new(&Recombine::new(format, &Step::all(&design), 0), words.len())
        .steps(&words)
        .input("word", 0, |case| words[case].bits.clone())
        .input("first", 0, |case| outcome(format, words[case].trace.attempts[0].flips.as_deref(), format.t))
        .input("sign", magnitude_at, |case| words[case].sign.clone())
        .input("magnitude", magnitude_at, |case| planes(&words[case].magnitude, format.magnitude_bits))
        .outputs(&["candidate"], Recombine::latency(format));
    for (word, candidate) in words.iter().zip(candidates) {
        assert_eq!(candidate[0], word.trace.message.bits);
    }
}
