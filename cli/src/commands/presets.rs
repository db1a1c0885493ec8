//! `bee presets`: the standard designs.

use crate::console;
use anyhow::Result;
use bee_model::{Algorithm, Design, Parameters};
use serde_json::json;
use std::process::ExitCode;

/// List the standard designs
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee presets
  bee presets --json")]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<ExitCode> {
    let mut text = "preset     structure  code        rate  overhead  code bits  information bits".to_owned();
    let mut presets = Vec::new();
    for &(name, structure, code) in Parameters::PRESETS {
        let mut parameters = Parameters::default();
        // The sizes are the same for every decoder, and this one has no table to derive.
        (parameters.structure, parameters.code, parameters.decoder) = (structure, code, Algorithm::Ibdd);
        let design = Design::new(parameters)?;
        let (rate, bits, information) = (design.rate(), design.frame_bits(), design.information_bits());
        let (triple, overhead) = (code.map(|size| size.to_string()).join(","), 100.0 * (1.0 / rate - 1.0));
        text += &format!(
            "\n{name:<11}{structure:<11}{triple:<11}{rate:.3}{overhead:>9.1}%{bits:>11}{information:>18}"
        );
        presets.push(json!({
            "name": name, "structure": structure, "code": code, "rate": rate,
            "code_bits": bits, "information_bits": information,
        }));
    }
    console::report(&json!({ "presets": presets }), text)?;
    Ok(ExitCode::SUCCESS)
}
