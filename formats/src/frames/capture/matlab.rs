//! MATLAB's `.mat` files, which are read whole.

use super::arrays::{Array, Section};
use crate::files::Input;
use crate::frames::npy::Header;
use crate::frames::raw::{Class, Element};
use anyhow::{Context, Result, bail, ensure};
use matfile::{MatFile, NumericData};
use std::io::Read;
use std::path::Path;

const MOST_BYTES: u64 = 1 << 30;
/// The tags of a variable: plain, and compressed.
const VARIABLES: [u32; 2] = [14, 15];

/// Version 4 has no mark of its own: it starts with its first array's type, a number below 1,000.
pub(super) fn is_version_4(path: &Path, head: &[u8]) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("mat"))
        && head.get(1..4) == Some(&[0; 3])
}

/// The arrays of numbers in a file.
pub(super) fn read(input: Input) -> Result<Vec<Array>> {
    ensure!(!input.head().starts_with(b"MATLAB 7.3"), "a .mat file of version 7.3 is HDF5; save it with -v7");
    let mut bytes = Vec::new();
    input.bytes().take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= MOST_BYTES,
        "a .mat file is read whole, up to 1 GiB; raw floats and .npy have no limit"
    );
    if !bytes.starts_with(b"MATLAB") {
        return version_4(&bytes);
    }
    let convert = |found: &matfile::Array| {
        macro_rules! singles {
            ($($class:ident)*) => {
                match found.data() {
                    $(NumericData::$class { real, imag } => {
                        [Some(real), imag.as_ref()].map(|part| part.into_iter().flatten().map(|&value| value as f32).collect())
                    })*
                }
            };
        }
        let sizes = found.size().iter().map(|&size| size as u64).collect();
        array(found.name(), sizes, singles!(Double Single Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64))
    };
    // Each variable is parsed by itself, since one of a kind that `matfile` cannot read would hide all the others.
    let (header, mut rest) = bytes.split_at_checked(128).context("the file is cut off")?;
    let number = if header.ends_with(b"MI") { u32::from_be_bytes } else { u32::from_le_bytes };
    let mut arrays = Vec::new();
    while let [kind, length, ..] = *rest.as_chunks().0 {
        let variable = rest.split_off(..8 + number(length) as usize).context("the file is cut off")?;
        ensure!(VARIABLES.contains(&number(kind)), "the .mat file is damaged");
        for found in MatFile::parse(header.chain(variable)).iter().flat_map(MatFile::arrays) {
            arrays.push(convert(found)?);
        }
    }
    Ok(arrays)
}

/// Each array is five numbers, its name, its real part and any imaginary part. `matfile` starts at version 5.
fn version_4(mut bytes: &[u8]) -> Result<Vec<Array>> {
    let mut arrays = Vec::new();
    while !bytes.is_empty() {
        let mut take = |count: u64| {
            bytes.split_off(..usize::try_from(count).unwrap_or(usize::MAX)).context("the file is cut off")
        };
        let fields = take(20)?.as_chunks().0;
        let [kind, rows, columns, is_complex, name] =
            [0, 1, 2, 3, 4].map(|at| u64::from(u32::from_le_bytes(fields[at])));
        let element = match kind / 10 {
            0 => Element::F64,
            1 => Element::F32,
            2 => Element { class: Class::Signed, ..Element::F32 },
            3 => Element::I16,
            4 => Element { class: Class::Unsigned, ..Element::I16 },
            5 => Element::U8,
            _ => bail!("it is no little-endian .mat file of version 4"),
        };
        let (name, length) =
            (String::from_utf8_lossy(take(name)?), (rows * columns).saturating_mul(element.bytes as u64));
        let parts = [element.singles(take(length)?)?, element.singles(take(length * is_complex.min(1))?)?];
        // Other kinds are text and sparse matrices.
        if kind % 10 == 0 {
            arrays.push(array(name.trim_end_matches('\0'), vec![rows, columns], parts)?);
        }
    }
    Ok(arrays)
}

fn array(name: &str, sizes: Vec<u64>, [real, imaginary]: [Vec<f32>; 2]) -> Result<Array> {
    let data = Section::set_aside(|file| {
        let mut values =
            real.iter().enumerate().flat_map(|(at, real)| [Some(real), imaginary.get(at)]).flatten();
        Ok(values.try_for_each(|value| file.write_all(&value.to_le_bytes()))?)
    })?;
    let header = Header {
        element: Element::F32,
        is_complex: !imaginary.is_empty(),
        is_fortran: true,
        sizes,
        bytes: 0,
    };
    Ok(Array { name: name.into(), header, data })
}
