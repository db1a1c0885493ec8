//! From a core to its area, its clock and a bitstream.

use super::asic::{self, Chip, Library};
use super::board::Top;
use super::flow::SCRIPT;
use super::{Device, Flow, Origin, Placement, Report, Revision, Router, Target, Toolchain};
use crate::sim::{self, Pace};
use crate::{Progress, Subject, Variant};
use anyhow::{Context, Result, ensure};
use bee_formats::files;
use bee_formats::names::Choice;
use bee_hw::Core;
use std::path::{Path, PathBuf};

/// The ECP5's default speed grade, and the only one that the ULX3S is built with.
const SLOWEST_GRADE: u8 = 6;

/// What a core is synthesised for, and how. Each field is the flag of `bee synth` that has its name.
#[derive(Clone, Debug, Default)]
pub struct Synthesis {
    /// The device.
    pub target: Target,
    /// The Liberty files of an ASIC's cells and memory macros, all of one corner.
    pub liberty: Vec<PathBuf>,
    /// Patterns of the names of cells that synthesis must not use, with `*` and `?`.
    pub dont_use: Vec<String>,
    /// Whether it stops after synthesis.
    pub no_route: bool,
    /// Whether a module of many instances is synthesised only once.
    pub keep_modules: bool,
    /// Whether the error-rate tester for the target's board is built, in place of the core alone.
    pub self_test: bool,
    /// That of the ULX3S.
    pub board_revision: Option<Revision>,
    /// That of the placer, which is 1 by default.
    pub seed: Option<u32>,
    /// Whether the placing on the ECP5 is left to nextpnr.
    pub no_floorplan: bool,
    /// By default, router2 after a floorplan.
    pub router: Option<Router>,
    /// Whether the paths that miss the clock are routed again until they meet it.
    pub close_timing: bool,
    /// The ECP5's: 6, 7 or 8.
    pub speed_grade: Option<u8>,
    /// The clock to aim at, in MHz.
    pub freq: Option<f64>,
    /// Where the mean throughput, and an ASIC's energy, are measured too. In dB.
    pub ebn0: Option<f64>,
    /// Which builds of the tools are run.
    pub tools: Origin,
    /// A Yosys script in place of the usual one.
    pub script: Option<PathBuf>,
    /// Whether files are replaced that bee did not write, or that have been edited.
    pub force: bool,
}

/// Runs the tools in `folder`, which keeps their inputs, outputs and logs, and `report.json`.
pub fn synthesise(
    subject: &dyn Subject,
    folder: &Path,
    synthesis: &Synthesis,
    progress: &dyn Progress,
) -> Result<Report> {
    synthesis.check()?;
    let (design, script, target, core) =
        (subject.design(), synthesis.script()?, synthesis.target, subject.untraced_core()?);
    let (device, top) = (target.device(), synthesis.top(subject, &core)?);
    let library = (target == Target::Asic)
        .then(|| Library::read(&synthesis.liberty, &synthesis.dont_use))
        .transpose()?;
    library.as_ref().map_or(Ok(()), |_| asic::find_timer())?;
    let to_route = device.filter(|_| !synthesis.no_route);
    to_route.map_or(Ok(()), |device| device.check_storage(design, top.storage))?;

    let toolchain = Toolchain::find(synthesis.tools, device, to_route.is_some())?;
    let pins = to_route.map(|device| (device.pins[1], device.board.pins(synthesis.board_revision)));
    let mut inputs = vec![("top.v", top.verilog.as_bytes())];
    inputs.extend(pins.iter().map(|(name, pins)| (*name, pins.as_bytes())));
    let cell_files = Vec::from_iter(library.iter().flat_map(|library| library.files(&core.rams())));
    inputs.extend(cell_files.iter().map(|(name, text)| (*name, text.as_bytes())));
    // A script that was edited where it lies stays the user's.
    if files::ensure_apart("--out", &folder.join("synth.ys"), &synthesis.script).is_ok() {
        inputs.push(("synth.ys", &script));
    }
    let flow = Flow::start(folder, &toolchain, &inputs, synthesis.force, progress)?;
    let mapped = flow.synthesise(target, synthesis.keep_modules, to_route.is_some())?;
    let netlist = flow.survey(&mapped, subject.variant().kind.name(), &|cell| match &library {
        Some(library) => library.cost(cell),
        None => target.cost(cell),
    })?;
    let fit = device.map_or(Ok(()), |device| device.check_area(design, netlist.total()));

    log::info!("Simulating the core, for its throughput");
    let period_at = |ebn0| sim::period_at(subject, &core, ebn0).map(|clocks| (ebn0, clocks));
    let mut report = Report {
        design: design.clone(),
        kind: subject.variant().kind,
        title: subject.title(),
        unit: subject.interface().unit,
        information_bits: subject.interface().information_bits,
        target,
        tools: toolchain.origin,
        netlist,
        clocks_each: Pace::measure(subject, &core)?.period,
        clocks_at: synthesis.ebn0.map(period_at).transpose()?,
        fits: fit.is_ok(),
        routed: None,
        asic: None,
    };
    // The area is saved first: it shows what to reduce if the rest fails.
    save(&flow, &report)?;
    if let Some(library) = &library {
        let chip = Chip::new(&mapped, library, &report.netlist)?;
        let mut summary = chip.time(&flow, top.mhz, report.information_bits)?;
        summary.measurement = synthesis
            .ebn0
            .map(|ebn0| chip.measure(subject, &core, ebn0, report.clocks_each, progress))
            .transpose()?;
        report.asic = Some(summary);
        save(&flow, &report)?;
    }
    drop(mapped);
    match (to_route.zip(top.mhz), fit) {
        (Some((device, mhz)), fit) => fit.and_then(|()| synthesis.route(&flow, device, mhz, &mut report))?,
        (None, Err(error)) => log::warn!("{error}"),
        (None, Ok(())) => {}
    }
    Ok(report)
}

fn save(flow: &Flow, report: &Report) -> Result<()> {
    files::write(&flow.folder.join("report.json"), format!("{:#}\n", report.json()))
}

impl Synthesis {
    fn check(&self) -> Result<()> {
        ensure!(
            self.speed_grade.is_none() || self.target == Target::Ecp5,
            "only the ECP5 has a --speed-grade"
        );
        ensure!(
            !self.self_test || self.speed_grade.is_none_or(|grade| grade == SLOWEST_GRADE),
            "the ULX3S has an ECP5 of speed grade {SLOWEST_GRADE}: a self-test timed for a faster one could miscount"
        );
        ensure!(
            self.board_revision.is_none() || self.target == Target::Ecp5,
            "only the ULX3S has a --board-revision"
        );
        ensure!(
            self.liberty.is_empty() || self.target == Target::Asic,
            "only --target asic takes a --liberty"
        );
        ensure!(
            self.dont_use.is_empty() || self.target == Target::Asic,
            "only --target asic takes a --dont-use"
        );
        let most = if self.target == Target::Asic { 10_000.0 } else { 1000.0 };
        ensure!(
            self.freq.is_none_or(|mhz| (1.0..=most).contains(&mhz)),
            "--freq must be from 1 to {most} MHz"
        );
        Ok(())
    }

    fn top(&self, subject: &dyn Subject, core: &Core) -> Result<Top> {
        let (design, device) = (subject.design(), self.target.device());
        if self.self_test {
            ensure!(
                subject.variant() == Variant::default(),
                "--self-test builds the decoder as it is, and its encoder"
            );
            let device = device.context("--self-test needs an FPGA on a board as its --target")?;
            return Top::self_test(design, &device.board, self.freq);
        }
        let (kind, mhz) = (subject.variant().kind, self.freq.or(device.map(|device| device.default_mhz)));
        match self.target {
            Target::Asic => Top::bare(core, kind, mhz),
            Target::Ecp5 | Target::Ice40 | Target::Xilinx | Target::Gates => Top::harness(core, kind, mhz),
        }
    }

    fn script(&self) -> Result<Vec<u8>> {
        let Some(path) = &self.script else { return Ok(SCRIPT.into()) };
        files::read(path)
    }

    /// Places, routes and packs, and adds that to the report.
    fn route(&self, flow: &Flow, device: &Device, target_mhz: f64, report: &mut Report) -> Result<()> {
        // A core without a block RAM is small enough for nextpnr alone.
        let (wants_plan, seed) =
            (!self.no_floorplan && report.netlist.total().brams > 0, self.seed.unwrap_or(1));
        let floorplan = if wants_plan { flow.plan(device, seed)? } else { None };
        let usual_router = if floorplan.is_some() { Router::Router2 } else { Router::Router1 };
        let placement = Placement {
            seed,
            target_mhz,
            router: self.router.unwrap_or(usual_router),
            close_timing: self.close_timing,
            floorplan,
            speed_grade: (self.target == Target::Ecp5).then_some(self.speed_grade.unwrap_or(SLOWEST_GRADE)),
        };
        let routed = flow.route(&report.design, device, &placement, &report.netlist)?;
        report.fits = routed.is_ok();
        save(flow, report)?;
        let routed = routed?;
        if self.self_test {
            routed.check_self_test(target_mhz)?;
        }
        report.routed = Some((placement, routed, flow.pack(device)?));
        save(flow, report)
    }
}
