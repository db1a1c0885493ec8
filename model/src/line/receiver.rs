//! From data symbols to payload, in fixed point: the golden model of the receiver core.

use super::interleaver::{BLOCK_BITS, BLOCK_FRAMES};
use super::lane::Lane;
use super::{Demapper, ENCODERS, FRAME_BITS, FRAME_INFORMATION, Line, PIECE_BITS, Sample, crc, scrambler};
use crate::{Decoder, Design, DesignError, golden};
use std::ops::AddAssign;

/// The bits of a super-frame that one frame of each decoder gives.
pub(super) const ROUND_BITS: usize = ENCODERS * FRAME_INFORMATION;

/// What a receiver counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// The code bits that have left the decoders.
    pub bits: u64,
    /// Those that differ from the sign of their LLR.
    pub corrected_bits: u64,
    /// The words that are no codewords in those bits, each counted with the frame in which it ends.
    /// The words of a stream's first ten frames count their fronts as zero.
    pub uncorrected_words: u64,
    /// The pieces whose CRC fails.
    pub failed_crcs: u64,
    /// The samples taken, four to a symbol, that lay at either end of their range.
    pub saturated_samples: u64,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.bits += other.bits;
        self.corrected_bits += other.corrected_bits;
        self.uncorrected_words += other.uncorrected_words;
        self.failed_crcs += other.failed_crcs;
        self.saturated_samples += other.saturated_samples;
    }
}

/// The payload under one CRC.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its place in its super-frame.
    pub index: usize,
    /// Its payload.
    pub bits: Vec<bool>,
    /// Whether its CRC holds.
    pub crc_ok: bool,
    /// Its own CRC, and the counts of the frames whose information starts in it. Samples are not counted here.
    pub counts: Counts,
}

/// The demapper, the deinterleavers, four decoders, the descrambler and the CRC.
///
/// ```
/// use bee_model::line::{Demapper, Line, Receiver, Transmitter};
/// use bee_model::{Design, Spec};
///
/// let design = Design::resolve(Spec::of_line(Line::Qpsk))?;
/// let payload = vec![true; Line::Qpsk.payload_bits()];
/// let data = Transmitter::new(&design)?.super_frame(&payload).data;
///
/// let mut receiver = Receiver::new(&design)?;
/// let mut pieces = receiver.push(&Demapper::new(&design)?.quantise(&data));
/// pieces.extend(receiver.finish());
/// assert!(pieces.iter().all(|piece| piece.crc_ok));
/// assert!(pieces.iter().flat_map(|piece| &piece.bits).eq(&payload));
/// # Ok::<(), bee_model::DesignError>(())
/// ```
pub struct Receiver {
    /// The demapper's gain for the samples to come. It starts as [`Demapper::usual_gain`].
    pub gain: u8,
    /// The threads among which the four decoders are shared. It starts as 1, and changes no result.
    pub threads: usize,
    line: Line,
    demapper: Demapper,
    /// The LLR codes of an unfinished block.
    codes: Vec<i8>,
    lanes: Vec<Lane>,
    scrambler: Vec<bool>,
    /// The descrambled bits that no piece has taken, and where in the super-frame they end.
    bits: Vec<bool>,
    position: usize,
    /// The next piece, and its counts so far.
    piece: usize,
    piece_counts: Counts,
    counts: Counts,
}

impl Receiver {
    /// The receiver of a design's line, whose first sample will start a super-frame. That may be any
    /// super-frame of the transmitter's.
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        // The deinterleaver also puts each frame in the order of the decoders' own lines, which saves two passes.
        let (line, by_line, weave) = (Line::of(design)?, design.line_by_line(), design.weave());
        let mut unsent = vec![0; FRAME_BITS];
        (0..FRAME_BITS).for_each(|at| unsent[weave.sent_index(at / design.side(), at % design.side())] = at);
        let information = design.information(&unsent);
        let lane =
            |places| Ok(Lane::new(&by_line, Decoder::new(&by_line)?.into_stream(), places, &information));
        Self::around(design, line.destinations_by_line(design).map(lane))
    }

    /// The same around golden decoders, which give the same bits far more slowly.
    pub fn golden(design: &Design) -> Result<Self, DesignError> {
        let information: Vec<usize> = design.weave().information_places().collect();
        let lane =
            |places| Ok(Lane::new(design, Box::new(golden::Decoder::new(design)?), places, &information));
        Self::around(design, Line::of(design)?.destinations().map(lane))
    }

    fn around(design: &Design, lanes: [Result<Lane, DesignError>; ENCODERS]) -> Result<Self, DesignError> {
        let (line, demapper) = (Line::of(design)?, Demapper::new(design)?);
        Ok(Self {
            gain: demapper.usual_gain(),
            threads: 1,
            line,
            demapper,
            codes: Vec::new(),
            lanes: lanes.into_iter().collect::<Result<_, _>>()?,
            scrambler: scrambler::sequence(line.information_bits()),
            bits: Vec::new(),
            position: 0,
            piece: 0,
            piece_counts: Counts::default(),
            counts: Counts::default(),
        })
    }

    /// Has the stream start at this interleaver block of a super-frame. The first piece given is the first whole one.
    pub(super) fn start_at(&mut self, block: usize) {
        self.position = block * BLOCK_FRAMES * ROUND_BITS;
        self.piece = self.position.div_ceil(PIECE_BITS + crc::BITS);
        (self.bits, self.piece_counts) = Default::default();
    }

    /// Takes any number of data symbols, and gives the pieces that they complete.
    pub fn push(&mut self, samples: &[Sample]) -> Vec<Piece> {
        let saturated =
            |samples: &[i8]| samples.iter().map(|&sample| u8::from(Demapper::saturates(sample))).sum::<u8>();
        self.counts.saturated_samples +=
            samples.as_flattened().chunks(128).map(|samples| u64::from(saturated(samples))).sum::<u64>();
        self.codes.extend(self.demapper.demap(samples, self.gain));
        if self.codes.len() < 2 * BLOCK_BITS { Vec::new() } else { self.decode(false) }
    }

    /// Ends the stream, and gives the whole pieces that the decoders still hold. The symbols of an
    /// unfinished interleaver block are dropped. A new stream may follow, and the counts run on.
    pub fn finish(&mut self) -> Vec<Piece> {
        let pieces = self.decode(true);
        self.codes.clear();
        self.start_at(0);
        pieces
    }

    /// All that it has counted.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    fn decode(&mut self, ends: bool) -> Vec<Piece> {
        let codes = &self.codes;
        let run = |lanes: &mut [Lane]| lanes.iter_mut().for_each(|lane| lane.run(codes, ends));
        let mut shares = self.lanes.chunks_mut(ENCODERS.div_ceil(self.threads.max(1)));
        std::thread::scope(|scope| {
            let own = shares.next();
            shares.for_each(|lanes| drop(scope.spawn(|| run(lanes))));
            own.map(run);
        });
        self.codes.drain(..self.codes.len() / (2 * BLOCK_BITS) * (2 * BLOCK_BITS));
        (0..self.lanes[0].done.len()).filter_map(|_| self.merge()).collect()
    }

    /// Joins and descrambles a frame of each decoder, and gives the piece that ends in them, if one does.
    fn merge(&mut self) -> Option<Piece> {
        let [a, b, c, d] = std::array::from_fn(|lane| {
            let (bits, counts) = self.lanes[lane].done.pop_front().expect("the decoders keep in step");
            self.counts += counts;
            self.piece_counts += counts;
            bits
        });
        let held = self.bits.len();
        self.bits.extend_from_slice(&self.scrambler[self.position..][..ROUND_BITS]);
        let rounds = a.iter().zip(&b).zip(c.iter().zip(&d));
        for (bits, ((a, b), (c, d))) in self.bits[held..].as_chunks_mut::<ENCODERS>().0.iter_mut().zip(rounds)
        {
            *bits = [bits[0] ^ a, bits[1] ^ b, bits[2] ^ c, bits[3] ^ d];
        }
        self.position += ROUND_BITS;

        let (index, start) = (self.piece, self.piece * (PIECE_BITS + crc::BITS));
        let length = self.line.piece_bits(index);
        if self.position < start + length + crc::BITS {
            return None;
        }
        let first = self.bits.len() - (self.position - start);
        let bits = self.bits[first..][..length].to_vec();
        let crc_ok = self.bits[first + length..][..crc::BITS] == crc::of(&bits);
        self.bits.drain(..first + length + crc::BITS);
        let counts = Counts { failed_crcs: u64::from(!crc_ok), ..std::mem::take(&mut self.piece_counts) };
        self.counts.failed_crcs += counts.failed_crcs;
        self.piece += 1;
        if self.piece == self.line.pieces() {
            self.start_at(0);
        }
        Some(Piece { index, bits, crc_ok, counts })
    }
}
