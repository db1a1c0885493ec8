//! Error-rate runs give the same counts however they are threaded, stopped or split.

use bee_model::runs::{Limits, Point, Source, simulate};
use bee_model::{Algorithm, Design, Modulation, Parameters};

fn design(preset: &str, decoder: Algorithm, float: bool, modulation: Modulation) -> Design {
    let mut parameters = Parameters::preset(preset).unwrap();
    (parameters.decoder, parameters.float, parameters.modulation) = (decoder, float, modulation);
    Design::new(parameters).unwrap()
}

/// Designs, and an Eb/N0 at which some of their frames fail.
fn cases() -> [(Design, f64); 4] {
    [
        (design("pc-small", Algorithm::Bee, false, Modulation::Bpsk), 2.8),
        (design("pc-small", Algorithm::Anchor, false, Modulation::Qam16), 5.8),
        (design("scc-small", Algorithm::IbddCr, false, Modulation::Bpsk), 3.3),
        (design("scc-small", Algorithm::Bee, true, Modulation::Bpsk), 3.0),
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
        // This stops on a frame in error: in a staircase, in the middle of a burst.
        let limits = Limits { min_frame_errors: whole.frame_errors / 2, max_frames: 1100 };
        simulate(&design, &mut point, limits, 3, &mut |_| true);
        assert_eq!(point.counts.frame_errors, limits.min_frame_errors);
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
    for (design, ebn0_db, each) in [(product, product_db, 150), (staircase, staircase_db, 512)] {
        let counts = |source, frames| run(&design, start(ebn0_db, source), frames, 2);
        let mut merged = counts("1:1/2", each);
        merged.merge(&counts("1:0/2", each)).unwrap();
        let whole = counts("1:1/1", 2 * each);
        assert_eq!(merged.counts, whole.counts);
        assert!(merged.merge(&whole).is_err() && merged.counts == whole.counts);
        assert_ne!(counts("2:1/1", 2 * each).counts, whole.counts);
    }
}
