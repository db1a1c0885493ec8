//! The waveform of a simulation, and a GTKWave save file for it.

use super::{Subject, Tick};
use crate::console;
use crate::file_flags::Force;
use crate::files::{self, Output, Sealed};
use anyhow::{Context, Result};
use bee_hw::{Core, Scope, Waveform};
use std::ops::Range;
use std::path::PathBuf;

/// GTKWave's styles of a line.
const HEADING: &str = "@200";
const BINARY: &str = "@28";
const HEXADECIMAL: &str = "@22";
/// More signals than this would only slow the viewer down.
const MOST_SHOWN: usize = 300;

#[derive(clap::Args)]
#[command(next_help_heading = "Waveform")]
pub struct WaveFlags {
    /// Record a waveform, with a GTKWave save file beside it
    #[arg(long, value_name = "FILE")]
    pub vcd: Option<PathBuf>,
    /// Instances to record, named as in the Verilog; . is the top [default: the pipeline's narrow signals]
    #[arg(long, value_name = "PATH,..", value_delimiter = ',', requires = "vcd")]
    vcd_scope: Vec<String>,
    /// The levels of instances recorded below each scope [default: all]
    #[arg(long, value_name = "N", requires = "vcd_scope")]
    vcd_depth: Option<usize>,
    /// Record from cycle FROM up to, but without, cycle TO; either may be left out
    #[arg(long, value_name = "FROM:TO", value_parser = cycles, requires = "vcd")]
    vcd_cycles: Option<Range<u64>>,
    #[command(flatten)]
    force: Force,
}

fn cycles(text: &str) -> Result<Range<u64>, &'static str> {
    let bound =
        |word: &str, open: u64| if word.trim().is_empty() { Some(open) } else { word.trim().parse().ok() };
    let range = text.split_once(':').and_then(|(from, to)| Some(bound(from, 0)?..bound(to, u64::MAX)?));
    range.filter(|range| !range.is_empty()).ok_or("write two rising cycle numbers, such as 100:400")
}

/// Records the chosen cycles.
pub struct Recorder<'a> {
    waveform: Waveform<&'a mut Output>,
    cycles: Range<u64>,
}

impl WaveFlags {
    pub fn recorder<'a>(&self, file: &'a mut Output, subject: &Subject, core: &Core) -> Result<Recorder<'a>> {
        self.vcd.iter().try_for_each(|path| files::ensure_ending("--vcd", path, &["vcd"]))?;
        let name = subject.default_name();
        let below_top = |path: &String| format!("{path}.").trim_start_matches(&format!("{name}.")).into();
        let scope = match &self.vcd_scope[..] {
            [] => core.pipeline(),
            paths => Scope::new(paths.iter().map(below_top).collect(), self.vcd_depth.unwrap_or(usize::MAX)),
        };
        let waveform = Waveform::new(file, core, &name, &scope).context("cannot start the waveform")?;
        Ok(Recorder { waveform, cycles: self.vcd_cycles.clone().unwrap_or(0..u64::MAX) })
    }

    /// Writes the save file beside the waveform, unless that went down a pipe. One that the user has
    /// written, or saved from GTKWave, is kept.
    pub fn write_save_file(&self, signals: &str) -> Result<()> {
        let on_disk = |vcd: &&PathBuf| *vcd != "-" && vcd.is_file() && !vcd.starts_with("/dev");
        let Some(vcd) = self.vcd.as_ref().filter(on_disk) else { return Ok(()) };
        let path = vcd.with_extension("gtkw");
        let file = Sealed { path: &path, comment: ("[*] ", "") };
        if let Err(refusal) = file.ensure_replaceable(self.force.force) {
            console::warn(refusal);
            return Ok(());
        }
        // GTKWave finds the waveform from any folder by these two paths, even if both files move.
        let [dump, save] = [vcd, &path].map(|path| {
            std::path::absolute(path).map(|path| path.to_string_lossy().replace(['\n', '\r'], "_"))
        });
        file.write(&format!("[dumpfile] \"{}\"\n[savefile] \"{}\"\n{signals}", dump?, save?))
    }
}

impl Recorder<'_> {
    pub fn record(&mut self, tick: &Tick) -> Result<()> {
        if self.cycles.contains(&tick.clock) {
            self.waveform.sample(tick.clock, tick.simulator)?;
        }
        Ok(())
    }

    /// Ends a run of `cycles` clocks, and lists its signals for GTKWave, under a heading for each
    /// instance.
    pub fn save_file(self, cycles: u64) -> String {
        if self.cycles.start >= cycles {
            console::warn(format_args!(
                "--vcd-cycles starts after the run's {cycles} cycles, so the waveform is empty"
            ));
        }
        let (mut text, mut heading) = (String::new(), "");
        for (name, width) in self.waveform.signals().iter().take(MOST_SHOWN) {
            let instance = name.rsplit('.').nth(1).unwrap_or_default();
            if instance != std::mem::replace(&mut heading, instance) {
                text += &format!("{HEADING}\n-{instance}\n");
            }
            text += &match width {
                1 => format!("{BINARY}\n{name}\n"),
                _ => format!("{HEXADECIMAL}\n{name}[{}:0]\n", width - 1),
            };
        }
        text
    }
}
