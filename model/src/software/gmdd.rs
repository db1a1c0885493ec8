//! Generalised minimum distance decoding (GMDD) of a product code's words: iGMDD-SR, after Sheikh,
//! Graell i Amat, Liva, Häger and Pfister, and BMP-GMDD, after Sheikh, Graell i Amat and Liva.
//!
//! A word is decoded as it is, and again with more and more of its least reliable bits erased. The
//! nearest result is scaled and added to the channel, and the signs of the sum are stored.

use super::attempts::{cost, trial};
use super::engine::Rule;
use super::lattice::{Id, Ring, least, toggle};
use super::scaled::{Scales, pass, weigh};
use crate::fast::Table;
use crate::{Design, Step};

/// From a search on `pc-c1`, which found the same for both metrics.
const SCALES: Scales = Scales { first: 4.0, last: 9.0 };

/// How a word's results are compared with its input.
#[derive(Clone, Copy)]
pub(super) enum Metric {
    /// Forney's generalised distance, which orders them as the sum of the changed bits'
    /// reliabilities does. It needs a soft message for each bit: iGMDD-SR.
    Generalised,
    /// The number of changed bits. It needs only a list of the least reliable: BMP-GMDD.
    Hamming,
}

#[derive(Clone, Default)]
pub(super) struct Verdict {
    /// Whether its last pass gave a result.
    decoded: bool,
    /// Where the crossing words' results differ from the channel.
    disputed: Vec<usize>,
}

pub(super) struct Gmdd {
    design: Design,
    metric: Metric,
    /// The scale of this pass's results, and the pull of the last pass's on each bit.
    scale: f64,
    pulls: Vec<f64>,
    sizes: Vec<f64>,
    weakest: Vec<usize>,
    flips: Vec<usize>,
    spare: Vec<usize>,
}

impl Gmdd {
    pub fn new(design: &Design, metric: Metric) -> Self {
        let ([pulls, sizes], [weakest, flips, spare]) = Default::default();
        Self { design: design.clone(), metric, scale: 0.0, pulls, sizes, weakest, flips, spare }
    }

    /// Leaves in `flips` the nearest result of a word whose reliabilities are `sizes`, if it has one.
    /// It erases no bits, or d - 1, d - 3 and so on down to 2 or 3. The fewest win a tie.
    fn search(&mut self, table: &Table, syndrome: u64) -> bool {
        let (distance, mut nearest) = (self.design.code().distance(), f64::INFINITY);
        least(&self.sizes, distance - 1, &mut self.weakest);
        // Of s erased bits, at most half are wrong as they stand, or else once all are flipped.
        // So plain decoding and one more attempt find any codeword with 2e + s < d.
        for count in [0].into_iter().chain((3 - distance % 2..distance).step_by(2)) {
            let erased = &self.weakest[..count];
            if !trial(table, syndrome, erased.iter().copied(), &mut self.spare) {
                continue;
            }
            let errors = self.spare.iter().filter(|position| !erased.contains(position)).count();
            let away = match self.metric {
                Metric::Generalised => cost(&mut self.spare, &self.sizes),
                Metric::Hamming => self.spare.len() as f64,
            };
            if 2 * errors + count < distance && away < nearest {
                nearest = away;
                std::mem::swap(&mut self.flips, &mut self.spare);
            }
        }
        nearest.is_finite()
    }
}

impl Rule for Gmdd {
    type State = Verdict;

    fn begin_pass(&mut self, lattice: &Ring<Verdict>, sheet: usize, number: usize) {
        let step = &lattice.weave.steps()[number];
        let pull = |decoded| if decoded { self.scale } else { 0.0 };
        self.pulls.clear();
        self.pulls.extend(lattice.sheet(sheet ^ 1).iter().map(|word| pull(word.state.decoded)));
        self.scale = SCALES.at(pass(step), self.design.spec().iterations);
    }

    fn visit(&mut self, lattice: &mut Ring<Verdict>, id: Id, step: &Step) {
        if step.iteration >= self.design.spec().iterations {
            return lattice.correct(id);
        }
        let word = lattice.word(id);
        self.flips.clear();
        let decoded = word.syndrome == 0 || {
            weigh(&word.channel, &self.pulls, &word.state.disputed, &mut self.sizes);
            self.search(&lattice.table, word.syndrome)
        };
        // From here on, `flips` is against the channel, to which a word that failed returns.
        if decoded {
            word.flipped.iter().for_each(|&position| toggle(&mut self.flips, position));
        }
        for &position in &self.flips {
            lattice.word_mut(Id { sheet: id.sheet ^ 1, index: position }).state.disputed.push(id.index);
        }
        let word = lattice.word_mut(id);
        word.state.decoded = decoded;
        word.state.disputed.clear();
        self.flips.retain(|&position| word.channel[position].abs() < self.scale);
        lattice.rewrite(id, &mut self.flips);
    }
}
