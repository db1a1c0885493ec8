//! Cores whose codes are long enough for wide multiplexers and, in a product code, for a tail.

use crate::harness::*;
use bee_hw::{Core, Stalls};
use bee_model::{Design, Method, Spec};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

fn product(change: impl FnOnce(&mut Spec)) -> Design {
    design("pc-small", |p| {
        (p.code, p.iterations, p.tail) = ([40, 27, 2], 3, 1);
        change(p);
    })
}

/// A product design with so many iterations that its tail borrows the loader's transposer.
pub fn borrowing(change: impl FnOnce(&mut Spec)) -> Design {
    product(|p| {
        (p.iterations, p.llr_bits) = (9, 3);
        change(p);
    })
}

/// Checks a varied stream, and that plain passes were shown on the plain decoders' own ports.
fn check_beside(design: &Design, stalls: Stalls) -> Coverage {
    let mut run = Run::new(design, stalls);
    run.send(&varied(design, 7));
    run.send(&noisy(design, &[12.0, 7.0, 6.0, 5.0, 4.5, 4.0, 3.5, 3.0], 8));
    run.finish();
    assert_eq!(run.coverage.plain_beats > 0, design.spec().tail > 0, "{:?}", design.spec());
    run.coverage
}

#[test]
fn a_frame_may_stop_before_in_or_after_the_first_pass_of_the_tail() {
    for decoder in [Method::IbddCr, Method::Bee, Method::Graded] {
        let design = product(|p| (p.decoder, p.iterations, p.tail, p.code) = (decoder, 2, 1, [112, 97, 2]));
        let mut run = Run::new(&design, BUSY);
        let ebn0s: Vec<f64> =
            (0..24).map(|frame| 3.0 + 0.2 * f64::from(frame * 7 % 24)).chain([12.0]).collect();
        run.send(&noisy(&design, &ebn0s, 1));
        run.finish();
        assert!(run.coverage.plain_beats > 0, "{decoder}");
        assert_eq!(Vec::from_iter(run.coverage.stops), [2, 3, 4, 5, 6], "{decoder}");
    }
}

#[test]
fn product_tails_equal_the_golden_decoder() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let designs = [
        product(|p| (p.decoder, p.tail, p.iterations) = (Method::Graded, 0, 4)),
        product(|p| (p.iterations, p.early_stop, p.llr_bits) = (4, false, 8)),
        product(|p| (p.code, p.decoder, p.iterations, p.lanes) = ([63, 45, 3], Method::IbddCr, 7, 2)),
        product(|p| (p.iterations, p.engines) = (4, 2)),
        product(|p| (p.code, p.decoder, p.iterations, p.lanes) = ([35, 23, 2], Method::IbddCr, 30, 16)),
        product(|p| (p.code, p.decoder, p.iterations) = ([40, 34, 1], Method::IbddCr, 4)),
        borrowing(|p| p.decoder = Method::Graded),
        borrowing(|p| p.tail = 0),
        borrowing(|p| p.hold_idle = true),
        product(|p| (p.decoder, p.hold_idle) = (Method::Graded, true)),
    ];
    for design in designs {
        let seen = check_beside(&design, Stalls::default());
        assert!(seen.good_frames > 0 && seen.bad_frames > 0, "{seen:?}");
        check_beside(&with_random_weights(&design, &mut random), BUSY);
    }
}

#[test]
fn a_tail_with_time_to_spare_needs_no_transposer_of_its_own() {
    let transposers = |design: Design| {
        let verilog = Core::decoder(&design).unwrap().verilog("dut").unwrap();
        verilog.lines().filter(|line| line.contains(" u_transposer")).count()
    };
    assert_eq!([transposers(borrowing(|_| {})), transposers(borrowing(|p| p.iterations = 4))], [2, 3]);
}

#[test]
fn staircase_tails_equal_the_golden_decoder() {
    for (decoder, iterations, tail, window, lanes) in [
        (Method::Graded, 2, 2, 6, 1),
        (Method::Bee, 2, 1, 3, 4),
        (Method::Graded, 1, 0, 9, 2),
        (Method::IbddCr, 1, 3, 5, 16),
    ] {
        let design = design("scc-small", |p| {
            (p.code, p.decoder, p.iterations, p.tail) = ([70, 55, 2], decoder, iterations, tail);
            (p.window, p.lanes) = (window, lanes);
        });
        let seen = check_beside(&design, BUSY);
        assert!(seen.failures > 0 && seen.good_frames > 0 && seen.bad_frames > 0, "{seen:?}");
    }
}

#[test]
fn resets_and_a_stopped_sink_spoil_nothing_in_a_tail() {
    let own = product(|p| (p.decoder, p.iterations) = (Method::IbddCr, 3));
    for design in [own, borrowing(|p| p.decoder = Method::IbddCr)] {
        check_resets(&design, 97);
        check_stopped_sink(&design);
    }
}
