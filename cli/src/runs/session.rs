//! Simulating the points of a run, with a progress bar, saving as it goes.

use super::report;
use super::saved::Run;
use crate::{console, design, interrupt};
use anyhow::Result;
use bee_model::runs::{Limits, Point, Recovery, Source, next_probe, next_recovery_probe, simulate};
use std::path::Path;
use std::time::{Duration, Instant};

const SAVE_EVERY: Duration = Duration::from_secs(2);

/// The threads asked for, or else all cores.
pub fn threads(chosen: Option<u16>) -> usize {
    chosen.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
}

/// A run in progress.
pub struct Session<'a> {
    pub run: Run,
    pub source: Source,
    pub limits: Limits,
    /// All cores, unless given.
    pub threads: Option<u16>,
    pub output: Option<&'a Path>,
    /// Whether the table goes to standard error, because the command's result is something else.
    pub aside: bool,
}

impl Session<'_> {
    /// Simulates the points of `sweep`, and then searches for the run's target, if it has one.
    /// Points that the run already has go on from where they stopped.
    pub fn complete(&mut self, sweep: &[f64]) -> Result<()> {
        interrupt::catch();
        self.show(&report::heading(&self.run.design))?;
        // The search sees only what it has been through, so a resumed one takes the same way.
        let mut done: Vec<Point> = Vec::new();
        let mut sweep = sweep.iter().copied();
        while !interrupt::asked() {
            let (design, target) = (&self.run.design, self.run.target_ber);
            let Some(ebn0_db) = sweep.next().or_else(|| next_probe(design, &done, target?)) else { break };
            let fresh = Point::new(ebn0_db, self.source);
            if done.iter().all(|point| point.ebn0_db != fresh.ebn0_db) {
                let limits =
                    target.map_or(self.limits, |target| self.limits.for_probe(design, &done, target));
                let start = self.run.point(fresh.ebn0_db).cloned().unwrap_or(fresh);
                done.push(self.advance(start, limits)?);
            }
        }
        self.show(&report::conclusion(&self.run))
    }

    /// Tries the run's outage so many times at each point of `sweep`. A `search` then looks for
    /// the Eb/N0 from which recovery is dependable, and leaves a point as soon as it cannot be.
    pub fn recover(&mut self, sweep: &[f64], trials: u64, search: bool) -> Result<()> {
        interrupt::catch();
        let (design, guess_db) = (self.run.design.clone(), self.run.crossing().map(|found| found.ebn0_db));
        let Some(mut outages) = self.run.outages.clone() else { return Ok(()) };
        self.show(&report::recovery_heading(&design, &outages))?;
        let (mut done, mut sweep) = (Vec::<Recovery>::new(), sweep.iter().copied());
        while !interrupt::asked() {
            let asked = sweep.next();
            let probe = || next_recovery_probe(&design, &done, guess_db).filter(|_| search);
            let Some(ebn0_db) = asked.or_else(probe) else { break };
            let fresh = Recovery::new(ebn0_db, outages.length, self.source);
            if done.iter().any(|point| point.ebn0_db == fresh.ebn0_db) {
                continue;
            }
            let mut point = outages.point(fresh.ebn0_db).cloned().unwrap_or(fresh);
            let is_open = |point: &Recovery| asked.is_some() || !point.fails_in(trials);
            let (bar, threads) = (console::progress("outages", Some(trials)), threads(self.threads));
            let mut save = |point: &Recovery| {
                outages.keep(point);
                self.run.outages = Some(outages.clone());
                self.write()
            };
            let (mut last_save, mut saving) = (Instant::now(), Ok(()));
            if is_open(&point) {
                point.measure(&design, trials, threads, &mut |point| {
                    bar.set_position(point.trials());
                    bar.set_message(format!("{} dB: {} late", point.ebn0_db, point.late()));
                    if last_save.elapsed() >= SAVE_EVERY {
                        (last_save, saving) = (Instant::now(), save(point));
                    }
                    saving.is_ok() && !interrupt::asked() && is_open(point)
                });
            }
            bar.finish_and_clear();
            let saving = saving.and_then(|()| save(&point));
            if point.trials() > 0 {
                self.show(&report::recovery_row(&design, &point))?;
            }
            saving?;
            done.push(point);
        }
        self.show(&report::recovery_conclusion(&design, &outages))
    }

    /// Gives the run to an output that takes it only once.
    pub fn finish(&self) -> Result<()> {
        self.output.filter(|path| is_stream(path)).map_or(Ok(()), |path| self.run.write(path))
    }

    fn advance(&mut self, mut point: Point, limits: Limits) -> Result<Point> {
        let bar = console::progress("%", Some(100));
        let threads = threads(self.threads);
        let design = self.run.design.clone();
        let (mut last_save, mut saving) = (Instant::now(), Ok(()));
        simulate(&design, &mut point, limits, threads, &mut |point| {
            let counts = point.counts;
            let by_errors = counts.frame_errors as f64 / limits.min_frame_errors as f64;
            let share = by_errors.max(counts.frames as f64 / limits.max_frames as f64);
            bar.set_position((share * 100.0) as u64);
            bar.set_message(format!(
                "{} dB: {} of {} {}s in error, {:.0} Mb/s",
                point.ebn0_db,
                counts.frame_errors,
                counts.frames,
                design::unit(&design),
                counts.frames as f64 * design.frame_bits() as f64 / point.seconds / 1e6,
            ));
            if last_save.elapsed() >= SAVE_EVERY {
                (last_save, saving) = (Instant::now(), self.save(point));
            }
            saving.is_ok() && !interrupt::asked()
        });
        bar.finish_and_clear();
        // Both are tried before either may fail, so that the counts reach at least one place.
        let saving = saving.and_then(|()| self.save(&point));
        if point.counts.frames > 0 {
            self.show(&report::row(&design, &point))?;
        }
        saving.map(|()| point)
    }

    /// Prints a line of the report.
    pub fn show(&self, line: &str) -> Result<()> {
        if self.aside {
            console::note(line);
            return Ok(());
        }
        console::say(line)
    }

    fn save(&mut self, point: &Point) -> Result<()> {
        self.run.keep(point);
        self.write()
    }

    /// Saves the run, if it has any counts and its output can be replaced.
    fn write(&self) -> Result<()> {
        let has_outages = self.run.outages.as_ref().is_some_and(|outages| !outages.points.is_empty());
        self.output
            .filter(|path| !is_stream(path) && (has_outages || !self.run.points.is_empty()))
            .map_or(Ok(()), |path| self.run.write(path))
    }
}

/// Whether an output is a pipe or a device, which takes the run only once, at its end.
fn is_stream(path: &Path) -> bool {
    let is_descriptor = ["/dev/stdout", "/dev/fd", "/proc"].iter().any(|root| path.starts_with(root));
    path == "-" || is_descriptor || path.metadata().is_ok_and(|found| !found.is_file())
}
