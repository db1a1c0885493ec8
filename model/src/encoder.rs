//! Systematic encoding of frames and blocks, word by word as the weave lays them out.

use crate::Design;
use std::collections::VecDeque;

/// Encodes a stream of frames or blocks.
#[derive(Clone, Debug)]
pub struct Encoder<'a> {
    design: &'a Design,
    /// The last frames, as far back as a word reaches, and the number of the oldest.
    history: VecDeque<Vec<bool>>,
    oldest: usize,
}

impl<'a> Encoder<'a> {
    /// An encoder at the start of a stream.
    pub fn new(design: &'a Design) -> Self {
        Self { design, history: VecDeque::new(), oldest: 0 }
    }

    /// The next frame or block, in the order sent.
    ///
    /// # Panics
    /// If `information` does not hold [`Design::information_bits`] bits.
    pub fn encode(&mut self, information: &[bool]) -> Vec<bool> {
        assert_eq!(information.len(), self.design.information_bits(), "one frame of information");
        let (code, weave) = (self.design.code(), self.design.weave());
        let (number, mut frame) = (self.oldest + self.history.len(), vec![false; self.design.frame_bits()]);
        weave.information_places().zip(information).for_each(|(index, &bit)| frame[index] = bit);
        for (sheet, word) in
            weave.sheets(number).flat_map(|sheet| (0..weave.words).map(move |word| (sheet, word)))
        {
            let place = |position| weave.locate([sheet, word, position]);
            let bit =
                |(held, index): (usize, usize)| self.history.get(held - self.oldest).unwrap_or(&frame)[index];
            let known: Vec<bool> = (0..code.k()).map(|position| place(position).is_some_and(bit)).collect();
            for (position, bit) in code.encode(&known).into_iter().enumerate().skip(code.k()) {
                frame[place(position).expect("parity lies in the frame").1] = bit;
            }
        }
        self.history.push_back(frame.clone());
        if self.history.len() > weave.reach() {
            self.history.pop_front();
            self.oldest += 1;
        }
        frame
    }

    /// The frames or blocks of zero information that end a stream, so that its last information
    /// leaves a full decoder. A product code needs none.
    pub fn terminate(mut self) -> Vec<Vec<bool>> {
        let zeros = vec![false; self.design.information_bits()];
        (0..self.design.weave().delay()).map(|_| self.encode(&zeros)).collect()
    }
}
