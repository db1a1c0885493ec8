//! Product codes. A frame has a sheet of rows and one of columns, which are decoded in turn.

use super::{Description, MOST_ENGINES, RowRole, Step, Weave, check_row_lanes, curves, tail};
use crate::error::check_range;
use crate::{Code, DesignError, Spec};

pub(super) const DESCRIPTION: Description =
    Description { component, weave, keys: &["early_stop", "erasure_stage"] };

fn component(spec: &Spec) -> Result<Code, DesignError> {
    Code::over(spec.polynomial, spec.code, |_, _| true)
}

/// The table has a row for each soft-aided half-iteration, which weighs the messages that it sends.
fn weave(spec: &Spec, code: &Code) -> Result<Weave, DesignError> {
    check_row_lanes(spec.lanes)?;
    check_range("engines", spec.engines, 1..=MOST_ENGINES)?;
    let rows = 2 * spec.soft_iterations();
    let row = |half: usize| (half < rows).then_some([half; 2]);
    let step = |(half, erases): (usize, bool)| Step {
        iteration: half / 2,
        position: half % 2,
        sheet: (half % 2) as isize,
        hears: half.checked_sub(1).and_then(row),
        sends: row(half),
        erases,
    };
    // Every third half-iteration falls on rows and columns in turn.
    let role = |half: usize| {
        let (third, [slope, bend]) = (half % 3 == 2, curves(half, rows));
        RowRole {
            source: half,
            limits_of: half,
            // The last iteration is spared.
            releases: third && half + 2 < rows,
            hears_silence: false,
            terms: vec![1.0, slope, bend, if third { 1.0 } else { -0.5 }],
        }
    };
    Ok(Weave {
        unit: "frame",
        table_names: ["iteration", "half"],
        word_names: ["rows", "columns"],
        keys: DESCRIPTION.keys,
        lines: code.n(),
        width: code.n(),
        information: (code.k(), code.k()),
        sent_order: None,
        sheets_a_frame: 2,
        words: code.n(),
        links: vec![vec![1], vec![-1]],
        twisted: false,
        opening: 0,
        joins: false,
        schedule: None,
        steps: tail::erasing(spec, 2).into_iter().enumerate().map(step).collect(),
        rounds_a_frame: 1,
        first_round: 0,
        delay: 0,
        lag: 0,
        stops_early: spec.early_stop,
        memory: 1,
        rows: (0..rows).map(role).collect(),
        recombines: false,
        sender_weighs: true,
        silence_fails: false,
    })
}
