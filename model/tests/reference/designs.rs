use crate::parameters;
use bee_model::{Algorithm, Design, DesignError, Parameters, Structure, WeightRow, Weights};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Makes the change that an error suggests.
fn follow(parameters: &mut Parameters, error: &DesignError) {
    let choice = error.nearest.rsplit(' ').next().unwrap();
    let json = if error.parameter == "code" { format!("[{choice}]") } else { choice.into() };
    let mut keys = serde_json::json!(parameters);
    keys[error.parameter] = serde_json::from_str(&json).unwrap_or(choice.into());
    *parameters = serde_json::from_value(keys).unwrap();
}

#[test]
fn an_impossible_design_names_its_fault_and_the_nearest_choice() {
    let refusal = |preset, change: fn(&mut Parameters)| {
        let error = Design::new(parameters(preset, change)).unwrap_err();
        format!("{} {}", error.parameter, error.nearest)
    };
    assert_eq!(refusal("pc-c1", |p| p.code = [256, 240, 2]), "code 255,239,2");
    assert_eq!(refusal("pc-c1", |p| p.code = [255, 215, 5]), "code 255,215,4");
    assert_eq!(refusal("scc-c2", |p| p.code = [255, 231, 3]), "code the shortened code 254,230,3");
    assert_eq!(refusal("scc-c1", |p| p.code = [256, 240, 2]), "code 256,239,2");
    assert_eq!(refusal("pc-c1", |p| p.llr_bits = 9), "llr_bits 8");
    assert_eq!(refusal("pc-c1", |p| p.llr_step = f64::NAN), "llr_step 0.001");
    assert_eq!(refusal("pc-c1", |p| p.lanes = 7), "lanes 8");
    assert_eq!(refusal("scc-c1", |p| p.window = 2), "window 3");
    assert_eq!(refusal("scc-c1", |p| p.engines = 2), "engines 1");
    assert_eq!(refusal("scc-c1", |p| p.decoder = Algorithm::ChasePyndiah), "decoder graded");
}

#[test]
fn a_table_of_the_wrong_length_or_sign_is_refused() {
    let fits = |rows, row| Design::with_weights(Parameters::default(), Weights::new(vec![row; rows])).is_ok();
    assert!(fits(20, WeightRow::ungraded(1.0, 5.0, -0.2)));
    assert!(!fits(19, WeightRow::ungraded(1.0, 5.0, -0.2)));
    for [agree, disagree, fail] in [[-1.0, 5.0, 0.0], [1.0, f64::NAN, 0.0], [1.0, 5.0, 0.2]] {
        assert!(!fits(20, WeightRow::ungraded(agree, disagree, fail)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_suggestion_is_itself_valid(
        structure in prop::sample::select(Structure::ALL),
        (n, parity, t) in (prop_oneof![0..70usize, 0..1100usize, Just(usize::MAX)], 0..50usize, 0..6usize),
        counts in prop::array::uniform7(prop_oneof![0..20usize, 0..100usize]),
        llr_step in prop_oneof![-1.0..2.0, Just(1e9)],
    ) {
        let mut p = parameters("pc-c1", |p| p.decoder = Algorithm::Ibdd);
        (p.structure, p.code, p.llr_step) = (structure, [n, n.saturating_sub(parity), t], llr_step);
        [p.iterations, p.tail, p.window, p.llr_bits, p.test_bits, p.lanes, p.engines] = counts;
        let mut mended = Vec::new();
        while let Err(error) = Design::new(p.clone()) {
            prop_assert!(!mended.contains(&error.parameter), "after a suggestion: {error}");
            mended.push(error.parameter);
            follow(&mut p, &error);
        }
    }
}
