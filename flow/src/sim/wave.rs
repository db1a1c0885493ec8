//! The waveform of a simulation, and a GTKWave save file for it.

use super::session::Tick;
use crate::Subject;
use anyhow::{Context, Result};
use bee_formats::files::{Output, Sealed};
use bee_hw::{Core, Scope, Waveform};
use std::ops::Range;
use std::path::PathBuf;

/// GTKWave's styles of a line.
const HEADING: &str = "@200";
const BINARY: &str = "@28";
const HEXADECIMAL: &str = "@22";
/// More signals than this would only slow the viewer down.
const MOST_SHOWN: usize = 300;

/// A waveform to record, as a VCD with a GTKWave save file beside it.
#[derive(Clone, Debug)]
pub struct Recording {
    /// The VCD.
    pub path: PathBuf,
    /// The instances, named as in the Verilog; `.` is the top. With none, it has the pipeline's narrow signals.
    pub scopes: Vec<String>,
    /// The levels of instances below each scope, if not all.
    pub depth: Option<usize>,
    /// The clocks, if not all.
    pub cycles: Option<Range<u64>>,
    /// Whether a save file of the user's is replaced.
    pub force: bool,
}

/// Records the chosen cycles.
pub(super) struct Recorder<'a> {
    waveform: Waveform<&'a mut Output>,
    cycles: Range<u64>,
}

impl Recording {
    pub(super) fn start<'a>(
        &self,
        file: &'a mut Output,
        subject: &dyn Subject,
        core: &Core,
    ) -> Result<Recorder<'a>> {
        let name = subject.default_name();
        let below_top = |path: &String| format!("{path}.").trim_start_matches(&format!("{name}.")).into();
        let scope = match &self.scopes[..] {
            [] => core.pipeline(),
            paths => Scope::new(paths.iter().map(below_top).collect(), self.depth.unwrap_or(usize::MAX)),
        };
        let waveform = Waveform::new(file, core, &name, &scope).context("cannot start the waveform")?;
        Ok(Recorder { waveform, cycles: self.cycles.clone().unwrap_or(0..u64::MAX) })
    }

    /// Writes the save file beside the waveform, unless that went down a pipe. One that the user has
    /// written, or saved from GTKWave, is kept.
    pub(super) fn write_save_file(&self, signals: &str) -> Result<()> {
        let vcd = &self.path;
        if vcd == "-" || !vcd.is_file() || vcd.starts_with("/dev") {
            return Ok(());
        }
        let path = vcd.with_extension("gtkw");
        let file = Sealed { path: &path, comment: ("[*] ", "") };
        if let Err(refusal) = file.ensure_replaceable(self.force) {
            log::warn!("{refusal}");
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
    pub fn finish(self, cycles: u64) -> String {
        if self.cycles.start >= cycles {
            log::warn!("--vcd-cycles starts after the run's {cycles} cycles, so the waveform is empty");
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
