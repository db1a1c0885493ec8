//! The closed forms of a user's choices. They hold product and staircase designs, and never grow:
//! [`Spec`](crate::Spec) has every choice.

use crate::choices::choices;
use serde::{Deserialize, Serialize};

choices! {
    /// How component words are woven together.
    Structure {
        /// Frames of n x n bits, whose rows and columns are words.
        Product = "product",
        /// A stream of n/2 x n/2 blocks: a column of one block and a row of the next are a word.
        Staircase = "staircase",
    }
}

choices! {
    /// A decoding algorithm.
    Algorithm {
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
        /// Turbo product decoding with soft messages. Software only.
        ChasePyndiah = "chase-pyndiah",
    }
}

choices! {
    /// The constellation on the channel. QAM is Gray-labelled and bit-interleaved.
    Modulation {
        /// One bit a real symbol.
        Bpsk = "bpsk",
        /// 4-QAM.
        Qam4 = "qam4",
        /// 16-QAM.
        Qam16 = "qam16",
        /// 64-QAM.
        Qam64 = "qam64",
        /// 256-QAM.
        Qam256 = "qam256",
    }
}

impl Algorithm {
    /// Whether it has a golden decoder and a core.
    pub fn has_hardware(self) -> bool {
        self == Self::Ibdd || self.combines()
    }

    /// Whether it combines messages with the channel through a table of weights.
    pub fn combines(self) -> bool {
        matches!(self, Self::IbddCr | Self::Bee | Self::Graded)
    }
}

/// A user's choices, which [`Design::new`](crate::Design::new) checks and resolves. `llr_step` is
/// taken as it stands, whatever the modulation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameters {
    /// Product or staircase.
    pub structure: Structure,
    /// The component code: n, k and t.
    pub code: [usize; 3],
    /// The decoding algorithm.
    pub decoder: Algorithm,
    /// Soft-aided iterations. Hard decoders run `iterations + tail` plain ones.
    pub iterations: usize,
    /// Closing plain iterations.
    pub tail: usize,
    /// Blocks in a staircase decoder's window.
    pub window: usize,
    /// Bits in a quantised LLR.
    pub llr_bits: usize,
    /// The quantiser's step.
    pub llr_step: f64,
    /// Decode real LLRs, without quantising. Software only.
    pub float: bool,
    /// Stop a product frame once two successive half-iterations agree.
    pub early_stop: bool,
    /// The least reliable bits whose flips `graded` and `chase-pyndiah` try.
    pub test_bits: usize,
    /// The constellation.
    pub modulation: Modulation,
    /// Words that a core decodes each clock.
    pub lanes: usize,
    /// Product frames that a core decodes side by side.
    pub engines: usize,
}

impl Parameters {
    /// Each preset's name, structure and code.
    pub const PRESETS: &[(&str, Structure, [usize; 3])] = &[
        ("pc-c1", Structure::Product, [256, 239, 2]),
        ("pc-c2", Structure::Product, [255, 231, 3]),
        ("pc-c3", Structure::Product, [511, 484, 3]),
        ("scc-c1", Structure::Staircase, [256, 239, 2]),
        ("scc-c2", Structure::Staircase, [254, 230, 3]),
        ("scc-c3", Structure::Staircase, [510, 483, 3]),
        ("pc-small", Structure::Product, [32, 21, 2]),
        ("scc-small", Structure::Staircase, [64, 51, 2]),
    ];

    /// The preset of that name.
    pub fn preset(name: &str) -> Option<Self> {
        let &(_, structure, code) = Self::PRESETS.iter().find(|preset| preset.0 == name)?;
        Some(Self { structure, code, ..Self::default() })
    }
}

impl Default for Parameters {
    /// The preset `pc-c1`.
    fn default() -> Self {
        let (_, structure, code) = Self::PRESETS[0];
        Self {
            structure,
            code,
            decoder: Algorithm::Bee,
            iterations: 10,
            tail: 2,
            window: 7,
            llr_bits: 5,
            llr_step: 0.75,
            float: false,
            early_stop: true,
            test_bits: 2,
            modulation: Modulation::Bpsk,
            lanes: 1,
            engines: 1,
        }
    }
}
