//! The Gaussian channel: BPSK, or bit-interleaved coded modulation (BICM) with Gray QAM.

mod capacity;
mod distribution;
mod noise;

pub(crate) use distribution::{LlrDistribution, normal_below};
pub use noise::Noise;

use crate::Design;
use crate::modem::Demapper;
use rand::Rng;
use rand::seq::SliceRandom;
use std::ops::RangeInclusive;

/// A seeded channel from code bits to exact, unquantised LLRs: a random interleaver, a
/// [`Mapper`](crate::modem::Mapper), [`Noise`] and a [`Demapper`].
///
/// ```
/// use bee_model::{Channel, Design, Spec};
///
/// let design = Design::resolve(Spec::default())?;
/// let llrs = Channel::new(&design, 20.0, 1).transmit(&[false, true]);
/// assert!(llrs[0] > 0.0 && llrs[1] < 0.0);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Channel {
    noise: Noise,
    demapper: Demapper,
}

impl Channel {
    /// The values of Eb/N0, in dB, that commands accept.
    pub const EBN0_DB: RangeInclusive<f64> = -30.0..=100.0;

    /// The channel of a design's modulation and code rate.
    pub fn new(design: &Design, ebn0_db: f64, seed: u64) -> Self {
        let demapper = Demapper::of(design, ebn0_db);
        Self::from_parts(Noise::new(demapper.sigma(), seed), demapper)
    }

    /// The channel of a demapper, its mapper, and any noise: the demapper may be wrong about its strength.
    pub fn from_parts(noise: Noise, demapper: Demapper) -> Self {
        Self { noise, demapper }
    }

    /// The chance that the LLR of a sent zero is below a value, averaged over a symbol's bits, in the
    /// noise that the demapper expects.
    pub fn distribution(&self) -> impl Fn(f64) -> f64 + use<> {
        let distribution = LlrDistribution::new(&self.demapper);
        move |llr| distribution.below(llr)
    }

    /// The LLRs of one frame or block, in the order of its `bits`; positive means 0. Where a
    /// symbol holds several bits, each call draws a new interleaver, and random bits fill the
    /// last symbol.
    pub fn transmit(&mut self, bits: &[bool]) -> Vec<f64> {
        let levels = self.demapper.levels();
        if levels == 1 {
            // The LLR is 2y / sigma^2, and no interleaver could change its statistics.
            let sigma = self.demapper.sigma();
            let means = [2.0, -2.0].map(|twice| twice / (sigma * sigma));
            let spread = 2.0 / sigma * (self.noise.sigma() / sigma);
            return bits
                .iter()
                .map(|&bit| means[usize::from(bit)] + spread * self.noise.standard())
                .collect();
        }
        let mut order: Vec<usize> = (0..bits.len()).collect();
        order.shuffle(&mut self.noise.random);
        let (mut llrs, mut symbol_llrs) = (vec![0.0; bits.len()], vec![0.0; levels]);
        for positions in order.chunks(levels) {
            let bit = |level| positions.get(level).map_or_else(|| self.noise.random.random(), |&at| bits[at]);
            let sent = self.demapper.mapper().amplitude((0..levels).map(bit));
            self.demapper.llrs(sent + self.noise.sample(), &mut symbol_llrs);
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
    use crate::{Modulation, Spec};

    /// Random bits through the channel, as LLRs signed so that positive is right.
    fn signed_llrs(modulation: Modulation, ebn0_db: f64) -> (Channel, Vec<f64>) {
        let design = Design::unweighted(Spec { modulation, ..Spec::default() }).unwrap();
        let mut channel = Channel::new(&design, ebn0_db, 1);
        let bits: Vec<bool> = (0..400_001).map(|_| channel.noise.random.random()).collect();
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
            let distribution = LlrDistribution::new(&channel.demapper);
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
