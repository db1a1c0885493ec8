//! The cores of a whole line: four oFEC encoders or decoders, and all that lies between them and the
//! payload on one side, and the data symbols on the other. The four run in step, so their beats
//! travel side by side under one handshake.

mod crc;
mod deinterleaver;
mod demapper;
mod descrambler;
mod interleaver;
mod mapper;
mod pieces;
mod receiver;
mod scrambler;
mod squares;
mod transmitter;
mod walks;

pub(crate) use receiver::Receiver;
pub(crate) use transmitter::Transmitter;

use crate::family::Beats;
use crate::ofec::Allocation;
use bee_model::line::{Line, crc as check, framing::DATA_SYMBOLS};
use bee_model::{Design, DesignError};

/// The payload of the narrowest core's beat: a block of FlexO, of which a piece has 160.
const PAYLOAD_BLOCK: usize = 257;
/// The code bits in a beat of its symbols.
const NARROWEST: usize = 256;
/// The widest core is so many times as wide.
const WIDEST: usize = 4;

/// How a super-frame crosses the ports of a line's cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineFraming {
    /// The line.
    pub line: Line,
    /// The data symbols in a beat.
    pub symbols: usize,
    /// The payload bits in a beat. A piece is a whole number of beats.
    pub payload: usize,
    /// The clocks that the decoders take for a super-frame.
    pub clocks: usize,
}

impl LineFraming {
    /// The bits of each of a transmitted symbol's four levels, in two's complement.
    pub const LEVEL_BITS: usize = 4;

    /// The narrowest beats that keep the design's decoders busy.
    pub fn of(design: &Design) -> Result<Self, DesignError> {
        let (line, spec) = (Line::of(design)?, design.spec());
        if spec.engines > 1 {
            return Err(DesignError::new("engines", "a line has its four streams, and no more", 1));
        }
        let allocation = Allocation::of(design);
        let clocks = line.frames() * allocation.slots * allocation.burst() * allocation.times_a_frame();
        let width = line.code_bits().div_ceil(clocks * NARROWEST).next_power_of_two();
        if width > WIDEST {
            return Err(DesignError::new(
                "bits_per_clock",
                "a line's cores take at most 887 payload bits a clock",
                880,
            ));
        }
        Ok(Self {
            line,
            symbols: width * NARROWEST / line.symbol_bits(),
            payload: width * PAYLOAD_BLOCK,
            clocks,
        })
    }

    /// The beats of a super-frame's data symbols.
    pub fn symbol_beats(self) -> usize {
        DATA_SYMBOLS / self.symbols
    }

    /// The beats of its payload.
    pub fn payload_beats(self) -> usize {
        self.line.payload_bits() / self.payload
    }

    /// The code bits in a beat of symbols.
    fn code_bits(self) -> usize {
        self.symbols * self.line.symbol_bits()
    }

    /// The bits of TP1 that go with a beat of payload: within a piece, at its end, and at the super-frame's end.
    fn checked_sizes(self) -> [usize; 3] {
        [0, check::BITS, check::BITS + self.line.pad_bits()].map(|extra| self.payload + extra)
    }
}

/// The code bits in a beat of each encoder or decoder.
fn code_beat(design: &Design) -> usize {
    Beats::of(design).code_width()
}
