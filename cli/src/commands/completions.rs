//! `bee completions`: a script that completes commands and flags.

use crate::console;
use anyhow::Result;
use clap_complete::Shell;
use serde_json::json;
use std::process::ExitCode;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee completions bash > ~/.local/share/bash-completion/completions/bee
  bee completions fish > ~/.config/fish/completions/bee.fish")]
pub struct Arguments {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::interface(), "bee", &mut script);
    let script = String::from_utf8(script)?;
    console::report(&json!({ "shell": arguments.shell.to_string(), "script": script }), script.trim_end())?;
    Ok(ExitCode::SUCCESS)
}
