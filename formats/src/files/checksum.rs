//! A checksum that shows whether a file has been edited.

use lz_fnv::{Fnv1a, FnvHasher};
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;

/// The 64-bit FNV-1a hash of a file's bytes. Carriage returns do not count, so a checkout that
/// changes the line ends is no edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checksum(pub u64);

impl Checksum {
    /// That of these bytes.
    pub fn of(contents: impl AsRef<[u8]>) -> Self {
        Self::of_stream(contents.as_ref()).expect("memory can be read")
    }

    /// That of a regular file that can be read.
    pub fn of_file(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Self::of_stream(BufReader::with_capacity(1 << 16, File::open(path).ok()?))
    }

    fn of_stream(mut stream: impl BufRead) -> Option<Self> {
        let mut hash = Fnv1a::<u64>::new();
        while let bytes @ [_, ..] = stream.fill_buf().ok()? {
            let length = bytes.len();
            bytes.split(|&byte| byte == b'\r').for_each(|part| hash.write(part));
            stream.consume(length);
        }
        Some(Self(hash.finish()))
    }
}
