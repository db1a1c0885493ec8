//! The code bits that were sent, frame by frame beside those that were decoded.

use super::{Report, differences};
use crate::files::input_name;
use crate::frames::{BitReader, ReadOptions, Shape};
use anyhow::{Result, ensure};
use bee_model::{Design, Encoder};
use std::path::{Path, PathBuf};

/// A file of what was sent.
#[derive(Clone, Debug)]
pub enum SentFile {
    Information(PathBuf),
    CodeBits(PathBuf),
}

pub(super) struct Sent {
    design: Design,
    name: String,
    reader: BitReader,
    /// Where the file holds information only.
    encoder: Option<Encoder>,
    /// What ends a terminated stream, once the information has run out, and how much has been used.
    padding: Option<Box<dyn Iterator<Item = Vec<bool>>>>,
    padded: usize,
    /// A frame that was read ahead.
    ahead: Option<Vec<bool>>,
    /// Whether the file starts after its stream did, once the first frame has shown it.
    is_joined: Option<bool>,
}

impl Sent {
    pub fn open(file: &SentFile, llrs: &Path, design: &Design) -> Result<Self> {
        let (path, shape, encoder) = match file {
            SentFile::Information(path) => (path, Shape::information(design), Some(Encoder::new(design))),
            SentFile::CodeBits(path) => (path, Shape::code_bits(design), None),
        };
        ensure!(
            path != Path::new("-") || path != llrs,
            "standard input cannot hold both the LLRs and the sent bits"
        );
        Ok(Self {
            design: design.clone(),
            name: input_name(path),
            reader: BitReader::open(path, shape, &ReadOptions::default())?,
            encoder,
            padding: None,
            padded: 0,
            ahead: None,
            is_joined: None,
        })
    }

    /// The code bits that were sent for the next `decoded` ones. If the capture `starts_late`, inside a
    /// frame, the file may hold that frame or not.
    pub fn next_frame(&mut self, decoded: &[bool], starts_late: bool) -> Result<Vec<bool>> {
        let mut sent = self.ahead.take().map_or_else(|| self.read(), Ok)?;
        let information = self.design.information(decoded);
        let errors = |design: &Design, sent: &[bool]| differences(&design.information(sent), &information);
        if starts_late
            && self.is_joined.is_none()
            && 4 * errors(&self.design, &sent) > information.len() as u64
        {
            let second = self.read()?;
            if errors(&self.design, &second) < errors(&self.design, &sent) {
                sent = second;
            } else {
                self.ahead = Some(second);
            }
        }
        // A stream's parity depends on all that went before. If the encoder lacks that, half of its parity is wrong.
        let disputed = differences(&sent, decoded) - errors(&self.design, &sent);
        let is_encoded = self.encoder.is_some() && self.design.weave().is_stream();
        self.is_joined.get_or_insert(is_encoded && 4 * disputed > (sent.len() - information.len()) as u64);
        if self.knows_parity() {
            return Ok(sent);
        }
        let mut truth = decoded.to_vec();
        self.design
            .information(&Vec::from_iter(0..truth.len()))
            .into_iter()
            .for_each(|place| truth[place] = sent[place]);
        Ok(truth)
    }

    /// Whether the parity bits that it gives are those sent. Otherwise they are the decoder's.
    pub fn knows_parity(&self) -> bool {
        self.is_joined != Some(true)
    }

    fn read(&mut self) -> Result<Vec<bool>> {
        if self.padding.is_none() {
            match (self.reader.next_frame()?, &mut self.encoder) {
                (Some(information), Some(encoder)) => return Ok(encoder.encode(&information)),
                (Some(bits), None) => return Ok(bits),
                (None, encoder) => {
                    self.padding = encoder.take().map(|encoder| Box::new(encoder.padding()) as _)
                }
            }
        }
        self.padded += 1;
        let frame =
            self.padding.as_mut().filter(|_| self.design.weave().is_stream()).and_then(Iterator::next);
        frame.ok_or_else(|| self.too_short())
    }

    fn too_short(&self) -> anyhow::Error {
        anyhow::anyhow!("{} holds fewer {}s than the LLRs do", self.name, self.design.weave().unit())
    }

    /// Fails unless the file has ended with the capture.
    pub fn finish(mut self, report: &Report) -> Result<()> {
        if self.padding.is_some() {
            let lengths = [self.design.weave().delay(), report.termination_blocks];
            ensure!(lengths.contains(&self.padded), self.too_short());
            return Ok(());
        }
        // The frame that the capture cut off may be there.
        let spare = usize::from(report.adjustments.trailing_values > 0);
        let is_over =
            self.ahead.is_none() && (0..=spare).any(|_| matches!(self.reader.next_frame(), Ok(None)));
        let advice = if self.encoder.is_some() { "; all code bits go with --sent-codeword" } else { "" };
        ensure!(is_over, "{} holds more bits than the LLRs account for{advice}", self.name);
        Ok(())
    }
}
