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
    frames: u64,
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
        Ok(Self { numbers: numbers().with_context(|| name.clone())?, name, format, shape, frames: 0 })
    }

    /// The next frame, row by row, of values that pass `check`. A file must hold at least one frame,
    /// and only whole ones.
    pub fn next_frame(&mut self, check: impl Fn(f64) -> Result<()>) -> Result<Option<Vec<f64>>> {
        self.gather(check).with_context(|| format!("{}, {}", self.name, self.numbers.place()))
    }

    fn gather(&mut self, check: impl Fn(f64) -> Result<()>) -> Result<Option<Vec<f64>>> {
        let (Shape { rows, columns, contents, unit, .. }, size) = (self.shape, self.shape.size());
        let mut frame = Vec::with_capacity(size);
        while frame.len() < size
            && let Some(value) = self.numbers.next()?
        {
            ensure!(!value.is_nan(), "NaN stands in place of a number{}", self.numbers.remark());
            check(value).map_err(|error| anyhow!("{error}{}", self.numbers.remark()))?;
            frame.push(value);
        }
        if (1..size).contains(&frame.len()) {
            self.numbers.ensure_no_gap().map_err(|error| {
                anyhow!(
                    "{error}, and {unit} {} is cut off after {} of its {size} {contents}",
                    self.frames,
                    frame.len()
                )
            })?;
        }
        match frame.len() {
            0 if self.frames == 0 => bail!("the file holds no {contents}{}", self.numbers.remark()),
            0 => {
                // MATLAB's habit is a frame in each column.
                let frames = self.frames as usize;
                if frames > 1 && frames != columns && self.numbers.even_width() == Some(frames) {
                    log::warn!(
                        "{}: it was read row by row, but each of its {frames} columns is as long as a {unit}; if each holds one, transpose it",
                        self.name
                    );
                }
                Ok(None)
            }
            1 if self.frames > 0 && size > 1 && self.numbers.even_width() == Some(1) => bail!(
                "{unit} {} is cut off after one value; if the first of the file is a column's name, as pandas writes 0, save without it{}",
                self.frames,
                self.numbers.remark()
            ),
            found if found < size => bail!(
                "{unit} {} is cut off: the file ends after {found} of the {size} {contents} ({rows} x {columns}) that a {unit} of this design has{}",
                self.frames,
                self.numbers.remark()
            ),
            _ => {
                self.frames += 1;
                Ok(Some(frame))
            }
        }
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
