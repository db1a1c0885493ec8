//! An error-rate run through a line's interleavers, mapper and demapper.

use super::interleaver::{BLOCK_BITS, BLOCK_FRAMES};
use super::{Demapper, ENCODERS, FRAME_BITS, Line};
use crate::fast::{Codewords, Simulation};
use crate::runs::Scale;
use crate::stream::Stream;
use crate::{Design, Noise, decoder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::VecDeque;

/// One of the four streams. Its information is random, which is what the scrambler makes of any payload.
struct Lane {
    source: Codewords,
    places: Vec<u32>,
    decoder: Box<dyn Stream>,
    /// The code bits that the decoder has yet to give back.
    sent: VecDeque<Vec<bool>>,
}

/// Frames are sent, and come back, from each of the four streams in turn.
pub(crate) struct LineChain {
    design: Design,
    line: Line,
    demapper: Demapper,
    sigma: f64,
    random: Xoshiro256PlusPlus,
    lanes: [Lane; ENCODERS],
    /// The LLR codes of a block of TP6, and how many of its frames have gone to the decoders.
    codes: Vec<i8>,
    taken: usize,
    lost: bool,
}

impl LineChain {
    /// The chain of a design's line, if it has one.
    pub fn new(design: &Design, ebn0_db: f64) -> Option<Self> {
        let line = design.spec().line?;
        // Frames stay line by line, as the source and the decoders hold them.
        let (places, design) = (line.destinations_by_line(design), &design.line_by_line());
        let lane = |places| Lane {
            source: Codewords::new(design),
            places,
            decoder: decoder::quickest(design),
            sent: VecDeque::new(),
        };
        Some(Self {
            design: design.clone(),
            line,
            demapper: Demapper::new(design).ok()?,
            sigma: line.sigma(Scale::Esn0.value(design, ebn0_db)),
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            lanes: places.map(lane),
            codes: Vec::new(),
            taken: 0,
            lost: false,
        })
    }

    fn send_block(&mut self) {
        let mut bits = vec![false; 2 * BLOCK_BITS];
        for lane in &mut self.lanes {
            for places in lane.places.chunks(FRAME_BITS) {
                let frame = lane.source.draw(&mut self.random);
                frame.iter().zip(places).for_each(|(&bit, &place)| bits[place as usize] = bit);
                lane.sent.push_back(frame);
            }
        }
        let mut symbols: Vec<[f64; 4]> =
            bits.chunks(self.line.symbol_bits()).map(|bits| self.line.map(bits).map(f64::from)).collect();
        Noise::new(self.sigma, self.random.random()).add(&mut symbols);
        self.codes = self.demapper.demap(&self.demapper.quantise(&symbols), self.demapper.usual_gain());
    }
}

impl Simulation for LineChain {
    fn start(&mut self, seed: u64) {
        for lane in &mut self.lanes {
            lane.decoder.finish();
            lane.source.restart();
            lane.sent.clear();
        }
        (self.random, self.taken) = (Xoshiro256PlusPlus::seed_from_u64(seed), 0);
    }

    fn lose_signal(&mut self, lost: bool) {
        self.lost = lost;
    }

    fn send(&mut self) -> Option<u64> {
        if self.taken == 0 {
            self.send_block();
        }
        let (lane, frame) = (&mut self.lanes[self.taken % ENCODERS], self.taken / ENCODERS);
        self.taken = (self.taken + 1) % (ENCODERS * BLOCK_FRAMES);
        let places = &lane.places[frame * FRAME_BITS..][..FRAME_BITS];
        let mut codes: Vec<i8> = places.iter().map(|&place| self.codes[place as usize]).collect();
        if self.lost {
            codes.iter_mut().filter(|_| self.random.random()).for_each(|code| *code = !*code);
        }
        let (decoded, sent) =
            (lane.decoder.push_codes(&codes, self.design.llr_step())?.bits, lane.sent.pop_front()?);
        let places = self.design.weave().information_places();
        Some(if decoded == sent { 0 } else { places.filter(|&at| decoded[at] != sent[at]).count() as u64 })
    }
}
