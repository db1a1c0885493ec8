//! JSON and TOML as people write them, told apart by what they hold.

use crate::names;
use anyhow::{Result, anyhow, bail, ensure};
use jsonc_parser::common::Ranged;
use jsonc_parser::tokens::Token;
use jsonc_parser::{ParseOptions, Scanner, ast, parse_to_ast};
use serde_json::{Map, Value};

/// JSON may hold the comments of TOML too. They are parsed behind this mark, which strings lose again.
const HASH: &str = " //#";

/// The keys and values of a text. Every key, at any depth, is in its plain spelling.
pub fn parse_keys(text: &str) -> Result<Map<String, Value>> {
    match plain_keys(if is_json(text) { parse_json(text)? } else { parse_toml(text)? })? {
        Value::Object(keys) => Ok(keys),
        _ => bail!("it holds no keys"),
    }
}

/// Whether a text starts as a JSON object does, after any comments.
pub(crate) fn is_json(text: &str) -> bool {
    let text = text.replace('#', HASH);
    let mut scanner = Scanner::new(&text, &Default::default());
    let mut tokens = std::iter::from_fn(|| scanner.scan().ok()?);
    tokens.find(|token| !matches!(token, Token::CommentLine(_) | Token::CommentBlock(_)))
        == Some(Token::OpenBrace)
}

fn parse_json(text: &str) -> Result<Value> {
    let text = text.replace('#', HASH);
    let options = ParseOptions { allow_missing_commas: false, ..Default::default() };
    let parsed = parse_to_ast(&text, &Default::default(), &options)
        .map_err(|error| anyhow!("line {} is not valid JSON: {}", error.line_display(), error.kind()))?;
    parsed.value.map_or(Ok(Value::Null), |value| from_json(value, &text))
}

/// Refuses a repeated key, of which a map would silently keep the last. A number that strict JSON
/// lacks, such as `0x11d` or `NaN`, stays a word for the reader of its key.
fn from_json(value: ast::Value<'_>, text: &str) -> Result<Value> {
    Ok(match value {
        ast::Value::Object(object) => {
            let mut keys = Map::new();
            for ast::ObjectProp { name, value } in object.properties {
                let key = name.as_str().replace(HASH, "#");
                let line = || text[..name.start()].matches('\n').count() + 1;
                ensure!(!keys.contains_key(&key), "line {}: {key:?} is set twice", line());
                keys.insert(key, from_json(value, text)?);
            }
            keys.into()
        }
        ast::Value::Array(array) => {
            array.elements.into_iter().map(|item| from_json(item, text)).collect::<Result<_>>()?
        }
        ast::Value::StringLit(string) => string.value.replace(HASH, "#").into(),
        ast::Value::NumberLit(number) => {
            serde_json::from_str(number.value).unwrap_or_else(|_| number.value.into())
        }
        ast::Value::BooleanLit(truth) => truth.value.into(),
        ast::Value::NullKeyword(_) => Value::Null,
    })
}

fn parse_toml(text: &str) -> Result<Value> {
    toml::from_str(text).map(from_toml).map_err(|error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        let line = before.matches('\n').count();
        let shown: String = text.lines().nth(line).unwrap_or_default().trim().chars().take(60).collect();
        anyhow!("line {}, {shown:?}, is not valid TOML: {}", line + 1, error.message().trim())
    })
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
            gap in prop::sample::select(&[" ", " // \"a\": {\n", "/* é, */", "\n# ]\n", "/* *# */"][..]),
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
