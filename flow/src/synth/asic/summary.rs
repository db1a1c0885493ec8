//! The part of the report that only a cell library gives.

use super::energy::Energy;
use super::timing::SlowestPath;
use crate::synth::area::Area;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::PathBuf;

pub struct Summary {
    pub(super) libraries: Vec<String>,
    pub(super) volts: f64,
    pub(super) path: SlowestPath,
    /// The clock of the constraints, in seconds, at which leakage and power are given.
    pub(super) period: f64,
    pub(super) constraints: PathBuf,
    pub(super) area: Area,
    /// How many of each memory macro it takes, if the library has any.
    pub(super) macros: Option<BTreeMap<String, usize>>,
    /// Of a frame.
    pub(super) information_bits: usize,
    pub measurement: Option<Measurement>,
}

/// What a simulation at one Eb/N0 shows.
pub struct Measurement {
    pub(super) ebn0_db: f64,
    pub(super) frames: u64,
    /// The mean clocks for each information bit.
    pub(super) clocks_a_bit: f64,
    /// The energy of each block with all that is in it, by its path. The whole core's is empty.
    pub(super) blocks: BTreeMap<Vec<String>, Energy>,
    /// Read from the memories, and written to them, in the mean clock.
    pub(super) bits_moved: [f64; 2],
}

impl Measurement {
    /// The picojoules for each information bit: at the clock pins, in the cells, on the other pins,
    /// leaked, and in the macros.
    fn parts(&self, block: &[String], period: f64) -> [f64; 5] {
        let Energy { clock, cells, pins, memories, leakage } =
            self.blocks.get(block).copied().unwrap_or_default();
        [clock, cells, pins, leakage * period, memories].map(|joules| joules * self.clocks_a_bit * 1e12)
    }

    fn picojoules(&self, block: &[String], period: f64) -> f64 {
        self.parts(block, period).iter().sum()
    }

    fn milliwatts(&self, period: f64) -> f64 {
        self.picojoules(&[], period) / self.clocks_a_bit / period * 1e-9
    }

    fn moved_a_bit(&self) -> [f64; 2] {
        self.bits_moved.map(|bits| bits * self.clocks_a_bit)
    }
}

impl Summary {
    pub fn fmax_mhz(&self) -> f64 {
        1e-6 / self.path.seconds
    }

    fn held_a_bit(&self) -> f64 {
        self.area.ram_bits as f64 / self.information_bits as f64
    }

    /// Its keys of the report.
    pub fn json(&self) -> Value {
        let energy = self.measurement.as_ref().map(|measured| {
            let parts = measured.parts(&[], self.period);
            let block = |path: &Vec<String>| {
                json!({ "block": path.join("."), "pj_per_info_bit": measured.picojoules(path, self.period), "memories_pj": measured.parts(path, self.period)[4] })
            };
            json!({
                "ebn0_db": measured.ebn0_db,
                "frames": measured.frames,
                "pj_per_info_bit": parts.iter().sum::<f64>(),
                "clock_pj": parts[0],
                "cells_pj": parts[1],
                "pins_pj": parts[2],
                "leakage_pj": parts[3],
                "memories_pj": self.macros.as_ref().map(|_| parts[4]),
                "clock_mhz": 1e-6 / self.period,
                "milliwatts": measured.milliwatts(self.period),
                "blocks": Vec::from_iter(measured.blocks.keys().skip(1).map(block)),
            })
        });
        let moved = self.measurement.as_ref().map(Measurement::moved_a_bit);
        json!({
            "libraries": self.libraries,
            "logic_only": self.macros.is_none(),
            "volts": self.volts,
            "critical_path": { "from": self.path.from, "to": self.path.to, "logic_ns": self.path.seconds * 1e9 },
            "sdc": self.constraints.display().to_string(),
            "energy": energy,
            "memory": {
                "area_um2": self.macros.as_ref().map(|_| self.area.macro_microns.round()),
                "macros": self.macros,
                "bits_held": self.area.ram_bits,
                "bits_held_per_info_bit": self.held_a_bit(),
                "bits_read_per_info_bit": moved.map(|[read, _]| read),
                "bits_written_per_info_bit": moved.map(|[_, written]| written),
            },
        })
    }

    /// The totals first.
    pub fn lines(&self) -> Vec<String> {
        let (SlowestPath { from, to, seconds }, Area { ram_bits, square_microns, macro_microns, .. }) =
            (&self.path, self.area);
        let whose = if self.macros.is_some() { "memories included" } else { "of the logic alone" };
        let mut lines = vec![format!("Area: {square_microns:.0} square um, {whose}")];
        lines.extend(self.macros.as_ref().map(|macros| {
            let (logic, count) = (square_microns - macro_microns, macros.values().sum::<usize>());
            format!("  cells {logic:.0}, and {macro_microns:.0} in {count} macros, each taken to read and write in one clock")
        }));
        if let Some(measured) = &self.measurement {
            let [clock, cells, pins, leakage, memories] = measured.parts(&[], self.period);
            let macros = self.macros.as_ref().map(|_| format!("macros {memories:.2}, ")).unwrap_or_default();
            lines.extend([
                format!(
                    "Energy at {} dB: {:.2} pJ for each information bit, {:.1} mW, {whose}",
                    measured.ebn0_db,
                    measured.picojoules(&[], self.period),
                    measured.milliwatts(self.period)
                ),
                format!("  {macros}clock pins {clock:.2}, within cells {cells:.2}, other pins {pins:.2}, leakage {leakage:.2}"),
            ]);
        }
        lines.extend([
            format!("Fmax: {:.1} MHz", self.fmax_mhz()),
            format!("Critical path: {:.3} ns\n  from {from}\n  to   {to}", seconds * 1e9),
            format!("Library: {}, at {} V", self.libraries.join(", "), self.volts),
            format!("Constraints: {}, at {:.1} MHz", self.constraints.display(), 1e-6 / self.period),
            format!(
                "Memories: {ram_bits} bits held, {:.1} for each information bit of a frame",
                self.held_a_bit()
            ),
        ]);
        lines.push(match self.measurement.as_ref().map(Measurement::moved_a_bit) {
            Some([read, written]) => {
                format!("  for each information bit, {read:.1} are read and {written:.1} written")
            }
            None => "--ebn0 adds the energy, and the bits that the memories move.".into(),
        });
        if self.macros.is_none() && ram_bits > 0 {
            lines.push(
                "The Liberty file of a memory macro, among those of --liberty, adds the memories.".into(),
            );
        }
        lines
    }
}
