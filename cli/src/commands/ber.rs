//! `bee ber`: error rates by simulation.

use crate::design::DesignFlags;
use crate::noise::{self, SweepFlags};
use crate::runs::{SaveFlags, Screen, command_line};
use crate::{console, files, interrupt, values};
use anyhow::{Context, Result, ensure};
use bee_formats::design;
use bee_formats::runs::{Monitor, Outages, Session, chart};
use bee_model::runs::{Scale, Shard, Source};
use std::path::PathBuf;
use std::process::ExitCode;

/// Simulate error rates
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee ber --preset pc-c1 --ebn0 4.2:0.05:4.4 --output run.json --plot run.svg
  bee ber --preset scc-c2 --decoder ibdd --target-ber 1e-5
  bee ber --preset scc-c1 --input-ber 1.4e-2 --outage 10")]
#[command(group = clap::ArgGroup::new("work").required(true).multiple(true)
    .args(["ebn0", "esn0", "input_ber", "target_ber", "outage"]))]
pub struct Arguments {
    #[command(flatten)]
    noise: SweepFlags,
    /// Search for the Eb/N0 at which the curve crosses this bit error rate
    #[arg(long, value_name = "BER", value_parser = values::error_rate, conflicts_with = "shard")]
    target_ber: Option<f64>,
    /// Also measure recovery after N frames or blocks of pure noise. With --target-ber, or with no
    /// points, search for the Eb/N0 from which it takes 100 or fewer, 99 times in 100
    #[arg(long, value_name = "N", value_parser = values::count)]
    outage: Option<u64>,
    /// The outages tried at each point
    #[arg(long, value_name = "N", value_parser = values::count, default_value = "300", requires = "outage")]
    trials: u64,
    /// Finish a point at this many frames or blocks in error, once their burst has ended
    #[arg(long, value_name = "N", value_parser = values::count, default_value = "100")]
    min_frame_errors: u64,
    /// Finish a point at this many frames or blocks [default: 1e9 information bits, or what --target-ber needs]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_frames: Option<u64>,
    /// The seed of the data and the noise
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Threads, which change no count [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Simulate share I of N disjoint shares of the frames, for `bee merge` to add up
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    files: SaveFlags,
    /// Draw the curve
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// The plot's horizontal axis: ebn0, esn0 or input-ber [default: that of the points]
    #[arg(long, value_parser = noise::axis, requires = "plot")]
    axis: Option<Scale>,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let source = Source { seed: arguments.seed, shard: arguments.shard.unwrap_or(Shard::WHOLE) };
    let sweep = arguments.noise.ebn0_db(&design)?;
    let has_curve = !sweep.is_empty() || arguments.target_ber.is_some();
    let searches = sweep.is_empty() || arguments.target_ber.is_some();
    ensure!(has_curve || arguments.plot.is_none(), "--plot needs points, or --target-ber");
    ensure!(has_curve || arguments.shard.is_none(), "a search cannot be sharded: give --shard its points");
    ensure!(
        !searches || arguments.trials >= 100,
        "a search for 99 recoveries in 100 needs --trials 100 or more"
    );

    let output = arguments.files.output();
    let mut session = Session::new(design, source, arguments.target_ber);
    session.limits.min_frame_errors = arguments.min_frame_errors;
    session.limits.max_frames = arguments.max_frames.unwrap_or(session.limits.max_frames);
    (session.threads, session.output) = (arguments.threads, output.map(Into::into));
    session.run.command = command_line();
    session.run.outages = arguments.outage.map(|length| Outages { length, points: Vec::new() });
    if let Some(plot) = &arguments.plot {
        files::ensure_svg("--plot", plot)?;
        files::ensure_apart("--plot", plot, output)?;
        files::ensure_writable(plot)?;
    }
    if let Some((path, saved)) = arguments.files.earlier()? {
        session.run.resume(saved, source).with_context(|| format!("cannot resume {}", path.display()))?;
    }
    output.iter().try_for_each(|path| session.run.ensure_fits(path))?;

    let screen = &mut Screen::new(console::wants_json());
    if has_curve {
        session.complete(&sweep, screen)?;
    } else {
        screen.line(&design::describe(&session.run.design))?;
    }
    if arguments.outage.is_some() && !interrupt::asked() {
        session.recover(&sweep, arguments.trials, searches, screen)?;
    }
    session.finish()?;
    if let Some(path) = arguments.plot.as_deref().filter(|_| !session.run.points.is_empty()) {
        let style =
            chart::Style { axis: arguments.axis.unwrap_or(arguments.noise.scale()), ..Default::default() };
        files::write(path, chart::draw(&[&session.run], &style)?)?;
    }
    if console::wants_json() {
        console::say(session.run.to_json())?;
    }
    if interrupt::asked() {
        let advice =
            if output.is_some() { "add --resume to go on" } else { "--output would have kept the results" };
        console::note(format_args!("interrupted: {advice}"));
    }
    Ok(interrupt::status())
}
