//! Opening inputs, and decoding those that are text.

use super::note_input;
use anyhow::{Context, Result, ensure};
use encoding_rs::Encoding;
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
        note_input(path);
        Self::open_own(path)
    }

    /// Opens a file that bee looks into only to see whether it may replace it.
    pub(super) fn open_own(path: &Path) -> Result<Self> {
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
        Encoding::for_bom(&self.head).is_some() || !self.head.iter().any(is_control)
    }

    /// The text as UTF-8, decoded by its byte-order mark. Without one its bytes pass as they are,
    /// those of a legacy code page too: only comments and titles can hold them.
    pub fn text(self) -> impl Read {
        DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(self.bytes())
    }

    /// All the text, with every line ending in `\n`.
    pub(super) fn whole_text(self, path: &Path) -> Result<String> {
        let (name, mut bytes) = (input_name(path), Vec::new());
        let read = self.text().take(MOST_TEXT_BYTES + 1).read_to_end(&mut bytes);
        let length = read.with_context(|| format!("cannot read {name}"))?;
        ensure!(
            length as u64 <= MOST_TEXT_BYTES,
            "{name} is over the limit of {} MiB",
            MOST_TEXT_BYTES >> 20
        );
        ensure!(!bytes.contains(&0), "{name} is not text in UTF-8, or in UTF-16 with a byte-order mark");
        Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
    }
}

/// A whole text file, with every line ending in `\n`.
pub fn read_text(path: &Path) -> Result<String> {
    Input::open(path)?.whole_text(path)
}

/// The same of a file that bee may go on to replace.
pub(super) fn read_own(path: &Path) -> Option<String> {
    path.is_file().then(|| Input::open_own(path).ok()?.whole_text(path).ok())?
}

/// A whole file as it is.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = Input::open(path)?.bytes().read_to_end(&mut bytes);
    read.map(|_| bytes).with_context(|| format!("cannot read {}", input_name(path)))
}
