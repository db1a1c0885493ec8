//! The figures that each structure's decoder gives of its speed.

/// What a decoder's speed follows from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// The clocks of one pass of the word decoders over a frame, a pair of blocks or an oFEC block row.
    pub beats: usize,
    /// The passes for each frame or block with every iteration run, the delivering one included.
    pub passes: usize,
    /// The clocks between the end of a pass and the start of one that needs its results.
    pub turnaround: usize,
    /// The frames or blocks that the core has memory for.
    pub frames_held: usize,
}
