//! The table that a design gets when its user gives none: a shipped one, or else a derived one.

use crate::{Construction, Design, DesignError, Method, Schedule, Spec, WeightRow, Weights, density};
use serde::Deserialize;
use std::sync::LazyLock;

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
    include_str!("../tables/ofec.json"),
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
    /// The tables were made on BPSK. They weigh true LLRs, so they serve every modulation.
    fn fits(&self, spec: &Spec) -> bool {
        let schedule =
            if spec.structure.keys().contains(&"schedule") { spec.schedule } else { Schedule::Chain };
        (self.structure, self.code, self.decoder, self.iterations, self.test_bits)
            == (spec.structure, spec.code, spec.decoder, spec.iterations, spec.test_bits)
            && self.schedule.unwrap_or(Schedule::Chain) == schedule
            && self.window.is_none_or(|window| window == spec.window)
            && self.spacing.is_none_or(|spacing| spacing == spec.spacing)
    }
}

fn find(spec: &Spec) -> Option<&'static Shipped> {
    static READ: LazyLock<Vec<Shipped>> = LazyLock::new(|| {
        TABLES
            .iter()
            .map(|text| serde_json::from_str(text).expect("a test reads every shipped table"))
            .collect()
    });
    READ.iter().find(|table| table.made_for.fits(spec))
}

/// Whether a table is shipped for these choices.
pub(crate) fn has_table(spec: &Spec) -> bool {
    find(spec).is_some()
}

/// The table that was made for a design.
fn shipped(design: &Design) -> Option<Weights> {
    let (table, spec) = (find(design.spec())?, design.spec());
    // The design point is an Eb/N0 of BPSK, and to a decoder 4-QAM is the same channel.
    let design_ebn0_db = (spec.modulation.bits_per_dimension() == 1).then_some(table.design_ebn0_db);
    Some(Weights { rows: table.rows.clone(), design_ebn0_db })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation;

    #[test]
    fn every_shipped_table_is_valid_and_serves_its_preset_on_every_modulation() {
        let mut served = std::collections::BTreeSet::new();
        let variants = |name| {
            Method::ALL.iter().flat_map(move |&decoder| (2..=6).map(move |bits| (name, decoder, bits)))
        };
        for (name, decoder, test_bits) in Spec::presets().flat_map(variants) {
            let spec = Spec { test_bits, decoder, ..Spec::preset(name).unwrap() };
            let Some(table) = find(&spec) else { continue };
            let binary = Design::resolve_with(spec.clone(), Weights::new(table.rows.clone())).unwrap();
            for &modulation in Modulation::ALL {
                let design = Design::resolve(Spec { modulation, ..spec.clone() }).unwrap();
                assert_eq!(
                    (&design.weights().rows, design.llr_step()),
                    (&table.rows, binary.llr_step()),
                    "{name}"
                );
            }
            assert!(!has_table(&Spec { iterations: 9, ..spec }), "{name}");
            served.insert(std::ptr::from_ref(table));
        }
        assert_eq!(served.len(), TABLES.len());
    }
}
