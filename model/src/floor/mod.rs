//! A lower bound on the bit error rate, at depths that no run can reach.
//!
//! What a decoder leaves wrong in one place is a *remnant*, and the channel's own errors in it are
//! its [`Pattern`]. A [`Planter`] puts a pattern among ordinary noise, decodes it with the real
//! decoder, and weighs what is left by the pattern's count and probability. Each remnant has one
//! pattern at most, so the shares of different patterns add up, and those not tried are missing.
//!
//! ```
//! use bee_model::floor::{Effort, Planter};
//! use bee_model::{Design, Method, Spec};
//!
//! let mut spec = Spec::preset("pc-small").unwrap();
//! spec.decoder = Method::Ibdd;
//! let design = Design::resolve(spec)?;
//! let planter = Planter::new(&design, Effort::default())?;
//! let square = &planter.smallest()[0];
//! let share = planter.weigh(square, 10.0, &|| true).unwrap();
//! assert!(square.bits() == 9 && share.ber > 0.0 && share.ber < 1e-15);
//! # Ok::<(), bee_model::DesignError>(())
//! ```

mod pattern;
mod placement;
mod remnant;
mod survey;
mod tilt;
mod weigh;

pub use pattern::Pattern;
pub use survey::{Sighting, Survey};
pub use weigh::Share;

use crate::fast::Simulator;
use crate::runs::{Shard, Source};
use crate::{Design, DesignError, Method};

/// The kinds of square of d words that are planted. With t = 2 there are no more.
const SQUARE_KINDS: usize = 5;

/// How much work a [`Planter`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// The seed of the data, the noise and the plantings.
    pub seed: u64,
    /// The plantings of a pattern that make its estimate. About as many again prepare for them.
    pub trials: u64,
    /// The most information bits of each plain run of a survey.
    pub survey_bits: u64,
    /// The most patterns that a survey adds to the smallest ones.
    pub shapes: usize,
    /// Threads, which change no result.
    pub threads: usize,
}

impl Default for Effort {
    fn default() -> Self {
        Self { seed: 1, trials: 2000, survey_bits: 200_000_000, shapes: 12, threads: 1 }
    }
}

/// Finds and weighs the patterns that a design's decoder leaves.
pub struct Planter<'a> {
    design: &'a Design,
    effort: Effort,
}

impl<'a> Planter<'a> {
    /// A planter for a design that has a core: no software baseline, and nothing in floating point.
    pub fn new(design: &'a Design, effort: Effort) -> Result<Self, DesignError> {
        let spec = design.spec();
        if !spec.decoder.has_hardware() {
            let reason =
                format!("patterns are planted in decoders that have a core, and {} has none", spec.decoder);
            return Err(DesignError::new("decoder", reason, Method::Bee));
        }
        if spec.float {
            return Err(DesignError::new("float", "patterns are planted in quantised LLRs", false));
        }
        Ok(Self { design, effort })
    }

    /// The smallest stall patterns, whose words each have more than t errors: the square of t + 1
    /// words each way, the same with one more word, and t + 2 each way with a gap in each word.
    /// Last comes the square less one bit, which a miscorrection may complete.
    ///
    /// An erasure stage clears those, so larger ones follow: the full square of t + 2, the rectangle whose
    /// longer words have d erasures, one too many, and the squares of d - 1 and of d words with t + 1
    /// errors in each. In the last, no word can use its erasures.
    pub fn smallest(&self) -> Vec<Pattern> {
        let (side, distance) = (self.design.code().t() + 1, self.design.code().distance());
        let mut patterns = vec![
            Pattern::grid(side, side, |_, _| true),
            Pattern::grid(side, side + 1, |_, _| true),
            Pattern::grid(side + 1, side + 1, |row, column| row != column),
            Pattern::grid(side, side, |row, column| row + column > 0),
        ];
        if self.design.spec().erasure_stage {
            let full = [(side + 1, side + 1), (side, distance)]
                .map(|(rows, columns)| Pattern::grid(rows, columns, |_, _| true));
            let sparse = [(distance - 1, 1), (distance, SQUARE_KINDS)]
                .map(|(words, kinds)| Pattern::regular(words, side, kinds));
            for pattern in full.into_iter().chain(sparse.concat()) {
                if !patterns.contains(&pattern) {
                    patterns.push(pattern);
                }
            }
        }
        patterns
    }

    fn simulator(&self, ebn0_db: f64) -> Simulator {
        Simulator::new(self.design, ebn0_db).expect("a fixed-point decoder")
    }

    /// The seed of a job. Each `purpose` has seeds of its own.
    fn seed(&self, purpose: u64, ebn0_db: f64, job: u64) -> u64 {
        let source = |seed| Source { seed, shard: Shard::WHOLE };
        source(source(self.effort.seed).trial_seed(ebn0_db, purpose)).trial_seed(ebn0_db, job)
    }
}
