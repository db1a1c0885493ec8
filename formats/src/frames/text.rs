//! Numbers from text.

use super::cells::{Cells, Place};
use super::dialect::{Dialect, FirstColumn};
use super::lexer::{Comma, Lexer, MOST_WORD_BYTES, Token, complex, number};
use super::{Numbers, ValueKind};
use crate::files::{Bytes, cell_error};
use anyhow::{Result, bail, ensure};
use std::io::{BufReader, Cursor, Read};

pub struct Text {
    lexer: Lexer<Bytes>,
    dialect: Dialect,
    kind: ValueKind,
    /// The words so far on this line, and the separators since the last of them.
    words: usize,
    separators: usize,
    last_row_number: f64,
    /// The last line that holds a word.
    pub line: u64,
    /// The imaginary part of the last number, until it has been read, and whether any number had one.
    imaginary: Option<f64>,
    pub has_complex: bool,
    /// The words on the first line of numbers, and the first line with another count.
    width: usize,
    ragged_line: Option<(u64, usize)>,
    cells: Cells,
    /// In a single column, the first line between two numbers that holds none.
    blank_line: Option<u64>,
}

impl Text {
    pub(super) fn new(
        mut source: impl Read + 'static,
        kind: ValueKind,
        comma: Option<Comma>,
    ) -> Result<Self> {
        let mut sample = Vec::new();
        let length = source.by_ref().take(MOST_WORD_BYTES as u64).read_to_end(&mut sample)?;
        let mut dialect = Dialect::of(&sample, length < MOST_WORD_BYTES, kind, comma)?;
        if let Some(line) = octave_sizes(&sample)? {
            dialect = Dialect { first_line: line + 1, ..dialect };
        }
        let source: Bytes = BufReader::new(Box::new(Cursor::new(sample).chain(source)));
        let mut lexer = Lexer::new(source, dialect.comma);
        lexer.single_digits = dialect.bit_strings;
        Ok(Self {
            lexer,
            dialect,
            kind,
            words: 0,
            separators: 0,
            last_row_number: 0.0,
            line: 1,
            imaginary: None,
            has_complex: false,
            width: 0,
            ragged_line: None,
            cells: Cells::default(),
            blank_line: None,
        })
    }

    fn end_line(&mut self) -> Result<()> {
        let words = std::mem::take(&mut self.words);
        if words > 0 && self.line == self.dialect.first_line {
            self.width = words;
        } else if words > 0 && self.width > 0 && words != self.width {
            self.ragged_line.get_or_insert((self.line, words));
        }
        let line = (words > 0 && self.line >= self.dialect.first_line).then_some(self.line);
        let empty = self.cells.end_line(line);
        self.refuse_cell(empty)
    }

    fn refuse_cell(&mut self, empty: Option<Place>) -> Result<()> {
        let Some(place) = empty else { return Ok(()) };
        (self.line, self.words) = place;
        bail!("the cell is empty")
    }

    /// The value of the word just read, unless it is part of the layout.
    fn word(&mut self) -> Result<Option<f64>> {
        let (dialect, empty_cell) = (&self.dialect, self.words > 0 && self.separators > 1);
        if self.width == 1 && self.lexer.line > self.line + 1 {
            self.blank_line.get_or_insert(self.line + 1);
        }
        self.cells.word();
        (self.line, self.words, self.separators) = (self.lexer.line, self.words + 1, 0);
        if self.line < dialect.first_line
            || self.line == dialect.first_line && self.words <= dialect.leading_words
        {
            return Ok(None);
        }
        ensure!(!empty_cell, "the cell is empty");
        let word = &self.lexer.word;
        if dialect.comma == Comma::Unknown && word.contains(&b',') {
            bail!(
                "the comma in {:?} may be a decimal mark or a separator; add --decimal comma or --decimal point",
                shown(word)
            );
        }
        let Some(value) = number(word, self.kind).filter(|_| word.len() < MOST_WORD_BYTES) else {
            let advice = if self.words == 1 { "; a comment starts with #" } else { "" };
            bail!("{:?} is not a number{advice}", shown(word));
        };
        self.imaginary = complex(word, self.kind).map(|number| number.im);
        self.has_complex |= self.imaginary.is_some();
        let first = match dialect.first_column {
            FirstColumn::RowNumbers(first) if self.words == 1 => first,
            FirstColumn::Time if self.words == 1 => return Ok(None),
            FirstColumn::RowNumbers(_) | FirstColumn::Time | FirstColumn::Values => return Ok(Some(value)),
        };
        let follows = value == first || value == self.last_row_number + 1.0;
        ensure!(
            follows,
            "the first column numbers the rows above, but {value} does not follow {}",
            self.last_row_number
        );
        self.last_row_number = value;
        Ok(None)
    }
}

impl Numbers for Text {
    fn next(&mut self) -> Result<Option<f64>> {
        if self.imaginary.is_some() {
            return Ok(self.imaginary.take());
        }
        while let Some(token) = self.lexer.next()? {
            match token {
                Token::Word { .. } => {
                    if let Some(value) = self.word()? {
                        return Ok(Some(value));
                    }
                }
                Token::Comment => {
                    if let Some(error) = cell_error(&shown(&self.lexer.word)) {
                        (self.line, self.words) = (self.lexer.line, self.words + 1);
                        bail!("the spreadsheet has {error} in place of a number");
                    }
                }
                Token::Separator(_) => {
                    self.separators += 1;
                    self.cells.separator();
                }
                Token::Tab => self.cells.separator(),
                Token::Bracket => self.separators = 0,
                Token::LineEnd => self.end_line()?,
            }
        }
        self.end_line()?;
        Ok(None)
    }

    fn ensure_no_gap(&mut self) -> Result<()> {
        self.refuse_cell(self.cells.suspect)
    }

    fn place(&self) -> String {
        match self.words {
            0 => format!("line {}", self.line),
            words => format!("line {}, value {words}", self.line),
        }
    }

    fn remark(&self) -> String {
        let header =
            self.dialect.header_line.map(|line| format!("; line {line} was taken for a title or header"));
        let rows = match self.dialect.first_column {
            FirstColumn::Values => None,
            FirstColumn::RowNumbers(_) => Some("; the first column was taken for row numbers".into()),
            FirstColumn::Time => Some("; the first column was taken for a time axis".into()),
        };
        let ragged = self.ragged_line.map(|(line, words)| {
            format!(
                "; line {} has {} values and line {line} has {words}",
                self.dialect.first_line, self.width
            )
        });
        let blank = self.blank_line.map(|line| format!("; line {line} holds no value"));
        header.into_iter().chain(rows).chain(ragged).chain(blank).collect()
    }

    fn even_width(&self) -> Option<usize> {
        let row_numbers = usize::from(self.dialect.first_column != FirstColumn::Values);
        self.width
            .checked_sub(row_numbers + self.dialect.leading_words)
            .filter(|_| self.ragged_line.is_none())
    }
}

/// Octave's own format gives a logical, integer or 3-D array a line of sizes, and then lists it
/// column by column. This is that line, if the array is a vector, whose order is the same.
fn octave_sizes(sample: &[u8]) -> Result<Option<u64>> {
    let text = String::from_utf8_lossy(sample);
    let Some((sizes, line)) =
        text.lines().zip(1..).skip_while(|(line, _)| !line.starts_with("# ndims:")).nth(1)
    else {
        return Ok(None);
    };
    ensure!(
        sizes.split_whitespace().filter(|&size| size != "1").count() <= 1,
        "line {line}: Octave saved this array column by column; save its rows with dlmwrite or save -ascii"
    );
    Ok(Some(line))
}

fn shown(word: &[u8]) -> String {
    String::from_utf8_lossy(word).chars().take(40).collect()
}
