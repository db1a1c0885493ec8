//! A memory macro, by what its Liberty cell says, and how a RAM is built of such.

use super::function::{Truth, VARIABLES, evaluate};
use super::liberty::Statement;
use super::table::Lookup;
use super::units::Units;
use anyhow::{Context, Result};
use std::collections::BTreeMap;

/// Figures are in seconds, joules and watts, and the area in the library's unit.
pub struct Sram {
    pub name: String,
    pub words: usize,
    pub width: usize,
    pub area: f64,
    pub leakage: f64,
    /// At its clock pin, for one access.
    pub read_energy: f64,
    pub write_energy: f64,
    /// From the clock to its data, at the least load, and the longest setup time of an input.
    pub access: f64,
    pub setup: f64,
}

/// Macros of one kind that hold a RAM between them.
#[derive(Clone, Copy)]
pub struct Tiling<'a> {
    pub sram: &'a Sram,
    /// Side by side, so that an access takes one of each column.
    pub columns: usize,
    pub count: usize,
}

impl<'a> Tiling<'a> {
    /// The one of least area, if there is any macro.
    pub fn best(srams: &'a [Sram], (width, words): (usize, usize)) -> Option<Self> {
        let tile = |sram: &'a Sram| {
            let columns = width.div_ceil(sram.width);
            Self { sram, columns, count: columns * words.div_ceil(sram.words) }
        };
        srams.iter().map(tile).min_by(|a, b| a.area().total_cmp(&b.area()))
    }

    pub fn area(self) -> f64 {
        self.count as f64 * self.sram.area
    }
}

impl Sram {
    /// None unless the cell is a memory: it has a bus of addresses and a bus of outputs.
    pub fn new(cell: &Statement, library: &Statement, units: Units) -> Result<Option<Self>> {
        let width = |bus: &Statement| {
            let types = cell.all("type").chain(library.all("type"));
            types
                .into_iter()
                .find(|known| Some(known.value()) == bus.get("bus_type"))?
                .get("bit_width")?
                .parse()
                .ok()
        };
        let stated = |key: &str| cell.child("memory")?.get(key)?.parse().ok();
        let address = cell.all("bus").find(|bus| bus.value().to_lowercase().contains("addr"));
        let data = cell.all("bus").find(|bus| bus.get("direction") == Some("output"));
        let address_bits: Option<usize> = stated("address_width").or_else(|| width(address?));
        let word_bits = stated("word_width").or_else(|| width(data?));
        let (Some(address_bits @ 1..32), Some(width @ 1..)) = (address_bits, word_bits) else {
            return Ok(None);
        };

        let [read_energy, write_energy] =
            access_energies(cell, library)?.map(|energy| energy * units.energy());
        let templates = Vec::from_iter(library.all("lu_table_template"));
        let leakage = cell.number("cell_leakage_power")?.unwrap_or(0.0);
        Ok(Some(Self {
            name: cell.value().into(),
            words: 1 << address_bits,
            width,
            area: cell.number("area")?.with_context(|| format!("line {}: it has no area", cell.line))?,
            leakage: leakage * units.leakage,
            read_energy,
            write_energy,
            access: slowest(cell, "rising_edge", &templates)? * units.time,
            setup: slowest(cell, "setup_rising", &templates)? * units.time,
        }))
    }
}

/// The largest first entry of the tables of this `timing_type` within a group.
fn slowest(group: &Statement, kind: &str, templates: &[&Statement]) -> Result<f64> {
    let mut most = 0.0_f64;
    for child in group.children.iter().filter(|child| child.is_group()) {
        most = most.max(match group.get("timing_type") {
            Some(own) if own == kind && !child.name.ends_with("transition") => {
                Lookup::new(child, templates)?.at(0.0, 0.0)
            }
            Some(_) => 0.0,
            None => slowest(child, kind, templates)?,
        });
    }
    Ok(most)
}

/// The energy of a whole clock, on all rails, in a read and in a write. Liberty does not say which state
/// is which, so they are told by the names of the pins, and the dearest state that fits is taken.
fn access_energies(cell: &Statement, library: &Statement) -> Result<[f64; 2]> {
    let templates = Vec::from_iter(library.all("power_lut_template"));
    let mut energies = [0.0_f64; 2];
    for pin in cell.all("pin").filter(|pin| pin.get("clock") == Some("true")) {
        let conditions = pin.all("internal_power").filter_map(|group| group.get("when"));
        let words = conditions.flat_map(|when| when.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
        let mut names = Vec::from_iter(words.filter(|word| word.starts_with(char::is_alphabetic)));
        names.sort_unstable();
        names.dedup();
        let names = Vec::from_iter(names.into_iter().zip(VARIABLES));

        let mut states = BTreeMap::from_iter((0..1 << names.len()).map(|state| (state, 0.0)));
        for group in pin.all("internal_power") {
            let unreadable = || format!("line {}: cannot read the condition `when`", group.line);
            let when =
                group.get("when").map(|when| evaluate(when, &names).with_context(unreadable)).transpose()?;
            for table in group.children.iter().filter(|table| table.is_group()) {
                let edges = if table.name == "power" { 2.0 } else { 1.0 };
                let energy = edges * Lookup::new(table, &templates)?.at(0.0, 0.0);
                let holding =
                    states.iter_mut().filter(|(state, _)| when.is_none_or(|when| when >> **state & 1 == 1));
                holding.for_each(|(_, sum)| *sum += energy);
            }
        }
        let [reads, writes] =
            [["re", "ren", "read"], ["we", "wen", "write"]].map(|stems| enable(&names, stems));
        let fitting = [!writes.unwrap_or(0), writes.unwrap_or(Truth::MAX) & !reads.unwrap_or(0)];
        for (energy, fits) in energies.iter_mut().zip(fitting) {
            let sums = states.iter().filter(|(state, _)| fits >> **state & 1 == 1).map(|(_, &sum)| sum);
            *energy = sums.fold(*energy, f64::max);
        }
    }
    Ok(energies)
}

/// The states in which the pin that is named by one of the `stems` is active. One that ends in `b` or
/// `_n` is active low.
fn enable(names: &[(&str, Truth)], stems: [&str; 3]) -> Option<Truth> {
    names.iter().find_map(|&(name, high)| {
        let name = name.to_lowercase();
        let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let low = name.strip_suffix("_n").or(name.strip_suffix('b'));
        let is_it = low.unwrap_or(name).split('_').any(|part| stems.contains(&part));
        is_it.then_some(if low.is_some() { !high } else { high })
    })
}
