//! From the recursion's weights to a decoder's table.
//!
//! The recursion describes iBDD-CR on an infinitely long code. A real frame or window strays from
//! it, and BEE accepts more miscorrections than BDD does, so each decoder tempers the weights.

use super::Evolution;
use crate::{Algorithm, Design, Structure, WeightRow, Weights, graded_table};

/// The caps on `agree` and `disagree`, and on `-fail`. The recursion's weights grow without
/// bound as it converges, and a real frame may not have.
const CAP: f64 = 10.0;
const FAIL_CAP: f64 = 1.0;

/// How a decoder's weights follow from the recursion's capped ones.
struct Temper {
    /// The factor on `agree`.
    agree: f64,
    /// What is added to `disagree`.
    disagree_shift: f64,
    /// The factor on the rise of `disagree` above its least value.
    disagree_rise: f64,
    /// The factor on `fail`.
    fail: f64,
}

impl Temper {
    fn of(decoder: Algorithm, structure: Structure) -> Self {
        let (agree, disagree_shift, disagree_rise, fail) = match (decoder, structure) {
            (Algorithm::IbddSr, Structure::Product) => (1.0, 0.0, 1.0, 0.0),
            (Algorithm::IbddSr, Structure::Staircase) => (1.0, 0.0, 0.7, 0.0),
            (Algorithm::Bee, Structure::Product) => (1.0, 0.0, 1.0, 0.0),
            (Algorithm::Bee, Structure::Staircase) => (2.0, -1.0, 0.7, 0.7),
            (_, Structure::Product) => (1.0, 0.0, 1.0, 1.0),
            (_, Structure::Staircase) => (1.0, 0.0, 0.7, 0.7),
        };
        Self { agree, disagree_shift, disagree_rise, fail }
    }
}

/// The table of a design that has none yet.
pub(crate) fn derive(design: &Design) -> Weights {
    if design.soft_iterations() == 0 {
        return Weights::default();
    }
    let parameters = design.parameters();
    let evolution = Evolution::new(design, parameters.iterations);
    let ebn0_db = evolution.threshold_db();
    let rows = evolution.run(ebn0_db).rows;
    let least = rows.iter().map(|row| row.disagree[0]).fold(CAP, f64::min);
    let temper = Temper::of(parameters.decoder, parameters.structure);
    let tempered = |row: &WeightRow| {
        let rise = row.disagree[0].min(CAP) - least;
        WeightRow::ungraded(
            (temper.agree * row.agree[0]).clamp(0.0, CAP),
            (least + temper.disagree_shift + temper.disagree_rise * rise).max(0.0),
            // Adding zero turns -0.0 into 0.0.
            temper.fail * row.fail.max(-FAIL_CAP) + 0.0,
        )
    };
    let weights = Weights { rows: rows.iter().map(tempered).collect(), design_ebn0_db: Some(ebn0_db) };
    if parameters.decoder == Algorithm::Graded { graded_table::derive(design, weights) } else { weights }
}
