//! Opening inputs, and decoding those that are text.

use anyhow::{Context, Result, ensure};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// The longest file that is read whole: a design, a table of weights, or saved results.
const MOST_TEXT_BYTES: u64 = 16 << 20;
/// How much of a file is looked at to tell its format.
const HEAD_BYTES: u64 = 64;
const BUFFER_BYTES: usize = 1 << 16;

/// An open file or pipe whose first bytes are known.
pub struct Input {
    head: Vec<u8>,
    rest: Box<dyn Read>,
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

impl Input {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let open = || -> io::Result<Self> {
            let mut rest: Box<dyn Read> =
                if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
            let mut head = Vec::new();
            rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
            Ok(Self { head, rest })
        };
        open().with_context(|| format!("cannot read {}", name(path)))
    }

    /// The bytes as they are.
    pub fn bytes(self) -> Box<dyn BufRead> {
        Box::new(BufReader::with_capacity(BUFFER_BYTES, Cursor::new(self.head).chain(self.rest)))
    }

    /// The text, with UTF-16 turned into UTF-8 and without a byte-order mark. The letters of a
    /// legacy code page pass as they are: only comments and titles can hold them.
    pub fn text(self) -> Box<dyn BufRead> {
        let unmarked = match self.head[..] {
            [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
        Box::new(BufReader::with_capacity(BUFFER_BYTES, decoder.build(self.bytes())))
    }
}

/// A whole text file in any usual encoding, with every line ending in `\n`.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let read = Input::open(path)?.text().take(MOST_TEXT_BYTES + 1).read_to_end(&mut bytes);
    let length = read.with_context(|| format!("cannot read {}", name(path)))?;
    ensure!(
        length as u64 <= MOST_TEXT_BYTES,
        "{} is over the limit of {} MiB",
        name(path),
        MOST_TEXT_BYTES >> 20
    );
    Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}
