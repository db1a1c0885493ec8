//! NumPy's `.npy` arrays.

use super::raw::{Class, Element};
use super::{Kind, Numbers, Shape};
use crate::files::Bytes;
use anyhow::{Context, Result, bail, ensure};
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::ops::Range;

pub const MAGIC: &[u8] = b"\x93NUMPY";
/// A header that is written has this length, so that the count can be filled in at the end.
const HEADER_BYTES: usize = 128;
const MOST_HEADER_BYTES: u32 = 10_000;
/// How many numbers of a column-major array are put in row order at a time.
const BATCH: u64 = 1 << 18;

/// The numbers of an array in row order, and of any arrays saved after it.
pub struct Npy {
    source: Bytes,
    frame: Shape,
    array: Array,
    /// The numbers of this array that have been asked for.
    started: u64,
}

struct Array {
    element: Element,
    sizes: Vec<u64>,
    length: u64,
    column_major: Option<ColumnMajor>,
}

/// The data of an array in Fortran order. It is set aside on disk, since a pipe cannot seek.
struct ColumnMajor {
    file: BufReader<File>,
    position: u64,
    batch: std::vec::IntoIter<f64>,
}

impl Npy {
    pub fn new(mut source: Bytes, frame: Shape) -> Result<Self> {
        Ok(Self { array: Array::open(&mut source, frame)?, source, frame, started: 0 })
    }
}

impl Numbers for Npy {
    fn next(&mut self) -> Result<Option<f64>> {
        while self.started == self.array.length {
            if self.source.fill_buf()?.is_empty() {
                return Ok(None);
            }
            self.array = Array::open(&mut self.source, self.frame).context("more follows the array")?;
            self.started = 0;
        }
        let (index, Array { element, sizes, length, column_major }) = (self.started, &mut self.array);
        self.started += 1;
        let Some(columns) = column_major else { return element.read(&mut self.source).map(Some) };
        if columns.batch.len() == 0 {
            columns.gather(*element, sizes, index..(index + BATCH).min(*length))?;
        }
        Ok(columns.batch.next())
    }

    fn place(&self) -> String {
        let mut indices: Vec<u64> = indices(&self.array.sizes, self.started.saturating_sub(1)).collect();
        indices.reverse();
        format!("index {indices:?}")
    }

    fn remark(&self) -> String {
        format!("; the array's shape is {:?}", self.array.sizes)
    }
}

impl Array {
    fn open(source: &mut Bytes, frame: Shape) -> Result<Self> {
        let header = read_header(source).context("no valid .npy header")?;
        let (element, sizes, length) = (element(&header.dtype())?, header.shape().to_vec(), header.len());
        if let Some(&last) = sizes.last().filter(|&&last| last > 1 && sizes.len() > 1) {
            let frames_last =
                length / last == frame.size() as u64 && !last.is_multiple_of(frame.columns as u64);
            ensure!(
                !frames_last,
                "shape {sizes:?} has its {}s along the last axis; save np.moveaxis(array, -1, 0)",
                frame.unit
            );
        }
        let mut column_major = None;
        if header.order() == Order::Fortran && sizes.iter().filter(|&&size| size > 1).count() > 1 {
            let bytes = length * element.bytes as u64;
            let mut set_aside = || -> io::Result<_> {
                let mut file = tempfile::tempfile()?;
                let copied = io::copy(&mut source.take(bytes), &mut file)?;
                file.rewind().map(|()| (file, copied))
            };
            let (file, copied) =
                set_aside().context("cannot copy an array in Fortran order to a temporary file")?;
            ensure!(
                copied == bytes,
                "the file is cut off: shape {sizes:?} needs {bytes} bytes, and {copied} follow"
            );
            let file = BufReader::with_capacity(2048, file);
            column_major = Some(ColumnMajor { file, position: 0, batch: Vec::new().into_iter() });
        }
        Ok(Self { element, sizes, length, column_major })
    }
}

impl ColumnMajor {
    /// Fetches these numbers of the row order, visiting the file from front to back.
    fn gather(&mut self, element: Element, sizes: &[u64], wanted: Range<u64>) -> Result<()> {
        let stored = |index| {
            indices(sizes, index).zip(sizes.iter().rev()).fold(0, |place, (i, size)| place * size + i)
        };
        let mut places: Vec<(u64, usize)> = wanted.map(stored).zip(0..).collect();
        places.sort_unstable();
        let mut batch = vec![0.0; places.len()];
        for (place, slot) in places {
            self.file
                .seek_relative((place.cast_signed() - self.position.cast_signed()) * element.bytes as i64)?;
            (batch[slot], self.position) = (element.read(&mut self.file)?, place + 1);
        }
        self.batch = batch.into_iter();
        Ok(())
    }
}

/// The indices of number `index` in row order, from the last axis to the first.
fn indices(sizes: &[u64], mut index: u64) -> impl Iterator<Item = u64> {
    sizes.iter().rev().map(move |&size| {
        let along = index % size.max(1);
        index /= size.max(1);
        along
    })
}

/// Reads a header, having bounded the sizes in it, which the parser takes on trust.
fn read_header(source: &mut Bytes) -> Result<NpyHeader> {
    let mut bytes = Vec::new();
    source.take(12).read_to_end(&mut bytes)?;
    let (start, length) = match bytes.strip_prefix(MAGIC) {
        Some(&[1, _, low, high, _, _]) => (10, u16::from_le_bytes([low, high]).into()),
        Some(&[_, _, a, b, c, d]) => (12, u32::from_le_bytes([a, b, c, d])),
        _ => bail!("it does not start as one"),
    };
    ensure!(length <= MOST_HEADER_BYTES, "it is over the limit of {MOST_HEADER_BYTES} bytes");
    source.take(u64::from(start + length).saturating_sub(12)).read_to_end(&mut bytes)?;
    let text = String::from_utf8_lossy(&bytes[start as usize..]);
    ensure!(text.matches(['(', '[', '{']).count() <= 2, "the array holds records, not plain numbers");
    let shape = text.split(['(', ')']).nth(1).unwrap_or_default();
    let numbers: f64 =
        shape.split(',').filter_map(|size| size.trim().parse().ok()).map(|size: f64| size.max(1.0)).product();
    ensure!(numbers < 1e18, "its shape is beyond any file");
    Ok(NpyHeader::from_reader(&bytes[..])?)
}

fn element(dtype: &DType) -> Result<Element> {
    let unreadable =
        || format!("the array's type is {}; save real numbers, as with astype(float)", dtype.descr());
    let DType::Plain(plain) = dtype else { bail!(unreadable()) };
    let class = match (plain.type_char(), plain.size_field()) {
        (TypeChar::Float, 2 | 4 | 8) => Class::Float,
        (TypeChar::Int, 1 | 2 | 4 | 8) => Class::Signed,
        (TypeChar::Uint, 1 | 2 | 4 | 8) | (TypeChar::Bool, 1) => Class::Unsigned,
        _ => bail!(unreadable()),
    };
    Ok(Element {
        class,
        bytes: plain.size_field() as usize,
        big_endian: plain.endianness() == Endianness::Big,
    })
}

/// The header of `frames` frames of bytes, for bits, or of 32-bit floats, for LLRs.
pub fn header(frame: Shape, frames: u64) -> Vec<u8> {
    let (rows, columns, descr) =
        (frame.rows, frame.columns, if frame.kind == Kind::Bits { "|u1" } else { "<f4" });
    let keys =
        format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({frames}, {rows}, {columns}), }}");
    let length = HEADER_BYTES - MAGIC.len() - 4;
    [MAGIC, &[1, 0, length as u8, 0], format!("{keys:<0$}\n", length - 1).as_bytes()].concat()
}
