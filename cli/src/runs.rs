//! What the commands that make error-rate runs have in common: their files, and their progress.

use crate::{console, interrupt};
use anyhow::{Result, ensure};
use bee_formats::files;
use bee_formats::runs::{Monitor, Run};
use indicatif::ProgressBar;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct SaveFlags {
    /// Save the counts as they come: CSV if the name ends in .csv, and otherwise JSON
    #[arg(long, short, alias = "out", value_name = "FILE")]
    output: Option<PathBuf>,
    /// Go on from the counts in the --output file, if it exists, or in FILE
    #[arg(long, value_name = "FILE")]
    resume: Option<Option<PathBuf>>,
    /// Replace an --output file that exists, and lose its counts
    #[arg(long)]
    force: bool,
}

impl SaveFlags {
    /// The file to save in.
    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref().or_else(|| self.resume.as_ref()?.as_deref())
    }

    /// The run to go on from, with its file. Fails if the output cannot be written, or would lose counts.
    pub fn earlier(&self) -> Result<Option<(&Path, Run)>> {
        let Some(output) = self.output() else {
            ensure!(self.resume.is_none(), "--resume needs the --output file to go on from");
            return Ok(None);
        };
        files::ensure_ending("--output", output, &["json", "csv"])?;
        let has_counts = !files::is_stream(output) && output.metadata().is_ok_and(|found| found.len() > 0);
        let path = self.resume.as_ref().and_then(|named| named.as_deref().or(has_counts.then_some(output)));
        let earlier = path.map(|path| Run::read(path).map(|run| (path, run))).transpose()?;
        if path.is_some_and(|path| path != "-" && files::is_same(path, output)) {
            files::allow_replacing(output);
        } else {
            files::ensure_writable(output)?;
            let name = output.display();
            ensure!(
                self.force || !has_counts,
                "{name} exists: add --resume to go on from its counts, or --force to lose them"
            );
        }
        files::ensure_writable(output).map(|()| earlier)
    }
}

/// Shows a run as it is made, and stops it at an interrupt.
pub struct Screen {
    /// Whether the table goes to standard error, because the command's result is something else.
    aside: bool,
    bar: Option<ProgressBar>,
}

impl Screen {
    pub fn new(aside: bool) -> Self {
        interrupt::catch();
        Self { aside, bar: None }
    }
}

impl Monitor for Screen {
    fn line(&mut self, line: &str) -> Result<()> {
        self.bar = None;
        if self.aside {
            console::note(line);
            return Ok(());
        }
        console::say(line)
    }

    fn progress(&mut self, share: f64, news: &str) {
        let bar = self.bar.get_or_insert_with(|| console::progress("%", Some(100)));
        bar.set_position((share * 100.0) as u64);
        bar.set_message(news.to_owned());
    }

    fn proceed(&mut self) -> bool {
        !interrupt::asked()
    }
}

/// This process's command, as a shell would take it.
pub fn command_line() -> String {
    shell_command(std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()))
}

/// `bee` with these arguments, as a shell would take it.
pub fn shell_command(arguments: impl Iterator<Item = String>) -> String {
    let quote = |text: String| {
        let plain =
            !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_.,:/=+".contains(c));
        if plain { format!(" {text}") } else { format!(" '{}'", text.replace('\'', r"'\''")) }
    };
    format!("bee{}", arguments.map(quote).collect::<String>())
}
