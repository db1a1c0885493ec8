//! A cell library from one or more Liberty files.

use super::cell::StandardCell;
use super::function::VARIABLES;
use super::liberty::Statement;
use super::sram::{Sram, Tiling};
use super::units::Units;
use crate::synth::area::Area;
use crate::synth::json::{Cell, MEMORY};
use anyhow::{Context, Result, ensure};
use bee_formats::files;
use bee_hw::RamShape;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use wildmatch::WildMatch;

/// What synthesis puts in the place of the enables of some flip-flops.
pub const CLOCK_GATE: &str = "bee_clock_gate";

/// How the names of the buffers and inverters that are made for clock trees start, or start a part.
const FOR_CLOCKS: [&str; 6] = ["clkbuf", "clkinv", "ckbuf", "ckinv", "ckbd", "cknd"];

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

pub struct Library {
    /// The name in each file of standard cells.
    pub names: Vec<String>,
    pub units: Units,
    /// Those that synthesis may use.
    cells: BTreeMap<String, StandardCell>,
    pub(super) srams: Vec<Sram>,
    /// Those cells as one file, for tools that read only one. It has no wire loads.
    merged: String,
    /// What ABC is told of the logic's surroundings.
    surroundings: String,
}

impl Library {
    /// Cells whose names fit a pattern of `dont_use` are left out.
    pub fn read(paths: &[PathBuf], dont_use: &[String]) -> Result<Self> {
        let blame = |path: &Path| format!("cannot use {} as a cell library", path.display());
        let mut files = Vec::new();
        for path in paths {
            let file =
                parse(path).and_then(|file| Ok((Units::of(&file)?, file))).with_context(|| blame(path))?;
            files.push((path, file.0, file.1));
        }
        // The first file of standard cells gives the units, and the thresholds of the timing.
        files.sort_by_key(|(.., file)| file.all("cell").all(|cell| cell.child("bus").is_some()));
        let (_, units, first) =
            files.first().context("--target asic needs a cell library: --liberty FILE..")?;
        let (units, mut merged) = (*units, first.clone());
        for pattern in dont_use {
            let (matcher, mut cells) =
                (WildMatch::new(pattern), files.iter().flat_map(|(.., file)| file.all("cell")));
            ensure!(
                cells.any(|cell| matcher.matches(cell.value())),
                "--dont-use: no cell is named like {pattern}"
            );
        }
        let (names, cells, srams, text, surroundings) = Default::default();
        let (mut library, mut parts) =
            (Self { names, units, cells, srams, merged: text, surroundings }, Vec::new());
        let dont_use = Vec::from_iter(dont_use.iter().map(|pattern| WildMatch::new(pattern)));
        for (path, own, mut file) in files {
            let is_alike = (own.supply / units.supply - 1.0).abs() < 1e-6;
            ensure!(
                is_alike,
                "{}: it is for {} V, and the cells for {} V",
                blame(path),
                own.supply,
                units.supply
            );
            let is_unwanted = |cell: &Statement| dont_use.iter().any(|pattern| pattern.matches(cell.value()));
            file.children
                .retain(|child| child.name != "cell" || !is_unwanted(child) && !is_for_clocks(child));
            own.convert(&mut file, units);
            parts.extend(library.add(&file).with_context(|| blame(path))?);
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

    /// What the Yosys script reads for a core with these `rams`, by name.
    pub fn files(&self, rams: &[RamShape]) -> [(&'static str, String); 7] {
        let mut small =
            String::from("# The RAMs that are smaller in flip-flops than in the library's macros.\n");
        for ram in rams.iter().filter(|ram| self.suits_flip_flops(ram)) {
            small += &format!("memory_map r:SIZE={} r:WIDTH={} %i\n", ram.depth, ram.width);
        }
        let mut named = String::from(
            "# Each black box has its size in its name, since not every timer reads parameters.\n",
        );
        for RamShape { depth, width, .. } in rams {
            named += &format!(
                "chtype -set bee_ram_{depth}x{width} t:bee_ram r:DEPTH={depth} %i r:WIDTH={width} %i\n"
            );
        }
        [
            ("named_rams.ys", named),
            ("cells.lib", self.merged.clone()),
            ("abc.constr", self.surroundings.clone()),
            ("small_rams.ys", small),
            ("clock_gate.v", include_str!("../../../fpga/clock_gate.v").into()),
            ("clock_gating.v", include_str!("../../../fpga/clock_gating.v").into()),
            ("black_boxes.v", include_str!("../../../fpga/black_boxes.v").into()),
        ]
    }

    /// Each bit takes a flip-flop, and about two gates of the tree that reads it.
    fn suits_flip_flops(&self, ram: &RamShape) -> bool {
        let flop = self.smallest(|cell| cell.register.is_some()).area;
        let gate = self.smallest(|cell| cell.register.is_none() && cell.inputs.len() == 2).area;
        let area = ((ram.depth + 1) * (ram.width + 1)) as f64 * (flop + 2.0 * gate);
        Tiling::best(&self.srams, (ram.width, ram.depth)).is_some_and(|tiling| area < tiling.area())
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
        // Files may give one name to different templates.
        let (prefix, known) = (format!("file{}_", self.names.len()), self.cells.len());
        let mut parts = Vec::from_iter(file.all("lu_table_template").cloned());
        parts.iter_mut().for_each(|template| template.rename(format!("{prefix}{}", template.value())));
        for group in file.all("cell") {
            let name = group.value();
            self.srams.extend(Sram::new(group, file, self.units).with_context(|| format!("cell {name}"))?);
            let Some(cell) = StandardCell::new(group, file).with_context(|| format!("cell {name}"))? else {
                continue;
            };
            let is_new = self.cells.insert(name.into(), cell).is_none();
            ensure!(is_new, "the cell {name} is there twice: give the files of one corner, once each");
            let mut group = group.clone();
            trim(&mut group, &prefix);
            parts.push(group);
        }
        if self.cells.len() == known {
            return Ok(Vec::new());
        }
        self.names.push(file.value().into());
        Ok(parts)
    }

    /// What a cell costs, if it is the library's or a memory.
    pub fn cost(&self, cell: &Cell) -> Option<Area> {
        let kind = &cell.kind;
        if kind == MEMORY {
            let area = Tiling::best(&self.srams, cell.memory_shape()?).map_or(0.0, Tiling::area);
            return Some(Area {
                ram_bits: cell.ram_bits(),
                square_microns: area,
                macro_microns: area,
                ..Area::default()
            });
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

/// Whether a cell is made for clock trees, by its name. Synthesis would put it in a data path.
fn is_for_clocks(cell: &Statement) -> bool {
    cell.value().to_lowercase().split('_').any(|part| FOR_CLOCKS.iter().any(|start| part.starts_with(start)))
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
