//! The streams that a core is put through.

use super::{Pace, Traffic};
use crate::subject::Quality::{self, Constant, Noisy};
use crate::subject::{Frame, Plan, Subject};
use bee_hw::Stalls;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const SHORT_STREAM: &[Quality] = &[Noisy(0.0), Constant];
/// The frames of a stream, beyond its weak start, that pass before a core joins it.
const MISSED: usize = 3;

/// One stream, and the conditions that it runs under.
pub(crate) struct Episode {
    pub frames: usize,
    pub pattern: Vec<Quality>,
    /// The frames of the stream that pass before the core is given one.
    pub missed: usize,
    pub stalls: Stalls,
    /// A frame that `tlast` cuts short goes first, for the core to drop.
    pub after_runt: bool,
    /// The clocks after which a reset cuts the stream off. Its frames then do not count.
    pub reset_after: Option<u64>,
}

impl Episode {
    /// How far above the waterfall the frames of a steady stream are, in dB.
    pub const MARGIN: f64 = 0.3;

    /// Its frames, drawn from `traffic`.
    pub fn draw<'a, 'b>(&self, traffic: &'b mut Traffic<'a>) -> impl Iterator<Item = Frame> + use<'a, 'b> {
        traffic.stream(self.missed, self.pattern.clone()).take(self.frames)
    }

    /// One stream, left in peace.
    fn of(pattern: &[Quality], frames: usize) -> Self {
        let (pattern, stalls) = (pattern.into(), Stalls::default());
        Self { frames, pattern, missed: 0, stalls, after_runt: false, reset_after: None }
    }

    /// One stream with every frame `MARGIN` dB above the waterfall.
    pub fn steady(frames: usize) -> Self {
        Self::of(&[Noisy(Self::MARGIN)], frames)
    }

    /// The stream of a set of vectors. By default it fills the core, and goes on while a frame from
    /// beyond its weak start leaves.
    pub fn sample(plan: &Plan, frames: Option<usize>) -> Self {
        let [first @ (1..), last] = plan.weak else {
            return Self::of(plan.mixed, frames.unwrap_or((plan.capacity + 1).max(3)));
        };
        // Errors that are left in a stream's ends would spread, so those are quiet.
        let body = vec![Noisy(2.0 * Self::MARGIN); plan.capacity + 1];
        let pattern = [vec![Noisy(3.0); first], body, vec![Noisy(3.0); last]].concat();
        Self::of(&pattern, frames.unwrap_or(pattern.len()))
    }

    /// Those of a verification that completes `frames` frames: a stream that is reset, a short one,
    /// another that is reset, a long one and, where the core can, one that is joined late.
    pub fn verification(subject: &dyn Subject, pace: Pace, frames: Option<usize>, seed: u64) -> Vec<Self> {
        let Plan { held, long, mixed, weak: [opening, _], drops_runts, .. } = subject.plan();
        let frames = frames.unwrap_or(SHORT_STREAM.len() + long);
        let short = if frames > 4 { SHORT_STREAM.len() } else { 0 };
        let joins = opening > 0 && frames - short > 3 * opening;
        let joined = if joins { (frames - short) / 3 } else { 0 };

        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let latency = pace.latency.max(subject.interface().output.beats() as u64);
        let mut episode = |pattern, frames, resets_within: Option<u64>| Self {
            stalls: Stalls { source: random.random_range(0.1..0.5), sink: random.random_range(0.1..0.7) },
            reset_after: resets_within.map(|clocks| random.random_range(clocks / 4..=clocks)),
            ..Self::of(pattern, frames)
        };
        let mut episodes = vec![episode(mixed, held, Some(latency / 3 + 1))];
        if short > 0 {
            episodes.push(episode(SHORT_STREAM, short, None));
            episodes.push(episode(mixed, held + 1, Some(latency + latency / 8)));
        }
        episodes.push(Self { after_runt: drops_runts, ..episode(mixed, frames - short - joined, None) });
        if joins {
            episodes.push(Self { missed: opening + MISSED, ..episode(&[Noisy(0.6)], joined, None) });
        }
        episodes
    }
}
