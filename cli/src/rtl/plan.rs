//! What a core is put through.

use super::traffic::Quality::{self, Constant, Flat, Noisy, Saturated};
use super::traffic::{Frame, Traffic};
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

/// For a stream with an opening: a quiet start, a struggle, an outage, and time to recover.
const WITH_OUTAGE: &[Quality] = &{
    let mut frames = [Noisy(3.0); 44];
    let mut index = 10;
    while index < 26 {
        frames[index] = Noisy(0.2);
        index += 1;
    }
    (frames[26], frames[27], frames[28], frames[29]) = (Saturated(1.5), Flat(1.5), Noisy(-9.0), Noisy(-9.0));
    frames
};
/// The frames of a stream that pass before a decoder joins it.
const MISSED: usize = 13;

/// One stream, and the conditions that it runs under.
pub struct Episode {
    pub frames: usize,
    pub pattern: &'static [Quality],
    /// The frames of the stream that pass before the core is given one.
    pub missed: usize,
    pub stalls: Stalls,
    /// A frame that `tlast` cuts short goes first, for the decoder to drop.
    pub after_runt: bool,
    /// The clocks after which a reset cuts the stream off. Its frames then do not count.
    pub reset_after: Option<u64>,
}

impl Episode {
    /// How far above the waterfall the frames of a steady stream are, in dB.
    pub const MARGIN: f64 = 0.3;

    /// Its frames, drawn from `traffic`.
    pub fn draw<'a, 'b>(&self, traffic: &'b mut Traffic<'a>) -> impl Iterator<Item = Frame> + use<'a, 'b> {
        traffic.stream(self.missed, self.pattern).take(self.frames)
    }

    /// One stream of mixed frames, left in peace.
    fn mixed(subject: &Subject, frames: usize) -> Self {
        let pattern = match subject.kind {
            Kind::Decoder if opening(subject) > 0 => WITH_OUTAGE,
            Kind::Decoder if subject.is_stream() => BLOCKS,
            Kind::Decoder | Kind::Encoder => FRAMES,
        };
        Self { frames, pattern, missed: 0, stalls: Stalls::default(), after_runt: false, reset_after: None }
    }

    /// One stream with every frame `MARGIN` dB above the waterfall.
    pub fn steady(subject: &Subject, frames: usize) -> Self {
        Self { pattern: &[Noisy(Self::MARGIN)], ..Self::mixed(subject, frames) }
    }

    /// The stream of a set of vectors: by default, the least that uses every engine, a full window,
    /// or words that lie past the opening.
    pub fn sample(subject: &Subject, frames: Option<usize>) -> Self {
        let enough = match subject.kind {
            _ if opening(subject) > 0 => opening(subject) + 6,
            Kind::Decoder if subject.is_stream() => subject.design.spec().window,
            Kind::Decoder | Kind::Encoder => subject.design.spec().engines.max(3),
        };
        Self::mixed(subject, frames.unwrap_or(enough))
    }
}

/// The first frames of a stream that a decoder may join, whose words reach back before its start.
fn opening(subject: &Subject) -> usize {
    subject.design.weave().weak_frames().0
}

/// The episodes of a verification that completes `frames` frames: a stream that is reset, a short
/// one, another that is reset, a long one and, where a decoder can, one that is joined late.
pub fn episodes(subject: &Subject, pace: Pace, frames: Option<usize>, seed: u64) -> Vec<Episode> {
    let (design, decodes) = (&subject.design, subject.kind == Kind::Decoder);
    let held = if decodes { Timing::of(design).frames_held } else { 2 };
    let long = match subject.kind {
        _ if opening(subject) > 0 => WITH_OUTAGE.len() * 3 / 2,
        Kind::Decoder if subject.is_stream() => 3 * design.spec().window,
        Kind::Decoder | Kind::Encoder => FRAMES.len().max(held + 1),
    };
    let frames = frames.unwrap_or(SHORT_STREAM.len() + long);
    let short = if frames > 4 { SHORT_STREAM.len() } else { 0 };
    let joins = decodes && opening(subject) > 0 && frames - short > 3 * opening(subject);
    let joined = if joins { (frames - short) / 3 } else { 0 };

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
    episodes.push(Episode { after_runt: decodes, ..episode(frames - short - joined, None) });
    if joins {
        episodes.push(Episode { missed: MISSED, pattern: &[Noisy(0.6)], ..episode(joined, None) });
    }
    episodes
}
