//! A checksum that shows whether a file has been edited.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;

/// The 64-bit FNV-1a hash of a file's bytes. Carriage returns do not count, so a checkout that
/// changes the line ends is no edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checksum(pub u64);

impl Checksum {
    const EMPTY: Self = Self(0xCBF2_9CE4_8422_2325);
    const PRIME: u64 = 0x0100_0000_01B3;

    pub fn of(contents: impl AsRef<[u8]>) -> Self {
        Self::EMPTY.then(contents.as_ref())
    }

    /// That of a regular file that can be read.
    pub fn of_file(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let (mut file, mut sum) = (BufReader::with_capacity(1 << 16, File::open(path).ok()?), Self::EMPTY);
        while let bytes @ [_, ..] = file.fill_buf().ok()? {
            let length = bytes.len();
            sum = sum.then(bytes);
            file.consume(length);
        }
        Some(sum)
    }

    fn then(mut self, bytes: &[u8]) -> Self {
        for &byte in bytes {
            if byte != b'\r' {
                self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(Self::PRIME);
            }
        }
        self
    }
}
