//! The two schedules of an oFEC decoder, as lists of stages.

use crate::{Design, Schedule};

/// The row times after which a chain hears a message.
const AGE: usize = 5;
/// The block rows by which a plain stage of a chain follows the stage before it.
const PLAIN_SPACING: usize = 26;

/// A stage of the chain, or a half-stage.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub iteration: usize,
    /// The block rows by which it follows the first.
    pub behind: usize,
    /// The parity of the block rows that it decodes, unless it decodes all.
    pub parity: Option<usize>,
    /// The table's rows for the front and the back of its words. A plain stage has none.
    pub weights: Option<[usize; 2]>,
    pub erases: bool,
}

/// A schedule.
pub(super) struct Stages {
    pub all: Vec<Stage>,
    /// The row times after which a message is heard.
    pub age: usize,
    /// The row times from a frame's first row to the last pass that its flag waits for.
    pub delay: usize,
}

impl Stages {
    pub fn of(design: &Design) -> Self {
        let (spec, soft) = (design.spec(), design.soft_iterations());
        let erasing = design.weave().steps().iter().map(|step| step.erases).enumerate();
        match spec.schedule {
            Schedule::Chain => {
                let spaced = soft.saturating_sub(1);
                let stage = |(s, erases): (usize, bool)| Stage {
                    behind: s.min(spaced) * spec.spacing + s.saturating_sub(spaced) * PLAIN_SPACING,
                    parity: None,
                    weights: (s < soft).then_some([2 * s, 2 * s + 1]),
                    erases,
                    iteration: s,
                };
                let all: Vec<Stage> = erasing.map(stage).collect();
                // The last stage has then passed every word that holds the frame's bits.
                Self { delay: all[all.len() - 1].behind + 21, age: AGE, all }
            }
            Schedule::Alternating => {
                // An even word is crossed up to 21 rows later, and an odd one up to 19.
                let stage = |(h, erases): (usize, bool)| Stage {
                    behind: 20 * h - h % 2,
                    parity: Some(h % 2),
                    weights: (h < 2 * soft).then_some([h; 2]),
                    erases,
                    iteration: h / 2,
                };
                let all: Vec<Stage> = erasing.map(stage).collect();
                // No bit of those words can then change any more.
                Self { delay: 20 * (all.len() + 1), age: 0, all }
            }
        }
    }
}
