//! The design flags, which every command shares.

use super::setting::{Setting, preset_names};
use super::table::Table;
use crate::files::Document;
use crate::{console, names};
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Algorithm, Design, DesignError, Modulation, Parameters, Structure};
use clap::builder::{PossibleValue, TypedValueParser};
use serde_json::{Map, Value, json};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

// Values stay text here, so that flags and design files go through one parser.
#[derive(clap::Args, serde::Serialize, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Design")]
pub struct DesignFlags {
    /// A standard design; `bee presets` lists them [default: pc-c1]
    #[arg(long, value_name = "NAME", value_parser = Names(preset_names()))]
    preset: Option<String>,
    /// A TOML or JSON design file, which overrides the preset; flags override both
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    config: Option<PathBuf>,
    /// How component words are woven together
    #[arg(long, value_name = "NAME", value_parser = Names::of(Structure::ALL, Structure::name))]
    structure: Option<String>,
    /// The component BCH code: T from 2 to 4, over GF(2^5) to GF(2^10), extended or shortened
    #[arg(long, value_name = "N,K,T")]
    code: Option<String>,
    /// The algorithm; the last four are software only [default: bee]
    #[arg(long, value_name = "NAME", value_parser = Names::of(Algorithm::ALL, Algorithm::name))]
    decoder: Option<String>,
    /// Soft-aided iterations, 1 to 64 [default: 10]
    #[arg(long, value_name = "N")]
    iterations: Option<String>,
    /// Closing plain iterations, 0 to 64 [default: 2]
    #[arg(long, value_name = "N")]
    tail: Option<String>,
    /// Blocks in a staircase decoder's window, 3 to 12 [default: 7]
    #[arg(long, value_name = "N")]
    window: Option<String>,
    /// Bits in a quantised LLR, 3 to 8 [default: 5]
    #[arg(long, value_name = "N")]
    llr_bits: Option<String>,
    /// The quantiser's step [default: 0.75, and less from qam16 up]
    #[arg(long, value_name = "STEP")]
    llr_step: Option<String>,
    /// Do not quantise (software only)
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    float: Option<String>,
    /// A table from `bee weights` or `bee tune` [default: derived]
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    weights: Option<PathBuf>,
    /// Stop a product frame once it has settled [default: true]
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    early_stop: Option<String>,
    /// The least reliable bits that graded and chase-pyndiah flip, 2 to 4 [default: 2]
    #[arg(long, value_name = "N")]
    test_bits: Option<String>,
    /// The constellation [default: bpsk]
    #[arg(long, value_name = "NAME", value_parser = Names::of(Modulation::ALL, Modulation::name))]
    modulation: Option<String>,
    /// Words that a core decodes each clock: 1, 2, 4, 8 or 16 [default: 1]
    #[arg(long, value_name = "N")]
    lanes: Option<String>,
    /// Product frames that a core decodes side by side, 1 to 64 [default: 1]
    #[arg(long, value_name = "N")]
    engines: Option<String>,
}

impl DesignFlags {
    /// The design that the flags, the design file and the preset describe.
    pub fn resolve(&self) -> Result<Design> {
        let config = self.config.as_deref().map(Document::read).transpose()?;
        let mut settings = match &config {
            Some(document) => file_settings(document, &document.keys)?,
            None => Vec::new(),
        };
        settings.extend(self.settings());
        let parameters = parameters(&settings)?;
        let blame = |error: DesignError| match settings.iter().rfind(|setting| setting.key == error.parameter)
        {
            Some(Setting { place, .. }) => {
                anyhow!("{place}: {}; the nearest valid choice is {}", error.reason, error.nearest)
            }
            None => error.into(),
        };
        let Some(table) = self.table(config.as_ref(), &parameters)? else {
            return Design::new(parameters).map_err(blame);
        };
        // An impossible design is the first thing to mend, whatever its table.
        match (Design::with_weights(parameters.clone(), table.weights.clone()), table.misfit(&parameters)) {
            (Err(error), _) if error.parameter != "weights" => Err(blame(error)),
            (_, Some(misfit)) => {
                bail!("{}: {misfit}; `bee weights` makes a table for this design", table.place)
            }
            (design, None) => design.map_err(|error| anyhow!("{}: {}", table.place, error.reason)),
        }
    }

    fn settings(&self) -> Vec<Setting> {
        let setting = |(key, value): (&String, &Value)| {
            Some(Setting {
                key: key.clone(),
                text: value.as_str()?.into(),
                place: format!("--{}", key.replace('_', "-")),
            })
        };
        json!(self).as_object().into_iter().flatten().filter_map(setting).collect()
    }

    /// The table that was asked for. One that a design file holds within it is only a record of
    /// that design, and gives way when the design is changed.
    fn table(&self, config: Option<&Document>, parameters: &Parameters) -> Result<Option<Table>> {
        if let Some(path) = &self.weights {
            return Table::read(path).map(Some);
        }
        let Some(document) = config else { return Ok(None) };
        match document.keys.get("weights").unwrap_or(&Value::Null) {
            Value::Null => Ok(None),
            Value::String(name) if names::plain(name) == "derived" => Ok(None),
            Value::String(name) => {
                let folder = self.config.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
                Table::read(&folder.join(name)).with_context(|| document.place("weights")).map(Some)
            }
            Value::Object(keys) => {
                let table = Table::parse(document, keys)?;
                let Some(misfit) = table.misfit(parameters) else { return Ok(Some(table)) };
                console::warn(format_args!("{}: {misfit}, so a new one is derived", table.place));
                Ok(None)
            }
            other => bail!("{}: weights must name a file, and {other} does not", document.place("weights")),
        }
    }
}

/// The settings among the `keys` of a document, each of which must be a design flag's name.
pub(super) fn file_settings(document: &Document, keys: &Map<String, Value>) -> Result<Vec<Setting>> {
    let flags = json!(DesignFlags::default());
    let known: Vec<&str> =
        flags.as_object().into_iter().flatten().map(|(key, _)| key.as_str()).chain(["weights"]).collect();
    let mut settings = Vec::new();
    for (key, value) in keys {
        let place = document.place(key);
        if key == "made_for" {
            bail!("{place}: this is a table of weights, which goes with --weights");
        }
        names::find("key", key, &known).with_context(|| place.clone())?;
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
pub(super) fn parameters(settings: &[Setting]) -> Result<Parameters> {
    let mut parameters = Parameters::default();
    for setting in settings.iter().filter(|setting| setting.key == "preset") {
        parameters = setting.preset()?;
    }
    settings.iter().try_for_each(|setting| setting.apply(&mut parameters))?;
    if settings.iter().all(|setting| setting.key != "llr_step") {
        parameters.llr_step = parameters.modulation.default_llr_step();
    }
    Ok(parameters)
}

/// Lists names for the help and for completions, and leaves checking them to [`Setting`].
#[derive(Clone)]
struct Names(Vec<&'static str>);

impl Names {
    fn of<T: Copy>(all: &[T], name: fn(T) -> &'static str) -> Self {
        Self(all.iter().copied().map(name).collect())
    }
}

impl TypedValueParser for Names {
    type Value = String;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<String, clap::Error> {
        Ok(text.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}
