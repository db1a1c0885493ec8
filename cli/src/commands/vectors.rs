//! `bee vectors`: golden vectors for a user's own bench.

use crate::console::{self, Meter};
use crate::core_flags::{CoreFlags, StimulusFlags};
use crate::file_flags::Force;
use anyhow::Result;
use std::path::PathBuf;
use std::process::ExitCode;

/// Write golden vectors for $readmemh: inputs, outputs, and every half-iteration's messages
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee vectors --preset pc-small --out vectors
  bee vectors --config rtl/bee_decoder.json --frames 20 --ebn0 4.3 --out vectors")]
pub struct Arguments {
    /// The folder to write in, which is made if need be
    #[arg(long, short, alias = "output", value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    stimulus: StimulusFlags,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let subject = arguments.core.resolve()?;
    let (stimulus, out) = (arguments.stimulus.resolve(&*subject)?, &arguments.out);
    let index = bee_flow::write_vectors(&*subject, out, &stimulus, arguments.force.force, &Meter::default())?;
    let files = index.as_object().into_iter().flatten().filter_map(|(_, part)| part["file"].as_str());
    let text = format!(
        "{}\nWrote {} {}s in {}: {}, vectors.json, vectors.checksums",
        subject.title(),
        index["frames"],
        subject.interface().unit,
        out.display(),
        Vec::from_iter(files).join(", ")
    );
    console::report(&index, text)?;
    Ok(ExitCode::SUCCESS)
}
