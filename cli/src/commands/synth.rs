//! `bee synth`: from a design to a bitstream, with its area and speed.

use crate::design::DesignFlags;
use crate::rtl::{self, Kind, Pace, Subject};
use crate::synth::{self, Flow, Origin, Placement, Report, Revision, Target, Toolchain, Top};
use crate::{console, files, values};
use anyhow::{Context, Result, ensure};
use bee_model::Design;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

/// The ECP5's default speed grade, and the only one that the ULX3S is built with.
const SLOWEST_GRADE: u8 = 6;

/// Synthesise, place and route a decoder, and report its area, clock and throughput
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee synth --preset pc-small --target ice40-hx8k
  bee synth --preset pc-c1 --target ecp5-85f --speed-grade 8 --seed 2 --ebn0 4.5
  bee synth --preset pc-c1 --lanes 4 --target xilinx")]
pub struct Arguments {
    /// The device
    #[arg(long, value_name = "NAME", default_value = "ecp5-85f", ignore_case = true)]
    target: Target,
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
    /// The ECP5's speed grade: 6, 7 or 8, the fastest [default: 6]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(6..=8))]
    speed_grade: Option<u8>,
    /// The clock to aim at [default: 100 on the ECP5, 50 on the iCE40; 50 and 12 in a self-test]
    #[arg(long, value_name = "MHZ")]
    freq: Option<f64>,
    /// Also measure the mean throughput at this Eb/N0, where frames stop early
    #[arg(long, value_name = "DB", value_parser = values::ebn0)]
    ebn0: Option<f64>,
    /// Which builds of the tools to run
    #[arg(long, value_name = "KIND", default_value = "auto", ignore_case = true)]
    tools: Origin,
    /// A Yosys script in place of the usual one, which each run leaves as DIR/synth.ys
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    #[command(flatten)]
    force: files::Force,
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
            self.freq.is_none_or(|mhz| (1.0..=1000.0).contains(&mhz)),
            "--freq must be from 1 to 1000 MHz"
        );
        Ok(())
    }

    fn top(&self, design: &Design) -> Result<Top> {
        let device = self.target.device();
        if !self.self_test {
            return Top::harness(design, device, self.freq);
        }
        Top::self_test(
            design,
            &device.context("--self-test needs an FPGA on a board as its --target")?.board,
            self.freq,
        )
    }

    fn script(&self) -> Result<Vec<u8>> {
        let Some(path) = &self.script else { return Ok(synth::SCRIPT.into()) };
        fs::read(path).with_context(|| format!("cannot read {}", path.display()))
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    arguments.check()?;
    let (design, script, target) = (arguments.design.resolve()?, arguments.script()?, arguments.target);
    let (device, top) = (target.device(), arguments.top(&design)?);
    let to_route = device.filter(|_| !arguments.no_route);
    to_route.map_or(Ok(()), |device| device.check_storage(&design, top.storage))?;

    let toolchain = Toolchain::find(arguments.tools, device, to_route.is_some())?;
    let folder = arguments.out.clone().unwrap_or_else(|| ["build", target.name()].iter().collect());
    let pins = to_route.map(|device| (device.pins[1], device.board.pins(arguments.board_revision)));
    let mut inputs = vec![("top.v", top.verilog.as_bytes())];
    inputs.extend(pins.iter().map(|(name, pins)| (*name, pins.as_bytes())));
    // A script that was edited where it lies stays the user's.
    if files::ensure_apart("--out", &folder.join("synth.ys"), &arguments.script).is_ok() {
        inputs.push(("synth.ys", &script));
    }
    let flow = Flow::start(&folder, &toolchain, &inputs, arguments.force)?;
    let netlist = flow.synthesise(target, arguments.keep_modules)?;
    let fit = device.map_or(Ok(()), |device| device.check_area(&design, netlist.total()));

    console::note("Simulating the decoder, for its throughput");
    let subject = Subject { design: design.clone(), kind: Kind::Decoder };
    let decoder = subject.core()?;
    let period_at = |ebn0| rtl::period_at(&subject, &decoder, ebn0).map(|clocks| (ebn0, clocks));
    let mut report = Report {
        design: &design,
        target,
        tools: toolchain.origin,
        netlist,
        clocks_each: Pace::measure(&subject, &decoder)?.period,
        clocks_at: arguments.ebn0.map(period_at).transpose()?,
        fits: fit.is_ok(),
        routed: None,
    };
    // The area is saved first: it shows what to reduce if the rest fails.
    let save = |report: &Report| files::write(&folder.join("report.json"), format!("{:#}\n", report.json()));
    save(&report)?;
    if let Some((device, target_mhz)) = to_route.zip(top.mhz) {
        fit?;
        let placement = Placement {
            seed: arguments.seed,
            target_mhz,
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
