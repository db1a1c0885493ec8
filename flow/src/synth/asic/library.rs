//! A cell library from one or more Liberty files.

use super::cell::StandardCell;
use super::function::VARIABLES;
use super::liberty::Statement;
use crate::synth::area::Area;
use crate::synth::json::MEMORY;
use anyhow::{Context, Result, ensure};
use bee_formats::files;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// What synthesis puts in the place of the enables of some flip-flops.
pub const CLOCK_GATE: &str = "bee_clock_gate";

/// All that Yosys, ABC and OpenSTA are shown of a cell, beside its `ff` group and these tables.
const KEPT: [&str; 15] = [
    "area",
    "pin",
    "direction",
    "capacitance",
    "rise_capacitance",
    "fall_capacitance",
    "max_capacitance",
    "max_transition",
    "function",
    "clock",
    "timing",
    "related_pin",
    "timing_sense",
    "timing_type",
    "when",
];
const TABLES: [&str; 6] =
    ["cell_rise", "cell_fall", "rise_transition", "fall_transition", "rise_constraint", "fall_constraint"];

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
    fn of(library: &Statement) -> Result<Self> {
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
}

pub struct Library {
    /// The name in each file.
    pub names: Vec<String>,
    pub units: Units,
    /// Those that synthesis may use.
    cells: BTreeMap<String, StandardCell>,
    /// Those cells as one file, for tools that read only one. It has no wire loads.
    merged: String,
    /// What ABC is told of the logic's surroundings.
    surroundings: String,
}

impl Library {
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let (first, others) =
            paths.split_first().context("--target asic needs a cell library: --liberty FILE..")?;
        let blame = |path: &Path| format!("cannot use {} as a cell library", path.display());
        let mut merged = parse(first).with_context(|| blame(first))?;
        let units = Units::of(&merged).with_context(|| blame(first))?;
        let mut library = Self {
            names: Vec::new(),
            units,
            cells: BTreeMap::new(),
            merged: String::new(),
            surroundings: String::new(),
        };
        let mut parts = library.add(&merged).with_context(|| blame(first))?;
        for path in others {
            parts.extend(parse(path).and_then(|file| library.add(&file)).with_context(|| blame(path))?);
        }
        let is_kept = |name: &str| !name.contains("wire_load") && name != "default_operating_conditions";
        let is_kept = |name: &str| is_kept(name) && !name.starts_with("define") && name != "voltage_map";
        merged.children.retain(|child| !child.is_group() && is_kept(&child.name));
        parts.sort_by_key(|part| part.name == "cell");
        merged.children.extend(parts);
        merged.rename("cells".into());
        library.merged = merged.to_string();

        let has = |test: fn(&StandardCell) -> bool| library.cells.values().any(test);
        for (kind, is_there) in [
            ("flip-flop that a rising edge clocks", has(|cell| cell.register.is_some())),
            ("inverter", has(|cell| cell.is_gate(!VARIABLES[0]))),
            ("buffer", has(|cell| cell.is_gate(VARIABLES[0]))),
            ("gate of two inputs", has(|cell| cell.register.is_none() && cell.inputs.len() == 2)),
        ] {
            ensure!(
                is_there,
                "--liberty: the library has no {kind}; if it comes in several files, give them all"
            );
        }
        library.surroundings = library.describe_surroundings();
        Ok(library)
    }

    /// What the Yosys script reads, by name.
    pub fn files(&self) -> [(&'static str, &str); 3] {
        let gating = include_str!("../../../fpga/clock_gating.v");
        [("cells.lib", &self.merged), ("abc.constr", &self.surroundings), ("clock_gating.v", gating)]
    }

    /// The cell of that name. For a clock gate, the smallest flip-flop stands in.
    pub(super) fn cell(&self, kind: &str) -> Option<&StandardCell> {
        if kind == CLOCK_GATE {
            Some(self.smallest(|cell| cell.register.is_some()))
        } else {
            self.cells.get(kind)
        }
    }

    fn smallest(&self, test: fn(&&StandardCell) -> bool) -> &StandardCell {
        let cells = self.cells.values().filter(test);
        cells.min_by(|a, b| a.area.total_cmp(&b.area)).expect("a library has a buffer and a flip-flop")
    }

    /// Takes in a file's cells, and returns them and their templates as the tools are to see them.
    fn add(&mut self, file: &Statement) -> Result<Vec<Statement>> {
        ensure!(Units::of(file)? == self.units, "its units or its voltage are not those of the first file");
        // Files may give one name to different templates.
        let prefix = format!("file{}_", self.names.len());
        self.names.push(file.value().into());
        let mut parts = Vec::from_iter(file.all("lu_table_template").cloned());
        parts.iter_mut().for_each(|template| template.rename(format!("{prefix}{}", template.value())));
        for group in file.all("cell") {
            let name = group.value();
            let Some(cell) = StandardCell::new(group, file).with_context(|| format!("cell {name}"))? else {
                continue;
            };
            let is_new = self.cells.insert(name.into(), cell).is_none();
            ensure!(is_new, "the cell {name} is there twice: give the files of one corner, once each");
            let mut group = group.clone();
            trim(&mut group, &prefix);
            parts.push(group);
        }
        Ok(parts)
    }

    /// What a kind of cell costs, if it is the library's or a memory.
    pub fn cost(&self, kind: &str, ram_bits: u64) -> Option<Area> {
        if kind == MEMORY {
            return Some(Area { ram_bits, ..Area::default() });
        }
        let cell = self.cell(kind)?;
        let ffs = (cell.register.is_some() && kind != CLOCK_GATE).into();
        Some(Area { square_microns: cell.area, ffs, ..Area::default() })
    }

    /// Tells ABC that the logic lies between flip-flops: a small buffer drives it, and it drives one.
    fn describe_surroundings(&self) -> String {
        let buffer = self.smallest(|cell| cell.is_gate(VARIABLES[0]));
        let flop = self.smallest(|cell| cell.register.is_some());
        let load = flop.inputs.iter().map(|pin| pin.capacitance).fold(f64::INFINITY, f64::min);
        format!("set_driving_cell {}\nset_load {:.4}\n", buffer.name, load * self.units.capacitance * 1e15)
    }
}

fn parse(path: &Path) -> Result<Statement> {
    let bytes = files::read(path)?;
    ensure!(!bytes.starts_with(&[0x1f, 0x8b]), "it is compressed: gunzip it first");
    let statements = Statement::parse(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}'))?;
    statements
        .into_iter()
        .find(|top| top.name == "library" && top.is_group())
        .context("it has no library group")
}

/// Leaves a cell its logic and its timing, with its tables under their templates' new names.
fn trim(group: &mut Statement, prefix: &str) {
    group.children.retain_mut(|child| match child.name.as_str() {
        "ff" => true,
        "pin" if child.get("direction") == Some("internal") => false,
        "timing" if child.get("timing_type") == Some("min_pulse_width") => false,
        name if TABLES.contains(&name) => {
            if child.value() != "scalar" {
                child.rename(format!("{prefix}{}", child.value()));
            }
            true
        }
        name => {
            let is_kept = KEPT.contains(&name);
            trim(child, prefix);
            is_kept
        }
    });
}
