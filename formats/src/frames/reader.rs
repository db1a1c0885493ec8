//! Gathers a file's numbers into frames, and checks them.

use super::format::Format;
use super::hex::Hex;
use super::npy::Npy;
use super::raw::{Element, Packed, Raw};
use super::text::Text;
use super::{Numbers, ReadOptions, Shape};
use crate::files::{Input, input_name};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::io::BufReader;
use std::path::Path;

pub(super) struct Reader {
    pub name: String,
    pub format: Format,
    numbers: Box<dyn Numbers>,
    shape: Shape,
    /// The numbers that have been read, and whether they are all.
    count: u64,
    has_ended: bool,
}

impl Reader {
    pub fn open(path: &Path, shape: Shape, options: &ReadOptions) -> Result<Self> {
        let (name, input) = (input_name(path), Input::open(path)?);
        let format = options.format(path, &input, shape.kind).with_context(|| name.clone())?;
        let numbers = || -> Result<Box<dyn Numbers>> {
            Ok(match format {
                Format::Text | Format::Csv | Format::Tsv => {
                    Box::new(Text::new(input.text(), shape.kind, options.comma())?)
                }
                Format::Npy => Box::new(Npy::new(input.bytes(), shape)?),
                Format::F32 => Box::new(Raw::new(input.bytes(), Element::F32)),
                Format::F64 => Box::new(Raw::new(input.bytes(), Element::F64)),
                Format::I8 => Box::new(Raw::new(input.bytes(), Element::I8)),
                Format::I16 => Box::new(Raw::new(input.bytes(), Element::I16)),
                Format::Hex => Box::new(Hex::new(BufReader::new(Box::new(input.text())), shape)),
                Format::U8 => Box::new(Raw::new(input.bytes(), Element::U8)),
                Format::Bin if shape.size() < 8 => {
                    bail!("packed {}s of under 8 bits cannot be told from padding", shape.unit)
                }
                Format::Bin => Box::new(Packed::new(input.bytes(), shape.size())),
            })
        };
        Ok(Self {
            numbers: numbers().with_context(|| name.clone())?,
            name,
            format,
            shape,
            count: 0,
            has_ended: false,
        })
    }

    /// The next frame, row by row, of values that pass `check`. A file must hold at least one frame,
    /// and only whole ones.
    pub fn next_frame(&mut self, check: impl Fn(f64) -> Result<()>) -> Result<Option<Vec<f64>>> {
        let (mut frame, size) = (Vec::new(), self.shape.size());
        self.fill(&mut frame, size, check)?;
        if frame.len() == size { Ok(Some(frame)) } else { self.ensure_whole(frame.len()).map(|()| None) }
    }

    /// Adds values that pass `check` until there are `count`, or the file ends.
    pub fn fill(
        &mut self,
        values: &mut Vec<f64>,
        count: usize,
        check: impl Fn(f64) -> Result<()>,
    ) -> Result<()> {
        let mut fill = || {
            while values.len() < count && !self.has_ended {
                let Some(value) = self.numbers.next()? else {
                    ensure!(self.count > 0, "the file holds no {}{}", self.shape.contents, self.remark());
                    self.has_ended = true;
                    break;
                };
                ensure!(!value.is_nan(), "NaN stands in place of a number{}", self.remark());
                check(value).map_err(|error| anyhow!("{error}{}", self.remark()))?;
                values.push(value);
                self.count += 1;
            }
            Ok(())
        };
        fill().with_context(|| self.place())
    }

    /// What may explain an unexpected number or count, starting with "; ".
    pub fn remark(&self) -> String {
        self.numbers.remark()
    }

    fn place(&self) -> String {
        format!("{}, {}", self.name, self.numbers.place())
    }

    fn frames(&self) -> u64 {
        self.count / self.shape.size() as u64
    }

    /// Fails if an empty cell may be why the file ends `left` values after a frame.
    pub fn ensure_no_gap(&mut self, left: usize) -> Result<()> {
        let (Shape { contents, unit, .. }, size, frames) = (self.shape, self.shape.size(), self.frames());
        let cut =
            |error| anyhow!("{error}, and {unit} {frames} is cut off after {left} of its {size} {contents}");
        self.numbers.ensure_no_gap().map_err(cut).with_context(|| self.place())
    }

    /// Fails if the file has ended with values `left` over.
    pub fn ensure_whole(&mut self, left: usize) -> Result<()> {
        let (Shape { rows, columns, contents, unit, .. }, size, frames) =
            (self.shape, self.shape.size(), self.frames());
        if left == 0 {
            // MATLAB's habit is a frame in each column.
            if frames > 1 && frames != columns as u64 && self.numbers.even_width() == Some(frames as usize) {
                log::warn!(
                    "{}: it was read row by row, but each of its {frames} columns is as long as a {unit}; if each holds one, transpose it",
                    self.name
                );
            }
            return Ok(());
        }
        self.ensure_no_gap(left)?;
        let cause = if left == 1 && frames > 0 && self.numbers.even_width() == Some(1) {
            " after one value; if the first of the file is a column's name, as pandas writes 0, save without it".into()
        } else {
            format!(
                ": the file ends after {left} of the {size} {contents} ({rows} x {columns}) that a {unit} of this design has"
            )
        };
        bail!("{}: {unit} {frames} is cut off{cause}{}", self.place(), self.remark())
    }
}

pub(super) fn ensure_bit(value: f64) -> Result<()> {
    ensure!(value == 0.0 || value == 1.0, "{value} is not a bit, 0 or 1");
    Ok(())
}

/// Reads frames or blocks of bits.
pub struct BitReader(Reader);

impl BitReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, shape: Shape, options: &ReadOptions) -> Result<Self> {
        Reader::open(path, shape, options).map(Self)
    }

    /// The next frame or block, row by row.
    pub fn next_frame(&mut self) -> Result<Option<Vec<bool>>> {
        Ok(self.0.next_frame(ensure_bit)?.map(|frame| frame.iter().map(|&bit| bit == 1.0).collect()))
    }
}
