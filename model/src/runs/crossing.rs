//! Where a curve crosses a target bit error rate, and where to simulate next to find out.

use super::{Estimate, Limits, Point};
use crate::{Channel, Design, Method};

/// Probes lie on a grid of this many to the dB.
const GRID: f64 = 200.0;
/// A crossing is interpolated between points whose rates are within this factor of the target.
const NEAR: f64 = 12.0;
/// Above this frame error rate a curve is on its shoulder, and not yet on its waterfall.
const SHOULDER: f64 = 0.5;
/// The first step away from a lone point, in dB.
const FIRST_STEP_DB: f64 = 0.08;

/// The Eb/N0, in dB, at which a curve falls through a bit error rate.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Crossing {
    /// Interpolated, in the logarithm of the rate, between the points on either side.
    pub ebn0_db: f64,
    /// The crossing of the low ends of those points' intervals, at the waterfall's gentlest slope.
    pub low_db: f64,
    /// That of the high ends.
    pub high_db: f64,
}

type Sample = (f64, Estimate);

/// The points that tell on which side of `target` they lie, by rising Eb/N0, and the number of
/// them up to the last that lies above it.
fn sides(design: &Design, points: &[Point], target: f64) -> (Vec<Sample>, usize) {
    let mut samples: Vec<Sample> =
        points.iter().map(|point| (point.ebn0_db, point.estimate(design))).collect();
    samples.retain(|(_, rate)| !rate.upper_bound || rate.ber <= target);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let above = samples.iter().rposition(|(_, rate)| rate.ber > target).map_or(0, |last| last + 1);
    (samples, above)
}

/// The Eb/N0 at which the line through two samples reaches `target`.
fn interpolate(left: Sample, right: Sample, target: f64) -> f64 {
    left.0 + (right.0 - left.0) * (left.1.ber / target).ln() / (left.1.ber / right.1.ber).ln()
}

/// Where the curve through `points` crosses `target`, if there are points on both sides.
pub fn crossing(design: &Design, points: &[Point], target: f64) -> Option<Crossing> {
    let (samples, above) = sides(design, points, target);
    let (left, right) = (samples[above.checked_sub(1)?], *samples.get(above)?);
    let ebn0_db = interpolate(left, right, target);
    if right.1.upper_bound {
        // The slope is unknown: the crossing lies between the points that are surely on either side.
        let before = samples[..above].iter().rfind(|(_, rate)| rate.low > target).unwrap_or(&samples[0]);
        let after = samples[above..].iter().find(|(_, rate)| rate.high <= target).unwrap_or(&right);
        return Some(Crossing { ebn0_db, low_db: before.0, high_db: after.0 });
    }
    let share = (ebn0_db - left.0) / (right.0 - left.0);
    // Between two close points the slope is mostly noise, so those further up have a say too.
    let slope = |from: &Sample| (right.0 - from.0) / (from.1.ber / right.1.ber).ln();
    let waterfall = samples[..above].iter().filter(|(_, rate)| rate.ber > target && rate.fer < SHOULDER);
    let db_per_neper = waterfall.map(slope).fold(slope(&left), f64::max);
    let shifted = |end: fn(&Estimate) -> f64| {
        let offset = |rate: Estimate| (end(&rate) / rate.ber).ln();
        ebn0_db + db_per_neper * ((1.0 - share) * offset(left.1) + share * offset(right.1))
    };
    Some(Crossing { ebn0_db, low_db: shifted(|rate| rate.low), high_db: shifted(|rate| rate.high) })
}

/// The next Eb/N0 of a search for `target`, or `None` when `points` hold it closely enough or
/// no further point would help.
///
/// A point above the target soon has its errors, and one below is dear. So the search walks
/// down the curve, and never aims more than half way to the target until it is near.
pub fn next_probe(design: &Design, points: &[Point], target: f64) -> Option<f64> {
    let (samples, above) = sides(design, points, target);
    let wanted = match (above.checked_sub(1).map(|last| samples[last]), samples.get(above)) {
        (None, None) => first_probe_db(design),
        (None, Some(right)) => right.0 - (samples[samples.len() - 1].0 - right.0).max(3.0 * FIRST_STEP_DB),
        // A later point that was too short to tell means that any further one would be too.
        (Some(left), None) if points.iter().any(|point| point.ebn0_db > left.0) => return None,
        (Some(left), None) => left.0 + step_db(&samples, target),
        (Some(left), Some(&right)) => {
            let (near_left, near_right) = (left.1.ber < NEAR * target, right.1.ber > target / NEAR);
            if near_left && near_right && !right.1.upper_bound {
                return None;
            }
            let aim = if near_left { target / 2.0 } else { target * 3.0 };
            let quarter = (right.0 - left.0) / 4.0;
            let guess =
                if right.1.upper_bound { left.0.midpoint(right.0) } else { interpolate(left, right, aim) };
            guess.clamp(left.0 + quarter, right.0 - quarter)
        }
    };
    let probe = (wanted * GRID).round() / GRID;
    let is_new = points.iter().all(|point| (point.ebn0_db - probe).abs() > 0.5 / GRID);
    (is_new && Channel::EBN0_DB.contains(&probe)).then_some(probe)
}

/// A guess at the top of the waterfall, from the threshold of iBDD-CR.
pub(crate) fn first_probe_db(design: &Design) -> f64 {
    design.threshold_db()
        + match design.spec().decoder {
            Method::Ibdd => 0.3,
            Method::Anchor => 0.1,
            Method::IbddCr | Method::IbddSr | Method::IdealIbdd => 0.0,
            Method::Bee => -0.3,
            Method::Sabm => -0.05,
            Method::SabmSr | Method::IgmddSr | Method::BmpGmdd => -0.3,
            Method::Graded | Method::ChasePyndiah => -1.0,
        }
}

/// How far to go on from the last of `samples`, all of which lie above `target`.
fn step_db(samples: &[Sample], target: f64) -> f64 {
    let &[.., before, last] = samples else { return FIRST_STEP_DB };
    let longest = (2.0 * (last.0 - before.0)).min(1.0);
    if last.1.ber >= before.1.ber {
        return longest;
    }
    let aim = if last.1.ber < NEAR * target { target / 2.0 } else { (last.1.ber * target).sqrt() };
    // A waterfall bends down from its shoulder, so the slope there promises too little.
    let on_shoulder = last.1.fer > SHOULDER;
    let longest =
        if on_shoulder { longest.min(FIRST_STEP_DB * (1 + samples.len() / 8) as f64) } else { longest };
    (interpolate(before, last, aim) - last.0).min(longest).max(2.0 / GRID)
}

impl Limits {
    /// These limits for a probe of a search. It needs no more frames than would give it its
    /// frame errors if it lay on the target, with errors as large as those of the point above.
    pub fn for_probe(self, design: &Design, points: &[Point], target: f64) -> Self {
        let (samples, above) = sides(design, points, target);
        let errors_per_bit =
            above.checked_sub(1).map_or(0.01, |last| samples[last].1.ber / samples[last].1.fer);
        let frames = self.min_frame_errors.max(4) as f64 * errors_per_bit / target;
        Self { max_frames: self.max_frames.min((frames.ceil() as u64).max(self.min_frame_errors)), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::runs::{Counts, Shard, Source};

    /// Searches a noiseless curve that falls by a decade every `width` dB and crosses 1e-5 at
    /// `truth`, in frames of 200 errors.
    fn search(truth: f64, width: f64, max_frames: u64) -> (Option<Crossing>, usize) {
        let design = Design::unweighted(Spec::default()).unwrap();
        let mut points = Vec::new();
        while let Some(ebn0_db) = next_probe(&design, &points, 1e-5) {
            let limits = Limits { min_frame_errors: 100, max_frames }.for_probe(&design, &points, 1e-5);
            let ber = 1e-5 * 10f64.powf((truth - ebn0_db) / width);
            let fer = (ber * design.information_bits() as f64 / 200.0).min(1.0);
            let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
            while !limits.reached(&point.counts) {
                let Counts { frames, frame_errors, .. } = point.counts;
                point
                    .counts
                    .record(if (frames + 1) as f64 * fer >= (frame_errors + 1) as f64 { 200 } else { 0 }, 0);
            }
            points.push(point);
        }
        (crossing(&design, &points, 1e-5), points.len())
    }

    #[test]
    fn the_search_finds_steep_and_shallow_curves_on_either_side_of_its_start() {
        for (truth, width) in [(4.37, 0.04), (4.0, 0.01), (2.5, 0.1), (7.0, 0.6), (5.2, 0.015)] {
            let (found, probes) = search(truth, width, u64::MAX);
            let found = found.unwrap();
            assert!((found.ebn0_db - truth).abs() < 0.005 + width / 20.0, "{found:?} for {truth}");
            assert!(found.low_db <= truth && truth <= found.high_db && probes < 25, "{found:?}, {probes}");
        }
    }

    /// The crossing of 1e-5 by points of (Eb/N0, frames, those with 200 errors).
    fn crossing_of(points: &[(f64, u64, u64)]) -> Crossing {
        let point = |&(ebn0_db, frames, lost): &(f64, u64, u64)| {
            let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
            (0..frames).for_each(|frame| point.counts.record(if frame < lost { 200 } else { 0 }, 0));
            point
        };
        let design = Design::unweighted(Spec::default()).unwrap();
        crossing(&design, &points.iter().map(point).collect::<Vec<_>>(), 1e-5).unwrap()
    }

    #[test]
    fn two_close_points_of_few_errors_do_not_make_a_narrow_interval() {
        let steep = crossing_of(&[(4.3, 1000, 100), (4.37, 2000, 12), (4.375, 2000, 2)]);
        assert!(steep.high_db - steep.low_db > 0.02, "{steep:?}");
        let clean = crossing_of(&[(4.3, 1000, 100), (4.37, 1000, 4), (4.375, 1000, 0), (4.45, 9000, 0)]);
        assert_eq!((clean.low_db, clean.high_db), (4.3, 4.45));
    }

    #[test]
    fn too_few_frames_end_the_search_without_an_answer() {
        assert_eq!(search(4.37, 0.04, 2).0, None);
    }
}
