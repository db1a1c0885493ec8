//! The encoder core against the model's encoder.

use crate::harness::*;
use bee_hw::{Beat, Bench, Core, Stalls};
use bee_model::{Design, Encoder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const WHOLE: usize = 28;

fn bench(design: &Design, stalls: Stalls) -> Bench {
    let mut bench = Bench::new(&Core::encoder(design).unwrap(), 1);
    bench.stalls = stalls;
    bench.reset();
    bench
}

/// Sends a stream whose frames have so many beats each, with noise in their padding, and returns
/// the beats that must come out.
fn send(design: &Design, bench: &mut Bench, lengths: &[usize]) -> Vec<Beat> {
    let (mut random, mut model) = (Xoshiro256PlusPlus::seed_from_u64(bench.cycles()), Encoder::new(design));
    let (mut sent, mut owed) = (Vec::new(), Vec::new());
    for length in lengths {
        let mut information: Vec<bool> = (0..length * BEAT).map(|_| random.random()).collect();
        sent.extend(bit_beats(&information));
        information.resize(design.information_bits(), false);
        owed.extend(bit_beats(&model.encode(&information)));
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
    let design = small(|spec| (spec.lanes, spec.engines) = (2, 2));
    let mut bench = bench(&design, Stalls::default());
    let owed = send(&design, &mut bench, &[WHOLE; 42]);
    assert!(receive(&mut bench, 42 * 32 + 3) == owed);
}

#[test]
fn streams_follow_each_other_under_stalls_with_frames_cut_short() {
    let design = small(|_| {});
    let mut bench = bench(&design, BUSY);
    let mut with_runts = [WHOLE; 25];
    (with_runts[3], with_runts[12], with_runts[24]) = (1, 25, 27);
    let owed = [&[WHOLE; 13][..], &[WHOLE], &with_runts, &[WHOLE; 12]]
        .map(|frames| send(&design, &mut bench, frames));
    assert!(receive(&mut bench, 8000) == owed.concat());
}

#[test]
fn a_reset_at_any_moment_starts_a_new_stream() {
    let design = small(|_| {});
    let mut bench = bench(&design, BUSY);
    for clocks in (1..900).step_by(67) {
        send(&design, &mut bench, &[WHOLE; 14]);
        receive(&mut bench, clocks);
        bench.reset();
        let owed = send(&design, &mut bench, &[WHOLE; 12]);
        assert!(receive(&mut bench, 1500) == owed, "after {clocks} clocks");
    }
}
