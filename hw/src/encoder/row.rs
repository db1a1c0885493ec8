//! The systematic encoder of one word.

use crate::hdl::*;
use bee_model::Code;

/// Appends the parity bits to the last `length` information bits of a word. Any before those
/// are zero.
#[derive(LogicBlock)]
pub(super) struct RowEncoder {
    /// The information bits, the first in bit 0.
    pub information: Bus<In>,
    /// The same, with the parity bits above them.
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
        let degree = code.cyclic_length() - k;
        let row = |bit: usize| match degree.checked_sub(bit + 1) {
            Some(power) => format!("x^{power}"),
            None => "the extension bit, which makes the word's parity even".into(),
        };
        Self {
            information: Bus::new(length),
            word: Bus::new(length + checks),
            parity: LinearMap::new(length, checks, parity_of)
                .says(format!(
                    "The remainder of the information times x^{degree}, modulo the generator {:#x}.",
                    code.generator()
                ))
                .rows(row),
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
