//! Planting one pattern, and weighing what the decoder leaves of it.

use super::placement::Placer;
use super::remnant::decode;
use super::tilt::Tilt;
use super::{Pattern, Planter};
use crate::fast::{PlantedBit, Simulator};
use crate::runs::{Outbox, in_order, warm_up};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::BTreeMap;

/// The plantings of a job, which share a stream.
const JOB_TRIALS: u64 = 32;
/// The least sizes of the wrong LLRs that are tried in turn, until a pattern survives.
const LADDER: [f64; 7] = [0.0, 2.0, 4.0, 7.0, 11.0, 16.0, 24.0];
/// The survivors that are enough to learn from.
const ENOUGH_SURVIVORS: usize = 12;
/// The rounds of learning. Each, like each rung of the ladder, has this part of the trials.
const ROUNDS: usize = 5;
const PARTS: u64 = 8;

/// What one pattern adds to the bit error rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Share {
    /// The places where it can lie, for each frame or block.
    pub count: f64,
    /// The plantings that make the estimate.
    pub trials: u64,
    /// Those that the decoder left as a remnant of this pattern.
    pub survived: u64,
    /// The bit error rate of such remnants: 0 if none survived.
    pub ber: f64,
    /// Its standard error. One that is near `ber` means that a single planting made the estimate.
    pub standard_error: f64,
}

/// Some plantings.
#[derive(Default)]
struct Harvest {
    trials: u64,
    /// The sum of their placements' copies.
    copies: f64,
    /// For each that survived: the errors that it stands for in a frame, and its LLRs' magnitudes.
    survivors: Vec<(f64, Vec<u8>)>,
}

impl Planter<'_> {
    /// A pattern's share of the bit error rate at an Eb/N0. `proceed` is asked several times a
    /// second; if it says no, there is no result.
    pub fn weigh(&self, pattern: &Pattern, ebn0_db: f64, proceed: &dyn Fn() -> bool) -> Option<Share> {
        let Some(plain) = Tilt::new(self.design, ebn0_db) else { return Some(Share::default()) };
        let (placer, mut purpose) = (Placer::new(self.design.weave(), pattern), pattern.key() << 8);
        let mut plant = |tilt: &Tilt, trials: u64| {
            purpose += 1;
            self.harvest(&placer, tilt, (ebn0_db, purpose), trials, proceed)
        };
        let (mut tilt, few) = (plain.clone(), self.effort.trials / PARTS);
        // A hard decoder's planted bits are simply wrong.
        if plain.sizes() > 1 {
            let mut rungs =
                LADDER.map(|llr| ((llr / self.design.llr_step()) as usize).min(plain.sizes() - 1)).to_vec();
            rungs.dedup();
            let mut best = Harvest::default();
            for rung in rungs.into_iter().filter_map(|least| plain.beyond(least)) {
                let harvest = plant(&rung, few)?;
                if harvest.survivors.len() > best.survivors.len() || best.trials == 0 {
                    (best, tilt) = (harvest, rung);
                }
                if best.survivors.len() >= ENOUGH_SURVIVORS {
                    break;
                }
            }
            if best.survivors.is_empty() {
                return Some(self.share(&best));
            }
            for round in 0..=ROUNDS {
                tilt = tilt.learn(&best.survivors).unwrap_or(tilt);
                if round < ROUNDS {
                    best = plant(&tilt, few)?;
                }
            }
        }
        // The plantings that chose the tilt are left out, so the estimate has no bias.
        Some(self.share(&plant(&tilt, self.effort.trials)?))
    }

    fn share(&self, harvest: &Harvest) -> Share {
        let (trials, bits) = (harvest.trials as f64, self.design.information_bits() as f64);
        let parts = || harvest.survivors.iter().map(|survivor| survivor.0 / trials / bits);
        let (ber, length) = (parts().fold(0.0, |sum, part| sum + part), parts().fold(0.0, f64::hypot));
        let evenness = if ber > 0.0 { (ber / length).powi(2) / trials } else { 0.0 };
        Share {
            count: harvest.copies / trials,
            trials: harvest.trials,
            survived: harvest.survivors.len() as u64,
            ber,
            standard_error: length * (1.0 - evenness).max(0.0).sqrt(),
        }
    }

    /// At least so many `trials`, in whole jobs.
    fn harvest(
        &self,
        placer: &Placer,
        tilt: &Tilt,
        (ebn0_db, purpose): (f64, u64),
        trials: u64,
        proceed: &dyn Fn() -> bool,
    ) -> Option<Harvest> {
        let work = |simulator: &mut Simulator, job, outbox: &Outbox<Harvest>| {
            let seed = self.seed(purpose, ebn0_db, job);
            outbox.send(self.job(simulator, placer, tilt, seed, || outbox.is_open()).unwrap_or_default());
        };
        let (mut sum, mut goes_on) = (Harvest::default(), true);
        let take = |harvest: Option<Harvest>| {
            let Harvest { trials, copies, survivors } = harvest.unwrap_or_default();
            (sum.trials, sum.copies) = (sum.trials + trials, sum.copies + copies);
            sum.survivors.extend(survivors);
            goes_on = proceed();
            goes_on
        };
        let jobs = 0..trials.div_ceil(JOB_TRIALS).max(1);
        in_order(jobs, self.effort.threads, || self.simulator(ebn0_db), work, take);
        goes_on.then_some(sum)
    }

    /// Plants along one stream, with a window from each planting to the next.
    fn job(
        &self,
        simulator: &mut Simulator,
        placer: &Placer,
        tilt: &Tilt,
        seed: u64,
        proceed: impl Fn() -> bool,
    ) -> Option<Harvest> {
        let (weave, mut random) = (self.design.weave(), Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut harvest = Harvest { trials: JOB_TRIALS, ..Harvest::default() };
        let (mut planted, mut plantings) = (BTreeMap::<usize, Vec<_>>::new(), BTreeMap::new());
        let mut free = warm_up(weave) + weave.memory - 1;
        for _ in 0..JOB_TRIALS {
            let Some(placement) = placer.draw(&mut random, free) else { continue };
            let (mut weight, mut sizes) = (placement.copies, Vec::new());
            for &bit in &placement.bits {
                let ((frame, (line, column)), (magnitude, ratio)) =
                    (placer.locate(bit), tilt.draw(&mut random));
                planted.entry(frame).or_default().push(PlantedBit { line, column, magnitude });
                (free, weight) = (free.max(frame + weave.memory), weight * ratio);
                sizes.push(magnitude);
            }
            harvest.copies += placement.copies;
            plantings.insert(placement.bits, (weight, sizes));
        }
        for remnant in decode((simulator, weave), random.random(), warm_up(weave)..free, &planted, proceed)? {
            if let Some((weight, sizes)) = plantings.remove(&remnant.cause) {
                harvest.survivors.push((weight * remnant.errors as f64, sizes));
            }
        }
        Some(harvest)
    }
}
