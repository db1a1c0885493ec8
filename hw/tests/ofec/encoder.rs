//! The encoder core against the model's encoder.

use crate::harness::*;
use bee_hw::{Beat, Bench, Core, Stalls};
use bee_model::{Design, Encoder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The bits of a whole frame's beats.
const WHOLE: usize = 28 * 128;

/// An encoder of each width.
fn widths() -> [Design; 3] {
    [small(|spec| (spec.lanes, spec.engines) = (2, 2)), alternating(4, |_| {}), alternating(8, |_| {})]
}

fn bench(design: &Design, stalls: Stalls) -> Bench {
    let mut bench = Bench::new(&Core::encoder(design).unwrap(), 1);
    bench.stalls = stalls;
    bench.reset();
    bench
}

/// Sends a stream whose frames have the beats of so many bits each, with noise in their padding, and returns
/// the beats that must come out.
fn send(design: &Design, bench: &mut Bench, lengths: &[usize]) -> Vec<Beat> {
    let (mut random, mut model) = (Xoshiro256PlusPlus::seed_from_u64(bench.cycles()), Encoder::new(design));
    let (mut sent, mut owed) = (Vec::new(), Vec::new());
    for length in lengths {
        let mut information: Vec<bool> =
            (0..length.next_multiple_of(beat(design))).map(|_| random.random()).collect();
        sent.extend(bit_beats(design, &information));
        information.resize(design.information_bits(), false);
        owed.extend(bit_beats(design, &model.encode(&information)));
    }
    [&mut sent, &mut owed].into_iter().for_each(|beats| beats.last_mut().unwrap().user = true);
    bench.send(sent);
    owed
}

fn receive(bench: &mut Bench, clocks: usize) -> Vec<Beat> {
    (0..clocks).filter_map(|_| bench.clock().gave).collect()
}

#[test]
fn it_gives_the_models_bits_a_beat_every_clock() {
    for design in widths() {
        let mut bench = bench(&design, Stalls::default());
        let owed = send(&design, &mut bench, &[WHOLE; 42]);
        assert!(receive(&mut bench, 42 * 4096 / beat(&design) + 3) == owed);
    }
}

#[test]
fn streams_follow_each_other_under_stalls_with_frames_cut_short() {
    for design in widths() {
        let mut bench = bench(&design, BUSY);
        let mut with_runts = [WHOLE; 25];
        (with_runts[3], with_runts[12], with_runts[24]) = (1, 23 * 128, 27 * 128);
        let owed = [&[WHOLE; 13][..], &[WHOLE], &with_runts, &[WHOLE; 12]]
            .map(|frames| send(&design, &mut bench, frames));
        assert!(receive(&mut bench, 8000) == owed.concat());
    }
}

#[test]
fn a_reset_at_any_moment_starts_a_new_stream() {
    for design in widths() {
        let mut bench = bench(&design, BUSY);
        for clocks in (1..900).step_by(67) {
            send(&design, &mut bench, &[WHOLE; 14]);
            receive(&mut bench, clocks);
            bench.reset();
            let owed = send(&design, &mut bench, &[WHOLE; 12]);
            assert!(receive(&mut bench, 1500) == owed, "after {clocks} clocks");
        }
    }
}
