//! How a text file is laid out, judged from its start.

use super::lexer::{Comma, Lexer, Token, number};
use super::{COMPLEX_ADVICE, ValueKind};
use anyhow::{Result, bail, ensure};

/// So many signs, or steps of a count, are no accident.
const CONVINCING: usize = 8;
/// So many lines with no number among them are data gone wrong, and no header.
const MOST_HEADERS: usize = 100;

pub struct Dialect {
    pub comma: Comma,
    /// The line on which the numbers start. Titles and headers stand above it.
    pub first_line: u64,
    /// The words on that line before the numbers, as in `llr = [`.
    pub leading_words: usize,
    /// The last line that is passed over as a title or header.
    pub header_line: Option<u64>,
    pub first_column: FirstColumn,
    /// Whether bits stand side by side with no separators.
    pub bit_strings: bool,
}

/// What the first of several columns holds.
#[derive(Clone, Copy, PartialEq)]
pub enum FirstColumn {
    Values,
    /// It counts the rows, from this number.
    RowNumbers(f64),
    /// The time of the value beside it, as an oscilloscope saves it.
    Time,
}

#[derive(Default)]
struct Line {
    number: u64,
    words: Vec<Word>,
    leading_words: usize,
    /// Whether it has semicolons, tabs or bars, which leave the comma free to be a decimal mark.
    other_separators: bool,
    /// Whether it has a comma that is in no word.
    loose_commas: bool,
    brackets: bool,
    first_cell_empty: bool,
}

struct Word {
    text: String,
    quoted: bool,
}

impl Dialect {
    /// The dialect of a file that starts with `sample`, which is `whole` if it is all of it.
    pub(super) fn of(sample: &[u8], whole: bool, kind: ValueKind, comma: Option<Comma>) -> Result<Self> {
        let cells = lines(sample, whole, Comma::Separator)?;
        let has_index = has_index(&cells);
        if kind != ValueKind::Symbols
            && let Some((line, word)) =
                cells.iter().find_map(|line| Some((line.number, line.complex_number()?)))
        {
            bail!("line {line}: {word:?} is complex. {COMPLEX_ADVICE}");
        }
        // Where every line has names in it, the first to start with a number is data gone wrong.
        let starts_as_data = |line: &Line| {
            number(line.words[0].text.as_bytes(), kind).is_some() && !line.numbers_columns(kind)
        };
        let headers = (has_index.then_some(1))
            .or_else(|| cells.iter().position(|line| !line.is_header(kind)))
            .or_else(|| cells.iter().position(starts_as_data))
            .unwrap_or(if cells.len() > MOST_HEADERS { 0 } else { cells.len() });
        let header_line = cells[..headers].last().map(|line| line.number);
        let first_line = cells.get(headers).map_or(header_line.unwrap_or(0) + 1, |line| line.number);
        let body = |comma| -> Result<Vec<Line>> {
            Ok(lines(sample, whole, comma)?.into_iter().filter(|line| line.number >= first_line).collect())
        };
        // The header of a frame in each row fills the sample, so its separators must speak for the rest.
        let judged = match cells[..headers].last().filter(|_| has_index || headers == cells.len()) {
            Some(header) if header.other_separators => Comma::Decimal,
            Some(header) if header.loose_commas => Comma::Separator,
            _ => judge_commas(&body(Comma::Decimal)?, kind),
        };
        let comma = match (comma, judged) {
            (Some(Comma::Decimal), Comma::DecimalInQuotes) => Comma::DecimalInQuotes,
            (chosen, judged) => chosen.unwrap_or(judged),
        };
        let body = body(comma)?;
        let is_bit_string =
            |word: &Word| word.text.len() >= 4 && word.text.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        Ok(Self {
            comma,
            first_line,
            leading_words: body.first().map_or(0, |line| line.leading_words),
            header_line,
            first_column: match first_column(&body, cells[..headers].last(), kind)? {
                FirstColumn::Values if has_index => FirstColumn::RowNumbers(0.0),
                found => found,
            },
            bit_strings: kind == ValueKind::Bits
                && body.first().is_some_and(|line| is_bit_string(&line.words[0])),
        })
    }
}

impl Line {
    /// Whether it is prose, names, or column numbers. A row of data with a stray word is not.
    fn is_header(&self, kind: ValueKind) -> bool {
        let numbers = self.numbers(kind).len();
        let names = self.words.len() - numbers;
        // A symbol's row is so short that one stray word would pass for a title.
        let most = if kind == ValueKind::Symbols { names } else { 2 * names + 1 };
        names > 0 && numbers <= most || self.numbers_columns(kind)
    }

    /// A number such as `(1.5-2j)` or `1.5 - 2i`, on a line that has no names.
    fn complex_number(&self) -> Option<&str> {
        let is_numeric =
            |word: &Word| word.text.chars().all(|letter| "0123456789+-.,eEij()".contains(letter));
        let is_imaginary = |text: &&str| {
            let rest = text.trim_end_matches(')').strip_suffix(['i', 'j']);
            rest.is_some_and(|rest| rest.ends_with(|last: char| last.is_ascii_digit() || last == '.'))
        };
        self.words
            .iter()
            .map(|word| &*word.text)
            .find(is_imaginary)
            .filter(|_| self.words.iter().all(is_numeric))
    }

    fn numbers_columns(&self, kind: ValueKind) -> bool {
        let numbers = self.numbers(kind);
        (numbers.len() >= CONVINCING || kind == ValueKind::Symbols && numbers.len() == 4) && counts(&numbers)
    }

    fn numbers(&self, kind: ValueKind) -> Vec<f64> {
        self.words.iter().filter_map(|word| number(word.text.as_bytes(), kind)).collect()
    }
}

/// Whether the file starts as pandas starts it: an empty cell above the row numbers, and then
/// the column numbers.
fn has_index(lines: &[Line]) -> bool {
    let Some(first) = lines.first() else { return false };
    first.first_cell_empty
        && first.words.iter().zip(0u32..).all(|(word, column)| word.text == column.to_string())
        && lines.get(1).is_none_or(|second| !second.first_cell_empty && second.words[0].text == "0")
}

/// The lines that hold words. The last word of a partial sample may be cut short, and is left
/// out unless it is longer than any number.
fn lines(sample: &[u8], whole: bool, comma: Comma) -> Result<Vec<Line>> {
    let mut lexer = Lexer::new(sample, comma);
    let (mut lines, mut line) = (Vec::new(), Line { number: 1, ..Line::default() });
    while let Some(token) = lexer.next()? {
        line.first_cell_empty |= line.words.is_empty() && matches!(token, Token::Separator(_) | Token::Tab);
        match token {
            Token::Word { quoted } => {
                line.words.push(Word { text: String::from_utf8_lossy(&lexer.word).into(), quoted })
            }
            Token::Comment => {}
            Token::Separator(b',') => line.loose_commas = true,
            Token::Separator(_) | Token::Tab => line.other_separators = true,
            Token::Bracket => {
                if !line.brackets && line.words.last().is_some_and(|word| word.text.ends_with('=')) {
                    line.leading_words = line.words.drain(..).count();
                }
                line.brackets = true;
            }
            Token::LineEnd => {
                lines.push(std::mem::replace(&mut line, Line { number: lexer.line, ..Line::default() }))
            }
        }
    }
    line.words.pop_if(|word| !whole && word.text.len() < 64);
    lines.push(line);
    lines.retain(|line| !line.words.is_empty());
    Ok(lines)
}

/// What the commas are in lines whose words still hold them.
fn judge_commas(lines: &[Line], kind: ValueKind) -> Comma {
    let words = || lines.iter().flat_map(|line| &line.words);
    let could_be_decimal = |word: &&Word| {
        let fits = |value: f64| kind != ValueKind::Bits || value == 0.0 || value == 1.0;
        !word.text.ends_with(',') && number(word.text.as_bytes(), kind).is_some_and(fits)
    };
    let (decimals, lists): (Vec<&Word>, Vec<&Word>) =
        words().filter(|word| word.text.contains(',')).partition(could_be_decimal);
    // Were these pairs of whole numbers, the second would be negative, or 1, as often as the first.
    let lopsided = decimals
        .iter()
        .filter(|word| word.text.starts_with(if kind == ValueKind::Bits { '1' } else { '-' }))
        .count();
    let has_fraction = |word: &&Word| {
        word.text
            .split_once(',')
            .is_some_and(|(_, digits)| digits.len() > 3 || digits.len() > 1 && digits.starts_with('0'))
    };
    if lines.iter().any(|line| line.brackets) {
        Comma::Separator
    } else if lines.iter().any(|line| line.other_separators) && decimals.len() >= lists.len() {
        Comma::Decimal
    } else if decimals.iter().any(|word| word.quoted) {
        Comma::DecimalInQuotes
    } else if !lists.is_empty()
        || lines.iter().any(|line| line.loose_commas)
        || decimals.is_empty() && words().any(|word| word.quoted || word.text.contains('.'))
    {
        Comma::Separator
    } else if lopsided >= CONVINCING || decimals.iter().any(has_fraction) {
        Comma::Decimal
    } else {
        Comma::Unknown
    }
}

/// What the first column holds. An axis anywhere else, or beside several columns, is refused.
fn first_column(lines: &[Line], header: Option<&Line>, kind: ValueKind) -> Result<FirstColumn> {
    // The sample may end inside its last line.
    let lines = &lines[..lines.len().saturating_sub(usize::from(lines.len() > CONVINCING))];
    let columns = lines.iter().take(CONVINCING).map(|line| line.words.len()).min().unwrap_or(0);
    if lines.len() < 4 || columns < 2 {
        return Ok(FirstColumn::Values);
    }
    let numbers = |column: usize| -> Vec<f64> {
        lines.iter().map_while(|line| number(line.words.get(column)?.text.as_bytes(), kind)).collect()
    };
    let counting = |numbers: &[f64]| {
        numbers.len() >= lines.len().min(CONVINCING) && counts(&numbers[..numbers.len().min(CONVINCING)])
    };
    let named = |column: usize| {
        let name =
            header.filter(|header| header.words.len() == columns).map(|header| &header.words[column].text);
        format!("column {}{}", column + 1, name.map(|name| format!(", {name:?},")).unwrap_or_default())
    };
    for (column, numbers) in (1..columns.min(4)).map(|column| (column, numbers(column))) {
        ensure!(
            lines.len() < CONVINCING || !counting(&numbers),
            "{} counts up as an index does; save the values alone",
            named(column)
        );
        ensure!(!rises(&numbers), "{} rises as a time axis does; save the values alone", named(column));
    }
    match numbers(0) {
        first if counting(&first) => Ok(FirstColumn::RowNumbers(first[0])),
        first if rises(&first) && (columns == 2 || kind == ValueKind::Symbols) => Ok(FirstColumn::Time),
        first if rises(&first) => bail!(
            "{} is a time axis, and {} columns follow; save it with the one that holds the values, or give it to `bee receive` if they are symbols",
            named(0),
            columns - 1
        ),
        _ => Ok(FirstColumn::Values),
    }
}

/// Whether they rise as an axis does. One that is printed with few digits may stand still at times.
pub(super) fn rises(numbers: &[f64]) -> bool {
    numbers.is_sorted() && numbers.windows(2).filter(|pair| pair[0] < pair[1]).count() >= 2 * CONVINCING
}

/// Whether they are 0, 1, 2, .. or 1, 2, 3, ..
fn counts(numbers: &[f64]) -> bool {
    [0, 1].iter().any(|&first| numbers.iter().zip(first..).all(|(&number, count)| number == f64::from(count)))
}
