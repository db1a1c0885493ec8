//! From payload to symbols.

use super::interleaver::BLOCK_FRAMES;
use super::{ENCODERS, FRAME_BITS, Levels, Line, PIECE_BITS, crc, framing, scrambler};
use crate::{Design, DesignError, Encoder, LengthError};

/// One super-frame at each of the standard's test points. TP0 is the payload.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestPoints {
    /// TP1: each piece with its CRC, and the pad.
    pub checked: Vec<bool>,
    /// TP2: the same, scrambled.
    pub scrambled: Vec<bool>,
    /// TP5: the code bits, one from each encoder in turn.
    pub encoded: Vec<bool>,
    /// TP6: the bits of the data symbols.
    pub interleaved: Vec<bool>,
    /// The data symbols, which the transmitter core gives.
    pub data: Vec<Levels>,
    /// TP7: all the symbols, with the known ones.
    pub symbols: Vec<Levels>,
}

/// The transmitter of a line. Its encoders run on from one super-frame to the next.
#[derive(Clone, Debug)]
pub struct Transmitter {
    line: Line,
    scrambler: Vec<bool>,
    encoders: [Encoder; ENCODERS],
    destinations: [Vec<u32>; ENCODERS],
}

impl Transmitter {
    /// The transmitter of a design's line, at the start of a stream.
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        let line = Line::of(design)?;
        Ok(Self {
            line,
            scrambler: scrambler::sequence(line.information_bits()),
            encoders: [(); ENCODERS].map(|()| Encoder::new(design)),
            destinations: line.destinations(),
        })
    }

    /// The symbols of any whole number of super-frames.
    pub fn transmit(&mut self, payload: &[bool]) -> Result<Vec<Levels>, LengthError> {
        let payloads = LengthError::split(payload, self.line.payload_bits(), "payload bits", "super-frame")?;
        Ok(payloads.flat_map(|payload| self.super_frame(payload).symbols).collect())
    }

    /// The next super-frame.
    ///
    /// # Panics
    /// If `payload` does not hold [`Line::payload_bits`] bits.
    pub fn super_frame(&mut self, payload: &[bool]) -> TestPoints {
        let line = self.line;
        assert_eq!(payload.len(), line.payload_bits(), "one super-frame of payload");
        let mut checked: Vec<bool> =
            payload.chunks(PIECE_BITS).flat_map(|piece| [piece, &crc::of(piece)].concat()).collect();
        checked.resize(line.information_bits(), false);
        let scrambled: Vec<bool> = checked.iter().zip(&self.scrambler).map(|(a, b)| a ^ b).collect();

        let (mut encoded, mut interleaved) = (vec![false; line.code_bits()], vec![false; line.code_bits()]);
        for (number, (encoder, places)) in self.encoders.iter_mut().zip(&self.destinations).enumerate() {
            let u: Vec<bool> = scrambled[number..].iter().step_by(ENCODERS).copied().collect();
            let y = encoder.encode_all(&u).expect("a super-frame is whole frames");
            encoded[number..].iter_mut().step_by(ENCODERS).zip(&y).for_each(|(to, &bit)| *to = bit);
            let block = BLOCK_FRAMES * FRAME_BITS;
            for (y, merged) in y.chunks(block).zip(interleaved.chunks_mut(ENCODERS * block)) {
                y.iter().zip(places).for_each(|(&bit, &place)| merged[place as usize] = bit);
            }
        }
        let data: Vec<Levels> = interleaved.chunks(line.symbol_bits()).map(|bits| line.map(bits)).collect();
        let symbols = framing::frame(line, &data);
        TestPoints { checked, scrambled, encoded, interleaved, data, symbols }
    }
}
