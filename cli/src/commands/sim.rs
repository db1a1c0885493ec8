//! `bee sim`: a core in bee's own simulator, clock by clock, beside the golden model.

use crate::console::{self, Meter};
use crate::core_flags::{CoreFlags, StimulusFlags};
use crate::file_flags::{Force, LlrFlags, WriteFlags};
use anyhow::Result;
use bee_flow::Subject;
use bee_flow::sim::{self, Recording, ResultFile, Simulation};
use bee_formats::files;
use serde_json::{Value, json};
use std::iter;
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;

/// Run the rust-hdl core clock by clock against the golden model, and record a waveform
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee sim --preset pc-c1 --ebn0 4.4 --vcd pc-c1.vcd
  bee sim --preset pc-small --input llrs.txt --output bits.txt
  bee sim --preset pc-small --vcd all.vcd --vcd-scope . --vcd-cycles 100:400")]
pub struct Arguments {
    /// LLRs, an encoder's or transmitter's bits, or a receiver's capture, in place of random data; - is standard input
    #[arg(long, short, value_name = "FILE", conflicts_with_all = ["frames", "noise"])]
    input: Option<PathBuf>,
    /// The core's result: information bits, an encoder's code bits, symbols or payload; - is standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write all code bits
    #[arg(long, conflicts_with = "information_only")]
    codeword: bool,
    #[command(flatten)]
    stimulus: StimulusFlags,
    #[command(flatten)]
    wave: WaveFlags,
    #[command(flatten)]
    llrs: LlrFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    core: CoreFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Waveform")]
struct WaveFlags {
    /// Record a waveform, with a GTKWave save file beside it
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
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

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (subject, wave, output) = (&*arguments.core.resolve()?, &arguments.wave, arguments.output.as_deref());
    if let Some(vcd) = &wave.vcd {
        let input = arguments.input.as_deref().filter(|input| *input != "-");
        files::ensure_apart("--vcd", vcd, input.into_iter().chain(output))?;
        files::ensure_ending("--vcd", vcd, &["vcd"])?;
    }
    let input = arguments
        .input
        .as_deref()
        .map(|path| sim::read(path, subject, &arguments.llrs.options()))
        .transpose()?;
    let create = |path| ResultFile::create(path, subject, arguments.write.output_format, arguments.codeword);
    let mut file = output.map(create).transpose()?;
    let mut write = |bits: &[bool]| file.iter_mut().try_for_each(|file| file.write(bits));
    let waveform = wave.vcd.clone().map(|path| Recording {
        path,
        scopes: wave.vcd_scope.clone(),
        depth: wave.vcd_depth,
        cycles: wave.vcd_cycles.clone(),
        force: wave.force.force,
    });
    let stimulus = arguments.stimulus.resolve(subject)?;
    let simulation = Simulation { stimulus, input, output: Some(&mut write), waveform };
    let outcome = bee_flow::simulate(subject, simulation, &Meter::default())?;
    file.map(ResultFile::finish).transpose()?;

    let report = json!(outcome);
    console::report(&report, table(subject, &report))?;
    sim::agreement(outcome.mismatches, outcome.first_mismatch.as_ref()).map(|()| ExitCode::SUCCESS)
}

/// The report as text, without the figures that this run cannot give.
fn table(subject: &dyn Subject, report: &Value) -> String {
    let (unit, plan) = (subject.interface().unit, subject.plan());
    let rows = [
        ("streams", "streams, all alike".into()),
        ("frames", format!("{unit}s")),
        ("ebn0_db", "Eb/N0, dB".into()),
        ("bits", "information bits".into()),
        ("errors_in", "errors in".into()),
        ("errors_out", "errors out".into()),
        ("bits_changed", "bits changed".into()),
        ("undecodable", format!("undecodable {unit}s")),
        ("cycles", "cycles".into()),
        ("latency", "latency, clocks".into()),
        ("clocks_per_frame", format!("steady clocks a {unit}")),
        ("information_bits_per_clock", "information bits a clock".into()),
        ("cycles_per_second", "simulated cycles/s".into()),
        ("messages", "messages compared".into()),
        ("mismatches", "mismatches".into()),
    ];
    let row = |(key, label): &(&str, String)| {
        let value = (report[key].as_f64()? * 100.0).round() / 100.0;
        Some(format!("  {label:<26}{value:>10}"))
    };
    let mut lines: Vec<String> = iter::once(subject.title()).chain(rows.iter().filter_map(row)).collect();
    if report["clocks_per_frame"].is_null() {
        lines.push(format!("The steady throughput shows with {} {unit}s or more.", plan.steady_frames()));
    }
    if subject.interface().is_stream && report["errors_out"].as_u64() > Some(0) {
        lines.push(format!("The stream is not terminated, so its last {unit}s are less well protected."));
        if let [opening @ (1..), _] = plan.weak {
            lines.push(format!("So are the first {opening} {unit}s of any stream."));
        }
    }
    lines.join("\n")
}
