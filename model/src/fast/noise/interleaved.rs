//! Bit-interleaved QAM.
//!
//! The real line falls into stretches over which no quantised LLR of a symbol changes. Drawing
//! the stretch gives all those LLRs at once, as dependent on each other as in the real channel.

use super::{Bytes, Mask, received};
use crate::Design;
use crate::channel::normal_below;
use crate::modem::Demapper;
use rand::RngCore;
use rand_xoshiro::Xoshiro256PlusPlus;

/// Stretches are sought so many standard deviations past the outermost amplitudes.
const MARGIN: f64 = 12.0;
/// The line is halved so often before equal ends are trusted, and so often to find an edge.
const LEAST_HALVINGS: u32 = 12;
const MOST_HALVINGS: u32 = 40;
const GUIDE_BITS: usize = 11;

/// The received LLRs of a symbol's bits.
type Llrs = [u8; 4];

pub(crate) struct Interleaved {
    levels: usize,
    stretches: Vec<Llrs>,
    /// For each label, the distribution of the stretch.
    by_label: Vec<Inverse>,
    /// In the order sent, each bit below its place in the frame's bytes.
    order: Vec<u32>,
}

/// A distribution that is drawn from by inverting its running sum. A guide makes the search short.
struct Inverse {
    /// The greatest draw that gives each outcome.
    ends: Vec<u64>,
    /// The first outcome that the top bits of a draw allow.
    guide: Box<[u16; 1 << GUIDE_BITS]>,
}

impl Inverse {
    fn new(chances: impl Iterator<Item = f64>) -> Self {
        let add = |sum: &mut u64, chance: f64| {
            *sum = sum.saturating_add((chance * u64::MAX as f64) as u64);
            Some(*sum)
        };
        let mut ends: Vec<u64> = chances.scan(0, add).collect();
        // What rounding left over goes to the outcome in the middle, and not to a tail.
        let (middle, left) = (ends.partition_point(|&end| end < 1 << 63), u64::MAX - ends[ends.len() - 1]);
        ends[middle..].iter_mut().for_each(|end| *end += left);
        let first = |top: usize| ends.partition_point(|&end| end < (top as u64) << (64 - GUIDE_BITS)) as u16;
        Self { guide: Box::new(std::array::from_fn(first)), ends }
    }

    #[inline(always)]
    fn draw(&self, uniform: u64) -> usize {
        let mut outcome = usize::from(self.guide[(uniform >> (64 - GUIDE_BITS)) as usize]);
        while self.ends[outcome] < uniform {
            outcome += 1;
        }
        outcome
    }
}

/// Appends each stretch that starts between two points: its lower edge and its LLRs.
fn find_edges(
    llrs_at: &impl Fn(f64) -> Llrs,
    [low, high]: [(f64, Llrs); 2],
    halvings: u32,
    stretches: &mut Vec<(f64, Llrs)>,
) {
    if halvings >= LEAST_HALVINGS && low.1 == high.1 {
        return;
    }
    if halvings == MOST_HALVINGS {
        return stretches.push(high);
    }
    let middle = low.0.midpoint(high.0);
    let middle = (middle, llrs_at(middle));
    find_edges(llrs_at, [low, middle], halvings + 1, stretches);
    find_edges(llrs_at, [middle, high], halvings + 1, stretches);
}

impl Interleaved {
    pub fn new(design: &Design, demapper: &Demapper) -> Self {
        let llrs_at = |value: f64| {
            let mut llrs = [0.0; 4];
            demapper.llrs(value, &mut llrs);
            llrs.map(|llr| received(design.quantise(llr)))
        };
        let reach = demapper.mapper().amplitudes()[0] + MARGIN * demapper.sigma();
        let mut stretches = vec![(f64::NEG_INFINITY, llrs_at(-reach))];
        find_edges(&llrs_at, [-reach, reach].map(|end| (end, llrs_at(end))), 0, &mut stretches);
        let edges: Vec<f64> = stretches.iter().map(|stretch| stretch.0).chain([f64::INFINITY]).collect();

        let distribution = |amplitude: &f64| {
            let chance = |ends: &[f64]| {
                let [low, high] = [ends[0], ends[1]].map(|end| (end - amplitude) / demapper.sigma());
                // Only the lower tail is accurate, so the upper one is mirrored.
                let [low, high] = if low > 0.0 { [-high, -low] } else { [low, high] };
                (normal_below(high) - normal_below(low)).max(0.0)
            };
            Inverse::new(edges.windows(2).map(chance))
        };
        Self {
            levels: demapper.levels(),
            by_label: demapper.mapper().amplitudes().iter().map(distribution).collect(),
            stretches: stretches.iter().map(|stretch| stretch.1).collect(),
            order: Vec::with_capacity(design.frame_bits()),
        }
    }

    /// Each call draws a new interleaver, and random bits fill the last symbol.
    pub fn transmit<const L: usize>(
        &mut self,
        random: &mut Xoshiro256PlusPlus,
        sent: &[Mask<L>],
        width: usize,
        frame: &mut [Bytes<L>],
    ) {
        // A copy of the generator stays in registers.
        let mut local = random.clone();
        self.shuffle(&mut local, sent, width);
        match self.levels {
            2 => self.send::<L, 2>(&mut local, frame),
            3 => self.send::<L, 3>(&mut local, frame),
            _ => self.send::<L, 4>(&mut local, frame),
        }
        *random = local;
    }

    /// Fisher and Yates's shuffle, from the inside out.
    #[inline(always)]
    fn shuffle<const L: usize>(&mut self, random: &mut Xoshiro256PlusPlus, sent: &[Mask<L>], width: usize) {
        self.order.resize(sent.len() * width, 0);
        let (order, mut next) = (&mut self.order[..], 0);
        for (i, line) in sent.iter().enumerate() {
            for j in 0..width {
                let other = ((u128::from(random.next_u64()) * (next as u128 + 1)) >> 64) as usize;
                order[next] = order[other];
                order[other] = ((64 * L * i + j) << 1) as u32 | u32::from(line.get(j));
                next += 1;
            }
        }
    }

    #[inline(always)]
    fn send<const L: usize, const LEVELS: usize>(
        &self,
        random: &mut Xoshiro256PlusPlus,
        frame: &mut [Bytes<L>],
    ) {
        let (whole, last) = self.order.as_chunks::<LEVELS>();
        let filling = random.next_u64() as usize % (1 << (LEVELS - last.len()));
        let mut symbol = |bits: &[u32], filling: usize| {
            let label = bits.iter().rev().fold(filling, |label, &bit| label << 1 | bit as usize & 1);
            for (&bit, llr) in bits.iter().zip(self.stretches[self.by_label[label].draw(random.next_u64())]) {
                let place = bit as usize >> 1;
                frame[place / (64 * L)][place % (64 * L)] = llr;
            }
        };
        whole.iter().for_each(|bits| symbol(bits, 0));
        if !last.is_empty() {
            symbol(last, filling);
        }
    }
}
