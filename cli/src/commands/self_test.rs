//! `bee self-test`: error rates from a board that runs the self-test.

use crate::design::{self, DesignFlags};
use crate::status::Failure;
use crate::synth::BAUD;
use crate::values::{Sweep, count, sweep};
use crate::{console, interrupt};
use anyhow::{Context, Result, ensure};
use bee_hw::Tally;
use bee_model::Design;
use serde_json::json;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::thread;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(200);

/// Measure error rates on a board that runs the bitstream of `bee synth --self-test`
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee self-test --preset pc-c1 --port /dev/ttyUSB0 --ebn0 4.4:0.1:4.8 --max-frames 1e9")]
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
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let mut port = open(&arguments.port)?;
    let mut points = Vec::new();
    interrupt::catch();
    for &ebn0_db in arguments.ebn0.0.iter().take_while(|_| !interrupt::asked()) {
        let started = Instant::now();
        let Tally { frames, frame_errors, bit_errors, .. } = measure(arguments, &design, &mut port, ebn0_db)?;
        if frames == 0 {
            break;
        }
        let bits = frames.saturating_mul(design.information_bits() as u64);
        let (ber, fer) = (bit_errors as f64 / bits as f64, frame_errors as f64 / frames as f64);
        let rate = if bit_errors == 0 { "no errors".into() } else { format!("BER {ber:.2e}") };
        let counted = design::count(&design, frames);
        let line = format!(
            "{ebn0_db:.3} dB: {rate}; {bit_errors} of {bits} bits and {frame_errors} of {counted} wrong"
        );
        if console::wants_json() {
            console::note(line);
        } else {
            console::say(line)?;
        }
        points.push(json!({
            "ebn0_db": ebn0_db, "ber": ber, "fer": fer, "bits": bits, "bit_errors": bit_errors,
            "frames": frames, "frame_errors": frame_errors, "seconds": started.elapsed().as_secs_f64(),
        }));
    }
    if console::wants_json() {
        console::say(
            json!({ "format": 1, "design": design::to_json(&design), "seed": arguments.seed, "points": points }),
        )?;
    }
    Ok(interrupt::status())
}

/// Opens a serial port, raw, where a read gives up after five seconds.
fn open(path: &Path) -> Result<File> {
    let port = File::options().read(true).write(true).open(path);
    let port = port.with_context(|| format!("cannot open {}", path.display()))?;
    ensure!(port.is_terminal(), "{} is no serial port", path.display());
    let settings = format!("{BAUD} raw -echo cs8 -parenb -cstopb -crtscts clocal min 0 time 50");
    let status = Command::new("stty").args(settings.split(' ')).stdin(port.try_clone()?).status();
    let failure = || Failure(format!("stty cannot set up {}", path.display()));
    ensure!(status.with_context(failure)?.success(), failure());
    Ok(port)
}

fn measure(arguments: &Arguments, design: &Design, port: &mut File, ebn0_db: f64) -> Result<Tally> {
    let name = arguments.port.display();
    let silent = || Failure(format!("no self-test answers on {name}: is its bitstream loaded?"));
    port.write_all(&Tally::start(design, ebn0_db, arguments.seed)).with_context(silent)?;
    let progress = console::progress(&format!("{}s", design::unit(design)), Some(arguments.max_frames));
    loop {
        thread::sleep(POLL);
        let tally = Tally::parse(design, &ask(port).with_context(silent)?).with_context(|| {
            format!("the self-test on {name} is of another design: give the flags that bee synth had")
        })?;
        let enough = tally.frame_errors >= arguments.min_frame_errors || tally.frames >= arguments.max_frames;
        if enough && tally.frames > 0 || interrupt::asked() {
            return Ok(tally);
        }
        progress.set_position(tally.frames);
        progress.set_message(format!("{ebn0_db} dB, {} wrong", tally.frame_errors));
    }
}

fn ask(port: &mut File) -> io::Result<[u8; Tally::REPLY_BYTES]> {
    let mut reply = [0; Tally::REPLY_BYTES];
    port.write_all(&[Tally::REQUEST])?;
    port.read_exact(&mut reply)?;
    Ok(reply)
}
