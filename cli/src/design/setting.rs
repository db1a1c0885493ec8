//! One parameter as a flag or a design file gives it.

use crate::names;
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Construction, Design, DesignError, Method, Modulation, Spec, Weights};

/// A key, the text of its value, and where it was given.
pub struct Setting {
    pub key: String,
    pub text: String,
    /// A flag, or a file and line.
    pub place: String,
}

impl Setting {
    /// Sets this parameter. The preset and the weights are no parameters, and change nothing.
    pub fn apply(&self, spec: &mut Spec) -> Result<()> {
        self.set(spec).with_context(|| self.place.clone())
    }

    /// The preset that this setting names.
    pub fn preset(&self) -> Result<Spec> {
        let names = preset_names();
        let found = names::find("preset", &self.text, &names).with_context(|| self.place.clone())?;
        Ok(Spec::preset(names[found]).expect("a listed preset exists"))
    }

    fn set(&self, spec: &mut Spec) -> Result<()> {
        let text = self.text.trim();
        match self.key.as_str() {
            "structure" => spec.structure = self.choice(Construction::ALL, Construction::name)?,
            "code" => spec.code = code(text)?,
            "decoder" => spec.decoder = self.choice(Method::ALL, Method::name)?,
            "iterations" => spec.iterations = self.count()?,
            "tail" => spec.tail = self.count()?,
            "window" => spec.window = self.count()?,
            "llr_bits" => spec.llr_bits = self.count()?,
            "llr_step" => spec.llr_step = Some(number(text)?),
            "float" => spec.float = truth(text)?,
            "early_stop" => spec.early_stop = truth(text)?,
            "test_bits" => spec.test_bits = self.count()?,
            "modulation" => spec.modulation = self.modulation()?,
            "lanes" => spec.lanes = self.count()?,
            "engines" => spec.engines = self.count()?,
            "spacing" => spec.spacing = self.count()?,
            "polynomial" => spec.polynomial = Some(polynomial(text)?),
            "early_start" => spec.early_start = truth(text)?,
            "hold_idle" => spec.hold_idle = truth(text)?,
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
        let mut probe = Spec::default();
        rounded.set(&mut probe)?;
        let nearest = match Design::resolve_with(probe, Weights::default()) {
            Err(DesignError { parameter, nearest, .. }) if parameter == self.key => nearest,
            _ => rounded.text,
        };
        bail!("{value} is negative or not whole; the nearest valid choice is {nearest}")
    }
}

pub fn preset_names() -> Vec<&'static str> {
    Spec::presets().collect()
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

/// A polynomial as a number in any base that Rust writes, or as a sum such as x^8 + x^4 + x^3 + x^2 + 1.
fn polynomial(text: &str) -> Result<u32> {
    let plain = text.to_lowercase().replace([' ', '_'], "");
    let term = |term: &str| match term {
        "1" => Some(1),
        "x" => Some(2),
        _ => 1u32.checked_shl(term.strip_prefix("x^")?.parse().ok()?),
    };
    let based = [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)].into_iter();
    let number =
        based.filter_map(|(mark, base)| u32::from_str_radix(plain.strip_prefix(mark)?, base).ok()).next();
    number
        .or_else(|| plain.split('+').try_fold(0, |sum, text| Some(sum ^ term(text)?)))
        .with_context(|| format!("{text:?} is no polynomial; write it as 0x11d, 285 or x^8+x^4+x^3+x^2+1"))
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
