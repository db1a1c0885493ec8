//! `bee decode`: LLRs to information bits.

use crate::console;
use crate::design::DesignFlags;
use crate::file_flags::{LlrFlags, WriteFlags};
use anyhow::{Result, ensure};
use bee_formats::decoding::{Job, SentFile};
use std::path::PathBuf;
use std::process::ExitCode;

/// Decode LLRs, and count the frames that stay undecodable
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee decode --preset pc-c1 --input llrs.npy --output information.txt
  bee decode --input llrs.f32 --sent information.txt --explain 0 --picture errors.svg")]
pub struct Arguments {
    /// The LLRs, positive for 0; - is standard input
    #[arg(long, short, value_name = "FILE")]
    input: PathBuf,
    /// The information bits; - is standard output
    #[arg(long, short, value_name = "FILE", required_unless_present_any = ["explain", "picture", "sent", "sent_codeword"])]
    output: Option<PathBuf>,
    /// Write all code bits
    #[arg(long)]
    codeword: bool,
    /// Leave out the blocks or frames that `bee encode --terminate` added
    #[arg(long)]
    terminated: bool,
    /// The information bits that were sent, to count errors and miscorrections by
    #[arg(long, value_name = "FILE")]
    sent: Option<PathBuf>,
    /// The same, as all code bits
    #[arg(long, value_name = "FILE", conflicts_with = "sent")]
    sent_codeword: Option<PathBuf>,
    /// Show what each half-iteration did to this frame or block, counted from 0
    #[arg(long, value_name = "FRAME")]
    explain: Option<u64>,
    /// Draw the errors left after each half-iteration of that frame, or of frame 0
    #[arg(long, value_name = "FILE.svg")]
    picture: Option<PathBuf>,
    #[command(flatten)]
    llrs: LlrFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    ensure!(
        design.spec().line.is_none(),
        "this decodes the LLRs of one stream, and `bee receive` the symbols of a line"
    );
    let job = Job {
        input: arguments.input.clone(),
        llrs: arguments.llrs.options(),
        output: arguments.output.clone(),
        output_format: arguments.write.output_format,
        codeword: arguments.codeword,
        terminated: arguments.terminated,
        sent: (arguments.sent.clone().map(SentFile::Information))
            .or(arguments.sent_codeword.clone().map(SentFile::CodeBits)),
        explain: arguments.explain,
        picture: arguments.picture.clone(),
    };
    let bar = console::progress(&format!("{}s", design.weave().unit()), None);
    let report = job.run(&design, move || bar.inc(1))?;
    console::report(&serde_json::to_value(&report)?, &report)?;
    Ok(ExitCode::SUCCESS)
}
