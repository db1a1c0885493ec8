//! `bee generate`: a core's Verilog, and all that goes with it.

use crate::console::{self, Meter};
use crate::core_flags::{CoreFlags, StimulusFlags};
use crate::file_flags::Force;
use anyhow::Result;
use bee_flow::Packaging;
use bee_formats::names::Choice;
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// Write a core's Verilog, with a testbench, vectors, a datasheet and a FuseSoC core file
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee generate --preset pc-c1 --out rtl
  bee generate --preset scc-c2 --lanes 4 --core encoder --name tx_fec --out rtl")]
pub struct Arguments {
    /// The folder to write in, which is made if need be
    #[arg(long, short, alias = "output", value_name = "DIR")]
    out: PathBuf,
    /// The top module, and the start of every other name [default: bee_decoder or bee_encoder]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    stimulus: StimulusFlags,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let subject = arguments.core.resolve()?;
    let name = arguments.name.clone().unwrap_or_else(|| subject.default_name());
    let stimulus = arguments.stimulus.resolve(&*subject)?;
    let packaging = Packaging { name: Some(name.clone()), stimulus, force: arguments.force.force };
    let files = bee_flow::generate(&*subject, &arguments.out, &packaging, &Meter::default())?;

    let out = arguments.out.display().to_string();
    console::report(
        &json!({ "name": name, "core": subject.variant().kind.name(), "out": out, "files": files }),
        format_args!("{}\nWrote in {out}:\n  {}", subject.title(), files.join("\n  ")),
    )?;
    Ok(ExitCode::SUCCESS)
}
