//! `bee verify`: the golden model against rust-hdl, and rust-hdl against the Verilog.

use crate::console::{self, Meter};
use crate::core_flags::{CoreFlags, StimulusFlags};
use anyhow::Result;
use bee_flow::sim::{self, VerilogSimulator};
use bee_flow::{Variant, Verification};
use bee_formats::files;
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
    stimulus: StimulusFlags,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let verilog = arguments.verilog.as_deref().map(files::read).transpose()?;
    let text = String::from_utf8_lossy(verilog.as_deref().unwrap_or_default());
    let variant = Variant::of_verilog(&text).or_else(|| Variant::beside(arguments.core.design.path()?));
    let subject = arguments.core.resolve_or(variant.unwrap_or_default())?;
    let stem = arguments.verilog.as_ref().and_then(|path| path.file_stem()?.to_str());
    let declared = stem.filter(|stem| text.contains(&format!("module {stem} ")));
    let simulator = arguments.simulator.verilog_simulator();
    let verification = Verification {
        stimulus: arguments.stimulus.resolve(&*subject)?,
        simulator: simulator.map(|(simulator, _)| simulator),
        name: arguments.name.as_deref().or(declared).map(String::from),
        verilog,
    };
    let verdict = bee_flow::verify(&*subject, &verification, &Meter::default())?;

    let (unit, differing) = (subject.interface().unit, verdict.verilog_mismatches);
    let also = simulator.map(|(_, name)| format!(", and its Verilog in {name}")).unwrap_or_default();
    let mut lines = vec![
        subject.title(),
        format!("The rust-hdl core ran in bee's own netlist simulator{also}"),
        format!("{} {unit}s, {} cycles, {} resets under way", verdict.frames, verdict.cycles, verdict.resets),
    ];
    if subject.interface().mends {
        lines.push(format!("{} undecodable {unit}s, {} recoveries", verdict.undecodable, verdict.recoveries));
    }
    if subject.interface().is_traced {
        lines.push(format!("{} messages, {} of them failures", verdict.messages, verdict.failed_messages));
    }
    lines.push(format!("golden against rust-hdl: {} mismatches", verdict.mismatches - differing));
    if simulator.is_some() {
        lines.push(format!("rust-hdl against Verilog, every output in every clock: {differing} mismatches"));
    }
    let mut report = json!(verdict);
    report["simulator"] = json!(arguments.simulator);
    console::report(&report, lines.join("\n"))?;
    sim::agreement(verdict.mismatches, verdict.first_mismatch.as_ref()).map(|()| ExitCode::SUCCESS)
}
