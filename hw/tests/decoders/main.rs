//! The decoder cores against the golden decoder: every message, every bit and every flag.

mod harness;
mod tail;
mod throughput;

use bee_model::{Design, Method, Spec, WeightRow, Weights};
use harness::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const SMALL: [&str; 2] = ["pc-small", "scc-small"];

#[test]
fn every_decoder_equals_the_golden_one() {
    for preset in SMALL {
        for decoder in DECODERS {
            let seen = check(&design(preset, |p| (p.decoder, p.iterations, p.window) = (decoder, 6, 5)));
            assert!(
                seen.failures > 0 && seen.good_frames > 0 && seen.bad_frames > 0,
                "{preset} {decoder}: {seen:?}"
            );
            assert_eq!(
                seen.later_wins > 0,
                matches!(decoder, Method::Bee | Method::Graded),
                "{preset} {decoder}"
            );
        }
    }
}

/// Small weights leave reliabilities close together, so that different codewords score alike.
#[test]
fn ties_fall_as_in_the_golden_decoder() {
    for preset in SMALL {
        for decoder in [Method::Bee, Method::Graded] {
            let derived = design(preset, |p| (p.decoder, p.iterations, p.window) = (decoder, 2, 3));
            let row = WeightRow { limits: [1.5, 3.0, 4.5], ..WeightRow::ungraded(0.0, 1.5, 0.0) };
            let weights = Weights::new(vec![row; derived.weight_rows()]);
            let seen = check(&Design::resolve_with(derived.spec().clone(), weights).unwrap());
            assert!(seen.ties > 0, "{preset} {decoder}: {seen:?}");
        }
    }
}

/// Short codes of every field, with every other parameter and the weights drawn at random.
#[test]
fn random_designs_equal_the_golden_decoder() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for case in 0..32 {
        let (t, v, extension) =
            (random.random_range(2..=4), random.random_range(5..=10), random.random_range(0..2));
        let (parity, staircase) =
            (v * t + extension, case / 4 % 2 == 1 && 2 * (v * t + extension) + 4 < 1 << v);
        let shortest = if staircase { 2 * parity + 2 } else { parity + 1 };
        let n = random.random_range(shortest..=(shortest + 24).min((1 << v) - 1 + extension))
            & !usize::from(staircase);
        let derived = design(SMALL[usize::from(staircase)], |p| {
            (p.code, p.decoder) = ([n, n - parity, t], DECODERS[case % 4]);
            (p.iterations, p.tail) = (random.random_range(1..=3), random.random_range(0..=1));
            (p.window, p.llr_bits) = (random.random_range(3..=5), random.random_range(3..=8));
            (p.test_bits, p.early_stop) = (random.random_range(2..=4), random.random());
            (p.early_start, p.hold_idle) = (random.random(), case / 8 % 2 == 1);
            p.lanes =
                1 << random.random_range(0..=4 - usize::from(p.decoder == Method::Graded) * p.test_bits);
            p.engines = if staircase || p.lanes > 2 { 1 } else { random.random_range(1..=3) };
        });
        check(&with_random_weights(&derived, &mut random));
    }
}

/// On the main decoders of short codes and of `ibdd`, and on the tail of a long code.
#[test]
fn the_erasure_stage_equals_the_golden_one() {
    let erasing = |change: &dyn Fn(&mut Spec)| {
        design("pc-small", |p| {
            (p.iterations, p.tail, p.erasure_stage) = (1, 1, true);
            change(p);
        })
    };
    let designs = [
        erasing(&|p| (p.decoder, p.lanes) = (Method::Ibdd, 4)),
        erasing(&|p| (p.decoder, p.code, p.tail) = (Method::IbddCr, [31, 16, 3], 0)),
        erasing(&|p| (p.decoder, p.lanes, p.hold_idle) = (Method::Graded, 2, true)),
        tail::borrowing(|p| p.erasure_stage = true),
        tail::borrowing(|p| (p.erasure_stage, p.hold_idle, p.decoder) = (true, true, Method::Graded)),
    ];
    for (case, design) in designs.iter().enumerate() {
        let (n, t) = (design.side(), design.code().t());
        let mut frames = noisy(design, &[9.0; 8], 3);
        for (frame, llrs) in frames.iter_mut().enumerate() {
            let side = t + 1 + frame % 4;
            let pattern = (0..side * side).map(|i| (3 * (i / side) + frame) * n + 2 * (i % side) + frame);
            pattern.for_each(|bit| llrs[bit] *= -100.0);
        }
        let mut run = Run::new(design, BUSY);
        run.send(&frames);
        run.send(&varied(design, 7)[..6]);
        run.finish();
        assert!(run.coverage.erasures > 0, "{:?}", design.spec());
        assert_eq!(run.coverage.plain_beats > 0, case >= 3, "{:?}", design.spec());
    }
}

#[test]
fn the_widest_window_and_many_engines_work() {
    check(&design("scc-small", |p| (p.window, p.iterations, p.tail) = (12, 1, 1)));
    check(&design("pc-small", |p| (p.engines, p.iterations, p.tail) = (5, 2, 1)));
}

#[test]
fn streams_of_any_length_follow_one_another() {
    let cases = [
        (Method::Bee, 1, false),
        (Method::Bee, 0, true),
        (Method::Graded, 1, true),
        (Method::Graded, 0, false),
    ];
    for (decoder, tail, early_start) in cases.into_iter().chain([(Method::Ibdd, 0, true)]) {
        let design = design("scc-small", |p| {
            (p.decoder, p.window, p.iterations, p.tail, p.early_start) = (decoder, 4, 1, tail, early_start);
        });
        let mut run = Run::new(&design, BUSY);
        for blocks in [1, 2, 3, 1, 4, 5, 12] {
            run.send(&noisy(&design, &vec![4.0; blocks], blocks as u64));
        }
        run.finish();
        assert_eq!(run.delivered_at.len(), 28);
    }
}

#[test]
fn a_reset_at_any_moment_spoils_nothing_after_it() {
    for preset in SMALL {
        let design = design(preset, |p| (p.iterations, p.tail, p.window, p.lanes) = (1, 1, 3, 8));
        check_resets(&design, 7);
    }
}

#[test]
fn held_stages_lose_no_tie_and_outlast_any_reset() {
    for (preset, decoder) in [("pc-small", Method::Graded), ("scc-small", Method::Bee)] {
        let held = |lanes| {
            design(preset, |p| {
                (p.decoder, p.iterations, p.tail, p.window, p.lanes, p.hold_idle) =
                    (decoder, 2, 1, 3, lanes, true);
            })
        };
        let row = WeightRow { limits: [1.5, 3.0, 4.5], ..WeightRow::ungraded(0.0, 1.5, 0.0) };
        let weights = Weights::new(vec![row; held(1).weight_rows()]);
        assert!(check(&Design::resolve_with(held(1).spec().clone(), weights).unwrap()).ties > 0);
        check_resets(&held(4), 29);
    }
}

#[test]
fn a_sink_that_stops_loses_nothing() {
    for preset in SMALL {
        let design = design(preset, |p| (p.iterations, p.tail, p.window) = (1, 1, 3));
        check_stopped_sink(&design);
    }
}

#[test]
fn a_wrong_tlast_is_flagged_and_the_next_frame_is_right() {
    let small = [("pc-small", 1), ("pc-small", 3), ("scc-small", 1)]
        .map(|(preset, engines)| design(preset, |p| (p.iterations, p.window, p.engines) = (1, 3, engines)));
    for design in small.into_iter().chain([tail::borrowing(|_| {})]) {
        let (stream, mut run) = (noisy(&design, &[4.0; 4], 1), Run::new(&design, BUSY));
        let [mut missing, good, mut long, mut last] = [0, 1, 2, 3].map(|i| run.beats(&stream[i]));
        missing.last_mut().unwrap().last = false;
        long.last_mut().unwrap().last = false;
        long.extend_from_slice(&good[good.len() - 3..]);
        last.last_mut().unwrap().user = true;
        let short = good[5..].to_vec();

        run.expect(&stream);
        for (beats, wrong) in [(missing, true), (short, true), (good, false), (long, true), (last, false)] {
            run.bench.send(beats);
            while run.bench.queued() > 0 {
                run.clock();
            }
            run.clock();
            assert_eq!(run.level("framing_error"), wrong);
        }
        run.finish();
    }
}

/// The frame of zeros passes every check, so only the dropout rule can flag it. A stopped sink fills
/// the core, so that the most marks wait at once.
#[test]
fn a_frame_of_only_the_weakest_codes_is_flagged() {
    let designs = [
        design("pc-small", |p| (p.iterations, p.decoder) = (1, Method::Ibdd)),
        design("pc-small", |p| (p.code, p.iterations, p.lanes, p.engines) = ([15, 5, 2], 1, 16, 2)),
        design("scc-small", |p| (p.iterations, p.window, p.lanes) = (1, 3, 4)),
    ];
    for design in designs {
        let (step, bits) = (design.spec().llr_step.unwrap(), design.frame_bits());
        let dropout = vec![0.5 * step; bits];
        let nearly =
            |place: usize| Vec::from_iter((0..bits).map(|i| if i == place { 1.5 } else { 0.5 } * step));
        let frame = |i: usize| [dropout.clone(), nearly(0), nearly(bits - 1)][i * i % 7 % 3].clone();
        let stream: Vec<Llrs> = (0..35).map(frame).collect();
        let mut run = Run::new(&design, bee_hw::Stalls { source: 0.3, sink: 1.0 });
        run.send(&stream);
        (0..3000).for_each(|_| run.clock());
        run.bench.stalls.sink = 0.3;
        run.finish();
        assert_eq!((run.coverage.bad_frames, run.coverage.good_frames), (5, 30), "{:?}", design.spec());
    }
}
