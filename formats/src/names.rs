//! Names as people type them: in any letter case, with `-` or `_`, and sometimes misspelt.

use anyhow::{Result, bail};

/// The spelling in which names are compared.
pub fn plain(name: &str) -> String {
    name.trim().to_lowercase().replace(['-', ' '], "_")
}

/// The index of `name` among `known`. An error calls it a `kind`, and offers the nearest.
pub fn find(kind: &str, name: &str, known: &[&str]) -> Result<usize> {
    let wanted = plain(name);
    let distances = known.iter().map(|known| strsim::damerau_levenshtein(&wanted, &plain(known)));
    let Some((nearest, distance)) = distances.enumerate().min_by_key(|&(_, distance)| distance) else {
        bail!("unknown {kind} {name:?}");
    };
    if distance > 0 {
        bail!(
            "unknown {kind} {name:?}; the nearest valid choice is {}, of {}",
            known[nearest],
            known.join(", ")
        );
    }
    Ok(nearest)
}

/// A closed set of choices that people give by name.
pub trait Choice: Copy + 'static {
    /// Each choice with its names, the usual one first, and what it means if the name does not say.
    const ALL: &'static [(Self, &'static [&'static str], &'static str)];

    /// Its usual name.
    fn name(self) -> &'static str
    where
        Self: PartialEq,
    {
        Self::ALL.iter().find(|(choice, ..)| *choice == self).expect("every choice is listed").1[0]
    }

    /// The choice of this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        let has_name = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        Self::ALL.iter().find(|(_, names, _)| has_name(names)).map(|&(choice, ..)| choice)
    }
}
