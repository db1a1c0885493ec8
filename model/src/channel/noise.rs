//! White Gaussian noise.

use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

/// Seeded white Gaussian noise.
#[derive(Clone, Debug)]
pub struct Noise {
    sigma: f64,
    pub(super) random: Xoshiro256PlusPlus,
}

impl Noise {
    /// Noise whose standard deviation in each dimension is `sigma`.
    pub fn new(sigma: f64, seed: u64) -> Self {
        Self { sigma, random: Xoshiro256PlusPlus::seed_from_u64(seed) }
    }

    /// Its standard deviation in each dimension.
    pub fn sigma(&self) -> f64 {
        self.sigma
    }

    /// The noise in one dimension of one symbol.
    #[inline]
    pub fn sample(&mut self) -> f64 {
        self.sigma * self.standard()
    }

    /// Adds noise to every dimension of every symbol.
    pub fn add<const N: usize>(&mut self, symbols: &mut [[f64; N]]) {
        symbols.as_flattened_mut().iter_mut().for_each(|value| *value += self.sample());
    }

    #[inline]
    pub(super) fn standard(&mut self) -> f64 {
        self.random.sample(StandardNormal)
    }
}
