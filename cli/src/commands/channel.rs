//! `bee channel`: code bits to noisy LLRs.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{ReadFlags, WriteFlags};
use crate::frames::{BitReader, Shape, Writer};
use crate::noise::LevelFlags;
use anyhow::{Context, Result};
use bee_formats::design;
use bee_model::Channel;
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// Send code bits through Gaussian noise, and give their exact LLRs
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee channel --preset pc-c1 --ebn0 4.4 --input code.txt --output llrs.npy
  bee encode --random 5 --output - | bee channel --ebn0 4.4 --input - --output llrs.f32")]
#[command(mut_group("noise", |group| group.required(true)))]
pub struct Arguments {
    /// The code bits; - is standard input
    #[arg(long, short, value_name = "FILE")]
    input: PathBuf,
    /// The LLRs; - is standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    noise: LevelFlags,
    /// The seed of the noise
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let ebn0_db = arguments.noise.ebn0_db(&design)?.context("--ebn0, --esn0 or --input-ber is needed")?;
    let mut writer = Writer::create(&arguments.output, Shape::llrs(&design), arguments.write.output_format)?;
    let mut reader = BitReader::open(&arguments.input, Shape::code_bits(&design), &arguments.read.options())?;
    let mut channel = Channel::new(&design, ebn0_db, arguments.seed);
    let bar = console::progress(&format!("{}s", design::unit(&design)), None);
    let mut errors = 0;
    while let Some(bits) = reader.next_frame()? {
        let llrs = channel.transmit(&bits);
        errors += llrs.iter().zip(bits).filter(|&(&llr, bit)| (llr < 0.0) != bit).count() as u64;
        writer.llrs(&llrs, |llr| design.quantise(llr))?;
        bar.inc(1);
    }
    let frames = writer.finish()?;
    drop(bar);

    let bits = frames * design.frame_bits() as u64;
    let ber = errors as f64 / bits as f64;
    console::report(
        &json!({ "frames": frames, "ebn0_db": ebn0_db, "seed": arguments.seed, "bits": bits, "bit_errors": errors, "ber": ber }),
        format_args!(
            "sent {} at {ebn0_db} dB: {errors} of {bits} bits arrive wrong ({ber:.2e})",
            design::count(&design, frames)
        ),
    )?;
    Ok(ExitCode::SUCCESS)
}
