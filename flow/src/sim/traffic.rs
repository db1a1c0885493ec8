//! Seeded frames of random data, from clean to hopeless.

use crate::subject::{Frame, Quality, Subject};
use anyhow::Result;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// The random data that a core is given.
#[derive(Clone, Copy, Debug)]
pub struct Stimulus {
    /// How many frames. By default they are chosen for the core.
    pub frames: Option<usize>,
    /// The Eb/N0 of every frame, in dB. By default they lie about the design's waterfall.
    pub ebn0_db: Option<f64>,
    /// Of the data, the noise and the stalls.
    pub seed: u64,
}

impl Default for Stimulus {
    fn default() -> Self {
        Self { frames: None, ebn0_db: None, seed: 1 }
    }
}

#[derive(Clone, Copy)]
enum Level {
    NoChannel,
    /// Every frame is plainly noisy, at this Eb/N0.
    Fixed(f64),
    /// Each frame has its [`Quality`], about this waterfall.
    About(f64),
}

/// A source of random streams for a core.
pub(crate) struct Traffic<'a> {
    subject: &'a dyn Subject,
    level: Level,
    random: Xoshiro256PlusPlus,
}

impl<'a> Traffic<'a> {
    pub fn new(subject: &'a dyn Subject, stimulus: &Stimulus) -> Result<Self> {
        let level = match stimulus.ebn0_db.filter(|_| subject.interface().mends) {
            Some(ebn0_db) => Level::Fixed(ebn0_db),
            None => subject.waterfall()?.map_or(Level::NoChannel, Level::About),
        };
        Ok(Self { subject, level, random: Xoshiro256PlusPlus::seed_from_u64(stimulus.seed) })
    }

    /// The Eb/N0 of a frame that is asked to be `margin` dB above the waterfall.
    pub fn ebn0(&self, margin: f64) -> Option<f64> {
        match self.level {
            Level::NoChannel => None,
            Level::Fixed(ebn0) => Some(ebn0),
            Level::About(waterfall) => Some(((waterfall + margin) * 100.0).round() / 100.0),
        }
    }

    /// An endless stream whose qualities go round `pattern`, after so many frames that are `missed`.
    pub fn stream(
        &mut self,
        missed: usize,
        pattern: Vec<Quality>,
    ) -> impl Iterator<Item = Frame> + use<'a, '_> {
        let mut source = self.subject.source();
        let qualities = std::iter::repeat_n(Quality::Noisy(0.0), missed).chain(pattern.into_iter().cycle());
        qualities.map(move |quality| source.draw(self.at_level(quality), &mut self.random)).skip(missed)
    }

    /// The same quality, with an Eb/N0 in place of its margin.
    fn at_level(&self, quality: Quality) -> Quality {
        let ebn0 = |margin: f64| self.ebn0(margin).unwrap_or_default();
        match (self.level, quality) {
            (Level::Fixed(ebn0), _) => Quality::Noisy(ebn0),
            (_, Quality::Noisy(margin)) => Quality::Noisy(ebn0(margin)),
            (_, Quality::Saturated(margin)) => Quality::Saturated(ebn0(margin)),
            (_, Quality::Flat(margin)) => Quality::Flat(ebn0(margin)),
            (_, Quality::Constant) => Quality::Constant,
        }
    }
}
