//! A decoder core: LLRs in, bits out.

use super::counters::{self, Tally};
use super::{
    Answer, Frame, Interface, Messages, Plan, PortShape, Quality, Reference, Section, Source, Subject,
};
use super::{Variant, encoder, measured, polynomials, wording};
use anyhow::{Result, ensure};
use bee_formats::design;
use bee_hw::{Core, DecoderOptions, Framing, Timing, TracedWord};
use bee_model::golden::{self, Pass};
use bee_model::{Channel, Construction, Decoder, Design, DesignError, Encoder};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The fewest code bits by which an Eb/N0 is judged, in the search for the waterfall.
const BITS_JUDGED: usize = 30_000;

pub(super) struct Decoding {
    design: Design,
    variant: Variant,
    interface: Interface,
}

impl Decoding {
    pub fn new(design: Design, variant: Variant) -> Result<Self> {
        let encoder = encoder::interface(&design)?;
        let interface = Interface {
            input: PortShape { bits: design.spec().llr_bits, ..encoder.output },
            streams: Framing::of(&design)?.streams,
            mends: true,
            is_traced: !variant.no_trace && !variant.information_only && !variant.counters,
            settings: if variant.counters { counters::SETTINGS.into() } else { Vec::new() },
            output: if variant.information_only { encoder.input } else { encoder.output },
            output_bits: if variant.information_only {
                encoder.information_bits
            } else {
                encoder.output_bits
            },
            ..encoder
        };
        Ok(Self { design, variant, interface })
    }

    /// Those of a frame's code bits that `m_axis` carries.
    fn shown(&self, bits: Vec<bool>) -> Vec<bool> {
        if self.variant.information_only { self.design.information(&bits) } else { bits }
    }
}

impl Subject for Decoding {
    fn design(&self) -> &Design {
        &self.design
    }

    fn variant(&self) -> Variant {
        self.variant
    }

    fn core(&self) -> Result<Core, DesignError> {
        if self.interface.is_traced { Core::decoder(&self.design) } else { self.untraced_core() }
    }

    fn untraced_core(&self) -> Result<Core, DesignError> {
        let Variant { information_only, counters, .. } = self.variant;
        match information_only || counters {
            true => Core::decoder_with(&self.design, DecoderOptions { information_only, counters }),
            false => Core::untraced_decoder(&self.design),
        }
    }

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn plan(&self) -> Plan {
        let Timing { beats, passes, turnaround, frames_held: held, .. } = Timing::of(&self.design);
        let (spec, weak) = (self.design.spec(), self.design.weave().weak_frames());
        let (group, capacity, mixed, long) = match self.interface.is_stream {
            true if weak.0 > 0 => {
                (1, held + 1, Quality::WITH_OUTAGE, 3 * held.max(Quality::WITH_OUTAGE.len()) / 2)
            }
            true => (1, held + 1, Quality::BLOCKS, 3 * spec.window),
            // Each engine may have two frames in queues besides.
            false => (held, held + 2 * spec.engines, Quality::FRAMES, Quality::FRAMES.len().max(held + 1)),
        };
        let patience = ((held + 2) * (passes + 50) * (beats + turnaround)) as u64;
        Plan { held, group, capacity, weak: weak.into(), mixed, long, drops_runts: true, patience }
    }

    fn source(&self) -> Box<dyn Source + '_> {
        Box::new(Link { subject: self, encoder: Encoder::new(&self.design) })
    }

    fn reference(&self) -> Result<Box<dyn Reference + '_>> {
        ensure!(!self.design.spec().float, "float: a core and its vectors are in fixed point");
        Ok(Box::new(Golden {
            subject: self,
            decoder: golden::Decoder::new(&self.design)?,
            frames: 0,
            tally: self.variant.counters.then(|| Tally::new(&self.design)),
        }))
    }

    fn waterfall(&self) -> Result<Option<f64>> {
        waterfall(&self.design).map(Some)
    }

    fn quantise(&self, llr: f64) -> i8 {
        self.design.quantise(llr)
    }

    fn unmended(&self, llrs: &[f64]) -> Option<Vec<bool>> {
        Some(self.shown(llrs.iter().map(|&llr| llr < 0.0).collect()))
    }

    fn information(&self, bits: &[bool]) -> Vec<bool> {
        if self.variant.information_only { bits.into() } else { self.design.information(bits) }
    }

    fn trace<'a>(&self, port: &dyn Fn(&str) -> &'a [u64]) -> Vec<TracedWord> {
        TracedWord::read(&self.design, port)
    }

    fn title(&self) -> String {
        format!("Decoder: {}", design::describe(&self.design))
    }

    fn meaning(&self, port: &str) -> Option<String> {
        Some(match port {
            "s_axis_tdata" => self.interface.input.describe("LLR"),
            "m_axis_tdata" if self.variant.information_only => {
                self.interface.output.describe("information bit")
            }
            "m_axis_tdata" => self.interface.output.describe("decoded code bit"),
            "s_axis_tuser" => "with tlast: the stream ends, and the core drains".into(),
            "m_axis_tuser" => {
                format!("with tlast: this {} fails its parity checks, or is a dropout", self.interface.unit)
            }
            _ => {
                return wording::trace(&self.design, port)
                    .or_else(|| counters::meaning(port, self.interface.unit));
            }
        })
    }

    fn definition(&self) -> Vec<Section> {
        let Interface { input, output, streams, .. } = self.interface;
        let mut order =
            wording::bit_order(&self.design, input, self.variant.information_only.then_some(output));
        if self.variant.information_only {
            order.push("m_axis carries the information alone, in the beats that the encoder takes.".into());
        }
        if streams > 1 {
            let (input, output) = (input.width(), output.width());
            order.push(format!(
                "The {streams} streams are independent. Stream e has s_axis_tdata[e*{input} +: {input}], \
                 m_axis_tdata[e*{output} +: {output}], and bit e of each other stream signal and of framing_error."
            ));
        }
        let (step, most) = (self.design.llr_step(), 1 << (input.bits - 1));
        order.push(format!(
            "An LLR is floor(llr / {step}), held to -{most}..{}, in two's complement. Positive means 0.",
            most - 1
        ));
        vec![("Bit order", order), ("Component code", polynomials::facts(self.design.code()))]
    }

    fn guidance(&self) -> Vec<Section> {
        let (design, unit) = (&self.design, self.interface.unit);
        let mut schedule = vec![
            format!("The core holds {} {unit}s.", Timing::of(design).frames_held),
            "The figures above are with every iteration run.".into(),
        ];
        if design.spec().early_stop && !self.interface.is_stream {
            schedule.push("With early stop, a frame that settles takes fewer clocks.".into());
        }
        let mut ends = wording::ends(design);
        if let (first @ 1.., _) = design.weave().weak_frames() {
            ends.extend([
                format!(
                    "The core may join a running stream at any {unit}, and settles by itself. Its first {first} {unit}s are \
                     then weaker still, and `m_axis_tuser` flags them."
                ),
                format!(
                    "After `s_axis_tuser`, the core gives every {unit} that it holds. It takes no beat of the next stream \
                     until the last is decoded, which is about as long as its latency."
                ),
            ]);
        }
        let mut sections = vec![
            ("Schedule", schedule),
            ("Framing", wording::framing(unit, "dropped")),
            ("The ends of a stream", ends),
            ("Where it works", measured::facts(design)),
            ("What not to rely on", wording::doubts(design)),
        ];
        sections.extend(self.variant.counters.then(|| counters::section(unit)));
        sections
    }
}

/// An encoder of random data, and a channel.
struct Link<'a> {
    subject: &'a Decoding,
    encoder: Encoder,
}

impl Source for Link<'_> {
    fn draw(&mut self, quality: Quality, random: &mut Xoshiro256PlusPlus) -> Frame {
        let (design, step) = (&self.subject.design, self.subject.design.llr_step());
        let sent = self.encoder.encode(&random_information(design, random));
        let mut through = |ebn0_db: f64| Channel::new(design, ebn0_db, random.random()).transmit(&sent);
        let sized = |llrs: Vec<f64>, size: f64| llrs.into_iter().map(|llr| size.copysign(llr)).collect();
        let values = match quality {
            Quality::Noisy(ebn0_db) => through(ebn0_db),
            Quality::Saturated(ebn0_db) => sized(through(ebn0_db), 1000.0 * step),
            Quality::Flat(ebn0_db) => sized(through(ebn0_db), 2.5 * step),
            Quality::Constant => vec![-1.5 * step; sent.len()],
        };
        Frame { values, sent: Some(self.subject.shown(sent)) }
    }
}

fn random_information(design: &Design, random: &mut Xoshiro256PlusPlus) -> Vec<bool> {
    (0..design.information_bits()).map(|_| random.random()).collect()
}

struct Golden<'a> {
    subject: &'a Decoding,
    decoder: golden::Decoder,
    frames: u16,
    tally: Option<Tally>,
}

impl Reference for Golden<'_> {
    fn answer(&mut self, llrs: &[f64], last: bool) -> Answer {
        let (interface, weave, number) = (&self.subject.interface, self.subject.design.weave(), self.frames);
        let (structure, mut passes) = (self.subject.design.spec().structure, Vec::new());
        let mut observe = |Pass { step, sheet, words, .. }| {
            let sheets = weave.sheets(0).len();
            let (frame, first) = match structure {
                Construction::Product => (number, 0),
                Construction::Staircase => (sheet.saturating_sub(weave.steps()[step].position) as u16, 0),
                Construction::Ofec => ((sheet / sheets) as u16, sheet % sheets * weave.sheet_words()),
            };
            let words = words.into_iter().map(|word| word.message).collect();
            passes.push(Messages { frame, pass: step, first, words });
        };
        let mut decoded = Vec::from_iter(self.decoder.push_traced(llrs, &mut observe));
        if last && interface.is_stream {
            decoded.extend(self.decoder.finish_traced(&mut observe));
        }
        self.frames = number.wrapping_add(1);
        self.tally.iter_mut().for_each(|tally| tally.add(llrs, &decoded, last));
        let outputs = decoded
            .into_iter()
            .map(|frame| interface.output.pack_bits(&self.subject.shown(frame.bits), !frame.parity_ok));
        Answer { outputs: outputs.collect(), passes }
    }

    fn status(&self) -> Vec<(&'static str, u64)> {
        self.tally
            .as_ref()
            .map_or(vec![("framing_error", 0)], |tally| tally.status(self.subject.interface.streams))
    }
}

/// Roughly the Eb/N0 above which a design mends nine errors in ten, found by bisection.
pub(super) fn waterfall(design: &Design) -> Result<f64> {
    let mut decoder = Decoder::new(design)?;
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(0), Encoder::new(design));
    let (weak, _) = design.weave().weak_frames();
    let judged = weak + BITS_JUDGED.div_ceil(design.frame_bits());
    let mut sent =
        Vec::from_iter((0..judged).map(|_| encoder.encode(&random_information(design, &mut random))));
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
