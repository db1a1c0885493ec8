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
/// The points' intervals must rule out a line of less than this share of the fitted slope.
const LEAST_SURE_SLOPE: f64 = 0.5;

/// Where a curve would reach a bit error rate of 1e-15, if it went on falling as it does at its
/// foot. It is an estimate, and knows nothing of a floor below the last point.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Threshold {
    /// Eb/N0 there, in dB.
    pub ebn0_db: f64,
    /// The earliest place at which the line arrives, with each point anywhere in its own 95% interval.
    pub low_db: f64,
    /// The latest.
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
    /// The points' own intervals leave the slope in doubt.
    #[error(
        "the points' intervals allow a line of less than half the slope: the deepest need more bursts, \
         or the points a wider span"
    )]
    Unsure,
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
    /// The base-10 logarithm of the rate, and the standard deviation that the bursts seen give it.
    level: f64,
    deviation: f64,
    /// The logarithms of its interval's ends, which also allow for a burst that was not seen.
    ends: [f64; 2],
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
        let all = readings(design, points, locked.map(|point| point.ebn0_db));
        if let Some(knee) = knee(&all) {
            return Err(NoThreshold::Flattens(knee));
        }
        let mut readings = all.clone();
        readings.retain(|reading| reading.bursts >= LEAST_BURSTS && reading.level <= HIGHEST_BER.log10());
        let latest = latest_start(&readings).ok_or_else(|| match locked {
            Some(point) if point.estimate(design).ber < HIGHEST_BER => NoThreshold::LockUp(point.ebn0_db),
            _ => NoThreshold::Shallow,
        })?;

        let feet = (0..=latest).rev().map(|first| &readings[first..]);
        let Some((foot, fit)) = feet.map(|foot| (foot, Fit::new(foot))).find(|(_, fit)| fit.is_sure()) else {
            return Err(NoThreshold::Unsure);
        };

        let (from_db, to_db) = (foot[0].ebn0_db, foot[foot.len() - 1].ebn0_db);
        // A point of too few bursts to be fitted can still show that the line is wrong.
        if all.iter().any(|past| past.ebn0_db > to_db && past.ends[0] > fit.gentlest.level_at(past.ebn0_db)) {
            return Err(NoThreshold::Flattens(to_db));
        }
        let Slope { ebn0_db, decades_per_db } = fit.best;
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
            low_db: fit.low_db.max(to_db.min(ebn0_db)),
            high_db: fit.high_db,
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
        ends: [point.estimate(design).low.log10(), point.estimate(design).high.log10()],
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

/// The last point from which there are enough for a fit.
fn latest_start(readings: &[Reading]) -> Option<usize> {
    let last = readings.last().filter(|last| last.level <= DEPTH.log10())?;
    let candidates = &readings[..(readings.len() + 1).checked_sub(LEAST_POINTS)?];
    candidates.iter().rposition(|first| first.level >= last.level + LEAST_SPAN.log10())
}

/// A straight line: where it reaches 1e-15, and how fast it falls.
#[derive(Clone, Copy)]
struct Slope {
    ebn0_db: f64,
    decades_per_db: f64,
}

impl Slope {
    /// The least-squares line through these levels at the points of a foot, each weighted by its interval.
    fn through(foot: &[Reading], level: impl Fn(usize) -> f64) -> Self {
        let sum = |term: &dyn Fn(f64, f64) -> f64| {
            let terms = foot.iter().enumerate();
            terms.map(|(at, r)| term(r.ebn0_db, level(at)) / (r.ends[1] - r.ends[0]).powi(2)).sum::<f64>()
        };
        let weight = sum(&|_, _| 1.0);
        let (centre_db, centre) = (sum(&|x, _| x) / weight, sum(&|_, y| y) / weight);
        let decades_per_db =
            sum(&|x, y| (x - centre_db) * (centre - y)) / sum(&|x, _| (x - centre_db).powi(2));
        Self { ebn0_db: centre_db + (centre - Threshold::BER.log10()) / decades_per_db, decades_per_db }
    }

    fn level_at(self, ebn0_db: f64) -> f64 {
        Threshold::BER.log10() + self.decades_per_db * (self.ebn0_db - ebn0_db)
    }
}

/// The line through a foot, and how far the points' intervals let it move.
struct Fit {
    best: Slope,
    gentlest: Slope,
    low_db: f64,
    high_db: f64,
}

impl Fit {
    /// A line tilts furthest when the points up to some place are at one end of their intervals, and
    /// the rest at the other. An interval that misses the best line is first stretched to it, on both sides.
    fn new(foot: &[Reading]) -> Self {
        let best = Slope::through(foot, |at| foot[at].level);
        let end = |at: usize, high: bool| {
            let (on_line, [least, most]) = (best.level_at(foot[at].ebn0_db), foot[at].ends);
            let miss = (least - on_line).max(on_line - most).max(0.0);
            if high { most + miss } else { least - miss }
        };
        let tilted = |steeper: bool| {
            (0..=foot.len()).map(move |turn| Slope::through(foot, |at| end(at, (at < turn) == steeper)))
        };
        Self {
            best,
            gentlest: tilted(false)
                .fold(best, |a, b| if b.decades_per_db < a.decades_per_db { b } else { a }),
            low_db: tilted(true).map(|line| line.ebn0_db).fold(best.ebn0_db, f64::min),
            high_db: tilted(false).map(|line| line.ebn0_db).fold(best.ebn0_db, f64::max),
        }
    }

    fn is_sure(&self) -> bool {
        self.best.decades_per_db > 0.0
            && self.gentlest.decades_per_db >= LEAST_SURE_SLOPE * self.best.decades_per_db
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runs::{Shard, Source};
    use crate::{Modulation, Spec};
    use rand::{Rng, SeedableRng};
    use rand_distr::{Exp1, Poisson};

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
        assert!(found.low_db < 3.859 && found.high_db > 3.861 && found.high_db < 3.88, "{found:?}");
        assert!((found.input_ber - 0.02).abs() < 1e-4 && (found.net_coding_gain_db - 11.13).abs() < 0.01);
        assert!((found.ber_at(3.77).log10() + 6.0).abs() < 0.01);

        let shifted = curve(&STRAIGHT.map(|(ebn0_db, ber)| (ebn0_db + 3.45, ber)));
        let found = Threshold::fit(&design(Modulation::Qam16), &shifted).unwrap();
        assert!((found.input_ber - 0.02).abs() < 1e-4 && (found.net_coding_gain_db - 11.6).abs() < 0.05);
    }

    /// On a true line to 3.86 dB, most errors lie in bursts so rare that a deep point often sees none of them.
    #[test]
    fn the_interval_covers_the_true_threshold_over_many_seeds() {
        let design = design(Modulation::Bpsk);
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for (bursts, least_given) in [(6.0, 0), (20.0, 100), (200.0, 400)] {
            let (mut given, mut covered) = (0, 0);
            for _ in 0..500 {
                let point = |ebn0_db: f64| {
                    let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
                    for _ in 0..random.sample(Poisson::new(bursts).unwrap()) as usize {
                        let mean = if random.random_bool(0.1) { 1000.0 } else { 10.0 };
                        point.counts.record((mean * random.sample::<f64, _>(Exp1)).round() as u64, 0);
                    }
                    let ber = Threshold::BER * libm::exp10(100.0 * (3.86 - ebn0_db));
                    point.counts.frames = (bursts * 109.0 / ber / 3552.0) as u64;
                    point
                };
                if let Ok(found) = Threshold::fit(&design, &[3.75, 3.76, 3.77, 3.78, 3.79].map(point)) {
                    given += 1;
                    covered += usize::from((found.low_db..=found.high_db).contains(&3.86));
                }
            }
            assert!(
                given >= least_given && 100 * covered >= 95 * given,
                "{covered} of {given} with {bursts} bursts"
            );
        }
    }

    /// The foot of a measured staircase. Its last point missed the long bursts: another seed gave 5.8e-6 at 3.95 dB.
    #[test]
    fn a_lucky_last_point_gives_none() {
        let spec = Spec { decoder: crate::Method::IbddCr, ..Spec::preset("scc-c2").unwrap() };
        let design = Design::unweighted(spec).unwrap();
        let point = |(ebn0_db, bits, bursts): (f64, u64, &[u64])| {
            let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
            bursts.iter().for_each(|&errors| point.counts.record(errors, 0));
            point.counts.frames = bits / design.information_bits() as u64;
            point
        };
        let points: [(_, _, &[u64]); 4] = [
            (3.92, 180_452_395, &[9682, 9000, 7000, 767]),
            (3.925, 428_638_208, &[4880, 100, 60, 30, 15, 10, 8]),
            (3.93, 428_638_208, &[3024, 6, 4]),
            (3.935, 428_638_208, &[56, 16, 10, 8, 5]),
        ];
        assert_eq!(Threshold::fit(&design, &points.map(point)), Err(NoThreshold::Unsure));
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
