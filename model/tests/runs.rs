//! Error-rate runs give the same counts however they are threaded, stopped or split, and follow
//! each burst and each outage to its end.

use bee_model::runs::{LOCK_UP_FRAMES, Limits, Point, Recovery, Source, simulate};
use bee_model::{Design, Method, Modulation, Spec};

fn design(preset: &str, decoder: Method, float: bool, modulation: Modulation) -> Design {
    let mut spec = Spec::preset(preset).unwrap();
    (spec.decoder, spec.float, spec.modulation) = (decoder, float, modulation);
    Design::resolve(spec).unwrap()
}

/// Designs, and an Eb/N0 at which some of their frames fail.
fn cases() -> [(Design, f64); 4] {
    [
        (design("pc-small", Method::Bee, false, Modulation::Bpsk), 2.8),
        (design("pc-small", Method::Anchor, false, Modulation::Qam16), 5.8),
        (design("scc-small", Method::IbddCr, false, Modulation::Bpsk), 3.3),
        (design("scc-small", Method::Bee, true, Modulation::Bpsk), 3.0),
    ]
}

fn start(ebn0_db: f64, source: &str) -> Point {
    Point::new(ebn0_db, source.parse::<Source>().unwrap())
}

fn run(design: &Design, mut point: Point, max_frames: u64, threads: usize) -> Point {
    simulate(design, &mut point, Limits { min_frame_errors: u64::MAX, max_frames }, threads, &mut |_| true);
    point
}

#[test]
fn threads_and_stops_change_no_count() {
    for (design, ebn0_db) in cases() {
        let whole = run(&design, start(ebn0_db, "1:1/1"), 1100, 1).counts;
        assert!(whole.frames == 1100 && (5..1000).contains(&whole.frame_errors), "{whole:?}");

        let mut point = start(ebn0_db, "1:1/1");
        let limits = Limits { min_frame_errors: whole.frame_errors / 2, max_frames: 1100 };
        simulate(&design, &mut point, limits, 3, &mut |_| true);
        assert!(point.counts.frame_errors >= limits.min_frame_errors);
        assert_eq!(point.counts.open_bursts, 0);
        assert_eq!(run(&design, point, 1100, 2).counts, whole);
    }
}

#[test]
fn an_observer_stops_an_endless_run() {
    let (design, ebn0_db) = &cases()[0];
    let mut point = start(*ebn0_db, "1:1/1");
    let limits = Limits { min_frame_errors: u64::MAX, max_frames: u64::MAX };
    simulate(design, &mut point, limits, 2, &mut |point| point.counts.frames == 0);
    assert_eq!(run(design, start(*ebn0_db, "1:1/1"), point.counts.frames, 1).counts, point.counts);
}

#[test]
fn shards_add_up_to_the_whole_and_seeds_differ() {
    let [(product, product_db), _, _, (staircase, staircase_db)] = cases();
    for (design, ebn0_db, trials) in [(product, product_db, 150), (staircase, staircase_db, 1)] {
        let counts = |source, frames| run(&design, start(ebn0_db, source), frames, 2);
        // A stream may outlast its 512 blocks, so a shard is run until its first has ended.
        let shard = |source| {
            let mut point = counts(source, trials);
            while point.counts.stream_frames > 0 {
                let frames = (point.counts.frames + 1).max(512);
                point = run(&design, point, frames, 1);
            }
            point
        };
        let mut merged = shard("1:1/2");
        merged.merge(&shard("1:0/2")).unwrap();
        let whole = counts("1:1/1", merged.counts.frames);
        assert_eq!(merged.counts, whole.counts);
        assert!(merged.merge(&whole).is_err() && merged.counts == whole.counts);
        assert_ne!(counts("2:1/1", whole.counts.frames).counts, whole.counts);
    }
}

fn hard(preset: &str) -> Design {
    let mut spec = Spec::preset(preset).unwrap();
    (spec.decoder, spec.iterations) = (Method::Ibdd, 2);
    Design::resolve(spec).unwrap()
}

#[test]
fn a_burst_is_followed_past_both_cuts_and_is_open_or_a_lock_up() {
    for design in [hard("scc-small"), hard("ofec-lite")] {
        let mut point = run(&design, start(1.0, "1:1/1"), 40, 1);
        assert_eq!((point.counts.frames, point.counts.open_bursts, point.counts.lock_ups), (40, 1, 0));
        let limits = Limits { min_frame_errors: 10, max_frames: u64::MAX };
        simulate(&design, &mut point, limits, 2, &mut |_| true);
        let counts = point.counts;
        assert_eq!(
            (counts.frames, counts.bursts, counts.open_bursts, counts.lock_ups),
            (LOCK_UP_FRAMES, 1, 0, 1)
        );
        let resumed = run(&design, point, 2100, 3).counts;
        assert!(resumed == run(&design, start(1.0, "1:1/1"), 2100, 1).counts && resumed.lock_ups == 2);
    }
}

#[test]
fn an_outage_is_felt_and_its_recovery_is_the_same_on_any_threads() {
    let [.., (float, _)] = cases();
    for (design, ebn0_db) in [(hard("scc-small"), 5.5), (hard("ofec-lite"), 6.0), (float, 4.5)] {
        let fresh = |ebn0_db, outage| Recovery::new(ebn0_db, outage, "1:1/1".parse().unwrap());
        let measure = |mut recovery: Recovery, trials, threads| {
            recovery.measure(&design, trials, threads, &mut |_| true);
            recovery
        };
        let whole = measure(fresh(ebn0_db, 12), 12, 1);
        assert!(whole.trials() == 12 && whole.late() == 0 && whole.quantile(0.5) > Some(0), "{whole:?}");
        assert_eq!(measure(measure(fresh(ebn0_db, 12), 5, 3), 12, 2), whole);
        assert_eq!(measure(fresh(ebn0_db, 0), 4, 1).quantile(1.0), Some(0));
        if !design.spec().float {
            assert_eq!(measure(fresh(1.0, 12), 2, 1).never, 2);
        }
    }
}
