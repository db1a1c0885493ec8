//! A table with named columns, as a spreadsheet leaves it.

use super::{cell_error, number};
use crate::names;
use anyhow::{Context, Result, anyhow, ensure};
use csv::{ErrorKind, StringRecord};
use serde::de::DeserializeOwned;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// From here up a spreadsheet rounds a whole number as it writes it with an exponent.
const ROUNDED: f64 = 1e11;

/// The rows below a header. Titles above it, comments and empty rows are left out.
pub struct Sheet {
    /// In their plain spelling.
    names: StringRecord,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub line: usize,
    /// The cells as they were written, and with every number in one spelling.
    written: Vec<String>,
    plain: StringRecord,
}

impl Sheet {
    /// The header is the first line that names the `required` columns. All but the `prose` hold numbers.
    pub fn parse(text: &str, required: &[&str], prose: &[&str]) -> Result<Self> {
        let plain = |cell: &str| names::plain(trim(cell).trim_matches(['"', '\'']));
        let separator_of = |line: &str| {
            let has = |separator: char, name: &str| line.split(separator).any(|cell| plain(cell) == name);
            SEPARATORS.into_iter().find(|&separator| required.iter().all(|name| has(separator, name)))
        };
        let lines: Vec<&str> = text.lines().map(|line| if is_comment(line) { "" } else { line }).collect();
        let (header, separator) = (lines.iter().enumerate())
            .find_map(|(index, line)| Some((index, separator_of(line)?)))
            .with_context(|| format!("no line names the columns {}", required.join(" and ")))?;
        let names: StringRecord = lines[header].split(separator).map(plain).collect();

        let body = without_indents(&lines[header + 1..].join("\n"), separator);
        let mut reader = csv::ReaderBuilder::new();
        reader.delimiter(separator as u8).has_headers(false).flexible(true);
        let (mut rows, mut line, mut counted) = (Vec::new(), header + 2, 0);
        for record in reader.from_reader(body.as_bytes()).into_records() {
            let record = record?;
            // A record's position is that of the blank lines before it.
            let after = record.position().map_or(counted, |position| position.byte() as usize);
            let start = body.len() - body[after..].trim_start_matches('\n').len();
            (line, counted) = (line + body[counted..start].matches('\n').count(), start);
            let mut written: Vec<String> = record.iter().map(|cell| trim(cell).into()).collect();
            if written.iter().all(String::is_empty) || written.iter().map(|cell| plain(cell)).eq(names.iter())
            {
                continue;
            }
            let cells = written.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
            ensure!(cells <= names.len(), "line {line} has {cells} cells, and the header {}", names.len());
            written.resize(names.len(), String::new());
            rows.push(Row { line, written, plain: StringRecord::new() });
        }
        let is_number = |column: usize| !prose.contains(&&names[column]);
        let cells = rows.iter().flat_map(|row| row.written.iter().enumerate());
        let mark =
            decimal_mark(cells.filter(|(column, _)| is_number(*column)).map(|(_, cell)| cell.as_str()));
        for Row { written, plain, .. } in &mut rows {
            let spell = |(column, cell): (usize, &String)| {
                if is_number(column) { spelling(cell, mark) } else { cell.clone() }
            };
            *plain = written.iter().enumerate().map(spell).collect();
        }
        Ok(Self { names, rows })
    }

    /// The columns of a row that `T` has fields for.
    pub fn read<T: DeserializeOwned>(&self, row: &Row) -> Result<T> {
        row.plain.deserialize(Some(&self.names)).map_err(|error| {
            let ErrorKind::Deserialize { err, .. } = error.kind() else { return error.into() };
            let Some(column) =
                err.field().map(|column| column as usize).filter(|&column| column < self.names.len())
            else {
                return anyhow!("line {}: {}", row.line, err.kind().to_string().replace("field", "column"));
            };
            let (line, name) = (row.line, &self.names[column]);
            match (row.written[column].as_str(), err.kind()) {
                ("", _) => anyhow!("line {line}: the cell of {name} is empty"),
                (cell, csv::DeserializeErrorKind::ParseInt(_)) => anyhow!(
                    "line {line}: {name} is {cell:?}; a count must be a whole number, with all its digits"
                ),
                (cell, _) => anyhow!("line {line}: {name} is {cell:?}, which is not a number"),
            }
        })
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || ['\u{200B}', '\u{FEFF}', '\x1A'].contains(&c))
}

fn is_comment(line: &str) -> bool {
    let line = trim(line);
    ["#", "%", "//"].iter().any(|mark| line.starts_with(mark)) && cell_error(line).is_none()
}

/// The text without the spaces that open its cells, which would hide their quotes.
fn without_indents(text: &str, separator: char) -> String {
    let (mut is_quoted, mut is_start) = (false, true);
    let keeps = |&c: &char| {
        let ends_cell = !is_quoted && (c == separator || c == '\n');
        if is_start && !ends_cell && c.is_whitespace() {
            return false;
        }
        (is_quoted, is_start) = (is_quoted ^ (c == '"'), ends_cell);
        true
    };
    text.chars().filter(keeps).collect()
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether it reads as thousands, with one of `marks` between them.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let groups: Vec<&str> = text.split(marks).collect();
    groups.len() > 1
        && groups.iter().all(|group| is_digits(group))
        && (1..=3).contains(&groups[0].len())
        && !text.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

/// The decimal mark, if the numbers that show it agree. One such as 1,000 does not show it.
fn decimal_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<char> {
    let telling = cells.filter(|cell| number(cell).is_some() && !is_grouped(cell, &['.', ',']));
    let mut marks = telling.filter_map(|cell| cell.chars().find(|c| ['.', ','].contains(c)));
    marks.next().filter(|&first| marks.all(|mark| mark == first))
}

/// A number as Rust reads it. It is written as a whole number only if it surely is one.
fn spelling(cell: &str, mark: Option<char>) -> String {
    let mut separators = vec![' ', '\u{202F}', '\''];
    separators.extend(mark.map(|mark| if mark == '.' { ',' } else { '.' }));
    let whole = cell.split(mark.unwrap_or('.')).next().unwrap_or_default();
    let cell = if is_grouped(whole, &separators) { cell.replace(&separators[..], "") } else { cell.into() };
    let is_ambiguous = mark.is_none() && is_grouped(&cell, &['.', ',']);
    match number(&cell).filter(|_| !is_digits(&cell)) {
        Some(value) if value.fract() == 0.0 && value.abs() < ROUNDED && !is_ambiguous => value.to_string(),
        Some(value) => format!("{value:?}"),
        None => cell,
    }
}
