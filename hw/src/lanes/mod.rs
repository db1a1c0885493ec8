//! Word decoders side by side, one for each lane, and the bookkeeping of their passes.
//!
//! A word is one *part* of a beat in a product code, and two in a staircase: the older block's
//! half, then the newer's. A part's bus is a row of `side` bits for each lane, in each plane.

mod ledger;
mod plain;
mod soft;

pub(crate) use ledger::Ledger;
pub(crate) use plain::PlainLanes;
pub(crate) use soft::SoftLanes;

use crate::hdl::*;
use bee_model::Design;

/// The parts of a word.
fn parts(design: &Design) -> usize {
    design.code().n() / design.side()
}

/// From the buses of the parts to the word of each lane, in so many `planes`.
fn words<Y: Shape>(design: &Design, planes: usize, lanes: usize) -> Wiring<Vec<usize>, Y>
where
    for<'a> &'a Vec<usize>: Widths<Y>,
{
    let (n, side) = (design.code().n(), design.side());
    Wiring::new(vec![planes * lanes * side; parts(design)], &vec![planes * n; lanes], |lane, bit| {
        Source::Bit(bit % n / side, (bit / n * lanes + lane) * side + bit % side)
    })
}
