//! The decoder and the encoder of oFEC.
//!
//! Word r of a block row has sixteen segments of 16 bits. Its back, the last eight, is row r of
//! that block row. Position j of a segment is crossed by word r XOR j of another block row, at
//! the same j. Inside the cores, values are in this order of positions, and at their ports in the
//! standard's order y, where position j of word r is column j XOR r.

mod addresses;
mod allocation;
mod channel;
mod corner_turn;
mod counts;
mod crossing;
mod decoder;
mod delay_line;
mod duties;
mod egress;
mod encoder;
mod engines;
mod frame_store;
mod history;
mod information;
mod ingress;
mod lane;
mod link;
mod opening;
mod relay;
mod remainder;
mod row_clock;
mod row_timer;
mod schedule;
mod shared_line;
mod trace;
mod turn;
mod verdict;
mod words;

pub(crate) use allocation::Allocation;
pub(crate) use decoder::OfecDecoder;
pub(crate) use encoder::OfecEncoder;
pub(crate) use engines::OfecEngines;
pub(crate) use information::OfecErrors;

use crate::hdl::*;
use crate::stream::Beat;

/// The words of a block row, and the bits of a segment.
const WORDS: usize = 16;
/// The bits that number them.
const WORD_BITS: usize = 4;
/// The segments in half a word, and the rows of a block that a line holds.
const SEGMENTS: usize = 8;
/// The bits in half a word, and the values in a line. A beat has one, two or four lines.
const HALF: usize = SEGMENTS * WORDS;
/// The lines of a frame, and its words.
const BEATS: usize = 2 * WORDS;
/// The bits that number them.
const BEAT_BITS: usize = 5;
/// The bits of a block row's number: its frame's on the trace port, and one more.
const ROW_BITS: usize = crate::stream::FRAME_BITS + 1;

/// Something of each half of a word.
#[derive(Clone, Copy, Shape)]
struct Halves {
    /// Of the front.
    front: usize,
    /// Of the back.
    back: usize,
}

impl Halves {
    fn of(bits: usize) -> Self {
        Self { front: bits, back: bits }
    }
}

/// Exchanges columns and positions in the upper eight rows of a block, for values of `bits` bits.
/// In the lower eight, the halves of each row change places as well.
fn twist(bits: usize) -> Gather {
    Wiring::gather(HALF * bits, HALF * bits, |bit| {
        let value = bit / bits;
        Some((value ^ (value / WORDS)) * bits + bit % bits)
    })
}
