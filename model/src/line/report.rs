//! What a receiver says of a capture.

use super::receiver::ROUND_BITS;
use super::{Counts, Line, Lock, PIECE_BITS, crc};
use crate::Design;

/// The findings on the whole super-frames of a capture. Pieces are counted from the first of those.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The line.
    pub line: Line,
    /// The symbols in the capture.
    pub symbols: u64,
    /// Where the first whole super-frame starts.
    pub first_symbol: u64,
    /// The whole super-frames.
    pub super_frames: usize,
    /// Their pieces.
    pub pieces: usize,
    /// Every piece whose CRC fails.
    pub bad_pieces: Vec<usize>,
    /// Those of them that lie so near an end of the capture that no decoder can protect them.
    pub bad_pieces_at_ends: Vec<usize>,
    /// The code bits.
    pub bits: u64,
    /// Those that decoding changed.
    pub corrected_bits: u64,
    /// The share of bits corrected in the pieces whose CRC holds. With no such piece, it is
    /// what Gaussian noise gives at `esn0_db`.
    pub pre_fec_ber: f64,
    /// Es/N0 of one polarisation, from the noise on the known symbols.
    pub esn0_db: f64,
    /// How far that lies above the Es/N0 of [`THRESHOLD_BER`](super::THRESHOLD_BER).
    pub margin_db: f64,
    /// How the frame was first found, and each change after that.
    pub locks: Vec<Lock>,
    /// The sub-frames whose known symbols were not found.
    pub lost_sub_frames: u64,
    /// The counts of each piece.
    #[serde(skip)]
    pub history: Vec<Counts>,
    /// Some of the data symbols, from all over the capture, in levels.
    #[serde(skip)]
    pub constellation: Vec<[f32; 4]>,
}

impl Report {
    /// The bad pieces that the capture's ends do not excuse.
    pub fn bad_pieces_within(&self) -> impl Iterator<Item = usize> {
        self.bad_pieces.iter().copied().filter(|piece| self.bad_pieces_at_ends.binary_search(piece).is_err())
    }

    /// Whether some piece is good, and every bad one lies at an end.
    pub fn is_clean(&self) -> bool {
        self.bad_pieces.len() < self.pieces && self.bad_pieces_within().next().is_none()
    }
}

/// Whether a piece lies in the weak ends of a stream of so many `frames`, of which `lead` came before piece 0.
pub(super) fn is_at_an_end(design: &Design, line: Line, piece: usize, lead: usize, frames: usize) -> bool {
    let (super_frame, index) = (piece / line.pieces(), piece % line.pieces());
    let start = super_frame * line.information_bits() + index * (PIECE_BITS + crc::BITS);
    let [first, last] = [start, start + line.piece_bits(index)].map(|bit| lead + bit / ROUND_BITS);
    let (opening, closing) = design.weave().unsettled_frames();
    first < opening || last + closing >= frames
}
