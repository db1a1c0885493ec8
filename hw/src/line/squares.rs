//! How the interleavers' memory is laid out.
//!
//! An encoder gives *squares* of 16 x 16 bits, and a block holds 42 rows of 8 squares from each. The
//! line takes them in *strips*: the 16 bits that one square gives to one of the block's 128 columns.
//! It takes the earlier and the later 21 rows, the *halves*, side by side, and in each half strip
//! m = 21 x + row comes from column x.
//!
//! Strip m of half h lies in bank (m + 8 h) % 16. As 21 is odd, a square then has one strip in each
//! bank, and so do eight successive strips of both halves. A word of a bank holds that strip of all
//! four encoders.

use super::LineFraming;
use crate::hdl::*;
use bee_model::line::ENCODERS;
use bee_model::line::interleaver::{self, BLOCK_FRAMES};

/// The side of a square, the bits of a strip, and the banks.
pub(super) const SIDE: usize = 16;
/// The bits of a square.
pub(super) const SQUARE: usize = SIDE * SIDE;
/// The squares in a row.
pub(super) const ACROSS: usize = 8;
/// The rows in a half.
pub(super) const ROWS: usize = BLOCK_FRAMES;
/// The values in a word of a bank.
pub(super) const WORD: usize = ENCODERS * SIDE;

/// Where a strip lies in its bank. The memory has two pages, each of a block.
#[derive(Shape)]
pub(super) struct Address {
    pub across: usize,
    pub page: usize,
    pub half: usize,
    pub row: usize,
}

pub(super) const ADDRESS: Address = Address { across: 3, page: 1, half: 1, row: 5 };

/// The banks, for values of so many `bits`.
pub(super) fn banks(bits: usize) -> Vec<Ram> {
    several(SIDE, |_| Ram::new(WORD * bits, ROWS * 4 * ACROSS))
}

/// The strips of each half in a beat of symbols.
pub(super) fn strips(framing: LineFraming) -> usize {
    framing.code_bits() / (2 * WORD)
}

/// For each bit of a square, in the order y: its strip, and its place in that.
fn square() -> Vec<(usize, usize)> {
    let (mut places, column) = (vec![(0, 0); SQUARE], interleaver::BLOCK_BITS / (ACROSS * SIDE));
    for (strip, place) in (0..SIDE).flat_map(|strip| (0..SIDE).map(move |place| (strip, place))) {
        // A column takes runs of 8 from each half of both encoders in turn.
        places[interleaver::source(strip * column + place / 8 * 32 + place % 8).1] = (strip, place);
    }
    places
}

/// For each value of a beat of symbols, its place among the beat's words: those of the earlier half first.
pub(super) fn symbol_order(framing: LineFraming) -> Vec<usize> {
    let square = square();
    let place = |n: usize| {
        let (encoder, index) = framing.line.source(n);
        let row = index / (2 * ACROSS * SQUARE) * 2 + index / SQUARE % 2;
        (row / ROWS * strips(framing) + row % ROWS) * WORD + encoder * SIDE + square[index % SQUARE].1
    };
    (0..framing.code_bits()).map(place).collect()
}

/// For each value of the beats that carry a square of each encoder, `beat` of each at a time: its place
/// among the banks' words, for a square of the first row.
pub(super) fn square_order(beat: usize) -> Vec<usize> {
    let square = square();
    let place = |n: usize| {
        let (strip, place) = square[n / (ENCODERS * beat) * beat + n % beat];
        ROWS * strip % SIDE * WORD + n / beat % ENCODERS * SIDE + place
    };
    (0..ENCODERS * SQUARE).map(place).collect()
}

/// Wires that fetch value n from `order[n]`.
pub(super) fn gather(order: &[usize], bits: usize) -> Gather {
    let width = order.len() * bits;
    Wiring::gather(width, width, |bit| Some(order[bit / bits] * bits + bit % bits))
}

/// Wires that send value n to `order[n]`.
pub(super) fn scatter(order: &[usize], bits: usize) -> Gather {
    let mut inverse = vec![0; order.len()];
    order.iter().enumerate().for_each(|(n, &place)| inverse[place] = n);
    gather(&inverse, bits)
}
