//! `bee verify`: the golden model against rust-hdl, and rust-hdl against the Verilog.

use crate::console;
use crate::rtl::{
    self, CoreFlags, Cosimulation, Kind, Pace, Replay, Subject, Tick, TrafficFlags, VerilogSimulator,
};
use anyhow::{Result, ensure};
use bee_formats::design;
use bee_hw::Core;
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::ValueEnum, serde::Serialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
enum Choice {
    /// The rust-hdl core in bee's own netlist simulator, which needs no other tool
    Rust,
    /// Also its Verilog, with X; best for small codes
    #[value(alias = "iverilog")]
    Icarus,
    /// Also its Verilog, compiled
    Verilator,
}

impl Choice {
    /// What runs the Verilog, if anything does.
    fn verilog_simulator(self) -> Option<(VerilogSimulator, &'static str)> {
        match self {
            Self::Rust => None,
            Self::Icarus => Some((VerilogSimulator::Icarus, "Icarus")),
            Self::Verilator => Some((VerilogSimulator::Verilator, "Verilator")),
        }
    }
}

/// Check a core against the golden model, bit for bit, with random stalls and resets
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee verify --preset pc-c1 --simulator verilator
  bee verify --config rtl/bee_decoder.json --verilog rtl/bee_decoder.v --simulator icarus

The rust-hdl core runs in bee's own netlist simulator, which tests hold equal to rust-hdl's evaluation.
Without --core, the files of a generated encoder are checked as an encoder's.")]
pub struct Arguments {
    /// What runs the core
    #[arg(long, value_name = "NAME", default_value = "rust", ignore_case = true)]
    simulator: Choice,
    /// Check this file in place of freshly generated Verilog
    #[arg(long, value_name = "FILE")]
    verilog: Option<PathBuf>,
    /// The top module [default: the name of the --verilog file, if it has such a module]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    traffic: TrafficFlags,
    #[command(flatten)]
    core: CoreFlags,
}

/// The frames of the streams that no reset cut off.
#[derive(Default)]
struct Outcomes {
    count: u64,
    undecodable: u64,
    /// The clean frames that came straight after an undecodable one of their stream.
    recoveries: u64,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let read = |path: &PathBuf| crate::files::read(path);
    let given = arguments.verilog.as_ref().map(read).transpose()?;
    let kind = given.as_deref().and_then(kind_of).or_else(|| arguments.core.generated_kind());
    let (subject, seed) = (arguments.core.resolve_or(kind.unwrap_or(Kind::Decoder))?, arguments.traffic.seed);
    let core = subject.core()?;
    let mut traffic = arguments.traffic.traffic(&subject)?;
    let episodes = rtl::episodes(&subject, Pace::measure(&subject, &core)?, arguments.traffic.frames(), seed);
    let counted = episodes.iter().filter(|episode| episode.reset_after.is_none());
    let resets = episodes.len() - counted.clone().count();
    let mut replay = start_replay(arguments, &subject, &core, given)?;
    let mut record = |tick: &Tick| {
        replay.iter_mut().for_each(|replay| replay.record(tick));
        Ok(())
    };

    let unit = design::unit(&subject.design);
    let progress =
        console::progress(&format!("{unit}s"), Some(counted.map(|episode| episode.frames as u64).sum()));
    let mut frames = Outcomes::default();
    let mut session = Cosimulation::start(&subject, &core, seed, &mut record)?;
    for episode in &episodes {
        let mut after_failure = false;
        session.play(episode, episode.draw(&mut traffic).map(Ok), &mut |tick| {
            if let Some(frame) = tick.delivery.filter(|_| episode.reset_after.is_none()) {
                let clean = !frame.flagged && frame.sent.as_ref() == Some(&frame.bits);
                frames.count += 1;
                frames.undecodable += u64::from(frame.flagged);
                frames.recoveries += u64::from(after_failure && clean);
                after_failure = frame.flagged || (after_failure && !clean);
                progress.inc(1);
            }
            record(tick)
        })?;
    }
    session.linger(&mut record)?;
    let (differing, difference) = replay.map_or(Ok((0, None)), |replay| replay.finish(&subject))?;
    drop(progress);

    let (findings, cycles) = (session.findings(), session.cycles());
    let mismatches = findings.mismatches + differing;
    let first = findings.first_mismatch.iter().chain(&difference).min_by_key(|mismatch| mismatch.clock);
    let verilog_simulator = arguments.simulator.verilog_simulator();
    let also = verilog_simulator.map(|(_, name)| format!(", and its Verilog in {name}")).unwrap_or_default();
    let mut lines = vec![
        subject.describe(),
        format!("The rust-hdl core ran in bee's own netlist simulator{also}"),
        format!("{} {unit}s, {cycles} cycles, {resets} resets under way", frames.count),
    ];
    if subject.kind == Kind::Decoder {
        lines.push(format!("{} undecodable {unit}s, {} recoveries", frames.undecodable, frames.recoveries));
        lines.push(format!("{} messages, {} of them failures", findings.messages, findings.failed_messages));
    }
    lines.push(format!("golden against rust-hdl: {} mismatches", findings.mismatches));
    if verilog_simulator.is_some() {
        lines.push(format!("rust-hdl against Verilog, every output in every clock: {differing} mismatches"));
    }
    let report = json!({
        "simulator": arguments.simulator,
        "core": subject.role(),
        "seed": seed,
        "frames": frames.count,
        "cycles": cycles,
        "resets": resets,
        "undecodable": frames.undecodable,
        "recoveries": frames.recoveries,
        "messages": findings.messages,
        "failed_messages": findings.failed_messages,
        "mismatches": mismatches,
        "first_mismatch": first,
    });
    console::report(&report, lines.join("\n"))?;
    rtl::verdict(mismatches, first)
}

/// The kind of core that Verilog holds: only a decoder has a trace port.
fn kind_of(verilog: &[u8]) -> Option<Kind> {
    let text = String::from_utf8_lossy(verilog);
    text.contains("s_axis_tdata")
        .then(|| if text.contains("trace_valid") { Kind::Decoder } else { Kind::Encoder })
}

fn start_replay(
    arguments: &Arguments,
    subject: &Subject,
    core: &Core,
    given: Option<Vec<u8>>,
) -> Result<Option<Replay>> {
    let Some((simulator, _)) = arguments.simulator.verilog_simulator() else {
        ensure!(given.is_none(), "--verilog needs --simulator icarus or verilator");
        return Ok(None);
    };
    let stem = arguments.verilog.as_ref().and_then(|path| path.file_stem()?.to_str());
    let declared = |stem: &&str| {
        given.as_ref().is_some_and(|text| String::from_utf8_lossy(text).contains(&format!("module {stem} ")))
    };
    let name = arguments
        .name
        .as_deref()
        .or(stem.filter(declared))
        .map_or_else(|| subject.default_name(), String::from);
    // Printing the core also checks the name, which goes into the bench.
    let generated = core.verilog(&name)?.into_bytes();
    Replay::start(simulator, core, &name, &given.unwrap_or(generated)).map(Some)
}
