//! Staircase codes. Sheet f holds the columns of block f - 1 and the rows of block f, and each
//! round sweeps a window of them from the oldest to the newest.

use super::{Description, RowRole, Step, Weave, check_row_lanes, curves};
use crate::{Code, DesignError, Spec, code};

pub(super) const DESCRIPTION: Description =
    Description { component, weave, keys: &["window", "early_start"] };

/// Whether a row is longer than its parity.
fn has_information(n: usize, k: usize) -> bool {
    n / 2 > n - k
}

fn component(spec: &Spec) -> Result<Code, DesignError> {
    let suits = |n: usize, k| n.is_multiple_of(2) && has_information(n, k);
    let (code, [n, k, t]) = (Code::over(spec.polynomial, spec.code, suits)?, spec.code);
    if !has_information(n, k) {
        let reason =
            format!("{} parity bits leave no information in a staircase row of {} bits", n - k, n / 2);
        return Err(DesignError::new("code", reason, code::nearest(spec.code, suits)));
    }
    if n % 2 == 1 {
        let reason = format!("a staircase block is n/2 wide, and n = {n} is odd");
        return Err(DesignError::new("code", reason, format!("the shortened code {},{},{t}", n - 1, k - 1)));
    }
    Ok(code)
}

fn check(spec: &Spec) -> Result<(), DesignError> {
    if spec.engines != 1 {
        let reason = "a staircase is one stream, so it has one engine and scales by lanes";
        return Err(DesignError::new("engines", reason, 1));
    }
    check_row_lanes(spec.lanes)
}

/// The table has a row for each soft-aided iteration and pair, which serves all that its words do.
fn weave(spec: &Spec, code: &Code) -> Result<Weave, DesignError> {
    check(spec)?;
    let (side, pairs, soft) = (code.n() / 2, spec.window - 1, spec.soft_iterations());
    let step = |index: usize| {
        let (iteration, position) = (index / pairs, index % pairs);
        let row = (iteration < soft).then_some([index; 2]);
        let sheet = (position + 1) as isize - pairs as isize;
        Step { iteration, position, sheet, hears: row, sends: row, erases: false }
    };
    // No crossing word is left to mend what the oldest pair lets go in its older block. What the next
    // pair lets go can make one of its words fail, and a failure returns both halves to the channel's
    // bits. Designs from before `early_start` keep the table that they had.
    let spared = if spec.early_start { 2 } else { 1 };
    let role = |index: usize| {
        let (iteration, pair) = (index / pairs, index % pairs);
        let ([slope, _], [across, bend]) = (curves(iteration, soft), curves(pair, pairs));
        RowRole {
            source: index,
            limits_of: index,
            // Every other iteration. The last third is spared, or the errors let go would leave a floor.
            // So are the oldest pairs, as `spared` says.
            releases: pair >= spared && iteration.is_multiple_of(2) && 3 * iteration < 2 * soft && soft > 1,
            hears_silence: false,
            terms: vec![
                1.0,
                slope,
                across,
                bend,
                if (soft - iteration).is_multiple_of(2) { 0.7 } else { -0.7 },
            ],
        }
    };
    Ok(Weave {
        unit: "block",
        table_names: ["iteration", "pair"],
        word_names: ["rows", "columns"],
        keys: DESCRIPTION.keys,
        lines: side,
        width: side,
        information: (side, code.k() - side),
        sent_order: None,
        sheets_a_frame: 1,
        words: side,
        links: vec![vec![-1, 1]],
        twisted: false,
        opening: 1,
        joins: false,
        schedule: None,
        steps: (0..pairs * (spec.iterations + spec.tail)).map(step).collect(),
        rounds_a_frame: 1,
        first_round: if spec.early_start { 0 } else { pairs - 1 },
        delay: pairs,
        lag: 0,
        stops_early: false,
        memory: spec.window,
        rows: (0..pairs * soft).map(role).collect(),
        recombines: true,
        sender_weighs: false,
        silence_fails: false,
    })
}
