//! The `bee` command.

mod commands;
mod console;
mod core_flags;
mod design;
mod file_flags;
mod interrupt;
mod noise;
mod runs;
mod status;
mod values;

use bee_formats::{files, frames};
use clap::{ArgAction, CommandFactory, FromArgMatches};
use std::ffi::OsString;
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

/// Refuses a flag that takes one value and was given two, of which the parser would keep the last.
fn ensure_no_flag_is_overridden(words: &[OsString]) -> Result<(), clap::Error> {
    let is_single = |flag: &clap::Arg| matches!(flag.get_action(), ArgAction::Set) && !flag.is_positional();
    let collect = |flag| if is_single(&flag) { flag.action(ArgAction::Append) } else { flag };
    let matches =
        interface().mut_subcommands(|command| command.mut_args(collect)).try_get_matches_from(words)?;
    let (mut bee, (name, matches)) = (interface(), matches.subcommand().expect("a command is required"));
    let flags = bee.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
    let repeated = flags.filter(|flag| is_single(flag)).find_map(|flag| {
        let mut values = matches.get_raw(flag.get_id().as_str())?.map(|value| value.to_string_lossy());
        let first = values.next().filter(|_| flag.get_value_delimiter().is_none())?;
        Some(format!(
            "--{} is given twice, as {first} and as {}",
            flag.get_long()?,
            values.find(|value| *value != first)?
        ))
    });
    repeated.map_or(Ok(()), |message| Err(bee.error(clap::error::ErrorKind::ArgumentConflict, message)))
}

fn main() -> ExitCode {
    let bee = Bee::from_arg_matches(&interface().get_matches()).unwrap_or_else(|error| error.exit());
    ensure_no_flag_is_overridden(&Vec::from_iter(std::env::args_os())).unwrap_or_else(|error| error.exit());
    console::start(bee.json);
    files::protect_inputs();
    interrupt::listen();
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
