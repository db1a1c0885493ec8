//! The table by which messages move a bit's reliability.

/// The classes of success that a `graded` message tells apart. Other decoders use the first.
pub const GRADES: usize = 3;

/// The weights of one half-iteration, or of one iteration and window position.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
pub struct WeightRow<T = f64> {
    /// For each grade, what a message that agrees with the channel adds to its magnitude.
    pub agree: [T; GRADES],
    /// For each grade, what a message that disagrees takes away.
    pub disagree: [T; GRADES],
    /// What a failure adds: zero or less.
    pub fail: T,
    /// For each grade, the highest cost that earns it. Only `graded` reads them.
    pub limits: [T; GRADES],
}

impl<T: Copy + Default> WeightRow<T> {
    /// The row of a decoder whose messages only say success or failure.
    pub fn ungraded(agree: T, disagree: T, fail: T) -> Self {
        Self { agree: [agree; GRADES], disagree: [disagree; GRADES], fail, limits: [T::default(); GRADES] }
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(T) -> U) -> WeightRow<U> {
        WeightRow {
            agree: self.agree.map(&convert),
            disagree: self.disagree.map(&convert),
            fail: convert(self.fail),
            limits: self.limits.map(&convert),
        }
    }
}

/// A design's weights, in LLR units.
///
/// A product code has a row for each soft-aided half-iteration: it grades and weighs the
/// messages which that half-iteration sends. A staircase code has one for each soft-aided
/// iteration and pair of blocks, at `iteration * (window - 1) + pair`, the oldest pair first:
/// it serves all that the pair's words do. An oFEC chain has two for each soft stage, for the front
/// and the back of its words, with the same limits. The alternating schedule has one for each soft
/// half-stage: it weighs what that half-stage hears, and grades what it sends.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Weights {
    /// The rows, in the order above.
    pub rows: Vec<WeightRow>,
    /// The Eb/N0, in dB, that the table was made for.
    pub design_ebn0_db: Option<f64>,
}

impl Weights {
    /// A table of these rows, with no design point.
    pub fn new(rows: Vec<WeightRow>) -> Self {
        Self { rows, design_ebn0_db: None }
    }
}
