//! The `bee` command.

mod commands;
mod console;
mod design;
mod explain;
mod file_flags;
mod package;
mod rtl;
mod runs;
mod status;
mod synth;
mod tool;
mod values;

use bee_formats::{files, frames, interrupt, names};
use clap::{CommandFactory, FromArgMatches};
use std::process::ExitCode;

/// Generate, simulate and measure soft-aided decoders for product and staircase codes
#[derive(clap::Parser)]
#[command(name = "bee", version, propagate_version = true, args_override_self = true)]
#[command(after_help = "Examples:
  bee presets
  bee decode --preset pc-c1 --input llrs.txt --output bits.txt

Exit status: 0 done, 1 a mismatch or a failed outside tool, 2 bad input.")]
struct Bee {
    /// Print one JSON object on standard output, in place of the report
    #[arg(long, global = true, help_heading = "Report")]
    json: bool,
    #[command(subcommand)]
    command: commands::Command,
}

/// The whole command line. No flag starts with a digit, so -1 is always a value.
fn interface() -> clap::Command {
    Bee::command().mut_subcommands(|command| {
        command.mut_args(|flag| {
            let takes_values = flag.get_action().takes_values();
            flag.allow_negative_numbers(takes_values)
        })
    })
}

fn main() -> ExitCode {
    let bee = Bee::from_arg_matches(&interface().get_matches()).unwrap_or_else(|error| error.exit());
    console::start(bee.json);
    let outcome = bee.command.run();
    // Ctrl-C may also have ended a tool or cut the input short, which is then no error to report.
    interrupt::discard_if_asked();
    outcome.unwrap_or_else(|error| status::of_error(&error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_an_example_that_parses() {
        interface().debug_assert();
        for command in interface().get_subcommands() {
            let name = command.get_name();
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let examples: Vec<Vec<String>> = (help.split(['\n', '|', '>']).map(str::trim))
                .filter(|example| example.starts_with("bee "))
                .map(|example| shlex::split(example).unwrap())
                .collect();
            assert!(examples.iter().any(|words| words[1] == name), "{name} has no example");
            for words in examples {
                interface().try_get_matches_from(&words).unwrap_or_else(|error| panic!("{words:?}: {error}"));
            }
        }
    }
}
