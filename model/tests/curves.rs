//! The main curves lie where they should: each is noisy just before its waterfall, and clean just
//! past it. `make paper` measures the crossings themselves.

use bee_model::runs::{Limits, Point, Scale, Shard, Source, simulate};
use bee_model::{Design, Method, Modulation, Spec};

fn spec(preset: &str, decoder: Method) -> Spec {
    let mut spec = Spec::preset(preset).unwrap();
    spec.decoder = decoder;
    spec
}

fn ber(spec: &Spec, ebn0_db: f64, max_frames: u64) -> f64 {
    let design = Design::resolve(spec.clone()).unwrap();
    let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
    simulate(&design, &mut point, Limits { min_frame_errors: 30, max_frames }, 2, &mut |_| true);
    point.estimate(&design).ber
}

/// The rate is above 1e-3 at the first Eb/N0, and at most `bound` at the second.
fn assert_falls(spec: &Spec, [high_db, low_db]: [f64; 2], bound: f64, frames: u64) {
    let rates = [ber(spec, high_db, frames), ber(spec, low_db, frames)];
    assert!(rates[0] > 1e-3 && rates[1] <= bound, "{rates:?} for {spec:?}");
}

#[test]
fn pc_c1_meets_its_targets() {
    let ibdd = spec("pc-c1", Method::Ibdd);
    assert!(ber(&ibdd, 4.98, 5000) > 1e-5 && ber(&ibdd, 5.05, 5000) < 1e-5);
    assert_falls(&spec("pc-c1", Method::IbddCr), [4.3, 4.65], 1e-5, 2000);
    assert_falls(&spec("pc-c1", Method::Bee), [4.2, 4.4], 1e-5, 3000);
}

#[test]
fn graded_and_its_presets_meet_their_targets() {
    // Our own figure, 3.98 dB, is good to 0.02 dB, so it is held from 0.03 dB on either side.
    assert!(ber(&spec("pc-c1", Method::Graded), 3.95, 3000) > 1e-5);
    for (preset, points, frames) in [
        ("pc-c1", [3.8, 4.01], 3000),
        ("pc-fast", [3.8, 4.0], 2000),
        ("scc-fast", [3.6, 3.75], 3000),
        ("ofec", [3.62, 3.71], 20_000),
        ("ofec-lite", [3.72, 3.84], 20_000),
        ("ofec-strong", [3.52, 3.68], 4000),
    ] {
        assert_falls(&spec(preset, Method::Graded), points, 1e-5, frames);
    }
}

#[test]
fn ofec_keeps_its_threshold_on_16_qam() {
    for (preset, input_ber) in [("ofec", 2.175e-2), ("ofec-lite", 2.04e-2)] {
        let mut spec = spec(preset, Method::Graded);
        spec.modulation = Modulation::Qam16;
        let ebn0_db = Scale::InputBer.ebn0_db(&Design::resolve(spec.clone()).unwrap(), input_ber).unwrap();
        assert!(ber(&spec, ebn0_db, 15_000) < 1e-5, "{preset}");
    }
}

#[test]
fn the_papers_decoders_gain_over_ibdd_on_ofec() {
    for preset in ["ofec", "ofec-lite"] {
        assert!(ber(&spec(preset, Method::Ibdd), 4.7, 500) > 1e-3, "{preset}");
        assert_falls(&spec(preset, Method::IbddCr), [4.3, 4.7], 1e-5, 3000);
        assert_falls(&spec(preset, Method::Bee), [4.2, 4.62], 1e-5, 3000);
    }
}

#[test]
fn a_turbo_product_code_of_extended_hamming_words_decodes() {
    for (decoder, points, frames) in
        [(Method::Graded, [3.2, 4.1], 3000), (Method::ChasePyndiah, [2.5, 3.5], 300)]
    {
        let mut spec = spec("pc-c1", decoder);
        (spec.code, spec.test_bits) = ([64, 57, 1], 4);
        assert_falls(&spec, points, 2e-5, frames);
    }
}

#[test]
fn staircases_meet_their_targets() {
    assert_falls(&spec("scc-c2", Method::Ibdd), [4.3, 4.58], 1e-5, 1000);
    assert_falls(&spec("scc-c2", Method::IbddCr), [3.85, 4.08], 1e-5, 1000);
    assert_falls(&spec("scc-c2", Method::Bee), [3.7, 3.94], 1e-5, 1000);
    assert_falls(&spec("scc-c3", Method::Bee), [4.35, 4.6], 1e-5, 200);
}

#[test]
fn release_rows_leave_no_high_floor_on_a_staircase() {
    for decoder in [Method::IbddCr, Method::Bee] {
        let rate = ber(&spec("scc-c1", decoder), 4.6, 3000);
        assert!(rate < 4e-7, "{rate} for {decoder:?}");
    }
}

#[test]
fn both_decoders_fall_where_they_should_at_256_qam() {
    for (decoder, points) in [(Method::Ibdd, [16.25, 16.65]), (Method::Bee, [15.35, 15.68])] {
        let mut spec = spec("pc-c2", decoder);
        spec.modulation = Modulation::Qam256;
        assert_falls(&spec, points, 1e-5, 400);
    }
}

#[test]
fn baselines_fall_by_their_published_crossings() {
    for (decoder, published, frames) in [
        (Method::IdealIbdd, 4.74, 300),
        (Method::IbddSr, 4.77, 300),
        (Method::Anchor, 4.84, 300),
        (Method::ChasePyndiah, 3.96, 100),
    ] {
        assert_falls(&spec("pc-c1", decoder), [published - 0.25, published + 0.05], 1e-4, frames);
    }
    for (decoder, points) in
        [(Method::IdealIbdd, [3.9, 4.4]), (Method::IbddSr, [3.9, 4.4]), (Method::Anchor, [4.0, 4.42])]
    {
        assert_falls(&spec("scc-c2", decoder), points, 1e-5, 200);
    }
}
