//! Moving tiles between their places in a word and their banks.

use super::Selector;
use crate::hdl::*;
use crate::layout::{Layout, TILE};
use crate::parts::Delay;

/// The banks of a transposer: one for each tile of a word, and a power of two.
pub(super) fn banks(layout: Layout) -> usize {
    layout.side.div_ceil(TILE).next_power_of_two()
}

/// Cuts a number of so many `bits` into digits of at most `widest`: the lowest bit and the width of each.
pub(super) fn digits(bits: usize, widest: usize) -> Vec<(usize, usize)> {
    (0..bits).step_by(widest).map(|low| (low, widest.min(bits - low))).collect()
}

/// One stage of a shuffle.
#[derive(LogicBlock)]
struct ShuffleStage {
    /// The clock.
    pub clock: ClockIn,
    /// One digit of the key, a clock before `d`.
    pub digit: Bus<In>,
    /// The slices.
    pub d: Bus<In>,
    /// The slices, with that digit of their numbers XORed.
    pub q: Bus<Out>,
    /// `d` as each value of the digit leaves it.
    swapped: Split,
    one_hot: Join,
    selector: Selector,
    about: About,
}

impl ShuffleStage {
    fn new(width: usize, distance: usize, digit_bits: usize) -> Self {
        let ways = 1 << digit_bits;
        Self {
            clock: ClockIn::default(),
            digit: Bus::new(digit_bits),
            d: Bus::new(width),
            q: Bus::new(width),
            swapped: Wiring::new(&[width], vec![width; ways], |way, bit| {
                Source::Bit(0, bit ^ (way * distance))
            }),
            one_hot: Wiring::join(ways, 1),
            selector: Selector::new(ways, width),
            about: About::new(
                &format!("swap_{distance}"),
                format!("Moves bit j to bit j XOR (digit * {distance}). Latency 1."),
            ),
        }
    }
}

impl Logic for ShuffleStage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, selector);
        self.swapped.x.next = self.d.val();
        for way in 0..self.swapped.y.len() {
            self.one_hot.x[way].next = (self.digit.val() == way).into();
            self.selector.choices[way].next = self.swapped.y[way].val();
        }
        self.selector.select.next = self.one_hot.y.val();
        self.q.next = self.selector.q.val();
    }
}

/// Moves the slice of bank b to bank b XOR `key`.
#[derive(LogicBlock)]
pub(super) struct Shuffle {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the row of tiles, a clock before `d`.
    pub key: Bus<In>,
    /// A slice for each bank.
    pub d: Bus<In>,
    /// The slices, moved.
    pub q: Bus<Out>,
    digit: Split,
    digits_later: Vec<Delay>,
    swaps: Vec<ShuffleStage>,
    about: About,
}

impl Shuffle {
    fn stages(layout: Layout) -> Vec<(usize, usize)> {
        digits(banks(layout).ilog2() as usize, 2)
    }

    pub fn latency(layout: Layout) -> usize {
        Self::stages(layout).len()
    }

    pub fn new(layout: Layout) -> Self {
        let (slice, key_bits, stages) = (TILE * layout.lanes, bits_for(banks(layout)), Self::stages(layout));
        let (width, digit_bits) = (slice * banks(layout), several(stages.len(), |stage| stages[stage].1));
        Self {
            clock: ClockIn::default(),
            key: Bus::new(key_bits),
            d: Bus::new(width),
            q: Bus::new(width),
            digit: Wiring::new(&[key_bits], &digit_bits, |stage, bit| Source::Bit(0, stages[stage].0 + bit)),
            digits_later: several(stages.len(), |stage| Delay::new(digit_bits[stage], stage)),
            swaps: stages.iter().map(|&(low, bits)| ShuffleStage::new(width, slice << low, bits)).collect(),
            about: About::new(
                "shuffle",
                format!("Moves slice b to slice b XOR key. Latency {}.", stages.len()),
            ),
        }
    }
}

impl Logic for Shuffle {
    #[hdl_gen]
    fn update(&mut self) {
        self.digit.x.next = self.key.val();
        self.q.next = self.d.val();
        for i in 0..self.swaps.len() {
            self.digits_later[i].clock.next = self.clock.val();
            self.digits_later[i].d.next = self.digit.y[i].val();
            self.swaps[i].clock.next = self.clock.val();
            self.swaps[i].digit.next = self.digits_later[i].q.val();
            self.swaps[i].d.next = self.d.val();
            if i > 0 {
                self.swaps[i].d.next = self.swaps[i - 1].q.val();
            }
            self.q.next = self.swaps[i].q.val();
        }
    }
}
