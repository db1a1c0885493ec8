//! The decoder core against the golden decoder.

use crate::harness::*;
use bee_hw::{Beat, Bench, Core, CoreBlock, Stalls};
use bee_model::{Design, Method, Spec, WeightRow, Weights};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A stream that starts near the waterfall, has an outage and recovers; a short one; and one that is
/// joined late, with LLRs that saturate and LLRs all of one size.
fn check(design: &Design) -> Met {
    let mut run = Run::new(design, BUSY);
    run.send(0, &noisy(design, &[(13, 4.6), (2, -5.0), (14, 10.0)], 1));
    let (opening_words, verdicts) = (run.met.opening_words, run.met.verdicts.clone());
    assert!(verdicts.ends_with(&[true]) && verdicts.contains(&false), "{verdicts:?}");
    let trusting_stages = design.total_iterations() - design.soft_iterations().max(1);
    assert_eq!(opening_words, 320 * trusting_stages);

    let mut joined = noisy(design, &[(28, 4.4)], 2).split_off(11);
    joined[11].iter_mut().for_each(|llr| *llr *= 1e3);
    joined[12..15].iter_mut().flatten().for_each(|llr| *llr = 1.3f64.copysign(*llr));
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
        let design = small(|spec| spec.decoder = decoder);
        let (met, recipe) = (check(&design), design.recipe());
        let has_rivals = recipe.erasures + recipe.test_bits > 0;
        assert_eq!([met.later_wins > 0, met.ties > 0], [has_rivals; 2], "{decoder}: {met:?}");
    }
}

#[test]
fn held_stages_change_no_message() {
    assert!(check(&small(|spec| (spec.decoder, spec.hold_idle) = (Method::Bee, true))).ties > 0);
}

#[test]
fn the_preset_equals_the_golden_decoder() {
    let design = Design::resolve(Spec::preset("ofec-lite").unwrap()).unwrap();
    let mut run = Run::new(&design, BUSY);
    run.send(0, &noisy(&design, &[(30, 3.8)], 4));
    run.finish();
    assert!(run.met.failures > 0 && run.met.later_wins > 0);
}

/// Each row of the table is drawn at random, so that one which is used in the wrong place shows.
fn check_seating(iterations: usize, tail: usize, lanes: usize, spacing: usize, decoder: Method) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(spacing as u64);
    let derived = small(|spec| {
        (spec.iterations, spec.tail, spec.lanes, spec.spacing) = (iterations, tail, lanes, spacing);
        (spec.decoder, spec.llr_bits, spec.hold_idle) = (decoder, 3 + spacing % 4, spacing % 2 == 1);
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
    check_seating(3, 0, 3, 5, Method::IbddCr);
    check_seating(3, 1, 2, 9, Method::Graded);
    check_seating(5, 2, 1, 6, Method::IbddCr);
    check_seating(2, 1, 2, 64, Method::IbddCr);
    check_seating(1, 0, 1, 26, Method::Ibdd);
    check_seating(3, 2, 2, 7, Method::Ibdd);
}

#[test]
#[ignore = "long"]
fn random_seatings_equal_the_golden_decoder() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    for decoder in [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded].repeat(6) {
        let (iterations, tail) = (random.random_range(1..=8), random.random_range(0..=3));
        let (lanes, widest) = (random.random_range(1..=iterations), [12, 26, 64][random.random_range(0..3)]);
        check_seating(iterations, tail, lanes, random.random_range(5..=widest), decoder);
    }
}

#[test]
fn a_row_time_takes_sixteen_clocks_for_each_stage_of_a_lane() {
    for (lanes, clocks) in [(1, 128), (2, 64), (3, 64), (4, 32)] {
        let mut spec = Spec::preset("ofec-lite").unwrap();
        spec.lanes = lanes;
        let mut bench = Bench::without_data(&Core::decoder(&Design::resolve(spec).unwrap()).unwrap());
        bench.reset();
        bench.send(vec![bit_beats(&[false; 4096]); 120].concat());
        let gives = |clock: usize| bench.clock().gave.map(|_| clock);
        let beats: Vec<usize> = (0..20_000).filter_map(gives).take(32 * 21).collect();
        assert_eq!(beats[32 * 20] - beats[0], 20 * clocks, "{lanes} lanes");
    }
}

#[test]
fn one_clean_opening_word_is_no_proof_of_a_start_and_two_are() {
    let design = small(|spec| (spec.decoder, spec.iterations) = (Method::Ibdd, 1));
    let mut run = Run::new(&design, BUSY);
    for clean in [2, 1] {
        // The first bit of each row of the first blocks is wrong, in all but the last words.
        let mut frames = vec![vec![3.0; 4096]; 10];
        (0..320 - clean).for_each(|word| frames[word / 32][word % 32 * 16] = -3.0);
        run.send(0, &frames);
        assert_eq!(std::mem::take(&mut run.met.opening_words), if clean == 2 { 320 } else { 0 });
    }
    run.finish();
}

#[test]
fn a_sink_that_stops_loses_nothing() {
    let design = small(|spec| (spec.decoder, spec.lanes, spec.tail) = (Method::IbddCr, 2, 0));
    let mut run = Run::new(&design, Stalls { source: 0.0, sink: 1.0 });
    run.send(0, &noisy(&design, &[(45, 5.0)], 7));
    (0..2000).for_each(|_| assert!(!run.clock()));
    assert!(run.bench.queued() > 0, "the core stops its input");
    run.bench.stalls.sink = 0.7;
    run.finish();
}

#[test]
fn a_reset_at_any_moment_starts_a_new_stream() {
    let design = small(|spec| (spec.decoder, spec.iterations, spec.tail) = (Method::IbddCr, 1, 0));
    let (mut run, frames) = (Run::new(&design, Stalls::default()), noisy(&design, &[(12, 5.0)], 8));
    for clocks in [1, 33, 40, 371, 389, 410, 500, 507, 836, 845] {
        run.send(0, &frames);
        (0..clocks).for_each(|_| _ = run.clock());
        run.reset();
        run.send(0, &frames);
        run.finish();
    }
}

#[test]
fn a_frame_cut_short_is_dropped_and_may_end_its_stream() {
    let design = small(|spec| (spec.decoder, spec.iterations, spec.tail) = (Method::IbddCr, 1, 0));
    let (mut run, frames) = (Run::new(&design, BUSY), noisy(&design, &[(12, 5.0)], 9));
    let runt = |beats: usize, user: bool| {
        (1..=beats).map(move |beat| Beat { data: vec![u64::MAX; 8], last: beat == beats, user })
    };
    let mut beats = run.llr_beats(&frames);
    beats[31].last = false;
    beats.splice(5 * 32..5 * 32, runt(31, false));
    run.bench.send(runt(1, true).chain(beats).chain(runt(7, true)));
    run.expect(0, &frames);
    run.finish();
    assert!(run.framing_error());
    run.send(0, &frames[..1]);
    run.finish();
    assert!(!run.framing_error());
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
    let ram_bits = |core: Result<Core, _>| core.unwrap().storage().ram_bits;
    assert_eq!(ram_bits(Core::pin_harness(&design)), ram_bits(Core::decoder(&design)), "all are synthesised");
    let refusal = CoreBlock::<1536, 384>::new(&Core::decoder(&design).unwrap(), "fec").err();
    assert_eq!(refusal.map(|error| error.parameter), Some("engines"));
}
