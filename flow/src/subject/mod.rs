//! The one description of a core from which every flow works: its ports and beats, the frames to give
//! it, the answers that it owes, and what its datasheet says.
//!
//! A new kind of core is a variant of [`Kind`], and a file here that implements [`Subject`].

mod counters;
mod decoder;
mod encoder;
mod interface;
mod measured;
mod plan;
mod polynomials;
mod receiver;
mod transmitter;
mod wording;

pub use interface::{Interface, PortShape};
pub use plan::{Plan, Quality};

use anyhow::{Result, ensure};
use bee_formats::names::Choice;
use bee_hw::{Beat, Core, TracedWord};
use bee_model::golden::Message;
use bee_model::{Design, DesignError};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::fs;
use std::path::Path;

/// Which of a design's cores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// From LLRs to bits.
    #[default]
    Decoder,
    /// From information bits to code bits.
    Encoder,
    /// From payload to the data symbols of a line.
    Transmitter,
    /// From samples of those to payload.
    Receiver,
}

impl Choice for Kind {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (Self::Decoder, &["decoder"], ""),
        (Self::Encoder, &["encoder"], ""),
        (Self::Transmitter, &["transmitter"], ""),
        (Self::Receiver, &["receiver"], ""),
    ];
}

/// A kind of core, with its options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// Which core.
    pub kind: Kind,
    /// Whether a decoder's trace ports are left out.
    pub no_trace: bool,
    /// Whether a decoder gives information bits alone. It then has no trace ports either.
    pub information_only: bool,
    /// Whether a decoder has the counters of a link, and no trace ports.
    pub counters: bool,
}

impl From<Kind> for Variant {
    fn from(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }
}

impl Variant {
    /// Its options, by the names of their flags.
    fn options(&mut self) -> [(&'static str, &mut bool); 3] {
        [
            ("--no-trace", &mut self.no_trace),
            ("--information-only", &mut self.information_only),
            ("--counters", &mut self.counters),
        ]
    }

    /// The flags that ask for it.
    pub fn flags(mut self) -> Vec<String> {
        let core = format!("--core {}", self.kind.name());
        let options = self.options().into_iter().filter(|(_, is_set)| **is_set);
        [core].into_iter().chain(options.map(|(flag, _)| flag.into())).collect()
    }

    /// What a core's Verilog holds: by the command in its header, or else by its ports.
    pub fn of_verilog(verilog: &str) -> Option<Self> {
        let header = verilog.lines().take_while(|line| line.starts_with("//"));
        let words = Vec::from_iter(header.flat_map(str::split_whitespace));
        let named = words.windows(2).find(|pair| pair[0] == "--core").and_then(|pair| Kind::named(pair[1]));
        let by_ports = || match verilog.contains("trace_valid") {
            true => Some(Kind::Decoder),
            false => verilog.contains("s_axis_tdata").then_some(Kind::Encoder),
        };
        let mut variant = Self::from(named.or_else(by_ports)?);
        variant.options().into_iter().for_each(|(flag, is_set)| *is_set = words.contains(&flag));
        Some(variant)
    }

    /// The core that was generated beside a design file, if that is where the file came from.
    pub fn beside(design: &Path) -> Option<Self> {
        Self::of_verilog(&fs::read_to_string(design.with_extension("v")).ok()?)
    }
}

/// The description of one core of a design.
pub fn subject(design: Design, variant: Variant) -> Result<Box<dyn Subject>> {
    if let [_, option, ..] = &variant.flags()[..] {
        ensure!(variant.kind == Kind::Decoder, "only a decoder takes {option}");
    }
    Ok(match variant.kind {
        Kind::Decoder => Box::new(decoder::Decoding::new(design, variant)?),
        Kind::Transmitter => Box::new(transmitter::Transmitting::new(design, variant)?),
        Kind::Receiver => Box::new(receiver::Receiving::new(design, variant)?),
        Kind::Encoder => Box::new(encoder::Encoding::new(design, variant)?),
    })
}

/// All that the flows know of a core.
pub trait Subject {
    /// Its design.
    fn design(&self) -> &Design;

    /// Which core of that design it is.
    fn variant(&self) -> Variant;

    /// Elaborates it.
    fn core(&self) -> Result<Core, DesignError>;

    /// The same without any trace port, as it is synthesised.
    fn untraced_core(&self) -> Result<Core, DesignError> {
        self.core()
    }

    /// How frames cross its ports.
    fn interface(&self) -> &Interface;

    /// What it takes to fill it, and to put it through its paces.
    fn plan(&self) -> Plan;

    /// The far end of a new stream to it.
    fn source(&self) -> Box<dyn Source + '_>;

    /// Its golden model, just after a reset.
    fn reference(&self) -> Result<Box<dyn Reference + '_>>;

    /// Roughly the Eb/N0 above which it mends its input, if that comes through a channel.
    fn waterfall(&self) -> Result<Option<f64>> {
        Ok(None)
    }

    /// What `s_axis_tdata` carries for one of a frame's values.
    fn quantise(&self, value: f64) -> i8 {
        value as i8
    }

    /// The bits that it would give for a frame's values if it mended none, where that has a meaning.
    fn unmended(&self, _values: &[f64]) -> Option<Vec<bool>> {
        None
    }

    /// The information among the bits of a frame that it gives.
    fn information(&self, bits: &[bool]) -> Vec<bool>;

    /// The messages that it shows in one clock. `port` gives the value of an output by name.
    fn trace<'a>(&self, _port: &dyn Fn(&str) -> &'a [u64]) -> Vec<TracedWord> {
        Vec::new()
    }

    /// A line that names it.
    fn title(&self) -> String;

    /// What a port means, unless that is the same on every core.
    fn meaning(&self, port: &str) -> Option<String>;

    /// How a frame lies on the ports, and what defines its code, as sections. They go into the header
    /// of its Verilog and into its datasheet.
    fn definition(&self) -> Vec<Section>;

    /// The other sections of its datasheet.
    fn guidance(&self) -> Vec<Section>;

    /// The top module's name, unless the user gives one.
    fn default_name(&self) -> String {
        format!("bee_{}", self.variant().kind.name())
    }

    /// The beats of a frame on `s_axis`. It may be the `last` of its stream.
    fn beats(&self, values: &[f64], last: bool) -> Vec<Beat> {
        let interface = self.interface();
        interface.input.pack(values.iter().map(|&value| self.quantise(value)), last && interface.is_stream)
    }
}

/// A heading, and the facts under it, a sentence or two each.
pub type Section = (&'static str, Vec<String>);

/// A frame on its way to a core.
pub struct Frame {
    /// Its LLRs, samples or bits, in the order sent.
    pub values: Vec<f64>,
    /// The bits that the core should recover from it, if it came through a channel and they are known.
    pub sent: Option<Vec<bool>>,
}

/// One stream of random frames.
pub trait Source {
    /// The next frame. The number in its `quality` is an Eb/N0, in dB.
    fn draw(&mut self, quality: Quality, random: &mut Xoshiro256PlusPlus) -> Frame;
}

/// The golden model of a core.
pub trait Reference {
    /// Takes the next frame's values. It may be the `last` of its stream.
    fn answer(&mut self, values: &[f64], last: bool) -> Answer;

    /// What outputs other than the streams must show, by name, once all that is owed has left.
    fn status(&self) -> Vec<(&'static str, u64)> {
        vec![("framing_error", 0)]
    }
}

/// All that follows from one frame.
#[derive(Clone, Default)]
pub struct Answer {
    /// The frames that leave. A stream's decoder gives none at first, and several at the end.
    pub outputs: Vec<Vec<Beat>>,
    /// What its word decoders send.
    pub passes: Vec<Messages>,
}

/// The messages of one pass, numbered as the trace port numbers them.
#[derive(Clone)]
pub struct Messages {
    /// As on `trace_frame`.
    pub frame: u16,
    /// As on `trace_pass`.
    pub pass: usize,
    /// The number of its first word. An oFEC stage takes a frame in two passes.
    pub first: usize,
    /// A message for each word.
    pub words: Vec<Message>,
}
