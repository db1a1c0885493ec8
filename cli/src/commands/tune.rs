//! `bee tune`: a search for a better table of weights.

use crate::design::DesignFlags;
use crate::noise::LevelFlags;
use crate::runs::shell_command;
use crate::{console, files, interrupt, values};
use anyhow::Result;
use bee_formats::design;
use bee_formats::runs::{point_json, threads};
use bee_model::Design;
use bee_model::runs::{Estimate, Limits, Point, Shard, Source, simulate};
use bee_model::tune::{Search, Settings};
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// The share of the time budget that is kept for checking each of the two tables.
const CHECK_SHARE: f64 = 0.1;
/// Tables are checked so far down the waterfall from where the search ran, in dB.
const CHECK_OFFSET_DB: f64 = 0.05;
/// A check ends at so many frames in error, or so many information bits.
const CHECK_ERRORS: u64 = 200;
const CHECK_BITS: u64 = 300_000_000;
/// The flags with a value that the saved command leaves out: they do not shape the table.
const UNSAVED: [&str; 8] =
    ["--output", "--out", "-o", "--threads", "--seconds", "--time", "--budget", "--rounds"];

/// Search by simulation for better weights and cost limits, and save them for --weights
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee tune --code 128,113,2 --decoder graded --seconds 120 --output weights.json
  bee tune --preset scc-c2 --rounds 100 --seed 2 --output weights.toml")]
#[command(mut_arg("ebn0", |flag| {
    flag.help("Search and check at this Eb/N0 [default: follow the top of the waterfall]")
}))]
pub struct Arguments {
    /// Where to save the table: TOML if the name ends in .toml, and otherwise JSON
    #[arg(long, short, alias = "out", value_name = "FILE")]
    output: PathBuf,
    /// The time budget, the final check included
    #[arg(long, aliases = ["time", "budget"], value_name = "S", value_parser = values::positive, default_value = "60")]
    seconds: f64,
    /// Run so many rounds, however long they take: the table then depends only on the seed
    #[arg(long, value_name = "N", value_parser = values::count, conflicts_with = "seconds")]
    rounds: Option<u64>,
    /// The seed of the search, and of the check's other frames
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    noise: LevelFlags,
    /// Start from density evolution, and not from a shipped table or --weights
    #[arg(long)]
    fresh: bool,
    /// Threads, which change no round's result [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let (mut settings, given_db) = (Settings::default(), arguments.noise.ebn0_db(&design)?);
    (settings.seed, settings.ebn0_db, settings.fresh) = (arguments.seed, given_db, arguments.fresh);
    let mut search = Search::new(&design, settings)?;
    files::ensure_ending("--output", &arguments.output, &["json", "toml"])?;
    files::ensure_writable(&arguments.output)?;
    interrupt::catch();

    arguments.search(&mut search);
    let rounds = search.rounds();
    let tuned = Design::resolve_with(design.spec().clone(), search.weights())?;
    let ebn0_db = given_db.unwrap_or(search.ebn0_db() + CHECK_OFFSET_DB);
    let after = arguments.check(&tuned, ebn0_db, None);
    let before = arguments.check(&design, ebn0_db, Some(&after));

    let checked = before.counts.frames > 0 && after.counts.frames > 0;
    let worse = checked && after.estimate(&tuned).ber > before.estimate(&design).ber;
    let command = (rounds > 0 && !worse).then(|| saved_command(rounds));
    design::save_weights(
        &arguments.output,
        if command.is_some() { &tuned } else { &design },
        command.as_deref(),
    )?;

    let mut lines =
        vec![design::describe(&design), format!("Rounds: {rounds}, ending at {} dB", search.ebn0_db())];
    if checked {
        lines.push(format!(
            "At {} dB, on {}s that the search never saw:",
            after.ebn0_db,
            design::unit(&design)
        ));
        lines
            .extend([("before", &before), ("tuned", &after)].map(|(name, point)| line(name, &design, point)));
    }
    let path = arguments.output.display();
    lines.push(match &command {
        Some(command) => format!("Saved the tuned table in {path}. To make it again: {command}"),
        None => format!(
            "The search found nothing better, so {path} holds the table from before. Give it more time."
        ),
    });
    let report = json!({
        "format": 1,
        "design": design.spec(),
        "seed": arguments.seed,
        "rounds": rounds,
        "saved": if command.is_some() { "tuned" } else { "before" },
        "command": command,
        "before": checked.then(|| point_json(&design, &before)),
        "tuned": checked.then(|| point_json(&design, &after)),
    });
    console::report(&report, lines.join("\n"))?;
    Ok(interrupt::status())
}

impl Arguments {
    /// Says whether to go on with something that starts now and may take a `share` of the budget.
    fn within(&self, share: f64) -> impl Fn() -> bool + Sync {
        let deadline =
            self.rounds.is_none().then(|| Instant::now() + Duration::from_secs_f64(share * self.seconds));
        move || !interrupt::asked() && deadline.is_none_or(|deadline| Instant::now() < deadline)
    }

    fn search(&self, search: &mut Search) {
        let share = 1.0 - 2.0 * CHECK_SHARE;
        let (started, proceed) = (Instant::now(), self.within(share));
        let bar = console::progress("%", Some(100));
        while self.rounds.is_none_or(|rounds| search.rounds() < rounds) {
            let Some(lost) = search.round(threads(self.threads), &proceed) else { return };
            let done = match self.rounds {
                Some(rounds) => search.rounds() as f64 / rounds as f64,
                None => started.elapsed().as_secs_f64() / (share * self.seconds),
            };
            let news =
                format!("round {}: {:.1}% lost at {:.3} dB", search.rounds(), 100.0 * lost, search.ebn0_db());
            // A log gets a line now and then, in place of the bar.
            if bar.is_hidden() && search.rounds().is_power_of_two() {
                console::note(&news);
            }
            bar.set_position((100.0 * done) as u64);
            bar.set_message(news);
        }
    }

    /// Measures a table on the frames of `bee ber`: if there is a `rival`, on no more than it had.
    fn check(&self, design: &Design, ebn0_db: f64, rival: Option<&Point>) -> Point {
        let limits = match rival {
            Some(rival) => Limits { min_frame_errors: u64::MAX, max_frames: rival.counts.frames },
            None => Limits {
                min_frame_errors: CHECK_ERRORS,
                max_frames: CHECK_BITS / design.information_bits() as u64,
            },
        };
        let mut point = Point::new(ebn0_db, Source { seed: self.seed, shard: Shard::WHOLE });
        let (proceed, bar) = (self.within(CHECK_SHARE), console::progress("checked", None));
        if proceed() {
            simulate(design, &mut point, limits, threads(self.threads), &mut |point| {
                bar.set_position(point.counts.frames);
                proceed()
            });
        }
        point
    }
}

/// This command line, with the rounds that it finished in place of its time budget.
fn saved_command(rounds: u64) -> String {
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut kept = Vec::new();
    while let Some(word) = words.next() {
        let has_its_value =
            word.starts_with("-o") || word.split_once('=').is_some_and(|(flag, _)| UNSAVED.contains(&flag));
        if UNSAVED.contains(&word.as_str()) {
            words.next();
        } else if !has_its_value && word != "--json" {
            kept.push(word);
        }
    }
    format!("{} --rounds {rounds}", shell_command(kept.into_iter()))
}

fn line(name: &str, design: &Design, point: &Point) -> String {
    let Estimate { ber, low, high, upper_bound, .. } = point.estimate(design);
    let rate =
        if upper_bound { format!("below {ber:.2e}") } else { format!("{ber:.2e} ({low:.1e} to {high:.1e})") };
    let frames = design::count(design, point.counts.frames);
    format!("  {name:6}  BER {rate}, {} of {frames} in error", point.counts.frame_errors)
}
