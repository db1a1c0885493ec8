//! Seeded frames of random data, from clean to hopeless.

use super::{Kind, Subject};
use crate::noise::LevelFlags;
use anyhow::Result;
use bee_model::{Channel, Decoder, Design, Encoder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const MOST_FRAMES: i64 = 10_000_000;
/// The fewest code bits by which an Eb/N0 is judged, in the search for the waterfall.
const BITS_JUDGED: usize = 30_000;

/// What a core is given.
pub enum Payload {
    Llrs(Vec<f64>),
    Information(Vec<bool>),
}

/// A frame or block on its way to a core.
pub struct Frame {
    pub payload: Payload,
    /// The code bits behind the LLRs, where they are known.
    pub sent: Option<Vec<bool>>,
}

/// What the channel does to a frame. The numbers are dB above the waterfall.
#[derive(Clone, Copy)]
pub enum Quality {
    Noisy(f64),
    /// Every LLR is at an end of the quantiser's range.
    Saturated(f64),
    /// Every LLR has the same size, so that all reliabilities tie.
    Flat(f64),
    /// Every LLR has the same value, whatever was sent.
    Constant,
}

#[derive(clap::Args)]
#[command(mut_arg("ebn0", |flag| {
    flag.help("The Eb/N0 of every frame, in dB [default: chosen about the design's waterfall]")
}))]
pub struct TrafficFlags {
    /// Frames or blocks of random data [default: a few, chosen for the design]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MOST_FRAMES))]
    frames: Option<u32>,
    #[command(flatten)]
    noise: LevelFlags,
    /// The seed of the data, the noise and the stalls
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
}

impl TrafficFlags {
    pub fn frames(&self) -> Option<usize> {
        self.frames.map(|frames| frames as usize)
    }

    pub fn traffic<'a>(&self, subject: &'a Subject) -> Result<Traffic<'a>> {
        let level = match (subject.kind, self.noise.ebn0_db(&subject.design)?) {
            (Kind::Encoder, _) => Level::NoChannel,
            (Kind::Decoder, None) => Level::About(waterfall(&subject.design)?),
            (Kind::Decoder, Some(ebn0)) => Level::Fixed(ebn0),
        };
        Ok(Traffic { subject, level, random: Xoshiro256PlusPlus::seed_from_u64(self.seed) })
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

/// A source of random frames for a core.
pub struct Traffic<'a> {
    subject: &'a Subject,
    level: Level,
    random: Xoshiro256PlusPlus,
}

impl<'a> Traffic<'a> {
    /// The Eb/N0 of a frame that is asked to be `margin` dB above the waterfall.
    pub fn ebn0(&self, margin: f64) -> Option<f64> {
        match self.level {
            Level::NoChannel => None,
            Level::Fixed(ebn0) => Some(ebn0),
            Level::About(waterfall) => Some(((waterfall + margin) * 100.0).round() / 100.0),
        }
    }

    /// An endless stream whose qualities go round `pattern`, after so many frames that are `missed`.
    pub(super) fn stream(
        &mut self,
        missed: usize,
        pattern: &'static [Quality],
    ) -> impl Iterator<Item = Frame> + use<'a, '_> {
        let mut encoder = Encoder::new(&self.subject.design);
        (0..missed).for_each(|_| drop(self.frame(&mut encoder, Quality::Noisy(0.0))));
        pattern.iter().cycle().map(move |&quality| self.frame(&mut encoder, quality))
    }

    fn frame(&mut self, encoder: &mut Encoder, quality: Quality) -> Frame {
        let design = &self.subject.design;
        let information: Vec<bool> = (0..design.information_bits()).map(|_| self.random.random()).collect();
        let step = design.llr_step();
        let (margin, size) = match (self.level, quality) {
            (Level::NoChannel, Quality::Constant) => {
                return Frame { payload: Payload::Information(vec![true; information.len()]), sent: None };
            }
            (Level::Fixed(_), _) => (0.0, None),
            (_, Quality::Noisy(margin)) => (margin, None),
            (_, Quality::Saturated(margin)) => (margin, Some(1000.0 * step)),
            (_, Quality::Flat(margin)) => (margin, Some(2.5 * step)),
            (_, Quality::Constant) => {
                let payload = Payload::Llrs(vec![-1.5 * step; design.frame_bits()]);
                return Frame { payload, sent: Some(encoder.encode(&information)) };
            }
        };
        let Some(ebn0) = self.ebn0(margin) else {
            return Frame { payload: Payload::Information(information), sent: None };
        };
        let sent = encoder.encode(&information);
        let mut llrs = Channel::new(design, ebn0, self.random.random()).transmit(&sent);
        llrs.iter_mut().for_each(|llr| *llr = size.map_or(*llr, |size| size.copysign(*llr)));
        Frame { payload: Payload::Llrs(llrs), sent: Some(sent) }
    }
}

/// Roughly the Eb/N0 above which a design mends nine errors in ten, found by bisection.
fn waterfall(design: &Design) -> Result<f64> {
    let mut decoder = Decoder::new(design)?;
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(0), Encoder::new(design));
    let (weak, _) = design.weave().weak_frames();
    let judged = weak + BITS_JUDGED.div_ceil(design.frame_bits());
    let frame = |_| encoder.encode(&Vec::from_iter((0..design.information_bits()).map(|_| random.random())));
    let mut sent: Vec<Vec<bool>> = (0..judged).map(frame).collect();
    sent.extend(encoder.terminate());

    let (mut low, mut high) = (-2.0, 23.6);
    for _ in 0..8 {
        let middle = f64::midpoint(low, high);
        let mut channel = Channel::new(design, middle, 0);
        let received: Vec<Vec<f64>> = sent.iter().map(|bits| channel.transmit(bits)).collect();
        let mut decoded: Vec<_> = received.iter().filter_map(|llrs| decoder.push(llrs)).collect();
        decoded.extend(decoder.finish());
        let truth = || sent[weak..judged].iter().flatten();
        let before =
            truth().zip(received[weak..].iter().flatten()).filter(|&(&bit, &llr)| bit != (llr < 0.0)).count();
        let after =
            truth().zip(decoded[weak..].iter().flat_map(|frame| &frame.bits)).filter(|(a, b)| a != b).count();
        *(if 10 * after <= before { &mut high } else { &mut low }) = middle;
    }
    Ok(high)
}
