//! Design and weights files: JSON or TOML, told apart by what they hold.

use super::{ensure_ending, input_name, parse_keys, read_text, write};
use crate::names;
use anyhow::{Context, Result, ensure};
use serde_json::{Map, Value};
use std::path::Path;

/// A file of keys and values.
pub struct Document {
    name: String,
    text: String,
    /// What it holds. Every key, at any depth, is in its plain spelling.
    pub keys: Map<String, Value>,
    /// Whether it gave its format's number, as every file that bee writes does.
    pub has_format: bool,
}

impl Document {
    /// The version of the files that this release writes, and the latest that it reads.
    pub const FORMAT: u64 = 1;

    /// Reads a file, and refuses one of a later format.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(input_name(path), &read_text(path)?)
    }

    /// The same for a text, which messages call `name`.
    pub fn parse(name: String, text: &str) -> Result<Self> {
        let text = text.replace('\u{A0}', " ");
        ensure!(!text.trim().is_empty(), "{name} is empty");
        let keys = parse_keys(&text).with_context(|| name.clone())?;
        let mut document = Self { name, text, has_format: keys.contains_key("format"), keys };
        if let Some(format) = document.keys.shift_remove("format") {
            ensure!(
                Self::word(&format).parse() == Ok(Self::FORMAT as f64),
                "{}: this release reads format {}, and the file has format {format}",
                document.place("format"),
                Self::FORMAT
            );
        }
        Ok(document)
    }

    /// The file, and the line on which `key` is first set.
    pub fn place(&self, key: &str) -> String {
        self.place_of_nth(key, 0)
    }

    /// The file, and the line on which `key` is set after `earlier` other times.
    pub fn place_of_nth(&self, key: &str, earlier: usize) -> String {
        let mut lines = self.text.lines().zip(1..).flat_map(|(line, number)| {
            let sets_key = move |(at, _): &(usize, &str)| {
                let before = line[..*at].rsplit(['{', ',']).next().unwrap_or_default();
                names::plain(before.trim().trim_matches(['"', '\''])) == key
            };
            line.match_indices([':', '=']).filter(sets_key).map(move |_| number)
        });
        lines.nth(earlier).map_or_else(|| self.name.clone(), |number| format!("{}, line {number}", self.name))
    }

    /// A value as it would be typed after a flag.
    pub fn word(value: &Value) -> String {
        match value {
            Value::String(text) => text.trim().to_owned(),
            Value::Array(items) => items.iter().map(Self::word).collect::<Vec<_>>().join(","),
            other => other.to_string(),
        }
    }
}

/// Writes keys and values: as TOML if the name ends in `.toml`, and otherwise as JSON.
pub fn write_document(path: &Path, value: &Value) -> Result<()> {
    ensure_ending("--output", path, &["json", "toml"])?;
    let is_toml = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"));
    write(path, if is_toml { toml::to_string(value)? } else { layout(value, "") + "\n" })
}

/// JSON with a line for each key, and for each row of a table.
fn layout(value: &Value, indent: &str) -> String {
    let inner = format!("{indent}  ");
    let (open, lines, close): (_, Vec<_>, _) = match value {
        Value::Object(keys) => (
            '{',
            keys.iter().map(|(key, value)| format!("{key:?}: {}", layout(value, &inner))).collect(),
            '}',
        ),
        Value::Array(rows) if rows.iter().any(Value::is_object) => {
            ('[', rows.iter().map(Value::to_string).collect(), ']')
        }
        _ => return value.to_string(),
    };
    format!("{open}\n{inner}{}\n{indent}{close}", lines.join(&format!(",\n{inner}")))
}
