//! `bee receive`: a capture of a line's symbols to payload.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{ReadFlags, WriteFlags};
use anyhow::Result;
use bee_formats::frames::CaptureOptions;
use bee_formats::line::{Receive, summary};
use std::path::PathBuf;
use std::process::ExitCode;

/// Turn a capture of a line's symbols into payload: 800g-16qam, unless --line says otherwise
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee receive --line 800g-16qam --input capture.npy --output payload.bin --plot link.svg
  bee receive --line 400g-qpsk --input bench.mat --variable rx_x,rx_y --json")]
pub struct Arguments {
    /// Equalised symbols, one sample each: .npy, .npz, .mat, CSV or raw floats; - is standard input
    #[arg(long, short, value_name = "CAPTURE")]
    input: PathBuf,
    /// The payload of every whole super-frame; - is standard output
    #[arg(long, short, value_name = "PAYLOAD")]
    output: Option<PathBuf>,
    /// Draw the constellations, and the pre-FEC BER over time
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Threads, of which up to four are used. They change no result [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The array of a .mat or .npz file that holds the capture; or those of X and Y; or of XI, XQ, YI and YQ
    #[arg(long, value_name = "NAME,..", value_delimiter = ',', help_heading = "Files")]
    variable: Vec<String>,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve_on_a_line()?;
    let job = Receive {
        input: arguments.input.clone(),
        read: CaptureOptions { read: arguments.read.options(), variables: arguments.variable.clone() },
        output: arguments.output.clone(),
        output_format: arguments.write.output_format,
        plot: arguments.plot.clone(),
        threads: arguments.threads,
    };
    let bar = console::progress("super-frames", None);
    let report = job.run(&design, move || bar.inc(1))?;
    console::report(&serde_json::to_value(&report)?, summary(&report))?;
    Ok(ExitCode::SUCCESS)
}
