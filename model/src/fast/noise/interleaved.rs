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
    /// For each label, the distribution of the stretch.
    by_label: Vec<Inverse>,
    /// The bits of a frame that have yet to be sent, each below its place in the frame's bytes.
    unsent: Vec<u32>,
}

/// A distribution that is drawn from by inverting its running sum. A guide makes the search short.
struct Inverse {
    /// The greatest draw that gives each outcome, and its LLRs.
    outcomes: Vec<(u64, Llrs)>,
    /// The first outcome that the top bits of a draw allow.
    guide: Box<[u16; 1 << GUIDE_BITS]>,
}

impl Inverse {
    fn new(chances: impl Iterator<Item = f64>, llrs: impl Iterator<Item = Llrs>) -> Self {
        let add = |sum: &mut u64, chance: f64| {
            *sum = sum.saturating_add((chance * u64::MAX as f64) as u64);
            Some(*sum)
        };
        let mut ends: Vec<u64> = chances.scan(0, add).collect();
        // What rounding left over goes to the outcome in the middle, and not to a tail.
        let (middle, left) = (ends.partition_point(|&end| end < 1 << 63), u64::MAX - ends[ends.len() - 1]);
        ends[middle..].iter_mut().for_each(|end| *end += left);
        let first = |top: usize| ends.partition_point(|&end| end < (top as u64) << (64 - GUIDE_BITS)) as u16;
        Self { guide: Box::new(std::array::from_fn(first)), outcomes: ends.into_iter().zip(llrs).collect() }
    }

    #[inline(always)]
    fn draw(&self, uniform: u64) -> Llrs {
        let mut outcome = usize::from(self.guide[(uniform >> (64 - GUIDE_BITS)) as usize]);
        while self.outcomes[outcome].0 < uniform {
            outcome += 1;
        }
        self.outcomes[outcome].1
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
            Inverse::new(edges.windows(2).map(chance), stretches.iter().map(|stretch| stretch.1))
        };
        Self {
            levels: demapper.levels(),
            by_label: demapper.mapper().amplitudes().iter().map(distribution).collect(),
            unsent: Vec::with_capacity(design.frame_bits()),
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
        self.unsent.resize(sent.len() * width, 0);
        for (i, (bits, line)) in self.unsent.chunks_exact_mut(width).zip(sent).enumerate() {
            let limbs = line.0.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
            for ((bits, limb), first) in
                bits.chunks_mut(32).zip(limbs).zip((64 * L as u32 * i as u32..).step_by(32))
            {
                bits.iter_mut()
                    .enumerate()
                    .for_each(|(j, bit)| *bit = (first | j as u32) << 1 | limb.wrapping_shr(j as u32) & 1);
            }
        }
        match self.levels {
            2 => self.send::<L, 2>(random, frame),
            3 => self.send::<L, 3>(random, frame),
            _ => self.send::<L, 4>(random, frame),
        }
    }

    /// Fills each symbol with bits that are picked at random from those not yet sent.
    #[inline(never)]
    fn send<const L: usize, const LEVELS: usize>(
        &mut self,
        random: &mut Xoshiro256PlusPlus,
        frame: &mut [Bytes<L>],
    ) {
        // A copy of the generator stays in registers.
        let (mut local, unsent, by_label) =
            (random.clone(), &mut self.unsent[..], &self.by_label[..1 << LEVELS]);
        let mut left = unsent.len();
        while left >= LEVELS {
            let (mut bits, mut draws) = ([0; LEVELS], 0);
            for (level, bit) in bits.iter_mut().enumerate() {
                draws = if level % 2 == 0 { local.next_u64() } else { draws >> 32 };
                let picked = (u64::from(draws as u32).wrapping_mul(left as u64) >> 32) as usize;
                left -= 1;
                (*bit, unsent[picked]) = (unsent[picked], unsent[left]);
            }
            symbol(by_label, &bits, 0, local.next_u64(), frame);
        }
        if left > 0 {
            let filling = local.next_u64() as usize % (1 << (LEVELS - left));
            symbol(by_label, &unsent[..left], filling, local.next_u64(), frame);
        }
        *random = local;
    }
}

/// Sends `bits`, and the `filling` above them, and writes the LLRs that a `uniform` draw gives them.
#[inline(always)]
fn symbol<const L: usize>(
    by_label: &[Inverse],
    bits: &[u32],
    filling: usize,
    uniform: u64,
    frame: &mut [Bytes<L>],
) {
    let label = bits.iter().rev().fold(filling, |label, &bit| label << 1 | bit as usize & 1);
    let llrs = by_label[label].draw(uniform);
    for (level, &bit) in bits.iter().enumerate() {
        let place = bit as usize >> 1;
        frame[place / (64 * L)][place % (64 * L)] = llrs[level];
    }
}
