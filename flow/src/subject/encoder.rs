//! An encoder core: information bits in, code bits out.

use super::{
    Answer, Frame, Interface, Plan, PortShape, Quality, Reference, Section, Source, Subject, Variant,
};
use super::{polynomials, wording};
use anyhow::Result;
use bee_hw::{Core, Framing};
use bee_model::{Design, DesignError, Encoder};
use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) struct Encoding {
    design: Design,
    variant: Variant,
    interface: Interface,
}

/// The ports of a design's encoder.
pub(super) fn interface(design: &Design) -> Result<Interface> {
    let framing = Framing::of(design)?;
    let shape = |(rows, columns)| PortShape { rows, columns, bits: 1, lanes: framing.beat_rows };
    Ok(Interface {
        unit: design.weave().unit(),
        input: shape(framing.information),
        output: shape(design.weave().frame_shape()),
        output_bits: design.frame_bits(),
        information_bits: design.information_bits(),
        streams: 1,
        is_stream: design.weave().is_stream(),
        mends: false,
        is_traced: false,
        settings: Vec::new(),
    })
}

impl Encoding {
    pub fn new(design: Design, variant: Variant) -> Result<Self> {
        Ok(Self { interface: interface(&design)?, design, variant })
    }
}

impl Subject for Encoding {
    fn design(&self) -> &Design {
        &self.design
    }

    fn variant(&self) -> Variant {
        self.variant
    }

    fn core(&self) -> Result<Core, DesignError> {
        Core::encoder(&self.design)
    }

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn plan(&self) -> Plan {
        let (first, last) = self.design.weave().weak_frames();
        Plan {
            held: 2,
            group: 1,
            capacity: 1,
            weak: [0; 2],
            mixed: Quality::FRAMES,
            // Its words must reach back over the opening, and round its memory.
            long: Quality::FRAMES.len() + 3 * (first + last),
            drops_runts: false,
            patience: 1000 + 10 * self.interface.output.beats() as u64,
        }
    }

    fn source(&self) -> Box<dyn Source + '_> {
        Box::new(RandomBits(self.design.information_bits()))
    }

    fn reference(&self) -> Result<Box<dyn Reference + '_>> {
        Ok(Box::new(Golden { subject: self, encoder: Encoder::new(&self.design) }))
    }

    fn information(&self, bits: &[bool]) -> Vec<bool> {
        self.design.information(bits)
    }

    fn title(&self) -> String {
        let ([n, k, t], structure) = (self.design.spec().code, self.design.spec().structure);
        format!("Encoder of the ({n},{k},{t}) {structure} code, rate {:.3}", self.design.rate())
    }

    fn meaning(&self, port: &str) -> Option<String> {
        Some(match port {
            "s_axis_tdata" => self.interface.input.describe("information bit"),
            "m_axis_tdata" => self.interface.output.describe("code bit"),
            "s_axis_tuser" | "m_axis_tuser" => {
                format!("with tlast: the stream ends with this {}", self.interface.unit)
            }
            _ => return None,
        })
    }

    fn definition(&self) -> Vec<Section> {
        let order = wording::bit_order(&self.design, self.interface.output, Some(self.interface.input));
        vec![("Bit order", order), ("Component code", polynomials::facts(self.design.code()))]
    }

    fn guidance(&self) -> Vec<Section> {
        vec![
            ("Framing", wording::framing(self.interface.unit, "filled with zeros")),
            ("The ends of a stream", wording::ends(&self.design)),
        ]
    }
}

/// Frames of so many random bits, or all ones.
pub(super) struct RandomBits(pub usize);

impl Source for RandomBits {
    fn draw(&mut self, quality: Quality, random: &mut Xoshiro256PlusPlus) -> Frame {
        let bits = (0..self.0).map(|_| random.random::<bool>() | matches!(quality, Quality::Constant));
        Frame { values: bits.map(f64::from).collect(), sent: None }
    }
}

struct Golden<'a> {
    subject: &'a Encoding,
    encoder: Encoder,
}

impl Reference for Golden<'_> {
    fn answer(&mut self, values: &[f64], last: bool) -> Answer {
        let (interface, information) = (&self.subject.interface, values.iter().map(|&value| value != 0.0));
        let (bits, ends_stream) =
            (self.encoder.encode(&Vec::from_iter(information)), last && interface.is_stream);
        if ends_stream {
            self.encoder = Encoder::new(&self.subject.design);
        }
        Answer { outputs: vec![interface.output.pack_bits(&bits, ends_stream)], passes: Vec::new() }
    }
}
