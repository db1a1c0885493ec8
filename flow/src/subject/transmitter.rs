//! The transmitter of a line: payload in, data symbols out.

use super::encoder::RandomBits;
use super::{
    Answer, Interface, Plan, PortShape, Quality, Reference, Section, Source, Subject, Variant, wording,
};
use anyhow::Result;
use bee_hw::{Core, LineFraming};
use bee_model::line::{PIECE_BITS, Transmitter};
use bee_model::{Design, DesignError};

pub(super) struct Transmitting {
    design: Design,
    variant: Variant,
    framing: LineFraming,
    interface: Interface,
}

/// A super-frame's payload on a port.
pub(super) fn payload(framing: LineFraming) -> PortShape {
    PortShape { rows: framing.payload_beats(), columns: framing.payload, bits: 1, lanes: 1 }
}

/// Its data symbols, with so many `bits` for each axis.
pub(super) fn symbols(framing: LineFraming, bits: usize) -> PortShape {
    PortShape { rows: framing.symbol_beats(), columns: 4 * framing.symbols, bits, lanes: 1 }
}

/// How a super-frame lies on the ports of either core.
pub(super) fn order(framing: LineFraming) -> Vec<String> {
    let LineFraming { line, symbols, payload, .. } = framing;
    vec![
        format!(
            "A super-frame's payload is {} beats of {payload} bits, the first bit lowest. It has {} pieces, each of {} beats or what is left.",
            framing.payload_beats(),
            line.pieces(),
            PIECE_BITS / payload
        ),
        format!(
            "Its data symbols are {} beats of {symbols}, the first lowest, each as XI, XQ, YI and YQ in two's complement.",
            framing.symbol_beats()
        ),
        "Pilots, training, the alignment word and the reserved symbols do not cross the ports.".into(),
    ]
}

impl Transmitting {
    pub fn new(design: Design, variant: Variant) -> Result<Self> {
        let framing = LineFraming::of(&design)?;
        let output = symbols(framing, LineFraming::LEVEL_BITS);
        let interface = Interface {
            unit: "super-frame",
            input: payload(framing),
            output,
            output_bits: output.beats() * output.used(),
            information_bits: framing.line.payload_bits(),
            streams: 1,
            is_stream: true,
            mends: false,
            is_traced: false,
            settings: Vec::new(),
        };
        Ok(Self { design, variant, framing, interface })
    }
}

impl Subject for Transmitting {
    fn design(&self) -> &Design {
        &self.design
    }

    fn variant(&self) -> Variant {
        self.variant
    }

    fn core(&self) -> Result<Core, DesignError> {
        Core::transmitter(&self.design)
    }

    fn interface(&self) -> &Interface {
        &self.interface
    }

    fn plan(&self) -> Plan {
        let (mixed, patience) = (Quality::SUPER_FRAMES, 10 * self.interface.output.beats() as u64);
        Plan { held: 1, group: 1, capacity: 2, weak: [0; 2], mixed, long: 3, drops_runts: false, patience }
    }

    fn source(&self) -> Box<dyn Source + '_> {
        Box::new(RandomBits(self.interface.information_bits))
    }

    fn reference(&self) -> Result<Box<dyn Reference + '_>> {
        Ok(Box::new(Golden { subject: self, transmitter: Transmitter::new(&self.design)? }))
    }

    /// The symbols hold the payload in no place of its own.
    fn information(&self, _: &[bool]) -> Vec<bool> {
        Vec::new()
    }

    fn title(&self) -> String {
        format!("Transmitter of {}, {} symbols a beat", self.framing.line, self.framing.symbols)
    }

    fn meaning(&self, port: &str) -> Option<String> {
        Some(match port {
            "s_axis_tdata" => self.interface.input.describe("payload bit"),
            "m_axis_tdata" => self.interface.output.describe("level"),
            "s_axis_tuser" | "m_axis_tuser" => "with tlast: the stream ends with this super-frame".into(),
            _ => return None,
        })
    }

    fn definition(&self) -> Vec<Section> {
        let mut order = order(self.framing);
        order.push(format!("A level is an odd number from -{0} to {0}.", self.framing.line.corner()));
        vec![("Bit order", order)]
    }

    fn guidance(&self) -> Vec<Section> {
        let rate = vec![
            "The core gives a beat of symbols every clock. Payload that comes evenly at that rate is never held up.".into(),
            "It cannot give symbols sooner than an interleaver's block after their payload.".into(),
        ];
        vec![("Schedule", rate), ("Framing", wording::framing(self.interface.unit, "filled with zeros"))]
    }
}

struct Golden<'a> {
    subject: &'a Transmitting,
    transmitter: Transmitter,
}

impl Reference for Golden<'_> {
    fn answer(&mut self, values: &[f64], last: bool) -> Answer {
        let levels =
            self.transmitter.super_frame(&Vec::from_iter(values.iter().map(|&value| value != 0.0))).data;
        if last {
            self.transmitter = Transmitter::new(&self.subject.design).expect("the design has a line");
        }
        Answer {
            outputs: vec![self.subject.interface.output.pack(levels.into_flattened(), last)],
            passes: Vec::new(),
        }
    }
}
