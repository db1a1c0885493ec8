//! The table that a design gets when its user gives none: a shipped one, or else a derived one.

use crate::{Construction, Design, DesignError, Method, Spec, WeightRow, Weights, density};
use serde::Deserialize;

/// The tables that `bee tune` found for `graded` on the presets of `bee`. Each file holds its command.
/// Those in `late` come from a tuner that did not count recovery, and serve the staircases that start late.
const CLOSED: &[&str] = &[
    include_str!("../tables/pc-c1-2.json"),
    include_str!("../tables/pc-c1-4.json"),
    include_str!("../tables/pc-c2-2.json"),
    include_str!("../tables/pc-c3-2.json"),
    include_str!("../tables/pc-small-2.json"),
    include_str!("../tables/late/scc-c1-2.json"),
    include_str!("../tables/late/scc-c2-2.json"),
    include_str!("../tables/late/scc-c3-2.json"),
    include_str!("../tables/late/scc-small-2.json"),
];

/// Those for the other presets.
const OPEN: &[&str] = &[
    include_str!("../tables/pc-fast.json"),
    include_str!("../tables/scc-fast.json"),
    include_str!("../tables/ofec.json"),
    include_str!("../tables/ofec-strong.json"),
];

/// Those that take their place in a staircase that starts early.
const EARLY: &[&str] = &[
    include_str!("../tables/scc-c1-2.json"),
    include_str!("../tables/scc-c2-2.json"),
    include_str!("../tables/scc-c3-2.json"),
    include_str!("../tables/scc-small-2.json"),
];

impl Design {
    /// The design that the `bee` command makes of the same choices. Its table is a preset's, if
    /// one fits, and otherwise derived by density evolution.
    pub fn resolve(spec: Spec) -> Result<Self, DesignError> {
        let early = if spec.early_start { EARLY } else { &[] };
        Ok(weighted(Self::unweighted(spec)?, &[early, OPEN, CLOSED]))
    }
}

fn weighted(design: Design, shelves: &[&[&str]]) -> Design {
    design.reweighted(shipped(&design, &shelves.concat()).unwrap_or_else(|| density::derive(&design)))
}

/// What is read of a shipped file.
#[derive(Deserialize)]
struct Shipped {
    made_for: MadeFor,
    design_ebn0_db: f64,
    rows: Vec<WeightRow>,
}

#[derive(Deserialize)]
struct MadeFor {
    structure: Construction,
    code: [usize; 3],
    decoder: Method,
    iterations: usize,
    window: Option<usize>,
    spacing: Option<usize>,
    test_bits: usize,
}

impl MadeFor {
    /// The tables were made for BPSK, and to a decoder 4-QAM is the same channel.
    fn fits(&self, spec: &Spec) -> bool {
        (self.structure, self.code, self.decoder, self.iterations, self.test_bits)
            == (spec.structure, spec.code, spec.decoder, spec.iterations, spec.test_bits)
            && self.window.is_none_or(|window| window == spec.window)
            && self.spacing.is_none_or(|spacing| spacing == spec.spacing)
            && spec.modulation.bits_per_dimension() == 1
    }
}

/// The first of these tables that was made for a design.
fn shipped(design: &Design, tables: &[&str]) -> Option<Weights> {
    if design.recipe().grades == 1 {
        return None;
    }
    let read = |text: &&str| serde_json::from_str::<Shipped>(text).expect("a test reads every shipped table");
    let table = tables.iter().map(read).find(|table| table.made_for.fits(design.spec()))?;
    Some(Weights { rows: table.rows, design_ebn0_db: Some(table.design_ebn0_db) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation;

    #[test]
    fn every_shipped_table_is_valid_and_serves_its_preset_alone() {
        let all = [EARLY, OPEN, CLOSED].concat();
        let find = |spec: &Spec| shipped(&Design::unweighted(spec.clone()).unwrap(), &all);
        let mut served = 0;
        for (name, test_bits) in Spec::presets().flat_map(|name| (2..=6).map(move |bits| (name, bits))) {
            let graded = Spec { test_bits, decoder: Method::Graded, ..Spec::preset(name).unwrap() };
            let Some(table) = find(&graded) else { continue };
            assert_eq!(Design::resolve_with(graded.clone(), table), Design::resolve(graded.clone()));
            let others = [
                Spec { decoder: Method::Bee, ..graded.clone() },
                Spec { iterations: 9, ..graded.clone() },
                Spec { modulation: Modulation::Qam16, ..graded },
            ];
            assert!(others.iter().all(|other| find(other).is_none()), "{name}");
            served += 1;
        }
        assert_eq!(served, all.len() - EARLY.len());
    }

    #[test]
    fn a_staircase_that_starts_late_keeps_its_table() {
        for name in ["scc-c1", "scc-c2", "scc-c3", "scc-small"] {
            let early = Spec { decoder: Method::Graded, ..Spec::preset(name).unwrap() };
            let late = Design::resolve(Spec { early_start: false, ..early.clone() }).unwrap();
            assert_eq!(Some(late.weights()), shipped(&late, CLOSED).as_ref());
            assert_ne!(late.weights(), Design::resolve(early).unwrap().weights());
        }
    }
}
