//! Running the trials of a point, and counting their frames in order.

use super::burst::{Bursts, LOCK_UP_FRAMES};
use super::pool::{Outbox, in_order};
use super::trial::Trials;
use super::{Counts, Point};
use crate::Design;
use std::time::Instant;

/// A thread reports after about this many code bits.
const REPORT_BITS: usize = 1 << 19;

/// When a point is finished: at whichever count it reaches first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Frames or blocks in error. The burst that holds the last of them is followed to its end.
    pub min_frame_errors: u64,
    /// Frames or blocks in all. A burst that is running then is counted as open.
    pub max_frames: u64,
}

impl Limits {
    /// Whether these counts finish a point.
    pub fn reached(self, counts: &Counts) -> bool {
        let has_errors = counts.frame_errors >= self.min_frame_errors && counts.open_bursts == 0;
        has_errors || counts.frames >= self.max_frames
    }
}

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
    let (fresh, report_frames) = (Bursts::new(design), REPORT_BITS.div_ceil(design.frame_bits()));
    let (is_stream, counts) = (design.weave().is_stream(), &mut point.counts);
    if is_stream && (counts.streams, counts.stream_frames) == (0, 0) {
        // Counts that name no streams come from streams of equal length.
        (counts.streams, counts.stream_frames) = (counts.frames / fresh.length, counts.frames % fresh.length);
    }
    // A job is a stream, or a report's worth of frames. A stream that was stopped half way is run
    // again from its start.
    let (first_trial, mut replayed, job_trials, least_job_frames) = match is_stream {
        true => (counts.streams, counts.stream_frames, 1, fresh.length.min(LOCK_UP_FRAMES)),
        false => (counts.frames, 0, report_frames as u64, report_frames as u64),
    };
    let wanted_frames = (limits.max_frames - counts.frames).saturating_add(replayed);

    let work = |trials: &mut Trials, job: u64, outbox: &Outbox<Vec<u64>>| {
        let (mut room, mut report) = (wanted_frames - job * least_job_frames, Vec::new());
        for trial in (job * job_trials..(job + 1) * job_trials).take(room.min(job_trials) as usize) {
            trials.start(source.trial_seed(ebn0_db, first_trial + trial));
            let (mut bursts, mut ended) = (fresh, false);
            while !ended && room > 0 {
                let Some(errors) = trials.next_frame(&|| outbox.is_open()) else { return };
                (ended, room) = (bursts.count(errors, &mut Counts::default()), room - 1);
                report.push(errors);
                if report.len() == report_frames {
                    outbox.send(std::mem::take(&mut report));
                }
            }
        }
        outbox.send(report);
    };
    let mut bursts = fresh;
    let take = |report: Option<Vec<u64>>| {
        for errors in report.into_iter().flatten() {
            if replayed > 0 {
                replayed -= 1;
                bursts.count(errors, &mut Counts::default());
            } else if !limits.reached(&point.counts) {
                bursts.count(errors, &mut point.counts);
            }
        }
        point.seconds = seconds_before + started.elapsed().as_secs_f64();
        proceed(point) && !limits.reached(&point.counts)
    };
    in_order(
        0..wanted_frames.div_ceil(least_job_frames),
        threads,
        || Trials::new(design, ebn0_db),
        work,
        take,
    );
}
