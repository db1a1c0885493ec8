//! The datasheet of a core, in Markdown.

use super::sources::direction;
use super::{Package, polynomials};
use crate::rtl::{Kind, Pace};
use bee_formats::design;
use bee_hw::{Port, Timing};

/// The widest `tdata` that vendors' AXI4-Stream interconnects, FIFOs and converters take.
const WIDEST_TDATA: usize = 4096;

impl Package<'_> {
    pub(super) fn datasheet(&self) -> String {
        let port = |port| {
            format!(
                "| `{1}` | {0} | {2} | {3} |\n",
                direction(port),
                port.name,
                port.width,
                self.meaning(port)
            )
        };
        let ports: String = self.ports.iter().map(port).collect();
        format!(
            "# {name}\n\n{description}.\n\n```sh\n{command}\n```\n\n\
             ## Ports\n\nAXI4-Stream on one clock. Every output is defined from the clock after a reset.\n\n\
             | port | direction | bits | meaning |\n|---|---|---|---|\n{ports}\n{too_wide}\
             ## Bit order\n\n{bit_order}\n## Component code\n\n{code}\n## Latency and throughput\n\n{speed}\n## Framing\n\n{framing}\n{ends}\
             ## Files\n\n{files}",
            name = self.name,
            description = self.subject.describe(),
            command = self.command().join("\n"),
            ports = ports.replace('*', "\\*"),
            bit_order = list(self.bit_order()),
            too_wide = self.too_wide(),
            code = list(polynomials::facts(self.subject.design.code())),
            speed = self.speed(),
            framing = self.framing(),
            ends = self.ends(),
            files = self.files(),
        )
    }

    /// A paragraph for each data port that vendors' blocks cannot take.
    fn too_wide(&self) -> String {
        let paragraph = |Port { name, width, .. }: &Port| {
            format!(
                "`{name}` has {width} bits, which is more than the 4,096 that vendors' AXI4-Stream interconnects take. \
                 Connect it directly, or carry it as {} narrower streams side by side.\n\n",
                width.div_ceil(WIDEST_TDATA)
            )
        };
        self.ports
            .iter()
            .filter(|port| port.name.ends_with("_tdata") && port.width > WIDEST_TDATA)
            .map(paragraph)
            .collect()
    }

    fn speed(&self) -> String {
        let (subject, design) = (self.subject, &self.subject.design);
        let (unit, Pace { latency, period, intake }) = (design::unit(design), self.pace);
        let bits = design.information_bits() as f64 / period;
        let mut text = format!(
            "| figure | value |\n|---|---|\n\
             | latency, first beat in to first beat out | {latency} clocks |\n\
             | clocks for each {unit}, back to back | {period:.0} |\n\
             | throughput | {bits:.2} information bits a clock, {:.3} Gb/s for each 100 MHz |\n\
             | clocks for each input beat, while there is room | {intake} |\n",
            bits / 10.0
        );
        let mut measure = format!("bee sim --core {} --config {}.json", subject.role(), self.name);
        if subject.kind == Kind::Decoder {
            text += &format!("| {unit}s held | {} |\n", Timing::of(design).frames_held);
            text += "\nEvery iteration is run.\n";
            if let streams @ 2.. = subject.streams() {
                text += &format!(
                    "The clocks for each {unit} and the throughput are of all {streams} streams together.\n"
                );
            }
            if design.spec().early_stop && !design.weave().is_stream() {
                text += "With early stop, a frame that settles takes fewer clocks.\n";
            }
            measure += " --ebn0 -5";
        }
        text + &format!(
            "\nThese are simulated, with {unit}s back to back and no stall, as by\n`{measure}`.\n"
        )
    }

    fn framing(&self) -> String {
        let unit = design::unit(&self.subject.design);
        let fate = match self.subject.kind {
            Kind::Decoder => "dropped",
            Kind::Encoder => "filled with zeros",
        };
        list([
            format!(
                "A {unit} ends at `tlast` or at its last beat, whichever is first. One cut short is {fate}."
            ),
            format!("`framing_error` is high from a wrong `tlast` until a {unit} ends rightly."),
            format!("A reset discards every {unit} in the core."),
        ])
    }

    /// A section on the weaker frames of a stream, if it has any.
    fn ends(&self) -> String {
        let (unit, weave) = (design::unit(&self.subject.design), self.subject.design.weave());
        let (first @ 1.., last) = weave.weak_frames() else { return String::new() };
        let mut facts = vec![
            format!(
                "The first {first} {unit}s of a stream are weaker. Their words count their fronts as zeros, so some of \
                 their bits lie in one word only, and a decoder's soft stages leave those words alone."
            ),
            format!(
                "The last {last} {unit}s are weaker too: the second words of many of their bits are never sent. Follow the \
                 data with {} {unit}s of padding to give it the full decoder, or at least with {last}.",
                weave.delay()
            ),
        ];
        if self.subject.kind == Kind::Decoder {
            facts.extend([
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
        format!("## The ends of a stream\n\n{}\n", list(facts))
    }

    fn files(&self) -> String {
        let files = [
            (".v", "the core: Verilog-2005, self-contained"),
            ("_tb.v", "a self-checking testbench; its first lines say how to run it"),
            ("_input.hex", "the beats that the testbench sends"),
            ("_output.hex", "the beats that it expects, from the golden model"),
            ("_vectors.json", "the sizes of those vectors"),
            (".json", "the design, for `--config`"),
            (".f", "the file list"),
            (".core", "the FuseSoC core"),
            (".veo", "an instantiation template"),
            (
                "_prefixed.veo",
                "the same with the core's name before each wire's, for a module with several cores",
            ),
            (".checksums", "what bee wrote, so that it never replaces a file that has been edited"),
        ];
        let rows: String =
            files.map(|(ending, what)| format!("| `{}{ending}` | {what} |\n", self.name)).concat();
        format!("| file | holds |\n|---|---|\n{rows}")
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().map(|item| format!("- {item}\n")).collect()
}
