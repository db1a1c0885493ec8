//! Spreading trials over threads, and counting their frames in order.

use super::trial::Trials;
use super::{Counts, Point};
use crate::Design;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

/// The blocks counted in each stream, and as many again for every 8 of a long delay.
const STREAM_BLOCKS: u64 = 512;
/// A thread reports after about this many code bits.
const REPORT_BITS: usize = 1 << 19;
/// The longest that an observer waits for news.
const PATIENCE: Duration = Duration::from_millis(100);

/// When a point is finished: at whichever count it reaches first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Frames or blocks in error.
    pub min_frame_errors: u64,
    /// Frames or blocks in all.
    pub max_frames: u64,
}

impl Limits {
    /// Whether these counts finish a point.
    pub fn reached(self, counts: &Counts) -> bool {
        counts.frame_errors >= self.min_frame_errors || counts.frames >= self.max_frames
    }
}

/// The number of a frame, and the bit errors of it and of those that follow.
type Report = (u64, Vec<u64>);

/// Runs `point` on from the frames that it has, until it reaches `limits`. `proceed` sees it
/// several times a second, and stops it by returning false.
///
/// Frames are counted in their own order, whichever thread finishes first. So the counts depend
/// only on the design, the point's Eb/N0 and first source, and the limits.
pub fn simulate(
    design: &Design,
    point: &mut Point,
    limits: Limits,
    threads: usize,
    proceed: &mut dyn FnMut(&Point) -> bool,
) {
    let Some(&source) = point.sources.first().filter(|_| !limits.reached(&point.counts)) else { return };
    let (started, seconds_before, ebn0_db) = (Instant::now(), point.seconds, point.ebn0_db);
    let report_frames = REPORT_BITS.div_ceil(design.frame_bits()) as u64;
    let (trial_frames, job_frames) = match design.weave().delay() {
        0 => (1, report_frames),
        delay => [STREAM_BLOCKS * (delay as u64 / 8).max(1); 2].into(),
    };
    // A stream that was stopped half way is run again from its start.
    let first = point.counts.frames - point.counts.frames % trial_frames;
    let (next_job, stopped) = (AtomicU64::new(first), AtomicBool::new(false));

    let work = |reports: Sender<Report>| {
        let mut trials = Trials::new(design, ebn0_db);
        loop {
            let start = next_job.fetch_add(job_frames, Relaxed);
            let end = limits.max_frames.min(start + job_frames);
            if start >= end {
                return;
            }
            let mut errors = Vec::new();
            for frame in start..end {
                if frame.is_multiple_of(trial_frames) {
                    trials.start(source.trial_seed(ebn0_db, frame / trial_frames));
                }
                let Some(count) = trials.next_frame(&stopped) else { return };
                errors.push(count);
                if errors.len() as u64 == report_frames || frame + 1 == end {
                    // The receiver outlives every thread.
                    let _ = reports.send((frame + 1 - errors.len() as u64, std::mem::take(&mut errors)));
                }
            }
        }
    };
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        for reports in std::iter::repeat_n(sender, threads.max(1)) {
            scope.spawn(|| work(reports));
        }
        let window = design.weave().memory as u64;
        let mut tally = Tally { next: first, trial_frames, window, burst: 0, clean: 0 };
        let mut waiting = BTreeMap::new();
        while !stopped.load(Relaxed) {
            match receiver.recv_timeout(PATIENCE) {
                Ok((frame, errors)) => drop(waiting.insert(frame, errors)),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => return,
            }
            while let Some(report) = waiting.remove(&tally.next) {
                report.into_iter().for_each(|errors| tally.count(errors, &mut point.counts, limits));
            }
            point.seconds = seconds_before + started.elapsed().as_secs_f64();
            stopped.store(!proceed(point) || limits.reached(&point.counts), Relaxed);
        }
    });
}

/// Groups the errors of successive frames into bursts.
struct Tally {
    /// The number of the frame that comes next.
    next: u64,
    trial_frames: u64,
    window: u64,
    /// The errors of the burst so far, and the clean frames since its last.
    burst: u64,
    clean: u64,
}

impl Tally {
    fn count(&mut self, errors: u64, counts: &mut Counts, limits: Limits) {
        if self.next.is_multiple_of(self.trial_frames) || self.clean >= self.window {
            self.burst = 0;
        }
        if self.next == counts.frames && !limits.reached(counts) {
            counts.record(errors, self.burst);
        }
        self.burst += errors;
        self.clean = if errors == 0 { self.clean + 1 } else { 0 };
        self.next += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clean_window_or_a_new_stream_ends_a_burst() {
        let mut tally = Tally { next: 0, trial_frames: 10, window: 3, burst: 0, clean: 0 };
        let (mut counts, limits) = (Counts::default(), Limits { min_frame_errors: 99, max_frames: 99 });
        for errors in [0, 2, 0, 0, 3, 0, 0, 0, 4, 0, 1] {
            tally.count(errors, &mut counts, limits);
        }
        assert_eq!((counts.frames, counts.frame_errors, counts.bit_errors), (11, 4, 10));
        assert_eq!((counts.bursts, counts.burst_squares, counts.largest_burst), (3, 25.0 + 16.0 + 1.0, 5));
    }
}
