//! What each port of a core means, for its header and its datasheet.

use super::Package;
use crate::rtl::{Kind, PortShape};
use bee_formats::design;
use bee_hw::Port;
use bee_model::Construction;

/// What is said differently of each structure.
struct Wording {
    information: String,
    words: Vec<String>,
    trace_frame: &'static str,
    trace_pass: String,
    trace_beat: &'static str,
}

impl Package<'_> {
    pub(super) fn meaning(&self, port: &Port) -> String {
        let (subject, unit) = (self.subject, design::unit(&self.subject.design));
        let decodes = subject.kind == Kind::Decoder;
        match port.name.as_str() {
            "clk" => "the only clock".into(),
            "rst" => "synchronous, active high; one clock is enough".into(),
            "s_axis_tdata" => packing(subject.input(), if decodes { "LLR" } else { "information bit" }),
            "m_axis_tdata" => {
                packing(subject.output(), if decodes { "decoded code bit" } else { "code bit" })
            }
            "s_axis_tvalid" | "m_axis_tvalid" => "a beat is offered".into(),
            "s_axis_tready" | "m_axis_tready" => "an offered beat is taken".into(),
            "s_axis_tlast" => format!("on the last of a {unit}'s {} beats", subject.input().beats()),
            "m_axis_tlast" => format!("on the last of a {unit}'s {} beats", subject.output().beats()),
            "s_axis_tuser" if decodes => "with tlast: the stream ends, and the core drains".into(),
            "m_axis_tuser" if decodes => format!("with tlast: this {unit} fails its parity checks"),
            "s_axis_tuser" | "m_axis_tuser" => format!("with tlast: the stream ends with this {unit}"),
            "framing_error" => format!("the last {unit} to come in had a wrong tlast"),
            "trace_valid" => "a bit for each channel: it shows messages, and otherwise all zeros".into(),
            "trace_frame" => self.wording().trace_frame.into(),
            "trace_pass" => self.wording().trace_pass,
            "trace_beat" => self.wording().trace_beat.into(),
            "trace_bits" => {
                format!("the message of each channel's lanes, {} bits", subject.design.code().n())
            }
            "trace_grade" => "their grades: 0 for a failure".into(),
            name => match name.strip_prefix("trace_plain_") {
                Some(field) => format!("as trace_{field}, for the plain decoders; zeros if there are none"),
                None => "a status output, which may be left open".into(),
            },
        }
    }

    fn wording(&self) -> Wording {
        let design = &self.subject.design;
        let (rows, columns) = design.information_shape();
        let corner = format!("Its information is bits 0 to {} of rows 0 to {}.", columns - 1, rows - 1);
        let trace_beat = "lane l shows word trace_beat * lanes + l";
        match design.spec().structure {
            Construction::Product => Wording {
                information: corner,
                words: Vec::new(),
                trace_frame: "the frame's number since reset",
                trace_pass: "the half-iteration: even for rows, odd for columns".into(),
                trace_beat,
            },
            Construction::Staircase => Wording {
                information: corner,
                words: vec![
                    "Word j is column j of one block, then row j of the next. The zero block is not sent.".into(),
                ],
                trace_frame: "the window's oldest block; the zero block is 0",
                trace_pass: format!("iteration * {} + pair", design.spec().window - 1),
                trace_beat,
            },
            Construction::Ofec => Wording {
                information: format!("It carries {} information bits.", design.information_bits()),
                words: vec![
                    "Bit j of row i is y[128 i + j], in oFEC's order of transmission: 16 x 16 blocks, two to a block column.".into(),
                    "Neither y nor the information is interleaved or scrambled.".into(),
                    self.ofec_information(),
                ],
                trace_frame: "the frame's number in its stream",
                trace_pass: "the stage: the soft ones, then the plain ones".into(),
                trace_beat: "the word: 16 * (block row % 2) + r",
            },
        }
    }

    /// Where oFEC's information bits u are on this core's ports.
    fn ofec_information(&self) -> String {
        let (bits, input) = (self.subject.design.information_bits(), self.subject.input());
        match self.subject.kind {
            Kind::Decoder => "Information bit u[512 C + w L + k] is y[512 C + 16 w + (k XOR w % 16)], for w < 32 and k < L, \
                              where L is 16 for C < 6, and 15 for C = 6."
                .into(),
            Kind::Encoder => format!(
                "Bit j of input beat i is u[128 i + j]. The last of the {} beats has {} bits, and the rest of it is ignored.",
                input.beats(),
                bits % input.columns
            ),
        }
    }

    /// How a frame lies on the ports, a sentence an item.
    pub(super) fn bit_order(&self) -> Vec<String> {
        let (subject, design, wording) = (self.subject, &self.subject.design, self.wording());
        let (unit, PortShape { rows, columns, lanes, .. }) = (design::unit(design), subject.output());
        let mut facts = vec![
            format!("A {unit} is {rows} rows of {columns} code bits. {}", wording.information),
            "Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.".into(),
        ];
        facts.extend(wording.words);
        if lanes > 1 {
            facts.push(format!(
                "Lane l of beat b is row {lanes} * b + l. Lanes past the last row are padding."
            ));
        }
        if let streams @ 2.. = subject.streams() {
            let (input, output) = (subject.input().width(), subject.output().width());
            facts.push(format!(
                "The {streams} streams are independent. Stream e has s_axis_tdata[e*{input} +: {input}], \
                 m_axis_tdata[e*{output} +: {output}], and bit e of each other stream signal and of framing_error."
            ));
        }
        if subject.kind == Kind::Decoder {
            let (step, most) = (design.llr_step(), 1 << (design.spec().llr_bits - 1));
            facts.push(format!(
                "An LLR is floor(llr / {step}), held to -{most}..{}, in two's complement. Positive means 0.",
                most - 1
            ));
        }
        facts
    }
}

fn packing(shape: PortShape, value: &str) -> String {
    let PortShape { columns, bits, lanes, .. } = shape;
    let (lane, index) = if lanes > 1 { (" of lane l", format!("l*{columns} + j")) } else { ("", "j".into()) };
    let place = match (bits, lanes) {
        (1, _) => index,
        (_, 1) => format!("{index}*{bits} +: {bits}"),
        _ => format!("({index})*{bits} +: {bits}"),
    };
    let padding = if shape.used() < shape.width() {
        format!("; zeros from bit {}", shape.used())
    } else {
        String::new()
    };
    format!("{value} j{lane} at [{place}], j < {columns}{padding}")
}
