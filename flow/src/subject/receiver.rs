//! The receiver of a line: samples of the data symbols in, payload out.

use super::counters::{self, Watch};
use super::transmitter::{order, payload, symbols};
use super::{Answer, Frame, Interface, Plan, Quality, Reference, Section, Source, Subject, Variant};
use super::{decoder, wording};
use anyhow::Result;
use bee_formats::design;
use bee_hw::{Beat, Core, LineFraming, Timing};
use bee_model::line::interleaver::BLOCK_FRAMES;
use bee_model::line::{Demapper, Piece, Receiver, SAMPLE_BITS, Transmitter};
use bee_model::runs::Scale;
use bee_model::{Design, DesignError, Noise};
use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) struct Receiving {
    design: Design,
    variant: Variant,
    framing: LineFraming,
    demapper: Demapper,
    interface: Interface,
}

impl Receiving {
    pub fn new(design: Design, variant: Variant) -> Result<Self> {
        let (framing, demapper) = (LineFraming::of(&design)?, Demapper::new(&design)?);
        let interface = Interface {
            unit: "super-frame",
            input: symbols(framing, SAMPLE_BITS),
            output: payload(framing),
            output_bits: framing.line.payload_bits(),
            information_bits: framing.line.payload_bits(),
            streams: 1,
            is_stream: true,
            mends: true,
            is_traced: false,
            settings: [&[("gain", demapper.usual_gain().into())], &counters::SETTINGS[..]].concat(),
        };
        Ok(Self { design, variant, framing, demapper, interface })
    }
}

impl Subject for Receiving {
    fn design(&self) -> &Design {
        &self.design
    }

    fn variant(&self) -> Variant {
        self.variant
    }

    fn core(&self) -> Result<Core, DesignError> {
        Core::receiver(&self.design)
    }

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn plan(&self) -> Plan {
        let (timing, frames) = (Timing::of(&self.design), self.framing.line.frames());
        let held = (timing.frames_held + BLOCK_FRAMES).div_ceil(frames);
        let patience = (4 * (held + 2) * self.framing.clocks) as u64;
        Plan {
            held,
            group: 1,
            capacity: held,
            weak: [1, 1],
            mixed: Quality::SUPER_FRAMES,
            long: 6,
            drops_runts: false,
            patience,
        }
    }

    fn source(&self) -> Box<dyn Source + '_> {
        Box::new(Link {
            subject: self,
            transmitter: Transmitter::new(&self.design).expect("the design has a line"),
        })
    }

    fn reference(&self) -> Result<Box<dyn Reference + '_>> {
        Ok(Box::new(Golden {
            subject: self,
            receiver: Receiver::new(&self.design)?,
            watch: Watch::default(),
        }))
    }

    fn waterfall(&self) -> Result<Option<f64>> {
        decoder::waterfall(&self.design).map(Some)
    }

    fn information(&self, bits: &[bool]) -> Vec<bool> {
        bits.to_vec()
    }

    fn title(&self) -> String {
        format!(
            "Receiver of {}, {} symbols a beat: {}",
            self.framing.line,
            self.framing.symbols,
            design::describe(&self.design)
        )
    }

    fn meaning(&self, port: &str) -> Option<String> {
        Some(match port {
            "s_axis_tdata" => self.interface.input.describe("sample"),
            "m_axis_tdata" => self.interface.output.describe("payload bit"),
            "s_axis_tuser" => "with tlast: the stream ends, and the core drains".into(),
            "m_axis_tuser" => "on the last beat of a piece: its CRC fails".into(),
            "gain" => "what the samples of this beat are multiplied by".into(),
            _ => return counters::meaning(port, "piece"),
        })
    }

    fn definition(&self) -> Vec<Section> {
        let (mut order, gain) = (order(self.framing), self.demapper.usual_gain());
        order.push(format!(
            "A sample x stands for x + 1/2. Set `gain` to {:.0} over the sample of level 1: {gain} where that is {:.1}, \
             which leaves room for the noise.",
            self.demapper.unit(1),
            self.demapper.unit(gain)
        ));
        vec![("Bit order", order)]
    }

    fn guidance(&self) -> Vec<Section> {
        let ends = vec![
            "The core may join a running line at any super-frame, and settles by itself. Pieces of its first super-frame may fail.".into(),
            "After `s_axis_tuser`, it gives all the payload that it holds. The last pieces have less protection.".into(),
            "A piece leaves before its CRC is known. To drop bad ones, hold one piece outside the core.".into(),
        ];
        vec![
            (
                "Framing",
                wording::framing(self.interface.unit, "filled with zeros, and the input waits meanwhile"),
            ),
            ("The ends of a stream", ends),
            counters::section("piece"),
        ]
    }
}

/// A transmitter of random payload, and a channel.
struct Link<'a> {
    subject: &'a Receiving,
    transmitter: Transmitter,
}

impl Source for Link<'_> {
    fn draw(&mut self, quality: Quality, random: &mut Xoshiro256PlusPlus) -> Frame {
        let Receiving { design, framing: LineFraming { line, .. }, demapper, .. } = self.subject;
        let sent = Vec::from_iter((0..line.payload_bits()).map(|_| random.random()));
        let mut symbols = Vec::from_iter(
            self.transmitter.super_frame(&sent).data.iter().map(|levels| levels.map(f64::from)),
        );
        let (ebn0_db, distort): (f64, fn(f64) -> f64) = match quality {
            Quality::Noisy(ebn0_db) => (ebn0_db, |level| level),
            Quality::Saturated(ebn0_db) => (ebn0_db, |level| 1.3 * level),
            Quality::Flat(ebn0_db) => (ebn0_db, |level| 2.0 * (level / 2.0).floor() + 1.0),
            Quality::Constant => (0.0, |_| 0.0),
        };
        Noise::new(line.sigma(Scale::Esn0.value(design, ebn0_db)), random.random()).add(&mut symbols);
        symbols.iter_mut().for_each(|symbol| *symbol = symbol.map(distort));
        Frame {
            values: demapper.quantise(&symbols).into_iter().flatten().map(f64::from).collect(),
            sent: Some(sent),
        }
    }
}

struct Golden<'a> {
    subject: &'a Receiving,
    receiver: Receiver,
    watch: Watch,
}

impl Reference for Golden<'_> {
    /// The core gives its payload piece by piece, and so does this.
    fn answer(&mut self, values: &[f64], last: bool) -> Answer {
        let samples = Vec::from_iter(
            values.as_chunks().0.iter().map(|symbol: &[f64; 4]| symbol.map(|value| value as i8)),
        );
        let mut pieces = self.receiver.push(&samples);
        if last {
            pieces.extend(self.receiver.finish());
        }
        let LineFraming { line, payload, .. } = self.subject.framing;
        let beats = |Piece { index, bits, crc_ok, .. }| {
            self.watch.judge(crc_ok);
            let mut beats = Beat::frame(&Vec::from_iter(Vec::into_iter(bits).map(i8::from)), payload, 1);
            beats
                .last_mut()
                .into_iter()
                .for_each(|beat| (beat.last, beat.user) = (index + 1 == line.pieces(), !crc_ok));
            beats
        };
        Answer { outputs: pieces.into_iter().map(beats).collect(), passes: Vec::new() }
    }

    fn status(&self) -> Vec<(&'static str, u64)> {
        let counts = self.receiver.counts();
        [
            self.watch.status(counts, "count_failed_crcs", 1),
            vec![("count_saturated_samples", counts.saturated_samples)],
        ]
        .concat()
    }
}
