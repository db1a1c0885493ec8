//! The Verilog header, the testbench, the instantiation template and the FuseSoC core file.

use super::{LICENCE, Package};
use crate::sim::Pace;
use crate::template::fill;
use bee_hw::Port;

const TESTBENCH: &str = include_str!("../../testbenches/core_tb.v");
const FUSESOC_CORE: &str = include_str!("../../testbenches/fusesoc.core");
const ASSERTIONS: &str = include_str!("../../testbenches/assertions.sv");
const CONSTRAINTS: &str = include_str!("../../fpga/constraints.sdc");
const VERSION: &str = env!("CARGO_PKG_VERSION");

impl Package<'_> {
    /// The comment that opens the core's Verilog.
    pub(super) fn header(&self) -> String {
        let mut lines = vec![self.subject.title(), String::new(), format!("Written by bee {VERSION}:")];
        lines.extend(self.command().iter().map(|line| format!("  {line}")));
        lines.extend([String::new(), format!("The top module is {}, at the end of this file.", self.name)]);
        lines.extend(self.ports.iter().map(|port| {
            format!("  {:<3} {:>6}  {:<14} {}", direction(port), port.width, port.name, self.meaning(port))
        }));
        for (_, facts) in self.subject.definition() {
            lines.push(String::new());
            lines.extend(facts);
        }
        lines.iter().map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect::<String>() + "\n"
    }

    pub(super) fn testbench(&self, frames: usize, pace: Pace) -> String {
        let (input, output) = (self.subject.interface().input, self.subject.interface().output);
        let outputs = || self.ports.iter().filter(|port| !port.is_input);
        let mut wires: Vec<String> =
            outputs().map(|port| format!("  wire [{}:0] {};", port.width - 1, port.name)).collect();
        if outputs().all(|port| port.name != "m_axis_tuser") {
            wires.push("  wire [0:0] m_axis_tuser = 1'b0;".into());
        }
        for (name, value) in &self.subject.interface().settings {
            let width = self.ports.iter().find(|port| port.name == *name).map_or(1, |port| port.width);
            wires.push(format!("  wire [{}:0] {name} = {width}'d{value};", width - 1));
        }
        let check = |Port { name, .. }: &Port| {
            format!("      if (^{name} === 1'bx) $fatal(1, \"FAIL: X on {name} in clock %0d\", clocks);")
        };
        let instance: Vec<String> =
            self.instance("core", "").lines().map(|line| format!("  {line}")).collect();
        self.fill_sizes(
            TESTBENCH,
            &[
                ("MENDS", &u8::from(self.subject.interface().mends)),
                ("INPUT_BEATS", &(frames * input.beats())),
                ("OUTPUT_BEATS", &(frames * output.beats())),
                ("LANES", &output.lanes),
                ("ROW_BITS", &output.columns),
                ("PATIENCE", &(1000 + 4 * pace.latency)),
                ("OUTPUT_WIRES", &wires.join("\n")),
                ("INSTANCE", &instance.join("\n")),
                ("X_CHECKS", &Vec::from_iter(outputs().map(check)).join("\n")),
            ],
        )
    }

    pub(super) fn assertions(&self) -> String {
        let user = |name| if self.ports.iter().any(|port| port.name == name) { name } else { "1'b0" };
        self.fill_sizes(
            ASSERTIONS,
            &[("INPUT_USER", &user("s_axis_tuser")), ("OUTPUT_USER", &user("m_axis_tuser"))],
        )
    }

    /// Fills in the core's name and the sizes of its streams, and the `others`.
    fn fill_sizes(&self, template: &str, others: &[(&str, &dyn ToString)]) -> String {
        let interface = self.subject.interface();
        let sizes: [(&str, &dyn ToString); _] = [
            ("NAME", &self.name),
            ("STREAMS", &interface.streams),
            ("INPUT_WIDTH", &interface.input.width()),
            ("OUTPUT_WIDTH", &interface.output.width()),
            ("INPUT_FRAME_BEATS", &interface.input.beats()),
            ("FRAME_BEATS", &interface.output.beats()),
        ];
        fill(&fill(template, &sizes), others)
    }

    /// Timing constraints, under a line of `advice`.
    pub(super) fn constraints(&self, advice: &str) -> String {
        let ports = |is_input: bool| {
            let ports = self.ports.iter().filter(|port| port.is_input == is_input && port.name != "clk");
            let pattern = |port: &Port| format!("{}{}", port.name, if port.width > 1 { "[*]" } else { "" });
            Vec::from_iter(ports.map(pattern)).join(" ")
        };
        let values: [(&str, &dyn ToString); _] =
            [("NAME", &self.name), ("USE", &advice), ("INPUTS", &ports(true)), ("OUTPUTS", &ports(false))];
        fill(CONSTRAINTS, &values)
    }

    /// Wires and an instance, to paste into a module that has `clk` and `rst`. The wires are named as
    /// the ports are, or with the core's name in front, so that several cores share a module.
    pub(super) fn template(&self, is_prefixed: bool) -> String {
        let name = self.name;
        let (prefix, advice) = if is_prefixed {
            (
                format!("{name}_"),
                "Each wire's name starts with the core's, so other cores can be included beside it.".into(),
            )
        } else {
            (
                String::new(),
                format!("To include several cores in one module, take {name}_prefixed.veo in place of this."),
            )
        };
        let line =
            |port| format!("{:<2$} // {}\n", wire(&prefix, port), self.meaning(port), 30 + prefix.len());
        let wires: String = self.ports.iter().filter(|port| !is_shared(port)).map(line).collect();
        format!(
            "// An instance of {name}, for a module that has clk and rst.\n// {advice}\n\
             // Outputs other than the stream ports may be left open.\n\n{wires}\n{}\n",
            self.instance(&format!("u_{name}"), &prefix)
        )
    }

    pub(super) fn fusesoc_core(&self) -> String {
        fill(
            FUSESOC_CORE,
            &[
                ("NAME", &self.name),
                ("VERSION", &VERSION),
                ("LICENCE", &LICENCE),
                ("DESCRIPTION", &self.subject.title()),
            ],
        )
    }

    fn instance(&self, label: &str, prefix: &str) -> String {
        let connection =
            |port: &Port| format!("  .{0}({1}{0})", port.name, if is_shared(port) { "" } else { prefix });
        let connections: Vec<String> = self.ports.iter().map(connection).collect();
        format!("{} {label} (\n{}\n);", self.name, connections.join(",\n"))
    }
}

pub(super) fn direction(port: &Port) -> &'static str {
    if port.is_input { "in" } else { "out" }
}

/// Whether the user's module already has a signal of this name.
fn is_shared(port: &Port) -> bool {
    ["clk", "rst"].contains(&port.name.as_str())
}

fn wire(prefix: &str, Port { name, width, .. }: &Port) -> String {
    if *width == 1 {
        format!("wire {prefix}{name};")
    } else {
        format!("wire [{}:0] {prefix}{name};", width - 1)
    }
}
