//! Turbo product decoding by the Chase-Pyndiah algorithm, in LLR units.
//!
//! Pyndiah's schedule is for four iterations of normalised values. The constants here come from
//! a search on `pc-c1` at twelve iterations.

use super::attempts::{pattern_of, trial};
use super::engine::Rule;
use super::lattice::{Id, Ring, least, toggle};
use crate::fast::Table;
use crate::{Design, Schedule, Step};

/// Pyndiah's alpha, which scales what a rival codeword says of a bit: its values in the first
/// half-iteration and in the last.
const ALPHA: [f32; 2] = [0.5, 1.3];
/// His beta, the extrinsic LLR of a bit on which no rival disagrees.
const BETA: [f32; 2] = [3.0, 6.0];
/// Beta shrinks with the cost of the decision, and is gone at this cost.
const WORTHLESS_COST: f32 = 21.0;
/// The bounds of an extrinsic LLR, in betas: against the input's sign, and with it where a
/// rival disagrees.
const AGAINST: f32 = -2.6;
const DISPUTED: f32 = 0.55;

/// A codeword that a test pattern led to.
#[derive(Clone, Default)]
struct Candidate {
    /// Where it differs from the input's hard decisions.
    changed: Vec<usize>,
    /// The sum of the input's reliabilities there.
    cost: f32,
}

pub(super) struct ChasePyndiah {
    design: Design,
    candidates: Vec<Candidate>,
    input: Vec<f32>,
    output: Vec<f32>,
    positions: Vec<usize>,
}

impl ChasePyndiah {
    pub fn new(design: &Design) -> Self {
        let (candidates, n) = (vec![Candidate::default(); 1 << design.recipe().test_bits], design.code().n());
        Self {
            design: design.clone(),
            candidates,
            input: vec![0.0; n],
            output: vec![0.0; n],
            positions: Vec::new(),
        }
    }

    /// Decodes every flip of the least reliable bits, and sorts the results by cost.
    fn search(&mut self, table: &Table) {
        let (input, code) = (&self.input, self.design.code());
        let terms = input.iter().zip(&table.columns);
        let syndrome =
            terms.fold(0, |sum, (&llr, column)| sum ^ column & u64::from(llr < 0.0).wrapping_neg());
        self.output.iter_mut().zip(input).for_each(|(size, llr)| *size = llr.abs());
        least(&self.output, self.design.recipe().test_bits, &mut self.positions);
        // An extended word may take t corrections and then mend its parity.
        let extension = code.extended().then_some(code.n() - 1);
        for (pattern, Candidate { changed, cost }) in self.candidates.iter_mut().enumerate() {
            let mut found = trial(table, syndrome, pattern_of(&self.positions, pattern), changed);
            if let Some(extension) = extension.filter(|_| !found) {
                toggle(changed, extension);
                let flips =
                    table.corrections(changed.iter().fold(syndrome, |sum, &at| sum ^ table.columns[at]));
                found =
                    flips.map(|flips| flips.iter().for_each(|&position| toggle(changed, position))).is_some();
            }
            *cost = if found {
                changed.iter().map(|&position| input[position].abs()).sum()
            } else {
                f32::INFINITY
            };
        }
        self.candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }

    /// What the search has learnt of each bit, beyond its input.
    fn extrinsic(&mut self, progress: f32) {
        let (input, output, best) = (&self.input, &mut self.output, &self.candidates[0]);
        if best.cost >= WORTHLESS_COST {
            return output.fill(0.0);
        }
        let [alpha, beta] = [ALPHA, BETA].map(|[first, last]| first + (last - first) * progress);
        let beta = beta * (1.0 - best.cost / WORTHLESS_COST);
        output.iter_mut().zip(input).for_each(|(output, llr)| *output = beta.copysign(*llr));
        best.changed.iter().for_each(|&position| output[position] *= AGAINST);
        // The cheapest rival comes last, and so has the last word on a bit.
        for rival in self.candidates[1..].iter().rev().filter(|rival| rival.cost.is_finite()) {
            let margin = rival.cost - best.cost;
            for (changer, keeper, support) in [(best, rival, -margin), (rival, best, margin)] {
                for &position in changer.changed.iter().filter(|position| !keeper.changed.contains(position))
                {
                    let extrinsic = alpha * (support - input[position].abs());
                    output[position] =
                        extrinsic.clamp(AGAINST * beta, DISPUTED * beta) * input[position].signum();
                }
            }
        }
    }
}

impl Rule for ChasePyndiah {
    /// The extrinsic LLRs that the crossing words gave, or nothing before the first.
    type State = Vec<f32>;

    /// Every pass of a frame is soft. A stream ends in plain stages, as oFEC's usual decoder does.
    fn visit(&mut self, lattice: &mut Ring<Vec<f32>>, id: Id, step: &Step) {
        let (weave, n) = (self.design.weave(), self.input.len());
        let (pass, passes) = match weave.schedule {
            Some(Schedule::Chain) => (step.iteration, self.design.spec().iterations),
            Some(Schedule::Alternating) => {
                (2 * step.iteration + step.position, 2 * self.design.spec().iterations)
            }
            None => (2 * step.iteration + step.position, weave.steps().len()),
        };
        if pass >= passes {
            return lattice.correct(id);
        }
        let word = lattice.word(id);
        self.input.iter_mut().zip(&word.channel).for_each(|(input, &llr)| *input = llr as f32);
        self.input.iter_mut().zip(&word.state).for_each(|(input, extrinsic)| *input += extrinsic);
        self.search(&lattice.table);
        self.extrinsic(pass as f32 / passes as f32);

        // The last soft pass stores its decision. Before that, the signs of what is sent on are stored.
        let (channel, decides) = (&word.channel, pass + 1 == passes);
        let llr = |at: usize| if decides { self.input[at] } else { self.output[at] + channel[at] as f32 };
        self.positions.clear();
        if decides || lattice.weave.stops_early {
            self.positions.extend((0..n).filter(|&at| (llr(at) < 0.0) != (channel[at] < 0.0)));
            let best = &self.candidates[0];
            best.changed
                .iter()
                .filter(|_| decides && best.cost.is_finite())
                .for_each(|&at| toggle(&mut self.positions, at));
            lattice.rewrite(id, &mut self.positions);
        }
        lattice.for_crossings(id, 0, |word, there, here| {
            // Adding -0.0 changes nothing, not even the sign of a zero.
            word.state.resize(n, -0.0);
            word.state[there] = self.output[here];
        });
    }
}
