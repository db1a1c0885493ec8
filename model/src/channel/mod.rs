//! The Gaussian channel: BPSK, or bit-interleaved coded modulation (BICM) with Gray QAM.

mod capacity;
mod constellation;
mod distribution;

pub(crate) use constellation::Constellation;
pub(crate) use distribution::{LlrDistribution, normal_below};

use crate::Design;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::ops::RangeInclusive;

/// A seeded channel from code bits to exact, unquantised LLRs.
///
/// ```
/// use bee_model::{Channel, Design, Parameters};
///
/// let design = Design::new(Parameters::default())?;
/// let llrs = Channel::new(&design, 20.0, 1).transmit(&[false, true]);
/// assert!(llrs[0] > 0.0 && llrs[1] < 0.0);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Channel {
    constellation: Constellation,
    random: Xoshiro256PlusPlus,
}

impl Channel {
    /// The values of Eb/N0, in dB, that commands accept.
    pub const EBN0_DB: RangeInclusive<f64> = -30.0..=100.0;

    /// The channel of a design's modulation and code rate.
    pub fn new(design: &Design, ebn0_db: f64, seed: u64) -> Self {
        Self {
            constellation: Constellation::of(design, ebn0_db),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// The chance that the LLR of a sent zero is below a value, averaged over a symbol's bits.
    pub fn distribution(&self) -> impl Fn(f64) -> f64 + use<> {
        let distribution = LlrDistribution::new(&self.constellation);
        move |llr| distribution.below(llr)
    }

    /// The LLRs of one frame or block, in the order of its `bits`; positive means 0. Where a
    /// symbol holds several bits, each call draws a new interleaver, and random bits fill the
    /// last symbol.
    pub fn transmit(&mut self, bits: &[bool]) -> Vec<f64> {
        let levels = self.constellation.levels;
        if levels == 1 {
            // The LLR is 2y / sigma^2, and no interleaver could change its statistics.
            let sigma = self.constellation.sigma;
            let (means, spread) = ([2.0, -2.0].map(|twice| twice / (sigma * sigma)), 2.0 / sigma);
            let llr =
                |&bit: &bool| means[usize::from(bit)] + spread * self.random.sample::<f64, _>(StandardNormal);
            return bits.iter().map(llr).collect();
        }
        let mut order: Vec<usize> = (0..bits.len()).collect();
        order.shuffle(&mut self.random);
        let (mut llrs, mut symbol_llrs) = (vec![0.0; bits.len()], vec![0.0; levels]);
        for positions in order.chunks(levels) {
            let label = (0..levels).fold(0, |label, level| {
                let bit = positions.get(level).map_or_else(|| self.random.random(), |&at| bits[at]);
                label | usize::from(bit) << level
            });
            let noise: f64 = self.random.sample(StandardNormal);
            let received = self.constellation.amplitudes[label] + self.constellation.sigma * noise;
            self.constellation.llrs(received, &mut symbol_llrs);
            for (&at, &llr) in positions.iter().zip(&symbol_llrs) {
                llrs[at] = llr;
            }
        }
        llrs
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Modulation, Parameters};

    /// Random bits through the channel, as LLRs signed so that positive is right.
    fn signed_llrs(modulation: Modulation, ebn0_db: f64) -> (Channel, Vec<f64>) {
        let design = Design::unweighted(Parameters { modulation, ..Parameters::default() }.into()).unwrap();
        let mut channel = Channel::new(&design, ebn0_db, 1);
        let bits: Vec<bool> = (0..400_001).map(|_| channel.random.random()).collect();
        let llrs = channel.transmit(&bits);
        (channel, llrs.iter().zip(bits).map(|(&llr, bit)| if bit { -llr } else { llr }).collect())
    }

    #[test]
    fn hard_error_rates_are_the_textbook_ones() {
        for &modulation in Modulation::ALL {
            let levels = modulation.bits_per_dimension() as f64;
            let (points, ebn0_db) = (levels.exp2(), 4.0 * levels);
            let snr = 2.0 * levels * (239.0f64 / 256.0).powi(2) * 10f64.powf(ebn0_db / 10.0);
            let crossing = distribution::normal_below(-(3.0 * snr / (points * points - 1.0)).sqrt());
            let expected = 2.0 * (1.0 - 1.0 / points) / levels * crossing;
            let (_, llrs) = signed_llrs(modulation, ebn0_db);
            let measured = llrs.iter().filter(|&&llr| llr < 0.0).count() as f64 / llrs.len() as f64;
            assert!((measured / expected - 1.0).abs() < 0.04, "{modulation}: {measured} against {expected}");
        }
    }

    #[test]
    fn llrs_follow_their_distribution_and_tell_the_truth() {
        for &modulation in Modulation::ALL {
            let (channel, llrs) = signed_llrs(modulation, 2.5 * modulation.bits_per_dimension() as f64);
            let distribution = LlrDistribution::new(&channel.constellation);
            for edge in [-2.0, 0.0, 1.0, 4.0, 9.0] {
                let measured = llrs.iter().filter(|&&llr| llr < edge).count() as f64 / llrs.len() as f64;
                let expected = distribution.below(edge);
                let deviation = (expected / llrs.len() as f64).sqrt();
                assert!((measured - expected).abs() < 4.0 * deviation, "{modulation} below {edge}");
            }
            // An exact LLR of size l is wrong with probability 1 / (1 + e^l).
            let promised: f64 = llrs.iter().map(|llr| 1.0 / (1.0 + llr.abs().exp())).sum();
            let wrong = llrs.iter().filter(|&&llr| llr < 0.0).count() as f64;
            assert!((wrong - promised).abs() < 4.0 * promised.sqrt(), "{modulation}");
        }
    }

    #[test]
    fn llrs_stay_finite_over_the_whole_range() {
        for ebn0_db in [*Channel::EBN0_DB.start(), *Channel::EBN0_DB.end()] {
            assert!(signed_llrs(Modulation::Qam256, ebn0_db).1.iter().all(|llr| llr.is_finite()));
        }
    }
}
