//! What it takes to fill a core, and the frames that try it.

use Quality::{Constant, Flat, Noisy, Saturated};

/// What the channel does to a frame. In a [`Plan`], the numbers are dB above the waterfall.
#[derive(Clone, Copy, Debug)]
pub enum Quality {
    /// Gaussian noise.
    Noisy(f64),
    /// Every value is at an end of the quantiser's range.
    Saturated(f64),
    /// Every value has the same size, so that all reliabilities tie.
    Flat(f64),
    /// Every value is the same, whatever was sent.
    Constant,
}

impl Quality {
    /// For frames that stand alone. The first three are the least that shows a core at work: a success,
    /// a failure, and a struggle.
    pub const FRAMES: &[Self] =
        &[Noisy(1.2), Noisy(-1.0), Noisy(0.2), Saturated(1.5), Flat(0.7), Constant, Noisy(-0.2), Noisy(3.0)];

    /// Two blocks far below the waterfall, and then some that are clean enough to start again from.
    pub const BLOCKS: &[Self] = &[
        Noisy(1.0),
        Noisy(0.5),
        Noisy(-2.5),
        Noisy(-2.5),
        Noisy(3.0),
        Noisy(3.0),
        Saturated(3.0),
        Flat(2.5),
        Noisy(1.5),
        Noisy(0.6),
        Noisy(0.3),
        Noisy(0.1),
    ];

    /// For a line: a good start, a failure, and a recovery on samples that clip and that tie.
    pub const SUPER_FRAMES: &[Self] =
        &[Noisy(1.0), Noisy(-1.0), Saturated(3.0), Noisy(3.0), Flat(2.5), Noisy(0.3)];

    /// For a stream with an opening: a quiet start, a struggle, an outage, and time to recover.
    pub const WITH_OUTAGE: &[Self] = &{
        let mut frames = [Noisy(3.0); 64];
        let mut index = 10;
        while index < 26 {
            frames[index] = Noisy(0.2);
            index += 1;
        }
        (frames[26], frames[27], frames[28], frames[29]) =
            (Saturated(1.5), Flat(1.5), Noisy(-9.0), Noisy(-9.0));
        frames
    };
}

/// How a core is filled and tried. Counts are of frames.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Those that it has memory for.
    pub held: usize,
    /// Those that are worked on together, and so leave together.
    pub group: usize,
    /// The most that can be in it, its queues included.
    pub capacity: usize,
    /// Those at the start of a stream that are less well protected, and those at its end. A core with
    /// a weak start may join a stream late.
    pub weak: [usize; 2],
    /// The qualities that a stream of mixed frames goes round.
    pub mixed: &'static [Quality],
    /// Those of the longest stream of a verification.
    pub long: usize,
    /// Whether it drops a frame that `tlast` cuts short.
    pub drops_runts: bool,
    /// Far more clocks than it goes without a transfer.
    pub patience: u64,
}

impl Plan {
    /// The fewest frames that keep the core full while two groups leave.
    pub fn steady_frames(&self) -> usize {
        2 * self.group + self.capacity
    }
}
