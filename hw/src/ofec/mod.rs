//! The decoder and the encoder of oFEC.
//!
//! Word r of a block row has sixteen segments of 16 bits. Its back, the last eight, is row r of
//! that block row. Position j of a segment is crossed by word r XOR j of another block row, at
//! the same j. Inside the cores, values are in this order of positions, and at their ports in the
//! standard's order y, where position j of word r is column j XOR r.

mod corner_turn;
mod crossing;
mod decoder;
mod duties;
mod egress;
mod encoder;
mod engines;
mod history;
mod information;
mod ingress;
mod lane;
mod link;
mod opening;
mod remainder;
mod rota;
mod row_clock;
mod shelf;
mod soft_words;
mod turn;

pub(crate) use decoder::OfecDecoder;
pub(crate) use encoder::OfecEncoder;
pub(crate) use engines::OfecEngines;
pub(crate) use information::OfecErrors;
pub(crate) use rota::Seating;

use crate::hdl::*;

/// The words of a block row, and the bits of a segment.
const WORDS: usize = 16;
/// The bits that number them.
const WORD_BITS: usize = 4;
/// The segments in half a word, and the rows of a block that a beat holds.
const SEGMENTS: usize = 8;
/// The bits in half a word, and the values in a beat.
const HALF: usize = SEGMENTS * WORDS;
/// The beats of a frame, and its words.
const BEATS: usize = 2 * WORDS;
/// The bits that number them.
const BEAT_BITS: usize = 5;
/// The bits of a block row's number: its frame's on the trace port, and one more.
const ROW_BITS: usize = crate::stream::FRAME_BITS + 1;

/// Exchanges columns and positions in the upper eight rows of a block, for values of `bits` bits.
/// In the lower eight, the halves of each row change places as well.
fn twist(bits: usize) -> Wiring {
    Wiring::gather(HALF * bits, HALF * bits, |bit| {
        let value = bit / bits;
        Some((value ^ (value / WORDS)) * bits + bit % bits)
    })
}

/// Turns `{frame, beat}` into `{block row, upper or lower rows, block column}`.
fn beat_place(bits: usize) -> Wiring {
    Wiring::gather(bits, bits, |bit| Some(if bit < BEAT_BITS { (bit + 2) % BEAT_BITS } else { bit }))
}

/// Picks bit `plane` out of each of 128 values of `bits` bits.
fn plane(bits: usize, plane: usize) -> Wiring {
    Wiring::gather(HALF * bits, HALF, |value| Some(value * bits + plane))
}
