//! `bee channel`: code bits to noisy LLRs.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{ReadFlags, WriteFlags};
use crate::frames::{BitReader, Shape, Writer};
use crate::noise::LevelFlags;
use anyhow::{Context, Result};
use bee_formats::design;
use bee_formats::frames::CaptureOptions;
use bee_formats::line::AddNoise;
use bee_model::runs::Scale;
use bee_model::{Channel, Design};
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// Send code bits through Gaussian noise, and give their exact LLRs. With --line, add the noise to symbols
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee channel --preset pc-c1 --ebn0 4.4 --input code.txt --output llrs.npy
  bee encode --random 5 --output - | bee channel --ebn0 4.4 --input - --output llrs.f32
  bee channel --line 800g-16qam --input-ber 2e-2 --input symbols.npy --output capture.npy")]
#[command(mut_group("noise", |group| group.required(true)))]
pub struct Arguments {
    /// The code bits, or a line's symbols; - is standard input
    #[arg(long, short, value_name = "FILE")]
    input: PathBuf,
    /// The LLRs, or the noisy symbols; - is standard output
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
    if design.spec().line.is_some() {
        return on_a_line(arguments, &design, ebn0_db);
    }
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

fn on_a_line(arguments: &Arguments, design: &Design, ebn0_db: f64) -> Result<ExitCode> {
    let job = AddNoise {
        input: arguments.input.clone(),
        read: CaptureOptions { read: arguments.read.options(), variables: Vec::new() },
        output: arguments.output.clone(),
        output_format: arguments.write.output_format,
        ebn0_db,
        seed: arguments.seed,
    };
    let bar = console::progress("symbols", None);
    let symbols = job.run(design, move |symbols| bar.inc(symbols))?;
    let [esn0_db, ber] = [Scale::Esn0, Scale::InputBer].map(|scale| scale.value(design, ebn0_db));
    console::report(
        &json!({ "symbols": symbols, "ebn0_db": ebn0_db, "esn0_db": esn0_db, "input_ber": ber, "seed": job.seed }),
        format_args!("sent {symbols} symbols at an Es/N0 of {esn0_db:.2} dB, for an input BER of {ber:.2e}"),
    )?;
    Ok(ExitCode::SUCCESS)
}
