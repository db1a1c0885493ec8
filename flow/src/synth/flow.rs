//! Runs the tools, in one folder that keeps their inputs, outputs and logs.

use super::json::Hierarchy;
use super::netlist::{Cost, Netlist};
use super::routed::{self, Routed};
use super::stall::Stall;
use super::version::Version;
use super::{Device, Target, Toolchain, asic, floorplan};
use crate::Failure;
use crate::progress::{Progress, Task};
use crate::tool::{self, Tool};
use anyhow::{Context, Result, bail};
use bee_formats::files::{self, Folder};
use bee_formats::names::Choice;
use bee_model::Design;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;
use std::time::Duration;

/// The Yosys script, and the top module that it names.
pub const SCRIPT: &str = include_str!("../../fpga/synth.ys");
pub const TOP: &str = "bee_top";

/// What the record of checksums calls the files of a run.
const OWNER: &str = "synthesis";

/// What the tools and the report leave behind. An earlier run's must not pass for this one's.
const RESULTS: [&str; 9] = [
    "yosys.log",
    "netlist.json",
    "nextpnr.json",
    "nextpnr.log",
    "top.routed",
    "pack.log",
    "top.bit",
    "top.bin",
    "report.json",
];

/// What a floorplan adds to those: the packed netlist with its sites, and the log of packing it.
const PLANNED: [&str; 2] = ["placed.json", "cells.log"];
/// The first nextpnr that reads an `x` as a port without a net.
const READS_PLANS: Version = Version(0, 8);

/// nextpnr's routers.
#[derive(serde::Serialize, Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Router {
    /// It rips up one connection at a time.
    Router1,
    /// It negotiates congestion.
    Router2,
}

impl Choice for Router {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (
            Self::Router1,
            &["router1"],
            "Rips up one connection at a time: it can take hours on a crowded device",
        ),
        (Self::Router2, &["router2"], "Negotiates congestion: far quicker there, perhaps for a slower clock"),
    ];
}

/// What nextpnr is told.
#[derive(serde::Serialize)]
pub struct Placement {
    pub seed: u32,
    pub target_mhz: f64,
    pub speed_grade: Option<u8>,
    pub router: Router,
    pub close_timing: bool,
    pub floorplan: Option<floorplan::Summary>,
}

impl Placement {
    fn refuse_stall(&self, log: &str) -> Result<()> {
        let Some(Stall { overused, rounds }) = Stall::find(log) else { return Ok(()) };
        let (seed, mhz) = (self.seed, self.target_mhz);
        let slower = if self.close_timing { format!(", a lower --freq than {mhz},") } else { String::new() };
        bail!(Failure(format!(
            "the router has stalled, and was stopped: in nextpnr.log, {overused} wires or so have been \
             overused for {rounds} rounds. Try another --seed than {seed}{slower} or a smaller design"
        )))
    }
}

pub struct Flow<'a> {
    pub folder: &'a Path,
    pub progress: &'a dyn Progress,
    toolchain: &'a Toolchain,
    /// It records the results as bee's when the run ends.
    _claim: Folder,
}

impl<'a> Flow<'a> {
    /// Writes the tools' `inputs`, by name, unless they or the results would replace a user's file.
    pub fn start(
        folder: &'a Path,
        toolchain: &'a Toolchain,
        inputs: &[(&str, &[u8])],
        force: bool,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let mut claim = Folder::open(folder, "synth", OWNER, force)?;
        inputs.iter().try_for_each(|(name, contents)| claim.write(name, contents))?;
        RESULTS.iter().chain(&PLANNED).chain(&asic::RESULTS).for_each(|name| claim.reserve(name));
        claim.commit()?;
        Ok(Self { folder, progress, toolchain, _claim: claim })
    }

    /// If it `keeps_modules`, a word decoder and an engine are each synthesised only once. They are copied
    /// into the top module only for a tool that `routes` it.
    pub fn synthesise(&self, target: Target, keeps_modules: bool, routes: bool) -> Result<Hierarchy> {
        let sections = [
            ("read", true),
            ("keep", keeps_modules),
            ("keep_parts", keeps_modules && target == Target::Asic),
            (target.section(), true),
            ("merge", keeps_modules && routes),
            ("write", true),
            ("netlist", target == Target::Asic),
        ];
        let sections = sections.into_iter().filter_map(|(section, runs)| runs.then_some(section));
        let commands =
            Vec::from_iter(sections.map(|section| format!("script synth.ys {section}"))).join("; ");
        // Yosys writes its own log: YoWASP's loses its standard output and error once ABC has run.
        let mut yosys = self.toolchain.command("yosys");
        // Yosys hands ABC the paths of its files unquoted, so they must hold no space or the like.
        let scratch = tool::scratch("bee-synth-")?;
        yosys.env("TMPDIR", scratch.path());
        self.run("Synthesising", yosys.args(["-q", "-q", "-L", "yosys.log", "-p", &commands]), "yosys.log")?;
        self.read("netlist.json", Hierarchy::parse)
    }

    /// Traces the cells that synthesis made to their blocks, each at its `cost`.
    pub fn survey(&self, mapped: &Hierarchy, core: &str, cost: Cost) -> Result<Netlist> {
        let path = self.folder.join("netlist.json");
        Netlist::new(mapped, core, cost).with_context(|| Failure(format!("cannot read {}", path.display())))
    }

    /// Has nextpnr pack the netlist, and pins every cell of that, if the device has a floorplan.
    pub fn plan(&self, device: &Device, seed: u32) -> Result<Option<floorplan::Summary>> {
        let Some(die) = &device.die else { return Ok(None) };
        let without_plan = |cause: &str| {
            log::warn!("there is no floorplan, so a large core may not route: {cause}");
            Ok(None)
        };
        if self.toolchain.router.is_none_or(|version| version < READS_PLANS) {
            return without_plan(&format!(
                "it needs nextpnr {READS_PLANS} or later, which --tools yowasp installs"
            ));
        }
        let [packed, log] = PLANNED;
        let mut nextpnr = self.nextpnr(device);
        self.run(
            "Packing cells",
            nextpnr.args(["--json", "netlist.json", "--pack-only", "--write", packed]),
            log,
        )?;
        log::info!("Making a floorplan");
        let path = self.folder.join(packed);
        match self.read(packed, |json| die.plan(json, seed, self.progress))? {
            Ok(plan) => files::write(&path, plan.netlist).map(|()| Some(plan.summary)),
            Err(obstacle) => {
                fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
                without_plan(obstacle)
            }
        }
    }

    fn nextpnr(&self, device: &Device) -> Command {
        let mut nextpnr = self.toolchain.command(&format!("nextpnr-{}", device.family));
        nextpnr.args(device.part).args(device.pins);
        nextpnr
    }

    /// Places and routes. The inner error says that the packed design does not fit.
    pub fn route(
        &self,
        design: &Design,
        device: &Device,
        placement: &Placement,
        netlist: &Netlist,
    ) -> Result<Result<Routed>> {
        let mut nextpnr = self.nextpnr(device);
        match placement.floorplan {
            // The placer only checks the sites, and adds the few cells that have none.
            Some(_) => nextpnr.args(["--json", PLANNED[0], "--no-pack", "--placer", "sa"]),
            None => nextpnr.args(["--json", "netlist.json"]).args(device.placer),
        };
        nextpnr.args([device.output, "top.routed", "--report", "nextpnr.json", "--timing-allow-fail"]);
        nextpnr.args(["--seed", &placement.seed.to_string(), "--freq", &placement.target_mhz.to_string()]);
        nextpnr.args(placement.speed_grade.map(|grade| format!("--speed={grade}")));
        nextpnr.args((placement.router == Router::Router2).then_some("--router=router2"));
        nextpnr.args(placement.close_timing.then_some("--tmg-ripup"));
        let log = || fs::read_to_string(self.folder.join("nextpnr.log")).unwrap_or_default();
        let check = || placement.refuse_stall(&log());
        if let Err(failure) = self.watch("Placing and routing", &mut nextpnr, "nextpnr.log", check) {
            return match device.refuse(design, routed::utilisation(&log())) {
                Ok(()) => Err(failure),
                Err(misfit) => Ok(Err(misfit)),
            };
        }
        let holds = self.read("nextpnr.log", |log| {
            Ok(routed::hold_violations(&String::from_utf8_lossy(log), self.toolchain.router))
        })?;
        self.read("nextpnr.json", |json| Routed::parse(json, netlist, holds)).map(Ok)
    }

    /// Makes the bitstream, and returns its path.
    pub fn pack(&self, device: &Device) -> Result<PathBuf> {
        let mut packer = self.toolchain.command(device.packer);
        self.run("Packing", packer.args(["top.routed", device.bitstream]), "pack.log")?;
        Ok(self.folder.join(device.bitstream))
    }

    pub(super) fn read<T>(&self, name: &str, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let path = self.folder.join(name);
        let parsed = fs::read(&path).map_err(Into::into).and_then(|bytes| parse(&bytes));
        parsed.with_context(|| Failure(format!("cannot read {}", path.display())))
    }

    /// Runs a tool in the folder, because YoWASP takes only relative paths, and shows the last
    /// line of its log meanwhile.
    pub(super) fn run(&self, stage: &str, command: &mut Command, log: &str) -> Result<()> {
        self.watch(stage, command, log, || Ok(()))
    }

    /// The same, with a `check` each time that the log has grown. Its error stops the tool.
    fn watch(
        &self,
        stage: &str,
        command: &mut Command,
        log: &str,
        check: impl Fn() -> Result<()>,
    ) -> Result<()> {
        let log = self.folder.join(log);
        let program = Path::new(command.get_program()).file_name().unwrap_or_default().display();
        log::info!("{stage} with {program}; the log is {}", log.display());
        let mut tool = Tool::start(command.current_dir(self.folder), &log)?;
        drop(tool.input());
        let (mut task, mut checked) = (Task::start(self.progress, "kB of log", None), 0);
        while tool.is_running() {
            thread::sleep(Duration::from_millis(100));
            let Some((length, line)) = last_line(&log) else { continue };
            task.reach(length / 1000, &line);
            if length > checked {
                checked = length;
                check()?;
            }
        }
        tool.finish().map(drop)
    }
}

/// The length of a growing file, and its last line that is not blank.
fn last_line(path: &Path) -> Option<(u64, String)> {
    let (mut file, mut tail) = (File::open(path).ok()?, Vec::new());
    let length = file.metadata().ok()?.len();
    file.seek(SeekFrom::Start(length.saturating_sub(500))).ok()?;
    file.read_to_end(&mut tail).ok()?;
    Some((length, String::from_utf8_lossy(&tail).trim_end().lines().next_back()?.into()))
}
