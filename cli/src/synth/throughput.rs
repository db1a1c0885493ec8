//! A decoder's speed, measured in the cycle simulator.

use bee_hw::{Beat, Bench, Core, Timing};
use bee_model::{Channel, Design, Encoder, Structure};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The mean clocks for each frame or block, sent back to back, once the core is full. Without an
/// Eb/N0 they are pure noise, so that every iteration runs.
pub fn clocks_each(design: &Design, core: &Core, ebn0_db: Option<f64>) -> f64 {
    let parameters = design.parameters();
    // Frames that are decoded together leave together, so only whole groups are timed.
    let group = if parameters.structure == Structure::Product { Timing::of(design).frames_held } else { 1 };
    let timed = if ebn0_db.is_some() { 48 } else { 2usize }.next_multiple_of(group);
    let mut channel = Channel::new(design, ebn0_db.unwrap_or(*Channel::EBN0_DB.start()), 1);
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(2), Encoder::new(design));
    let mut bench = Bench::new(core, 1);
    bench.reset();

    let mut delivered_at = Vec::new();
    while delivered_at.len() <= group + timed {
        if bench.queued() == 0 {
            let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
            let llrs = channel.transmit(&encoder.encode(&information));
            let codes: Vec<i8> = llrs.iter().map(|&llr| design.quantise(llr)).collect();
            bench.send(Beat::frame(&codes, parameters.lanes * design.side(), parameters.llr_bits));
        }
        if bench.clock().gave.is_some_and(|beat| beat.last) {
            delivered_at.push(bench.cycles());
        }
    }
    (delivered_at[group + timed] - delivered_at[group]) as f64 / timed as f64
}
