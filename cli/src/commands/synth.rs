//! `bee synth`: from a design to a bitstream, with its area and speed.

use crate::design::DesignFlags;
use crate::rtl::{self, Kind, Pace, Subject};
use crate::synth::asic::{self, Chip, Library};
use crate::synth::{self, Flow, Origin, Placement, Report, Revision, Router, Target, Toolchain, Top};
use crate::{console, files, values};
use anyhow::{Context, Result, ensure};
use bee_hw::Core;
use bee_model::Design;
use std::path::PathBuf;
use std::process::ExitCode;

/// The ECP5's default speed grade, and the only one that the ULX3S is built with.
const SLOWEST_GRADE: u8 = 6;

/// Synthesise, place and route a decoder, and report its area, clock and throughput
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee synth --preset pc-small --target ice40-hx8k
  bee synth --preset ofec --target ecp5-85f --speed-grade 8 --close-timing
  bee synth --preset pc-c1 --lanes 4 --target xilinx
  bee synth --preset pc-fast --hold-idle --target asic --liberty cells.lib --ebn0 4.25")]
pub struct Arguments {
    /// The device
    #[arg(long, value_name = "NAME", default_value = "ecp5-85f", ignore_case = true)]
    target: Target,
    /// The cell library of --target asic: the Liberty files of one corner
    #[arg(long, value_name = "FILE", num_args = 1..)]
    liberty: Vec<PathBuf>,
    /// The folder for the netlist, logs, report and bitstream [default: build/TARGET]
    #[arg(long, short, alias = "output", value_name = "DIR")]
    out: Option<PathBuf>,
    /// Stop after synthesis
    #[arg(long)]
    no_route: bool,
    /// Synthesise one word decoder and one engine, and copy them: quicker with many of them
    #[arg(long)]
    keep_modules: bool,
    /// Build the error-rate tester for the target's board, in place of the decoder alone
    #[arg(long)]
    self_test: bool,
    /// The revision of the ULX3S that the self-test is for [default: 3.0]
    #[arg(long, value_name = "VERSION", requires = "self_test")]
    board_revision: Option<Revision>,
    /// The seed of the placer
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..1 << 31))]
    seed: u32,
    /// Leave the placing on the ECP5 to nextpnr, with which a full-size core may not route
    #[arg(long)]
    no_floorplan: bool,
    /// Which of nextpnr's routers to run [default: router2 after a floorplan, or else router1]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    router: Option<Router>,
    /// Reroute the paths that miss --freq until they meet it; for a clock out of reach, that can take hours
    #[arg(long, conflicts_with = "no_route")]
    close_timing: bool,
    /// The ECP5's speed grade: 6, 7 or 8, the fastest [default: 6]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(6..=8))]
    speed_grade: Option<u8>,
    /// The clock to aim at [default: 100 on the ECP5, 50 on the iCE40; 50 and 12 in a self-test; on an ASIC, what it reaches]
    #[arg(long, value_name = "MHZ")]
    freq: Option<f64>,
    /// Also measure the mean throughput at this Eb/N0, where frames stop early, and the energy on an ASIC
    #[arg(long, value_name = "DB", value_parser = values::ebn0)]
    ebn0: Option<f64>,
    /// Which builds of the tools to run
    #[arg(long, value_name = "KIND", default_value = "auto", ignore_case = true)]
    tools: Origin,
    /// A Yosys script in place of the usual one, which each run leaves as DIR/synth.ys
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    #[command(flatten)]
    force: crate::file_flags::Force,
    #[command(flatten)]
    design: DesignFlags,
}

impl Arguments {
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
        let most = if self.target == Target::Asic { 10_000.0 } else { 1000.0 };
        ensure!(
            self.freq.is_none_or(|mhz| (1.0..=most).contains(&mhz)),
            "--freq must be from 1 to {most} MHz"
        );
        Ok(())
    }

    fn top(&self, design: &Design, decoder: &Core) -> Result<Top> {
        let device = self.target.device();
        if !self.self_test {
            return match self.target {
                Target::Asic => Top::bare(decoder, self.freq),
                _ => Top::harness(design, device, self.freq),
            };
        }
        Top::self_test(
            design,
            &device.context("--self-test needs an FPGA on a board as its --target")?.board,
            self.freq,
        )
    }

    fn script(&self) -> Result<Vec<u8>> {
        let Some(path) = &self.script else { return Ok(synth::SCRIPT.into()) };
        files::read(path)
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    arguments.check()?;
    let (design, script, target) = (arguments.design.resolve()?, arguments.script()?, arguments.target);
    let subject = Subject { design: design.clone(), kind: Kind::Decoder };
    let decoder = subject.core()?;
    let (device, top) = (target.device(), arguments.top(&design, &decoder)?);
    let library = (target == Target::Asic).then(|| Library::read(&arguments.liberty)).transpose()?;
    library.as_ref().map_or(Ok(()), |_| asic::find_timer())?;
    let to_route = device.filter(|_| !arguments.no_route);
    to_route.map_or(Ok(()), |device| device.check_storage(&design, top.storage))?;

    let toolchain = Toolchain::find(arguments.tools, device, to_route.is_some())?;
    let folder = arguments.out.clone().unwrap_or_else(|| ["build", target.name()].iter().collect());
    let pins = to_route.map(|device| (device.pins[1], device.board.pins(arguments.board_revision)));
    let mut inputs = vec![("top.v", top.verilog.as_bytes())];
    inputs.extend(pins.iter().map(|(name, pins)| (*name, pins.as_bytes())));
    inputs.extend(library.iter().flat_map(Library::files).map(|(name, text)| (name, text.as_bytes())));
    // A script that was edited where it lies stays the user's.
    if files::ensure_apart("--out", &folder.join("synth.ys"), &arguments.script).is_ok() {
        inputs.push(("synth.ys", &script));
    }
    let flow = Flow::start(&folder, &toolchain, &inputs, arguments.force.force)?;
    let mapped = flow.synthesise(target, arguments.keep_modules)?;
    let netlist = flow.survey(&mapped, |kind, bits| match &library {
        Some(library) => library.cost(kind, bits),
        None => target.cost(kind, bits),
    })?;
    let fit = device.map_or(Ok(()), |device| device.check_area(&design, netlist.total()));

    console::note("Simulating the decoder, for its throughput");
    let period_at = |ebn0| rtl::period_at(&subject, &decoder, ebn0).map(|clocks| (ebn0, clocks));
    let mut report = Report {
        design: &design,
        target,
        tools: toolchain.origin,
        netlist,
        clocks_each: Pace::measure(&subject, &decoder)?.period,
        clocks_at: arguments.ebn0.filter(|_| library.is_none()).map(period_at).transpose()?,
        fits: fit.is_ok(),
        routed: None,
        asic: None,
    };
    // The area is saved first: it shows what to reduce if the rest fails.
    let save = |report: &Report| files::write(&folder.join("report.json"), format!("{:#}\n", report.json()));
    save(&report)?;
    if let Some(library) = &library {
        let chip = Chip::new(&mapped, library, &report.netlist)?;
        let mut summary = chip.time(&flow, top.mhz, design.information_bits())?;
        summary.measurement =
            arguments.ebn0.map(|ebn0| chip.measure(&subject, &decoder, ebn0)).transpose()?;
        report.clocks_at =
            summary.measurement.as_ref().map(|measured| (measured.ebn0_db, measured.clocks_each));
        report.asic = Some(summary);
        save(&report)?;
    }
    if let Some((device, target_mhz)) = to_route.zip(top.mhz) {
        fit?;
        drop(mapped);
        // A core without a block RAM is small enough for nextpnr alone.
        let wants_plan = !arguments.no_floorplan && report.netlist.total().brams > 0;
        let floorplan = if wants_plan { flow.plan(device, arguments.seed)? } else { None };
        let usual_router = if floorplan.is_some() { Router::Router2 } else { Router::Router1 };
        let placement = Placement {
            seed: arguments.seed,
            target_mhz,
            router: arguments.router.unwrap_or(usual_router),
            close_timing: arguments.close_timing,
            floorplan,
            speed_grade: (target == Target::Ecp5).then_some(arguments.speed_grade.unwrap_or(SLOWEST_GRADE)),
        };
        let routed = flow.route(&design, device, &placement, &report.netlist)?;
        report.fits = routed.is_ok();
        save(&report)?;
        let routed = routed?;
        if arguments.self_test {
            routed.check_self_test(target_mhz)?;
        }
        report.routed = Some((placement, routed, flow.pack(device)?));
        save(&report)?;
    } else if let Err(error) = fit {
        console::warn(error);
    }
    console::report(&report.json(), report.text())?;
    Ok(ExitCode::SUCCESS)
}
