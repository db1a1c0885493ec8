//! `bee plot`: draws saved runs together.

use crate::file_flags::Force;
use crate::files::Sealed;
use crate::noise;
use crate::{console, files};
use anyhow::{Result, ensure};
use bee_formats::runs::Run;
use bee_formats::runs::chart::{self, Style};
use bee_model::runs::Scale;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Draw saved runs together as SVG
#[derive(clap::Args)]
#[command(after_help = "Example:\n  bee plot ibdd.json bee.json --output curves.svg")]
pub struct Arguments {
    /// Files saved by `bee ber` or `bee merge`
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<PathBuf>,
    /// Where the drawing goes [default: ber.svg]
    #[arg(long, short, alias = "out", value_name = "FILE.svg")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// The title [default: the code and modulation]
    #[arg(long)]
    title: Option<String>,
    /// A curve's name; give it once for each run, in order [default: what sets the run apart]
    #[arg(long)]
    label: Vec<String>,
    /// Leave out the Shannon limits, so that the curves fill the plot
    #[arg(long)]
    no_limits: bool,
    /// Leave out the lines that are extrapolated to 1e-15
    #[arg(long)]
    no_fit: bool,
    /// The horizontal axis: ebn0, esn0 or input-ber
    #[arg(long, value_parser = noise::axis, default_value = "ebn0")]
    axis: Scale,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { runs, output, force, title, label, no_limits, no_fit, axis } = arguments;
    let unnamed = Sealed { path: Path::new("ber.svg"), comment: ("<!-- ", " -->") };
    let (is_named, output) = (output.is_some(), output.as_deref().unwrap_or(unnamed.path));
    ensure!(label.len() <= runs.len(), "there are {} labels for {} runs", label.len(), runs.len());
    files::ensure_svg("--output", output)?;
    let runs = runs.iter().map(|path| Run::read(path)).collect::<Result<Vec<_>>>()?;
    let style = Style {
        title: title.clone(),
        labels: label.clone(),
        hide_limits: *no_limits,
        hide_fits: *no_fit,
        axis: *axis,
    };
    let drawing = chart::draw(&runs.iter().collect::<Vec<_>>(), &style)?;
    if is_named {
        files::write(output, drawing)?;
    } else {
        unnamed.ensure_replaceable(force.force)?;
        unnamed.write(&drawing)?;
    }
    let summary = serde_json::json!({"output": output.to_string_lossy(), "curves": runs.len()});
    console::report(&summary, format_args!("Drew {}", output.display()))?;
    Ok(ExitCode::SUCCESS)
}
