//! One parameter as a flag or a design file gives it.

use crate::names;
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Algorithm, Design, DesignError, Modulation, Parameters, Structure, Weights};

/// A key, the text of its value, and where it was given.
pub struct Setting {
    pub key: String,
    pub text: String,
    /// A flag, or a file and line.
    pub place: String,
}

impl Setting {
    /// Sets this parameter. The preset and the weights are no parameters, and change nothing.
    pub fn apply(&self, parameters: &mut Parameters) -> Result<()> {
        self.set(parameters).with_context(|| self.place.clone())
    }

    /// The preset that this setting names.
    pub fn preset(&self) -> Result<Parameters> {
        let names = preset_names();
        let found = names::find("preset", &self.text, &names).with_context(|| self.place.clone())?;
        Ok(Parameters::preset(names[found]).expect("a listed preset exists"))
    }

    fn set(&self, parameters: &mut Parameters) -> Result<()> {
        let text = self.text.trim();
        match self.key.as_str() {
            "structure" => parameters.structure = self.choice(Structure::ALL, Structure::name)?,
            "code" => parameters.code = code(text)?,
            "decoder" => parameters.decoder = self.choice(Algorithm::ALL, Algorithm::name)?,
            "iterations" => parameters.iterations = self.count()?,
            "tail" => parameters.tail = self.count()?,
            "window" => parameters.window = self.count()?,
            "llr_bits" => parameters.llr_bits = self.count()?,
            "llr_step" => parameters.llr_step = number(text)?,
            "float" => parameters.float = truth(text)?,
            "early_stop" => parameters.early_stop = truth(text)?,
            "test_bits" => parameters.test_bits = self.count()?,
            "modulation" => parameters.modulation = self.modulation()?,
            "lanes" => parameters.lanes = self.count()?,
            "engines" => parameters.engines = self.count()?,
            _ => {}
        }
        Ok(())
    }

    fn choice<T: Copy>(&self, all: &[T], name: fn(T) -> &'static str) -> Result<T> {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        Ok(all[names::find(&self.key, &self.text, &names)?])
    }

    /// A modulation by its own name, or as papers write it: QPSK, 16-QAM.
    fn modulation(&self) -> Result<Modulation> {
        let name = names::plain(&self.text).replace('_', "").replace("qpsk", "qam4");
        let name = name.strip_suffix("qam").map_or(name.clone(), |order| format!("qam{order}"));
        let found = Modulation::ALL.iter().find(|modulation| modulation.name() == name);
        found.map_or_else(|| self.choice(Modulation::ALL, Modulation::name), |&modulation| Ok(modulation))
    }

    /// A whole number. For any other, the model is asked what it would take in its place.
    fn count(&self) -> Result<usize> {
        let value = number(&self.text)?;
        if value >= 0.0 && value.fract() == 0.0 {
            return Ok(value as usize);
        }
        let rounded =
            Self { key: self.key.clone(), text: value.round().max(0.0).to_string(), place: String::new() };
        let mut probe = Parameters::default();
        rounded.set(&mut probe)?;
        let nearest = match Design::with_weights(probe, Weights::default()) {
            Err(DesignError { parameter, nearest, .. }) if parameter == self.key => nearest,
            _ => rounded.text,
        };
        bail!("{value} is negative or not whole; the nearest valid choice is {nearest}")
    }
}

pub fn preset_names() -> Vec<&'static str> {
    Parameters::PRESETS.iter().map(|preset| preset.0).collect()
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(text: &str) -> Result<f64> {
    let parsed = text.trim().replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
    parsed.with_context(|| format!("{text:?} is not a finite number"))
}

fn truth(text: &str) -> Result<bool> {
    match names::plain(text).as_str() {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => bail!("{text:?} is neither true nor false"),
    }
}

/// N,K,T, perhaps in brackets as papers write it.
fn code(text: &str) -> Result<[usize; 3]> {
    let whole = |word| {
        number(word).ok().filter(|value| *value >= 0.0 && value.fract() == 0.0).map(|value| value as usize)
    };
    let words =
        text.trim_matches(['(', ')', '[', ']']).split([',', ';', ' ']).filter(|word| !word.is_empty());
    let numbers: Option<Vec<_>> = words.map(whole).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| anyhow!("{text:?} is not three whole numbers N,K,T, such as 256,239,2"))
}
