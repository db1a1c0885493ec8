//! `bee vectors`: golden vectors for a user's own bench.

use crate::console;
use crate::file_flags::Force;
use crate::files::Folder;
use crate::package::{Vectors, released};
use crate::rtl::{CoreFlags, Episode, Reference, TrafficFlags};
use anyhow::Result;
use bee_formats::design;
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
    traffic: TrafficFlags,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let subject = arguments.core.resolve()?;
    let reference = Reference::new(&subject)?;
    let mut traffic = arguments.traffic.traffic(&subject)?;
    let episode = Episode::sample(&subject, arguments.traffic.frames());
    let frames = episode.frames;

    let owner = released::vectors_owner(subject.role());
    let mut folder = Folder::open(&arguments.out, "vectors", &owner, arguments.force.force)?;
    folder.adopt(|| released::vector_files(&arguments.out));
    let vectors = Vectors { reference, prefix: "", messages: true };
    let index = vectors.write(&mut folder, frames, episode.draw(&mut traffic))?;
    let files = folder.commit()?.join(", ");

    let (unit, out) = (design::unit(&subject.design), arguments.out.display());
    console::report(
        &index,
        format_args!("{}\nWrote {frames} {unit}s in {out}: {files}", subject.describe()),
    )?;
    Ok(ExitCode::SUCCESS)
}
