//! Importance sampling of the sizes of wrong LLRs.

use crate::Design;
use crate::channel::LlrDistribution;
use crate::modem::Demapper;
use rand::Rng;

/// The share of every tilt that is spread evenly, which bounds a bit's weight.
const DEFENCE: f64 = 0.05;
/// One weight in so many is clipped.
const CLIPPED: usize = 10;
/// The share of a tilt that one round of learning replaces.
const LEARNING: f64 = 0.7;

/// A distribution from which to draw the magnitude of a wrong LLR, in place of the channel's.
#[derive(Clone)]
pub(super) struct Tilt {
    /// The chance that the channel makes a bit wrong with each magnitude. A hard decoder has one.
    real: Vec<f64>,
    /// The chance that each is drawn.
    drawn: Vec<f64>,
}

impl Tilt {
    /// The channel's own wrong LLRs, unless it makes none that a number can tell from zero.
    pub fn new(design: &Design, ebn0_db: f64) -> Option<Self> {
        let llrs = LlrDistribution::new(&Demapper::of(design, ebn0_db));
        let sizes = if design.recipe().weighs() { 1 << (design.spec().llr_bits - 1) } else { 1 };
        let beyond =
            |size: usize| if size < sizes { llrs.below(-(size as f64) * design.llr_step()) } else { 0.0 };
        let real: Vec<f64> = (0..sizes).map(|size| (beyond(size) - beyond(size + 1)).max(0.0)).collect();
        Some(Self { drawn: normalised(&real)?, real })
    }

    /// The magnitudes that there are.
    pub fn sizes(&self) -> usize {
        self.real.len()
    }

    /// A tilt to the channel's wrong LLRs of this magnitude or more, if it makes any.
    pub fn beyond(&self, least: usize) -> Option<Self> {
        let mut wanted = self.real.clone();
        wanted[..least].fill(0.0);
        self.defended(&normalised(&wanted)?)
    }

    /// A step of the cross-entropy method: towards the magnitudes of the plantings that survived,
    /// each with its weight. What a bit's weight owes to the other bits is clipped, so that no single
    /// planting decides. Its own part is not, so that a magnitude that is seldom drawn can gain.
    pub fn learn(&self, survivors: &[(f64, Vec<u8>)]) -> Option<Self> {
        let ratio = |size: usize| self.real[size] / self.drawn[size];
        let bits = survivors.iter().flat_map(|(weight, sizes)| {
            sizes.iter().map(|&size| usize::from(size)).map(move |size| (size, weight / ratio(size)))
        });
        let mut others: Vec<f64> = bits.clone().map(|(_, others)| others).collect();
        others.sort_by(|a, b| b.total_cmp(a));
        let (most, mut seen) = (*others.get(others.len() / CLIPPED)?, vec![0.0; self.sizes()]);
        bits.for_each(|(size, others)| seen[size] += ratio(size) * others.min(most));
        self.defended(&mixed(&self.drawn, &normalised(&seen)?, LEARNING))
    }

    /// A magnitude, and its real chance over the chance that it was drawn with.
    pub fn draw(&self, random: &mut impl Rng) -> (u8, f64) {
        loop {
            let mut rest: f64 = random.random();
            let reached = |chance: &f64| {
                rest -= chance;
                rest < 0.0
            };
            if let Some(size) = self.drawn.iter().position(reached) {
                return (size as u8, self.real[size] / self.drawn[size]);
            }
        }
    }

    fn defended(&self, wanted: &[f64]) -> Option<Self> {
        let even = Vec::from_iter(self.real.iter().map(|&chance| f64::from(chance > 0.0)));
        Some(Self { real: self.real.clone(), drawn: mixed(wanted, &normalised(&even)?, DEFENCE) })
    }
}

fn normalised(chances: &[f64]) -> Option<Vec<f64>> {
    let sum: f64 = chances.iter().sum();
    sum.is_normal().then(|| chances.iter().map(|chance| chance / sum).collect())
}

fn mixed(one: &[f64], other: &[f64], share_of_other: f64) -> Vec<f64> {
    one.iter().zip(other).map(|(one, other)| one + share_of_other * (other - one)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use rand::SeedableRng;

    #[test]
    fn weighted_draws_give_the_chance_of_a_rare_event() {
        let design = Design::unweighted(Spec::default()).unwrap();
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        // The event: nine bits are all wrong by 8 steps or more. The first tilt aims too far.
        let exact = LlrDistribution::new(&Demapper::of(&design, 4.5)).below(-6.0).powi(9);
        let (mut tilt, mut estimate) = (Tilt::new(&design, 4.5).unwrap().beyond(12).unwrap(), 0.0);
        for trials in [500, 500, 500, 500, 500, 500, 20_000] {
            let mut trial = |_| {
                let (sizes, ratios): (Vec<u8>, Vec<f64>) = (0..9).map(|_| tilt.draw(&mut random)).unzip();
                sizes.iter().all(|&size| size >= 8).then(|| (ratios.iter().product(), sizes))
            };
            let survivors: Vec<(f64, Vec<u8>)> = (0..trials).filter_map(&mut trial).collect();
            estimate = survivors.iter().map(|survivor| survivor.0).sum::<f64>() / f64::from(trials);
            tilt = tilt.learn(&survivors).unwrap();
        }
        assert!((estimate / exact - 1.0).abs() < 0.3, "{estimate:e} against {exact:e}");
    }
}
