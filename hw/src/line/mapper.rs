//! From the bits of TP6 to the levels of the data symbols.

use super::LineFraming;
use crate::hdl::*;

/// A bit of each axis of each symbol.
#[derive(Shape)]
struct Label {
    positive: usize,
    inner: usize,
}

/// The two bits that differ among the levels -3, -1, 1 and 3 in two's complement.
#[derive(Shape)]
struct Level {
    two: usize,
    sign: usize,
}

/// Gray labels to levels, for all axes at once.
#[derive(LogicBlock)]
pub(super) struct Mapper {
    /// Successive bits of TP6.
    pub bits: Bus<In>,
    /// XI, XQ, YI and YQ of each symbol.
    pub levels: Bus<Out>,
    label: Split<Label>,
    level: Join<Level>,
    about: About,
}

impl Mapper {
    pub fn new(framing: LineFraming) -> Self {
        let (line, axes, bits) = (framing.line, 4 * framing.symbols, LineFraming::LEVEL_BITS);
        let label = |field: usize, axis: usize| {
            let (positive, inner) = line.label(axis % 4);
            let bit = [Some(positive), inner][field];
            bit.map_or(Source::Level(true), |bit| Source::Bit(0, axis / 4 * line.symbol_bits() + bit))
        };
        let level = |_, bit: usize| match bit % bits {
            0 => Source::Level(true),
            place => Source::Bit(usize::from(place > 1), bit / bits),
        };
        Self {
            bits: Bus::new(framing.code_bits()),
            levels: Bus::new(axes * bits),
            label: Wiring::new(framing.code_bits(), Label { positive: axes, inner: axes }, label),
            level: Wiring::new(Level { two: axes, sign: axes }, axes * bits, level),
            about: About::new("mapper", format!("Maps {} symbols of {line}.", framing.symbols)),
        }
    }
}

impl Logic for Mapper {
    #[hdl_gen]
    fn update(&mut self) {
        self.label.x.next = self.bits.val();
        self.level.x.two.next = self.label.y.positive.val() ^ self.label.y.inner.val();
        self.level.x.sign.next = !self.label.y.positive.val();
        self.levels.next = self.level.y.val();
    }
}
