//! Replays a run of bee's own simulator on the core's Verilog, and compares every output in every clock.
//!
//! Each clock goes down a pipe to `testbenches/replay/replay.v` as one record of 64-bit words:
//! from the lowest, the outputs, the inputs, and the position of `m_axis`.

use super::Mismatch;
use super::mismatch::{Position, first_difference};
use super::session::Tick;
use crate::tool::{self, Tool};
use crate::{Failure, Subject};
use anyhow::{Context, Result};
use bee_hw::{Core, Port};
use std::fs;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{ChildStdin, Command};
use tempfile::TempDir;

const BENCH: &str = include_str!("../../testbenches/replay/replay.v");
const BENCH_TOP: &str = "bee_replay_bench_top";
const VERILATOR_MAIN: &str = include_str!("../../testbenches/replay/main.cpp");

/// A simulator of Verilog.
#[derive(Clone, Copy)]
pub enum VerilogSimulator {
    /// It has X, and suits small codes.
    Icarus,
    /// It compiles the core first.
    Verilator,
}

/// A simulator that is running a core's Verilog.
pub(super) struct Replay {
    /// `None` once the simulator has stopped reading.
    pipe: Option<BufWriter<ChildStdin>>,
    tool: Tool,
    /// The outputs, then the inputs but `clk`.
    ports: Vec<Port>,
    clocks: u64,
    _folder: TempDir,
}

impl Replay {
    /// Compiles `verilog`, whose top module is `name` and has the ports of `core`, and starts it.
    pub fn start(simulator: VerilogSimulator, core: &Core, name: &str, verilog: &[u8]) -> Result<Self> {
        let mut ports = core.ports();
        ports.retain(|port| port.name != "clk");
        ports.sort_by_key(|port| port.is_input);
        let folder = tool::scratch("bee-verify-")?;
        let at = folder.path();
        let (wiring, with_blocks) = (wiring(&ports, name), with_blocks(verilog));
        for (file, contents) in [
            ("core.v", with_blocks.as_ref().map_or(verilog, String::as_bytes)),
            ("blocks.vlt", BLOCKS.as_bytes()),
            ("replay.v", BENCH.as_bytes()),
            ("core.vh", wiring.as_bytes()),
            ("main.cpp", VERILATOR_MAIN.as_bytes()),
        ] {
            fs::write(at.join(file), contents)
                .with_context(|| format!("cannot write in {}", at.display()))?;
        }
        let mut flags = Vec::from_iter((verilog.len() > LARGE).then_some("-fno-subst"));
        flags.extend(with_blocks.iter().flat_map(|_| ["--hierarchical", "blocks.vlt"]));
        let mut command = compile(simulator, at, &flags)?;
        let mut tool = Tool::start(command.current_dir(at), &at.join("run.log"))?;
        Ok(Self { pipe: Some(BufWriter::new(tool.input())), tool, ports, clocks: 0, _folder: folder })
    }

    pub fn record(&mut self, tick: &Tick) {
        let value =
            |port: &Port| tick.simulator.pin(&port.name).map_or(&[][..], |pin| tick.simulator.get(pin));
        let position = (tick.position.frame as u64) << 32 | tick.position.beat as u64;
        let words = self.ports.iter().flat_map(value).copied().chain([position]);
        let bytes: Vec<u8> = words.rev().flat_map(u64::to_be_bytes).collect();
        self.clocks += 1;
        // If the simulator has gone, `finish` tells why.
        self.pipe.take_if(|pipe| pipe.write_all(&bytes).is_err());
    }

    /// The clocks in which the Verilog differed, and the first difference.
    pub fn finish(self, subject: &dyn Subject) -> Result<(u64, Option<Mismatch>)> {
        drop(self.pipe);
        let log = self.tool.finish()?;
        let line = |tag: &str| -> Option<Vec<&str>> {
            Some(log.lines().find_map(|line| line.strip_prefix(tag))?.split_whitespace().collect())
        };
        let differing = match line("replay done").as_deref() {
            Some([clocks, differing]) if clocks.parse() == Ok(self.clocks) => differing.parse().ok(),
            _ => None,
        };
        let unfinished = || Failure(format!("the simulation did not run all {} clocks:\n{log}", self.clocks));
        let differing = differing.with_context(unfinished)?;
        Ok((differing, line("replay differs").and_then(|fields| explain(subject, &self.ports, &fields))))
    }
}

/// Has Verilator compile a receiver's decoder once, and not four times.
const BLOCKS: &str = "`verilator_config\nhier_block -module \"*_hier_block\"\n";

/// A receiver's Verilog, with a name for its decoders that [`BLOCKS`] picks. Verilator 5.006 cannot find a
/// block, or the bench above it, whose name has two underscores in a row.
fn with_blocks(verilog: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(verilog);
    let decoder = text.lines().find_map(|line| line.strip_suffix(" u_decoders_1 ("))?.trim();
    Some(text.replace(&format!(" {decoder} "), " bee_decoder_hier_block "))
}

/// Builds the simulation in `folder`, and returns the command that runs it.
fn compile(simulator: VerilogSimulator, folder: &Path, verilator_flags: &[&str]) -> Result<Command> {
    let build = |program: &str, flags: &[&str]| {
        let mut command = Command::new(program);
        tool::run(
            command.args(flags).args(["replay.v", "core.v"]).current_dir(folder),
            &folder.join("build.log"),
        )
    };
    match simulator {
        VerilogSimulator::Icarus => {
            build("iverilog", &["-g2005", "-s", BENCH_TOP, "-o", "replay.vvp"])?;
            let mut command = Command::new("vvp");
            command.args(["-n", "replay.vvp"]);
            Ok(command)
        }
        VerilogSimulator::Verilator => {
            let modes = ["--cc", "--exe", "--build", "-j", "0", "-Wno-fatal", "--x-initial", "unique"];
            let names = ["--top-module", BENCH_TOP, "--prefix", "Vreplay", "main.cpp"];
            build("verilator", &[&modes[..], &QUICK_BUILD, &names, verilator_flags].concat())?;
            Ok(Command::new(folder.join("obj_dir/Vreplay")))
        }
    }
}

/// Optimising the C++ takes longer than the run that it would speed up.
const QUICK_BUILD: [&str; 2] = ["-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"];
/// From so many bytes of Verilog, Verilator leaves out a pass that triples the memory of version 5.006.
const LARGE: usize = 2_000_000;

/// The part of the bench that depends on the core: the record's layout, and the instance.
fn wiring(ports: &[Port], name: &str) -> String {
    let (mut at, mut output_bits) = (0, 0);
    let (mut connections, mut padding) = (String::new(), String::new());
    for Port { name, width, is_input, .. } in ports {
        let (vector, end) = (if *is_input { "record" } else { "found" }, at + width.next_multiple_of(64));
        connections += &format!(",\n  .{name}({vector}[{}:{at}])", at + width - 1);
        if !is_input {
            output_bits = end;
            if at + width < end {
                padding += &format!("assign found[{}:{}] = 0;\n", end - 1, at + width);
            }
        }
        at = end;
    }
    format!(
        "localparam OUTPUT_BITS = {output_bits};\nlocalparam RECORD_BITS = {};\n\
         reg [RECORD_BITS-1:0] record;\nwire [OUTPUT_BITS-1:0] found;\n\
         {padding}{name} core (\n  .clk(clk){connections}\n);\n",
        at + 64
    )
}

/// Places the bench's report of a clock: its number, the position, and the expected and the found
/// outputs, each a character a bit from the lowest.
fn explain(subject: &dyn Subject, ports: &[Port], fields: &[&str]) -> Option<Mismatch> {
    let &[clock, frame, beat, expected, found] = fields else { return None };
    let position = Position { frame: frame.parse().ok()?, beat: beat.parse().ok()? };
    let mut at = 0;
    let mut outputs = Vec::new();
    for port in ports.iter().filter(|port| !port.is_input) {
        outputs.push(Observed::parse(
            &port.name,
            expected.get(at..at + port.width)?,
            found.get(at..at + port.width)?,
        ));
        at += port.width.next_multiple_of(64);
    }
    // Data tells more than a flag does, and a message comes before the result that it spoils.
    let telling = ["trace_bits", "trace_grade", "trace_plain_bits", "trace_plain_grade", "m_axis_tdata"];
    let rank =
        |output: &Observed| telling.iter().position(|&name| name == output.name).unwrap_or(telling.len());
    let wrong =
        outputs.iter().filter(|output| output.expected != output.found).min_by_key(|output| rank(output))?;
    let index = first_difference(&wrong.expected, &wrong.found)?;

    let place = if wrong.name.starts_with("trace_") {
        // Reading the port with and without the wrong bit shows whose bit it is.
        let mut spoilt = wrong.expected.clone();
        spoilt[index / 64] ^= 1 << (index % 64);
        let port = |name: &str| {
            outputs.iter().find(|output| output.name == name).map_or(&[][..], |output| &output.expected)
        };
        let sound = subject.trace(&port);
        let shown = subject.trace(&|name| if name == wrong.name { &spoilt } else { port(name) });
        let changed = sound.iter().enumerate().find(|&(lane, word)| shown.get(lane) != Some(word));
        changed.map(|(lane, word)| {
            let bits = shown.get(lane).map_or(&[][..], |other| &other.bits);
            Mismatch::in_message(word, bits).on_stream(subject, word.stream)
        })
    } else {
        // The record holds the position of the first stream alone.
        let (is_data, width) = (wrong.name == "m_axis_tdata", subject.interface().output.width());
        let stream = if is_data { index / width } else { index };
        let place = match stream == 0 && wrong.name.starts_with("m_axis_") {
            true => Mismatch::in_result(subject, position, is_data.then_some(index)),
            false => Mismatch { bit: is_data.then_some(index % width), ..Mismatch::default() },
        };
        Some(place.on_stream(subject, stream))
    };
    let sound_level = wrong.expected[index / 64] >> (index % 64) & 1;
    let what = format!("the Verilog gives {} and rust-hdl {sound_level}", wrong.levels[index] as char);
    Some(place.unwrap_or_default().seen(clock.parse().ok()?, wrong.name, what))
}

/// An output in a clock that differs.
struct Observed<'a> {
    name: &'a str,
    expected: Vec<u64>,
    /// An X or a Z counts as the wrong level.
    found: Vec<u64>,
    /// What the Verilog gave: 0, 1, x or z for each bit.
    levels: &'a [u8],
}

impl<'a> Observed<'a> {
    fn parse(name: &'a str, expected: &str, found: &'a str) -> Self {
        let mut words = [(); 2].map(|()| vec![0; expected.len().div_ceil(64)]);
        for (index, (sound, shown)) in expected.bytes().zip(found.bytes()).enumerate() {
            words[0][index / 64] |= u64::from(sound == b'1') << (index % 64);
            words[1][index / 64] |= u64::from((sound == b'1') == (sound == shown)) << (index % 64);
        }
        let [expected, found_words] = words;
        Self { name, expected, found: found_words, levels: found.as_bytes() }
    }
}
