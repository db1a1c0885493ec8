//! The table of the `graded` decoder: shipped for the presets, and otherwise derived.

use crate::{Algorithm, Parameters, Structure, WeightRow, Weights};
use serde::Deserialize;

/// The tables that `bee tune` found for the presets. Each file holds its command.
const SHIPPED: &[&str] = &[
    include_str!("../tables/pc-c1-2.json"),
    include_str!("../tables/pc-c1-4.json"),
    include_str!("../tables/pc-c2-2.json"),
    include_str!("../tables/pc-c3-2.json"),
    include_str!("../tables/pc-small-2.json"),
    include_str!("../tables/scc-c1-2.json"),
    include_str!("../tables/scc-c2-2.json"),
    include_str!("../tables/scc-c3-2.json"),
    include_str!("../tables/scc-small-2.json"),
];

/// What is read of a shipped file.
#[derive(Deserialize)]
struct Shipped {
    made_for: MadeFor,
    design_ebn0_db: f64,
    rows: Vec<WeightRow>,
}

#[derive(Deserialize)]
struct MadeFor {
    structure: Structure,
    code: [usize; 3],
    iterations: usize,
    window: Option<usize>,
    test_bits: usize,
}

impl MadeFor {
    /// The tables were made for BPSK, and to a decoder 4-QAM is the same channel.
    fn fits(&self, design: &Parameters) -> bool {
        (self.structure, self.code, self.iterations, self.test_bits)
            == (design.structure, design.code, design.iterations, design.test_bits)
            && self.window.is_none_or(|window| window == design.window)
            && design.modulation.bits_per_dimension() == 1
    }
}

/// The shipped table of a design, if it has one.
pub(crate) fn shipped(design: &Parameters) -> Option<Weights> {
    if design.decoder != Algorithm::Graded {
        return None;
    }
    let read = |text: &&str| serde_json::from_str::<Shipped>(text).expect("a test reads every shipped table");
    let table = SHIPPED.iter().map(read).find(|table| table.made_for.fits(design))?;
    Some(Weights { rows: table.rows, design_ebn0_db: Some(table.design_ebn0_db) })
}

/// The graded table that follows from the one that density evolution gives for iBDD-CR. The
/// factors are fitted to tables that `bee tune` found.
///
/// The recursion's `disagree` says how far decoding has come. At the start nearly every result
/// is passed on, though a costly one only confirms the channel. Later a costly result is a
/// miscorrection, and the cheap ones may overrule more.
pub(crate) fn derive(weights: Weights) -> Weights {
    let disagrees = || weights.rows.iter().map(|row| row.disagree[0]);
    let (least, most) = (disagrees().fold(f64::MAX, f64::min), disagrees().fold(0.0, f64::max));
    let row = |row: &WeightRow| {
        let progress = (row.disagree[0] - least) / (most - least).max(1.0);
        let between = |first: f64, last: f64| first + (last - first) * progress;
        WeightRow {
            agree: [1.9, 1.6, 0.85].map(|factor| factor * row.agree[0].min(2.4)),
            disagree: [between(1.05, 1.65), between(0.95, 2.15), between(0.0, 0.85)]
                .map(|factor| factor * least),
            fail: 0.0,
            limits: [2.0, between(8.2, 11.2), between(32.0, 12.0)],
        }
    };
    Weights { rows: weights.rows.iter().map(row).collect(), ..weights }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runs::{Limits, Point, Shard, Source, simulate};
    use crate::{Design, Modulation};

    #[test]
    fn every_shipped_table_is_valid_and_serves_its_preset_alone() {
        let mut served = 0;
        for (name, test_bits) in
            Parameters::PRESETS.iter().flat_map(|preset| (2..=4).map(|bits| (preset.0, bits)))
        {
            let preset = Parameters { test_bits, ..Parameters::preset(name).unwrap() };
            let graded = Parameters { decoder: Algorithm::Graded, ..preset.clone() };
            let Some(table) = shipped(&graded) else { continue };
            assert_eq!(Design::with_weights(graded.clone(), table), Design::new(graded.clone()));
            let others = [
                preset,
                Parameters { iterations: 9, ..graded.clone() },
                Parameters { modulation: Modulation::Qam16, ..graded },
            ];
            assert!(others.iter().all(|other| shipped(other).is_none()), "{name}");
            served += 1;
        }
        assert_eq!(served, SHIPPED.len());
    }

    #[test]
    fn derived_tables_beat_bee() {
        for (structure, code, modulation, ebn0_db) in [
            (Structure::Product, [64, 51, 2], Modulation::Bpsk, 3.0),
            (Structure::Product, [60, 42, 3], Modulation::Qam64, 8.5),
            (Structure::Staircase, [100, 79, 3], Modulation::Bpsk, 2.7),
            (Structure::Staircase, [80, 65, 2], Modulation::Qam16, 6.0),
        ] {
            let errors = |decoder| {
                let parameters = Parameters { structure, code, modulation, decoder, ..Parameters::default() };
                let mut point = Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE });
                let limits = Limits { min_frame_errors: u64::MAX, max_frames: 150 };
                simulate(&Design::new(parameters).unwrap(), &mut point, limits, 1, &mut |_| true);
                point.counts.bit_errors
            };
            let (graded, bee) = (errors(Algorithm::Graded), errors(Algorithm::Bee));
            assert!(2 * graded < bee, "{code:?}: {graded} against {bee}");
        }
    }
}
