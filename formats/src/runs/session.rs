//! Simulates the points of a run, and saves it as it goes.

use super::{Run, report};
use crate::{design, files};
use anyhow::Result;
use bee_model::Design;
use bee_model::runs::{Limits, Point, Recovery, Source, next_probe, next_recovery_probe, simulate};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const SAVE_EVERY: Duration = Duration::from_secs(2);
/// A point of a sweep stops after this many information bits, unless told otherwise.
const DEFAULT_BITS: u64 = 1_000_000_000;

/// The threads asked for, or else all cores.
pub fn threads(chosen: Option<u16>) -> usize {
    chosen.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
}

/// Whoever follows a [`Session`], on the thread that runs it. `()` is nobody.
pub trait Monitor {
    /// Takes a line of the report.
    fn line(&mut self, _line: &str) -> Result<()> {
        Ok(())
    }

    /// Hears which share of a point is done, several times a second.
    fn progress(&mut self, _share: f64, _news: &str) {}

    /// Says whether to go on. A session that is stopped keeps its counts.
    fn proceed(&mut self) -> bool {
        true
    }
}

impl Monitor for () {}

/// A run in progress.
#[non_exhaustive]
pub struct Session {
    /// What has been counted so far.
    pub run: Run,
    /// Where the frames come from.
    pub source: Source,
    /// What finishes a point.
    pub limits: Limits,
    /// All cores, unless given.
    pub threads: Option<u16>,
    /// Where the run is saved, every two seconds.
    pub output: Option<PathBuf>,
}

impl Session {
    /// One whose points end at 100 frames in error or, with no target to search for, at 1e9 information bits.
    pub fn new(design: Design, source: Source, target_ber: Option<f64>) -> Self {
        let max_frames =
            target_ber.map_or(DEFAULT_BITS.div_ceil(design.information_bits() as u64), |_| u64::MAX);
        let (run, limits) =
            (Run::new(design, source.seed, target_ber), Limits { min_frame_errors: 100, max_frames });
        Self { run, source, limits, threads: None, output: None }
    }

    /// Simulates the points of `sweep`, and then searches for the run's target, if it has one.
    /// Points that the run already has go on from where they stopped.
    pub fn complete(&mut self, sweep: &[f64], monitor: &mut dyn Monitor) -> Result<()> {
        monitor.line(&report::heading(&self.run.design))?;
        // The search sees only what it has been through, so a resumed one takes the same way.
        let mut done: Vec<Point> = Vec::new();
        let mut sweep = sweep.iter().copied();
        while monitor.proceed() {
            let (design, target) = (&self.run.design, self.run.target_ber);
            let Some(ebn0_db) = sweep.next().or_else(|| next_probe(design, &done, target?)) else { break };
            let fresh = Point::new(ebn0_db, self.source);
            if done.iter().all(|point| point.ebn0_db != fresh.ebn0_db) {
                let limits =
                    target.map_or(self.limits, |target| self.limits.for_probe(design, &done, target));
                let start = self.run.point(fresh.ebn0_db).cloned().unwrap_or(fresh);
                done.push(self.advance(start, limits, monitor)?);
            }
        }
        monitor.line(&report::conclusion(&self.run))
    }

    /// Tries the run's outage so many times at each point of `sweep`. A `search` then looks for
    /// the Eb/N0 from which recovery is dependable, and leaves a point as soon as it cannot be.
    pub fn recover(
        &mut self,
        sweep: &[f64],
        trials: u64,
        search: bool,
        monitor: &mut dyn Monitor,
    ) -> Result<()> {
        let (design, guess_db) = (self.run.design.clone(), self.run.crossing().map(|found| found.ebn0_db));
        let Some(mut outages) = self.run.outages.clone() else { return Ok(()) };
        monitor.line(&report::recovery_heading(&design, &outages))?;
        let (mut done, mut sweep) = (Vec::<Recovery>::new(), sweep.iter().copied());
        while monitor.proceed() {
            let asked = sweep.next();
            let probe = || next_recovery_probe(&design, &done, guess_db).filter(|_| search);
            let Some(ebn0_db) = asked.or_else(probe) else { break };
            let fresh = Recovery::new(ebn0_db, outages.length, self.source);
            if done.iter().any(|point| point.ebn0_db == fresh.ebn0_db) {
                continue;
            }
            let mut point = outages.point(fresh.ebn0_db).cloned().unwrap_or(fresh);
            let is_open = |point: &Recovery| asked.is_some() || !point.fails_in(trials);
            let threads = threads(self.threads);
            let mut save = |point: &Recovery| {
                outages.keep(point);
                self.run.outages = Some(outages.clone());
                self.write()
            };
            let (mut last_save, mut saving) = (Instant::now(), Ok(()));
            if is_open(&point) {
                point.measure(&design, trials, threads, &mut |point| {
                    let news =
                        format!("{} dB: {} of {} outages late", point.ebn0_db, point.late(), point.trials());
                    monitor.progress(point.trials() as f64 / trials as f64, &news);
                    if last_save.elapsed() >= SAVE_EVERY {
                        (last_save, saving) = (Instant::now(), save(point));
                    }
                    saving.is_ok() && monitor.proceed() && is_open(point)
                });
            }
            let saving = saving.and_then(|()| save(&point));
            if point.trials() > 0 {
                monitor.line(&report::recovery_row(&design, &point))?;
            }
            saving?;
            done.push(point);
        }
        monitor.line(&report::recovery_conclusion(&design, &outages))
    }

    /// Gives the run to an output that takes it only once: a pipe or a device.
    pub fn finish(&self) -> Result<()> {
        self.output.iter().filter(|path| files::is_stream(path)).try_for_each(|path| self.run.write(path))
    }

    fn advance(&mut self, mut point: Point, limits: Limits, monitor: &mut dyn Monitor) -> Result<Point> {
        let (design, threads) = (self.run.design.clone(), threads(self.threads));
        let (mut last_save, mut saving) = (Instant::now(), Ok(()));
        simulate(&design, &mut point, limits, threads, &mut |point| {
            let counts = point.counts;
            let by_errors = counts.frame_errors as f64 / limits.min_frame_errors as f64;
            let news = format!(
                "{} dB: {} of {} in error, {:.0} Mb/s",
                point.ebn0_db,
                counts.frame_errors,
                design::count(&design, counts.frames),
                counts.frames as f64 * design.frame_bits() as f64 / point.seconds / 1e6,
            );
            monitor.progress(by_errors.max(counts.frames as f64 / limits.max_frames as f64), &news);
            if last_save.elapsed() >= SAVE_EVERY {
                (last_save, saving) = (Instant::now(), self.save(point));
            }
            saving.is_ok() && monitor.proceed()
        });
        // Both are tried before either may fail, so that the counts reach at least one place.
        let saving = saving.and_then(|()| self.save(&point));
        if point.counts.frames > 0 {
            monitor.line(&report::row(&design, &point))?;
        }
        saving.map(|()| point)
    }

    fn save(&mut self, point: &Point) -> Result<()> {
        self.run.keep(point);
        self.write()
    }

    /// Saves the run, if it has any counts and its output can be replaced.
    fn write(&self) -> Result<()> {
        let has_outages = self.run.outages.as_ref().is_some_and(|outages| !outages.points.is_empty());
        let is_due =
            |path: &&PathBuf| !files::is_stream(path) && (has_outages || !self.run.points.is_empty());
        self.output.iter().filter(is_due).try_for_each(|path| self.run.write(path))
    }
}
