//! Which format a file is in, and the options that say so where its name does not.

use super::ValueKind;
use super::hex::HEADING;
use super::lexer::Comma;
use super::npy::MAGIC;
use crate::files::{self, Input};
use crate::names::Choice;
use anyhow::{Result, bail, ensure};
use std::path::Path;

/// Files that people offer and that cannot be read: how each starts, and what to say.
const FOREIGN: [(&[u8], &str); 6] = [
    (
        b"MATLAB 5.0 MAT",
        "a MATLAB .mat file; save the matrix with writematrix or save -ascii, or give it to `bee receive` if it holds symbols",
    ),
    (
        b"MATLAB 7.3 MAT",
        "a MATLAB .mat file; save the matrix with writematrix or save -ascii, or give it to `bee receive` if it holds symbols",
    ),
    (b"Octave-1-", "an Octave binary file; save the matrix with save -ascii"),
    (b"\x89HDF\r\n", "an HDF5 file; save the array as .npy or as text"),
    (
        b"PK\x03\x04",
        "a zip archive, such as .npz or .xlsx; save one array as .npy, or one sheet as CSV, or give it to `bee receive` if it holds symbols",
    ),
    (b"\x1f\x8b\x08", "compressed; pipe it through gzip -dc into --input -"),
];

/// The endings of the formats that are written.
const WRITTEN: [&str; 12] = ["txt", "csv", "tsv", "npy", "f32", "f64", "i8", "s8", "i16", "s16", "u8", "bin"];

/// How a file holds its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Csv,
    Tsv,
    Npy,
    F32,
    F64,
    I8,
    I16,
    U8,
    Bin,
    Hex,
}

impl Choice for Format {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (Self::Text, &["text", "txt"], ""),
        (Self::Csv, &["csv"], ""),
        (Self::Tsv, &["tsv"], ""),
        (Self::Npy, &["npy"], ""),
        (Self::F32, &["f32"], ""),
        (Self::F64, &["f64"], ""),
        (Self::I8, &["i8", "s8"], ""),
        (Self::I16, &["i16", "s16"], ""),
        (Self::U8, &["u8"], ""),
        (Self::Bin, &["bin"], ""),
        (Self::Hex, &["hex"], ""),
    ];
}

/// The decimal mark of a text.
#[derive(Clone, Copy, Debug)]
pub enum Decimal {
    Point,
    Comma,
}

impl Choice for Decimal {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] =
        &[(Self::Point, &["point"], ""), (Self::Comma, &["comma"], "")];
}

/// What a file's name and contents do not tell.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub format: Option<Format>,
    pub decimal: Option<Decimal>,
}

impl Format {
    fn named_by(path: &Path) -> Option<Self> {
        Self::named(path.extension()?.to_str()?)
    }
}

impl ReadOptions {
    pub(super) fn comma(&self) -> Option<Comma> {
        self.decimal.map(|mark| match mark {
            Decimal::Point => Comma::Separator,
            Decimal::Comma => Comma::Decimal,
        })
    }

    pub(super) fn format(&self, path: &Path, input: &Input, kind: ValueKind) -> Result<Format> {
        let format = self.format.map_or_else(|| detect(path, input, kind), Ok)?;
        ensure!(
            kind == ValueKind::Bits || format != Format::Bin,
            "that format holds bits; for raw numbers add --input-format f32, f64, i8 or i16"
        );
        Ok(format)
    }
}

impl Format {
    /// The format of an output: the `chosen` one, or else that of its name.
    pub(super) fn of_output(path: &Path, chosen: Option<Self>, kind: ValueKind) -> Result<Self> {
        let format = chosen.or(Format::named_by(path)).unwrap_or(Format::Text);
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
            "{}: that format holds bits; for raw numbers use .f32, or .i8 for their codes",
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
                "it is neither .npy nor text in UTF-8, or in UTF-16 with a byte-order mark; for raw data add --input-format f32, f64, i8, i16, u8 or bin, or end its name so"
            ),
        },
    }
}
