//! A table of weights as files hold it, together with the design that it was made for.

use super::choices::{apply, file_settings};
use super::keys;
use super::setting::number;
use crate::files::{self, Document};
use crate::names;
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Construction, Design, GRADES, Schedule, Spec, WeightRow, Weights};
use serde_json::{Map, Value, json};
use std::path::Path;

/// `command` tells how a table was made, and is not read.
const KEYS: [&str; 5] = ["made_for", "design_ebn0_db", "rows", "command", "format"];
const ROW_KEYS: [&str; 4] = ["agree", "disagree", "fail", "limits"];

/// A table that was read.
pub(super) struct Table {
    pub weights: Weights,
    /// Where it stands, for messages.
    pub place: String,
    made_for: Spec,
}

impl Table {
    pub fn read(path: &Path) -> Result<Self> {
        let document = Document::read(path)?;
        // A generated design file lends its table too.
        let keys = document.keys.get("weights").and_then(Value::as_object).unwrap_or(&document.keys);
        Self::parse(&document, keys)
    }

    pub fn parse(document: &Document, keys: &Map<String, Value>) -> Result<Self> {
        for key in keys.keys() {
            names::find("key", key, &KEYS).with_context(|| document.place(key))?;
        }
        let place = document.place("made_for");
        let (Some(Value::Object(made_for)), Some(Value::Array(rows))) =
            (keys.get("made_for"), keys.get("rows"))
        else {
            bail!(
                "{place}: a table needs \"made_for\" and \"rows\", as `bee weights --output FILE` writes them"
            );
        };
        let row = |(index, row)| {
            parse_row(row).with_context(|| format!("{}: row {index}", document.place_of_nth("agree", index)))
        };
        let mut weights = Weights::new(rows.iter().enumerate().map(row).collect::<Result<_>>()?);
        let design_point = keys.get("design_ebn0_db").filter(|value| !value.is_null());
        weights.design_ebn0_db =
            design_point.map(scalar).transpose().with_context(|| document.place("design_ebn0_db"))?;
        let made_for = apply(&file_settings(document, made_for)?, None)?;
        Ok(Self { weights, made_for, place })
    }

    /// Why the table was not made for these choices, if it was not. The keys in `spared` may differ.
    pub fn misfit(&self, spec: &Spec, spared: &[&str]) -> Option<String> {
        let structures = [&self.made_for, spec].map(|spec| (spec.structure, spec.schedule));
        if structures == [(Construction::Ofec, Schedule::Chain), (Construction::Ofec, Schedule::Alternating)]
        {
            return Some(
                "the table of weights was made for the chain schedule, that of the preset ofec-lite".into(),
            );
        }
        let (made, wanted) = (made_for(&self.made_for), made_for(spec));
        let mut keys = made.keys().chain(wanted.keys()).filter(|key| !spared.contains(&key.as_str()));
        let key = keys.find(|&key| made.get(key) != wanted.get(key))?;
        let [made, wanted] =
            [&made, &wanted].map(|keys| keys.get(key).map_or("unset".into(), Document::word));
        Some(format!("the table of weights was made for another design, with {key} {made} and not {wanted}"))
    }
}

/// The parameters that a table depends on. It is in LLR units, so the quantiser is not one.
fn made_for(spec: &Spec) -> Map<String, Value> {
    let mut keys = keys(spec);
    keys.retain(|name, _| super::KEYS.iter().any(|key| key.name == name && (key.shapes_table)(spec)));
    keys
}

fn parse_row(row: &Value) -> Result<WeightRow> {
    let keys = row.as_object().context("a row holds agree, disagree and fail")?;
    for key in keys.keys() {
        names::find("key", key, &ROW_KEYS)?;
    }
    let needed = |key: &str| keys.get(key).with_context(|| format!("{key} is missing"));
    let graded = |key: &'static str| match needed(key)? {
        Value::Array(grades) => {
            let grades = grades.iter().map(scalar).collect::<Result<Vec<_>>>().context(key)?;
            grades
                .try_into()
                .map_err(|_| anyhow!("{key} holds one number, or one for each of {GRADES} grades"))
        }
        one => Ok([scalar(one).context(key)?; GRADES]),
    };
    let has_grades = keys.contains_key("limits") || needed("agree")?.is_array();
    Ok(WeightRow {
        agree: graded("agree")?,
        disagree: graded("disagree")?,
        fail: scalar(needed("fail")?).context("fail")?,
        limits: if has_grades { graded("limits")? } else { [0.0; GRADES] },
    })
}

fn scalar(value: &Value) -> Result<f64> {
    number(&value.as_str().map_or_else(|| value.to_string(), str::to_owned))
}

/// A design's table, as a design file holds it.
pub(super) fn to_json(design: &Design) -> Value {
    let row = |row: &WeightRow| match design.spec().decoder.grades() {
        true => {
            json!({ "agree": row.agree, "disagree": row.disagree, "fail": row.fail, "limits": row.limits })
        }
        false => json!({ "agree": row.agree[0], "disagree": row.disagree[0], "fail": row.fail }),
    };
    let mut table = json!({ "made_for": made_for(design.spec()) });
    if let Some(ebn0_db) = design.weights().design_ebn0_db {
        table["design_ebn0_db"] = ebn0_db.into();
    }
    table["rows"] = design.weights().rows.iter().map(row).collect();
    table
}

/// A design's table, as a file of its own holds it, with the `command` that found it.
pub fn weights_json(design: &Design, command: Option<&str>) -> Value {
    let mut keys = Map::from_iter([("format".into(), Document::FORMAT.into())]);
    keys.extend(command.map(|command| ("command".into(), command.into())));
    keys.extend(to_json(design).as_object().cloned().unwrap_or_default());
    keys.into()
}

/// Saves a design's table for `--weights`: as TOML if the name ends in `.toml`, and otherwise as JSON.
pub fn save_weights(path: impl AsRef<Path>, design: &Design, command: Option<&str>) -> Result<()> {
    files::write_document(path.as_ref(), &weights_json(design, command))
}
