//! The table that a design gets when its user gives none: a shipped one, or else a derived one.

use crate::{Construction, Design, DesignError, Method, Schedule, Spec, WeightRow, Weights, density};
use serde::Deserialize;

/// The tables that `bee tune` found for the presets. Each file holds its command.
const TABLES: &[&str] = &[
    include_str!("../tables/pc-c1-2.json"),
    include_str!("../tables/pc-c1-4.json"),
    include_str!("../tables/pc-c2-2.json"),
    include_str!("../tables/pc-c3-2.json"),
    include_str!("../tables/pc-small-2.json"),
    include_str!("../tables/scc-c1-2.json"),
    include_str!("../tables/scc-c2-2.json"),
    include_str!("../tables/scc-c3-2.json"),
    include_str!("../tables/scc-small-2.json"),
    include_str!("../tables/pc-fast.json"),
    include_str!("../tables/scc-fast.json"),
    include_str!("../tables/ofec-lite.json"),
    include_str!("../tables/ofec-strong.json"),
];

impl Design {
    /// The design that the `bee` command makes of the same choices. Its table is a preset's, if
    /// one fits, and otherwise derived by density evolution.
    pub fn resolve(spec: Spec) -> Result<Self, DesignError> {
        let design = Self::unweighted(spec)?;
        Ok(design.reweighted(shipped(&design).unwrap_or_else(|| density::derive(&design))))
    }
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
    schedule: Option<Schedule>,
    test_bits: usize,
}

impl MadeFor {
    /// The tables were made for BPSK, and to a decoder 4-QAM is the same channel.
    fn fits(&self, spec: &Spec) -> bool {
        (self.structure, self.code, self.decoder, self.iterations, self.test_bits)
            == (spec.structure, spec.code, spec.decoder, spec.iterations, spec.test_bits)
            && self.schedule.unwrap_or(Schedule::Chain) == spec.schedule
            && self.window.is_none_or(|window| window == spec.window)
            && self.spacing.is_none_or(|spacing| spacing == spec.spacing)
            && spec.modulation.bits_per_dimension() == 1
    }
}

/// The first table that was made for a design.
fn shipped(design: &Design) -> Option<Weights> {
    if design.recipe().grades == 1 {
        return None;
    }
    let read = |text: &&str| serde_json::from_str::<Shipped>(text).expect("a test reads every shipped table");
    let table = TABLES.iter().map(read).find(|table| table.made_for.fits(design.spec()))?;
    Some(Weights { rows: table.rows, design_ebn0_db: Some(table.design_ebn0_db) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation;

    #[test]
    fn every_shipped_table_is_valid_and_serves_its_preset_alone() {
        let find = |spec: &Spec| shipped(&Design::unweighted(spec.clone()).unwrap());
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
        assert_eq!(served, TABLES.len() + 1);
    }
}
