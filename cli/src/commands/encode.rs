//! `bee encode`: information bits to code bits.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{ReadFlags, WriteFlags};
use crate::frames::{BitReader, Shape, Writer};
use anyhow::{Result, ensure};
use bee_formats::design;
use bee_model::Encoder;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// Encode information bits
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee encode --preset pc-c1 --input information.txt --output code.txt
  bee encode --preset scc-c2 --random 20 --terminate --output code.npy")]
pub struct Arguments {
    /// The information bits; - is standard input
    #[arg(long, short, value_name = "FILE", required_unless_present = "random")]
    input: Option<PathBuf>,
    /// Encode N frames or blocks of random information, in place of an input
    #[arg(long, value_name = "N", conflicts_with = "input", value_parser = clap::value_parser!(u32).range(1..=1_000_000_000))]
    random: Option<u32>,
    /// The seed of --random
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The code bits; - is standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// End a staircase or oFEC stream with as much zero information as its decoder holds, to protect its last data
    #[arg(long)]
    terminate: bool,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    ensure!(design.spec().line.is_none(), "this encodes one stream, and `bee transmit` a whole line");
    let mut writer =
        Writer::create(&arguments.output, Shape::code_bits(&design), arguments.write.output_format)?;
    let mut encoder = Encoder::new(&design);
    let unit = design::unit(&design);
    let bar = console::progress(&format!("{unit}s"), arguments.random.map(u64::from));
    let mut encode = |information: Vec<bool>| {
        bar.inc(1);
        writer.bits(&encoder.encode(&information))
    };
    if let Some(path) = &arguments.input {
        let mut reader = BitReader::open(path, Shape::information(&design), &arguments.read.options())?;
        while let Some(information) = reader.next_frame()? {
            encode(information)?;
        }
    }
    let mut random = Xoshiro256PlusPlus::seed_from_u64(arguments.seed);
    // `bee channel` draws its noise from the start of the same seed's sequence.
    random.long_jump();
    for _ in 0..arguments.random.unwrap_or(0) {
        encode((0..design.information_bits()).map(|_| random.random()).collect())?;
    }
    let termination = if arguments.terminate { encoder.terminate() } else { Vec::new() };
    termination.iter().try_for_each(|block| writer.bits(block))?;
    let frames = writer.finish()?;
    drop(bar);

    let mut text = format!("encoded {}", design::count(&design, frames));
    if !termination.is_empty() {
        text += &format!(", of which the last {} end the stream", termination.len());
    }
    console::report(&json!({ "frames": frames, "termination_blocks": termination.len() }), text)?;
    Ok(ExitCode::SUCCESS)
}
