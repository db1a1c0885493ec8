//! The threshold and net coding gain at 1e-15, extrapolated from the foot of a waterfall.

use super::{Point, Scale};
use crate::Design;

/// Points above this rate lie on the shoulder, and are not fitted.
const HIGHEST_BER: f64 = 1e-3;
/// The fit needs so many points of so many bursts each, which span this ratio and reach this rate.
const LEAST_POINTS: usize = 3;
const LEAST_BURSTS: u64 = 3;
const LEAST_SPAN: f64 = 100.0;
const DEPTH: f64 = 1e-6;
/// A curve shows a floor once its slope is surely less than this share of an earlier one.
const FLATTENING: f64 = 0.5;
/// The standard deviations that make a difference sure.
const SURE: f64 = 2.0;

/// Where a curve would reach a bit error rate of 1e-15, if it went on falling as it does at its
/// foot. It is an estimate, and knows nothing of a floor below the last point.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Threshold {
    /// Eb/N0 there, in dB.
    pub ebn0_db: f64,
    /// The low end of the 95% interval that the counts leave to the fitted line.
    pub low_db: f64,
    /// Its high end.
    pub high_db: f64,
    /// Es/N0 there, in dB.
    pub esn0_db: f64,
    /// The input bit error rate there.
    pub input_ber: f64,
    /// The Eb/N0 that the same modulation needs without a code, less `ebn0_db`.
    pub net_coding_gain_db: f64,
    /// The line's slope: the decades that the rate falls in one dB.
    pub decades_per_db: f64,
    /// The Eb/N0 of the first point fitted.
    pub fitted_from_db: f64,
    /// That of the last.
    pub fitted_to_db: f64,
}

/// Why a curve gives no [`Threshold`].
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoThreshold {
    /// The points do not reach far enough down.
    #[error(
        "the points are too shallow: a fit needs {LEAST_POINTS} below {HIGHEST_BER:e}, of {LEAST_BURSTS} \
         bursts or more each, that span two decades and reach {DEPTH:e}"
    )]
    Shallow,
    /// The curve flattens after this Eb/N0.
    #[error("the points show a floor: past {0:.3} dB the curve falls less than half as steeply as before")]
    Flattens(f64),
    /// The curve falls with this power of the input bit error rate.
    #[error(
        "the points show a floor: the rate falls as the input BER to the power {0:.0}, as stall patterns do"
    )]
    Gentle(f64),
    /// A stream locked up at this Eb/N0, where the rate is otherwise low.
    #[error("a stream locked up at {0:.3} dB, and the points past it are too shallow for a fit")]
    LockUp(f64),
}

/// A point with errors, on a logarithmic scale.
#[derive(Clone, Copy)]
struct Reading {
    ebn0_db: f64,
    /// The base-10 logarithm of the rate, and its standard deviation.
    level: f64,
    deviation: f64,
    bursts: u64,
}

impl Reading {
    /// The decades a dB down to a `later` one, with the fall moved by so many `deviations`.
    fn slope(&self, later: &Self, deviations: f64) -> f64 {
        let fall = self.level - later.level + deviations * self.deviation.hypot(later.deviation);
        fall / (later.ebn0_db - self.ebn0_db)
    }
}

impl Threshold {
    /// The bit error rate at the threshold.
    pub const BER: f64 = 1e-15;

    /// Fits a line to the logarithm of the rate against Eb/N0, through the last of `points`.
    pub fn fit(design: &Design, points: &[Point]) -> Result<Self, NoThreshold> {
        let locked = points.iter().filter(|point| point.counts.lock_ups > 0);
        let locked = locked.max_by(|a, b| a.ebn0_db.total_cmp(&b.ebn0_db));
        let mut readings = readings(design, points, locked.map(|point| point.ebn0_db));
        if let Some(knee) = knee(&readings) {
            return Err(NoThreshold::Flattens(knee));
        }
        readings.retain(|reading| reading.bursts >= LEAST_BURSTS && reading.level <= HIGHEST_BER.log10());
        let foot = foot(&readings).ok_or_else(|| match locked {
            Some(point) if point.estimate(design).ber < HIGHEST_BER => NoThreshold::LockUp(point.ebn0_db),
            _ => NoThreshold::Shallow,
        })?;

        let (from_db, to_db) = (foot[0].ebn0_db, foot[foot.len() - 1].ebn0_db);
        let (ebn0_db, decades_per_db, deviation_db) = extrapolate(foot);
        let input_ber = |ebn0_db| Scale::InputBer.value(design, ebn0_db);
        let power = decades_per_db * (to_db - from_db) / (input_ber(from_db) / input_ber(to_db)).log10();
        // The smallest stall pattern has (t + 1)^2 bits, and larger ones fall a little faster.
        let uncoded_db = match Scale::InputBer.ebn0_db(design, Self::BER) {
            Some(coded_db) if power >= (2 * (design.code().t() + 1).pow(2)) as f64 => {
                coded_db + 10.0 * design.rate().log10()
            }
            _ => return Err(NoThreshold::Gentle(power.max(0.0))),
        };
        Ok(Self {
            ebn0_db,
            low_db: (ebn0_db - SURE * deviation_db).max(to_db.min(ebn0_db)),
            high_db: ebn0_db + SURE * deviation_db,
            esn0_db: Scale::Esn0.value(design, ebn0_db),
            input_ber: input_ber(ebn0_db),
            net_coding_gain_db: uncoded_db - ebn0_db,
            decades_per_db,
            fitted_from_db: from_db,
            fitted_to_db: to_db,
        })
    }

    /// The rate on the fitted line.
    pub fn ber_at(&self, ebn0_db: f64) -> f64 {
        Self::BER * libm::exp10(self.decades_per_db * (self.ebn0_db - ebn0_db))
    }
}

/// The points with errors that lie past the last lock-up, by rising Eb/N0.
fn readings(design: &Design, points: &[Point], locked_db: Option<f64>) -> Vec<Reading> {
    let reading = |point: &Point| Reading {
        ebn0_db: point.ebn0_db,
        level: point.estimate(design).ber.log10(),
        deviation: point.counts.burst_squares.sqrt()
            / point.counts.bit_errors as f64
            / std::f64::consts::LN_10,
        bursts: point.counts.bursts,
    };
    let usable = points.iter().filter(|point| point.counts.bit_errors > 0 && Some(point.ebn0_db) > locked_db);
    let mut readings: Vec<Reading> = usable.map(reading).collect();
    readings.sort_by(|a, b| a.ebn0_db.total_cmp(&b.ebn0_db));
    readings
}

/// The first Eb/N0 past which the curve surely flattens.
fn knee(readings: &[Reading]) -> Option<f64> {
    let flattens = |&(at, knee): &(usize, &Reading)| {
        let steepest = readings[..at].iter().map(|before| before.slope(knee, -SURE)).fold(0.0, f64::max);
        steepest > 0.0
            && readings[at + 1..].iter().any(|after| knee.slope(after, SURE) < FLATTENING * steepest)
    };
    readings.iter().enumerate().find(flattens).map(|(_, knee)| knee.ebn0_db)
}

/// The fewest last points that are enough for a fit.
fn foot(readings: &[Reading]) -> Option<&[Reading]> {
    let last = readings.last().filter(|last| last.level <= DEPTH.log10())?;
    let candidates = &readings[..(readings.len() + 1).checked_sub(LEAST_POINTS)?];
    Some(&readings[candidates.iter().rposition(|first| first.level >= last.level + LEAST_SPAN.log10())?..])
}

/// By weighted least squares: where the line reaches 1e-15, its slope, and the standard deviation
/// of the first. That grows if the points lie further from the line than their counts explain.
fn extrapolate(foot: &[Reading]) -> (f64, f64, f64) {
    let sum =
        |term: &dyn Fn(&Reading) -> f64| foot.iter().map(|r| term(r) / r.deviation.powi(2)).sum::<f64>();
    let weight = sum(&|_| 1.0);
    let (centre_db, level) = (sum(&|r| r.ebn0_db) / weight, sum(&|r| r.level) / weight);
    let spread = sum(&|r| (r.ebn0_db - centre_db).powi(2));
    let slope = sum(&|r| (r.ebn0_db - centre_db) * (level - r.level)) / spread;
    let misfit =
        sum(&|r| (r.level - level + slope * (r.ebn0_db - centre_db)).powi(2)) / (foot.len() - 2) as f64;
    let beyond_db = (level - Threshold::BER.log10()) / slope;
    let variance = misfit.max(1.0) * (1.0 / weight + beyond_db * beyond_db / spread);
    (centre_db + beyond_db, slope, variance.sqrt() / slope)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runs::{Shard, Source};
    use crate::{Modulation, Spec};

    fn design(modulation: Modulation) -> Design {
        Design::unweighted(Spec { modulation, ..Spec::preset("ofec").unwrap() }).unwrap()
    }

    /// Points of (Eb/N0, rate), each of 100 bursts of 100 errors.
    fn curve(rates: &[(f64, f64)]) -> Vec<Point> {
        let point = |&(ebn0_db, ber): &(f64, f64)| {
            let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
            (0..100).for_each(|_| point.counts.record(100, 0));
            point.counts.frames = (1e4 / ber / 3552.0) as u64;
            point
        };
        rates.iter().map(point).collect()
    }

    const STRAIGHT: [(f64, f64); 5] = [(3.6, 1e-2), (3.74, 1e-3), (3.76, 1e-5), (3.77, 1e-6), (3.79, 1e-8)];

    #[test]
    fn a_line_to_the_quoted_threshold_of_ofec_gives_its_quoted_gains() {
        let found = Threshold::fit(&design(Modulation::Bpsk), &curve(&STRAIGHT)).unwrap();
        assert!((found.ebn0_db - 3.86).abs() < 1e-3 && found.fitted_from_db == 3.76, "{found:?}");
        assert!(found.low_db < 3.859 && found.high_db > 3.861 && found.high_db < 3.87, "{found:?}");
        assert!((found.input_ber - 0.02).abs() < 1e-4 && (found.net_coding_gain_db - 11.13).abs() < 0.01);
        assert!((found.ber_at(3.77).log10() + 6.0).abs() < 0.01);

        let shifted = curve(&STRAIGHT.map(|(ebn0_db, ber)| (ebn0_db + 3.45, ber)));
        let found = Threshold::fit(&design(Modulation::Qam16), &shifted).unwrap();
        assert!((found.input_ber - 0.02).abs() < 1e-4 && (found.net_coding_gain_db - 11.6).abs() < 0.05);
    }

    #[test]
    fn shallow_curves_floors_and_lock_ups_give_none() {
        let refusal = |points: &[Point]| Threshold::fit(&design(Modulation::Bpsk), points).unwrap_err();
        for shallow in [&STRAIGHT[..0], &STRAIGHT[..3], &STRAIGHT[3..]] {
            assert_eq!(refusal(&curve(shallow)), NoThreshold::Shallow);
        }
        let floor = curve(&[&STRAIGHT[..], &[(3.83, 1e-9)]].concat());
        assert_eq!(refusal(&floor), NoThreshold::Flattens(3.79));
        assert!(matches!(refusal(&curve(&[(4.0, 1e-6), (4.5, 1e-7), (5.1, 5e-9)])), NoThreshold::Gentle(_)));
        let mut locked = curve(&STRAIGHT);
        locked[3].counts.lock_ups = 1;
        assert_eq!(refusal(&locked), NoThreshold::LockUp(3.77));
    }
}
