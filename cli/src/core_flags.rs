//! The flags that choose a core, and the random data that it is given.

use crate::design::DesignFlags;
use crate::file_flags::choice;
use crate::noise::LevelFlags;
use anyhow::Result;
use bee_flow::{Kind, Stimulus, Subject, Variant};

const MOST_FRAMES: i64 = 10_000_000;

#[derive(clap::Args)]
pub struct CoreFlags {
    /// Which core of the design [default: decoder]
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = choice::<Kind>())]
    core: Option<Kind>,
    /// Leave a decoder's trace ports out
    #[arg(long)]
    no_trace: bool,
    /// Have a decoder give information bits alone, in the beats that the encoder takes, with no trace ports
    #[arg(long)]
    information_only: bool,
    /// Give a decoder the counters of a link, and no trace ports
    #[arg(long)]
    counters: bool,
    #[command(flatten)]
    pub design: DesignFlags,
}

impl CoreFlags {
    pub fn resolve(&self) -> Result<Box<dyn Subject>> {
        self.resolve_or(Variant::default())
    }

    /// The core of this `variant`, unless the flags ask for another.
    pub fn resolve_or(&self, variant: Variant) -> Result<Box<dyn Subject>> {
        let mut variant = self.core.filter(|&kind| kind != variant.kind).map_or(variant, Variant::from);
        variant.no_trace |= self.no_trace;
        variant.information_only |= self.information_only;
        variant.counters |= self.counters;
        let design = match variant.kind {
            Kind::Transmitter | Kind::Receiver => self.design.resolve_on_a_line()?,
            _ => self.design.resolve()?,
        };
        bee_flow::subject(design, variant)
    }
}

#[derive(clap::Args)]
#[command(mut_arg("ebn0", |flag| {
    flag.help("The Eb/N0 of every frame, in dB [default: chosen about the design's waterfall]")
}))]
pub struct StimulusFlags {
    /// Frames or blocks of random data [default: chosen for the design]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MOST_FRAMES))]
    frames: Option<u32>,
    #[command(flatten)]
    noise: LevelFlags,
    /// The seed of the data, the noise and the stalls
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl StimulusFlags {
    pub fn resolve(&self, subject: &dyn Subject) -> Result<Stimulus> {
        let frames = self.frames.map(|frames| frames as usize);
        Ok(Stimulus { frames, ebn0_db: self.noise.ebn0_db(subject.design())?, seed: self.seed })
    }
}
