//! Which format a file is in, and the flags that say so where its name does not.

use super::ValueKind;
use super::hex::HEADING;
use super::lexer::Comma;
use super::npy::MAGIC;
use crate::files::{self, Input};
use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use std::path::Path;

/// Files that people offer and that cannot be read: how each starts, and what to say.
const FOREIGN: [(&[u8], &str); 6] = [
    (b"MATLAB 5.0 MAT", "a MATLAB .mat file; save the matrix with writematrix or save -ascii"),
    (b"MATLAB 7.3 MAT", "a MATLAB .mat file; save the matrix with writematrix or save -ascii"),
    (b"Octave-1-", "an Octave binary file; save the matrix with save -ascii"),
    (b"\x89HDF\r\n", "an HDF5 file; save the array as .npy or as text"),
    (b"PK\x03\x04", "a zip archive, such as .npz or .xlsx; save one array as .npy, or one sheet as CSV"),
    (b"\x1f\x8b\x08", "compressed; pipe it through gzip -dc into --input -"),
];

/// The endings of the formats that are written.
const WRITTEN: [&str; 12] = ["txt", "csv", "tsv", "npy", "f32", "f64", "i8", "s8", "i16", "s16", "u8", "bin"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "txt")]
    Text,
    Csv,
    Tsv,
    Npy,
    F32,
    F64,
    #[value(alias = "s8")]
    I8,
    #[value(alias = "s16")]
    I16,
    U8,
    Bin,
    Hex,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(clap::Args, Clone, Debug, Default)]
pub struct ReadFlags {
    /// The input's format, where its name does not tell: u8 is a byte for each bit, bin is packed, hex is bee's vectors
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Files")]
    input_format: Option<Format>,
    /// The decimal mark of a text input that does not show it
    #[arg(long, value_name = "MARK", ignore_case = true, help_heading = "Files")]
    decimal: Option<Decimal>,
}

#[derive(clap::Args, Clone, Debug, Default)]
pub struct WriteFlags {
    /// The output's format [default: by its name, or else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Files")]
    output_format: Option<Format>,
}

impl Format {
    fn named_by(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

impl ReadFlags {
    pub(super) fn comma(&self) -> Option<Comma> {
        self.decimal.map(|mark| match mark {
            Decimal::Point => Comma::Separator,
            Decimal::Comma => Comma::Decimal,
        })
    }

    pub(super) fn format(&self, path: &Path, input: &Input, kind: ValueKind) -> Result<Format> {
        let format = self.input_format.map_or_else(|| detect(path, input, kind), Ok)?;
        ensure!(
            kind == ValueKind::Bits || format != Format::Bin,
            "that format holds bits; for raw LLRs add --input-format f32, f64, i8 or i16"
        );
        Ok(format)
    }
}

impl WriteFlags {
    pub(super) fn format(&self, path: &Path, kind: ValueKind) -> Result<Format> {
        let format = self.output_format.or(Format::named_by(path)).unwrap_or(Format::Text);
        // The flag overrules the name of a plain format, but no other can be read as an array.
        let is_overruled = format != Format::Npy && Format::named_by(path) == Some(Format::Npy);
        ensure!(
            !is_overruled,
            "--output {}: the name says .npy, and --output-format does not",
            path.display()
        );
        files::ensure_ending("--output", path, &WRITTEN)?;
        ensure!(
            format != Format::Hex,
            "--output-format hex is only read; `bee vectors` writes beats for $readmemh"
        );
        ensure!(
            kind == ValueKind::Bits || !matches!(format, Format::U8 | Format::Bin),
            "{}: that format holds bits; for raw LLRs use .f32, or .i8 for their codes",
            path.display()
        );
        Ok(format)
    }
}

fn detect(path: &Path, input: &Input, kind: ValueKind) -> Result<Format> {
    let head = input.head();
    if head.starts_with(MAGIC) {
        return Ok(Format::Npy);
    }
    if head.starts_with(HEADING) {
        return Ok(Format::Hex);
    }
    let is_numerals = head.len() >= 32 && head.iter().all(|byte| b"0123456789+-.,;eE \t\r\n".contains(byte));
    let is_unpacked =
        head.iter().all(|&byte| byte <= 1) && head.iter().filter(|&&byte| byte == 1).count() >= 16;
    match Format::named_by(path) {
        Some(Format::F32 | Format::F64 | Format::Bin | Format::I8 | Format::I16) if is_numerals => {
            bail!("its name says raw data, but it reads as text; say which with --input-format")
        }
        Some(Format::Bin) if is_unpacked && kind == ValueKind::Bits => {
            bail!(
                "its bytes are 0 and 1, as if each were one bit; if so name it .u8 or add --input-format u8, and if they are packed add --input-format bin"
            )
        }
        Some(
            raw @ (Format::F32
            | Format::F64
            | Format::I8
            | Format::I16
            | Format::U8
            | Format::Bin
            | Format::Hex),
        ) => Ok(raw),
        named => match FOREIGN.iter().find(|(start, _)| head.starts_with(start)) {
            Some((_, what)) => bail!("it is {what}"),
            None if named == Some(Format::Npy) => {
                bail!("it does not start as a .npy file does; give its format with --input-format")
            }
            None if input.is_text() => Ok(Format::Text),
            None => bail!(
                "it is neither .npy nor text in UTF-8 or UTF-16; for raw data add --input-format f32, f64, i8, i16, u8 or bin, or end its name so"
            ),
        },
    }
}
