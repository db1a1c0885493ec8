//! A search for better weights and cost limits, by simulation.
//!
//! It is an evolution strategy. Each round decodes the same fresh frames with pairs of tables on
//! opposite sides of the present one, and moves towards those that did better. The result depends
//! only on the design, the settings and the number of rounds, as long as none was given up.
//!
//! ```
//! use bee_model::tune::{Search, Settings};
//! use bee_model::{Design, Spec};
//!
//! let design = Design::resolve(Spec::preset("pc-small").unwrap())?;
//! let mut search = Search::new(&design, Settings::default())?;
//! search.round(2, &|| true);
//! let tuned = Design::resolve_with(design.spec().clone(), search.weights())?;
//! # Ok::<(), bee_model::DesignError>(())
//! ```

mod course;
mod shape;

use crate::{Channel, Design, DesignError, Method, Weights, density};
use course::{Course, Score};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;
use shape::Shape;

/// The pairs of tables in a round.
const PAIRS: usize = 10;
/// How far a table lies from the present one, in each coordinate.
const SPREAD: f64 = 0.07;
/// The rounds after which the search moves half as fast as at first.
const PATIENCE: f64 = 100.0;
/// What Eb/N0 gains, in dB, after a round that loses e times too many.
const STEERING_DB: f64 = 0.01;

/// How a search starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The seed of the search's frames and steps. An error-rate run draws other frames from it.
    pub seed: u64,
    /// The Eb/N0 to search at, in dB. Without one, the search stays at the top of the waterfall.
    pub ebn0_db: Option<f64>,
    /// Start from the table that density evolution gives, and not from the design's own.
    pub fresh: bool,
}

/// A search in progress.
pub struct Search<'a> {
    design: &'a Design,
    shape: Shape<'a>,
    random: Xoshiro256PlusPlus,
    steered: bool,
    ebn0_db: f64,
    /// Whether `ebn0_db` has been brought to the waterfall.
    placed: bool,
    /// The present point, and its average over the later rounds, which has less noise.
    point: Vec<f64>,
    average: Vec<f64>,
    rounds: u64,
}

impl<'a> Search<'a> {
    /// A search for the table of `design`, which must be `ibdd-cr`, `bee` or `graded` in fixed point.
    pub fn new(design: &'a Design, settings: Settings) -> Result<Self, DesignError> {
        let spec = design.spec();
        if !(spec.decoder.has_hardware() && design.recipe().weighs()) {
            let reason = format!("only ibdd-cr, bee and graded can be tuned, and not {}", spec.decoder);
            return Err(DesignError::new("decoder", reason, Method::Bee));
        }
        if spec.float {
            return Err(DesignError::new("float", "the search is for weights in whole steps", false));
        }
        let start = if settings.fresh { density::derive(design) } else { design.weights().clone() };
        let shape = Shape::new(design, start.rows);
        Ok(Self {
            design,
            random: Xoshiro256PlusPlus::seed_from_u64(settings.seed),
            steered: settings.ebn0_db.is_none(),
            ebn0_db: settings.ebn0_db.unwrap_or_else(|| design.threshold_db()),
            placed: settings.ebn0_db.is_some(),
            point: vec![0.0; shape.dimensions()],
            average: vec![0.0; shape.dimensions()],
            shape,
            rounds: 0,
        })
    }

    /// The rounds finished.
    pub fn rounds(&self) -> u64 {
        self.rounds
    }

    /// The Eb/N0, in dB, that the search has come to.
    pub fn ebn0_db(&self) -> f64 {
        (self.ebn0_db * 1e3).round() / 1e3
    }

    /// The best table so far.
    pub fn weights(&self) -> Weights {
        Weights { design_ebn0_db: Some(self.ebn0_db()), ..self.shape.table(&self.average) }
    }

    /// Runs a round, and returns the share of its frames that were lost. `proceed` is asked
    /// before each frame; if it says no, the round is given up and the table stays as it was.
    pub fn round(&mut self, threads: usize, proceed: &(dyn Fn() -> bool + Sync)) -> Option<f64> {
        if !self.placed {
            self.place(proceed)?;
        }
        let mut direction = |_| self.point.iter().map(|_| self.random.sample(StandardNormal)).collect();
        let directions: Vec<Vec<f64>> = (0..PAIRS).map(&mut direction).collect();
        let beside = |direction: &[f64], sign: f64| {
            self.point.iter().zip(direction).map(|(x, step)| x + sign * SPREAD * step).collect::<Vec<_>>()
        };
        let points: Vec<_> =
            directions.iter().flat_map(|way| [beside(way, 1.0), beside(way, -1.0)]).collect();
        let seed = self.random.random();
        let scores = std::thread::scope(|scope| {
            let shares = points.chunks(points.len().div_ceil(threads.max(1)));
            let workers: Vec<_> =
                shares.map(|share| scope.spawn(|| self.score(share, seed, proceed))).collect();
            let join = |worker: std::thread::ScopedJoinHandle<_>| {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            workers.into_iter().map(join).collect::<Option<Vec<_>>>()
        })?
        .concat();

        self.step(&directions, &scores);
        let lost = scores.iter().map(|score| score.lost).sum::<f64>() / scores.len() as f64;
        if self.steered {
            self.steer(STEERING_DB * libm::log((lost + 1.0) / (course::wanted_losses(self.design) + 1.0)));
        }
        Some(lost / course::frames(self.design) as f64)
    }

    /// Moves along each direction by how much better its table did than the opposite one.
    fn step(&mut self, directions: &[Vec<f64>], scores: &[Score]) {
        let gains: Vec<f64> = scores.chunks(2).map(|pair| pair[1].cost - pair[0].cost).collect();
        let size = (PAIRS as f64 * gains.iter().map(|gain| gain * gain).sum::<f64>()).sqrt();
        let rate = SPREAD / (1.0 + self.rounds as f64 / PATIENCE) / size.max(f64::MIN_POSITIVE.sqrt());
        for (direction, gain) in directions.iter().zip(gains) {
            self.point.iter_mut().zip(direction).for_each(|(x, step)| *x += rate * gain * step);
        }
        self.rounds += 1;
        let share = 8.0 / (self.rounds as f64 + 7.0);
        self.average.iter_mut().zip(&self.point).for_each(|(mean, x)| *mean += share * (x - *mean));
    }

    /// Finds the top of the starting table's waterfall, halving the step at each turn.
    fn place(&mut self, proceed: &dyn Fn() -> bool) -> Option<()> {
        let mut step_db: f64 = -0.32;
        for _ in 0..24 {
            let seed = self.random.random();
            let lost = self.score(std::slice::from_ref(&self.point), seed, proceed)?[0].lost;
            if (lost > course::wanted_losses(self.design)) != (step_db > 0.0) {
                step_db /= -2.0;
            }
            self.steer(step_db);
        }
        self.placed = true;
        Some(())
    }

    fn steer(&mut self, by_db: f64) {
        self.ebn0_db = (self.ebn0_db + by_db).clamp(*Channel::EBN0_DB.start(), *Channel::EBN0_DB.end());
    }

    /// Decodes the frames of `seed` with the table at each point.
    fn score(&self, points: &[Vec<f64>], seed: u64, proceed: &dyn Fn() -> bool) -> Option<Vec<Score>> {
        let mut course = Course::new(self.design, self.ebn0_db);
        points
            .iter()
            .map(|point| course.run(&self.design.reweighted(self.shape.table(point)), seed, proceed))
            .collect()
    }
}

#[cfg(test)]
mod tests;
