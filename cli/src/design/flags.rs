//! The design flags, which every command shares.

use super::keys::{file_settings, spec};
use super::setting::{Setting, preset_names};
use super::table::Table;
use crate::files::Document;
use crate::{console, names};
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Construction, Design, DesignError, Method, Modulation, Spec};
use clap::builder::{PossibleValue, TypedValueParser};
use serde_json::{Value, json};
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
    #[arg(long, value_name = "NAME", value_parser = Names::of(Construction::ALL, Construction::name))]
    structure: Option<String>,
    /// The component BCH code: T from 1 to 4, over GF(2^5) to GF(2^10), extended or shortened
    #[arg(long, value_name = "N,K,T")]
    code: Option<String>,
    /// The field's primitive polynomial, such as 0x12b [default: 0x25, 0x43, 0x89, 0x11d, 0x211 or 0x409]
    #[arg(long, value_name = "P")]
    polynomial: Option<String>,
    /// The algorithm; those after graded are software only [default: bee]
    #[arg(long, value_name = "NAME", value_parser = Names::of(Method::ALL, Method::name))]
    decoder: Option<String>,
    /// Soft-aided iterations or oFEC stages, 1 to 64 [default: 10]
    #[arg(long, value_name = "N")]
    iterations: Option<String>,
    /// Closing plain iterations or oFEC stages, 0 to 64 [default: 2]
    #[arg(long, value_name = "N")]
    tail: Option<String>,
    /// Blocks in a staircase decoder's window, 3 to 12 [default: 7]
    #[arg(long, value_name = "N")]
    window: Option<String>,
    /// Decode a staircase while its window fills [default: true, and false in a design file]
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    early_start: Option<String>,
    /// Block rows between oFEC's soft stages, 5 to 64 [default: 26]
    #[arg(long, value_name = "N")]
    spacing: Option<String>,
    /// Bits in a quantised LLR, 3 to 8 [default: 5]
    #[arg(long, value_name = "N")]
    llr_bits: Option<String>,
    /// The quantiser's step [default: 0.75, and less from qam16 up]
    #[arg(long, value_name = "STEP")]
    llr_step: Option<String>,
    /// Do not quantise (software only)
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    float: Option<String>,
    /// A table from `bee weights` or `bee tune`, or `paper` for density evolution alone [default: derived]
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    weights: Option<PathBuf>,
    /// Stop a product frame once it has settled [default: true]
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    early_stop: Option<String>,
    /// The least reliable bits that graded and chase-pyndiah flip, 2 to 6 [default: 2]
    #[arg(long, value_name = "N")]
    test_bits: Option<String>,
    /// The constellation [default: bpsk]
    #[arg(long, value_name = "NAME", value_parser = Names::of(Modulation::ALL, Modulation::name))]
    modulation: Option<String>,
    /// Words that a core decodes each clock: 1, 2, 4, 8 or 16. For oFEC, its soft word decoders: 1 to --iterations [default: 1]
    #[arg(long, value_name = "N")]
    lanes: Option<String>,
    /// Product frames or oFEC streams that a core decodes side by side, 1 to 64 [default: 1]
    #[arg(long, value_name = "N")]
    engines: Option<String>,
    /// Give a core's stages enables, so that those without work hold still and save energy [default: false]
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true")]
    hold_idle: Option<String>,
}

/// Where a design's table comes from.
enum TableSource {
    Default,
    Paper,
    File(Table),
}

impl DesignFlags {
    /// The design that the flags, the design file and the preset describe.
    pub fn resolve(&self) -> Result<Design> {
        let (config, settings) = self.gather()?;
        let spec = spec(&settings)?;
        let blame = |error: DesignError| match settings.iter().rfind(|setting| setting.key == error.parameter)
        {
            Some(Setting { place, .. }) => {
                anyhow!("{place}: {}; the nearest valid choice is {}", error.reason, error.nearest)
            }
            None => error.into(),
        };
        let table = match self.table(config.as_ref(), &spec)? {
            TableSource::Default => return Design::resolve(spec).map_err(blame),
            TableSource::Paper => return Design::resolve_as_published(spec).map_err(blame),
            TableSource::File(table) => table,
        };
        // An impossible design is the first thing to mend, whatever its table.
        match (Design::resolve_with(spec.clone(), table.weights.clone()), table.misfit(&spec)) {
            (Err(error), _) if error.parameter != "weights" => Err(blame(error)),
            (_, Some(misfit)) => {
                bail!("{}: {misfit}; `bee weights` makes a table for this design", table.place)
            }
            (design, None) => design.map_err(|error| anyhow!("{}: {}", table.place, error.reason)),
        }
    }

    /// The design file, if one was named.
    pub fn config(&self) -> Option<&Path> {
        self.config.as_deref()
    }

    /// The choices alone, unchecked and without a table.
    pub fn spec(&self) -> Result<Spec> {
        spec(&self.gather()?.1)
    }

    /// These flags with another `--modulation`, or with none.
    pub fn with_modulation(&self, modulation: Option<Modulation>) -> Self {
        Self { modulation: modulation.map(|modulation| modulation.name().into()), ..self.clone() }
    }

    /// The design file, and its settings followed by those of the flags.
    fn gather(&self) -> Result<(Option<Document>, Vec<Setting>)> {
        let config = self.config.as_deref().map(Document::read).transpose()?;
        let mut settings = match &config {
            Some(document) => file_settings(document, &document.keys)?,
            None => Vec::new(),
        };
        settings.extend(self.settings());
        Ok((config, settings))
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
    fn table(&self, config: Option<&Document>, spec: &Spec) -> Result<TableSource> {
        if let Some(path) = &self.weights {
            return if path.as_os_str() == "paper" {
                Ok(TableSource::Paper)
            } else {
                Table::read(path).map(TableSource::File)
            };
        }
        let Some(document) = config else { return Ok(TableSource::Default) };
        match document.keys.get("weights").unwrap_or(&Value::Null) {
            Value::Null => Ok(TableSource::Default),
            Value::String(name) if names::plain(name) == "derived" => Ok(TableSource::Default),
            Value::String(name) if name == "paper" => Ok(TableSource::Paper),
            Value::String(name) => {
                let folder = self.config.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
                Table::read(&folder.join(name))
                    .with_context(|| document.place("weights"))
                    .map(TableSource::File)
            }
            Value::Object(keys) => {
                let table = Table::parse(document, keys)?;
                let Some(misfit) = table.misfit(spec) else { return Ok(TableSource::File(table)) };
                console::warn(format_args!("{}: {misfit}, so a new one is derived", table.place));
                Ok(TableSource::Default)
            }
            other => bail!("{}: weights must name a file, and {other} does not", document.place("weights")),
        }
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::keys::KEYS;

    #[test]
    fn a_file_has_a_key_for_each_flag() {
        let flags = json!(DesignFlags::default());
        assert!(flags.as_object().unwrap().keys().map(String::as_str).chain(["weights"]).eq(KEYS));
    }

    #[test]
    fn the_library_resolves_the_same_choices_to_the_same_design() {
        for (name, &modulation) in Spec::presets().zip(Modulation::ALL.iter().rev().cycle()) {
            let (preset, modulation_name) = (Some(name.into()), Some(modulation.name().into()));
            let flags = DesignFlags { preset, modulation: modulation_name, ..DesignFlags::default() };
            let mut spec = Spec::preset(name).unwrap();
            spec.modulation = modulation;
            assert!(flags.resolve().unwrap() == Design::resolve(spec).unwrap(), "{name}");
        }
    }
}
