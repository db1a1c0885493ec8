//! Cuts text into words, whatever the length of its lines.

use super::ValueKind;
use crate::files;
use num_complex::Complex64;
use std::io::{self, BufRead};

/// A longer word is cut here. The sample that a dialect is judged by is no longer.
pub const MOST_WORD_BYTES: usize = 1 << 16;
const MOST_COMMENT_BYTES: usize = 16;
/// No-break, thin and zero-width spaces, Unicode's line ends, and a byte-order mark that
/// joining two files has left in the middle.
const WIDE_SPACES: [&str; 8] =
    ["\u{A0}", "\u{2009}", "\u{202F}", "\u{200B}", "\u{3000}", "\u{85}", "\u{2028}", "\u{FEFF}"];

/// What a comma is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comma {
    Separator,
    Decimal,
    /// A decimal mark inside quotes, and a separator outside them.
    DecimalInQuotes,
    /// Nothing has shown which, so it stays in its word, to be refused.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// Its text is in [`Lexer::word`].
    Word {
        quoted: bool,
    },
    /// Its start is in [`Lexer::word`].
    Comment,
    /// A comma, semicolon or bar: two in a row enclose an empty cell.
    Separator(u8),
    Tab,
    Bracket,
    LineEnd,
}

pub struct Lexer<R> {
    source: R,
    comma: Comma,
    quoted: bool,
    /// Whether each digit is a word, as in a string of bits.
    pub single_digits: bool,
    pub word: Vec<u8>,
    /// The line that the next token is on, from 1.
    pub line: u64,
}

impl<R: BufRead> Lexer<R> {
    pub fn new(source: R, comma: Comma) -> Self {
        Self { source, comma, quoted: false, single_digits: false, word: Vec::new(), line: 1 }
    }

    pub fn next(&mut self) -> io::Result<Option<Token>> {
        self.word.clear();
        while let Some(byte) = self.peek()? {
            self.source.consume(1);
            let token = match byte {
                b'\n' | b'\r' => {
                    if byte == b'\r' && self.peek()? == Some(b'\n') {
                        self.source.consume(1);
                    }
                    (self.line, self.quoted) = (self.line + 1, false);
                    Token::LineEnd
                }
                b'"' | b'\'' => {
                    self.quoted ^= true;
                    continue;
                }
                // 0x1A ends a DOS file, and 0xA0 is the no-break space of the legacy code pages.
                b' ' | 0x0B | 0x0C | 0x1A | 0xA0 => continue,
                b'\t' => Token::Tab,
                b'[' | b']' | b'{' | b'}' => Token::Bracket,
                b';' | b'|' => Token::Separator(byte),
                b',' if self.comma_separates() || !self.peek()?.is_some_and(|next| next.is_ascii_digit()) => {
                    Token::Separator(byte)
                }
                b'#' | b'%' => self.comment(byte)?,
                b'/' if self.peek()? == Some(b'/') => self.comment(byte)?,
                _ if self.read_word(byte)? => Token::Word { quoted: self.quoted },
                _ => continue,
            };
            return Ok(Some(token));
        }
        Ok(None)
    }

    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.source.fill_buf()?.first().copied())
    }

    fn comma_separates(&self) -> bool {
        self.comma == Comma::Separator || self.comma == Comma::DecimalInQuotes && !self.quoted
    }

    fn comment(&mut self, first: u8) -> io::Result<Token> {
        self.word.push(first);
        while let Some(byte) = self.peek()?.filter(|byte| !matches!(byte, b'\n' | b'\r')) {
            self.source.consume(1);
            self.word.extend((self.word.len() < MOST_COMMENT_BYTES).then_some(byte));
        }
        Ok(Token::Comment)
    }

    /// Reads the word that starts with `first`, and says whether it was more than a wide space.
    fn read_word(&mut self, first: u8) -> io::Result<bool> {
        self.word.push(first);
        if self.single_digits && first.is_ascii_digit() {
            return Ok(true);
        }
        while let Some(byte) = self.peek()?.filter(|_| self.word.len() < MOST_WORD_BYTES) {
            match byte {
                b',' if self.comma_separates() => break,
                b'\t'..=b'\r' | 0x1A | b' ' | b'"' | b'\'' | b'[' | b']' | b'{' | b'}' | b';' | b'|' => break,
                // Old C libraries print infinity as 1.#INF.
                b'#' if !self.word.ends_with(b".") => break,
                0xA0 if self.word.is_ascii() => break,
                _ => self.word.push(byte),
            }
            self.source.consume(1);
            if !byte.is_ascii()
                && let Some(space) = WIDE_SPACES.iter().find(|space| self.word.ends_with(space.as_bytes()))
            {
                self.word.truncate(self.word.len() - space.len());
                break;
            }
        }
        Ok(!self.word.is_empty())
    }
}

/// The number that a word spells. Among bits, `true` and `false` are numbers too.
pub(super) fn number(word: &[u8], kind: ValueKind) -> Option<f64> {
    let text = str::from_utf8(word).ok()?;
    let truth =
        || text.trim_end_matches(',').to_lowercase().parse::<bool>().ok().filter(|_| kind == ValueKind::Bits);
    files::number(text).or_else(|| truth().map(f64::from)).or_else(|| Some(complex(word, kind)?.re))
}

/// Among symbols, the complex number that a word spells, as `1-2i` or `(1-2j)`.
pub(super) fn complex(word: &[u8], kind: ValueKind) -> Option<Complex64> {
    let text = str::from_utf8(word).ok().filter(|_| kind == ValueKind::Symbols)?.trim_matches(['(', ')']);
    let digits = text.strip_suffix(['i', 'j'])?;
    digits
        .ends_with(|last: char| last.is_ascii_digit() || last == '.')
        .then(|| text.replace(',', ".").parse().ok())?
}
