//! `bee merge`: adds up shards.

use crate::runs::report;
use crate::runs::saved::{Run, command_line};
use crate::{console, values};
use anyhow::{Context, Result, bail};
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
        add(&mut sum, &Run::read(path)?)
            .with_context(|| format!("cannot add {} to the runs before it", path.display()))?;
    }
    sum.command = command_line();
    sum.target_ber = arguments.target_ber.or(sum.target_ber);
    if let Some(path) = &arguments.output {
        sum.write(path)?;
    }
    let mut lines = vec![report::heading(&sum.design)];
    lines.extend(sum.points.iter().map(|point| report::row(&sum.design, point)));
    lines.push(report::conclusion(&sum));
    if let Some(outages) = &sum.outages {
        lines.push(report::recovery_heading(&sum.design, outages));
        lines.extend(outages.points.iter().map(|point| report::recovery_row(&sum.design, point)));
        lines.push(report::recovery_conclusion(&sum.design, outages));
    }
    console::report(&sum.to_json(), lines.join("\n"))?;
    Ok(ExitCode::SUCCESS)
}

fn add(sum: &mut Run, run: &Run) -> Result<()> {
    sum.ensure_same_design(run)?;
    for point in &run.points {
        let Some(mut held) = sum.point(point.ebn0_db).cloned() else {
            sum.keep(point);
            continue;
        };
        if let Err([ours, theirs]) = held.merge(point) {
            bail!(
                "duplicate frames at {} dB: shard {} of seed {} overlaps shard {}, which is already counted",
                point.ebn0_db,
                theirs.shard,
                theirs.seed,
                ours.shard
            );
        }
        sum.keep(&held);
    }
    match (&mut sum.outages, &run.outages) {
        (Some(ours), Some(theirs)) => ours.add(theirs)?,
        (ours @ None, theirs) => ours.clone_from(theirs),
        (Some(_), None) => {}
    }
    Ok(())
}
