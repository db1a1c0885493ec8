//! `bee decode`: LLRs to information bits.

use crate::console;
use crate::design::DesignFlags;
use crate::explain::{self, Explainer};
use crate::file_flags::{LlrFlags, WriteFlags};
use crate::files::{self, Output, input_name};
use crate::frames::{BitReader, LlrReader, Shape, Writer};
use anyhow::{Result, bail, ensure};
use bee_formats::design;
use bee_model::golden::Decoded;
use bee_model::{Decoder, Design, Encoder};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// So many undecodable frames are named; the rest are only counted.
const MOST_NAMED: usize = 20;

/// Decode LLRs, and count the frames that stay undecodable
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee decode --preset pc-c1 --input llrs.npy --output information.txt
  bee decode --input llrs.f32 --sent information.txt --explain 0 --picture errors.svg")]
pub struct Arguments {
    /// The LLRs, positive for 0; - is standard input
    #[arg(long, short, value_name = "FILE")]
    input: PathBuf,
    /// The information bits; - is standard output
    #[arg(long, short, value_name = "FILE", required_unless_present_any = ["explain", "picture", "sent", "sent_codeword"])]
    output: Option<PathBuf>,
    /// Write all code bits
    #[arg(long)]
    codeword: bool,
    /// Leave out the blocks or frames that `bee encode --terminate` added
    #[arg(long)]
    terminated: bool,
    /// The information bits that were sent, to count errors and miscorrections by
    #[arg(long, value_name = "FILE")]
    sent: Option<PathBuf>,
    /// The same, as all code bits
    #[arg(long, value_name = "FILE", conflicts_with = "sent")]
    sent_codeword: Option<PathBuf>,
    /// Show what each half-iteration did to this frame or block, counted from 0
    #[arg(long, value_name = "FRAME")]
    explain: Option<u64>,
    /// Draw the errors left after each half-iteration of that frame, or of frame 0
    #[arg(long, value_name = "FILE.svg")]
    picture: Option<PathBuf>,
    #[command(flatten)]
    llrs: LlrFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    design: DesignFlags,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let mut decoder = Decoder::new(&design)?;
    let explained = arguments.explain.or(arguments.picture.as_ref().map(|_| 0));
    let mut explainer = explained.map(|frame| Explainer::new(&design, frame)).transpose()?;
    if let Some(path) = &arguments.picture {
        files::ensure_svg("--picture", path)?;
        let inputs = [Some(&arguments.input), arguments.sent.as_ref(), arguments.sent_codeword.as_ref()];
        let inputs = inputs.into_iter().flatten().filter(|input| *input != "-");
        files::ensure_apart("--picture", path, inputs.chain(&arguments.output))?;
    }
    let picture = arguments.picture.as_deref().map(Output::create).transpose()?;
    let shape = if arguments.codeword { Shape::code_bits(&design) } else { Shape::information(&design) };
    let mut writer = arguments
        .output
        .as_ref()
        .map(|path| Writer::create(path, shape, arguments.write.output_format))
        .transpose()?;
    let mut sent = Sent::open(arguments, &design)?;
    let mut reader = LlrReader::open(&arguments.input, &design, &arguments.llrs.options())?;

    let mut tally = Tally::default();
    let mut deliver = |decoded: Decoded, Arrival { sent, is_blank }| {
        let information = design.information(&decoded.bits);
        tally.count(decoded.parity_ok && !is_blank, &information, sent.map(|bits| design.information(&bits)));
        writer
            .iter_mut()
            .try_for_each(|writer| writer.bits(if arguments.codeword { &decoded.bits } else { &information }))
    };
    let bar = console::progress(&format!("{}s", design::unit(&design)), None);
    let mut in_window = VecDeque::new();
    while let Some(llrs) = reader.next_frame()? {
        let bits = sent.as_mut().map(Sent::next_frame).transpose()?;
        explainer.iter_mut().for_each(|explainer| explainer.push(&llrs, bits.as_deref()));
        in_window.push_back(Arrival { sent: bits, is_blank: llrs.iter().all(|&llr| llr == 0.0) });
        if let Some(decoded) = decoder.push(&llrs) {
            deliver(decoded, in_window.pop_front().unwrap_or_default())?;
        }
        bar.inc(1);
    }
    if !arguments.terminated {
        decoder
            .finish()
            .into_iter()
            .try_for_each(|decoded| deliver(decoded, in_window.pop_front().unwrap_or_default()))?;
    }
    drop(bar);
    ensure!(
        tally.frames > 0,
        "{} is too short for --terminated: it would hold no information",
        input_name(&arguments.input)
    );
    sent.map(Sent::finish).transpose()?;

    let (mut json, mut text) = tally.report(&design);
    if design.weave().is_stream() {
        let (first, last) = design.weave().weak_frames();
        let [first, last] =
            [first, if arguments.terminated { 0 } else { last }].map(|weak| tally.frames.min(weak as u64));
        json["weak_frames"] = json!({ "first": first, "last": last });
        text += &weak_ends(&design, first, last);
    }
    if let Some(explanation) = explainer.map(Explainer::finish).transpose()? {
        if let Some(mut picture) = picture {
            picture.write_all(explain::picture(&explanation).as_bytes())?;
            picture.commit()?;
        }
        json["explain"] = json!(explanation);
        text = format!("{}\n\n{text}", explain::table(&explanation));
    }
    writer.map(Writer::finish).transpose()?;
    console::report(&json, text)?;
    Ok(ExitCode::SUCCESS)
}

/// What is known of a frame while it is in the decoder.
#[derive(Default)]
struct Arrival {
    sent: Option<Vec<bool>>,
    /// Every LLR is zero. That reads as the all-zero codeword, and says nothing.
    is_blank: bool,
}

/// Says which frames at the ends of a stream have bits that only one word protects.
fn weak_ends(design: &Design, first: u64, last: u64) -> String {
    let end = |which: &str, frames: u64, why: &str| match frames {
        0 => String::new(),
        1 => format!("\nThe {which} {} is weaker than the rest: {why}.", design::unit(design)),
        _ => format!("\nThe {which} {} are weaker than the rest: {why}.", design::count(design, frames)),
    };
    end(
        "first",
        first,
        "some words reach back before the file, and the decoder may take a few more to settle",
    ) + &end("last", last, "some bits have only one word, unless `bee encode --terminate` ended the stream")
}

/// The code bits that were sent.
struct Sent<'a> {
    design: &'a Design,
    name: String,
    reader: BitReader,
    /// Where the file holds information only.
    encoder: Option<Encoder>,
    /// The blocks that end a terminated stream, once the information has run out.
    termination: std::vec::IntoIter<Vec<bool>>,
}

impl<'a> Sent<'a> {
    fn open(arguments: &Arguments, design: &'a Design) -> Result<Option<Self>> {
        let (path, shape, encoder) = match (&arguments.sent, &arguments.sent_codeword) {
            (Some(path), _) => (path, Shape::information(design), Some(Encoder::new(design))),
            (_, Some(path)) => (path, Shape::code_bits(design), None),
            _ => return Ok(None),
        };
        ensure!(
            path != Path::new("-") || *path != arguments.input,
            "standard input cannot hold both the LLRs and the sent bits"
        );
        let reader = BitReader::open(path, shape, &Default::default())?;
        Ok(Some(Self {
            design,
            name: input_name(path),
            reader,
            encoder,
            termination: Vec::new().into_iter(),
        }))
    }

    fn next_frame(&mut self) -> Result<Vec<bool>> {
        match (self.reader.next_frame()?, &mut self.encoder) {
            (Some(information), Some(encoder)) => return Ok(encoder.encode(&information)),
            (Some(bits), None) => return Ok(bits),
            (None, encoder) => encoder
                .take()
                .into_iter()
                .for_each(|encoder| self.termination = encoder.terminate().into_iter()),
        }
        let Some(block) = self.termination.next() else {
            bail!("{} holds fewer {}s than the LLRs do", self.name, design::unit(self.design))
        };
        Ok(block)
    }

    fn finish(mut self) -> Result<()> {
        let advice = if self.encoder.is_some() { "; all code bits go with --sent-codeword" } else { "" };
        let is_over = matches!(self.reader.next_frame(), Ok(None));
        ensure!(is_over, "{} holds more bits than the LLRs account for{advice}", self.name);
        ensure!(
            self.termination.len() == 0,
            "{} holds fewer {}s than the LLRs do",
            self.name,
            design::unit(self.design)
        );
        Ok(())
    }
}

#[derive(Default)]
struct Tally {
    frames: u64,
    undecodable: u64,
    first_undecodable: Vec<u64>,
    /// Information bits, and frames, that differ from those sent.
    errors: Option<(u64, u64)>,
}

impl Tally {
    fn count(&mut self, parity_ok: bool, information: &[bool], sent: Option<Vec<bool>>) {
        if !parity_ok {
            self.undecodable += 1;
            self.first_undecodable.extend((self.first_undecodable.len() < MOST_NAMED).then_some(self.frames));
        }
        if let Some(sent) = sent {
            let wrong =
                information.iter().zip(&sent).filter(|(decoded, sent)| decoded != sent).count() as u64;
            let (bits, frames) = self.errors.get_or_insert_default();
            (*bits, *frames) = (*bits + wrong, *frames + u64::from(wrong > 0));
        }
        self.frames += 1;
    }

    fn report(&self, design: &Design) -> (Value, String) {
        let Self { frames, undecodable, first_undecodable, errors } = self;
        let bits = frames * design.information_bits() as u64;
        let mut json = json!({ "frames": frames, "bits": bits, "undecodable": undecodable, "first_undecodable": first_undecodable });
        let mut text = format!("decoded {}: {undecodable} undecodable", design::count(design, *frames));
        if *undecodable > 0 {
            text += &format!(" ({})", explain::list(first_undecodable, *undecodable));
        }
        if let Some((bit_errors, frame_errors)) = *errors {
            let ber = bit_errors as f64 / bits as f64;
            (json["bit_errors"], json["frame_errors"], json["ber"]) =
                (bit_errors.into(), frame_errors.into(), ber.into());
            text += &format!(
                "\n{bit_errors} of {bits} information bits are wrong, in {}",
                design::count(design, frame_errors)
            );
            if ber > 0.9 {
                console::warn(
                    "nearly every bit is wrong, so the LLRs look inverted: a positive LLR means 0, unless --invert is given",
                );
            }
        }
        (json, text)
    }
}
