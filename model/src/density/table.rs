//! From the recursion's weights to a decoder's table.

use super::Evolution;
use crate::{Algorithm, Design, Structure, WeightRow, Weights, graded_table};

/// The cap on `agree` and `disagree`. The recursion's weights grow without bound as it
/// converges, and a real frame may not have.
const CAP: f64 = 10.0;

/// The table of a design that has none yet.
pub(crate) fn derive(design: &Design) -> Weights {
    if design.soft_iterations() == 0 {
        return Weights::default();
    }
    let parameters = design.parameters();
    let evolution = Evolution::new(design, parameters.iterations);
    let ebn0_db = evolution.threshold_db();
    let bound = |row: &WeightRow| {
        let [agree, disagree] = [row.agree[0], row.disagree[0]].map(|weight| weight.clamp(0.0, CAP));
        match (parameters.decoder, parameters.structure) {
            (Algorithm::IbddSr, _) => WeightRow::ungraded(disagree, disagree, 0.0),
            (Algorithm::Bee, Structure::Product) => WeightRow::ungraded(agree, disagree, 0.0),
            _ => WeightRow::ungraded(agree, disagree, row.fail.max(-1.0)),
        }
    };
    let rows = evolution.run(ebn0_db).rows.iter().map(bound).collect();
    let weights = Weights { rows, design_ebn0_db: Some(ebn0_db) };
    if parameters.decoder == Algorithm::Graded { graded_table::derive(design, weights) } else { weights }
}
