//! A design's choices as the keys of a file.

use super::setting::Setting;
use crate::files::Document;
use crate::{console, names};
use anyhow::{Context, Result, bail};
use bee_model::Spec;
use serde_json::{Map, Value, json};

/// The names of the design flags, with `_`.
pub(super) const KEYS: [&str; 20] = [
    "preset",
    "structure",
    "code",
    "polynomial",
    "decoder",
    "iterations",
    "tail",
    "window",
    "early_start",
    "spacing",
    "llr_bits",
    "llr_step",
    "float",
    "early_stop",
    "test_bits",
    "modulation",
    "lanes",
    "engines",
    "hold_idle",
    "weights",
];

/// The settings among the `keys` of a document, each of which must be one of [`KEYS`].
pub(super) fn file_settings(document: &Document, keys: &Map<String, Value>) -> Result<Vec<Setting>> {
    // A file without this key keeps the meaning that it had before there was one.
    let late_start = Setting { key: "early_start".into(), text: "false".into(), place: String::new() };
    let mut settings = vec![late_start];
    for (key, value) in keys {
        let place = document.place(key);
        if key == "made_for" {
            bail!("{place}: this is a table of weights, which goes with --weights");
        }
        names::find("key", key, &KEYS).with_context(|| place.clone())?;
        if key == "weights" {
            continue;
        }
        if value.is_null() {
            console::warn(format_args!("{place}: {key} is null, so it counts as not set"));
        } else {
            settings.push(Setting {
                key: key.clone(),
                text: Document::word(value),
                place: format!("{place}: {key}"),
            });
        }
    }
    Ok(settings)
}

/// The last preset among the settings, changed by each of the others in turn.
pub(super) fn spec(settings: &[Setting]) -> Result<Spec> {
    let mut spec = Spec::default();
    for setting in settings.iter().filter(|setting| setting.key == "preset") {
        spec = setting.preset()?;
    }
    settings.iter().try_for_each(|setting| setting.apply(&mut spec))?;
    Ok(spec)
}

/// The keys that a file holds for these choices.
pub fn keys(spec: &Spec) -> Map<String, Value> {
    let mut keys = json!(spec).as_object().cloned().unwrap_or_default();
    if spec.structure.keys().contains(&"spacing") {
        keys.insert("spacing".into(), spec.spacing.into());
    }
    keys.extend(spec.polynomial.map(|polynomial| ("polynomial".into(), format!("{polynomial:#x}").into())));
    keys
}
