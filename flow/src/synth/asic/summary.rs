//! The part of the report that only a cell library gives.

use super::energy::Energy;
use super::timing::SlowestPath;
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
    pub(super) ram_bits: u64,
    /// Of a frame.
    pub(super) information_bits: usize,
    pub measurement: Option<Measurement>,
}

/// What a simulation at one Eb/N0 shows.
pub struct Measurement {
    pub ebn0_db: f64,
    pub(super) frames: u64,
    /// The mean clocks for each frame, and for each information bit.
    pub clocks_each: f64,
    pub(super) clocks_a_bit: f64,
    /// The energy of each block with all that is in it, by its path. The whole core's is empty.
    pub(super) blocks: BTreeMap<Vec<String>, Energy>,
    /// Read from the memories, and written to them, in the mean clock.
    pub(super) bits_moved: [f64; 2],
}

impl Measurement {
    /// The picojoules for each information bit: at the clock pins, in the cells, on the other pins,
    /// and leaked.
    fn parts(&self, block: &[String], period: f64) -> [f64; 4] {
        let Energy { clock, cells, pins, leakage } = self.blocks.get(block).copied().unwrap_or_default();
        [clock, cells, pins, leakage * period].map(|joules| joules * self.clocks_a_bit * 1e12)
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
        self.ram_bits as f64 / self.information_bits as f64
    }

    /// Its keys of the report.
    pub fn json(&self) -> Value {
        let energy = self.measurement.as_ref().map(|measured| {
            let parts = measured.parts(&[], self.period);
            let block = |path: &Vec<String>| {
                json!({ "block": path.join("."), "pj_per_info_bit": measured.picojoules(path, self.period) })
            };
            json!({
                "ebn0_db": measured.ebn0_db,
                "frames": measured.frames,
                "pj_per_info_bit": parts.iter().sum::<f64>(),
                "clock_pj": parts[0],
                "cells_pj": parts[1],
                "pins_pj": parts[2],
                "leakage_pj": parts[3],
                "clock_mhz": 1e-6 / self.period,
                "milliwatts": measured.milliwatts(self.period),
                "blocks": Vec::from_iter(measured.blocks.keys().skip(1).map(block)),
            })
        });
        let moved = self.measurement.as_ref().map(Measurement::moved_a_bit);
        json!({
            "libraries": self.libraries,
            "volts": self.volts,
            "critical_path": { "from": self.path.from, "to": self.path.to, "logic_ns": self.path.seconds * 1e9 },
            "sdc": self.constraints.display().to_string(),
            "energy": energy,
            "memory": {
                "bits_held": self.ram_bits,
                "bits_held_per_info_bit": self.held_a_bit(),
                "bits_read_per_info_bit": moved.map(|[read, _]| read),
                "bits_written_per_info_bit": moved.map(|[_, written]| written),
            },
        })
    }

    pub fn lines(&self) -> Vec<String> {
        let (SlowestPath { from, to, seconds }, ram_bits, held) =
            (&self.path, self.ram_bits, self.held_a_bit());
        let mut lines = vec![
            format!("Library: {}, at {} V", self.libraries.join(", "), self.volts),
            format!("Fmax: {:.1} MHz", self.fmax_mhz()),
            format!("Critical path: {:.3} ns\n  from {from}\n  to   {to}", seconds * 1e9),
            format!("Constraints: {}, at {:.1} MHz", self.constraints.display(), 1e-6 / self.period),
            format!("Memories: {ram_bits} bits held, {held:.1} for each information bit of a frame"),
        ];
        let Some(measured) = &self.measurement else {
            lines.push("--ebn0 adds the energy, and the bits that the memories move.".into());
            return lines;
        };
        let (parts, [read, written]) = (measured.parts(&[], self.period), measured.moved_a_bit());
        let [clock, cells, pins, leakage] = parts;
        lines.extend([
            format!("  for each information bit, {read:.1} are read and {written:.1} written"),
            format!(
                "Energy at {} dB: {:.2} pJ for each information bit, {:.1} mW",
                measured.ebn0_db,
                parts.iter().sum::<f64>(),
                measured.milliwatts(self.period)
            ),
            format!(
                "  clock pins {clock:.2}, within cells {cells:.2}, other pins {pins:.2}, leakage {leakage:.2}"
            ),
        ]);
        lines
    }
}
