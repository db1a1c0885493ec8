//! Systematic encoding of frames and blocks, word by word as the weave lays them out.

use crate::{Design, LengthError, termination};
use std::collections::VecDeque;
use std::iter;

/// Encodes a stream of frames or blocks.
#[derive(Clone, Debug)]
pub struct Encoder {
    design: Design,
    /// The last frames, as far back as a word reaches, and the number of the oldest.
    history: VecDeque<Vec<bool>>,
    oldest: usize,
}

impl Encoder {
    /// An encoder at the start of a stream.
    pub fn new(design: &Design) -> Self {
        Self { design: design.clone(), history: VecDeque::new(), oldest: 0 }
    }

    /// Its design.
    pub fn design(&self) -> &Design {
        &self.design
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

    /// The code bits of any whole number of frames or blocks. The stream runs on.
    pub fn encode_all(&mut self, information: &[bool]) -> Result<Vec<bool>, LengthError> {
        let frames = LengthError::split(
            information,
            self.design.information_bits(),
            "information bits",
            self.design.weave().unit(),
        )?;
        Ok(frames.flat_map(|frame| self.encode(frame)).collect())
    }

    /// The frames or blocks of zero information that end a stream, so that its last information
    /// leaves a full decoder. A product code needs none. If the data ends in what could be taken for
    /// them, the first is a delimiter, so that a [`Trimmer`](crate::Trimmer) can take them off again.
    pub fn terminate(self) -> Vec<Vec<bool>> {
        let frames = self.design.weave().delay();
        self.padding().take(frames).collect()
    }

    /// Those frames, without end.
    pub fn padding(mut self) -> impl Iterator<Item = Vec<bool>> {
        let first = termination::first_information(&self.design, self.history.back().map(Vec::as_slice));
        let zeros = iter::repeat(vec![false; first.len()]);
        iter::once(first).chain(zeros).map(move |information| self.encode(&information))
    }
}
