//! `bee weights`: a design's table.

use crate::console;
use crate::design::DesignFlags;
use anyhow::Result;
use bee_formats::design;
use bee_model::{Design, WeightRow};
use std::path::PathBuf;
use std::process::ExitCode;

/// Print a design's table of weights, and save it for --weights
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee weights --preset pc-c1
  bee weights --code 128,113,2 --decoder ibdd-cr --output weights.json")]
pub struct Arguments {
    /// Save the table: TOML if the name ends in .toml, and otherwise JSON
    #[arg(long, short, alias = "out", value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    if let Some(path) = &arguments.output {
        design::save_weights(path, &design, None)?;
    }
    console::report(&design::weights_json(&design, None), table(&design))?;
    Ok(ExitCode::SUCCESS)
}

fn table(design: &Design) -> String {
    let (spec, weights) = (design.spec(), design.weights());
    let mut lines = vec![design::describe(design)];
    if weights.rows.is_empty() {
        return format!("{}\n{} uses no table of weights", lines[0], spec.decoder);
    }
    lines.extend(weights.design_ebn0_db.map(|ebn0_db| format!("Made for Eb/N0 = {ebn0_db:.3} dB")));
    let grades = design.recipe().grades;
    let heading = |width: usize| {
        let wide = width * grades;
        let limits = if grades > 1 { format!("{:>wide$}", "limits") } else { String::new() };
        format!("{:>wide$}{:>wide$}{:>width$}{limits}", "agree", "disagree", "fail")
    };
    let width = if grades > 1 { 6 } else { 9 };
    let ([iteration, part], parts) = (design.weave().table_names(), weights.rows.len() / spec.iterations);
    let steps = (!spec.float).then(|| design.weight_steps());
    let beside = |text: String| if steps.is_some() { format!("  |{text}") } else { String::new() };
    lines.push(format!("In LLR units{}\n", beside(format!("  in steps of {}", design.llr_step()))));
    lines.push(format!("{iteration:>9} {part}{}{}", heading(width), beside(heading(width))));
    for (index, row) in weights.rows.iter().enumerate() {
        let whole =
            steps.as_ref().map(|steps| cells(&steps[index], grades, |step| format!("{step:>width$}")));
        lines.push(format!(
            "{:>9} {:>4}{}{}",
            index / parts,
            index % parts,
            cells(row, grades, |weight| format!("{weight:>width$.2}")),
            beside(whole.unwrap_or_default())
        ));
    }
    lines.join("\n")
}

fn cells<T: Copy>(row: &WeightRow<T>, grades: usize, cell: impl Fn(T) -> String) -> String {
    let limits = if grades > 1 { &row.limits[..] } else { &[] };
    [&row.agree[..grades], &row.disagree[..grades], &[row.fail], limits]
        .concat()
        .into_iter()
        .map(cell)
        .collect()
}
