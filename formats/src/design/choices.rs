//! From choices to a design: keys override a design file, which overrides a preset.

use super::setting::{Setting, find_key};
use super::table::Table;
use crate::files::Document;
use crate::names;
use anyhow::{Context, Result, anyhow, bail};
use bee_model::line::Line;
use bee_model::{Design, DesignError, Spec, Weights};
use serde_json::{Map, Value};
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Every design that bee saves has these keys. It has a later one only where that is in use.
const ALWAYS_SAVED: [&str; 12] = [
    "structure",
    "code",
    "decoder",
    "iterations",
    "tail",
    "window",
    "llr_bits",
    "llr_step",
    "float",
    "early_stop",
    "test_bits",
    "modulation",
];

/// What a user has chosen: perhaps a design file, and [keys](super::KEYS) that override it.
#[derive(Clone, Default)]
pub struct Choices {
    file: Option<File>,
    settings: Vec<Setting>,
}

#[derive(Clone)]
enum File {
    At(PathBuf),
    Holding(String),
}

/// Where a design's table comes from.
enum TableSource {
    Default,
    Paper,
    File(Box<Table>),
}

impl Choices {
    /// Starts from a design file.
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        Self { file: Some(File::At(path.as_ref().into())), ..self }
    }

    /// Starts from the text of a design file.
    pub fn text(self, text: impl Into<String>) -> Self {
        Self { file: Some(File::Holding(text.into())), ..self }
    }

    /// Sets a key, to a value as it would be typed after its flag. Only the key is checked yet.
    pub fn set(self, key: &str, value: impl Display) -> Result<Self> {
        self.set_at(key, key, value)
    }

    /// The same, with the `place` that messages blame for a bad value, such as a flag.
    pub fn set_at(self, place: &str, key: &str, value: impl Display) -> Result<Self> {
        let setting = Setting { key: find_key(key)?, text: value.to_string(), place: place.into() };
        let mut choices = self.unset(setting.key.name);
        choices.settings.push(setting);
        Ok(choices)
    }

    /// Leaves a key to the file or the preset again.
    pub fn unset(mut self, key: &str) -> Self {
        self.settings.retain(|setting| setting.key.name != key);
        self
    }

    /// The design file, if there is one.
    pub fn path(&self) -> Option<&Path> {
        match self.file.as_ref()? {
            File::At(path) => Some(path),
            File::Holding(_) => None,
        }
    }

    /// Whether nothing has been chosen.
    pub fn is_empty(&self) -> bool {
        self.file.is_none() && self.settings.is_empty()
    }

    /// The choices alone, unchecked and without a table.
    pub fn spec(&self) -> Result<Spec> {
        Ok(self.gather()?.2)
    }

    /// The design for a command that needs a line: `800g-16qam`, unless another was chosen.
    pub fn resolve_on_a_line(&self) -> Result<Design> {
        let spec = self.spec()?;
        let mut choices = self.clone();
        if spec.line.is_none() {
            let usual =
                Setting { key: find_key("line")?, text: Line::Qam16.name().into(), place: "--line".into() };
            choices.settings.insert(0, usual);
        }
        choices.resolve()
    }

    /// The design, with its table.
    pub fn resolve(&self) -> Result<Design> {
        let (document, settings, spec) = self.gather()?;
        let blame = |error: DesignError| match settings.iter().rfind(|set| set.key.name == error.parameter) {
            Some(setting) => setting.blame(&error),
            None => error.into(),
        };
        let table = match self.table(document.as_ref(), &spec)? {
            TableSource::Default => return Design::resolve(spec).map_err(blame),
            TableSource::Paper => return Design::resolve_as_published(spec).map_err(blame),
            TableSource::File(table) => table,
        };
        // An impossible design is the first thing to mend, whatever its table.
        match (
            Design::resolve_with(spec.clone(), table.weights.clone()),
            table.misfit(&spec, &["modulation"]),
        ) {
            (Err(error), _) if error.parameter != "weights" => Err(blame(error)),
            (_, Some(misfit)) => {
                bail!("{}: {misfit}; `bee weights` makes a table for this design", table.place)
            }
            (design, None) => design.map_err(|error| anyhow!("{}: {}", table.place, error.reason)),
        }
    }

    /// The design file, its settings followed by the others, and what they come to.
    fn gather(&self) -> Result<(Option<Document>, Vec<Setting>, Spec)> {
        let read = |file: &File| match file {
            File::At(path) => Document::read(path),
            File::Holding(text) => Document::parse("the design".into(), text),
        };
        let document = self.file.as_ref().map(read).transpose()?;
        let (mut settings, mut saved) = (Vec::new(), None);
        if let Some(document) = &document {
            settings = file_settings(document, &document.keys)?;
            saved = saved_spec(document, &settings);
        }
        for given in [&settings, &self.settings] {
            if let [first, second] = Vec::from_iter(given.iter().filter(|setting| setting.sets_width()))[..] {
                bail!("{}: {} already sets the core's width, so give only one", second.place, first.place);
            }
        }
        settings.extend(self.settings.iter().cloned());
        let spec = apply(&settings, saved)?;
        Ok((document, settings, spec))
    }

    /// The table that was asked for. One that a design file holds within it is only a record of
    /// that design, and gives way when the design is changed.
    fn table(&self, document: Option<&Document>, spec: &Spec) -> Result<TableSource> {
        if let Some(setting) = self.settings.iter().find(|setting| setting.key.name == "weights") {
            return TableSource::named(&setting.text, Path::new(""));
        }
        let Some(document) = document else { return Ok(TableSource::Default) };
        match document.keys.get("weights").unwrap_or(&Value::Null) {
            Value::Null => Ok(TableSource::Default),
            Value::String(name) => {
                let folder = self.path().and_then(Path::parent).unwrap_or(Path::new(""));
                TableSource::named(name, folder).with_context(|| document.place("weights"))
            }
            Value::Object(keys) => {
                let table = Table::parse(document, keys)?;
                let Some(misfit) = table.misfit(spec, &[]) else {
                    return Ok(TableSource::File(table.into()));
                };
                log::warn!("{}: {misfit}, so a new one is derived", table.place);
                Ok(TableSource::Default)
            }
            other => bail!("{}: weights must name a file, and {other} does not", document.place("weights")),
        }
    }
}

impl TableSource {
    fn named(name: &str, folder: &Path) -> Result<Self> {
        match names::plain(name).as_str() {
            "derived" => Ok(Self::Default),
            "paper" => Ok(Self::Paper),
            _ => Table::read(&folder.join(name)).map(|table| Self::File(table.into())),
        }
    }
}

/// The settings among the `keys` of a document.
pub(super) fn file_settings(document: &Document, keys: &Map<String, Value>) -> Result<Vec<Setting>> {
    let mut settings = Vec::new();
    for (name, value) in keys {
        let place = document.place(name);
        if name == "made_for" {
            bail!("{place}: this is a table of weights, which goes with --weights");
        }
        // A generated file states its licence.
        if name == "license" {
            continue;
        }
        let key = find_key(name).with_context(|| place.clone())?;
        match value {
            _ if name == "weights" => {}
            Value::Null => log::warn!("{place}: {name} is null, so it counts as not set"),
            _ => {
                settings.push(Setting { key, text: Document::word(value), place: format!("{place}: {name}") })
            }
        }
    }
    Ok(settings)
}

/// A `saved` design or else the last preset, changed by each setting in turn.
pub(super) fn apply(settings: &[Setting], saved: Option<Spec>) -> Result<Spec> {
    let has_line = settings.iter().any(|setting| setting.key.name == "line");
    let mut preset = Spec::preset("ofec").filter(|_| has_line).unwrap_or_default();
    for setting in settings.iter().filter(|setting| setting.key.name == "preset") {
        preset = setting.preset()?;
    }
    let mut spec = saved.unwrap_or(preset);
    settings.iter().try_for_each(|setting| setting.apply(&mut spec))?;
    // A rate depends on the other choices, so it comes last. It overrides only lanes that were set before it.
    let width = settings.iter().rfind(|setting| setting.sets_width());
    if let Some(setting) = width.filter(|setting| setting.key.name == "bits_per_clock") {
        let bits = setting.number().with_context(|| setting.place.clone())?;
        spec.set_bits_per_clock(bits).map_err(|error| match error.parameter {
            "bits_per_clock" => setting.blame(&error),
            _ => error.into(),
        })?;
    }
    Ok(spec)
}

/// If this is a resolved design as bee saves them, the choices that its keys start from. There a key
/// is absent because it was not in use, or did not yet exist. In any other file, it is left to its default.
fn saved_spec(document: &Document, settings: &[Setting]) -> Option<Spec> {
    let mut keys = super::keys(&apply(settings, None).ok()?);
    keys.retain(|name, _| {
        ALWAYS_SAVED.contains(&name.as_str()) || ["lanes", "engines"].contains(&name.as_str())
    });
    let mut spec: Spec = serde_json::from_value(keys.into()).ok()?;
    let has = |name: &str| settings.iter().any(|setting| setting.key.name == name);
    let has_its_table = match document.keys.get("weights") {
        Some(table) => table.is_object(),
        None => document.has_format && Design::resolve_with(spec.clone(), Weights::default()).is_ok(),
    };
    // Only a staircase's file says how a staircase starts.
    spec.early_start = !spec.structure.keys().contains(&"early_start");
    (has_its_table && ALWAYS_SAVED.into_iter().all(has) && !has("preset")).then_some(spec)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::{self, KEYS};
    use bee_model::Modulation;

    fn choose(keys: &[(&str, &str)]) -> Choices {
        keys.iter().fold(Choices::default(), |choices, (key, value)| choices.set(key, value).unwrap())
    }

    fn spec_of(text: &str, keys: &[(&str, &str)]) -> Spec {
        choose(keys).text(text).spec().unwrap()
    }

    #[test]
    fn the_model_resolves_the_same_choices_to_the_same_design_and_a_file_brings_it_back() {
        let folder = tempfile::tempdir().unwrap();
        for (name, &modulation) in Spec::presets().zip(Modulation::ALL.iter().rev().cycle()) {
            let design = choose(&[("preset", name), ("modulation", modulation.name())]).resolve().unwrap();
            let mut spec = Spec::preset(name).unwrap();
            spec.modulation = modulation;
            assert!(design == Design::resolve(spec).unwrap(), "{name}");
            assert!(design::keys(design.spec()).keys().all(|name| KEYS.iter().any(|key| key.name == name)));
            for path in ["d.json", "d.toml"].map(|name| folder.path().join(name)) {
                design::save(&path, &design).unwrap();
                assert!(design::load(&path).unwrap() == design, "{name}");
            }
        }
    }

    #[test]
    fn a_file_that_a_person_wrote_means_what_the_keys_mean() {
        let keys = [("preset", "scc-c3"), ("decoder", "graded"), ("lanes", "2")];
        let wanted = choose(&keys).spec().unwrap();
        assert!(wanted.early_start);
        assert_eq!(spec_of("lanes = 2", &keys[..2]), wanted);
        assert_eq!(spec_of("format = 1\npreset = 'scc-c3'\ndecoder = 'graded'\nlanes = 2", &[]), wanted);
    }

    #[test]
    fn a_rate_sets_the_lanes_after_all_else_and_overrides_a_file() {
        let keys = [("bits_per_clock", "55.5"), ("preset", "ofec-lite"), ("iterations", "6")];
        assert_eq!([choose(&keys).spec().unwrap().lanes, spec_of("lanes = 6", &keys).lanes], [3; 2]);
        assert_eq!(spec_of("preset = 'ofec-lite'\nbits_per_clock = 111", &[("lanes", "2")]).lanes, 2);
        let both = choose(&[keys[0], keys[1], ("lanes", "2")]).spec().unwrap_err();
        assert!(both.to_string().contains("give only one"), "{both}");
    }

    #[test]
    fn only_a_saved_staircase_with_its_table_starts_late_unasked() {
        let saved = |preset, decoder| {
            let keys =
                [("preset", preset), ("decoder", decoder), ("iterations", "1"), ("early_start", "false")];
            design::to_json(&choose(&keys).resolve().unwrap())
        };
        let starts_early =
            |file: &Value| spec_of(&file.to_string(), &[("structure", "staircase")]).early_start;
        let without = |mut file: Value, key: &str| {
            file.as_object_mut().unwrap().shift_remove(key).unwrap();
            file
        };
        let (soft, hard) = (saved("scc-small", "bee"), saved("scc-small", "ibdd"));
        assert!(!starts_early(&soft) && !starts_early(&hard));
        assert!(starts_early(&without(soft.clone(), "weights")) && starts_early(&without(soft, "tail")));
        assert!(starts_early(&without(hard, "format")) && starts_early(&saved("pc-small", "bee")));
    }
}
