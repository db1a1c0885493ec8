//! One choice as a flag, a keyword or a design file gives it.

use super::keys::{KEYS, Key};
use crate::names;
use anyhow::{Context, Result, anyhow, bail};
use bee_model::{Design, DesignError, Modulation, Spec, Weights};

/// A key, the text of its value, and where it was given.
#[derive(Clone)]
pub(super) struct Setting {
    pub key: &'static Key,
    pub text: String,
    /// A flag, a keyword, or a file and line.
    pub place: String,
}

/// The key of that name, in any spelling.
pub(super) fn find_key(name: &str) -> Result<&'static Key> {
    let known: Vec<_> = KEYS.iter().map(|key| key.name).collect();
    Ok(&KEYS[names::find("key", name, &known)?])
}

impl Setting {
    /// Sets this parameter. The preset and the weights are no parameters, and change nothing.
    pub fn apply(&self, spec: &mut Spec) -> Result<()> {
        (self.key.set)(spec, self).with_context(|| self.place.clone())
    }

    /// Whether it says how wide a core is.
    pub fn sets_width(&self) -> bool {
        ["lanes", "bits_per_clock"].contains(&self.key.name)
    }

    /// An `error` in this parameter, at the place where it was given.
    pub fn blame(&self, error: &DesignError) -> anyhow::Error {
        anyhow!("{}: {}; the nearest valid choice is {}", self.place, error.reason, error.nearest)
    }

    /// The preset that this setting names.
    pub fn preset(&self) -> Result<Spec> {
        let name = self.choice(&(self.key.names)(), |name| name).with_context(|| self.place.clone())?;
        Ok(Spec::preset(name).expect("a listed preset exists"))
    }

    pub fn choice<T: Copy>(&self, all: &[T], name: fn(T) -> &'static str) -> Result<T> {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        Ok(all[names::find(self.key.name, &self.text, &names)?])
    }

    /// A modulation by its own name, or as papers write it: QPSK, 16-QAM, DP-16QAM. A second
    /// polarisation is more of the same channel.
    pub fn modulation(&self) -> Result<Modulation> {
        let name = names::plain(&self.text).replace('_', "").replace("qpsk", "qam4");
        let name = ["dp", "pdm", "pm"].iter().find_map(|dual| name.strip_prefix(dual)).unwrap_or(&name);
        let text = name.strip_suffix("qam").map_or(name.into(), |order| format!("qam{order}"));
        Self { text, ..self.clone() }.choice(Modulation::ALL, Modulation::name)
    }

    /// A whole number. For any other, the model is asked what it would take in its place.
    pub fn count(&self) -> Result<usize> {
        let value = self.number()?;
        if value >= 0.0 && value.fract() == 0.0 {
            return Ok(value as usize);
        }
        let rounded = Self { text: value.round().max(0.0).to_string(), ..self.clone() };
        let mut probe = Spec::default();
        rounded.apply(&mut probe)?;
        let nearest = match Design::resolve_with(probe, Weights::default()) {
            Err(DesignError { parameter, nearest, .. }) if parameter == self.key.name => nearest,
            _ => rounded.text,
        };
        bail!("{value} is negative or not whole; the nearest valid choice is {nearest}")
    }

    pub fn number(&self) -> Result<f64> {
        number(&self.text)
    }

    pub fn truth(&self) -> Result<bool> {
        match names::plain(&self.text).as_str() {
            "true" | "yes" | "on" | "1" => Ok(true),
            "false" | "no" | "off" | "0" => Ok(false),
            _ => bail!("{:?} is neither true nor false", self.text),
        }
    }

    /// A number in any base that Rust writes, or a sum such as x^8 + x^4 + x^3 + x^2 + 1.
    pub fn polynomial(&self) -> Result<u32> {
        let text = self.text.trim();
        let plain = text.to_lowercase().replace([' ', '_'], "");
        let term = |term: &str| match term {
            "1" => Some(1),
            "x" => Some(2),
            _ => 1u32.checked_shl(term.strip_prefix("x^")?.parse().ok()?),
        };
        [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)]
            .into_iter()
            .find_map(|(mark, base)| u32::from_str_radix(plain.strip_prefix(mark)?, base).ok())
            .or_else(|| plain.split('+').try_fold(0, |sum, text| Some(sum ^ term(text)?)))
            .with_context(|| {
                format!("{text:?} is no polynomial; write it as 0x11d, 285 or x^8+x^4+x^3+x^2+1")
            })
    }

    /// A list of whole numbers, perhaps in brackets as papers write it.
    pub fn counts(&self) -> Result<Vec<usize>> {
        let whole = |word| {
            number(word)
                .ok()
                .filter(|value| *value >= 0.0 && value.fract() == 0.0)
                .map(|value| value as usize)
        };
        let words = self.text.trim().trim_matches(['(', ')', '[', ']']).split([',', ';', ' ']);
        let counts: Option<_> = words.filter(|word| !word.is_empty()).map(whole).collect();
        counts.with_context(|| format!("{:?} is no list of whole numbers, such as 16,8", self.text))
    }

    pub fn code(&self) -> Result<[usize; 3]> {
        let code = self.counts().ok().and_then(|counts| counts.try_into().ok());
        code.with_context(|| format!("{:?} is not three whole numbers N,K,T, such as 256,239,2", self.text))
    }
}

/// A finite number, with a decimal point or a decimal comma.
pub(super) fn number(text: &str) -> Result<f64> {
    let parsed = text.trim().replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
    parsed.with_context(|| format!("{text:?} is not a finite number"))
}
