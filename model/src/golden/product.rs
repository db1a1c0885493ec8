//! The schedule of a product frame: rows and columns in turn. With `bee`, this is BEE-PC.

use super::arithmetic::{Number, Soft, hard};
use super::column;
use super::combine::combine;
use super::word::Words;
use super::{Decoded, Message, Order, Pass, Syndrome, WordTrace};

pub(crate) struct Product<T> {
    words: Words<T>,
    /// The frames since the start of the stream.
    frames: usize,
}

impl<T: Number> Product<T> {
    pub fn new(words: Words<T>) -> Self {
        Self { words, frames: 0 }
    }

    /// What word `index` knows at the start of half-iteration `half`: the channel, combined
    /// with the `crossing` messages of the half-iteration before. After a plain half-iteration
    /// their bits are taken as they are.
    fn input(&self, half: usize, index: usize, channel: &[Soft<T>], crossing: &[Message]) -> Vec<Soft<T>> {
        let Some(before) = half.checked_sub(1) else { return channel.to_vec() };
        let input_bit = |(&soft, message): (&Soft<T>, &Message)| match self.words.table.get(before) {
            Some(weights) => combine(soft, message.bits[index], message.grade, weights, self.words.ceiling),
            None => Soft { bit: message.bits[index], ..soft },
        };
        channel.iter().zip(crossing).map(input_bit).collect()
    }

    fn decode_word(
        &self,
        half: usize,
        input: &[Soft<T>],
        channel: &[Soft<T>],
        suspects: &[usize],
    ) -> WordTrace {
        if self.words.design.weave().steps()[half].erases {
            return self.words.erasing(hard(input), suspects.to_vec());
        }
        let Some(weights) = self.words.table.get(half) else { return self.words.plain(hard(input)) };
        let mut trace = self.words.combined_input(half, input, channel, [weights; 2]);
        if trace.message.grade == 0 {
            trace.message = Message::failure(input.len());
        }
        trace
    }

    /// The frame that these rows (`half` even) or columns make.
    fn deliver(&self, words: Vec<Vec<bool>>, half: usize, half_iterations: usize) -> Decoded {
        let (code, n) = (self.words.design.code(), words.len());
        let matrix = words.concat();
        let crossing: Vec<_> = (0..n).map(|j| column(&matrix, n, j)).collect();
        let parity_ok = words.iter().chain(&crossing).all(|word| Syndrome::of(code, word).is_zero());
        let bits = if half.is_multiple_of(2) { matrix } else { crossing.concat() };
        Decoded { bits, parity_ok, half_iterations }
    }
}

impl<T: Number> Order for Product<T> {
    fn push(&mut self, llrs: &[f64], observe: &mut dyn FnMut(Pass)) -> Option<Decoded> {
        let design = self.words.design.clone();
        let (n, halves) = (design.side(), design.weave().steps().len());
        let received: Vec<Soft<T>> = llrs.iter().map(|&llr| T::receive(&design, llr)).collect();
        let rows: Vec<Vec<_>> = received.chunks(n).map(<[_]>::to_vec).collect();
        let columns: Vec<Vec<_>> = (0..n).map(|j| column(&received, n, j)).collect();

        let frame = self.frames;
        self.frames += 1;
        let (mut crossing, mut suspects): (Vec<Message>, Vec<usize>) = (Vec::new(), Vec::new());
        for half in 0..halves {
            let channel = if half.is_multiple_of(2) { &rows } else { &columns };
            let decode = |i: usize| {
                self.decode_word(half, &self.input(half, i, &channel[i], &crossing), &channel[i], &suspects)
            };
            let words: Vec<WordTrace> = (0..n).map(decode).collect();
            let messages: Vec<Message> = words.iter().map(|word| word.message.clone()).collect();
            suspects = (0..n).filter(|&i| words[i].is_suspect(design.code())).collect();
            observe(Pass { step: half, sheet: 2 * frame + half % 2, words });
            if design.spec().early_stop && half > 0 && settled(&crossing, &messages) {
                let words = messages.into_iter().map(|message| message.bits).collect();
                return Some(self.deliver(words, half, half + 1));
            }
            crossing = messages;
        }
        let rows = (0..n).map(|i| hard(&self.input(halves, i, &rows[i], &crossing))).collect();
        Some(self.deliver(rows, halves, halves))
    }

    fn finish(&mut self, _: &mut dyn FnMut(Pass)) -> Vec<Decoded> {
        self.frames = 0;
        Vec::new()
    }
}

/// Whether two successive half-iterations succeeded everywhere, with the same bits.
fn settled(before: &[Message], after: &[Message]) -> bool {
    let same = |(i, word): (usize, &Message)| {
        before.iter().zip(&word.bits).all(|(other, &bit)| other.bits[i] == bit)
    };
    before.iter().chain(after).all(|message| message.grade != 0) && after.iter().enumerate().all(same)
}
