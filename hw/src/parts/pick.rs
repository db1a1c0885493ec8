//! A multiplexer that takes half a four-input LUT for each choice.

use crate::hdl::*;

/// Picks one of a few choices, which come in pairs.
///
/// A chain starts as the bit that says which of a pair is wanted. Each link passes that on, except
/// the link of the wanted pair, which replaces it by the choice. A link has four inputs, where a
/// tree of AND and OR gates needs a third more LUTs. With no select raised, the result is zero.
#[derive(LogicBlock)]
pub(crate) struct Pick {
    /// The pair that holds the choice, one-hot.
    pub pair: Bus<In>,
    /// The choice is the second of its pair.
    pub second: Wire<In>,
    /// What there is to pick from, side by side.
    pub choices: Bus<In>,
    /// The one that is picked.
    pub q: Bus<Out>,
    choice: Split,
    every_bit: Constant,
    chain: Vec<Bus<Local>>,
    about: About,
}

impl Pick {
    pub fn new(pairs: usize, width: usize) -> Self {
        Self {
            pair: Bus::new(pairs),
            second: Wire::default(),
            choices: Bus::new(2 * pairs * width),
            q: Bus::new(width),
            choice: Wiring::split(2 * pairs, width),
            every_bit: Constant::mask(width, |_| true),
            chain: buses(pairs + 1, width),
            about: About::new(
                &format!("pick_{}x{width}", 2 * pairs),
                format!(
                    "One of {} choices. The chain carries `second` until the chosen pair replaces it.",
                    2 * pairs
                ),
            ),
        }
    }
}

impl Logic for Pick {
    #[hdl_gen]
    fn update(&mut self) {
        self.choice.x.next = self.choices.val();
        self.chain[0].next = self.every_bit.val() & self.second.val();
        for i in 0..self.pair.width() {
            self.chain[i + 1].next = self.chain[i].val();
            if self.pair.val().get_bit(i) {
                self.chain[i + 1].next = (!self.chain[i].val() & self.choice.y[2 * i].val())
                    | (self.chain[i].val() & self.choice.y[2 * i + 1].val());
            }
        }
        self.q.next = self.chain[self.chain.len() - 1].val();
    }
}
