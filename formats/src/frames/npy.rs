//! NumPy's `.npy` arrays.

use super::raw::{Class, Element};
use super::{Numbers, Shape, ValueKind};
use crate::files::Bytes;
use anyhow::{Context, Result, bail, ensure};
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
        let Header { element, is_complex, is_fortran, sizes, .. } = Header::read(source)?;
        ensure!(!is_complex, "the array is complex. {}", super::COMPLEX_ADVICE);
        let length = sizes.iter().product::<u64>();
        ensure_row_order(&sizes, frame)?;
        let mut column_major = None;
        if is_fortran && sizes.iter().filter(|&&size| size > 1).count() > 1 {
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

/// Fails if the shape shows that the array, read in row order, does not give one frame after another.
fn ensure_row_order(sizes: &[u64], frame: Shape) -> Result<()> {
    let (rows, columns, size, unit) =
        (frame.rows as u64, frame.columns as u64, frame.size() as u64, frame.unit);
    let axes: Vec<u64> = sizes.iter().copied().filter(|&size| size != 1).collect();
    match axes[..] {
        [.., a, b] if [a, b] == [rows, columns] => {}
        [.., a, b] if [b, a] == [rows, columns] => bail!(
            "shape {sizes:?} has each {unit} of {rows} x {columns} transposed; save np.swapaxes(array, -1, -2)"
        ),
        [a, middle, b] if [a, b] == [rows, columns] && middle != columns => {
            bail!("shape {sizes:?} has its {unit}s along the middle axis; save np.moveaxis(array, -2, 0)")
        }
        [ref leading @ .., last]
            if leading.starts_with(&[rows, columns])
                || leading.iter().product::<u64>() == size && ![0, columns, size].contains(&last) =>
        {
            bail!("shape {sizes:?} has its {unit}s along the last axis; save np.moveaxis(array, -1, 0)")
        }
        _ => {}
    }
    Ok(())
}

/// What an array's header says.
pub struct Header {
    /// The type of a real number, or of each part of a complex one.
    pub element: Element,
    pub is_complex: bool,
    pub is_fortran: bool,
    pub sizes: Vec<u64>,
    /// Its own length.
    pub bytes: u64,
}

impl Header {
    pub fn read(source: &mut impl Read) -> Result<Self> {
        let (header, bytes) = Self::parse(source).context("no valid .npy header")?;
        let npyz::DType::Plain(kind) = header.dtype() else {
            bail!("the array holds records, not plain numbers")
        };
        let sizes = header.shape().to_vec();
        ensure!(
            sizes.iter().map(|&size| size.max(1) as f64).product::<f64>() < 1e17,
            "its shape is beyond any file"
        );
        let (descr, is_fortran) = (kind.to_string(), header.order() == npyz::Order::Fortran);
        let part = descr.replace("c8", "f4").replace("c16", "f8");
        Ok(Self { element: element(&part)?, is_complex: part != descr, is_fortran, sizes, bytes })
    }

    /// `npyz` would take a header of any length, so it is handed one that is within the limit.
    fn parse(source: &mut impl Read) -> Result<(npyz::NpyHeader, u64)> {
        let mut bytes = Vec::new();
        source.take(12).read_to_end(&mut bytes)?;
        let (start, length) = match bytes.strip_prefix(MAGIC) {
            Some(&[1, _, low, high, _, _]) => (10, u16::from_le_bytes([low, high]).into()),
            Some(&[2 | 3, _, a, b, c, d]) => (12, u32::from_le_bytes([a, b, c, d])),
            _ => bail!("it does not start as one"),
        };
        ensure!(length <= MOST_HEADER_BYTES, "it is over the limit of {MOST_HEADER_BYTES} bytes");
        let end = u64::from(start + length);
        source.take(end.saturating_sub(12)).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 >= end, "the file is cut off");
        let text = &mut bytes[start as usize..];
        // Only records have more brackets, and deep ones are slow to parse.
        ensure!(
            text.iter().filter(|byte| b"([{".contains(byte)).count() <= 2,
            "the array holds records, not plain numbers"
        );
        // Python 2 ended a long integer in L.
        text.iter_mut().filter(|byte| **byte == b'L').for_each(|byte| *byte = b' ');
        Ok((npyz::NpyHeader::from_reader(&bytes[..])?, end))
    }

    /// The length of the numbers that follow it.
    pub fn data_bytes(&self) -> u64 {
        self.sizes.iter().product::<u64>() * self.element.bytes as u64 * (1 + u64::from(self.is_complex))
    }
}

fn element(descr: &str) -> Result<Element> {
    let (class, bytes) = match descr.as_bytes() {
        [b'<' | b'>', b'f', bytes @ (b'2' | b'4' | b'8')] => (Class::Float, bytes),
        [b'<' | b'>' | b'|', b'i', bytes @ (b'1' | b'2' | b'4' | b'8')] => (Class::Signed, bytes),
        [b'<' | b'>' | b'|', b'u' | b'b', bytes @ (b'1' | b'2' | b'4' | b'8')] => (Class::Unsigned, bytes),
        _ => {
            bail!("the array's type is '{}'; save real numbers, as with astype(float)", descr.escape_debug())
        }
    };
    Ok(Element { class, bytes: usize::from(bytes - b'0'), big_endian: descr.starts_with('>') })
}

/// The header of `frames` frames of bytes, for bits, or of 32-bit floats, for LLRs and symbols.
pub fn header(frame: Shape, frames: u64) -> Vec<u8> {
    let (descr, sizes) = match frame.kind {
        ValueKind::Bits => ("|u1", format!("{}, {}", frame.rows, frame.columns)),
        ValueKind::Llrs => ("<f4", format!("{}, {}", frame.rows, frame.columns)),
        ValueKind::Symbols => ("<f4", frame.columns.to_string()),
    };
    let keys = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({frames}, {sizes}), }}");
    let length = HEADER_BYTES - MAGIC.len() - 4;
    [MAGIC, &[1, 0, length as u8, 0], format!("{keys:<0$}\n", length - 1).as_bytes()].concat()
}
