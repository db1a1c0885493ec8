//! Dropouts: frames that say nothing. All zeros is a codeword, so parity alone would call them good.

use crate::{Decoded, Design};
use std::collections::VecDeque;

impl Design {
    /// Whether a frame holds only the weakest codes, 0 and -1, or in floating point only zeros.
    /// Every decoder and core calls such a frame undecodable.
    pub fn is_dropout(&self, llrs: &[f64]) -> bool {
        let is_weakest =
            |&llr: &f64| if self.spec().float { llr == 0.0 } else { matches!(self.quantise(llr), 0 | -1) };
        llrs.iter().all(is_weakest)
    }
}

/// For each frame that a decoder holds, the oldest first: whether it is a dropout.
#[derive(Default)]
pub(crate) struct Dropouts(VecDeque<bool>);

impl Dropouts {
    pub fn enter(&mut self, design: &Design, llrs: &[f64]) {
        self.0.push_back(design.is_dropout(llrs));
    }

    pub fn leave(&mut self, decoded: Decoded) -> Decoded {
        let is_dropout = self.0.pop_front().expect("a frame leaves after it has come");
        Decoded { parity_ok: decoded.parity_ok && !is_dropout, ..decoded }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Decoder, Design, Method, Spec, golden};

    #[test]
    fn only_a_frame_of_the_weakest_codes_is_flagged() {
        for (preset, decoder) in
            [("pc-small", Method::Bee), ("pc-small", Method::Ibdd), ("scc-small", Method::Bee)]
        {
            let design =
                Design::resolve(Spec { decoder, iterations: 1, ..Spec::preset(preset).unwrap() }).unwrap();
            let mut frames = vec![vec![5.0; design.frame_bits()]; 4];
            frames[1].fill(0.7);
            frames[2].fill(0.7);
            frames[2][9] = 0.8;
            let fast = Decoder::new(&design).unwrap().decode_all(&frames.concat()).unwrap();
            assert_eq!(Vec::from_iter(fast.iter().map(|frame| frame.parity_ok)), [true, false, true, true]);
            let mut golden = golden::Decoder::new(&design).unwrap();
            let mut decoded: Vec<_> = frames.iter().filter_map(|frame| golden.push(frame)).collect();
            decoded.extend(golden.finish());
            assert_eq!(decoded, fast);
        }
    }
}
