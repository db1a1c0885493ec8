//! Plain runs down the waterfall, to see which patterns a decoder leaves at its foot.

use super::remnant::{Remnant, decode};
use super::{Pattern, Planter};
use crate::Channel;
use crate::runs::{Outbox, first_probe_db, in_order, warm_up};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The first step from run to run, in dB, and how it grows.
const FIRST_STEP_DB: f64 = 0.05;
const GROWTH: f64 = 1.2;
/// A run ends at so many remnants or wrong bits.
const ENOUGH_REMNANTS: usize = 400;
const ENOUGH_ERRORS: u64 = 20_000;
/// Patterns are chosen from so many of the last remnants that have one.
const REMEMBERED: usize = 400;
/// A job decodes about so many code bits, or so many times a stream's warm-up and delay.
const JOB_BITS: usize = 1 << 19;
const JOB_OVERHEADS: usize = 8;

/// A pattern to plant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// Its shape.
    pub pattern: Pattern,
    /// The times that it was among the last 400 that a survey saw.
    pub seen: usize,
}

/// What plain runs left.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The smallest stall patterns, and then those that left the most errors.
    pub sightings: Vec<Sighting>,
    /// The Eb/N0 of the last run that had errors, or of the last of all if none had.
    pub ebn0_db: f64,
    /// That run's information bits.
    pub bits: u64,
    /// Those in error.
    pub bit_errors: u64,
    /// Those in remnants whose pattern is among the `sightings`.
    pub covered_errors: u64,
}

impl Planter<'_> {
    /// Runs at rising Eb/N0, from the top of the waterfall until one has no error or is at
    /// `ebn0_db`. `proceed` is asked several times a second; if it says no, there is no result.
    pub fn survey(&self, ebn0_db: f64, proceed: &dyn Fn() -> bool) -> Option<Survey> {
        let start_db = ((first_probe_db(self.design) * 100.0).round() / 100.0).max(*Channel::EBN0_DB.start());
        let (mut at_db, mut step_db) = (start_db.min(ebn0_db), FIRST_STEP_DB);
        let (mut survey, mut seen, mut last_run) = (Survey::default(), Vec::new(), 0);
        loop {
            let (bits, remnants) = self.plain_run(at_db, proceed)?;
            let bit_errors = remnants.iter().map(|remnant| remnant.errors).sum();
            if bit_errors > 0 || survey.bit_errors == 0 {
                (survey, last_run) = (Survey { ebn0_db: at_db, bits, bit_errors, ..survey }, seen.len());
                seen.extend(
                    remnants.iter().filter_map(|left| Some((Pattern::of(&left.cause)?, left.errors))),
                );
            }
            if bit_errors == 0 || at_db >= ebn0_db {
                break;
            }
            at_db = (((at_db + step_db) * 100.0).round() / 100.0).min(ebn0_db);
            step_db *= GROWTH;
        }
        survey.sightings = self.choose(&seen[seen.len().saturating_sub(REMEMBERED)..]);
        let is_covered = |pattern: &Pattern| survey.sightings.iter().any(|chosen| chosen.pattern == *pattern);
        survey.covered_errors =
            seen[last_run..].iter().filter(|one| is_covered(&one.0)).map(|one| one.1).sum();
        Some(survey)
    }

    /// The information bits of a run, and its remnants that have any wrong.
    fn plain_run(&self, ebn0_db: f64, proceed: &dyn Fn() -> bool) -> Option<(u64, Vec<Remnant>)> {
        let (design, weave) = (self.design, self.design.weave());
        let first = warm_up(weave);
        let frames = JOB_BITS.div_ceil(design.frame_bits()).max(JOB_OVERHEADS * (first + weave.delay()));
        let job_bits = (frames * design.information_bits()) as u64;
        let work = |simulator: &mut _, job, outbox: &Outbox<_>| {
            let (seed, nothing) = (self.seed(0, ebn0_db, job), BTreeMap::new());
            let left = decode((simulator, weave), seed, first..first + frames, &nothing, || outbox.is_open());
            outbox.send(left.unwrap_or_default());
        };
        let (mut bits, mut errors, mut remnants, mut goes_on) = (0, 0, Vec::new(), true);
        let take = |left: Option<Vec<Remnant>>| {
            if let Some(left) = left {
                bits += job_bits;
                errors += left.iter().map(|remnant| remnant.errors).sum::<u64>();
                remnants.extend(left.into_iter().filter(|remnant| remnant.errors > 0));
            }
            goes_on = proceed();
            goes_on && remnants.len() < ENOUGH_REMNANTS && errors < ENOUGH_ERRORS
        };
        let jobs = 0..self.effort.survey_bits.div_ceil(job_bits).max(1);
        in_order(jobs, self.effort.threads, || self.simulator(ebn0_db), work, take);
        goes_on.then_some((bits, remnants))
    }

    /// The smallest patterns, and the worst of those `seen` with so many errors each.
    fn choose(&self, seen: &[(Pattern, u64)]) -> Vec<Sighting> {
        let unseen = |pattern| (Sighting { pattern, seen: 0 }, 0);
        let mut kinds: Vec<(Sighting, u64)> = self.smallest().into_iter().map(unseen).collect();
        let smallest = kinds.len();
        for (pattern, errors) in seen {
            let at = kinds.iter().position(|kind| kind.0.pattern == *pattern).unwrap_or_else(|| {
                kinds.push(unseen(pattern.clone()));
                kinds.len() - 1
            });
            kinds[at].0.seen += 1;
            kinds[at].1 += errors;
        }
        // A large pattern that was seen once is seldom seen again.
        kinds[smallest..]
            .sort_by_key(|(kind, errors)| (Reverse(*errors * u64::from(kind.seen > 1)), kind.pattern.bits()));
        kinds.into_iter().take(smallest.saturating_add(self.effort.shapes)).map(|kind| kind.0).collect()
    }
}
