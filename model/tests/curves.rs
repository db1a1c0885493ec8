//! The main curves lie where they should: each is noisy just before its waterfall, and clean just
//! past it. `make paper` measures the crossings themselves.

use bee_model::runs::{Limits, Point, Shard, Source, simulate};
use bee_model::{Algorithm, Design, Modulation, Parameters};

fn parameters(preset: &str, decoder: Algorithm) -> Parameters {
    let mut parameters = Parameters::preset(preset).unwrap();
    parameters.decoder = decoder;
    parameters
}

fn ber(parameters: &Parameters, ebn0_db: f64, max_frames: u64) -> f64 {
    let design = Design::new(parameters.clone()).unwrap();
    let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
    simulate(&design, &mut point, Limits { min_frame_errors: 30, max_frames }, 2, &mut |_| true);
    point.estimate(&design).ber
}

/// The rate is above 1e-3 at the first Eb/N0, and at most `bound` at the second.
fn assert_falls(parameters: &Parameters, [high_db, low_db]: [f64; 2], bound: f64, frames: u64) {
    let rates = [ber(parameters, high_db, frames), ber(parameters, low_db, frames)];
    assert!(rates[0] > 1e-3 && rates[1] <= bound, "{rates:?} for {parameters:?}");
}

#[test]
fn pc_c1_meets_its_targets() {
    let ibdd = parameters("pc-c1", Algorithm::Ibdd);
    assert!(ber(&ibdd, 4.98, 5000) > 1e-5 && ber(&ibdd, 5.05, 5000) < 1e-5);
    assert_falls(&parameters("pc-c1", Algorithm::IbddCr), [4.3, 4.65], 1e-5, 2000);
    assert_falls(&parameters("pc-c1", Algorithm::Bee), [4.2, 4.4], 1e-5, 3000);
}

#[test]
fn staircases_meet_their_targets() {
    assert_falls(&parameters("scc-c2", Algorithm::Ibdd), [4.3, 4.58], 1e-5, 1000);
    assert_falls(&parameters("scc-c2", Algorithm::IbddCr), [3.85, 4.08], 1e-5, 1000);
    assert_falls(&parameters("scc-c2", Algorithm::Bee), [3.7, 3.94], 1e-5, 1000);
    assert_falls(&parameters("scc-c3", Algorithm::Bee), [4.35, 4.6], 1e-5, 200);
}

#[test]
fn release_rows_leave_no_high_floor_on_a_staircase() {
    for decoder in [Algorithm::IbddCr, Algorithm::Bee] {
        let rate = ber(&parameters("scc-c1", decoder), 4.6, 3000);
        assert!(rate < 4e-7, "{rate} for {decoder:?}");
    }
}

#[test]
fn both_decoders_fall_where_they_should_at_256_qam() {
    for (decoder, points) in [(Algorithm::Ibdd, [16.25, 16.65]), (Algorithm::Bee, [15.35, 15.68])] {
        let mut parameters = parameters("pc-c2", decoder);
        parameters.modulation = Modulation::Qam256;
        parameters.llr_step = Modulation::Qam256.default_llr_step();
        assert_falls(&parameters, points, 1e-5, 400);
    }
}

#[test]
fn baselines_fall_by_their_published_crossings() {
    for (decoder, published, frames) in [
        (Algorithm::IdealIbdd, 4.74, 300),
        (Algorithm::IbddSr, 4.77, 300),
        (Algorithm::Anchor, 4.84, 300),
        (Algorithm::ChasePyndiah, 3.96, 100),
    ] {
        assert_falls(&parameters("pc-c1", decoder), [published - 0.25, published + 0.05], 1e-4, frames);
    }
    for (decoder, points) in [
        (Algorithm::IdealIbdd, [3.9, 4.4]),
        (Algorithm::IbddSr, [3.9, 4.4]),
        (Algorithm::Anchor, [4.0, 4.42]),
    ] {
        assert_falls(&parameters("scc-c2", decoder), points, 1e-5, 200);
    }
}
