//! Error rates, with intervals that allow for bursts.

use super::burst::LOCK_UP_FRAMES;
use super::{Point, Scale};
use crate::Design;

/// The standard normal quantile of a two-sided 95% interval.
const QUANTILE: f64 = 1.96;
/// Seeing no event rules out, at 95%, a mean of more than this many.
const UNSEEN_EVENTS: f64 = 3.0;

/// The error rates of a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The information bits counted.
    pub bits: u64,
    /// The bit error rate. With no errors: the 95% bound for errors that come singly.
    pub ber: f64,
    /// The frame error rate. With no errors: its 95% bound.
    pub fer: f64,
    /// The low end of the bit error rate's 95% interval.
    pub low: f64,
    /// The high end. With no errors: the 95% bound for errors that come in the worst bursts.
    pub high: f64,
    /// No error was seen, so `ber` and `fer` are bounds.
    pub upper_bound: bool,
}

impl Point {
    /// The error rates, for the design that was simulated.
    ///
    /// Bursts, not bits, are the independent events. The interval is Fay and Feuer's for a
    /// weighted sum of Poisson counts: a gamma distribution with the sum's mean and variance,
    /// and at the high end one more burst, of the worst kind. An open burst may be the start of a
    /// lock-up, and a link that has locked up may stay so: the high end allows for both.
    pub fn estimate(&self, design: &Design) -> Estimate {
        let counts = self.counts;
        let bits = counts.frames.saturating_mul(design.information_bits() as u64);
        let share = |count: f64, of: u64| (count / of as f64).min(1.0);
        if counts.bit_errors == 0 {
            return Estimate {
                bits,
                ber: share(UNSEEN_EVENTS, bits),
                fer: share(UNSEEN_EVENTS, counts.frames),
                low: 0.0,
                high: share(UNSEEN_EVENTS * worst_burst(design, self.ebn0_db), bits),
                upper_bound: true,
            };
        }
        let errors = counts.bit_errors as f64;
        let windows = if counts.open_bursts > 0 { LOCK_UP_FRAMES / design.memory() as u64 } else { 1 };
        let largest = (windows as f64 * worst_burst(design, self.ebn0_db)).max(counts.largest_burst as f64);
        let locked = if counts.lock_ups > 0 { Scale::InputBer.value(design, self.ebn0_db) } else { 0.0 };
        let high = gamma_quantile(errors + largest, counts.burst_squares + largest * largest, QUANTILE);
        Estimate {
            bits,
            ber: share(errors, bits),
            fer: share(counts.frame_errors as f64, counts.frames),
            low: share(gamma_quantile(errors, counts.burst_squares, -QUANTILE), bits),
            high: share(high, bits).max(locked),
            upper_bound: false,
        }
    }
}

/// The size assumed of a burst that has not been seen: a frame, or a window of blocks, left
/// as the channel gave it, and no less than the smallest pattern that stalls a decoder.
fn worst_burst(design: &Design, ebn0_db: f64) -> f64 {
    let frames = design.memory();
    let channel = Scale::InputBer.value(design, ebn0_db);
    (channel * (frames * design.information_bits()) as f64).max((design.code().t() + 1).pow(2) as f64)
}

/// A quantile of the gamma distribution, from the `normal` one (Wilson and Hilferty).
fn gamma_quantile(mean: f64, variance: f64, normal: f64) -> f64 {
    let spread = variance / (9.0 * mean * mean);
    mean * (1.0 - spread + normal * spread.sqrt()).max(0.0).powi(3)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::runs::{Shard, Source};
    use rand::{Rng, SeedableRng};

    const SOURCE: Source = Source { seed: 1, shard: Shard::WHOLE };

    #[test]
    fn intervals_cover_the_true_rate_of_bursts_of_very_different_sizes() {
        let design = Design::unweighted(Spec::default()).unwrap();
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for chance in [0.002, 0.01, 0.1] {
            let truth = chance * (0.5 * 9.0 + 0.5 * 350.0) / design.information_bits() as f64;
            let (mut covered, mut widths) = (0, Vec::new());
            for _ in 0..1000 {
                let mut point = Point::new(4.4, SOURCE);
                for _ in 0..2000 {
                    let size = if random.random() { 9 } else { random.random_range(100..=600) };
                    point.counts.record(if random.random_bool(chance) { size } else { 0 }, 0);
                }
                let estimate = point.estimate(&design);
                covered += usize::from((estimate.low..=estimate.high).contains(&truth));
                widths.push((estimate.high - estimate.low) / truth);
            }
            assert!(covered >= 950, "{covered} of 1000 at {chance}");
            widths.sort_by(f64::total_cmp);
            assert!(widths[500] < 12.0 / (2000.0 * chance).sqrt(), "{} wide at {chance}", widths[500]);
        }
    }

    #[test]
    fn no_errors_give_a_bound() {
        let design = Design::unweighted(Spec::default()).unwrap();
        let mut point = Point::new(5.0, SOURCE);
        (0..1000).for_each(|_| point.counts.record(0, 0));
        let estimate = point.estimate(&design);
        assert!(estimate.upper_bound && estimate.fer == 0.003);
        assert!(estimate.ber > 0.0 && estimate.high > 100.0 * estimate.ber);
    }
}
