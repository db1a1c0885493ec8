//! Where bursts and streams end.

use super::Counts;
use crate::Design;

/// A burst that lasts so many frames or blocks is a lock-up, and is followed no further.
pub const LOCK_UP_FRAMES: u64 = 1000;
/// The least blocks counted in a stream, and as many again for every 8 of a long delay.
const STREAM_BLOCKS: u64 = 512;

/// Follows the errors of one trial after another. A stream ends at its first quiet moment once it
/// has its length, or at a lock-up.
#[derive(Clone, Copy)]
pub(super) struct Bursts {
    /// The frames of a trial whose end no burst delays.
    pub length: u64,
    /// The clean frames that end a burst.
    quiet: u64,
    /// The frames of this trial so far.
    frames: u64,
    /// The burst that is running: its bit errors, its frames, and those since its last error.
    errors: u64,
    age: u64,
    clean: u64,
}

impl Bursts {
    pub fn new(design: &Design) -> Self {
        match design.weave().delay() as u64 {
            0 => Self::of(1, 0),
            delay => {
                Self::of(STREAM_BLOCKS * (delay / 8).max(1) * design.streams() as u64, design.memory() as u64)
            }
        }
    }

    fn of(length: u64, quiet: u64) -> Self {
        Self { length, quiet, frames: 0, errors: 0, age: 0, clean: 0 }
    }

    /// Takes the bit errors of the next frame, adds it to `counts`, and says whether it ends its trial.
    pub fn count(&mut self, errors: u64, counts: &mut Counts) -> bool {
        counts.record(errors, self.errors);
        self.frames += 1;
        self.errors += errors;
        self.clean = if errors == 0 { self.clean + 1 } else { 0 };
        self.age += 1;
        if self.errors == 0 || self.clean >= self.quiet {
            (self.errors, self.age) = (0, 0);
        }
        let locked = self.age >= LOCK_UP_FRAMES && errors > 0;
        let ends = locked || (self.frames >= self.length && self.errors == 0);
        if ends {
            *self = Self::of(self.length, self.quiet);
        }
        if self.quiet > 0 {
            counts.lock_ups += u64::from(locked);
            counts.open_bursts = u64::from(self.errors > 0);
            counts.streams += u64::from(ends);
            counts.stream_frames = self.frames;
        }
        ends
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts of streams of 10 frames and a window of 3, and the frames after which each ended.
    fn follow(errors: impl IntoIterator<Item = u64>) -> (Counts, Vec<u64>) {
        let (mut bursts, mut counts) = (Bursts::of(10, 3), Counts::default());
        let ends = errors.into_iter().filter_map(|e| bursts.count(e, &mut counts).then_some(counts.frames));
        let ends = ends.collect();
        (counts, ends)
    }

    #[test]
    fn a_stream_goes_on_until_a_clean_window_ends_its_burst() {
        let (counts, ends) = follow([0, 2, 0, 0, 3, 0, 0, 0, 4, 0, 1, 0, 0, 0, 7, 0]);
        assert_eq!((counts.frames, counts.frame_errors, counts.bit_errors), (16, 5, 17));
        assert_eq!((counts.bursts, counts.burst_squares, counts.largest_burst), (3, 25.0 + 25.0 + 49.0, 7));
        assert_eq!((ends, counts.streams, counts.stream_frames), (vec![14], 1, 2));
        assert_eq!((counts.open_bursts, counts.lock_ups), (1, 0));
    }

    #[test]
    fn a_burst_without_end_is_a_lock_up() {
        let (counts, ends) = follow([0; 4].into_iter().chain([5; LOCK_UP_FRAMES as usize]).chain([0; 10]));
        assert_eq!(ends, [LOCK_UP_FRAMES + 4, LOCK_UP_FRAMES + 14]);
        assert_eq!((counts.bursts, counts.lock_ups, counts.open_bursts), (1, 1, 0));
    }
}
