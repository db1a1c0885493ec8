use super::*;
use crate::{Construction, Method, Modulation, Spec};

fn preset(name: &str) -> Spec {
    Spec::preset(name).unwrap()
}

#[test]
fn first_weights_match_an_independent_model() {
    for (name, ebn0_db, index, expected) in [
        ("pc-c1", 4.5, 0, [0.91, 4.92, -0.23]),
        ("pc-c1", 4.5, 1, [1.18, 5.52, -0.32]),
        ("pc-c2", 4.1, 0, [0.96, 4.41, -0.17]),
    ] {
        let design = Design::unweighted(preset(name)).unwrap();
        let row = Evolution::new(&design, 10).run(ebn0_db).rows[index];
        for (found, expected) in [row.agree[0], row.disagree[0], row.fail].into_iter().zip(expected) {
            assert!((found - expected).abs() < 0.006, "{name}, row {index}: {row:?}");
        }
    }
}

#[test]
fn thresholds_lie_where_tables_are_known_to_work() {
    for (name, modulation, known) in [
        ("pc-c1", Modulation::Bpsk, 4.5),
        ("pc-c2", Modulation::Bpsk, 4.1),
        ("pc-c3", Modulation::Bpsk, 4.8),
        ("scc-c2", Modulation::Bpsk, 3.95),
        ("scc-c3", Modulation::Bpsk, 4.65),
        ("pc-c2", Modulation::Qam256, 15.8),
    ] {
        let found = Design::unweighted(Spec { modulation, ..preset(name) }).unwrap().threshold_db();
        assert!((found - known).abs() < 0.1, "{name}, {modulation}: {found}");
    }
}

#[test]
fn extreme_designs_get_valid_tables() {
    let products = [[11, 1, 2], [21, 1, 4], [42, 1, 4], [31, 11, 4], [60, 39, 2], [1024, 983, 4]];
    let staircases = [[22, 12, 2], [64, 39, 4], [1024, 1003, 2]];
    let codes = products.map(|code| (Construction::Product, code));
    for (structure, code) in codes.into_iter().chain(staircases.map(|code| (Construction::Staircase, code))) {
        for (decoder, modulation, iterations, window) in [
            (Method::Bee, Modulation::Bpsk, 1, 3),
            (Method::IbddCr, Modulation::Qam256, 1, 12),
            (Method::Graded, Modulation::Qam16, 10, 7),
            (Method::IbddSr, Modulation::Bpsk, 64, 3),
        ] {
            let spec = Spec { structure, code, decoder, modulation, iterations, window, ..preset("pc-c1") };
            let design = Design::resolve(spec.clone()).unwrap();
            assert!(design.threshold_db() < SEARCHED_DB[1], "{spec:?} never converges");
            Design::resolve_with(spec, design.weights().clone()).unwrap();
        }
    }
}
