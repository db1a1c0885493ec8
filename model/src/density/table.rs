//! From the recursion's weights to a decoder's table.
//!
//! The recursion describes iBDD-CR on an infinitely long code, with messages that never hear
//! their own echo. A real frame or window strays from it, so most tables depart from it.

use super::{Evolution, graded};
use crate::weave::RowRole;
use crate::{Design, DesignError, Method, Schedule, Spec, WeightRow, Weights};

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
/// On oFEC: the most that `agree` rises to, and `disagree` in the first row and in the last.
const STAGED_AGREE: f64 = 4.0;
const STAGED_DISAGREE: [f64; 2] = [5.0, 6.5];

/// The recursion's rows at its threshold, one for each step, and that Eb/N0.
fn at_threshold(design: &Design) -> (Vec<WeightRow>, f64) {
    let evolution = Evolution::new(design, design.spec().iterations);
    let ebn0_db = evolution.threshold_db();
    (evolution.run(ebn0_db).rows, ebn0_db)
}

impl Design {
    /// [`Design::resolve`] with the paper's table for `ibdd-cr` or `bee`: density evolution alone,
    /// within its caps, and with no release rows.
    pub fn resolve_as_published(spec: Spec) -> Result<Self, DesignError> {
        let design = Self::unweighted(spec)?;
        let recipe = design.recipe();
        if !recipe.weighs() {
            return Ok(design);
        }
        if !design.spec().decoder.has_hardware() || recipe.grades > 1 {
            let reason =
                format!("the paper has tables for ibdd-cr and bee, and none for {}", design.spec().decoder);
            return Err(DesignError::new("weights", reason, "the derived table"));
        }
        // BEE-PC's curve is steeper if a failure moves nothing.
        let fail_cap = if recipe.combines && recipe.erasures > 0 { 0.0 } else { FAIL_CAP };
        let (rows, ebn0_db) = at_threshold(&design);
        let capped = |role: &RowRole| {
            let WeightRow { agree, disagree, fail, .. } = rows[role.source];
            let fail = if role.hears_silence { 0.0 } else { fail.max(0.0 - fail_cap) };
            WeightRow::ungraded(agree[0].clamp(0.0, CAP), disagree[0].clamp(0.0, CAP), fail)
        };
        let rows = design.weave().rows.iter().map(capped).collect();
        Ok(design.reweighted(Weights { rows, design_ebn0_db: Some(ebn0_db) }))
    }
}

/// The table of `ibdd-cr` or `bee` on oFEC. For so few stages to converge, the recursion needs a channel
/// on which it trusts every message to the cap. Miscorrections then lock in, and little is gained over
/// iBDD. So `disagree` stays below the surest LLRs, and a release row turns a failed word's weakest bits.
fn staged(roles: &[RowRole]) -> Vec<WeightRow> {
    let row = |(index, role): (usize, &RowRole)| {
        let [first, last] = STAGED_DISAGREE;
        let disagree = first + (last - first) * index as f64 / (roles.len() - 1) as f64;
        let agree = STAGED_AGREE.min(2.0 + index as f64 / 2.0);
        WeightRow::ungraded(agree, disagree, if role.releases { -FAIL_CAP } else { 0.0 })
    };
    roles.iter().enumerate().map(row).collect()
}

/// The table of a design that has none yet.
pub(crate) fn derive(design: &Design) -> Weights {
    if design.soft_iterations() == 0 {
        return Weights::default();
    }
    if design.recipe().grades > 1
        && let Some(schedule) = design.weave().schedule
    {
        return Weights::new(match schedule {
            Schedule::Chain => graded::staged(design.weight_rows()),
            Schedule::Alternating => graded::alternating(design.weight_rows()),
        });
    }
    let spec = design.spec();
    if design.weave().schedule.is_some() && design.recipe().combines {
        return Weights::new(staged(&design.weave().rows));
    }
    let (rows, ebn0_db) = at_threshold(design);
    let least = rows.iter().map(|row| row.disagree[0]).fold(CAP, f64::min).max(0.0);
    let recombines = design.recipe().recombines;
    let adapt = |role: &RowRole| {
        let row = rows[role.source];
        let [agree, disagree] = [row.agree[0], row.disagree[0]].map(|weight| weight.clamp(0.0, CAP));
        // Each decoder's `disagree` and `fail`, and the `fail` of its release rows.
        let (disagree, fail, release_fail) = match spec.decoder {
            Method::IbddSr => return WeightRow::ungraded(disagree, disagree, 0.0),
            Method::Graded => return WeightRow::ungraded(agree, disagree, 0.0),
            Method::IbddCr | Method::Bee if recombines => (disagree, 0.0, RELEASE_FAIL),
            Method::IbddCr => (disagree, row.fail.max(-FAIL_CAP), 0.0),
            Method::Bee => (least + BEE_RISE * (disagree - least), 0.0, RELEASE_FAIL),
            Method::Ibdd
            | Method::IdealIbdd
            | Method::Anchor
            | Method::ChasePyndiah
            | Method::Sabm
            | Method::SabmSr
            | Method::IgmddSr
            | Method::BmpGmdd => {
                unreachable!("it has no table")
            }
        };
        if role.releases {
            WeightRow::ungraded(agree, RELEASE_SHARE * disagree, release_fail)
        } else {
            WeightRow::ungraded(agree, disagree, if role.hears_silence { 0.0 } else { fail })
        }
    };
    let roles = &design.weave().rows;
    let mut weights = Weights { rows: roles.iter().map(adapt).collect(), design_ebn0_db: Some(ebn0_db) };
    if design.recipe().grades > 1 {
        weights = graded::derive(weights);
    }
    weights
}
