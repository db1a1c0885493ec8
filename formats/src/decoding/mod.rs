//! Decodes a file of LLRs to a file of bits, as `bee decode` does.
//!
//! ```no_run
//! use bee_formats::decoding::Job;
//! # let design = bee_model::Design::resolve(Default::default())?;
//!
//! let job = Job { input: "capture.npy".into(), output: Some("bits.bin".into()), ..Job::default() };
//! let report = job.run(&design, || {})?;
//! println!("{} frames, of which {:?} are undecodable", report.frames, report.undecodable_frames);
//! # Ok::<(), anyhow::Error>(())
//! ```

mod report;
mod sent;

pub use report::{Errors, Report, WeakFrames};
pub use sent::SentFile;

use crate::explain::{self, Explainer};
use crate::files::{self, Output, input_name};
use crate::frames::{Format, LlrOptions, LlrReader, Shape, Writer};
use anyhow::{Result, ensure};
use bee_model::{Decoded, Decoder, Design, Trimmer};
use sent::Sent;
use std::collections::VecDeque;
use std::io::Write;
use std::path::PathBuf;

/// What to decode, and what to do with it. A path of `-` is standard input or output.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub input: PathBuf,
    pub llrs: LlrOptions,
    pub output: Option<PathBuf>,
    pub output_format: Option<Format>,
    /// Write all code bits, and not the information alone.
    pub codeword: bool,
    /// Leave out the padding that ends the stream.
    pub terminated: bool,
    /// What was sent, to count errors by.
    pub sent: Option<SentFile>,
    /// The frame to follow through the golden decoder, and the SVG file to draw it in.
    pub explain: Option<u64>,
    pub picture: Option<PathBuf>,
}

impl Job {
    /// Decodes the file, calling `progress` for each frame.
    pub fn run(&self, design: &Design, mut progress: impl FnMut()) -> Result<Report> {
        let mut decoder = Decoder::new(design)?;
        let explained = self.explain.or(self.picture.as_ref().map(|_| 0));
        let explainer = explained.map(|frame| Explainer::new(design, frame)).transpose()?;
        let mut reader = LlrReader::open(&self.input, design, &self.llrs)?;
        let sent = self.sent.as_ref().map(|file| Sent::open(file, &self.input, design)).transpose()?;
        if let Some(path) = &self.picture {
            files::ensure_svg("--picture", path)?;
            files::ensure_apart("--picture", path, &self.output)?;
        }
        let picture = self.picture.as_deref().map(Output::create).transpose()?;
        let shape = if self.codeword { Shape::code_bits(design) } else { Shape::information(design) };
        let mut sink = Sink {
            writer: self
                .output
                .as_ref()
                .map(|path| Writer::create(path, shape, self.output_format))
                .transpose()?,
            codeword: self.codeword,
            trimmer: self.terminated.then(|| Trimmer::new(design)),
            report: Report::new(design, reader.adjustments()),
            design,
            sent,
            explainer,
            received: VecDeque::new(),
            truths: VecDeque::new(),
        };
        while let Some(llrs) = reader.next_frame()? {
            sink.report.adjustments = reader.adjustments();
            sink.explainer.iter_mut().for_each(|explainer| explainer.push(&llrs));
            sink.received.push_back(llrs.iter().map(|&llr| llr < 0.0).collect());
            decoder.push(&llrs).into_iter().try_for_each(|decoded| sink.take(decoded))?;
            progress();
        }
        sink.report.adjustments = reader.adjustments();
        decoder.finish().into_iter().try_for_each(|decoded| sink.take(decoded))?;
        if let Some((data, padding)) = sink.trimmer.take().map(Trimmer::finish) {
            data.into_iter().try_for_each(|decoded| sink.deliver(&decoded))?;
            let name = input_name(&self.input);
            ensure!(
                sink.report.frames > 0,
                "{name} is too short for --terminated: it would hold no information"
            );
            if padding == 0 && design.weave().is_stream() {
                log::warn!(
                    "{name} does not end in the padding of `bee encode --terminate`, so nothing is left out"
                );
            }
            sink.report.termination_blocks = padding;
        }
        let Sink { mut report, sent, explainer, writer, .. } = sink;
        sent.map(|sent| sent.finish(&report)).transpose()?;
        report.explain = explainer.map(Explainer::finish).transpose()?;
        report.close(design);
        if let Some((mut picture, explanation)) = picture.zip(report.explain.as_ref()) {
            picture.write_all(explain::picture(explanation).as_bytes())?;
            picture.commit()?;
        }
        writer.map(Writer::finish).transpose()?;
        Ok(report)
    }
}

/// Where decoded frames go.
struct Sink<'a> {
    design: &'a Design,
    sent: Option<Sent>,
    explainer: Option<Explainer<'a>>,
    trimmer: Option<Trimmer>,
    writer: Option<Writer>,
    codeword: bool,
    report: Report,
    /// For the frames that have yet to be delivered: the channel's hard decisions, and what was sent.
    received: VecDeque<Vec<bool>>,
    truths: VecDeque<Vec<bool>>,
}

impl Sink<'_> {
    fn take(&mut self, decoded: Decoded) -> Result<()> {
        if let Some(sent) = &mut self.sent {
            let truth = sent.next_frame(&decoded.bits, self.report.adjustments.skipped_values > 0)?;
            self.explainer.iter_mut().for_each(|explainer| explainer.sent(&truth, sent.knows_parity()));
            self.truths.push_back(truth);
        }
        match &mut self.trimmer {
            Some(trimmer) => trimmer.push(decoded).iter().try_for_each(|decoded| self.deliver(decoded)),
            None => self.deliver(&decoded),
        }
    }

    fn deliver(&mut self, decoded: &Decoded) -> Result<()> {
        let received = self.received.pop_front().expect("a frame leaves after it has come");
        let information = self.design.information(&decoded.bits);
        let sent = self.truths.pop_front().map(|truth| self.design.information(&truth));
        let errors = sent.map(|sent| differences(&information, &sent));
        self.report.count(decoded.parity_ok, differences(&decoded.bits, &received), errors);
        let bits = if self.codeword { &decoded.bits } else { &information };
        self.writer.iter_mut().try_for_each(|writer| writer.bits(bits))
    }
}

fn differences(one: &[bool], other: &[bool]) -> u64 {
    one.iter().zip(other).filter(|(one, other)| one != other).count() as u64
}
