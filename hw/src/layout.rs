//! How a frame or block is cut into beats.

use crate::hdl::bits_for;
use bee_model::Design;

/// The side of the square tiles in which words are transposed. It is also the most lanes.
pub(crate) const TILE: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// The rows, and the columns, of a frame or block.
    pub side: usize,
    pub lanes: usize,
    /// The beats of a frame on a stream port.
    pub stream_beats: usize,
    /// The beats of a pass, which runs over whole tiles.
    pub beats: usize,
    pub beat_bits: usize,
    /// One bit for each position of a beat's rows.
    pub width: usize,
    /// The bit planes of an LLR that the decoder uses: the sign, then any magnitude.
    pub planes: usize,
    /// The bits of an LLR on the stream port.
    pub llr_bits: usize,
    /// Stages without work hold still.
    pub holds_idle: bool,
}

impl Layout {
    pub fn of(design: &Design) -> Self {
        let (side, lanes, llr_bits) = (design.side(), design.spec().lanes, design.spec().llr_bits);
        let beats = side.next_multiple_of(TILE) / lanes;
        Self {
            side,
            lanes,
            stream_beats: side.div_ceil(lanes),
            beats,
            beat_bits: bits_for(beats),
            width: lanes * side,
            planes: if design.recipe().weighs() { llr_bits } else { 1 },
            llr_bits,
            holds_idle: design.spec().hold_idle,
        }
    }

    /// A short code has no long wires, and must fit a small device.
    pub fn is_short(&self) -> bool {
        self.side <= 2 * TILE
    }

    /// The registers on a long wire, such as one to or from a RAM.
    pub fn relay(&self) -> usize {
        usize::from(!self.is_short())
    }

    /// The words of a pass, the padding of the last tile included.
    pub fn padded(&self) -> usize {
        self.beats * self.lanes
    }

    /// The beats that span a tile.
    pub fn tile_beats(&self) -> usize {
        TILE / self.lanes
    }

    /// The width of an address `{page, beat}`.
    pub fn address_bits(&self, pages: usize) -> usize {
        bits_for(self.depth(pages))
    }

    /// The words of a RAM that is addressed by `{page, beat}`.
    pub fn depth(&self, pages: usize) -> usize {
        pages << self.beat_bits
    }
}
