//! `bee plot`: draws saved runs together.

use crate::runs::chart::{self, Style};
use crate::runs::saved::Run;
use crate::{console, files};
use anyhow::{Result, ensure};
use std::path::PathBuf;
use std::process::ExitCode;

/// Draw saved runs together as SVG
#[derive(clap::Args)]
#[command(after_help = "Example:\n  bee plot ibdd.json bee.json --output curves.svg")]
pub struct Arguments {
    /// Files saved by `bee ber` or `bee merge`
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<PathBuf>,
    /// Where the drawing goes
    #[arg(long, short, alias = "out", value_name = "FILE.svg", default_value = "ber.svg")]
    output: PathBuf,
    /// The title [default: the code and modulation]
    #[arg(long)]
    title: Option<String>,
    /// A curve's name; give it once for each run, in order [default: what sets the run apart]
    #[arg(long)]
    label: Vec<String>,
    /// Leave out the Shannon limits, so that the curves fill the plot
    #[arg(long)]
    no_limits: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { runs, output, title, label, no_limits } = arguments;
    ensure!(label.len() <= runs.len(), "there are {} labels for {} runs", label.len(), runs.len());
    files::ensure_svg("--output", output)?;
    files::ensure_apart("--output", output, runs)?;
    let runs = runs.iter().map(|path| Run::read(path)).collect::<Result<Vec<_>>>()?;
    let style = Style { title: title.clone(), labels: label.clone(), hide_limits: *no_limits };
    files::write(output, chart::draw(&runs.iter().collect::<Vec<_>>(), &style)?)?;
    let summary = serde_json::json!({"output": output.to_string_lossy(), "curves": runs.len()});
    console::report(&summary, format_args!("Drew {}", output.display()))?;
    Ok(ExitCode::SUCCESS)
}
