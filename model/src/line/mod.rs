//! The line around oFEC: the W-Port of Open ROADM 6.0, without shaping.
//!
//! ```text
//! payload -> CRC -> scrambler -> four encoders -> two interleavers -> mapper -> framing -> symbols
//!       TP0     TP1          TP2              TP5                 TP6                  TP7
//! ```
//!
//! A [`Transmitter`] runs from left to right, a super-frame at a time. A [`Receiver`] runs back from
//! the data symbols in fixed point, and defines every bit of the receiver core. [`receive`] finds
//! those symbols in a capture first.

mod capture;
pub mod crc;
mod demapper;
mod fit;
mod framer;
pub mod framing;
pub mod interleaver;
mod lane;
mod receiver;
mod report;
pub mod scrambler;
mod simulation;
mod transmitter;

pub use capture::{CaptureError, receive, receive_all, super_frames};
pub use demapper::{Demapper, GAIN_BITS, SAMPLE_BITS, Sample};
pub use fit::Orientation;
pub use framer::Lock;
pub use receiver::{Counts, Piece, Receiver};
pub use report::Report;
pub(crate) use simulation::LineChain;
pub use transmitter::{TestPoints, Transmitter};

use crate::choices::choices;
use crate::{Construction, Design, DesignError, Modulation, Spec};

/// The oFEC encoders of a line. Bit n of the scrambled super-frame goes to encoder n % 4.
pub const ENCODERS: usize = 4;
/// The payload bits under one CRC. The last piece of a super-frame may be shorter.
pub const PIECE_BITS: usize = 4 * ROW_BITS;
/// The input bit error rate at which the standard asks for 1e-15.
pub const THRESHOLD_BER: f64 = 2e-2;

/// A row of the FlexO frame, which is the payload.
pub const ROW_BITS: usize = 10_280;

/// The information bits and the code bits of an oFEC frame.
const FRAME_INFORMATION: usize = 3552;
const FRAME_BITS: usize = 4096;

/// A symbol of both polarisations: the levels of XI, XQ, YI and YQ, each -3, -1, 1 or 3.
pub type Levels = [i8; 4];

choices! {
    /// A line rate, and its modulation on each of two polarisations.
    Line {
        /// 800 Gb/s on DP-16QAM.
        Qam16 = "800g-16qam",
        /// 400 Gb/s on DP-QPSK.
        Qpsk = "400g-qpsk",
    }
}

impl Line {
    /// The line of a design, which must have one.
    pub fn of(design: &Design) -> Result<Self, DesignError> {
        design.spec().line.ok_or_else(|| DesignError::new("line", "the design has no line", Self::Qam16))
    }

    /// Refuses choices that the line has no room for.
    pub(crate) fn check(self, spec: &Spec) -> Result<(), DesignError> {
        if spec.structure != Construction::Ofec {
            Err(DesignError::new("structure", format!("the line {self} carries oFEC"), Construction::Ofec))
        } else if spec.modulation != self.modulation() {
            Err(DesignError::new(
                "modulation",
                format!("the line {self} sets the modulation"),
                self.modulation(),
            ))
        } else if spec.float {
            Err(DesignError::new("float", "a line's demapper gives quantised LLRs", false))
        } else {
            Ok(())
        }
    }

    /// The constellation of each polarisation.
    pub fn modulation(self) -> Modulation {
        match self {
            Self::Qam16 => Modulation::Qam16,
            Self::Qpsk => Modulation::Qam4,
        }
    }

    /// The code bits of a symbol.
    pub fn symbol_bits(self) -> usize {
        2 * self.modulation().bits_per_symbol()
    }

    /// The code bits of a super-frame.
    pub fn code_bits(self) -> usize {
        framing::DATA_SYMBOLS * self.symbol_bits()
    }

    /// The frames that each encoder adds to a super-frame.
    pub fn frames(self) -> usize {
        self.code_bits() / (ENCODERS * FRAME_BITS)
    }

    /// The bits that the encoders take for a super-frame: payload, CRCs and pad.
    pub fn information_bits(self) -> usize {
        self.frames() * ENCODERS * FRAME_INFORMATION
    }

    /// The payload of a super-frame.
    pub fn payload_bits(self) -> usize {
        self.information_bits() / ROW_BITS * ROW_BITS
    }

    /// The pieces of a super-frame.
    pub fn pieces(self) -> usize {
        self.payload_bits().div_ceil(PIECE_BITS)
    }

    /// The payload bits of one of them.
    pub fn piece_bits(self, piece: usize) -> usize {
        PIECE_BITS.min(self.payload_bits() - piece * PIECE_BITS)
    }

    /// The zeros after the last CRC.
    pub fn pad_bits(self) -> usize {
        self.information_bits() - self.payload_bits() - self.pieces() * crc::BITS
    }

    /// The largest level, which the known symbols have on every axis.
    pub fn corner(self) -> i8 {
        match self {
            Self::Qam16 => 3,
            Self::Qpsk => 1,
        }
    }

    /// The mean square of a data symbol's level on one axis.
    pub fn mean_square(self) -> f64 {
        match self {
            Self::Qam16 => 5.0,
            Self::Qpsk => 1.0,
        }
    }

    /// The standard deviation on each axis, in levels, of the noise at an Es/N0.
    pub fn sigma(self, esn0_db: f64) -> f64 {
        (self.mean_square() / libm::exp10(esn0_db / 10.0)).sqrt()
    }

    /// The Es/N0, in dB, at which Gaussian noise gives [`THRESHOLD_BER`].
    pub fn threshold_esn0_db(self) -> f64 {
        match self {
            Self::Qam16 => 12.711,
            Self::Qpsk => 6.251,
        }
    }

    /// Which bits of a symbol make an `axis`, counted XI, XQ, YI, YQ: the one that is 1 for a positive
    /// level and, in 16-QAM, the one that is 1 for an inner level.
    #[inline]
    pub fn label(self, axis: usize) -> (usize, Option<usize>) {
        let (polarisation, quadrature) = (axis / 2, axis % 2);
        match self {
            Self::Qam16 => (polarisation + 4 * quadrature, Some(polarisation + 4 * quadrature + 2)),
            Self::Qpsk => (polarisation + 2 * quadrature, None),
        }
    }

    /// The symbol of [`symbol_bits`](Self::symbol_bits) successive bits of TP6.
    #[inline]
    pub fn map(self, bits: &[bool]) -> Levels {
        std::array::from_fn(|axis| {
            let (positive, inner) = self.label(axis);
            (2 * i8::from(bits[positive]) - 1) * inner.map_or(1, |inner| 3 - 2 * i8::from(bits[inner]))
        })
    }
}

/// The middle one of some values.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

#[cfg(test)]
mod capture_tests;
#[cfg(test)]
mod tests;
