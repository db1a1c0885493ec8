//! A trial: one product frame or one stream of random data, from a seed of its own.

use crate::decoder;
use crate::fast::{self, Codewords, Simulation};
use crate::line::LineChain;
use crate::stream::Stream;
use crate::{Channel, Design, Weave};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::VecDeque;
use std::ops::Range;

/// A stream starts from a known block, which helps the decoder. So many windows of blocks are
/// decoded before any is counted.
const WARM_UP_WINDOWS: usize = 3;

/// The frames at the start of a trial that are not counted.
pub(crate) fn warm_up(weave: &Weave) -> usize {
    if weave.is_stream() { WARM_UP_WINDOWS * weave.memory } else { 0 }
}

/// Runs one trial after another. A stream is cut off, never drained, so every block counted
/// has had a full window.
pub(super) struct Trials<'a> {
    design: &'a Design,
    chain: Box<dyn Simulation + 'a>,
    /// The frames of this trial that have been sent, and that have come back.
    sent: u64,
    back: u64,
    /// The frames that are sent as pure noise. Counting starts at the end of this range.
    outage: Range<u64>,
}

impl<'a> Trials<'a> {
    pub fn new(design: &'a Design, ebn0_db: f64) -> Self {
        let chain: Box<dyn Simulation> = match LineChain::new(design, ebn0_db) {
            Some(line) => Box::new(line),
            None => {
                fast::simulation(design, ebn0_db).unwrap_or_else(|| Box::new(RealChain::new(design, ebn0_db)))
            }
        };
        Self { design, chain, sent: 0, back: 0, outage: 0..0 }
    }

    pub fn start(&mut self, seed: u64) {
        self.chain.start(seed);
        let first = (self.design.streams() * warm_up(self.design.weave())) as u64;
        (self.sent, self.back, self.outage) = (0, 0, first..first);
    }

    /// Has so many `frames` of pure noise follow the warm-up of a trial that has just started.
    pub fn schedule_outage(&mut self, frames: u64) {
        self.outage.end = self.outage.start.saturating_add(frames);
    }

    /// The information bits in error in the next frame or block, unless `proceed` says no.
    pub fn next_frame(&mut self, proceed: &impl Fn() -> bool) -> Option<u64> {
        while proceed() {
            self.chain.lose_signal(self.outage.contains(&self.sent));
            self.sent += 1;
            let Some(errors) = self.chain.send() else { continue };
            self.back += 1;
            if self.back > self.outage.end {
                return Some(errors);
            }
        }
        None
    }
}

/// Source, encoder, channel and decoder, on real LLRs.
struct RealChain<'a> {
    design: &'a Design,
    ebn0_db: f64,
    random: Xoshiro256PlusPlus,
    source: Codewords,
    decoder: Box<dyn Stream>,
    /// The code bits that the decoder has yet to give back.
    sent: VecDeque<Vec<bool>>,
    lost: bool,
}

impl<'a> RealChain<'a> {
    fn new(design: &'a Design, ebn0_db: f64) -> Self {
        Self {
            design,
            ebn0_db,
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            source: Codewords::new(design),
            decoder: decoder::quickest(design),
            sent: VecDeque::new(),
            lost: false,
        }
    }
}

impl Simulation for RealChain<'_> {
    fn start(&mut self, seed: u64) {
        self.decoder.finish();
        self.sent.clear();
        self.source.restart();
        self.random = Xoshiro256PlusPlus::seed_from_u64(seed);
    }

    fn lose_signal(&mut self, lost: bool) {
        self.lost = lost;
    }

    fn send(&mut self) -> Option<u64> {
        let mut bits = self.source.draw(&mut self.random);
        let others: Option<Vec<bool>> =
            self.lost.then(|| bits.iter().map(|_| self.random.random()).collect());
        let mut channel = Channel::new(self.design, self.ebn0_db, self.random.random());
        let mut llrs = channel.transmit(others.as_ref().unwrap_or(&bits));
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
