//! The datasheet of a core, in Markdown.

use super::Package;
use super::sources::direction;
use crate::design;
use crate::rtl::{Kind, Pace};
use bee_hw::Timing;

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
             | port | direction | bits | meaning |\n|---|---|---|---|\n{ports}\n\
             ## Bit order\n\n{bit_order}\n## Latency and throughput\n\n{speed}\n## Framing\n\n{framing}\n\
             ## Files\n\n{files}",
            name = self.name,
            description = self.subject.describe(),
            command = self.command().join("\n"),
            ports = ports.replace('*', "\\*"),
            bit_order = list(self.bit_order()),
            speed = self.speed(),
            framing = self.framing(),
            files = self.files(),
        )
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
            if design.parameters().early_stop && !subject.is_staircase() {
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
        ];
        let rows: String =
            files.map(|(ending, what)| format!("| `{}{ending}` | {what} |\n", self.name)).concat();
        format!("| file | holds |\n|---|---|\n{rows}")
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().map(|item| format!("- {item}\n")).collect()
}
