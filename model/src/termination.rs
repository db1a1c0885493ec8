//! The padding that ends a stream, and how a decoder of any strength tells it from data.
//!
//! Padding is zero information, as much as the sender's design would hold in its decoder. So its
//! length is found from the frames themselves. Where the data ends in a frame that could be taken
//! for padding, the first frame of the padding is a *delimiter* of ones and zeros in turn.

use crate::{Construction, Decoded, Design};
use std::collections::VecDeque;
use std::ops::RangeInclusive;

/// A decoder takes a frame for a pattern that it misses in under one bit of this many. The encoder
/// is twice as wary, so that bit errors cannot make the two disagree.
const RESEMBLANCE: usize = 8;

/// The frames that terminate a stream of this structure, over all its decoders.
fn lengths(design: &Design) -> RangeInclusive<usize> {
    match design.spec().structure {
        Construction::Product => 0..=0,
        Construction::Staircase => 2..=11,
        Construction::Ofec => 10..=3000,
    }
}

fn delimiter(index: usize) -> bool {
    index.is_multiple_of(2)
}

/// Whether under one bit in `bits` differs from a `pattern`.
fn resembles(information: &[bool], pattern: fn(usize) -> bool, bits: usize) -> bool {
    information.iter().enumerate().filter(|&(index, &bit)| bit != pattern(index)).count() * bits
        < information.len()
}

fn could_be_padding(information: &[bool], bits: usize) -> bool {
    resembles(information, |_| false, bits) || resembles(information, delimiter, bits)
}

/// The information of the first frame of padding, after this `last` frame of code bits.
pub(crate) fn first_information(design: &Design, last: Option<&[bool]>) -> Vec<bool> {
    let delimits = last.is_some_and(|last| could_be_padding(&design.information(last), RESEMBLANCE / 2));
    (0..design.information_bits()).map(|index| delimits && delimiter(index)).collect()
}

/// Takes the padding of [`Encoder::terminate`](crate::Encoder::terminate) off a decoded stream.
pub struct Trimmer {
    design: Design,
    /// The frames that will be padding if the stream ends here.
    held: VecDeque<Decoded>,
    frames: usize,
}

impl Trimmer {
    /// One at the start of a stream.
    pub fn new(design: &Design) -> Self {
        Self { design: design.clone(), held: VecDeque::new(), frames: 0 }
    }

    /// Takes the next frame, and gives those that are now known to be data.
    pub fn push(&mut self, decoded: Decoded) -> Vec<Decoded> {
        let is_doubtful = self.design.weave().is_stream()
            && could_be_padding(&self.design.information(&decoded.bits), RESEMBLANCE);
        self.held.push_back(decoded);
        self.frames += 1;
        let kept = if is_doubtful { lengths(&self.design).end() + 1 } else { 0 };
        self.held.drain(..self.held.len().saturating_sub(kept)).collect()
    }

    /// Ends the stream. Gives the rest of the data, and the number of frames of padding, which is
    /// zero if the stream was never terminated.
    pub fn finish(mut self) -> (Vec<Decoded>, usize) {
        let lengths = lengths(&self.design);
        let mut backwards = (self.held.iter().rev().enumerate())
            .map(|(later, frame)| {
                (frame.parity_ok && later >= *lengths.start(), self.design.information(&frame.bits))
            })
            .peekable();
        // The last frames have errors that parity does not show. Any other that passes is as it was sent.
        let is_zero = |(is_sure, information): &(bool, Vec<bool>)| {
            if *is_sure {
                !information.contains(&true)
            } else {
                resembles(information, |_| false, RESEMBLANCE)
            }
        };
        let zeros = std::iter::from_fn(|| backwards.next_if(is_zero)).count();
        let is_delimited =
            backwards.next().is_some_and(|(_, frame)| resembles(&frame, delimiter, RESEMBLANCE));
        let padding = match zeros + usize::from(is_delimited) {
            padding if padding < *lengths.start() => 0,
            // The sender set no delimiter after data that ends in zeros.
            padding if padding > *lengths.end() || zeros == self.frames => {
                self.design.weave().delay().min(zeros)
            }
            padding => padding,
        };
        self.held.truncate(self.held.len() - padding);
        (self.held.into(), padding)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Channel, Decoder, Encoder, Method, Spec};
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    fn staircase(window: usize) -> Design {
        Design::resolve(Spec { window, iterations: 2, ..Spec::preset("scc-small").unwrap() }).unwrap()
    }

    /// The frames of data, and of padding, that `receiver` finds.
    fn trimmed(receiver: &Design, code: &[bool]) -> (usize, usize) {
        let llrs = Channel::new(receiver, 5.5, 1).transmit(code);
        let mut trimmer = Trimmer::new(receiver);
        let decoded = Decoder::new(receiver).unwrap().decode_all(&llrs).unwrap();
        let early: usize = decoded.into_iter().map(|frame| trimmer.push(frame).len()).sum();
        let (rest, padding) = trimmer.finish();
        (early + rest.len(), padding)
    }

    #[test]
    fn any_decoder_finds_the_data_however_it_ends() {
        let bits = staircase(3).information_bits();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let start: Vec<bool> = (0..3 * bits).map(|_| random.random()).collect();
        let one_bit = (0..bits).map(|index| index == 7).collect();
        for end in [
            vec![],
            vec![false; 2 * bits],
            vec![false; 20 * bits],
            one_bit,
            (0..bits).map(delimiter).collect(),
        ] {
            let data = [start.clone(), end].concat();
            for sender in [3, 7, 12] {
                let mut encoder = Encoder::new(&staircase(sender));
                let code = [encoder.encode_all(&data).unwrap(), encoder.terminate().concat()].concat();
                assert_eq!(trimmed(&staircase(7), &code), (data.len() / bits, sender - 1));
            }
        }
        let unterminated = Encoder::new(&staircase(7)).encode_all(&start).unwrap();
        assert_eq!(trimmed(&staircase(7), &unterminated), (3, 0));
        assert_eq!(trimmed(&staircase(7), &vec![false; 9 * staircase(7).frame_bits()]), (3, 6));
    }

    #[test]
    fn every_decoder_holds_a_length_that_is_known() {
        let ofec = |iterations, tail, spacing| {
            let spec = Spec {
                iterations,
                tail,
                spacing,
                decoder: Method::Bee,
                ..Spec::preset("ofec-strong").unwrap()
            };
            Design::unweighted(spec).unwrap()
        };
        for design in [staircase(3), staircase(12), ofec(1, 0, 5), ofec(64, 64, 64)] {
            assert!(lengths(&design).contains(&design.weave().delay()));
        }
    }
}
