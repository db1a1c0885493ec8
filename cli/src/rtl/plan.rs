//! What a core is put through.

use super::traffic::Quality::{self, Constant, Flat, Noisy, Saturated};
use super::{Kind, Pace, Subject};
use bee_hw::{Stalls, Timing};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The first three are the least that shows a core at work: a success, a failure, and a struggle.
const FRAMES: &[Quality] =
    &[Noisy(1.2), Noisy(-1.0), Noisy(0.2), Saturated(1.5), Flat(0.7), Constant, Noisy(-0.2), Noisy(3.0)];
const SHORT_STREAM: &[Quality] = &[Noisy(0.0), Constant];
/// Two blocks far below the waterfall, and then some that are clean enough to start again from.
const BLOCKS: &[Quality] = &[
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

/// One stream, and the conditions that it runs under.
pub struct Episode {
    pub frames: usize,
    pub pattern: &'static [Quality],
    pub stalls: Stalls,
    /// A frame that `tlast` cuts short goes first, for the decoder to drop.
    pub after_runt: bool,
    /// The clocks after which a reset cuts the stream off. Its frames then do not count.
    pub reset_after: Option<u64>,
}

impl Episode {
    /// How far above the waterfall the frames of a steady stream are, in dB.
    pub const MARGIN: f64 = 0.3;

    /// One stream of mixed frames, left in peace.
    fn mixed(subject: &Subject, frames: usize) -> Self {
        let pattern = if subject.is_staircase() && subject.kind == Kind::Decoder { BLOCKS } else { FRAMES };
        Self { frames, pattern, stalls: Stalls::default(), after_runt: false, reset_after: None }
    }

    /// One stream with every frame `MARGIN` dB above the waterfall.
    pub fn steady(subject: &Subject, frames: usize) -> Self {
        Self { pattern: &[Noisy(Self::MARGIN)], ..Self::mixed(subject, frames) }
    }

    /// The stream of a set of vectors: by default, the least that uses every engine or a full window.
    pub fn sample(subject: &Subject, frames: Option<usize>) -> Self {
        let parameters = subject.design.parameters();
        let enough = match subject.kind {
            Kind::Decoder if subject.is_staircase() => parameters.window,
            _ => parameters.engines.max(3),
        };
        Self::mixed(subject, frames.unwrap_or(enough))
    }
}

/// The episodes of a verification that completes `frames` frames: a stream that is reset, a short
/// one, another that is reset, and a long one.
pub fn episodes(subject: &Subject, pace: Pace, frames: Option<usize>, seed: u64) -> Vec<Episode> {
    let (design, decodes) = (&subject.design, subject.kind == Kind::Decoder);
    let held = if decodes { Timing::of(design).frames_held } else { 2 };
    let frames = frames.unwrap_or(match decodes && subject.is_staircase() {
        true => 3 * design.parameters().window + SHORT_STREAM.len(),
        false => SHORT_STREAM.len() + FRAMES.len().max(held + 1),
    });
    let short = if frames > 4 { SHORT_STREAM.len() } else { 0 };

    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let latency = pace.latency.max(subject.output().beats() as u64);
    let mut episode = |frames, resets_within: Option<u64>| Episode {
        stalls: Stalls { source: random.random_range(0.1..0.5), sink: random.random_range(0.1..0.7) },
        reset_after: resets_within.map(|clocks| random.random_range(clocks / 4..=clocks)),
        ..Episode::mixed(subject, frames)
    };
    let mut episodes = vec![episode(held, Some(latency / 3 + 1))];
    if short > 0 {
        episodes.push(Episode { pattern: SHORT_STREAM, ..episode(short, None) });
        episodes.push(episode(held + 1, Some(latency + latency / 8)));
    }
    episodes.push(Episode { after_runt: decodes, ..episode(frames - short, None) });
    episodes
}
