//! The table of `graded` for a design that ships none.

use crate::{WeightRow, Weights};

/// The graded table that follows from the one that density evolution gives for iBDD-CR. The
/// factors are fitted to tables that `bee tune` found.
///
/// The recursion's `disagree` says how far decoding has come. At the start nearly every result
/// is passed on, though a costly one only confirms the channel. Later a costly result is a
/// miscorrection, and the cheap ones may overrule more.
pub(super) fn derive(weights: Weights) -> Weights {
    let disagrees = || weights.rows.iter().map(|row| row.disagree[0]);
    let (least, most) = (disagrees().fold(f64::MAX, f64::min), disagrees().fold(0.0, f64::max));
    let row = |row: &WeightRow| {
        let progress = (row.disagree[0] - least) / (most - least).max(1.0);
        let between = |first: f64, last: f64| first + (last - first) * progress;
        WeightRow {
            agree: [1.9, 1.6, 0.85].map(|factor| factor * row.agree[0].min(2.4)),
            disagree: [between(1.05, 1.65), between(0.95, 2.15), between(0.0, 0.85)]
                .map(|factor| factor * least),
            fail: 0.0,
            limits: [2.0, between(8.2, 11.2), between(32.0, 12.0)],
        }
    };
    Weights { rows: weights.rows.iter().map(row).collect(), ..weights }
}

/// The table of a chain of stages, whose rows come in pairs for the front and the back of a word.
/// A few stages of `graded` decode far below the recursion's threshold, so that is no guide, and
/// the weights follow curves that are fitted to tuned tables. The back hears older news.
pub(super) fn staged(rows: usize) -> Vec<WeightRow> {
    let row = |index: usize| {
        let progress = (index / 2) as f64 / (rows / 2 - 1).max(1) as f64;
        let (early, late) = (1.0 - (1.0 - progress).powi(3), progress.powi(2));
        let [agree, disagree] = if index % 2 == 1 { [0.82, 0.66] } else { [1.0; 2] };
        let limit = 8.0 + 6.5 * late;
        WeightRow {
            agree: [2.0 + 4.0 * early, 1.0 + 2.3 * early, 1.5 * late].map(|weight| weight * agree),
            disagree: [5.0 + 9.0 * early, 4.0 + 4.5 * early, 4.0 * late].map(|weight| weight * disagree),
            fail: 0.0,
            limits: [2.5, limit, if progress < 0.2 { 20.0 } else { limit }],
        }
    };
    (0..rows).map(row).collect()
}

/// The table of so many half-stages: parabolas through the first, the middle and the last rows of tuned
/// tables. The first half-stage hears nothing.
pub(super) fn alternating(rows: usize) -> Vec<WeightRow> {
    let row = |index: usize| {
        let x = 2.0 * index as f64 / (rows - 1) as f64 - 1.0;
        let curve = |[first, middle, last]: [f64; 3]| {
            middle + x * (last - first) / 2.0 + x * x * (first.midpoint(last) - middle)
        };
        let heard = |points: [f64; 3]| if index == 0 { 0.0 } else { curve(points) };
        WeightRow {
            agree: [[3.0, 5.2, 4.0], [0.7, 1.8, 2.2], [0.0, 0.9, 1.2]].map(heard),
            disagree: [[2.0, 10.0, 9.5], [1.2, 5.3, 6.3], [0.0, 1.4, 2.6]].map(heard),
            fail: 0.0,
            limits: [[3.0, 3.1, 3.0], [6.5, 8.7, 12.5], [7.5, 10.4, 13.0]].map(curve),
        }
    };
    (0..rows).map(row).collect()
}

#[cfg(test)]
mod tests {
    use crate::runs::{Limits, Point, Shard, Source, simulate};
    use crate::{Construction, Design, Method, Modulation, Spec};

    #[test]
    fn derived_tables_beat_bee() {
        for (structure, code, modulation, ebn0_db) in [
            (Construction::Product, [64, 51, 2], Modulation::Bpsk, 3.0),
            (Construction::Product, [60, 42, 3], Modulation::Qam64, 8.5),
            (Construction::Staircase, [100, 79, 3], Modulation::Bpsk, 2.7),
            (Construction::Staircase, [80, 65, 2], Modulation::Qam16, 6.0),
        ] {
            let errors = |decoder| {
                let spec = Spec { structure, code, modulation, decoder, ..Spec::default() };
                let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
                let limits = Limits { min_frame_errors: u64::MAX, max_frames: 150 };
                simulate(&Design::resolve(spec).unwrap(), &mut point, limits, 1, &mut |_| true);
                point.counts.bit_errors
            };
            let (graded, bee) = (errors(Method::Graded), errors(Method::Bee));
            assert!(2 * graded < bee, "{code:?}: {graded} against {bee}");
        }
    }
}
