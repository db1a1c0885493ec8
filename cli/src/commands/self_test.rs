//! `bee self-test`: error rates from a board that runs the self-test.

use crate::design::DesignFlags;
use crate::runs::{SaveFlags, command_line};
use crate::values::{Sweep, count, sweep};
use crate::{console, files, interrupt};
use anyhow::{Context, Result, ensure};
use bee_flow::self_test::{Candidates, Goal, Link, Monitor};
use bee_formats::design;
use bee_formats::runs::Run;
use bee_model::Design;
use bee_model::runs::{Point, Shard, Source};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// A board's noise is not that of `bee ber`, so its seeds are saved above this. Then `bee merge` adds
/// the two up, and neither resumes the other's run.
const BOARD_SEEDS: u64 = 1 << 32;

/// Measure error rates on a board that runs the bitstream of `bee synth --self-test`
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee self-test --preset pc-c1 --port /dev/ttyUSB0 --ebn0 4.4:0.1:4.8 --output board.json --resume")]
pub struct Arguments {
    /// The board's serial port
    #[arg(long, value_name = "DEVICE")]
    port: PathBuf,
    /// Eb/N0 in dB: a list such as 4.3,4.4, or START:STEP:STOP
    #[arg(long, value_name = "DB", value_parser = sweep, allow_hyphen_values = true)]
    ebn0: Sweep,
    /// A point ends once it has this many frame errors
    #[arg(long, value_name = "N", default_value = "100", value_parser = count)]
    min_frame_errors: u64,
    /// Or once it has this many frames
    #[arg(long, value_name = "N", default_value = "1e9", value_parser = count)]
    max_frames: u64,
    /// The seed of the board's noise
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    #[command(flatten)]
    files: SaveFlags,
    /// Give up on a board that has counted nothing for this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = count)]
    patience: u64,
    #[command(flatten)]
    design: DesignFlags,
}

impl Arguments {
    fn source(&self) -> Source {
        Source { seed: BOARD_SEEDS + u64::from(self.seed), shard: Shard::WHOLE }
    }

    /// Takes over the saved points, provided that they are this run's own.
    fn resume(&self, run: &mut Run, saved: Run) -> Result<()> {
        saved.ensure_same_design(run)?;
        for point in &saved.points {
            ensure!(point.sources.len() == 1, "it was merged: resume its parts and merge them again");
            let seed = point.sources[0].seed.checked_sub(BOARD_SEEDS);
            let seed =
                seed.context("it is a run of bee ber: measure into another file, and merge the two")?;
            ensure!(point.sources[0] == self.source(), "it was run with --seed {seed}");
        }
        run.points = saved.points;
        Ok(())
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let resolve = |modulation| arguments.design.with_modulation(modulation).resolve();
    let candidates = Candidates::of(arguments.design.spec()?, &resolve)?;
    let output = arguments.files.output();
    ensure!(
        !output.is_some_and(files::is_stream),
        "--output is written again and again, so it must be a file; --json prints the counts at the end"
    );
    let saved = arguments.files.earlier()?;
    let mut link = Link::open(&arguments.port)?;
    let design = candidates.identify(&link.greet()?)?.with_context(|| {
        format!(
            "the self-test on {} is of another design, or has other weights: give the flags that bee synth had",
            arguments.port.display()
        )
    })?;
    let mut run = Run::new(design.clone(), arguments.seed.into(), None);
    run.command = command_line();
    if let Some((path, saved)) = saved {
        arguments.resume(&mut run, saved).with_context(|| format!("cannot resume {}", path.display()))?;
    }

    interrupt::catch();
    let meter = console::Meter::default();
    let mut monitor = Monitor::new(link, design.clone(), Duration::from_secs(arguments.patience), &meter);
    let goal = Goal { frame_errors: arguments.min_frame_errors, frames: arguments.max_frames };
    let outcome = arguments.ebn0.0.iter().take_while(|_| !interrupt::asked()).try_for_each(|&ebn0_db| {
        let fresh = Point::new(ebn0_db, arguments.source());
        let mut point = run.point(fresh.ebn0_db).cloned().unwrap_or(fresh);
        let mut save = |point: &Point| {
            run.keep(point);
            output.filter(|_| !run.points.is_empty()).map_or(Ok(()), |path| run.write(path))
        };
        let counted = monitor.count(&mut point, arguments.seed, goal, &mut save, &|| !interrupt::asked());
        // The counts reach both the file and the screen before any of the three may fail.
        let saved = save(&point);
        let shown = if point.counts.frames > 0 { show(&design, &point) } else { Ok(()) };
        saved.and(counted).and(shown)
    });
    if console::wants_json() {
        console::say(run.to_json())?;
    }
    if outcome.is_err() || interrupt::asked() {
        console::note(match output {
            Some(_) => "unfinished: add --resume to go on",
            None => "unfinished: --output would have kept the counts for --resume",
        });
    }
    outcome.map(|()| interrupt::status())
}

fn show(design: &Design, point: &Point) -> Result<()> {
    let (rate, counts) = (point.estimate(design), point.counts);
    let ber = match rate.upper_bound {
        true => format!("no errors, BER < {:.2e} (or {:.1e}, if they come in bursts)", rate.ber, rate.high),
        false => format!("BER {:.2e} (95% interval {:.1e} to {:.1e})", rate.ber, rate.low, rate.high),
    };
    let open = if counts.open_bursts > 0 { "; a burst had not ended, and may be a lock-up" } else { "" };
    let line = format!(
        "{:.3} dB: {ber}; {} of {} bits and {} of {} wrong, in {:.0} s{open}",
        point.ebn0_db,
        counts.bit_errors,
        rate.bits,
        counts.frame_errors,
        design::count(design, counts.frames),
        point.seconds
    );
    if console::wants_json() {
        console::note(line);
        return Ok(());
    }
    console::say(line)
}
