//! The decoders, each described once.

use crate::choices::choices;
use crate::patterns::MOST_TEST_BITS;
use crate::{Construction, DesignError, GRADES};

choices! {
    /// A decoding algorithm.
    Method {
        /// Iterative bounded-distance decoding of the channel's hard decisions.
        Ibdd = "ibdd",
        /// iBDD whose results are combined with the channel's reliabilities.
        IbddCr = "ibdd-cr",
        /// BEE-PC or BEE-SCC: iBDD-CR with a second, error-and-erasure attempt.
        Bee = "bee",
        /// Chase test patterns, and a two-bit grade with each message.
        Graded = "graded",
        /// iBDD with a genie that stops every miscorrection. Software only.
        IdealIbdd = "ideal-ibdd",
        /// iBDD with scaled reliability. Software only.
        IbddSr = "ibdd-sr",
        /// Anchor decoding. Software only.
        Anchor = "anchor",
        /// Turbo decoding with soft messages. Software only.
        ChasePyndiah = "chase-pyndiah",
        /// Soft-aided bit marking. Software only.
        Sabm = "sabm",
        /// Bit marking by scaled reliabilities. Software only.
        SabmSr = "sabm-sr",
        /// Generalised minimum distance decoding with scaled reliability. Software only.
        IgmddSr = "igmdd-sr",
        /// Generalised minimum distance decoding with binary messages. Software only.
        BmpGmdd = "bmp-gmdd",
    }
}

/// What a decoder does with one word in a soft-aided pass. A plain pass is bounded-distance
/// decoding (BDD) of the stored bits, whatever the recipe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recipe {
    /// The input is the channel combined with the crossing messages, and not the stored bits.
    pub combines: bool,
    /// After BDD, so many least reliable bits are erased for a second attempt: 0 or 2.
    pub erasures: usize,
    /// Flips of so many least reliable bits are attempts.
    pub test_bits: usize,
    /// Which flips: bit q is set if pattern q is tried, whose bit i flips the i-th least reliable bit.
    /// Patterns 2u and 2u + 1 go together, and with a pattern all its parts are tried.
    pub patterns: u64,
    /// The output is the word's own result combined with the channel, and not the result itself.
    pub recombines: bool,
    /// The classes of success that a message tells apart.
    pub grades: usize,
}

impl Recipe {
    const PLAIN: Self =
        Self { combines: false, erasures: 0, test_bits: 0, patterns: 1, recombines: false, grades: 1 };

    /// Whether it reads a table of weights.
    pub fn weighs(self) -> bool {
        self.combines || self.recombines
    }
}

impl Method {
    /// The recipe, on a structure where the paper's decoders store their combined results
    /// (`recombines`), or on one where they send them on.
    pub(crate) fn recipe(self, recombines: bool, test_bits: usize) -> Recipe {
        let combining = Recipe { combines: !recombines, recombines, ..Recipe::PLAIN };
        let patterns = u64::MAX >> 64usize.saturating_sub(1 << test_bits.min(MOST_TEST_BITS));
        match self {
            Self::Ibdd | Self::IdealIbdd | Self::Anchor => Recipe::PLAIN,
            Self::Sabm | Self::SabmSr | Self::IgmddSr | Self::BmpGmdd => Recipe::PLAIN,
            Self::IbddCr => combining,
            Self::Bee => Recipe { erasures: 2, ..combining },
            Self::Graded => Recipe { combines: true, test_bits, patterns, grades: GRADES, ..Recipe::PLAIN },
            Self::IbddSr => Recipe { recombines: true, ..Recipe::PLAIN },
            Self::ChasePyndiah => Recipe { test_bits, patterns, ..Recipe::PLAIN },
        }
    }

    /// Whether its messages have grades, and so its table limits and a weight for each grade.
    pub fn grades(self) -> bool {
        self.recipe(false, 0).grades > 1
    }

    /// Whether it has a golden decoder, a fast path and a core.
    pub fn has_hardware(self) -> bool {
        match self {
            Self::Ibdd | Self::IbddCr | Self::Bee | Self::Graded => true,
            Self::IdealIbdd | Self::IbddSr | Self::Anchor | Self::ChasePyndiah => false,
            Self::Sabm | Self::SabmSr | Self::IgmddSr | Self::BmpGmdd => false,
        }
    }

    /// Whether it must know what was sent. It then wants its LLRs signed so that positive is
    /// right, and returns the errors that it leaves.
    pub(crate) fn has_genie(self) -> bool {
        match self {
            Self::IdealIbdd => true,
            Self::Ibdd | Self::IbddCr | Self::Bee | Self::Graded => false,
            Self::IbddSr | Self::Anchor | Self::ChasePyndiah => false,
            Self::Sabm | Self::SabmSr | Self::IgmddSr | Self::BmpGmdd => false,
        }
    }

    /// Whether its words exchange soft values, and not hard bits.
    pub(crate) fn sends_llrs(self) -> bool {
        match self {
            Self::ChasePyndiah | Self::SabmSr | Self::IgmddSr => true,
            Self::Ibdd | Self::IbddCr | Self::Bee | Self::Graded => false,
            Self::IdealIbdd | Self::IbddSr | Self::Anchor | Self::Sabm | Self::BmpGmdd => false,
        }
    }

    /// Refuses a structure on which it is not defined.
    pub(crate) fn check_structure(self, structure: Construction) -> Result<(), DesignError> {
        use Construction::{Ofec, Product, Staircase};
        let (structures, names, nearest): (&[_], _, _) = match self {
            Self::Ibdd | Self::IbddCr | Self::Bee | Self::Graded => return Ok(()),
            Self::IdealIbdd | Self::IbddSr | Self::Anchor => return Ok(()),
            Self::ChasePyndiah => (&[Product, Ofec], "product codes and oFEC", Self::Graded),
            Self::Sabm => (&[Product, Staircase], "product and staircase codes", Self::Bee),
            Self::SabmSr | Self::IgmddSr | Self::BmpGmdd => (&[Product], "product codes", Self::Bee),
        };
        if structures.contains(&structure) {
            return Ok(());
        }
        Err(DesignError::new("decoder", format!("{self} decodes {names} only"), nearest))
    }
}
