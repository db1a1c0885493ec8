//! The step that defines each bit-marking and GMD decoder, on one word of the (256,239,2) code.

use super::engine::Rule;
use super::gmdd::{Gmdd, Metric};
use super::lattice::{Id, Ring};
use super::sabm::Sabm;
use crate::fast::Table;
use crate::{Design, Spec};

const NONE: [usize; 0] = [];

fn design(preset: &str) -> Design {
    Design::resolve(Spec::preset(preset).unwrap()).unwrap()
}

/// What a step flips in its first word. Zeros were sent, and every LLR of the frame is 3, but those
/// `given` with their index.
fn flipped<R: Rule>(design: &Design, mut rule: R, number: usize, given: &[(usize, f64)]) -> Vec<usize> {
    let (mut lattice, mut llrs) = (Ring::new(design), vec![3.0; design.frame_bits()]);
    given.iter().for_each(|&(index, llr)| llrs[index] = llr);
    lattice.admit(&llrs);
    let step = &design.weave().steps()[number];
    let id = Id { sheet: step.sheet.max(0) as usize, index: 0 };
    rule.begin_pass(&lattice, id.sheet, number);
    rule.visit(&mut lattice, id, step);
    let mut flipped = lattice.word(id).flipped.clone();
    flipped.sort_unstable();
    flipped
}

/// An error which, with those at 0, 1 and 2, makes a word miscorrect, and the bits that it then flips.
fn miscorrection(design: &Design) -> (usize, Vec<usize>) {
    let table = Table::new(design.code());
    let decode =
        |last: usize| table.corrections([0, 1, 2, last].iter().fold(0, |sum, &at| sum ^ table.columns[at]));
    let (last, mut wrong) = (3..256).find_map(|last| Some((last, decode(last)?.to_vec()))).unwrap();
    wrong.sort_unstable();
    (last, wrong)
}

#[test]
fn sabm_flips_the_least_reliable_bit_after_a_failure() {
    let design = design("pc-c1");
    let row = |given: &[_]| flipped(&design, Sabm::new(&design, false), 0, given);
    assert_eq!(row(&[(4, -1.0), (9, -4.0), (20, -5.0)]), [4, 9, 20]);
    assert_eq!(row(&[(4, -1.0), (9, -4.0), (20, -5.0), (30, 0.5)]), NONE);
}

#[test]
fn sabm_leaves_a_highly_reliable_bit_to_the_plain_passes() {
    let design = design("pc-c1");
    let row = |step, llr| flipped(&design, Sabm::new(&design, false), step, &[(9, llr)]);
    assert_eq!(row(0, -5.0), [9]);
    assert_eq!(row(12, -7.0), NONE);
    assert_eq!(row(14, -7.0), [9]);
}

#[test]
fn sabm_sees_a_miscorrection_by_the_crossing_codewords_and_mends_it() {
    let design = design("pc-c1");
    let (last, wrong) = miscorrection(&design);
    let row = |step| {
        flipped(&design, Sabm::new(&design, false), step, &[(0, -1.0), (1, -1.0), (2, -4.0), (last, -4.0)])
    };
    assert_eq!(row(0), [0, 1, 2, last]);
    assert_eq!(row(22), wrong);
}

#[test]
fn sabm_marks_only_the_newest_block_of_a_staircase() {
    let design = design("scc-c1");
    let pair = |step| flipped(&design, Sabm::new(&design, false), step, &[(4, -1.0), (9, -4.0), (20, -5.0)]);
    assert_eq!(pair(5), [132, 137, 148]);
    assert_eq!(pair(4), NONE);
}

#[test]
fn sabm_sr_trusts_a_weak_bit_whose_crossing_word_decoded() {
    let design = design("pc-c1");
    let given = [(4, -1.0), (9, -4.0), (20, -5.0), (30, 0.5)].map(|(row, llr)| (256 * row, llr));
    assert_eq!(flipped(&design, Sabm::new(&design, true), 1, &given), [4, 9, 20]);
    assert_eq!(flipped(&design, Sabm::new(&design, false), 1, &given), NONE);
}

#[test]
fn gmdd_corrects_within_the_bound_on_errors_and_erasures() {
    let design = design("pc-c1");
    for metric in [Metric::Generalised, Metric::Hamming] {
        let row = |given: &[_]| flipped(&design, Gmdd::new(&design, metric), 0, given);
        assert_eq!(row(&[1, 2, 3, 4, 5].map(|at| (at, -1.0))), [1, 2, 3, 4, 5]);
        // Three erasures leave room for one error, and not for two.
        assert_eq!(row(&[(1, -1.0), (2, -1.0), (3, 1.0), (40, -3.5)]), [1, 2, 40]);
        assert_eq!(row(&[(1, -1.0), (2, -1.0), (3, -1.0), (40, -3.5), (50, -3.5)]), NONE);
        // The channel overrules a result where it is stronger than the scale.
        assert_eq!(row(&[(1, -3.5), (2, -4.5)]), [1]);
    }
}

#[test]
fn only_the_generalised_distance_prefers_more_changes_of_weaker_bits() {
    let design = design("pc-c1");
    let (last, wrong) = miscorrection(&design);
    let row = |metric| {
        flipped(&design, Gmdd::new(&design, metric), 0, &[(0, -0.5), (1, -0.5), (2, -0.5), (last, -2.0)])
    };
    assert_eq!(row(Metric::Generalised), [0, 1, 2, last]);
    assert_eq!(row(Metric::Hamming), wrong);
}
