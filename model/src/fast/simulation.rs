//! Source, encoder, channel and decoder, on packed bits and quantised LLRs.

use super::kernels::{Bytes, Kernels};
use super::lattice::blank_frame;
use super::mask::Mask;
use super::noise::Noise;
use super::schedule::Schedule;
use super::source::Source;
use super::{Build, Simulation};
use crate::Design;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

struct Chain<K, const L: usize> {
    random: Xoshiro256PlusPlus,
    source: Source<L>,
    noise: Noise,
    frame: Vec<Bytes<L>>,
    schedule: Schedule<K, L>,
    /// A ring of what was sent, with room for all that the decoder has yet to give back.
    sent: Vec<Vec<Mask<L>>>,
    /// The frames or blocks sent, and given back, since the start.
    sent_count: usize,
    decoded_count: usize,
}

/// Builds the simulation of a design at an Eb/N0.
pub(super) struct At(pub f64);

impl Build for At {
    type Built = Box<dyn Simulation>;

    fn build<K: Kernels, const L: usize>(self, kernels: K, design: &Design) -> Self::Built {
        Box::new(Chain::<K, L> {
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            source: Source::new(design),
            noise: Noise::new(design, self.0),
            frame: blank_frame(design.side()),
            schedule: Schedule::new(kernels, design),
            sent: vec![vec![Mask::EMPTY; design.side()]; design.parameters().window],
            sent_count: 0,
            decoded_count: 0,
        })
    }
}

impl<K: Kernels, const L: usize> Simulation for Chain<K, L> {
    fn start(&mut self, seed: u64) {
        self.random = Xoshiro256PlusPlus::seed_from_u64(seed);
        self.source.restart();
        self.schedule.restart();
        (self.sent_count, self.decoded_count) = (0, 0);
    }

    fn send(&mut self) -> Option<u64> {
        let (kernels, ring) = (self.schedule.passes.kernels, self.sent.len());
        let sent = &mut self.sent[self.sent_count % ring];
        self.sent_count += 1;
        kernels.enter(
            #[inline(always)]
            || self.source.draw(&mut self.random, sent),
        );
        self.noise.transmit(&mut self.random, sent, &mut self.frame);
        let decoded = self.schedule.push(&self.frame)?;
        let sent = &self.sent[self.decoded_count % ring];
        self.decoded_count += 1;
        Some(self.source.errors(sent, &decoded.rows))
    }
}
