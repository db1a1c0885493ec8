//! A list of gates, packed tightly: a large netlist runs as fast as memory can deliver it.

use super::function::{Truth, VARIABLES};

/// A gate of up to three inputs, which most are, takes 17 bytes.
#[derive(Default)]
pub struct Gates {
    /// The first three inputs of each, and its output.
    nets: Vec<[u32; 4]>,
    /// Its table, or zero if that is the next of `wide`, which also has its other inputs.
    truths: Vec<u8>,
    wide: Vec<(Truth, [u32; VARIABLES.len() - 3])>,
}

impl Gates {
    pub fn push(&mut self, inputs: &[usize], truth: Truth, output: usize) {
        // Net 0 is low.
        let [a, b, c, rest @ ..] = std::array::from_fn::<_, { VARIABLES.len() }, _>(|pin| {
            inputs.get(pin).map_or(0, |&net| net as u32)
        });
        let narrow = if inputs.len() <= 3 { truth as u8 } else { 0 };
        self.nets.push([a, b, c, output as u32]);
        self.truths.push(narrow);
        self.wide.extend((narrow == 0).then_some((truth, rest)));
    }

    /// Evaluates each in turn, on `levels` of 0 or 1.
    pub fn run(&self, levels: &mut [u8]) {
        let mut wide = self.wide.iter();
        for (&[a, b, c, output], &narrow) in self.nets.iter().zip(&self.truths) {
            let row =
                |[a, b, c]: [u32; 3]| levels[a as usize] | levels[b as usize] << 1 | levels[c as usize] << 2;
            let truth = match narrow {
                0 => wide.next().map_or(0, |&(truth, rest)| (truth >> (8 * row(rest))) as u8),
                _ => narrow,
            };
            levels[output as usize] = truth >> row([a, b, c]) & 1;
        }
    }
}
