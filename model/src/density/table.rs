//! From the recursion's weights to a decoder's table.
//!
//! The recursion describes iBDD-CR on an infinitely long code, with messages that never hear
//! their own echo. A real frame or window strays from it, so most tables depart from it.

use super::Evolution;
use crate::{Algorithm, Design, Structure, WeightRow, Weights, graded_table};

/// The caps on `agree` and `disagree`, and on `-fail`. The recursion's weights grow without
/// bound as it converges, and a real frame may not have.
const CAP: f64 = 10.0;
const FAIL_CAP: f64 = 1.0;
/// The share of its rise above its least value that `disagree` keeps in BEE-PC, which accepts
/// more miscorrections than the recursion's BDD does.
const BEE_RISE: f64 = 0.8;
/// The share of `disagree` that a release row keeps, and its `fail` where other rows have none.
const RELEASE_SHARE: f64 = 0.55;
const RELEASE_FAIL: f64 = -0.75;

/// The table of a design that has none yet.
pub(crate) fn derive(design: &Design) -> Weights {
    if design.soft_iterations() == 0 {
        return Weights::default();
    }
    let parameters = design.parameters();
    let evolution = Evolution::new(design, parameters.iterations);
    let ebn0_db = evolution.threshold_db();
    let rows = evolution.run(ebn0_db).rows;
    let least = rows.iter().map(|row| row.disagree[0]).fold(CAP, f64::min).max(0.0);
    let adapt = |(index, row): (usize, &WeightRow)| {
        let [agree, disagree] = [row.agree[0], row.disagree[0]].map(|weight| weight.clamp(0.0, CAP));
        // Each decoder's `disagree` and `fail`, and the `fail` of its release rows.
        let (disagree, fail, release_fail) = match (parameters.decoder, parameters.structure) {
            (Algorithm::IbddSr, _) => return WeightRow::ungraded(disagree, disagree, 0.0),
            (Algorithm::Graded, _) => return WeightRow::ungraded(agree, disagree, 0.0),
            (Algorithm::IbddCr, Structure::Product) => (disagree, row.fail.max(-FAIL_CAP), 0.0),
            (_, Structure::Product) => (least + BEE_RISE * (disagree - least), 0.0, RELEASE_FAIL),
            (_, Structure::Staircase) => (disagree, 0.0, RELEASE_FAIL),
        };
        if releases(design, index) {
            WeightRow::ungraded(agree, RELEASE_SHARE * disagree, release_fail)
        } else {
            WeightRow::ungraded(agree, disagree, fail)
        }
    };
    let weights =
        Weights { rows: rows.iter().enumerate().map(adapt).collect(), design_ebn0_db: Some(ebn0_db) };
    if parameters.decoder == Algorithm::Graded { graded_table::derive(weights) } else { weights }
}

/// Whether a row is a release row. Crossing words echo a miscorrection back, and under steady
/// weights it locks in; a row that overrules the channel less lets it go.
fn releases(design: &Design, row: usize) -> bool {
    let parameters = design.parameters();
    match parameters.structure {
        // Every third half-iteration falls on rows and columns in turn. The last iteration is spared.
        Structure::Product => row % 3 == 2 && row + 2 < design.weight_rows(),
        // Every other iteration. The last third is spared, or the errors let go would leave a floor.
        // So is the oldest pair: no crossing word is left to mend what it lets go in its older block.
        Structure::Staircase => {
            let (iteration, pair) = (row / (parameters.window - 1), row % (parameters.window - 1));
            pair > 0
                && iteration.is_multiple_of(2)
                && 3 * iteration < 2 * parameters.iterations
                && parameters.iterations > 1
        }
    }
}
