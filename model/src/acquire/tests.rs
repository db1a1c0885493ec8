use super::*;
use crate::{Channel, Encoder, Method, Modulation, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn preset(name: &str) -> Design {
    Design::resolve(Spec::preset(name).unwrap()).unwrap()
}

fn product(code: [usize; 3]) -> Design {
    Design::resolve(Spec { code, decoder: Method::Ibdd, ..Spec::default() }).unwrap()
}

fn received(design: &Design, frames: usize, ebn0_db: f64, seed: u64) -> Vec<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(!seed);
    let data: Vec<bool> = (0..frames * design.information_bits()).map(|_| random.random()).collect();
    Channel::new(design, ebn0_db, seed).transmit(&Encoder::new(design).encode_all(&data).unwrap())
}

fn times(llrs: &[f64], factor: f64) -> Vec<f64> {
    llrs.iter().map(|llr| llr * factor).collect()
}

#[test]
fn the_boundary_of_each_structure_is_found_below_its_threshold() {
    for (name, frames, ebn0_db) in [("ofec-strong", 128, 3.5), ("scc-fast", 32, 3.5), ("pc-fast", 5, 3.7)] {
        let design = preset(name);
        let llrs = times(&received(&design, frames, ebn0_db, 1)[1000..], 0.01);
        assert_eq!(Survey::of(&design, &llrs).boundary, Boundary::At(design.frame_bits() - 1000), "{name}");
    }
}

#[test]
fn a_shift_that_decodes_is_not_taken_for_the_boundary() {
    for (code, ebn0_db) in [([31, 21, 2], 7.0), ([32, 21, 2], 4.0), ([31, 26, 1], 6.0), ([60, 42, 3], 4.5)] {
        let (design, n) = (product(code), code[0]);
        let llrs = received(&design, 12, ebn0_db, 2);
        for lost in [0, 1, 2, n, n + 1, n * n - n, n * n - 1] {
            let boundary = Survey::of(&design, &llrs[lost..]).boundary;
            assert_eq!(boundary, Boundary::At((n * n - lost) % (n * n)), "{code:?} less {lost}");
        }
    }
}

#[test]
fn a_dropout_hides_no_boundary() {
    let design = product([64, 51, 2]);
    for (lost, weakest) in [(0..9000, 0.0), (8192..16384, 1e-6)] {
        let mut llrs = received(&design, 8, 5.0, 3);
        llrs[lost].fill(weakest);
        let survey = Survey::of(&design, &llrs[1000..]);
        assert_eq!((survey.boundary, survey.scale), (Boundary::At(3096), None));
    }
}

#[test]
fn other_values_fit_nowhere_and_zeros_everywhere() {
    let design = preset("pc-small");
    for other in [received(&preset("scc-small"), 20, 6.0, 1), received(&design, 20, -20.0, 1)] {
        assert_eq!(Survey::of(&design, &other).boundary, Boundary::Nowhere);
    }
    let zeros = Channel::new(&design, 1.0, 1).transmit(&vec![false; 4096]);
    assert!(matches!(Survey::of(&design, &zeros).boundary, Boundary::At(0) | Boundary::Unknown));
}

#[test]
fn true_llrs_are_left_alone_whether_or_not_they_decode() {
    for modulation in [Modulation::Bpsk, Modulation::Qam16] {
        let design = Design::resolve(Spec { modulation, ..Spec::preset("pc-small").unwrap() }).unwrap();
        for (seed, ebn0_db) in (0..).zip([-10.0, -2.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 11.0, 15.0, 40.0]) {
            for frames in [1, 40] {
                let survey = Survey::of(&design, &received(&design, frames, ebn0_db, seed));
                assert_eq!(survey.scale, None, "{frames} frames of {modulation} at {ebn0_db} dB");
            }
        }
    }
}

#[test]
fn the_scale_is_found_on_any_modulation() {
    // A scale that is 10% off costs under 0.02 dB.
    let design = preset("ofec-strong");
    let qam = Design::resolve(Spec { modulation: Modulation::Qam16, ..Spec::preset("ofec-strong").unwrap() })
        .unwrap();
    for llrs in [received(&design, 100, 3.9, 1), received(&qam, 100, 7.6, 1)] {
        for factor in [1e-3, 0.8, 1.4, 1.9, 300.0] {
            let scale = Survey::of(&design, &times(&llrs, factor)).scale.unwrap();
            assert!((scale * factor - 1.0).abs() < 0.05, "{scale} for {factor}");
        }
    }
    let failing = times(&received(&design, 100, 3.2, 1), 1.9);
    assert!((Survey::aligned(&design, &failing).scale.unwrap() * 1.9 - 1.0).abs() < 0.1);
}

#[test]
fn a_sign_is_found_where_parity_shows_it() {
    let design = product([60, 48, 2]);
    let survey = Survey::of(&design, &times(&received(&design, 8, 6.0, 1)[5..], -1.0));
    assert_eq!(survey, Survey { boundary: Boundary::At(3595), scale: None, is_inverted: true });
}
