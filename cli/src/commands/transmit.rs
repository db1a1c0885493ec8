//! `bee transmit`: payload to a line's symbols.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{ReadFlags, WriteFlags};
use anyhow::Result;
use bee_formats::line::Transmit;
use bee_model::line::{Line, framing};
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// Turn payload into the symbols of a line: 800g-16qam, unless --line says otherwise
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee transmit --line 800g-16qam --input payload.bin --output symbols.npy
  bee transmit --line 400g-qpsk --random 4 --output symbols.npy --test-points points")]
pub struct Arguments {
    /// The payload bits, of whole super-frames; - is standard input
    #[arg(long, short, value_name = "PAYLOAD", required_unless_present = "random")]
    input: Option<PathBuf>,
    /// Send N super-frames of random payload, in place of an input
    #[arg(long, value_name = "N", conflicts_with = "input", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    random: Option<u64>,
    /// The seed of --random
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The symbols, as XI, XQ, YI and YQ; - is standard output
    #[arg(long, short, value_name = "SYMBOLS")]
    output: PathBuf,
    /// Write each test point here: tp0.bin, which is the payload, to tp7.i8
    #[arg(long, value_name = "DIR")]
    test_points: Option<PathBuf>,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve_on_a_line()?;
    let job = Transmit {
        input: arguments.input.clone(),
        read: arguments.read.options(),
        random: arguments.random.unwrap_or(0),
        seed: arguments.seed,
        output: arguments.output.clone(),
        output_format: arguments.write.output_format,
        test_points: arguments.test_points.clone(),
    };
    let bar = console::progress("super-frames", arguments.random);
    let (line, sent) = (Line::of(&design)?, job.run(&design, move || bar.inc(1))?);
    let (bits, symbols) = (sent * line.payload_bits() as u64, sent * framing::SYMBOLS as u64);
    console::report(
        &json!({ "line": line, "super_frames": sent, "payload_bits": bits, "symbols": symbols }),
        format_args!("{line}: sent {bits} payload bits as {symbols} symbols"),
    )?;
    Ok(ExitCode::SUCCESS)
}
