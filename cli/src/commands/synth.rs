//! `bee synth`: from a design to a bitstream, with its area and speed.

use crate::console::{self, Meter};
use crate::core_flags::CoreFlags;
use crate::file_flags::{Force, choice};
use crate::values;
use anyhow::Result;
use bee_flow::synth::{Origin, Revision, Router, Synthesis, Target};
use bee_formats::names::Choice;
use std::path::PathBuf;
use std::process::ExitCode;

/// Synthesise, place and route a core, and report its area, clock and throughput
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee synth --preset pc-small --target ice40-hx8k
  bee synth --preset ofec --target ecp5-85f --speed-grade 8 --close-timing
  bee synth --preset pc-c1 --lanes 4 --target xilinx
  bee synth --preset pc-fast --hold-idle --target asic --liberty cells.lib --ebn0 4.25")]
pub struct Arguments {
    /// The device
    #[arg(long, value_name = "NAME", default_value = "ecp5-85f", ignore_case = true, value_parser = choice::<Target>())]
    target: Target,
    /// The cell library of --target asic: the Liberty files of one corner, of cells and of any memory macros
    #[arg(long, value_name = "FILE", num_args = 1..)]
    liberty: Vec<PathBuf>,
    /// Cells that synthesis must not use, as patterns such as '*xp*'
    #[arg(long, value_name = "PATTERN", num_args = 1.., value_delimiter = ',')]
    dont_use: Vec<String>,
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
    #[arg(long, value_name = "VERSION", requires = "self_test", value_parser = choice::<Revision>())]
    board_revision: Option<Revision>,
    /// The seed of the placer
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..1 << 31))]
    seed: u32,
    /// Leave the placing on the ECP5 to nextpnr, with which a full-size core may not route
    #[arg(long)]
    no_floorplan: bool,
    /// Which of nextpnr's routers to run [default: router2 after a floorplan, or else router1]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = choice::<Router>())]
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
    #[arg(long, value_name = "KIND", default_value = "auto", ignore_case = true, value_parser = choice::<Origin>())]
    tools: Origin,
    /// A Yosys script in place of the usual one, which each run leaves as DIR/synth.ys
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    core: CoreFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let synthesis = Synthesis {
        target: arguments.target,
        liberty: arguments.liberty.clone(),
        dont_use: arguments.dont_use.clone(),
        no_route: arguments.no_route,
        keep_modules: arguments.keep_modules,
        self_test: arguments.self_test,
        board_revision: arguments.board_revision,
        seed: Some(arguments.seed),
        no_floorplan: arguments.no_floorplan,
        router: arguments.router,
        close_timing: arguments.close_timing,
        speed_grade: arguments.speed_grade,
        freq: arguments.freq,
        ebn0: arguments.ebn0,
        tools: arguments.tools,
        script: arguments.script.clone(),
        force: arguments.force.force,
    };
    let subject = arguments.core.resolve()?;
    let folder = arguments.out.clone().unwrap_or_else(|| ["build", arguments.target.name()].iter().collect());
    let report = bee_flow::synthesise(&*subject, &folder, &synthesis, &Meter::default())?;
    console::report(&report.json(), report.text())?;
    Ok(ExitCode::SUCCESS)
}
