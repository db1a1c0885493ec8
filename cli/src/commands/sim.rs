//! `bee sim`: a core in bee's own simulator, clock by clock, beside the golden model.

use crate::console;
use crate::file_flags::{LlrFlags, WriteFlags};
use crate::files::{self, Output};
use crate::frames::{BitReader, LlrReader, Shape, Writer};
use crate::rtl::{
    self, CoreFlags, Cosimulation, Delivery, Episode, Frame, Kind, Payload, Stopwatch, Subject, Tick,
    TrafficFlags, WaveFlags,
};
use anyhow::Result;
use bee_formats::design;
use serde_json::{Value, json};
use std::iter;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

/// Run the rust-hdl core clock by clock against the golden model, and record a waveform
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee sim --preset pc-c1 --ebn0 4.4 --vcd pc-c1.vcd
  bee sim --preset pc-small --input llrs.txt --output bits.txt
  bee sim --preset pc-small --vcd all.vcd --vcd-scope . --vcd-cycles 100:400")]
pub struct Arguments {
    /// LLRs, or an encoder's information bits, in place of random data; - is standard input
    #[arg(long, short, value_name = "FILE", conflicts_with_all = ["frames", "noise"])]
    input: Option<PathBuf>,
    /// The core's result: information bits, or an encoder's code bits; - is standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write all code bits
    #[arg(long)]
    codeword: bool,
    #[command(flatten)]
    traffic: TrafficFlags,
    #[command(flatten)]
    wave: WaveFlags,
    #[command(flatten)]
    llrs: LlrFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    core: CoreFlags,
}

type Frames<'a> = Box<dyn Iterator<Item = Result<Frame>> + 'a>;

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let subject = arguments.core.resolve()?;
    let (design, core) = (&subject.design, subject.core()?);
    let (output, vcd) = (arguments.output.as_deref(), arguments.wave.vcd.as_deref());
    if let Some(vcd) = vcd {
        let input = arguments.input.as_deref().filter(|input| *input != "-");
        files::ensure_apart("--vcd", vcd, input.into_iter().chain(output))?;
    }
    let mut stopwatch = Stopwatch::new(&subject);
    let episode = Episode::steady(&subject, arguments.traffic.frames().unwrap_or(stopwatch.frames_needed));
    let mut traffic;
    let (frames, ebn0): (Frames, _) = match &arguments.input {
        Some(path) => (read(path, &subject, &arguments.llrs.options())?, None),
        None => {
            traffic = arguments.traffic.traffic(&subject)?;
            let ebn0 = traffic.ebn0(Episode::MARGIN);
            (Box::new(episode.draw(&mut traffic).map(Ok)), ebn0)
        }
    };
    let whole = arguments.codeword || subject.kind == Kind::Encoder;
    let shape = if whole { Shape::code_bits(design) } else { Shape::information(design) };
    let mut writer =
        output.map(|path| Writer::create(path, shape, arguments.write.output_format)).transpose()?;
    let mut vcd_file = vcd.map(Output::create).transpose()?;
    let mut recorder =
        vcd_file.as_mut().map(|file| arguments.wave.recorder(file, &subject, &core)).transpose()?;

    let total = arguments.input.is_none().then_some(episode.frames as u64);
    let progress = console::progress(&format!("{}s", design::unit(design)), total);
    let mut errors = Errors::default();
    let mut onlooker = |tick: &Tick| {
        stopwatch.watch(tick.clock, tick.took, tick.gave, tick.fed);
        recorder.iter_mut().try_for_each(|recorder| recorder.record(tick))?;
        let Some(frame) = tick.delivery else { return Ok(()) };
        progress.inc(1);
        errors.count(&subject, frame);
        let bits = if whole { &frame.bits } else { &design.information(&frame.bits) };
        writer.iter_mut().try_for_each(|writer| writer.bits(bits))
    };
    let mut session = Cosimulation::start(&subject, &core, arguments.traffic.seed, &mut onlooker)?;
    let started = Instant::now();
    session.play(&episode, frames, &mut onlooker)?;
    let (findings, cycles) = (session.findings(), session.cycles());
    let speed = (cycles as f64 / started.elapsed().as_secs_f64()).round();
    drop(progress);

    let save_file = recorder.map(|recorder| recorder.save_file(cycles));
    vcd_file.map(Output::commit).transpose()?;
    save_file.map(|text| arguments.wave.write_save_file(&text)).transpose()?;
    writer.map(Writer::finish).transpose()?;

    let period = stopwatch.period();
    let report = json!({
        "core": subject.role(),
        "streams": (subject.streams() > 1).then(|| subject.streams()),
        "frames": errors.frames,
        "ebn0_db": ebn0,
        "bits": errors.frames * design.information_bits() as u64,
        "errors_in": errors.against_sent.map(|(before, _)| before),
        "errors_out": errors.against_sent.map(|(_, after)| after),
        "bits_changed": errors.changed,
        "undecodable": (subject.kind == Kind::Decoder).then_some(errors.undecodable),
        "cycles": cycles,
        "latency": stopwatch.latency,
        "clocks_per_frame": period,
        "information_bits_per_clock": period.map(|period| design.information_bits() as f64 / period),
        "cycles_per_second": speed,
        "messages": (subject.kind == Kind::Decoder).then_some(findings.messages),
        "mismatches": findings.mismatches,
        "first_mismatch": findings.first_mismatch,
    });
    console::report(&report, table(&subject, &report, stopwatch.frames_needed))?;
    rtl::verdict(findings.mismatches, findings.first_mismatch.as_ref())
}

fn read<'a>(path: &Path, subject: &'a Subject, flags: &crate::frames::LlrOptions) -> Result<Frames<'a>> {
    let mut next: Box<dyn FnMut() -> Result<Option<Payload>>> = match subject.kind {
        Kind::Decoder => {
            let mut reader = LlrReader::open(path, &subject.design, flags)?;
            Box::new(move || Ok(reader.next_frame()?.map(Payload::Llrs)))
        }
        Kind::Encoder => {
            let mut reader = BitReader::open(path, Shape::information(&subject.design), &flags.read)?;
            Box::new(move || Ok(reader.next_frame()?.map(Payload::Information)))
        }
    };
    Ok(Box::new(iter::from_fn(move || {
        next().map(|payload| Some(Frame { payload: payload?, sent: None })).transpose()
    })))
}

/// Counts over the information bits of the frames that have left.
#[derive(Default)]
struct Errors {
    frames: u64,
    undecodable: u64,
    /// The bits that a decoder changed.
    changed: Option<u64>,
    /// The errors before and after it, where the sent bits are known.
    against_sent: Option<(u64, u64)>,
}

impl Errors {
    fn count(&mut self, subject: &Subject, frame: &Delivery) {
        let apart = |a: &[bool], b: &[bool]| {
            let [a, b] = [a, b].map(|bits| subject.design.information(bits));
            a.iter().zip(b).filter(|&(&a, b)| a != b).count() as u64
        };
        self.frames += 1;
        self.undecodable += u64::from(frame.flagged);
        let Some(received) = &frame.received else { return };
        *self.changed.get_or_insert_default() += apart(received, &frame.bits);
        if let Some(sent) = &frame.sent {
            let (before, after) = self.against_sent.get_or_insert_default();
            *before += apart(sent, received);
            *after += apart(sent, &frame.bits);
        }
    }
}

/// The report as text, without the figures that this run cannot give.
fn table(subject: &Subject, report: &Value, frames_needed: usize) -> String {
    let unit = design::unit(&subject.design);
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
    let mut lines: Vec<String> = iter::once(subject.describe()).chain(rows.iter().filter_map(row)).collect();
    if report["clocks_per_frame"].is_null() {
        lines.push(format!("The steady throughput shows with {frames_needed} {unit}s or more."));
    }
    if subject.is_stream() && report["errors_out"].as_u64() > Some(0) {
        lines.push(format!("The stream is not terminated, so its last {unit}s are less well protected."));
        if let (opening @ 1.., _) = subject.design.weave().weak_frames() {
            lines.push(format!("So are the first {opening} {unit}s of any stream."));
        }
    }
    lines.join("\n")
}
