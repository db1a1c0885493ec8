//! A Liberty file's units, and its figures in another's.

use super::liberty::Statement;
use anyhow::{Context, Result};

/// The library's units, in seconds, farads, volts and watts, and its supply in volts.
#[derive(Clone, Copy, PartialEq)]
pub struct Units {
    pub time: f64,
    pub capacitance: f64,
    pub voltage: f64,
    pub leakage: f64,
    pub supply: f64,
}

impl Units {
    pub fn of(library: &Statement) -> Result<Self> {
        let unit = |key: &str, symbol: &str, usual: Option<&str>| {
            let text =
                library.child(key).map(|unit| unit.values().collect::<String>()).or(usual.map(Into::into));
            let text = text.with_context(|| format!("it has no {key}"))?.to_lowercase();
            let read = || {
                let number = text.strip_suffix(symbol)?;
                let prefixes = [('m', 1e-3), ('u', 1e-6), ('n', 1e-9), ('p', 1e-12), ('f', 1e-15)];
                let scaled =
                    prefixes.iter().find_map(|&(prefix, scale)| Some((number.strip_suffix(prefix)?, scale)));
                let (number, scale) = scaled.unwrap_or((number, 1.0));
                Some(number.trim().parse::<f64>().ok()? * scale)
                    .filter(|size| size.is_normal() && *size > 0.0)
            };
            read().with_context(|| format!("its {key}, {text:?}, is no unit"))
        };
        let voltage = unit("voltage_unit", "v", Some("1V"))?;
        Ok(Self {
            time: unit("time_unit", "s", Some("1ns"))?,
            capacitance: unit("capacitive_load_unit", "f", None)?,
            leakage: unit("leakage_power_unit", "w", Some("1nW"))?,
            supply: library.number("nom_voltage")?.context("it has no nom_voltage")? * voltage,
            voltage,
        })
    }

    /// The unit of a table of internal power, in joules.
    pub fn energy(self) -> f64 {
        self.capacitance * self.voltage * self.voltage
    }

    /// Rewrites a library's times, capacitances, energies and leakages from these units into `others`.
    pub fn convert(self, library: &mut Statement, others: Self) {
        if self != others {
            let templates = library.children.iter().filter(|child| child.name.ends_with("_template"));
            let templates = Vec::from_iter(templates.cloned());
            self.convert_group(library, others, &templates);
        }
    }

    fn convert_group(self, group: &mut Statement, others: Self, templates: &[Statement]) {
        let (time, capacitance) = (self.time / others.time, self.capacitance / others.capacitance);
        let is_power = group.name.contains("power");
        let template = templates.iter().find(|template| {
            template.value() == group.value() && template.name.contains("power") == is_power
        });
        for child in &mut group.children {
            let axis = child
                .name
                .strip_prefix("index_")
                .and_then(|number| template?.get(&format!("variable_{number}")));
            let quantity = axis.unwrap_or(&child.name);
            match quantity {
                _ if child.is_group() => self.convert_group(child, others, templates),
                "values" if is_power => child.scale(self.energy() / others.energy()),
                "values" => child.scale(time),
                "value" if is_power => child.scale(self.leakage / others.leakage),
                _ if quantity.ends_with("cell_leakage_power") => child.scale(self.leakage / others.leakage),
                _ if quantity.contains("capacitance") || quantity.ends_with("_pin_cap") => {
                    child.scale(capacitance)
                }
                _ if quantity.contains("transition") => child.scale(time),
                _ => {}
            }
        }
    }
}
