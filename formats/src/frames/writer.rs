//! Writes frames as they come.

use super::format::Format;
use super::{Shape, ValueKind, npy};
use crate::files::Output;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;

/// Writes frames or blocks of bits or LLRs. One that is dropped unfinished leaves no file.
pub struct Writer {
    output: Output,
    format: Format,
    shape: Shape,
    frames: u64,
    /// The data of a `.npy` array that goes to a pipe, held back until its length is known.
    held: Option<File>,
    /// Packed bits that do not yet fill a byte.
    spare_bits: Vec<bool>,
}

impl Writer {
    /// Starts a file, or standard output for `-`. With no `format`, its name tells.
    pub fn create(path: &Path, shape: Shape, format: Option<Format>) -> Result<Self> {
        let format = Format::of_output(path, format, shape.kind)?;
        let (mut output, mut held) = (Output::create(path)?, None);
        match format {
            Format::Npy if output.is_file() => output.write_all(&npy::header(shape, 0))?,
            Format::Npy => held = Some(tempfile::tempfile().context("cannot make a temporary file")?),
            _ => {}
        }
        Ok(Self { output, format, shape, frames: 0, held, spare_bits: Vec::new() })
    }

    /// Adds a frame or block of bits, row by row.
    pub fn bits(&mut self, bits: &[bool]) -> Result<()> {
        let bytes = match self.format {
            Format::Bin => {
                self.spare_bits.extend(bits);
                let whole = self.spare_bits.len() / 8 * 8;
                pack(self.spare_bits.drain(..whole).as_slice())
            }
            Format::Npy | Format::U8 => bits.iter().map(|&bit| u8::from(bit)).collect(),
            _ => self.encode(bits.iter().map(|&bit| f32::from(bit)))?,
        };
        self.send(&bytes, 1)
    }

    /// Adds a frame or block of LLRs, row by row. A format of whole numbers gets the codes that
    /// `quantise` gives, and every other the LLRs in single precision.
    pub fn llrs(&mut self, llrs: &[f64], quantise: impl Fn(f64) -> i8) -> Result<()> {
        let singles = llrs.iter().map(|&llr| llr as f32);
        let bytes = match self.format {
            Format::I8 | Format::I16 => self.encode(singles.map(|llr| quantise(llr.into()).into()))?,
            _ => self.encode(singles)?,
        };
        self.send(&bytes, 1)
    }

    /// Adds symbols. A format of whole numbers gets those that `whole` gives.
    pub fn symbols(&mut self, symbols: &[[f32; 4]], whole: impl FnOnce() -> Vec<[i8; 4]>) -> Result<()> {
        let bytes = match self.format {
            Format::I8 | Format::I16 => self.encode(whole().into_iter().flatten().map(f32::from))?,
            _ => self.encode(symbols.iter().flatten().copied())?,
        };
        self.send(&bytes, symbols.len() as u64)
    }

    /// Completes the output, and gives the number of frames or blocks in it.
    pub fn finish(mut self) -> Result<u64> {
        self.output.write_all(&pack(&self.spare_bits))?;
        let header = npy::header(self.shape, self.frames);
        if let Some(mut held) = self.held {
            self.output.write_all(&header)?;
            held.rewind()?;
            io::copy(&mut held, &mut self.output)?;
        } else if self.format == Format::Npy {
            self.output.overwrite_start(&header)?;
        }
        self.output.commit().map(|()| self.frames)
    }

    fn encode(&self, values: impl Iterator<Item = f32>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let separator = match self.format {
            Format::Csv => b',',
            Format::Tsv => b'\t',
            _ => b' ',
        };
        for (value, column) in values.zip((1..=self.shape.columns).cycle()) {
            let end = if column == self.shape.columns { b'\n' } else { separator };
            match (self.format, self.shape.kind) {
                (Format::Text | Format::Csv | Format::Tsv, ValueKind::Bits) => {
                    bytes.extend([b'0' + value as u8, end])
                }
                (Format::Text | Format::Csv | Format::Tsv, ValueKind::Llrs | ValueKind::Symbols) => {
                    write!(bytes, "{value:?}{}", char::from(end))?
                }
                (Format::F32, _) | (Format::Npy, ValueKind::Llrs | ValueKind::Symbols) => {
                    bytes.extend(value.to_le_bytes())
                }
                (Format::F64, _) => bytes.extend(f64::from(value).to_le_bytes()),
                (Format::I8, _) => bytes.extend((value as i8).to_le_bytes()),
                (Format::I16, _) => bytes.extend((value as i16).to_le_bytes()),
                (Format::Hex, _) => unreachable!("it is refused as an output"),
                (Format::Npy | Format::U8 | Format::Bin, _) => bytes.push(value as u8),
            }
        }
        Ok(bytes)
    }

    /// Sends frames on at once, for whoever waits at the end of a pipe.
    fn send(&mut self, bytes: &[u8], frames: u64) -> Result<()> {
        self.frames += frames;
        match &mut self.held {
            Some(held) => held.write_all(bytes).context("cannot write a temporary file"),
            None => Ok(self.output.write_all(bytes).and_then(|()| self.output.flush())?),
        }
    }
}

/// Eight bits to a byte, from the highest down.
fn pack(bits: &[bool]) -> Vec<u8> {
    let byte =
        |bits: &[bool]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)) << (8 - bits.len());
    let (whole, rest) = bits.as_chunks::<8>();
    whole.iter().map(|bits| byte(bits)).chain((!rest.is_empty()).then(|| byte(rest))).collect()
}
