//! A trial: one product frame or one staircase stream of random data, from a seed of its own.

use crate::decoder;
use crate::fast::{self, Codewords, Simulation};
use crate::stream::Stream;
use crate::{Channel, Design};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A stream starts from a known block, which helps the decoder. So many windows of blocks are
/// decoded before any is counted.
const WARM_UP_WINDOWS: usize = 3;

/// Runs one trial after another. A stream is cut off, never drained, so every block counted
/// has had a full window.
pub(super) struct Trials<'a> {
    design: &'a Design,
    chain: Box<dyn Simulation + 'a>,
    uncounted: usize,
}

impl<'a> Trials<'a> {
    pub fn new(design: &'a Design, ebn0_db: f64) -> Self {
        let chain =
            fast::simulation(design, ebn0_db).unwrap_or_else(|| Box::new(Chain::new(design, ebn0_db)));
        Self { design, chain, uncounted: 0 }
    }

    pub fn start(&mut self, seed: u64) {
        self.chain.start(seed);
        let weave = self.design.weave();
        if weave.is_stream() {
            self.uncounted = WARM_UP_WINDOWS * weave.memory;
        }
    }

    /// The information bits in error in the next frame or block, unless the run has `stopped`.
    pub fn next_frame(&mut self, stopped: &AtomicBool) -> Option<u64> {
        while !stopped.load(Relaxed) {
            match self.chain.send() {
                Some(_) if self.uncounted > 0 => self.uncounted -= 1,
                Some(errors) => return Some(errors),
                None => {}
            }
        }
        None
    }
}

/// Source, encoder, channel and decoder, on real LLRs.
struct Chain<'a> {
    design: &'a Design,
    ebn0_db: f64,
    random: Xoshiro256PlusPlus,
    source: Codewords,
    decoder: Box<dyn Stream + 'a>,
    /// The code bits that the decoder has yet to give back.
    sent: VecDeque<Vec<bool>>,
}

impl<'a> Chain<'a> {
    fn new(design: &'a Design, ebn0_db: f64) -> Self {
        Self {
            design,
            ebn0_db,
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            source: Codewords::new(design),
            decoder: decoder::quickest(design),
            sent: VecDeque::new(),
        }
    }
}

impl Simulation for Chain<'_> {
    fn start(&mut self, seed: u64) {
        self.decoder.finish();
        self.sent.clear();
        self.source.restart();
        self.random = Xoshiro256PlusPlus::seed_from_u64(seed);
    }

    fn send(&mut self) -> Option<u64> {
        let mut bits = self.source.draw(&mut self.random);
        let mut llrs = Channel::new(self.design, self.ebn0_db, self.random.random()).transmit(&bits);
        if self.design.spec().decoder.has_genie() {
            // The genie takes LLRs signed so that positive is right, and returns the errors left.
            llrs.iter_mut().zip(&bits).for_each(|(llr, &bit)| *llr *= 1.0 - 2.0 * f64::from(bit));
            bits.fill(false);
        }
        self.sent.push_back(bits);
        let (decoded, sent) = (self.decoder.push(&llrs)?.bits, self.sent.pop_front()?);
        let places = self.design.weave().information_places();
        Some(if decoded == sent { 0 } else { places.filter(|&at| decoded[at] != sent[at]).count() as u64 })
    }
}
