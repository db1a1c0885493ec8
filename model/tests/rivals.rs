//! The bit-marking and GMD decoders: where their curves lie, and what they decode.

use bee_model::runs::{Limits, Point, Shard, Source, simulate};
use bee_model::{Design, DesignError, Method, Spec};

const RIVALS: [Method; 4] = [Method::Sabm, Method::SabmSr, Method::IgmddSr, Method::BmpGmdd];

fn design(preset: &str, decoder: Method, change: impl Fn(&mut Spec)) -> Result<Design, DesignError> {
    let mut spec = Spec::preset(preset).unwrap();
    spec.decoder = decoder;
    change(&mut spec);
    Design::resolve(spec)
}

fn ber(design: &Design, ebn0_db: f64, max_frames: u64) -> f64 {
    let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
    simulate(design, &mut point, Limits { min_frame_errors: 20, max_frames }, 2, &mut |_| true);
    point.estimate(design).ber
}

#[test]
fn each_is_noisy_before_its_waterfall_and_clean_past_it() {
    for (preset, decoder, points) in [
        ("pc-c1", Method::Sabm, [4.35, 4.62]),
        ("pc-c1", Method::SabmSr, [4.15, 4.4]),
        ("pc-c1", Method::IgmddSr, [4.15, 4.36]),
        ("pc-c1", Method::BmpGmdd, [4.2, 4.41]),
        ("scc-c1", Method::Sabm, [4.5, 4.8]),
    ] {
        let design = design(preset, decoder, |_| {}).unwrap();
        let rates = points.map(|ebn0_db| ber(&design, ebn0_db, 200));
        assert!(rates[0] > 1e-3 && rates[1] < 3e-5, "{rates:?} for {decoder} on {preset}");
    }
}

#[test]
fn each_beats_ibdd_on_plain_extended_and_shortened_codes_of_every_t() {
    for (code, ebn0_db) in [([63, 57, 1], 5.0), ([64, 57, 1], 4.8), ([63, 45, 3], 3.6), ([60, 35, 4], 3.9)] {
        let rate = |decoder| ber(&design("pc-c1", decoder, |spec| spec.code = code).unwrap(), ebn0_db, 60);
        let hard = rate(Method::Ibdd);
        for decoder in RIVALS {
            let soft = rate(decoder);
            assert!(soft < hard / 2.0, "{soft} for {decoder} and {hard} for ibdd on {code:?}");
        }
    }
}

#[test]
fn each_is_refused_where_its_paper_does_not_define_it() {
    for decoder in RIVALS {
        let (presets, known) = match decoder {
            Method::Sabm => (&["ofec"][..], "product and staircase codes"),
            _ => (&["ofec", "scc-c1"][..], "product codes"),
        };
        for preset in presets {
            let error = design(preset, decoder, |_| {}).unwrap_err();
            assert_eq!(
                (error.parameter, error.reason),
                ("decoder", format!("{decoder} decodes {known} only"))
            );
        }
    }
}
