//! `bee presets`: the standard designs.

use crate::console;
use anyhow::Result;
use bee_model::{Construction, Design, Method, Spec};
use serde_json::json;
use std::process::ExitCode;

/// List the standard designs
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee presets
  bee presets --json")]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<ExitCode> {
    let mut text =
        "preset       structure  code        rate  overhead  code bits  information bits  decoder".to_owned();
    let mut presets = Vec::new();
    for (name, mut spec) in Spec::presets().filter_map(|name| Some((name, Spec::preset(name)?))) {
        let Spec { structure, code, decoder, iterations, tail, schedule, erasure_stage, .. } = spec;
        // The sizes are the same for every decoder, and this one has no table to derive.
        spec.decoder = Method::Ibdd;
        let design = Design::resolve(spec)?;
        let (rate, bits, information) = (design.rate(), design.frame_bits(), design.information_bits());
        let (triple, overhead) = (code.map(|size| size.to_string()).join(","), 100.0 * (1.0 / rate - 1.0));
        text += &format!(
            "\n{name:<13}{structure:<11}{triple:<11}{rate:.3}{overhead:>9.1}%{bits:>11}{information:>18}  {decoder}, {iterations} + {tail}"
        );
        if structure == Construction::Ofec {
            text += &format!(", {schedule}{}", if erasure_stage { ", erasure stage" } else { "" });
        }
        presets.push(json!({
            "name": name, "structure": structure, "code": code, "rate": rate,
            "code_bits": bits, "information_bits": information,
            "decoder": decoder, "iterations": iterations, "tail": tail,
        }));
    }
    console::report(&json!({ "presets": presets }), text)?;
    Ok(ExitCode::SUCCESS)
}
