//! Opening inputs, and decoding those that are text.

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

/// The longest file that is read whole: a design, a table of weights, or saved results.
const MOST_TEXT_BYTES: u64 = 16 << 20;
/// How much of a file is looked at to tell its format.
const HEAD_BYTES: u64 = 256;
const BUFFER_BYTES: usize = 1 << 16;

/// A buffered stream of bytes.
pub type Bytes = BufReader<Box<dyn Read>>;

/// An open file or pipe whose first bytes are known.
pub struct Input {
    head: Vec<u8>,
    rest: Box<dyn Read>,
}

/// What messages call an input.
pub fn input_name(path: &Path) -> String {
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
        open().with_context(|| format!("cannot read {}", input_name(path)))
    }

    /// The first bytes, which are still to be read.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// The bytes as they are.
    pub fn bytes(self) -> Bytes {
        BufReader::with_capacity(BUFFER_BYTES, Box::new(Cursor::new(self.head).chain(self.rest)))
    }

    /// Whether it starts as text does, in any encoding that [`Input::text`] reads.
    pub fn is_text(&self) -> bool {
        let is_control = |byte: &u8| matches!(byte, 0..=8 | 14..=25 | 27..=31);
        self.wide_encoding().is_some() || !self.head.iter().any(is_control)
    }

    /// UTF-16, by its byte-order mark or, with none, by starting in Latin letters.
    fn wide_encoding(&self) -> Option<&'static Encoding> {
        let start = &self.head[..self.head.len().min(16)];
        let is_latin = |low: usize| {
            let is_letter =
                |pair: &[u8]| matches!(pair[low], b'\t'..=b'\r' | b' '..=b'~' | 0xA0..) && pair[1 - low] == 0;
            start.len() >= 4 && start.chunks_exact(2).all(is_letter)
        };
        match start {
            [0xFF, 0xFE, 0, 0, ..] => None,
            [0xFF, 0xFE, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] => Some(UTF_16BE),
            _ => [UTF_16LE, UTF_16BE]
                .into_iter()
                .enumerate()
                .find(|&(low, _)| is_latin(low))
                .map(|found| found.1),
        }
    }

    /// The text, with UTF-16 turned into UTF-8 and without a byte-order mark. The letters of a
    /// legacy code page pass as they are: only comments and titles can hold them.
    pub fn text(self) -> impl Read {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(self.wide_encoding()).utf8_passthru(true).strip_bom(true).build(self.bytes())
    }
}

/// A whole text file in any usual encoding, with every line ending in `\n`.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let read = Input::open(path)?.text().take(MOST_TEXT_BYTES + 1).read_to_end(&mut bytes);
    let length = read.with_context(|| format!("cannot read {}", input_name(path)))?;
    ensure!(
        length as u64 <= MOST_TEXT_BYTES,
        "{} is over the limit of {} MiB",
        input_name(path),
        MOST_TEXT_BYTES >> 20
    );
    Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}
