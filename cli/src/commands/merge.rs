//! `bee merge`: adds up shards.

use crate::runs::command_line;
use crate::{console, values};
use anyhow::{Context, Result};
use bee_formats::runs::Run;
use std::path::PathBuf;
use std::process::ExitCode;

/// Add up saved runs of one design: shards, other seeds, or other points
#[derive(clap::Args)]
#[command(after_help = "Example:\n  bee merge shard-*.json --output run.json")]
pub struct Arguments {
    /// Files saved by `bee ber` or `bee merge`
    #[arg(value_name = "RUN", required = true)]
    runs: Vec<PathBuf>,
    /// Save the sum: CSV if the name ends in .csv, and otherwise JSON
    #[arg(long, short, alias = "out", value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also report where the curve crosses this bit error rate
    #[arg(long, value_name = "BER", value_parser = values::error_rate)]
    target_ber: Option<f64>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (first, others) = arguments.runs.split_first().context("there are no runs to merge")?;
    let mut sum = Run::read(first)?;
    for path in others {
        sum.add(&Run::read(path)?)
            .with_context(|| format!("cannot add {} to the runs before it", path.display()))?;
    }
    sum.command = command_line();
    sum.target_ber = arguments.target_ber.or(sum.target_ber);
    if let Some(path) = &arguments.output {
        sum.write(path)?;
    }
    console::report(&sum.to_json(), &sum)?;
    Ok(ExitCode::SUCCESS)
}
