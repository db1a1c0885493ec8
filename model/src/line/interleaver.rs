//! The two interleavers, and their merge into symbols.
//!
//! The first serves encoders 0 and 1, and the second 2 and 3. Each works block by block, and no bit
//! leaves its block. A super-frame holds four blocks of each in 16-QAM, and two in QPSK.

use super::{ENCODERS, FRAME_BITS, Line};
use crate::Design;

/// The frames that a block takes from each of its two encoders: 42 block rows.
pub const BLOCK_FRAMES: usize = 21;
/// The bits of one interleaver's block.
pub const BLOCK_BITS: usize = 2 * BLOCK_FRAMES * FRAME_BITS;

/// The bits in a column of the block: 84 block rows of 16.
const COLUMN_BITS: usize = 1344;
/// The bits that are read from one subset before the next has its turn.
const RUN: usize = 8;

/// Where bit `n` of a block comes from: which encoder of the pair, and which bit of the y that it
/// gave to this block.
pub fn source(n: usize) -> (usize, usize) {
    let (column, place) = (n / COLUMN_BITS, n % COLUMN_BITS);
    // A subset is the earlier or the later 21 block rows of one encoder. A column takes runs from the four in turn.
    let (subset, line) = (place / RUN % 4, place / (4 * RUN) * RUN + place % RUN);
    let (row, block) = (BLOCK_FRAMES * (subset / 2) + line / 16, column / 16);
    // The permutation within a square of 16 x 16 bits.
    let (i, j) = (line % 16, column % 16);
    let (r, c) = ((j + 32 - 2 * i - i / 8) % 16, (j + 32 - i - i / 8) % 16);
    (subset % 2, row / 2 * FRAME_BITS + 512 * block + row % 2 * 256 + 16 * r + c)
}

impl Line {
    /// The data symbols that carry one block of each interleaver.
    pub fn block_symbols(self) -> usize {
        2 * BLOCK_BITS / self.symbol_bits()
    }

    /// Where bit `n` of TP6 comes from: the encoder, and the index in its y. The interleavers fill
    /// whole symbols in turn.
    pub fn source(self, n: usize) -> (usize, usize) {
        let (symbol, bit) = (n / self.symbol_bits(), n % self.symbol_bits());
        let own = symbol / 2 * self.symbol_bits() + bit;
        let (encoder, index) = source(own % BLOCK_BITS);
        (symbol % 2 * 2 + encoder, own / BLOCK_BITS * BLOCK_FRAMES * FRAME_BITS + index)
    }

    /// [`destinations`](Self::destinations) for a design's frames taken line by line.
    pub(super) fn destinations_by_line(self, design: &Design) -> [Vec<u32>; ENCODERS] {
        let sent = |at: usize| {
            at / FRAME_BITS * FRAME_BITS
                + design.weave().sent_index(at % FRAME_BITS / design.side(), at % design.side())
        };
        self.destinations().map(|places| (0..places.len()).map(|at| places[sent(at)]).collect())
    }

    /// The inverse of [`source`](Self::source) over one block: for each encoder, where in TP6 each bit of its y goes.
    pub(super) fn destinations(self) -> [Vec<u32>; ENCODERS] {
        let mut places = [(); ENCODERS].map(|()| vec![0; BLOCK_FRAMES * FRAME_BITS]);
        for n in 0..2 * BLOCK_BITS {
            let (encoder, index) = self.source(n);
            places[encoder][index] = n as u32;
        }
        places
    }
}
