//! A capture to payload, and the report in words.

use super::chart;
use crate::explain::list;
use crate::files::{self, Output, input_name};
use crate::frames::{CaptureOptions, CaptureReader, Format, Shape, Writer};
use anyhow::Result;
use bee_model::Design;
use bee_model::line::{self, CaptureError, Line, Lock, Report, THRESHOLD_BER};
use std::io::Write;
use std::path::PathBuf;

/// The summary names so many pieces of each kind, and so many locks.
const MOST_NAMED: usize = 20;

/// What to receive, and what to write. A path of `-` is standard input or output.
#[derive(Clone, Debug, Default)]
pub struct Receive {
    pub input: PathBuf,
    pub read: CaptureOptions,
    /// The payload of every whole super-frame, bad pieces included.
    pub output: Option<PathBuf>,
    pub output_format: Option<Format>,
    /// An SVG file for the constellations and the pre-FEC BER over time.
    pub plot: Option<PathBuf>,
    /// With none, all cores.
    pub threads: Option<u16>,
}

impl Receive {
    /// Decodes the capture, calling `progress` for each super-frame.
    pub fn run(&self, design: &Design, mut progress: impl FnMut()) -> Result<Report> {
        let shape = Shape::payload(Line::of(design)?);
        let reader = CaptureReader::open(&self.input, &self.read)?;
        if let Some(path) = &self.plot {
            files::ensure_svg("--plot", path)?;
            files::ensure_apart("--plot", path, &self.output)?;
        }
        let plot = self.plot.as_deref().map(Output::create).transpose()?;
        let mut writer =
            self.output.as_ref().map(|path| Writer::create(path, shape, self.output_format)).transpose()?;
        let report = line::receive(design, crate::runs::threads(self.threads), reader, |payload| {
            progress();
            writer.iter_mut().try_for_each(|writer| writer.bits(payload))
        });
        let report = report.map_err(|error| match error.downcast_ref() {
            Some(CaptureError::Design(_)) | None => error,
            Some(_) => error.context(input_name(&self.input)),
        })?;
        writer.map(Writer::finish).transpose()?;
        if let Some(mut plot) = plot {
            plot.write_all(chart::draw(&report)?.as_bytes())?;
            plot.commit()?;
        }
        Ok(report)
    }
}

/// A report as `bee receive` prints it.
pub fn summary(report: &Report) -> String {
    let Report { line, symbols, first_symbol, super_frames, pieces, pre_fec_ber, esn0_db, margin_db, .. } =
        report;
    let source = match report.bad_pieces.len() < *pieces {
        true => format!("from the corrected bits: {} of {} in all", report.corrected_bits, report.bits),
        false => "estimated from Es/N0, since no piece is good".into(),
    };
    let plural = if *super_frames == 1 { "" } else { "s" };
    let mut lines = vec![format!(
        "{line}: {super_frames} whole super-frame{plural} in {symbols} symbols, the first from symbol {first_symbol}"
    )];
    lines.extend(
        report.locks.iter().take(MOST_NAMED).enumerate().map(|(number, lock)| describe(lock, number > 0)),
    );
    if report.locks.len() > MOST_NAMED {
        lines.push(format!("  and {} more times, which --json lists", report.locks.len() - MOST_NAMED));
    }
    if report.lost_sub_frames > 0 {
        lines.push(format!("  sub-frames whose pilots were not found: {}", report.lost_sub_frames));
    }
    lines.push(format!("pre-FEC BER {pre_fec_ber:.3e}, {source}"));
    lines.push(format!("Es/N0 {esn0_db:.2} dB, a margin of {margin_db:+.2} dB to the standard's threshold, a pre-FEC BER of {THRESHOLD_BER:.1e}"));
    lines.push(format!("{} of {pieces} pieces pass their CRC", pieces - report.bad_pieces.len()));
    for (bad, place) in [
        (report.bad_pieces_within().collect(), "within the capture"),
        (report.bad_pieces_at_ends.clone(), "at its ends, which no decoder can protect"),
    ] {
        let named: Vec<u64> = bad.iter().take(MOST_NAMED).map(|&piece| piece as u64).collect();
        if !bad.is_empty() {
            lines.push(format!("  {} bad {place}: {}", bad.len(), list(&named, bad.len() as u64)));
        }
    }
    lines.join("\n")
}

fn describe(lock: &Lock, is_later: bool) -> String {
    let mut facts = Vec::from_iter((lock.slip != 0).then(|| format!("a slip of {:+} symbols", lock.slip)));
    facts.extend(lock.orientation.swapped.then(|| "X and Y swapped".into()));
    for (sent, name) in ["X", "Y"].into_iter().enumerate() {
        let degrees = lock.orientation.degrees[sent];
        facts.extend((degrees > 0).then(|| format!("{name} turned by {degrees} degrees")));
        facts.extend(lock.orientation.conjugated[sent].then(|| format!("{name} conjugated")));
    }
    let [x, y] = lock.amplitudes;
    facts.push(format!("level 1 at {x:.2e} in X and {y:.2e} in Y"));
    format!("  found {}at symbol {}: {}", if is_later { "again " } else { "" }, lock.symbol, facts.join(", "))
}
