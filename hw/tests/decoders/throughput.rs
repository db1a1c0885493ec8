//! The clocks that the presets take, with every iteration run.

use crate::harness::*;
use bee_hw::{Beat, Bench, Core, Stalls, Timing};
use bee_model::{Design, Spec};

/// The clocks for each frame or block of an endless stream, once the core is full.
fn clocks(preset: &str, change: impl FnOnce(&mut Spec)) -> f64 {
    let design = design(preset, change);
    let (spec, timing) = (design.spec(), Timing::of(&design));
    let frame = Beat::frame(&vec![0; design.frame_bits()], spec.lanes * design.side(), spec.llr_bits);
    let (skipped, timed) =
        if design.weave().is_stream() { (2, 4) } else { (timing.frames_held, 2 * timing.frames_held) };
    let (mut bench, mut given, mut ends) =
        (Bench::without_data(&Core::decoder(&design).unwrap()), 0, Vec::new());
    bench.reset();
    while ends.len() <= skipped + timed {
        if bench.queued() == 0 {
            bench.send(frame.clone());
        }
        if bench.clock().gave.is_some() {
            given += 1;
            ends.extend((given % frame.len() == 0).then(|| bench.cycles()));
        }
        assert!(bench.cycles() < 1_000_000, "{preset} hangs");
    }
    let clocks = (ends[skipped + timed] - ends[skipped]) as f64 / timed as f64;
    let bits = design.information_bits() as f64 / clocks;
    println!(
        "{preset}, {} lanes, {} engines: {clocks} clocks, {bits:.2} bits a clock, {timing:?}",
        spec.lanes, spec.engines
    );
    clocks
}

#[test]
fn a_product_frame_takes_little_more_than_its_soft_aided_passes() {
    assert!(239.0 * 239.0 / clocks("pc-fast", |_| {}) >= 32.0);
    let one = clocks("pc-c1", |_| {});
    assert!(one <= 1.1 * 20.0 * 256.0);
    assert!(clocks("pc-c1", |p| p.tail = 1) >= 0.99 * one);
}

#[test]
fn product_throughput_scales() {
    let clocks =
        |lanes, engines| clocks("pc-c1", |p| (p.lanes, p.engines, p.early_stop) = (lanes, engines, false));
    let one = clocks(1, 1);
    assert!(one <= 1.1 * 20.0 * 256.0);
    assert!(one / clocks(4, 1) >= 3.8);
    assert!(one / clocks(1, 4) >= 3.8);
    assert!(239.0 * 239.0 / clocks(16, 1) >= 48.0);
}

#[test]
fn one_iteration_keeps_a_staircase_busy() {
    assert!(128.0 * 111.0 / clocks("scc-fast", |_| {}) >= 12.5);
    for window in [7, 9] {
        let clocks = clocks("scc-c1", |p| (p.iterations, p.tail, p.window) = (1, 0, window));
        assert!((window - 1) as f64 * 128.0 / clocks >= 0.9);
    }
}

#[test]
fn staircase_throughput_scales() {
    let one = clocks("scc-c2", |_| {});
    assert!(one < 12.0 * 6.0 * 128.0);
    // Four lanes wait on the turnaround. The window has three pairs that share no block, and the
    // pipeline must hold four fifths of that many passes at a time.
    let Timing { beats, passes, turnaround, .. } = Timing::of(&design("scc-c2", |p| p.lanes = 4));
    let in_pipeline = (passes * (beats + turnaround)) as f64 / clocks("scc-c2", |p| p.lanes = 4);
    assert!(in_pipeline >= 0.8 * 3.0, "{in_pipeline}");
}

/// Real data, near the presets' crossings, where words fail and miscorrect.
#[test]
fn the_fast_presets_equal_the_golden_decoder() {
    let check = |design: Design, ebn0s: &[f64]| {
        let mut run = Run::new(&design, Stalls::default());
        run.send(&noisy(&design, ebn0s, 3));
        run.finish();
        let seen = run.coverage;
        assert!(seen.later_wins > 0 && seen.good_frames > 0 && seen.bad_frames > 0, "{seen:?}");
    };
    check(design("pc-fast", |_| {}), &[3.6, 4.1, 5.0]);
    check(design("scc-fast", |_| {}), &[4.5, 4.0, 3.8, 3.0]);
}
