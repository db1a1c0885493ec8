//! The codes, designs and golden decoders, against brute force, `galois` and their stated rules.

mod codes;
mod decoders;
mod designs;

use bee_model::{Design, Parameters};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn parameters(preset: &str, change: impl FnOnce(&mut Parameters)) -> Parameters {
    let mut parameters = Parameters::preset(preset).unwrap();
    change(&mut parameters);
    parameters
}

fn design(preset: &str, change: impl FnOnce(&mut Parameters)) -> Design {
    Design::new(parameters(preset, change)).unwrap()
}

fn random_bits(seed: usize, count: usize) -> Vec<bool> {
    Xoshiro256PlusPlus::seed_from_u64(seed as u64).random_iter().take(count).collect()
}
