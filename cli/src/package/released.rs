//! Recognises the files of bee 0.1.0, which kept no checksums.
//!
//! Most of them say again what the header of the core's Verilog says. With that cut out, the rest is
//! the same for every design, and its checksum is known. The Verilog's logic, the weights and the
//! vectors' values cannot be checked so: their layout and their dates are.

use crate::files::{Checksum, Record};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

/// The endings of a core's files, in the order that they were written.
const CORE_FILES: [&str; 10] =
    [".v", "_tb.v", ".md", ".json", ".f", ".core", ".veo", "_input.hex", "_output.hex", "_vectors.json"];
const VECTOR_FILES: [&str; 4] = ["input.hex", "output.hex", "messages.hex", "vectors.json"];

/// The checksums of what is the same in every design.
const TESTBENCH: Checksum = Checksum(0x2B37_1A5F_C674_44A8);
const FUSESOC_CORE: Checksum = Checksum(0x09D4_B9AF_9EAD_A546);
/// The datasheet's second half: of an encoder, a decoder, and a decoder that stops early.
const DATASHEETS: [Checksum; 3] =
    [Checksum(0x7E1B_7AC7_2348_244A), Checksum(0x0E27_C566_1D2E_8D21), Checksum(0x56F2_FA5C_E19F_8BDB)];

/// A copy or a checkout dates a folder's files within this of each other.
const COPYING: Duration = Duration::from_secs(2);

/// What the record of `bee vectors` calls its files.
pub fn vectors_owner(role: &str) -> String {
    format!("{role}'s vectors")
}

/// The unedited files of the core `name` in `folder`.
pub fn core_files(folder: &Path, name: &str) -> Option<Record> {
    let names = CORE_FILES.map(|ending| format!("{name}{ending}"));
    let [verilog, bench, datasheet, design, list, fusesoc, template, input, output, index] =
        names.each_ref().map(|name| read(folder, name));
    let (header, index) = (Banner::parse(name, &verilog)?, pretty_json(&index).unwrap_or_default());
    let is_new = |file: usize| is_newer_than_the_rest(folder, &names, file);
    let verdicts = [
        has_released_layout(&verilog) && !is_new(0),
        header.testbench_rest(&bench, &index, &datasheet) == Some(TESTBENCH),
        header.datasheet_rest(&datasheet).is_some_and(|rest| DATASHEETS.contains(&rest)),
        header.is_of_design(&design) && !is_new(3),
        list == format!("{name}.v\n"),
        header.fusesoc_rest(&fusesoc) == Some(FUSESOC_CORE),
        template == header.template(),
        is_vector_file(&input, &index["input"]) && !is_new(7),
        is_vector_file(&output, &index["output"]) && !is_new(8),
        index["core"] == header.role && index.as_object().is_some_and(|keys| keys.len() == 5),
    ];
    Some(record(folder, header.role.into(), &names, &verdicts))
}

/// The unedited files of `bee vectors` in `folder`.
pub fn vector_files(folder: &Path) -> Option<Record> {
    let names = VECTOR_FILES.map(String::from);
    let index = pretty_json(&read(folder, &names[3]))?;
    let is_sound = |file: usize, key: &str| {
        is_vector_file(&read(folder, &names[file]), &index[key])
            && !is_newer_than_the_rest(folder, &names, file)
    };
    let is_last_key_the_design = index.as_object()?.keys().next_back()? == "design";
    let verdicts =
        [is_sound(0, "input"), is_sound(1, "output"), is_sound(2, "messages"), is_last_key_the_design];
    Some(record(folder, vectors_owner(index["core"].as_str()?), &names, &verdicts))
}

fn record(folder: &Path, owner: String, names: &[String], verdicts: &[bool]) -> Record {
    let unedited = names.iter().zip(verdicts).filter(|(_, is_unedited)| **is_unedited);
    let entry = |(name, _): (&String, _)| Some((name.clone(), Some(Checksum::of_file(&folder.join(name))?)));
    Record { owner, files: unedited.filter_map(entry).collect() }
}

/// A file that cannot be read is empty, which no file of the release was.
fn read(folder: &Path, name: &str) -> String {
    let path = Some(folder.join(name)).filter(|path| path.is_file());
    path.and_then(|path| fs::read_to_string(path).ok()).unwrap_or_default().replace('\r', "")
}

/// Whether one file was written after all the others: long after, or at any time if their dates are
/// still those that bee gave them.
fn is_newer_than_the_rest(folder: &Path, names: &[String], file: usize) -> bool {
    let date = |name: &String| fs::metadata(folder.join(name)).and_then(|found| found.modified()).ok();
    let others: Vec<SystemTime> =
        names.iter().filter(|name| **name != names[file]).filter_map(date).collect();
    let is_as_written = others.is_sorted() && others.first() < others.last();
    let margin = if is_as_written { Duration::ZERO } else { COPYING };
    date(&names[file]).zip(others.iter().max()).is_some_and(|(own, &newest)| own > newest + margin)
}

/// The JSON of format 1 in `text`, if it is laid out as bee lays it out.
fn pretty_json(text: &str) -> Option<Value> {
    serde_json::from_str(text)
        .ok()
        .filter(|value: &Value| value["format"] == 1 && format!("{value:#}\n") == text)
}

fn is_vector_file(text: &str, entry: &Value) -> bool {
    let Some((heading, body)) = text.split_once('\n') else { return false };
    let width = body.find('\n');
    let is_line = |line: &str| {
        Some(line.len()) == width && line.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f' | b'_'))
    };
    heading.starts_with("// bee vectors, format 1: ")
        && heading.ends_with(":0]")
        && entry["lines"] == body.lines().count()
        && body.lines().all(is_line)
}

/// Whether there are only modules below the header, with no comment but the one above each.
fn has_released_layout(verilog: &str) -> bool {
    let body = verilog.split_once("\n\n").map(|(_, body)| body);
    let modules = body.and_then(|body| {
        body.strip_prefix("`timescale 1ns / 1ps\n`default_nettype none\n")?
            .strip_suffix("endmodule\n\n`default_nettype wire\n")
    });
    let is_module = |text: &str| {
        text.split_once("\nmodule ").is_some_and(|(above, code)| {
            above.strip_prefix('\n').is_some_and(|above| above.lines().all(|line| line.starts_with("// ")))
                && !["//", "/*", "`", "\t", "\nmodule "].iter().any(|sign| code.contains(sign))
                && code.matches("(* ").count() == code.matches("(* no_rw_check").count()
        })
    };
    modules.is_some_and(|modules| modules.split("endmodule\n").all(is_module))
}

/// The comment that opens a core's Verilog.
struct Banner<'a> {
    name: &'a str,
    role: &'a str,
    description: &'a str,
    command: Vec<&'a str>,
    ports: Vec<HeaderPort<'a>>,
    bit_order: Vec<&'a str>,
}

struct HeaderPort<'a> {
    direction: &'a str,
    width: u64,
    name: &'a str,
    meaning: &'a str,
}

impl<'a> HeaderPort<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let word = |text: &'a str| text.trim_start().split_once(' ');
        let (direction, rest) = word(line)?;
        let (width, rest) = word(rest)?;
        let (name, meaning) = word(rest)?;
        Some(Self {
            direction,
            width: width.parse().ok().filter(|&width| width > 0)?,
            name,
            meaning: meaning.trim_start(),
        })
    }

    fn wire(&self) -> String {
        let range = if self.width == 1 { String::new() } else { format!("[{}:0] ", self.width - 1) };
        format!("wire {range}{};", self.name)
    }
}

impl<'a> Banner<'a> {
    fn parse(name: &'a str, verilog: &'a str) -> Option<Self> {
        let lines = verilog.split_once("\n\n")?.0.lines();
        let lines: Vec<&str> = lines
            .map(|line| line.strip_prefix("// ").or((line == "//").then_some("")))
            .collect::<Option<_>>()?;
        let paragraphs: Vec<&[&str]> = lines.split(|line| line.is_empty()).collect();
        let [[description], ["Written by bee 0.1.0:", command @ ..], [top, ports @ ..], bit_order] =
            paragraphs[..]
        else {
            return None;
        };
        (*top == format!("The top module is {name}, at the end of this file.")).then_some(Self {
            name,
            role: if description.starts_with("Encoder") { "encoder" } else { "decoder" },
            description,
            command: command.iter().map(|line| line.strip_prefix("  ")).collect::<Option<_>>()?,
            ports: ports.iter().map(|line| HeaderPort::parse(line)).collect::<Option<_>>()?,
            bit_order: bit_order.to_vec(),
        })
    }

    /// Whether the design file has the command's flags as its keys, and no others.
    fn is_of_design(&self, text: &str) -> bool {
        let Some(Value::Object(keys)) = pretty_json(text) else { return false };
        let flag = |(key, value): (&String, &Value)| match key.as_str() {
            "format" => format!("bee generate --out . --core {} --name {}", self.role, self.name),
            "weights" => format!("--weights {}.json", self.name),
            _ => format!("--{} {}", key.replace('_', "-"), value.to_string().replace(['"', '[', ']'], "")),
        };
        let command = self.command.iter().map(|line| line.trim_matches([' ', '\\']));
        Vec::from_iter(command).join(" ") == Vec::from_iter(keys.iter().map(flag)).join(" ")
    }

    fn instance(&self, label: &str, indent: &str) -> String {
        let connections =
            Vec::from_iter(self.ports.iter().map(|port| format!("{indent}  .{0}({0})", port.name)));
        format!("{indent}{} {label} (\n{}\n{indent});", self.name, connections.join(",\n"))
    }

    fn template(&self) -> String {
        let wires =
            self.ports.iter().skip(2).map(|port| format!("{:<30} // {}\n", port.wire(), port.meaning));
        format!(
            "// An instance of {}, for a module that has clk and rst.\n\
             // Outputs other than the stream ports may be left open.\n\n{}\n{}\n",
            self.name,
            String::from_iter(wires),
            self.instance(&format!("u_{}", self.name), "")
        )
    }

    fn fusesoc_rest(&self, text: &str) -> Option<Checksum> {
        let Self { name, description, .. } = self;
        let opening = format!("sim {name}\nname: \"::{name}:0.1.0\"\ndescription: \"{description}\"");
        Some(Checksum::of(cut(text, [opening])?.replace(&format!("\"{name}"), "\"")))
    }

    fn testbench_rest(&self, text: &str, index: &Value, datasheet: &str) -> Option<Checksum> {
        let latency = datasheet.split_once("first beat out | ")?.1.split_once(' ')?.0.parse::<u32>().ok()?;
        let (name, input, output) = (self.name, &index["input"], &index["output"]);
        let frame_beats = Value::from(output["lines"].as_u64()?.checked_div(index["frames"].as_u64()?)?);
        let patience = Value::from(1000 + 4 * u64::from(latency));
        let (lanes, columns) = (&output["frame"]["lanes"], &output["frame"]["columns"]);
        let sizes = [
            &input["tdata_bits"],
            &input["lines"],
            &output["tdata_bits"],
            &output["lines"],
            &frame_beats,
            lanes,
            columns,
            &patience,
        ];
        let outputs = || self.ports.iter().filter(|port| port.direction == "out");
        let mut wires: String = outputs().map(|port| format!("  {}\n", port.wire())).collect();
        if outputs().all(|port| port.name != "m_axis_tuser") {
            wires += "  wire m_axis_tuser = 1'b0;\n";
        }
        let check = |port: &HeaderPort| {
            format!(
                "      if (^{0} === 1'bx) $fatal(1, \"FAIL: X on {0} in clock %0d\", clocks);\n",
                port.name
            )
        };
        let sources = format!("{name}_tb.v {name}.v &&");
        let parts = [format!("of {name},"), sources.clone(), sources, format!("module {name}_tb;")]
            .into_iter()
            .chain(sizes.map(|size| format!(" = {size};")))
            .chain([
                wires,
                self.instance("core", "  "),
                format!("\"{name}_input"),
                format!("\"{name}_output"),
            ])
            .chain([outputs().map(check).collect()]);
        cut(text, parts).map(Checksum::of)
    }

    fn datasheet_rest(&self, text: &str) -> Option<Checksum> {
        let name = self.name;
        let row = |port: &HeaderPort| {
            format!(
                "| `{}` | {} | {} | {} |\n",
                port.name,
                port.direction,
                port.width,
                port.meaning.replace('*', "\\*")
            )
        };
        let first_half = format!(
            "# {name}\n\n{}.\n\n```sh\n{}\n```\n\n## Ports\n\n\
             AXI4-Stream on one clock. Every output is defined from the clock after a reset.\n\n\
             | port | direction | bits | meaning |\n|---|---|---|---|\n{}\n## Bit order\n\n- {}\n",
            self.description,
            self.command.join("\n"),
            String::from_iter(self.ports.iter().map(row)),
            self.bit_order.join("\n- ")
        );
        let rest = cut(text.strip_prefix(&first_half)?, [format!("--config {name}.json")])?;
        let rest = rest.replace(&format!("| `{name}"), "").replace("block", "frame");
        Some(Checksum::of(rest.replace(|c: char| c.is_ascii_digit(), "")))
    }
}

/// What is left of `text` without `parts`, which must all be in it, in this order.
fn cut(mut text: &str, parts: impl IntoIterator<Item = String>) -> Option<String> {
    let mut rest = String::new();
    for part in parts {
        let (before, after) = text.split_once(&part)?;
        rest += before;
        text = after;
    }
    Some(rest + text)
}
