use crate::spec;
use bee_model::{Code, Construction, Design, DesignError, Method, Spec, WeightRow, Weights};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Makes the change that an error suggests.
fn follow(spec: &mut Spec, error: &DesignError) {
    let choice = error.nearest.rsplit(' ').next().unwrap();
    let json = if error.parameter == "code" { format!("[{choice}]") } else { choice.into() };
    let mut keys = serde_json::json!(spec);
    keys[error.parameter] = serde_json::from_str(&json).unwrap_or(choice.into());
    *spec = serde_json::from_value(keys).unwrap();
}

#[test]
fn an_impossible_design_names_its_fault_and_the_nearest_choice() {
    let refusal = |preset, change: fn(&mut Spec)| {
        let error = Design::resolve(spec(preset, change)).unwrap_err();
        format!("{} {}", error.parameter, error.nearest)
    };
    assert_eq!(refusal("pc-c1", |p| p.code = [256, 240, 2]), "code 255,239,2");
    assert_eq!(refusal("pc-c1", |p| p.code = [255, 215, 5]), "code 255,223,4");
    assert_eq!(refusal("pc-c1", |p| p.code = [255, 207, 6]), "code 255,223,4");
    assert_eq!(refusal("scc-c2", |p| p.code = [255, 231, 3]), "code the shortened code 254,230,3");
    assert_eq!(refusal("scc-c1", |p| p.code = [256, 240, 2]), "code 256,239,2");
    assert_eq!(refusal("pc-c1", |p| p.llr_bits = 9), "llr_bits 8");
    assert_eq!(refusal("pc-c1", |p| p.llr_step = Some(f64::NAN)), "llr_step 0.001");
    assert_eq!(refusal("pc-c1", |p| p.lanes = 7), "lanes 8");
    assert_eq!(refusal("scc-c1", |p| p.window = 2), "window 3");
    assert_eq!(refusal("scc-c1", |p| p.engines = 2), "engines 1");
    assert_eq!(refusal("scc-c1", |p| p.decoder = Method::ChasePyndiah), "decoder graded");
}

#[test]
fn a_code_that_exists_is_only_called_unsupported() {
    let reason = |[n, k, t]: [usize; 3]| Code::new(n, k, t).unwrap_err().reason;
    for code in [[15, 7, 2], [255, 207, 6], [255, 187, 9], [16, 11, 1], [7, 4, 1], [2047, 2014, 3]] {
        assert!(reason(code).starts_with("bee does not support"), "{code:?}");
    }
    for code in [[256, 240, 2], [255, 206, 7], [15, 8, 2], [5, 5, 1]] {
        assert!(reason(code).starts_with("there is no BCH code"), "{code:?}");
    }
}

#[test]
fn a_polynomial_must_be_primitive_and_of_the_field() {
    let refusal = |preset, polynomial| {
        let mut spec = Spec::preset(preset).unwrap();
        spec.polynomial = Some(polynomial);
        Design::resolve(spec).unwrap_err().to_string()
    };
    assert!(refusal("pc-c1", 0x11b).ends_with("is not primitive; the nearest valid choice is 0x11d"));
    assert!(refusal("pc-c1", 0x2b).ends_with("not of degree 8; the nearest valid choice is 0x12b"));
    assert!(refusal("ofec", 0x12b).contains("one field"));
}

#[test]
fn the_papers_table_has_no_release_rows() {
    let table = |spec| Design::resolve_as_published(spec).map(|design| design.weights().rows.clone());
    let rises = |rows: &[WeightRow]| rows.is_sorted_by_key(|row| row.disagree[0]);
    let (paper, ours) = (table(Spec::default()).unwrap(), Design::resolve(Spec::default()).unwrap());
    assert!(rises(&paper) && paper.iter().all(|row| row.fail == 0.0) && !rises(&ours.weights().rows));
    assert!(table(Spec::preset("pc-fast").unwrap()).is_err());
}

#[test]
fn a_table_of_the_wrong_length_or_sign_is_refused() {
    let fits = |rows, row| Design::resolve_with(Spec::default(), Weights::new(vec![row; rows])).is_ok();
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
        structure in prop::sample::select(&[Construction::Product, Construction::Staircase][..]),
        (n, parity, t) in (prop_oneof![0..70usize, 0..1100usize, Just(usize::MAX)], 0..50usize, 0..6usize),
        counts in prop::array::uniform7(prop_oneof![0..20usize, 0..100usize]),
        llr_step in prop_oneof![-1.0..2.0, Just(1e9)],
    ) {
        let mut p = spec("pc-c1", |p| p.decoder = Method::Ibdd);
        (p.structure, p.code, p.llr_step) = (structure, [n, n.saturating_sub(parity), t], Some(llr_step));
        [p.iterations, p.tail, p.window, p.llr_bits, p.test_bits, p.lanes, p.engines] = counts;
        let mut mended = Vec::new();
        while let Err(error) = Design::resolve(p.clone()) {
            prop_assert!(!mended.contains(&error.parameter), "after a suggestion: {error}");
            mended.push(error.parameter);
            follow(&mut p, &error);
        }
    }
}
