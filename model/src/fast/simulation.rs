//! Source, encoder, channel and decoder, on packed bits and quantised LLRs.

use super::kernels::{Bytes, Kernels, SIGN};
use super::lattice::blank_frame;
use super::mask::Mask;
use super::noise::Noise;
use super::schedule::Schedule;
use super::source::Transmitter;
use super::{Build, Instructions, Simulation, build};
use crate::Design;
use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A code bit that was decoded wrongly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongBit {
    /// Its row in the frame or block. For oFEC: its earlier word, among the 32 of the frame.
    pub row: usize,
    /// Its column. For oFEC: its place in that word's back half.
    pub column: usize,
    /// Its channel LLR in half steps, negative if the channel was wrong too. For `ibdd` only the
    /// sign has a meaning.
    pub half_steps: i32,
}

/// A bit that is to arrive wrong, whatever the channel does.
#[derive(Clone, Copy)]
pub(crate) struct PlantedBit {
    pub line: usize,
    pub column: usize,
    /// The size of its LLR, in whole steps.
    pub magnitude: u8,
}

/// Random frames or blocks through the encoder, the channel and a fixed-point decoder.
///
/// ```
/// use bee_model::{Design, Spec, fast::Simulator};
///
/// let design = Design::resolve(Spec::default())?;
/// let mut simulator = Simulator::new(&design, 3.0).expect("a fixed-point decoder");
/// simulator.start(1);
/// let errors = simulator.send().expect("a frame comes straight back");
/// let wrong = simulator.wrong_bits();
/// assert_eq!(wrong.iter().filter(|bit| bit.row < 239 && bit.column < 239).count() as u64, errors);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
pub struct Simulator(Box<dyn Inspect>);

impl Simulator {
    /// The simulator of a design at an Eb/N0, unless it is in floating point or a software baseline.
    pub fn new(design: &Design, ebn0_db: f64) -> Option<Self> {
        build(At(ebn0_db), design, Instructions::chosen()).map(Self)
    }

    /// Starts a stream whose data and noise depend on `seed` alone.
    pub fn start(&mut self, seed: u64) {
        self.0.start(seed);
    }

    /// Sends a frame or block, and counts the information bits in error in the one that comes
    /// back, if any does.
    pub fn send(&mut self) -> Option<u64> {
        self.0.send()
    }

    /// The errors, row by row, in the frame or block that the last call of `send` gave back.
    pub fn wrong_bits(&self) -> Vec<WrongBit> {
        self.0.wrong_bits()
    }

    /// As [`Simulation::lose_signal`].
    pub(crate) fn lose_signal(&mut self, lost: bool) {
        self.0.lose_signal(lost);
    }

    /// Has these bits of the next frame or block arrive wrong.
    pub(crate) fn plant(&mut self, bits: &[PlantedBit]) {
        self.0.plant(bits);
    }

    /// Takes the table of a design that differs in nothing else.
    pub(crate) fn reweigh(&mut self, design: &Design) {
        self.0.reweigh(design);
    }
}

/// What a [`Simulator`] does beyond a run's needs.
pub(super) trait Inspect: Simulation + Send {
    fn wrong_bits(&self) -> Vec<WrongBit>;
    fn plant(&mut self, bits: &[PlantedBit]);
    fn reweigh(&mut self, design: &Design);
}

struct Chain<K, const L: usize> {
    random: Xoshiro256PlusPlus,
    source: Transmitter<L>,
    noise: Noise,
    schedule: Schedule<K, L>,
    /// Room for all that the decoder has yet to give back.
    ring: Vec<Vec<Mask<L>>>,
    received: Vec<Bytes<L>>,
    /// The frames or blocks sent, and given back, since the start.
    sent_count: usize,
    decoded_count: usize,
    lost: bool,
    planted: Vec<PlantedBit>,
}

/// Builds the simulation of a design at an Eb/N0.
pub(super) struct At(pub f64);

impl Build for At {
    type Built = Box<dyn Inspect>;

    fn build<K: Kernels, const L: usize>(self, kernels: K, design: &Design) -> Self::Built {
        let (side, held) = (design.weave().lines, design.weave().delay() + 1);
        Box::new(Chain::<K, L> {
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            source: Transmitter::new(design),
            noise: Noise::new(design, self.0),
            schedule: Schedule::new(kernels, design),
            ring: vec![vec![Mask::EMPTY; side]; held],
            received: blank_frame(side),
            sent_count: 0,
            decoded_count: 0,
            lost: false,
            planted: Vec::new(),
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

    fn lose_signal(&mut self, lost: bool) {
        self.lost = lost;
    }

    fn send(&mut self) -> Option<u64> {
        let held = self.ring.len();
        let (sent, received) = (&mut self.ring[self.sent_count % held], &mut self.received);
        self.sent_count += 1;
        self.schedule.passes.kernels.enter(
            #[inline(always)]
            || self.source.draw(&mut self.random, sent),
        );
        let width = self.source.weave.width;
        if self.lost {
            let noise = |_| Mask::from_limbs(|_| self.random.next_u64()) & Mask::leading(width);
            let others: Vec<_> = (0..sent.len()).map(noise).collect();
            self.noise.transmit(&mut self.random, &others, width, received);
        } else {
            self.noise.transmit(&mut self.random, sent, width, received);
        }
        for PlantedBit { line, column, magnitude } in self.planted.drain(..) {
            received[line][column] = if sent[line].get(column) { magnitude } else { SIGN | magnitude };
        }
        let decoded = self.schedule.push(received)?;
        let sent = &self.ring[self.decoded_count % held];
        self.decoded_count += 1;
        Some(self.source.errors(sent, &decoded.rows))
    }
}

impl<K: Kernels, const L: usize> Inspect for Chain<K, L> {
    fn wrong_bits(&self) -> Vec<WrongBit> {
        let Some(last) = self.decoded_count.checked_sub(1) else { return Vec::new() };
        let (sent, weave) = (&self.ring[last % self.ring.len()], &self.source.weave);
        let mut wrong = Vec::new();
        for (row, (&sent, &decoded)) in sent.iter().zip(&self.schedule.output.rows).enumerate() {
            wrong.extend((sent ^ decoded).ones().map(|column| {
                let llr = self.schedule.passes.lattice.llr(weave, last, row, column);
                let sign = if (llr & SIGN != 0) == sent.get(column) { 1 } else { -1 };
                WrongBit { row, column, half_steps: sign * (2 * i32::from(llr & !SIGN) + 1) }
            }));
        }
        wrong
    }

    fn plant(&mut self, bits: &[PlantedBit]) {
        bits.clone_into(&mut self.planted);
    }

    fn reweigh(&mut self, design: &Design) {
        self.schedule.passes.reweigh(design);
    }
}
