//! Captures of a line's symbols.

mod arrays;
mod matlab;
mod rows;

use super::format::Format;
use super::raw::Element;
use super::text::Text;
use super::{ReadOptions, ValueKind};
use crate::files::{Input, input_name};
use anyhow::{Context, Result, bail, ensure};
use bee_model::line::framing::SUB_FRAME_SYMBOLS;
use std::io::Read;
use std::path::Path;

/// The symbols that are read at a time: few enough to stay in the cache.
const PART: usize = 3 * SUB_FRAME_SYMBOLS;

/// How a capture is read.
#[derive(Clone, Debug, Default)]
pub struct CaptureOptions {
    pub read: ReadOptions,
    /// The arrays of a `.mat` or `.npz` file that hold it: one, two complex ones, or four real ones.
    pub variables: Vec<String>,
}

/// Reads symbols as XI, XQ, YI and YQ, part by part.
pub struct CaptureReader {
    name: String,
    source: Source,
    symbols: u64,
}

enum Source {
    /// Binary streams that are read side by side.
    Planes(Vec<Plane>),
    Rows(Box<rows::Rows>),
}

/// A binary stream that holds one, two or all four axes of each symbol.
struct Plane {
    bytes: Box<dyn Read>,
    element: Element,
    axes: usize,
    /// The symbols that its header promises.
    length: Option<u64>,
}

impl CaptureReader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, options: &CaptureOptions) -> Result<Self> {
        let (name, input) = (input_name(path), Input::open(path)?);
        let source = Source::open(path, input, options).with_context(|| name.clone())?;
        Ok(Self { name, source, symbols: 0 })
    }

    fn part(&mut self) -> Result<Vec<[f32; 4]>> {
        let part = match &mut self.source {
            Source::Planes(planes) => read_planes(planes, self.symbols)?,
            Source::Rows(rows) => rows.read(PART)?,
        };
        let is_finite = |values: &[f32]| values.iter().fold(true, |all, value| all & value.is_finite());
        if !is_finite(part.as_flattened()) {
            let index = part.iter().take_while(|symbol| is_finite(&symbol[..])).count();
            bail!(
                "symbol {}, counted from 0, is {:?}; put 0 in place of what is missing, or check --input-format",
                self.symbols + index as u64,
                part[index]
            );
        }
        self.symbols += part.len() as u64;
        ensure!(self.symbols > 0, "the file holds no symbols");
        Ok(part)
    }
}

impl Iterator for CaptureReader {
    type Item = Result<Vec<[f32; 4]>>;

    fn next(&mut self) -> Option<Self::Item> {
        let part = self.part().with_context(|| self.name.clone());
        part.map(|part| Some(part).filter(|part| !part.is_empty())).transpose()
    }
}

impl Source {
    fn open(path: &Path, input: Input, options: &CaptureOptions) -> Result<Self> {
        if options.read.format.is_none() {
            if input.head().starts_with(b"PK\x03\x04") {
                return arrays::choose(arrays::of_npz(path, input)?, &options.variables).map(Self::Planes);
            }
            if input.head().starts_with(b"MATLAB ") || matlab::is_version_4(path, input.head()) {
                return arrays::choose(matlab::read(input)?, &options.variables).map(Self::Planes);
            }
        }
        ensure!(
            options.variables.is_empty(),
            "--variable names an array of a .mat or .npz file, and this is neither"
        );
        let element = match options.read.format(path, &input, ValueKind::Symbols)? {
            Format::Text | Format::Csv | Format::Tsv => {
                return rows::open(Text::new(input.text(), ValueKind::Symbols, options.read.comma())?);
            }
            Format::Npy => return arrays::of_npy(path, input).map(Self::Planes),
            Format::F32 => Element::F32,
            Format::F64 => Element::F64,
            Format::I8 => Element::I8,
            Format::I16 => Element::I16,
            Format::U8 | Format::Bin | Format::Hex => {
                bail!("symbols are signed; for raw ones add --input-format f32, f64, i8 or i16")
            }
        };
        Ok(Self::Planes(vec![Plane { bytes: Box::new(input.bytes()), element, axes: 4, length: None }]))
    }
}

/// The symbols that follow the first so many, which are `done`.
fn read_planes(planes: &mut [Plane], done: u64) -> Result<Vec<[f32; 4]>> {
    let (mut part, mut axis) = (Vec::new(), 0);
    for Plane { bytes: source, element, axes, length } in planes {
        let wanted = length.map_or(u64::MAX, |length| length - done).min(PART as u64) as usize;
        let each = *axes * element.bytes;
        let mut bytes = Vec::with_capacity(wanted * each);
        source.take((wanted * each) as u64).read_to_end(&mut bytes)?;
        let found = bytes.len() / each;
        ensure!(
            if length.is_some() { found == wanted } else { bytes.len() % each == 0 },
            "the file is cut off in symbol {}, counted from 0; each is four numbers of {} bytes",
            done + found as u64,
            element.bytes
        );
        if (*axes, *element) == (4, Element::F32) {
            let singles = |symbol: &[[u8; 4]; 4]| symbol.map(f32::from_le_bytes);
            return Ok(bytes.as_chunks().0.as_chunks().0.iter().map(singles).collect());
        }
        let values = element.singles(&bytes)?;
        part.resize(found, [0.0; 4]);
        for (symbol, values) in part.iter_mut().zip(values.chunks(*axes)) {
            symbol[axis..].iter_mut().zip(values).for_each(|(to, &value)| *to = value);
        }
        axis += *axes;
    }
    Ok(part)
}
