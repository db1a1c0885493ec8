//! Monitors a board for as long as a point takes, and keeps its counts through every fault.
//!
//! A board counts from its last start. Each reading is added to what had been counted before that
//! start, so one that goes missing costs nothing, and a reset costs only the frames since the last.

use super::link::Link;
use crate::Failure;
use crate::progress::{Progress, Task};
use anyhow::{Result, ensure};
use bee_formats::design;
use bee_hw::{Reading, Tally};
use bee_model::Design;
use bee_model::runs::{Counts, Point};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use std::thread;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(200);
const SAVE_EVERY: Duration = Duration::from_secs(2);

/// When a point ends.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// Once it has this many frame errors.
    pub frame_errors: u64,
    /// Or this many frames.
    pub frames: u64,
}

/// A board that holds the self-test of a design.
pub struct Monitor<'a> {
    link: Link<'a>,
    design: Design,
    patience: Duration,
    progress: &'a dyn Progress,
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

impl<'a> Monitor<'a> {
    /// It gives up on a board that has counted nothing for the time of its `patience`.
    pub fn new(link: Link<'a>, design: Design, patience: Duration, progress: &'a dyn Progress) -> Self {
        Self {
            link,
            design,
            patience,
            progress,
            started: Instant::now(),
            line_fault: None,
            disk_fault: false,
        }
    }

    /// Adds to a point, on the noise of `seed`, until it meets its goal or is no longer to `proceed`. The
    /// point holds every good reading, also after a failure, and is handed to `save` every few seconds.
    pub fn count(
        &mut self,
        point: &mut Point,
        seed: u32,
        Goal { frame_errors, frames }: Goal,
        save: &mut dyn FnMut(&Point) -> Result<()>,
        proceed: &dyn Fn() -> bool,
    ) -> Result<()> {
        let is_done = |counts: Counts| {
            counts.frames > 0 && (counts.frame_errors >= frame_errors || counts.frames >= frames)
        };
        if is_done(point.counts) {
            return Ok(());
        }
        let (design, name) = (self.design.clone(), self.link.path.display());
        let mut task = Task::start(self.progress, format!("{}s", design.weave().unit()), Some(frames));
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
                news.extend(self.note_saving(save(point)));
            }
            for line in news {
                let (seconds, ebn0_db) = (self.started.elapsed().as_secs(), point.ebn0_db);
                self.progress.clear();
                log::warn!("after {seconds} s, at {ebn0_db} dB: {line}");
            }
            if is_done(point.counts) || !proceed() {
                return Ok(());
            }
            let cause =
                self.line_fault.as_deref().unwrap_or("it answers, and decodes nothing that can be trusted");
            let waited = self.patience.as_secs();
            let lost =
                format!("the board on {name} has counted nothing for {waited} s (--patience): {cause}");
            ensure!(last_gain.elapsed() < self.patience, Failure(lost));
            task.reach(
                point.counts.frames,
                &format!("{} dB, {} wrong", point.ebn0_db, point.counts.frame_errors),
            );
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
    fn note_saving(&mut self, saved: Result<()>) -> Option<String> {
        let error = saved.err();
        let is_new = !std::mem::replace(&mut self.disk_fault, error.is_some());
        error.filter(|_| is_new).map(|error| format!("{error:#}; the run goes on, and tries again"))
    }
}
