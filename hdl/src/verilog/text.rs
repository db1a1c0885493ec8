//! Lays out lines and comments.

pub(super) const COLUMNS: usize = 110;
/// A comment stands beside code of up to this many columns, and above longer code.
const BESIDE: usize = 64;
/// Tools take a comment that starts with one of these words for a directive.
const DIRECTIVES: [&str; 6] = ["verilator", "synthesis", "synopsys", "pragma", "cadence", "altera"];

/// `text` in lines of at most `columns`, broken at spaces.
fn fill(text: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < columns => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// A line of code, `depth` levels in. If it is too long, it goes on two levels further in.
pub(super) fn code(depth: usize, line: &str) -> String {
    code_within(COLUMNS, depth, line)
}

pub(super) fn code_within(columns: usize, depth: usize, line: &str) -> String {
    let indent = "  ".repeat(depth);
    if indent.len() + line.len() <= columns {
        return format!("{indent}{line}\n");
    }
    let lines = fill(line, columns.saturating_sub(indent.len() + 4).max(columns / 2));
    format!("{indent}{}\n", lines.join(&format!("\n{indent}    ")))
}

/// A Rust doc comment as a Verilog comment that starts in column `column`, without its markup.
pub(super) fn comment(column: usize, doc: &str) -> String {
    let plain = doc.replace("[`", "").replace("`]", "").replace('`', "").replace("Self::", "");
    let words: Vec<&str> = plain.split_whitespace().collect();
    let line = |line: &String| {
        let is_directive = DIRECTIVES.iter().any(|word| line.to_lowercase().starts_with(word));
        format!("{:column$}// {}{line}\n", "", if is_directive { ".. " } else { "" })
    };
    if words.is_empty() {
        String::new()
    } else {
        fill(&words.join(" "), COLUMNS - column - 3).iter().map(line).collect()
    }
}

/// A line of code in a module, with the comment that belongs to it.
#[derive(Default)]
pub(super) struct Row {
    /// Finished lines that go before it.
    pub above: String,
    pub code: String,
    pub doc: String,
}

/// The rows, with their comments lined up.
pub(super) fn annotated(rows: &[Row]) -> String {
    let is_beside = |row: &&Row| !row.doc.is_empty() && row.code.len() <= BESIDE;
    let column = rows.iter().filter(is_beside).map(|row| row.code.len() + 4).max().unwrap_or(0);
    let mut text = String::new();
    for row in rows {
        text += &row.above;
        if is_beside(&row) {
            let comment = comment(column, &row.doc);
            text += &format!("  {:1$}{2}", row.code, column - 2, &comment[column..]);
        } else {
            text += &(comment(2, &row.doc) + &code(1, &row.code));
        }
    }
    text
}

/// What declares `width` bits: nothing for one, and otherwise a range and a space.
pub(super) fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

/// `width` bits, from `low` up, of something that has `whole`.
pub(super) fn select(name: &str, whole: usize, low: usize, width: usize) -> String {
    match width {
        _ if width == whole => name.into(),
        1 => format!("{name}[{low}]"),
        _ => format!("{name}[{}:{low}]", low + width - 1),
    }
}

/// A list that ends a statement, such as an instance's ports: one item a line, unless there are many.
pub(super) fn list(opening: &str, items: &[String]) -> String {
    const MOST_LINES: usize = 32;
    let last = items.len().saturating_sub(1);
    let line = |(i, item): (usize, &String)| code(2, &format!("{item}{}", if i < last { "," } else { "" }));
    let mut lines: String = items.iter().enumerate().map(line).collect();
    if lines.lines().count() > MOST_LINES {
        let all = items.join(", ");
        let longest = all.split(' ').map(str::len).max().unwrap_or(0);
        lines = code_within(COLUMNS.max(all.len() / MOST_LINES + longest + 10), 2, &all);
    }
    format!("  {opening} (\n{lines}  );\n")
}
