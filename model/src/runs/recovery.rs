//! How long a stream takes to come back after an outage.

use super::burst::LOCK_UP_FRAMES;
use super::crossing::first_probe_db;
use super::pool::{Outbox, in_order};
use super::trial::Trials;
use super::{Point, Source};
use crate::{Channel, Design};
use std::collections::BTreeMap;

/// A point needs no more trials once so many have not recovered at all.
const ENOUGH_LOCK_UPS: u64 = 20;
/// A dependable design is late once in so many trials at most.
const TRIALS_A_MISS: u64 = 100;
/// A search's probes lie on a grid of this many to the dB.
const GRID: f64 = 100.0;
/// Its first step, and how far it goes before it gives up, in dB.
const FIRST_STEP_DB: f64 = 0.08;
const WIDEST_DB: f64 = 10.0;

/// The outages tried at one Eb/N0.
///
/// In each trial, a stream of its own runs steadily, gets `outage` frames or blocks of pure noise,
/// and goes on. Its *recovery time* counts the frames after the outage, up to the last wrong one
/// that comes before a clean window: 0 if the very next is right.
///
/// ```
/// use bee_model::runs::{Recovery, Shard, Source};
/// use bee_model::{Design, Spec};
///
/// let design = Design::resolve(Spec::preset("scc-small").unwrap())?;
/// let mut recovery = Recovery::new(5.0, 10, Source { seed: 1, shard: Shard::WHOLE });
/// recovery.measure(&design, 100, 2, &mut |_| true);
/// assert!(recovery.is_dependable() && recovery.quantile(0.5) < Some(20));
/// # Ok::<(), bee_model::DesignError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recovery {
    /// Eb/N0 before and after the outage, in dB.
    pub ebn0_db: f64,
    /// The frames or blocks of pure noise.
    pub outage: u64,
    /// For each recovery time, the trials that took it.
    pub times: BTreeMap<u64, u64>,
    /// The trials that were still wrong after [`LOCK_UP_FRAMES`].
    pub never: u64,
    /// Where its streams came from: one source, or several once merged.
    pub sources: Vec<Source>,
}

impl Recovery {
    /// A recovery that takes more frames or blocks than this is late.
    pub const PROMPT_FRAMES: u64 = 100;

    /// One with no trials yet. Eb/N0 is rounded as that of a [`Point`] is.
    pub fn new(ebn0_db: f64, outage: u64, source: Source) -> Self {
        let Point { ebn0_db, sources, .. } = Point::new(ebn0_db, source);
        Self { ebn0_db, outage, times: BTreeMap::new(), never: 0, sources }
    }

    /// Goes on to so many `trials`, or until 20 have never recovered. `proceed` sees it after each
    /// trial and several times a second, and stops it by returning false. Threads change no count.
    pub fn measure(
        &mut self,
        design: &Design,
        trials: u64,
        threads: usize,
        proceed: &mut dyn FnMut(&Self) -> bool,
    ) {
        let Some(&source) = self.sources.first().filter(|_| self.never < ENOUGH_LOCK_UPS) else { return };
        let (ebn0_db, outage, numbers) = (self.ebn0_db, self.outage, self.trials()..trials);
        let work = |chain: &mut Trials, trial, outbox: &Outbox<Option<u64>>| {
            // These streams are not those of the point at the same Eb/N0.
            chain.start(!source.trial_seed(ebn0_db, trial));
            chain.schedule_outage(outage);
            let mut frames = std::iter::from_fn(|| chain.next_frame(&|| outbox.is_open()));
            outbox.send(recovery_time(&mut frames, design.memory() as u64));
        };
        let take = |result| {
            match result {
                Some(Some(time)) => *self.times.entry(time).or_default() += 1,
                Some(None) => self.never += 1,
                None => {}
            }
            proceed(self) && self.never < ENOUGH_LOCK_UPS
        };
        in_order(numbers, threads, || Trials::new(design, ebn0_db), work, take);
    }

    /// The trials so far.
    pub fn trials(&self) -> u64 {
        self.times.values().sum::<u64>() + self.never
    }

    /// The trials that took more than [`PROMPT_FRAMES`](Self::PROMPT_FRAMES), or never recovered.
    pub fn late(&self) -> u64 {
        self.times.range(Self::PROMPT_FRAMES + 1..).map(|(_, trials)| trials).sum::<u64>() + self.never
    }

    /// The least time within which a `share` of the trials recovered, if so many did.
    pub fn quantile(&self, share: f64) -> Option<u64> {
        let (wanted, mut seen) = (share * self.trials() as f64 - 1e-9, 0);
        self.times.iter().find_map(|(&time, trials)| {
            seen += trials;
            (seen as f64 >= wanted).then_some(time)
        })
    }

    /// Whether there are 100 trials or more, and 99 in 100 of them were prompt.
    pub fn is_dependable(&self) -> bool {
        self.trials() >= TRIALS_A_MISS && !self.fails_in(self.trials())
    }

    /// Whether too many are late already for it to be dependable after so many `trials`.
    pub fn fails_in(&self, trials: u64) -> bool {
        self.late() > trials / TRIALS_A_MISS
    }

    /// Adds the trials of another of the same design, Eb/N0 and outage.
    ///
    /// # Errors
    /// Two sources, one from each, that drew the same streams. Nothing is added then.
    pub fn merge(&mut self, other: &Self) -> Result<(), [Source; 2]> {
        Source::join(&mut self.sources, &other.sources)?;
        other.times.iter().for_each(|(&time, trials)| *self.times.entry(time).or_default() += trials);
        self.never += other.never;
        Ok(())
    }
}

/// The frames up to the last wrong one before `quiet` clean ones, unless the stream has locked up.
fn recovery_time(errors: &mut impl Iterator<Item = u64>, quiet: u64) -> Option<u64> {
    let mut time = 0;
    for (frames, errors) in (1..).zip(errors) {
        match errors {
            0 if frames - time >= quiet => return Some(time),
            0 => {}
            _ if frames >= LOCK_UP_FRAMES => break,
            _ => time = frames,
        }
    }
    None
}

/// The highest Eb/N0 at which recovery is not dependable, and the lowest above it at which it is.
fn bracket(points: &[Recovery]) -> (Option<f64>, Option<f64>) {
    let failing = points.iter().filter(|point| point.fails_in(point.trials()));
    let low = failing.map(|point| point.ebn0_db).reduce(f64::max);
    let passing = points.iter().filter(|point| point.is_dependable() && Some(point.ebn0_db) > low);
    (low, passing.map(|point| point.ebn0_db).reduce(f64::min))
}

/// The Eb/N0 from which recovery [is dependable](Recovery::is_dependable), after the nearest below it
/// at which it is not, if `points` hold both.
pub fn recovery_threshold(points: &[Recovery]) -> Option<[f64; 2]> {
    let (low, high) = bracket(points);
    Some([low?, high?])
}

/// The next Eb/N0 of a search for the [`recovery_threshold`], or `None` when `points` hold it to
/// 0.01 dB or no further point would help. Without a `guess`, it starts at the top of the waterfall.
pub fn next_recovery_probe(design: &Design, points: &[Recovery], guess_db: Option<f64>) -> Option<f64> {
    // A probe that fails is soon over, and one that passes is dear. So steps grow slowly.
    let step = FIRST_STEP_DB * 2f64.powi(points.len() as i32 / 4);
    let wanted = match bracket(points) {
        (None, None) if points.is_empty() => guess_db.unwrap_or_else(|| first_probe_db(design)),
        (None, None) => return None,
        (Some(low), None) => low + step,
        (None, Some(high)) => high - step,
        (Some(low), Some(high)) => low.midpoint(high),
    };
    let probe = (wanted * GRID).round() / GRID;
    let helps = |point: &Recovery| (0.5 / GRID..WIDEST_DB).contains(&(point.ebn0_db - probe).abs());
    (points.iter().all(helps) && Channel::EBN0_DB.contains(&probe)).then_some(probe)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::runs::Shard;

    fn point(ebn0_db: f64, times: &[(u64, u64)], never: u64) -> Recovery {
        let empty = Recovery::new(ebn0_db, 10, Source { seed: 1, shard: Shard::WHOLE });
        Recovery { times: times.iter().copied().collect(), never, ..empty }
    }

    #[test]
    fn recovery_ends_at_the_last_error_before_a_clean_window() {
        let time = |errors: &[u64]| recovery_time(&mut errors.iter().copied().cycle(), 3);
        assert_eq!(time(&[0, 0, 0, 9]), Some(0));
        assert_eq!(time(&[9, 0, 0, 1, 0, 0, 0, 9]), Some(4));
        assert_eq!(time(&[9, 0, 0]), None);
    }

    #[test]
    fn streams_that_never_recover_count_in_the_spread() {
        let good = point(4.0, &[(3, 100), (100, 98), (101, 1)], 1);
        assert_eq!([0.5, 0.99, 1.0].map(|share| good.quantile(share)), [Some(3), Some(100), None]);
        assert!(good.is_dependable() && good.late() == 2);
        assert!(!Recovery { never: 2, ..good }.is_dependable() && !point(4.0, &[(0, 99)], 0).is_dependable());
    }

    #[test]
    fn the_search_closes_in_from_either_side_or_gives_up() {
        let design = Design::unweighted(Spec::default()).unwrap();
        for (truth, expected) in [(4.373, Some([4.37, 4.38])), (2.505, Some([2.5, 2.51])), (50.0, None)] {
            let mut points = Vec::new();
            while let Some(ebn0_db) = next_recovery_probe(&design, &points, Some(4.0)) {
                points.push(point(ebn0_db, &[(5, 100)], if ebn0_db < truth { 2 } else { 1 }));
            }
            assert!(recovery_threshold(&points) == expected && points.len() < 25, "{points:?}");
        }
    }
}
