//! Bit-interleaved QAM.
//!
//! The real line falls into stretches over which no quantised LLR of a symbol changes. Drawing
//! the stretch gives all those LLRs at once, as dependent on each other as in the real channel.

use super::{Bytes, Mask, received};
use crate::Design;
use crate::channel::normal_below;
use crate::modem::Demapper;
use rand::Rng;
use rand::seq::SliceRandom;
use rand_distr::weighted::WeightedAliasIndex;
use rand_xoshiro::Xoshiro256PlusPlus;

/// Stretches are sought so many standard deviations past the outermost amplitudes.
const MARGIN: f64 = 12.0;
/// The line is halved so often before equal ends are trusted, and so often to find an edge.
const LEAST_HALVINGS: u32 = 12;
const MOST_HALVINGS: u32 = 40;

/// The received LLRs of a symbol's bits.
type Llrs = [u8; 4];

pub(crate) struct Interleaved {
    levels: usize,
    stretches: Vec<Llrs>,
    /// For each label, the distribution of the stretch.
    by_label: Vec<WeightedAliasIndex<f64>>,
    /// The row and column of each bit, in the order sent.
    order: Vec<[u16; 2]>,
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
            WeightedAliasIndex::new(edges.windows(2).map(chance).collect()).expect("the chances sum to one")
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
        self.order.clear();
        (0..sent.len() as u16).for_each(|i| self.order.extend((0..width as u16).map(|j| [i, j])));
        self.order.shuffle(random);
        for places in self.order.chunks(self.levels) {
            let filling = (places.len()..self.levels)
                .fold(0, |bits, _| bits << 1 | usize::from(random.random::<bool>()));
            let bit = |&[i, j]: &[u16; 2]| usize::from(sent[usize::from(i)].get(j.into()));
            let label = places.iter().rev().fold(filling, |label, place| label << 1 | bit(place));
            for (&[i, j], llr) in places.iter().zip(self.stretches[random.sample(&self.by_label[label])]) {
                frame[usize::from(i)][usize::from(j)] = llr;
            }
        }
    }
}
