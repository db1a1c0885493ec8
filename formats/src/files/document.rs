//! Design and weights files: JSON or TOML, told apart by what they hold.

use super::{ensure_ending, input_name, read_text, write};
use crate::names;
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::{Map, Value};
use std::collections::HashSet;
use std::path::Path;

/// A file of keys and values.
pub struct Document {
    name: String,
    text: String,
    /// What it holds. Every key, at any depth, is in its plain spelling.
    pub keys: Map<String, Value>,
}

impl Document {
    /// The version of the files that this release writes, and the latest that it reads.
    pub const FORMAT: u64 = 1;

    /// Reads a file, and refuses one of a later format.
    pub fn read(path: &Path) -> Result<Self> {
        let (name, text) = (input_name(path), read_text(path)?.replace('\u{A0}', " "));
        ensure!(!text.trim().is_empty(), "{name} is empty");
        let keys = parse_keys(&text).with_context(|| name.clone())?;
        let mut document = Self { name, text, keys };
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

/// The keys and values of JSON or TOML, as people write them.
pub fn parse_keys(text: &str) -> Result<Map<String, Value>> {
    let json = strict_json(text)?;
    let value = if json.trim_start().starts_with('{') {
        serde_json::from_str(&json).context("not valid JSON")?
    } else {
        from_toml(toml::from_str(text).map_err(|error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            let line = before.matches('\n').count();
            let shown: String = text.lines().nth(line).unwrap_or_default().trim().chars().take(60).collect();
            anyhow!("line {}, {shown:?}, is not valid TOML: {}", line + 1, error.message().trim())
        })?)
    };
    match plain_keys(value)? {
        Value::Object(keys) => Ok(keys),
        _ => bail!("it holds no keys"),
    }
}

/// JSON has no `nan` or `inf`, so they stay words, for the reader of their key to refuse.
fn from_toml(value: toml::Value) -> Value {
    match value {
        toml::Value::Table(keys) => keys.into_iter().map(|(key, value)| (key, from_toml(value))).collect(),
        toml::Value::Array(items) => items.into_iter().map(from_toml).collect(),
        toml::Value::Float(number) if !number.is_finite() => number.to_string().into(),
        other => serde_json::json!(other),
    }
}

fn plain_keys(value: Value) -> Result<Value> {
    Ok(match value {
        Value::Array(items) => items.into_iter().map(plain_keys).collect::<Result<_>>()?,
        Value::Object(keys) => {
            let mut plain = Map::new();
            for (key, value) in keys {
                ensure!(
                    plain.insert(names::plain(&key), plain_keys(value)?).is_none(),
                    "{key:?} is set twice"
                );
            }
            plain.into()
        }
        other => other,
    })
}

/// Blanks the comments and trailing commas that people leave in JSON, moving nothing else, and
/// refuses a repeated key, of which a JSON parser would silently keep the last.
fn strict_json(text: &str) -> Result<String> {
    let mut bytes = text.as_bytes().to_vec();
    let mut objects: Vec<HashSet<&str>> = Vec::new();
    let (mut at, mut comma, mut string) = (0, None, "");
    while at < bytes.len() {
        let rest = &text.as_bytes()[at..];
        let comment_end: &[u8] = match rest {
            [b'#', ..] | [b'/', b'/', ..] => b"\n",
            [b'/', b'*', ..] => b"*/",
            _ => b"",
        };
        if !comment_end.is_empty() {
            let end = rest.windows(comment_end.len()).position(|window| window == comment_end);
            let length = end.map_or(rest.len(), |end| end + comment_end.len());
            bytes[at..][..length].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
            at += length;
            continue;
        }
        match rest[0] {
            b'{' => objects.push(HashSet::new()),
            byte if byte.is_ascii_whitespace() => {}
            // What does not start as an object is TOML.
            _ if objects.is_empty() => break,
            b'"' => {
                let mut end = 1;
                while rest.get(end).is_some_and(|&byte| byte != b'"') {
                    end += if rest[end] == b'\\' { 2 } else { 1 };
                }
                string = text.get(at + 1..at + end).unwrap_or_default();
                at += end;
            }
            b':' if objects.last_mut().is_some_and(|keys| !keys.insert(string)) => {
                bail!("line {}: {string:?} is set twice", text[..at].matches('\n').count() + 1);
            }
            close @ (b'}' | b']') => {
                if let Some(comma) = comma {
                    bytes[comma] = b' ';
                }
                objects.truncate(objects.len() - usize::from(close == b'}'));
            }
            _ => {}
        }
        if !rest[0].is_ascii_whitespace() {
            comma = (rest[0] == b',').then_some(at);
        }
        at += 1;
    }
    Ok(String::from_utf8(bytes)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    #[test]
    fn a_repeated_key_is_refused() {
        for text in ["{\"a\": 1,\n\"a\": 2}", "{\"a-b\": 1, \"A_B\": 2}", "a = 1\na = 2"] {
            assert!(parse_keys(text).is_err(), "{text}");
        }
        assert!(parse_keys("{\"a\": {\"b\": 1}, \"b\": {\"a\": 2}}").is_ok());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn comments_and_trailing_commas_change_nothing(
            keys in prop::collection::btree_map("[a-z]{1,4}", "[ -~é]{0,12}", 1..5),
            gap in prop::sample::select(&[" ", " // \"a\": {\n", "/* é, */", "\n# ]\n"][..]),
        ) {
            let pair = |(key, value): (&String, &String)| format!("{:?}:{gap}{},{gap}", key.to_uppercase(), Value::from(&**value));
            let text = format!("{gap}{{{}}}{gap}", keys.iter().map(pair).collect::<String>());
            prop_assert_eq!(Value::from(parse_keys(&text).unwrap()), serde_json::json!(keys));
        }

        #[test]
        fn any_text_gives_plain_keys_or_an_error(text in "\\{?[{}\\[\\]\":,=\\\\/*#aBé1 \n]{0,24}") {
            prop_assert!(parse_keys(&text).iter().flatten().all(|(key, _)| *key == names::plain(key)));
        }
    }
}
