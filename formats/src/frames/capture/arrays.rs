//! Arrays in files, and which of their shapes are captures.

use super::Plane;
use crate::files::Input;
use crate::frames::npy::Header;
use crate::frames::raw::Element;
use anyhow::{Context, Result, bail, ensure};
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ZipArchive};
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::rc::Rc;

const SHAPES: &str = "a capture is real of shape (N, 4) or complex of shape (N, 2), either way round";

/// An array whose numbers start at an offset into a file.
pub(super) struct Array {
    pub name: String,
    pub header: Header,
    pub data: Section,
}

/// A file from some place on. Several can be read side by side.
#[derive(Clone)]
pub(super) struct Section {
    file: Rc<File>,
    offset: u64,
}

impl Section {
    /// What `fill` writes, in a temporary file.
    pub fn set_aside(fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Self> {
        let mut file = BufWriter::new(tempfile::tempfile().context("cannot make a temporary file")?);
        fill(&mut file)?;
        Ok(Self { file: Rc::new(file.into_inner().context("cannot write a temporary file")?), offset: 0 })
    }
}

impl Read for Section {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        (&*self.file).seek(SeekFrom::Start(self.offset))?;
        (&*self.file).read(bytes).inspect(|&count| self.offset += count as u64)
    }
}

/// How the numbers of an array make symbols.
#[derive(Clone, Copy)]
struct Layout {
    symbols: u64,
    /// The axes of a symbol that the array holds, and those among them that lie side by side.
    axes: usize,
    adjacent: usize,
}

impl Layout {
    fn of(header: &Header) -> Option<Self> {
        let parts = if header.is_complex { 2 } else { 1 };
        let mut sizes: Vec<u64> = header.sizes.iter().copied().filter(|&size| size != 1).collect();
        if header.is_fortran {
            sizes.reverse();
        }
        let width = 4 / parts as u64;
        match sizes[..] {
            [symbols] => Some(Self { symbols, axes: parts, adjacent: parts }),
            [symbols, last] if last == width => Some(Self { symbols, axes: 4, adjacent: 4 }),
            [first, symbols] if first == width => Some(Self { symbols, axes: 4, adjacent: parts }),
            _ => None,
        }
    }
}

impl Array {
    pub fn planes(&self) -> Vec<Plane> {
        let Some(Layout { symbols, axes, adjacent }) = Layout::of(&self.header) else { return Vec::new() };
        let element: Element = self.header.element;
        let plane = |first: usize| {
            let offset = self.data.offset + (first * element.bytes) as u64 * symbols;
            Plane {
                bytes: Box::new(Section { offset, ..self.data.clone() }),
                element,
                axes: adjacent,
                length: Some(symbols),
            }
        };
        (0..axes).step_by(adjacent).map(plane).collect()
    }
}

fn describe(header: &Header) -> String {
    format!("{} of shape {:?}", if header.is_complex { "complex" } else { "real" }, header.sizes)
}

/// A `.npy` file. One that lists each axis whole is read at several places, so a pipe is set aside first.
pub(super) fn of_npy(path: &Path, input: Input) -> Result<Vec<Plane>> {
    let mut bytes = input.bytes();
    let header = Header::read(&mut bytes)?;
    let Some(Layout { symbols, axes: 4, adjacent }) = Layout::of(&header) else {
        bail!("the array is {}, and {SHAPES}", describe(&header))
    };
    if adjacent == 4 {
        return Ok(vec![Plane {
            bytes: Box::new(bytes),
            element: header.element,
            axes: 4,
            length: Some(symbols),
        }]);
    }
    let data = match regular(path)? {
        Some(file) => Section { file: Rc::new(file), offset: header.bytes },
        None => Section::set_aside(|file| Ok(io::copy(&mut bytes, file).map(drop)?))?,
    };
    Ok(Array { name: String::new(), header, data }.planes())
}

fn regular(path: &Path) -> io::Result<Option<File>> {
    (path != "-" && path.is_file()).then(|| File::open(path)).transpose()
}

/// The arrays of numbers in an `.npz` file. Those that may be part of a capture are unpacked to temporary files.
pub(super) fn of_npz(path: &Path, input: Input) -> Result<Vec<Array>> {
    let file = match regular(path)? {
        Some(file) => file,
        None => {
            Section::set_aside(|file| Ok(io::copy(&mut input.bytes(), file).map(drop)?))?.file.try_clone()?
        }
    };
    let (mut buffer, mut arrays) = (vec![0; RECOMMENDED_BUFFER_SIZE], Vec::new());
    let archive = ZipArchive::from_file(file, &mut buffer).context("the archive is cut off or damaged")?;
    let mut entries = archive.entries(&mut buffer);
    while let Some(record) = entries.next_entry()? {
        let name = String::from_utf8_lossy(record.file_path().as_ref()).into_owned();
        let Some(name) = name.strip_suffix(".npy") else { continue };
        let entry = archive.get_entry(record.wayfinder())?;
        let unpacked: Box<dyn Read> = match record.compression_method() {
            CompressionMethod::STORE => Box::new(entry.reader()),
            CompressionMethod::DEFLATE => Box::new(flate2::read::DeflateDecoder::new(entry.reader())),
            _ => bail!("{name:?} is compressed in a way that NumPy does not use"),
        };
        let mut bytes = entry.verifying_reader(unpacked);
        // Notes and settings often lie beside the capture, as text or as objects.
        let Ok(header) = Header::read(&mut bytes) else { continue };
        let wanted = if Layout::of(&header).is_some() { header.data_bytes() + 1 } else { 0 };
        let data = Section::set_aside(|file| Ok(io::copy(&mut bytes.take(wanted), file).map(drop)?));
        arrays.push(Array {
            name: name.into(),
            header,
            data: data.with_context(|| format!("array {name:?}"))?,
        });
    }
    Ok(arrays)
}

/// The arrays of these `names`. With none: the only whole capture, or else the only two complex vectors.
pub(super) fn choose(arrays: Vec<Array>, names: &[String]) -> Result<Vec<Plane>> {
    let listed: Vec<String> =
        arrays.iter().map(|array| format!("{:?}, {}", array.name, describe(&array.header))).collect();
    let held = match listed.len() {
        0 => "it holds no array of floats or short integers, outside any struct or cell".into(),
        _ => format!("it holds {}", listed.join("; ")),
    };
    let with_axes = |axes: usize| -> Vec<&Array> {
        // Small arrays are settings, such as an equaliser's taps, unless there is nothing else.
        let layouts = || arrays.iter().filter_map(|array| Some((array, Layout::of(&array.header)?)));
        let longest = layouts().map(|(_, layout)| layout.symbols).max().unwrap_or(0);
        let least = longest.min(bee_model::line::framing::SUB_FRAME_SYMBOLS as u64);
        layouts()
            .filter(|(_, layout)| layout.axes == axes && layout.symbols >= least)
            .map(|(array, _)| array)
            .collect()
    };
    let named = |name: &String| {
        arrays
            .iter()
            .find(|array| array.name == *name)
            .with_context(|| format!("there is no {name:?}: {held}"))
    };
    let chosen = match (with_axes(4), with_axes(2)) {
        _ if !names.is_empty() => names.iter().map(named).collect::<Result<_>>()?,
        (whole, pair) if whole.len() == 1 && pair.len() < 2 => whole,
        (whole, pair) if whole.is_empty() && pair.len() == 2 => pair,
        _ => bail!(
            "{held}. Name the capture with --variable: {SHAPES}; or two complex vectors; or four real ones"
        ),
    };
    let planes: Vec<Plane> = chosen.iter().flat_map(|array| array.planes()).collect();
    ensure!(
        chosen.iter().all(|array| Layout::of(&array.header).is_some())
            && planes.iter().map(|plane| plane.axes).sum::<usize>() == 4
            && planes.iter().all(|plane| plane.length == planes[0].length),
        "{SHAPES}; or two complex vectors, or four real ones, of one length. But {held}"
    );
    Ok(planes)
}
