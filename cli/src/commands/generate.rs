//! `bee generate`: a core's Verilog, and all that goes with it.

use crate::console;
use crate::file_flags::Force;
use crate::files::Folder;
use crate::package::{Package, Vectors, released};
use crate::rtl::{CoreFlags, Episode, Pace, Reference, TrafficFlags};
use anyhow::Result;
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
    traffic: TrafficFlags,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let subject = arguments.core.resolve()?;
    let name = arguments.name.clone().unwrap_or_else(|| subject.default_name());
    let core = subject.core()?;
    let verilog = core.verilog(&name)?;
    let pace = Pace::measure(&subject, &core)?;
    let mut traffic = arguments.traffic.traffic(&subject)?;
    let episode = Episode::sample(&subject, arguments.traffic.frames());

    let mut folder = Folder::open(&arguments.out, &name, subject.role(), arguments.force.force)?;
    folder.adopt(|| released::core_files(&arguments.out, &name));
    Package { subject: &subject, name: &name, ports: core.ports(), pace }.write(
        &mut folder,
        &verilog,
        episode.frames,
    )?;
    let vectors =
        Vectors { reference: Reference::new(&subject)?, prefix: &format!("{name}_"), messages: false };
    vectors.write(&mut folder, episode.frames, episode.draw(&mut traffic))?;
    let files = folder.commit()?;

    let out = arguments.out.display().to_string();
    console::report(
        &json!({ "name": name, "core": subject.role(), "out": out, "files": files }),
        format_args!("{}\nWrote in {out}:\n  {}", subject.describe(), files.join("\n  ")),
    )?;
    Ok(ExitCode::SUCCESS)
}
