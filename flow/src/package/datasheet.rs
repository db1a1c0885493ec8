//! The datasheet of a core, in Markdown.

use super::Package;
use super::sources::direction;
use crate::sim::Pace;
use crate::subject::Section;
use bee_hw::{Port, RamShape};

/// The widest `tdata` that vendors' AXI4-Stream interconnects, FIFOs and converters take.
const WIDEST_TDATA: usize = 4096;

impl Package<'_> {
    pub(super) fn datasheet(&self, pace: Pace) -> String {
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
             {definition}## Latency and throughput\n\n{speed}\n{memories}{guidance}\
             ## Files\n\n{files}",
            name = self.name,
            description = self.subject.title(),
            command = self.command().join("\n"),
            ports = ports.replace('*', "\\*"),
            definition = sections(self.subject.definition()),
            too_wide = self.too_wide(),
            speed = self.speed(pace),
            guidance = sections(self.subject.guidance()),
            memories = self.memories(),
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

    fn speed(&self, pace: Pace) -> String {
        let (interface, Pace { latency, period, intake }) = (self.subject.interface(), pace);
        let (unit, bits) = (interface.unit, interface.information_bits as f64 / period);
        let mut text = format!(
            "| figure | value |\n|---|---|\n\
             | latency, first beat in to first beat out | {latency} clocks |\n\
             | clocks for each {unit}, back to back | {period:.0} |\n\
             | throughput | {bits:.2} information bits a clock, {:.3} Gb/s for each 100 MHz |\n\
             | clocks for each input beat, while there is room | {intake} |\n",
            bits / 10.0
        );
        if let streams @ 2.. = interface.streams {
            text += &format!(
                "\nThe clocks for each {unit} and the throughput are of all {streams} streams together.\n"
            );
        }
        let (flags, noise) =
            (self.subject.variant().flags().join(" "), if interface.mends { " --ebn0 -5" } else { "" });
        text + &format!(
            "\nThese are simulated, with {unit}s back to back and no stall, as by\n`bee sim {flags} --config {}.json{noise}`.\n",
            self.name
        )
    }

    fn memories(&self) -> String {
        if self.rams.is_empty() {
            return String::new();
        }
        let bits = |ram: &RamShape| ram.width * ram.depth * ram.count;
        let row =
            |ram: &RamShape| format!("| {} | {} | {} | {} |\n", ram.depth, ram.width, ram.count, bits(ram));
        format!(
            "## Memories\n\nEvery RAM is an instance of `{}__ram`, which you may replace by a macro. It has a port that writes \
             and one that reads, on one clock, and a read gives its word in the next clock.\n\n\
             | DEPTH | WIDTH | instances | bits |\n|---|---|---|---|\n{}| all | | {} | {} |\n\n\
             - A read of the address that is being written, or of one past the end, may give anything: the core never uses that word. \
             The write must succeed.\n\
             - While `read` is low, `q` must hold its word.\n- No RAM needs a value at power-up.\n\n",
            self.name,
            String::from_iter(self.rams.iter().map(row)),
            self.rams.iter().map(|ram| ram.count).sum::<usize>(),
            self.rams.iter().map(bits).sum::<usize>(),
        )
    }

    fn files(&self) -> String {
        let files = [
            (".v", "the core: Verilog-2005, self-contained"),
            ("_tb.v", "a self-checking testbench; its first lines say how to run it"),
            ("_assertions.sv", "the rules of both streams, which bind themselves to the core"),
            ("_input.hex", "the beats that the testbench sends"),
            ("_output.hex", "the beats that it expects, from the golden model"),
            ("_errors.hex", "the wrong bits of each frame, before the core and after it"),
            ("_vectors.json", "the sizes of those vectors"),
            (".json", "the design, for `--config`"),
            (".f", "the file list"),
            (".core", "the FuseSoC core"),
            (".sdc", "timing constraints"),
            (".xdc", "the same for Vivado"),
            (".veo", "an instantiation template"),
            (
                "_prefixed.veo",
                "the same with the core's name before each wire's, for a module with several cores",
            ),
            (".checksums", "what bee wrote, so that it never replaces a file that has been edited"),
        ];
        let rows =
            String::from_iter(files.map(|(ending, what)| format!("| `{}{ending}` | {what} |\n", self.name)));
        format!("| file | holds |\n|---|---|\n{rows}")
    }
}

/// Those that have any facts.
fn sections(sections: Vec<Section>) -> String {
    let section = |(heading, facts): Section| {
        format!("## {heading}\n\n{}\n", String::from_iter(facts.iter().map(|fact| format!("- {fact}\n"))))
    };
    sections.into_iter().filter(|(_, facts)| !facts.is_empty()).map(section).collect()
}
