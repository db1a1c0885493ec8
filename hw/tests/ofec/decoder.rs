//! The decoder core against the golden decoder.

use crate::harness::*;
use bee_hw::{Beat, Bench, Core, CoreBlock, Stalls, Timing};
use bee_model::{Design, Method, Schedule, Spec, WeightRow, Weights};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A stream that starts near the waterfall, has an outage and recovers; a short one; and one that is
/// joined late, with LLRs that saturate and LLRs all of one size.
fn check(design: &Design) -> Met {
    let mut run = Run::new(design, BUSY);
    run.send(0, &noisy(design, &[(13, 4.6), (2, -5.0), (24, 10.0)], 1));
    let (opening_words, verdicts) = (run.met.opening_words, run.met.verdicts.clone());
    assert!(verdicts.contains(&true) && verdicts.contains(&false), "{verdicts:?}");
    let trusting = design.weave().steps().iter().filter(|step| step.iteration > 0 && step.sends.is_none());
    let each = if design.spec().schedule == Schedule::Chain { 320 } else { 160 };
    assert_eq!(opening_words, each * trusting.count());

    let mut joined = noisy(design, &[(44, 4.4)], 2).split_off(11);
    joined[11].iter_mut().for_each(|llr| *llr *= 1e3);
    for (frames, size) in joined[12..].chunks_mut(7).zip([1.3f64, 0.3, 2.3]) {
        frames.iter_mut().flatten().for_each(|llr| *llr = size.copysign(*llr));
    }
    run.send(0, &joined);
    assert_eq!(run.met.opening_words, opening_words, "a joined stream's opening is left alone");
    run.send(0, &noisy(design, &[(1, 5.0)], 3));
    run.finish();
    assert!(run.met.failures > 0 && !run.framing_error());
    run.met
}

#[test]
fn every_decoder_equals_the_golden_one() {
    for decoder in [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded] {
        let choose = |spec: &mut Spec| spec.decoder = decoder;
        for design in [small(choose), alternating(4, choose)] {
            let (met, recipe) = (check(&design), design.recipe());
            let has_rivals = recipe.erasures + recipe.test_bits > 0;
            assert_eq!([met.later_wins > 0, met.ties > 0], [has_rivals; 2], "{decoder}: {met:?}");
        }
    }
}

#[test]
fn held_stages_change_no_message() {
    assert!(check(&small(|spec| (spec.decoder, spec.hold_idle) = (Method::Bee, true))).ties > 0);
    assert!(
        check(&alternating(4, |spec| (spec.iterations, spec.erasure_stage, spec.hold_idle) = (1, true, true)))
            .ties > 0
    );
}

#[test]
fn half_stages_try_their_own_patterns_on_any_lanes() {
    for lanes in [1, 4] {
        let design = alternating(lanes, |spec| (spec.test_bits, spec.test_patterns) = (5, vec![2, 7, 3, 5]));
        let mut run = Run::new(&design, BUSY);
        run.send(0, &noisy(&design, &[(22, 4.1)], 14));
        run.finish();
        assert!(run.met.ties > 0 && run.met.failures > 0);
    }
}

#[test]
fn the_erasure_stage_equals_the_golden_one() {
    let erasing =
        |spec: &mut Spec| (spec.decoder, spec.iterations, spec.erasure_stage) = (Method::Ibdd, 2, true);
    for design in [small(erasing), alternating(1, erasing), alternating(8, erasing)] {
        let mut run = Run::new(&design, BUSY);
        let mut frames = noisy(&design, &[(124, 9.0)], 15);
        let mut spoil = |bit| {
            let (frame, index) = design.weave().locate(bit).unwrap();
            frames[frame][index] *= -1.0;
        };
        // Stall patterns across one segment, so far apart that no word crosses two.
        for (sheet, side) in (31..).step_by(43).zip([3, 4, 5, 3, 4, 3]) {
            for (word, other) in (0..side).flat_map(|word| (0..side).map(move |other| (3 * word, 2 * other)))
            {
                spoil([sheet, word, 16 * 7 + (word ^ other)]);
            }
        }
        // Beside the last lie errors that no other word holds, so that an erasure trial finds nothing.
        [130, 150, 170].into_iter().for_each(|position| spoil([246, 1, position]));
        run.send(0, &frames);
        run.finish();
        assert!(run.met.erasures[0] > 10 && run.met.erasures[1] > 0, "{:?}", run.met);
    }
}

/// At these Eb/N0 some frames are flagged only for a later word, and some only for a suspect one at an end.
#[test]
fn flags_answer_for_later_words_for_the_ends_and_for_dropouts() {
    for design in [least(0), least(1)].concat() {
        let mut run = Run::new(&design, Stalls { source: 0.05, sink: 0.05 });
        for (seed, ebn0) in [5.3, 6.2, 7.0].into_iter().enumerate() {
            run.send(0, &noisy(&design, &[(36, ebn0)], seed as u64));
        }
        assert!(run.met.verdicts.contains(&true) && run.met.verdicts.contains(&false));
        // Zeros are a codeword, so only its codes tell a dropout.
        let mut zeros = vec![vec![3.0; 4096]; 14];
        (zeros[5], zeros[12], zeros[13]) = (vec![0.1; 4096], vec![0.1; 4096], vec![0.1; 4096]);
        zeros[12][4095] = 3.0;
        run.met.verdicts.clear();
        run.send(0, &zeros);
        assert!((0..14).all(|frame| run.met.verdicts[frame] != [5, 13].contains(&frame)));
        run.finish();
    }
}

#[test]
fn the_chain_preset_equals_the_golden_decoder() {
    let design = Design::resolve(Spec::preset("ofec-lite").unwrap()).unwrap();
    let mut run = Run::new(&design, BUSY);
    run.send(0, &noisy(&design, &[(30, 3.8)], 4));
    run.finish();
    assert!(run.met.failures > 0 && run.met.later_wins > 0);
}

/// Each row of the table is drawn at random, so that one which is used in the wrong place shows.
/// A `spacing` of 0 stands for the alternating schedule.
fn check_lanes(iterations: usize, tail: usize, lanes: usize, spacing: usize, decoder: Method) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(spacing as u64);
    let derived = small(|spec| {
        (spec.iterations, spec.tail, spec.lanes, spec.decoder) = (iterations, tail, lanes, decoder);
        let pick = if spacing == 0 { lanes + tail } else { spacing };
        (spec.llr_bits, spec.hold_idle, spec.erasure_stage) = (3 + pick % 4, pick % 2 == 1, pick % 3 == 0);
        match spacing {
            0 => spec.schedule = Schedule::Alternating,
            _ => spec.spacing = spacing,
        }
    });
    let mut row = |derived: &WeightRow| {
        let [agree, disagree, fail] = [1..4, 3..9, 0..2].map(|range| f64::from(random.random_range(range)));
        WeightRow { limits: derived.limits, ..WeightRow::ungraded(agree, disagree, -fail) }
    };
    let weights = Weights::new(derived.weights().rows.iter().map(&mut row).collect());
    let design = Design::resolve_with(derived.spec().clone(), weights).unwrap();
    let mut run = Run::new(&design, Stalls { source: 0.05, sink: 0.05 });
    run.send(0, &noisy(&design, &[(48, 4.8)], 5));
    run.finish();
}

#[test]
fn lanes_and_spacings_change_nothing_that_they_should_not() {
    check_lanes(3, 0, 3, 5, Method::IbddCr);
    check_lanes(3, 1, 2, 9, Method::Graded);
    check_lanes(5, 2, 1, 6, Method::IbddCr);
    check_lanes(2, 1, 2, 64, Method::IbddCr);
    check_lanes(1, 0, 1, 26, Method::Ibdd);
    check_lanes(3, 2, 2, 7, Method::Ibdd);
    check_lanes(2, 0, 3, 0, Method::IbddCr);
    check_lanes(3, 2, 1, 0, Method::IbddCr);
    check_lanes(3, 1, 4, 0, Method::IbddCr);
    check_lanes(2, 1, 2, 0, Method::Ibdd);
    check_lanes(1, 0, 3, 0, Method::Graded);
}

#[test]
#[ignore = "long"]
fn random_lanes_equal_the_golden_decoder() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    for decoder in [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded].repeat(6) {
        let (iterations, tail) = (random.random_range(1..=8), random.random_range(0..=3));
        let (lanes, widest) = (random.random_range(1..=iterations), [12, 26, 64][random.random_range(0..3)]);
        check_lanes(iterations, tail, lanes, random.random_range(5..=widest), decoder);
        check_lanes(iterations, tail, random.random_range(1..=4 * iterations), 0, decoder);
    }
}

/// The clocks for which the input stalls, and the clock of each frame's first beat out, under full load.
fn at_full_rate(design: &Design, frames: usize) -> (usize, Vec<usize>) {
    let mut bench = Bench::without_data(&Core::decoder(design).unwrap());
    bench.reset();
    bench.clock();
    let timing = Timing::of(design);
    bench.send(vec![bit_beats(design, &[false; 4096]); frames + 2 * timing.frames_held].concat());
    let (beats, mut stalls, mut gave) = (4096 / beat(design), 0, Vec::new());
    while gave.len() < frames * beats {
        let (clock, moved) = (bench.cycles() as usize, bench.clock());
        assert!(clock < 100_000, "the core hangs: {:?}", design.spec());
        stalls += usize::from(!moved.took);
        gave.extend(moved.gave.map(|_| clock));
    }
    (stalls, gave.into_iter().step_by(beats).collect())
}

#[test]
fn a_core_takes_the_rate_that_it_was_chosen_for() {
    let rates = [("ofec-lite", 27.75), ("ofec-lite", 55.5), ("ofec-lite", 111.0)];
    for (preset, bits) in rates.into_iter().chain([55.5, 111.0, 222.0, 444.0].map(|bits| ("ofec", bits))) {
        let mut spec = Spec::preset(preset).unwrap();
        spec.set_bits_per_clock(bits).unwrap();
        let design = Design::resolve(spec).unwrap();
        // Enough frames to go round the egress.
        let (stalls, starts) = at_full_rate(&design, if bits < 222.0 { 30 } else { 200 });
        let clocks = (3552.0 / bits) as usize;
        assert!(starts.windows(2).all(|pair| pair[1] - pair[0] == clocks), "{preset} at {bits}");
        assert_eq!(beat(&design), (4096 / clocks).max(128));
        assert!(bits < 111.0 || stalls == 0, "{preset} at {bits}: {stalls} stalls");
        assert!(bits != 222.0 || starts[0] <= 5000, "a latency of {}", starts[0]);
    }
}

#[test]
fn one_clean_opening_word_is_no_proof_of_a_start_and_two_are() {
    let hard = |spec: &mut Spec| (spec.decoder, spec.iterations) = (Method::Ibdd, 1);
    // In the widest core, the two clean words come in one clock.
    for design in [small(hard), alternating(4, hard)] {
        let mut run = Run::new(&design, BUSY);
        for clean in [&[303, 319][..], &[319]] {
            // The first bit of each row of the first blocks is wrong, in all but the clean words.
            let mut frames = vec![vec![3.0; 4096]; 10];
            (0..320)
                .filter(|word| !clean.contains(word))
                .for_each(|word| frames[word / 32][word % 32 * 16] = -3.0);
            run.send(0, &frames);
            assert_eq!(std::mem::take(&mut run.met.opening_words), if clean.len() == 2 { 320 } else { 0 });
        }
        run.finish();
    }
}

#[test]
fn a_sink_that_stops_loses_nothing() {
    for design in least(0) {
        let mut run = Run::new(&design, Stalls { source: 0.0, sink: 1.0 });
        run.send(0, &noisy(&design, &[(Timing::of(&design).frames_held + 5, 5.0)], 7));
        (0..2500).for_each(|_| assert!(!run.clock()));
        assert!(run.bench.queued() > 0, "the core stops its input");
        run.bench.stalls.sink = 0.7;
        run.finish();
    }
}

#[test]
fn a_reset_at_any_moment_starts_a_new_stream() {
    for design in least(0) {
        let (mut run, frames) = (Run::new(&design, Stalls::default()), noisy(&design, &[(12, 5.0)], 8));
        run.send(0, &frames);
        run.finish();
        let whole = run.left_at[11] as usize;
        for clocks in (0..8).map(|i| 1 + i * (whole - 10) / 7) {
            run.send(0, &frames);
            (0..clocks).for_each(|_| _ = run.clock());
            run.reset();
            run.send(0, &frames);
            run.finish();
        }
    }
}

#[test]
fn a_frame_cut_short_is_dropped_and_may_end_its_stream() {
    for design in least(0) {
        let (mut run, frames) = (Run::new(&design, BUSY), noisy(&design, &[(12, 5.0)], 9));
        let (whole, data) = (4096 / beat(&design), vec![u64::MAX / 3; beat(&design) / 16]);
        let runt = |beats: usize, user: bool| {
            Vec::from_iter((1..=beats).map(|beat| Beat { data: data.clone(), last: beat == beats, user }))
        };
        let mut beats = run.llr_beats(&frames);
        beats[whole - 1].last = false;
        beats.splice(5 * whole..5 * whole, runt(whole - 1, false));
        run.bench.send([runt(1, true), beats, runt(7, true)].concat());
        run.expect(0, &frames);
        run.finish();
        assert!(run.framing_error());
        run.send(0, &frames[..1]);
        run.finish();
        assert!(!run.framing_error());
    }
}

#[test]
fn engines_decode_independent_streams() {
    let design = small(|spec| (spec.decoder, spec.iterations, spec.engines) = (Method::IbddCr, 1, 3));
    let mut run = Run::new(&design, BUSY);
    run.send(0, &noisy(&design, &[(14, 5.0)], 10));
    run.send(2, &noisy(&design, &[(2, 5.0)], 11));
    run.send(2, &noisy(&design, &[(12, 4.0)], 12));
    run.finish();
    run.send(1, &noisy(&design, &[(11, 5.0)], 13));
    run.finish();
    let refusal = CoreBlock::<1536, 384>::new(&Core::decoder(&design).unwrap(), "fec").err();
    assert_eq!(refusal.map(|error| error.parameter), Some("engines"));
}
