//! What a table is tried on in a round: steady frames and, in a stream, a recovery.

use crate::Design;
use crate::fast::Simulator;

/// A table decodes about so many rows in a round, and at least so many frames or streams.
const ROUND_ROWS: usize = 8192;
const LEAST_FRAMES: usize = 32;
const LEAST_STREAMS: usize = 2;
/// The blocks counted in each staircase stream.
const STREAM_BLOCKS: usize = 32;
/// A stream that is joined has short frames and a long delay, so there is one, of so many frames.
const JOINED_FRAMES: usize = 512;
/// Eb/N0 follows the tables, so that each loses about so many frames, or this share of a stream.
const LOST_FRAMES: f64 = 6.0;
const LOST_SHARE: f64 = 3.0 / 16.0;
/// A recovery is tried so far above the steady frames, in dB.
const RECOVERY_MARGIN_DB: f64 = 0.12;

/// What a table did on the frames of a round.
#[derive(Clone, Copy, Default)]
pub(super) struct Score {
    /// The steady frames in error.
    pub lost: f64,
    /// The sum of ln(1 + bit errors): a frame that is nearly right is not much better than a bad one.
    pub cost: f64,
}

/// The steady streams that a table decodes in a round, and the frames or blocks counted in each.
fn batch(design: &Design) -> (usize, usize) {
    let (weave, frames) = (design.weave(), ROUND_ROWS / design.weave().lines);
    match (weave.is_stream(), weave.joins) {
        (false, _) => (1, frames.max(LEAST_FRAMES)),
        (true, false) => ((frames / STREAM_BLOCKS).max(LEAST_STREAMS), STREAM_BLOCKS),
        (true, true) => (1, JOINED_FRAMES),
    }
}

/// The steady frames of a round.
pub(super) fn frames(design: &Design) -> usize {
    let (streams, frames) = batch(design);
    streams * frames
}

/// The steady frames that a table should lose in a round.
pub(super) fn wanted_losses(design: &Design) -> f64 {
    if design.weave().is_stream() { LOST_SHARE * frames(design) as f64 } else { LOST_FRAMES }
}

pub(super) struct Course {
    steady: Simulator,
    /// A stream that is joined needs none, since each of its starts is a recovery.
    recovering: Option<Simulator>,
}

impl Course {
    pub fn new(design: &Design, ebn0_db: f64) -> Self {
        let (weave, at) =
            (design.weave(), |ebn0_db| Simulator::new(design, ebn0_db).expect("a fixed-point decoder"));
        let recovering = (weave.is_stream() && !weave.joins).then(|| at(ebn0_db + RECOVERY_MARGIN_DB));
        Self { steady: at(ebn0_db), recovering }
    }

    /// Decodes the frames of `seed` with the table of `design`, unless `proceed` says no.
    pub fn run(&mut self, design: &Design, seed: u64, proceed: &dyn Fn() -> bool) -> Option<Score> {
        let ((streams, frames), weave, mut score) = (batch(design), design.weave(), Score::default());
        self.steady.reweigh(design);
        for stream in 0..streams as u64 {
            self.steady.start(seed.wrapping_add(stream));
            count(&mut self.steady, 4 * weave.weak_frames().0, frames, &mut score, proceed)?;
        }
        if let Some(simulator) = &mut self.recovering {
            simulator.reweigh(design);
            simulator.start(!seed);
            // The noise fills the window, so that nothing known is left in it.
            simulator.lose_signal(true);
            (0..weave.delay()).for_each(|_| _ = simulator.send());
            simulator.lose_signal(false);
            let mut recovery = Score::default();
            count(simulator, weave.delay() + weave.memory, frames, &mut recovery, proceed)?;
            score.cost += recovery.cost;
        }
        Some(score)
    }
}

/// Lets some frames come back `uncounted`, and scores the next.
fn count(
    simulator: &mut Simulator,
    uncounted: usize,
    frames: usize,
    score: &mut Score,
    proceed: &dyn Fn() -> bool,
) -> Option<()> {
    let mut back = 0;
    while back < uncounted + frames {
        let Some(errors) = proceed().then(|| simulator.send())? else { continue };
        if back >= uncounted {
            score.lost += f64::from(errors > 0);
            score.cost += libm::log1p(errors as f64);
        }
        back += 1;
    }
    Some(())
}
