//! Watches over a board for as long as a point takes, and keeps its counts through every fault.
//!
//! A board counts from its last start. Each reading is added to what had been counted before that
//! start, so one that goes missing costs nothing, and a reset costs only the frames since the last.

use super::link::Link;
use crate::status::Failure;
use crate::{console, interrupt};
use anyhow::{Result, ensure};
use bee_formats::design;
use bee_formats::runs::Run;
use bee_hw::{Reading, Tally};
use bee_model::Design;
use bee_model::runs::{Counts, Point};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(200);
const SAVE_EVERY: Duration = Duration::from_secs(2);

pub struct Vigil<'a> {
    pub run: Run,
    link: Link<'a>,
    output: Option<&'a Path>,
    patience: Duration,
    started: Instant,
    /// The faults of the line and of the disk that have been named, and are not yet over.
    line_fault: Option<String>,
    disk_fault: bool,
}

/// One start of the board.
struct Stretch {
    start: Vec<u8>,
    /// What the point held then.
    counts: Counts,
    seconds: f64,
    began: Instant,
    /// The last reading was not of this stretch. One such may be a late reply to an earlier request.
    doubted: bool,
}

impl Stretch {
    /// The board draws the same noise from the same seed, so each start that follows some counted
    /// frames takes a new one.
    fn begin(design: &Design, point: &Point, seed: u32, link: &mut Link) -> Self {
        let draw = |state: u64| SplitMix64::seed_from_u64(state).next_u64();
        let frames = point.counts.frames;
        let seed = if frames == 0 { seed } else { draw(draw(seed.into()) ^ frames) as u32 };
        let start = Tally::start(design, point.ebn0_db, seed);
        // If this fails, the readings that follow show it.
        let _ = link.send(&start);
        Self { start, counts: point.counts, seconds: point.seconds, began: Instant::now(), doubted: false }
    }

    /// The point's counts with this reading, or why it is not of this stretch.
    fn add(&self, design: &Design, reading: &Reading, so_far: Counts) -> Result<Counts, &'static str> {
        if reading.fresh {
            return Err("the board was reset");
        }
        if reading.stopped {
            return Err("a stray or lost byte has stopped the board");
        }
        if !reading.follows(&self.start) {
            return Err("a stray, lost or changed byte spoilt the board's table or seed");
        }
        let mut counts = self.counts;
        counts.frames += reading.tally.frames;
        counts.frame_errors += reading.tally.frame_errors;
        counts.bit_errors += reading.tally.bit_errors;
        counts.bursts += reading.bursts;
        counts.open_bursts += u64::from(reading.bursting);
        counts.burst_squares += reading.burst_squares as f64;
        counts.largest_burst = counts.largest_burst.max(reading.largest_burst);
        let is_sound = counts.frames >= so_far.frames && counts.bit_errors >= so_far.bit_errors;
        if counts == so_far || is_sound && counts.is_possible(design) {
            return Ok(counts);
        }
        Err("the board's counts contradict each other")
    }
}

impl<'a> Vigil<'a> {
    pub fn new(link: Link<'a>, run: Run, output: Option<&'a Path>, patience: Duration) -> Self {
        Self { run, link, output, patience, started: Instant::now(), line_fault: None, disk_fault: false }
    }

    /// Adds to a point until it has enough frame errors or frames, or an interrupt comes. The point
    /// and the run hold every good reading, also after a failure.
    pub fn count(&mut self, point: &mut Point, seed: u32, frame_errors: u64, frames: u64) -> Result<()> {
        let is_done = |counts: Counts| {
            counts.frames > 0 && (counts.frame_errors >= frame_errors || counts.frames >= frames)
        };
        if is_done(point.counts) {
            return Ok(());
        }
        let (design, name) = (self.run.design.clone(), self.link.path.display());
        let progress = console::progress(&format!("{}s", design::unit(&design)), Some(frames));
        let mut stretch = Stretch::begin(&design, point, seed, &mut self.link);
        let (mut last_gain, mut last_save) = (Instant::now(), Instant::now());
        loop {
            thread::sleep(POLL);
            let (reading, mut news) = self.poll();
            if let Some(reading) = reading {
                let replaced = format!("the board on {name} now holds the self-test of another design");
                ensure!(reading.is_of(&design), Failure(replaced));
                match stretch.add(&design, &reading, point.counts) {
                    Ok(counts) => {
                        if counts.frames > point.counts.frames {
                            last_gain = Instant::now();
                        }
                        (point.counts, stretch.doubted) = (counts, false);
                        point.seconds = stretch.seconds + stretch.began.elapsed().as_secs_f64();
                        self.run.keep(point);
                    }
                    Err(_) if !stretch.doubted => stretch.doubted = true,
                    Err(cause) => {
                        let kept = design::count(&design, point.counts.frames);
                        news.push(format!("{cause}; it starts again on new noise, with {kept} kept"));
                        stretch = Stretch::begin(&design, point, seed, &mut self.link);
                    }
                }
            }
            if !news.is_empty() || last_save.elapsed() >= SAVE_EVERY {
                last_save = Instant::now();
                news.extend(self.try_to_save());
            }
            for line in news {
                let (seconds, ebn0_db) = (self.started.elapsed().as_secs(), point.ebn0_db);
                progress
                    .suspend(|| console::warn(format_args!("after {seconds} s, at {ebn0_db} dB: {line}")));
            }
            if is_done(point.counts) || interrupt::asked() {
                return Ok(());
            }
            let cause =
                self.line_fault.as_deref().unwrap_or("it answers, and decodes nothing that can be trusted");
            let waited = self.patience.as_secs();
            let lost =
                format!("the board on {name} has counted nothing for {waited} s (--patience): {cause}");
            ensure!(last_gain.elapsed() < self.patience, Failure(lost));
            progress.set_position(point.counts.frames);
            progress.set_message(format!("{} dB, {} wrong", point.ebn0_db, point.counts.frame_errors));
        }
    }

    /// A reading, if one comes, and what has changed on the line.
    fn poll(&mut self) -> (Option<Reading>, Vec<String>) {
        let (answer, mut news) = (self.link.ask(), Vec::new());
        let fault = answer.as_ref().err().map(ToString::to_string);
        if fault != self.line_fault {
            news.push(
                fault
                    .as_ref()
                    .map_or("the board answers again".into(), |fault| format!("{fault}; asking again")),
            );
        }
        self.line_fault = fault;
        match self.link.take_stray() {
            0 => {}
            1 => news.push("1 stray byte was dropped".into()),
            bytes => news.push(format!("{bytes} stray bytes were dropped")),
        }
        (answer.ok(), news)
    }

    /// A full disk need not end the run: the counts are still held, and it may be cleared.
    fn try_to_save(&mut self) -> Option<String> {
        let error = self.save().err();
        let is_new = !std::mem::replace(&mut self.disk_fault, error.is_some());
        error.filter(|_| is_new).map(|error| format!("{error:#}; the run goes on, and tries again"))
    }

    pub fn save(&self) -> Result<()> {
        self.output.filter(|_| !self.run.points.is_empty()).map_or(Ok(()), |path| self.run.write(path))
    }
}
