//! The files that a simulation reads and writes.

use super::Values;
use crate::subject::{Kind, Subject};
use anyhow::Result;
use bee_formats::frames::{
    BitReader, CaptureOptions, CaptureReader, Format, LlrOptions, LlrReader, Shape, Writer,
};
use bee_hw::LineFraming;
use bee_model::line::{self, Line};
use std::iter;
use std::path::Path;

/// The frames of a file, as the command that does the core's work in software reads it. A receiver
/// gets the data symbols of a capture's whole super-frames.
pub fn read<'a>(path: &Path, subject: &dyn Subject, options: &LlrOptions) -> Result<Values<'a>> {
    let design = subject.design();
    let shape = match subject.variant().kind {
        Kind::Decoder => {
            let mut reader = LlrReader::open(path, design, options)?;
            return Ok(Box::new(iter::from_fn(move || reader.next_frame().transpose())));
        }
        Kind::Receiver => {
            let reader =
                CaptureReader::open(path, &CaptureOptions { read: options.read, variables: Vec::new() })?;
            let frames = line::super_frames(design, reader)?;
            return Ok(Box::new(
                frames.map(|samples| Ok(samples?.into_iter().flatten().map(f64::from).collect())),
            ));
        }
        Kind::Encoder => Shape::information(design),
        Kind::Transmitter => Shape::payload(Line::of(design)?),
    };
    let mut reader = BitReader::open(path, shape, &options.read)?;
    let frames = iter::from_fn(move || reader.next_frame().transpose());
    Ok(Box::new(frames.map(|bits| Ok(bits?.into_iter().map(f64::from).collect()))))
}

/// A file of what a core gives. One that is dropped unfinished is not written.
pub struct ResultFile<'a> {
    subject: &'a dyn Subject,
    codeword: bool,
    writer: Writer,
}

impl<'a> ResultFile<'a> {
    /// A decoder's has the information, unless all the bits of its `codeword` are wanted.
    pub fn create(
        path: &Path,
        subject: &'a dyn Subject,
        format: Option<Format>,
        codeword: bool,
    ) -> Result<Self> {
        let (design, variant) = (subject.design(), subject.variant());
        anyhow::ensure!(
            !(codeword && variant.information_only),
            "--codeword: this core gives information alone"
        );
        let shape = match variant.kind {
            Kind::Decoder if !codeword => Shape::information(design),
            Kind::Decoder | Kind::Encoder => Shape::code_bits(design),
            Kind::Transmitter => Shape::SYMBOLS,
            Kind::Receiver => Shape::payload(Line::of(design)?),
        };
        Ok(Self { subject, codeword, writer: Writer::create(path, shape, format)? })
    }

    /// Adds the bits of a frame that has left the core. A transmitter's data symbols get their framing.
    pub fn write(&mut self, bits: &[bool]) -> Result<()> {
        match self.subject.variant().kind {
            Kind::Decoder if !self.codeword => self.writer.bits(&self.subject.information(bits)),
            Kind::Decoder | Kind::Encoder | Kind::Receiver => self.writer.bits(bits),
            Kind::Transmitter => {
                let level = |bits: &[bool]| {
                    bits.iter()
                        .rev()
                        .fold(-i8::from(bits[bits.len() - 1]), |sum, &bit| 2 * sum + i8::from(bit))
                };
                let levels = Vec::from_iter(bits.chunks(LineFraming::LEVEL_BITS).map(level));
                let symbols = line::framing::frame(Line::of(self.subject.design())?, levels.as_chunks().0);
                self.writer
                    .symbols(&Vec::from_iter(symbols.iter().map(|symbol| symbol.map(f32::from))), || {
                        symbols.clone()
                    })
            }
        }
    }

    /// Completes the file.
    pub fn finish(self) -> Result<()> {
        self.writer.finish().map(drop)
    }
}
