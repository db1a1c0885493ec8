//! What a run has counted at one Eb/N0.

use super::Source;
use crate::Design;
use serde::{Deserialize, Serialize};

/// Errors in information bits, and how they cluster. A burst is a product frame in error, or a
/// run of a stream's frames or blocks in error with less than a window between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// Frames or blocks.
    pub frames: u64,
    /// Those with an information bit in error.
    pub frame_errors: u64,
    /// Information bits in error.
    pub bit_errors: u64,
    /// The number of bursts.
    pub bursts: u64,
    /// The sum of the squares of the bursts' bit errors.
    pub burst_squares: f64,
    /// The bit errors of the largest burst.
    pub largest_burst: u64,
    /// The bursts that had not ended after [`LOCK_UP_FRAMES`](super::LOCK_UP_FRAMES). With any, the
    /// link's own rate is higher than the one counted.
    #[serde(default)]
    pub lock_ups: u64,
    /// The bursts that were still running when the run stopped: one at most from each source.
    #[serde(default)]
    pub open_bursts: u64,
    /// The streams that have ended.
    #[serde(default)]
    pub streams: u64,
    /// The frames or blocks counted in a stream that has not.
    #[serde(default)]
    pub stream_frames: u64,
}

impl Counts {
    /// Whether a run of this design could have counted them: a check on counts read from a file.
    pub fn is_possible(&self, design: &Design) -> bool {
        let most_errors = self.frame_errors.saturating_mul(design.information_bits() as u64);
        (1..1 << 60).contains(&self.frames)
            && [self.bursts, self.frame_errors, self.frames].is_sorted()
            && [self.frame_errors, self.bit_errors, most_errors].is_sorted()
            && self.lock_ups.saturating_add(self.open_bursts) <= self.bursts
            && self.streams.saturating_add(self.stream_frames) <= self.frames
            && self.largest_burst <= self.bit_errors
            && (self.bit_errors as f64..f64::INFINITY).contains(&self.burst_squares)
    }

    /// Counts a frame whose `errors` join a burst that has had `earlier` errors so far.
    pub(super) fn record(&mut self, errors: u64, earlier: u64) {
        self.frames += 1;
        if errors > 0 {
            self.frame_errors += 1;
            self.bit_errors += errors;
            self.bursts += u64::from(earlier == 0);
            self.burst_squares += errors as f64 * (2 * earlier + errors) as f64;
            self.largest_burst = self.largest_burst.max(earlier + errors);
        }
    }
}

/// One point of an error-rate curve.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Eb/N0, in dB.
    pub ebn0_db: f64,
    /// What was counted.
    pub counts: Counts,
    /// The wall-clock time that it took.
    pub seconds: f64,
    /// Where its frames came from: one source, or several once merged.
    pub sources: Vec<Source>,
}

impl Point {
    /// A point with no frames yet. Eb/N0 is rounded to 1e-6 dB, so that the same value reached
    /// by different sums draws the same frames.
    pub fn new(ebn0_db: f64, source: Source) -> Self {
        // Adding zero turns -0.0 into 0.0.
        let ebn0_db = (ebn0_db * 1e6).round() / 1e6 + 0.0;
        Self { ebn0_db, counts: Counts::default(), seconds: 0.0, sources: vec![source] }
    }

    /// Adds the counts of another point of the same design and Eb/N0.
    ///
    /// # Errors
    /// Two sources, one from each, that drew the same frames. Nothing is added then.
    pub fn merge(&mut self, other: &Self) -> Result<(), [Source; 2]> {
        Source::join(&mut self.sources, &other.sources)?;
        let (ours, theirs) = (self.counts, other.counts);
        self.counts = Counts {
            frames: ours.frames.saturating_add(theirs.frames),
            frame_errors: ours.frame_errors.saturating_add(theirs.frame_errors),
            bit_errors: ours.bit_errors.saturating_add(theirs.bit_errors),
            bursts: ours.bursts.saturating_add(theirs.bursts),
            burst_squares: ours.burst_squares + theirs.burst_squares,
            largest_burst: ours.largest_burst.max(theirs.largest_burst),
            lock_ups: ours.lock_ups.saturating_add(theirs.lock_ups),
            open_bursts: ours.open_bursts.saturating_add(theirs.open_bursts),
            streams: ours.streams.saturating_add(theirs.streams),
            stream_frames: ours.stream_frames.saturating_add(theirs.stream_frames),
        };
        self.seconds += other.seconds;
        Ok(())
    }
}
