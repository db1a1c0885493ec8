//! The systematic encoder of one word.

use crate::hdl::*;
use bee_model::Code;

/// Appends the parity bits to the last `length` information bits of a word. Any before those
/// are zero.
#[derive(LogicBlock)]
pub(super) struct RowEncoder {
    pub information: Bus<In>,
    pub word: Bus<Out>,
    parity: LinearMap,
    length: Constant,
    about: About,
}

impl RowEncoder {
    pub fn new(code: &Code, length: usize) -> Self {
        let (k, checks) = (code.k(), code.n() - code.k());
        let parity_of = |bit: usize| {
            let word = code.encode(&several(k, |position| position == k - length + bit));
            word[k..].iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit))
        };
        Self {
            information: Bus::new(length),
            word: Bus::new(length + checks),
            parity: LinearMap::new(length, checks, parity_of),
            length: Constant::of(length),
            about: About::new("row_encoder", format!("Appends {checks} parity bits to {length} bits.")),
        }
    }
}

impl Logic for RowEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.parity.x.next = self.information.val();
        self.word.next = (self.parity.y.val() << self.length.val()) | self.information.val();
    }
}
