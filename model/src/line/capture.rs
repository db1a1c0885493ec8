//! From a lab's capture to payload: the framer, then the fixed-point receiver.

use super::framer::{Framer, SubFrame};
use super::framing::{SUB_FRAMES, SYMBOLS, data_slots};
use super::interleaver::BLOCK_FRAMES;
use super::report::{Report, is_at_an_end};
use super::{Counts, Demapper, ENCODERS, FRAME_BITS, Line, Piece, Receiver, Sample, median};
use crate::runs::Scale;
use crate::{Channel, Design, DesignError};

/// A report keeps between so many symbols and twice as many.
const SHOWN_SYMBOLS: usize = 2048;

/// Why a capture gives no payload.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CaptureError {
    /// The design has no line, or no decoder that can stand alone.
    #[error(transparent)]
    Design(#[from] DesignError),
    /// None of so many symbols starts a sub-frame.
    #[error(
        "no frame was found in {0} symbols. They must be of the W-Port line, one sample each, after the \
         equaliser and carrier recovery, with the pilots left in, and in the order XI, XQ, YI, YQ"
    )]
    NoFrame(u64),
    /// The data symbols have the other line's modulation.
    #[error("the capture is of the other line, {found}, and not of {wanted}")]
    OtherLine {
        /// The capture's line.
        found: Line,
        /// The design's.
        wanted: Line,
    },
    /// So many symbols hold no whole super-frame.
    #[error(
        "the capture is too short: its {0} symbols hold no whole super-frame. That has {SYMBOLS}, so a \
         capture that starts anywhere needs twice as many"
    )]
    TooShort(u64),
}

/// Decodes a capture of any length in bounded memory.
///
/// The capture comes in `parts` of any size. It holds equalised symbols, one sample each, as XI, XQ, YI
/// and YQ. It may start and end anywhere, at any amplitude. The polarisations may be swapped, and each may
/// be turned or conjugated, and all of that may change on the way. `sink` gets the payload of each whole super-frame.
pub fn receive<E: From<CaptureError>>(
    design: &Design,
    threads: usize,
    parts: impl IntoIterator<Item = Result<impl AsRef<[[f32; 4]]>, E>>,
    mut sink: impl FnMut(&[bool]) -> Result<(), E>,
) -> Result<Report, E> {
    let mut reception = Reception::new(design, threads).map_err(CaptureError::from)?;
    let mut framer = Framer::new(reception.line);
    for part in parts.into_iter().map(Some).chain([None]) {
        match part {
            Some(part) => framer.push(part?.as_ref()),
            None => framer.end(),
        }
        while let Some(sub_frame) = framer.pop()? {
            let pieces = reception.take(&sub_frame);
            reception.deliver(pieces, &mut sink)?;
        }
    }
    let pieces = [reception.receiver.push(&reception.samples), reception.receiver.finish()].concat();
    reception.deliver(pieces, &mut sink)?;
    Ok(reception.report(design, framer)?)
}

/// [`receive`] for a capture that is in memory: the payload of its whole super-frames, and the report.
///
/// ```
/// use bee_model::line::{Line, Transmitter, receive_all};
/// use bee_model::{Design, Spec};
///
/// let design = Design::resolve(Spec::of_line(Line::Qpsk))?;
/// let payload = vec![true; 2 * Line::Qpsk.payload_bits()];
/// let sent = Transmitter::new(&design)?.transmit(&payload)?;
/// let swapped = |&[xi, xq, yi, yq]: &[i8; 4]| [yi, yq, xi, xq].map(|level| 0.01 * f32::from(level));
/// let capture: Vec<[f32; 4]> = sent[1000..].iter().map(swapped).collect();
///
/// let (received, report) = receive_all(&design, 1, &capture)?;
/// assert_eq!((report.first_symbol, report.super_frames), (174_104, 1));
/// assert!(received == payload[Line::Qpsk.payload_bits()..]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn receive_all(
    design: &Design,
    threads: usize,
    capture: &[[f32; 4]],
) -> Result<(Vec<bool>, Report), CaptureError> {
    let mut payload = Vec::new();
    let report = receive::<CaptureError>(design, threads, capture.chunks(SYMBOLS).map(Ok), |bits| {
        payload.extend_from_slice(bits);
        Ok(())
    })?;
    Ok((payload, report))
}

/// The data symbols of each whole super-frame of such a capture, as the samples that a receiver core takes
/// at its usual gain.
pub fn super_frames<E: From<CaptureError>, P: AsRef<[[f32; 4]]>, I: Iterator<Item = Result<P, E>>>(
    design: &Design,
    mut parts: I,
) -> Result<impl Iterator<Item = Result<Vec<Sample>, E>> + use<E, P, I>, DesignError> {
    let (demapper, mut framer) = (Demapper::new(design)?, Framer::new(Line::of(design)?));
    let (mut has_ended, mut has_given) = (false, false);
    let mut next = move || {
        let mut samples: Option<Vec<Sample>> = None;
        loop {
            match framer.pop()? {
                Some(SubFrame { place, data, .. }) => {
                    samples = if place == 0 { Some(Vec::new()) } else { samples };
                    samples.iter_mut().for_each(|samples| samples.extend(demapper.quantise(&data)));
                    if samples.is_some() && place + 1 == SUB_FRAMES {
                        has_given = true;
                        return Ok(samples);
                    }
                }
                None if has_ended && std::mem::replace(&mut has_given, true) => return Ok(None),
                None if has_ended => return Err(no_payload(&framer).into()),
                None => match parts.next() {
                    Some(part) => framer.push(part?.as_ref()),
                    None => {
                        framer.end();
                        has_ended = true;
                    }
                },
            }
        }
    };
    Ok(std::iter::from_fn(move || next().transpose()))
}

/// Why a capture that has ended held no whole super-frame.
fn no_payload(framer: &Framer) -> CaptureError {
    let symbols = framer.symbols();
    if framer.has_signal || symbols < SYMBOLS as u64 {
        CaptureError::TooShort(symbols)
    } else {
        CaptureError::NoFrame(symbols)
    }
}

/// The decoders also get the whole interleaver blocks before the first whole super-frame and after the
/// last, which keeps their weak ends away from the payload.
struct Reception {
    line: Line,
    demapper: Demapper,
    receiver: Receiver,
    /// The data symbols still to skip before the first block, and the frames from there to the first whole super-frame.
    start: Option<(usize, usize)>,
    first_symbol: Option<u64>,
    /// The samples that the receiver has yet to get. It gets a super-frame's at once, to keep its threads busy.
    samples: Vec<Sample>,
    /// The pieces of a super-frame so far, and the counts of those delivered.
    pieces: Vec<Piece>,
    history: Vec<Counts>,
    /// The noise of each sub-frame of this super-frame, and the median of each earlier one.
    noises: Vec<f64>,
    medians: Vec<f64>,
    lost_sub_frames: u64,
    /// Every `stride`th of the data symbols that were `seen`.
    constellation: Vec<[f32; 4]>,
    stride: usize,
    seen: usize,
}

impl Reception {
    fn new(design: &Design, threads: usize) -> Result<Self, DesignError> {
        let mut receiver = Receiver::new(design)?;
        receiver.threads = threads;
        Ok(Self {
            line: Line::of(design)?,
            demapper: Demapper::new(design)?,
            receiver,
            start: None,
            first_symbol: None,
            samples: Vec::new(),
            pieces: Vec::new(),
            history: Vec::new(),
            noises: Vec::new(),
            medians: Vec::new(),
            lost_sub_frames: 0,
            constellation: Vec::new(),
            stride: 1,
            seen: 0,
        })
    }

    fn take(&mut self, sub_frame: &SubFrame) -> Vec<Piece> {
        let (line, data) = (self.line, &sub_frame.data);
        let (skip, _) = self.start.get_or_insert_with(|| {
            let passed: usize = (0..sub_frame.place).map(|place| data_slots(place).count()).sum();
            let (block, blocks) = (passed.div_ceil(line.block_symbols()), line.frames() / BLOCK_FRAMES);
            self.receiver.start_at(block % blocks);
            (block * line.block_symbols() - passed, (blocks - block) % blocks * BLOCK_FRAMES)
        });
        let skipped = data.len().min(*skip);
        *skip -= skipped;
        self.samples.extend(self.demapper.quantise(&data[skipped..]));
        if sub_frame.place == 0 {
            self.first_symbol.get_or_insert(sub_frame.position.max(0) as u64);
        }
        self.noises.extend(sub_frame.noise);
        self.lost_sub_frames += u64::from(sub_frame.noise.is_none());
        self.show(data);
        if sub_frame.place + 1 < SUB_FRAMES {
            return Vec::new();
        }
        if self.first_symbol.is_some() && !self.noises.is_empty() {
            self.medians.push(median(std::mem::take(&mut self.noises)));
        }
        let pieces = self.receiver.push(&self.samples);
        self.samples.clear();
        pieces
    }

    fn show(&mut self, data: &[[f32; 4]]) {
        self.constellation.extend(
            data.iter().skip(self.seen.next_multiple_of(self.stride) - self.seen).step_by(self.stride),
        );
        self.seen += data.len();
        while self.constellation.len() > 2 * SHOWN_SYMBOLS {
            self.constellation = self.constellation.iter().step_by(2).copied().collect();
            self.stride *= 2;
        }
    }

    fn deliver<E>(
        &mut self,
        pieces: Vec<Piece>,
        sink: &mut impl FnMut(&[bool]) -> Result<(), E>,
    ) -> Result<(), E> {
        for piece in pieces {
            // Those before the first whole super-frame find no place.
            if piece.index == self.pieces.len() {
                self.pieces.push(piece);
            }
            if self.pieces.len() == self.line.pieces() {
                self.history.extend(self.pieces.iter().map(|piece| piece.counts));
                sink(&self.pieces.drain(..).map(|piece| piece.bits).collect::<Vec<_>>().concat())?;
            }
        }
        Ok(())
    }

    fn report(self, design: &Design, framer: Framer) -> Result<Report, CaptureError> {
        let (line, symbols, history) = (self.line, framer.symbols(), self.history);
        let (Some((_, lead)), Some(first_symbol), false) =
            (self.start, self.first_symbol, history.is_empty())
        else {
            return Err(no_payload(&framer));
        };
        let (mut all, mut good) = (Counts::default(), Counts::default());
        history.iter().for_each(|&counts| all += counts);
        history.iter().filter(|counts| counts.failed_crcs == 0).for_each(|&counts| good += counts);
        let noise = self.medians.iter().sum::<f64>() / self.medians.len() as f64;
        let esn0_db = (10.0 * (line.mean_square() / noise).log10()).min(*Channel::EBN0_DB.end());
        let pre_fec_ber = match good.bits {
            0 => Scale::Esn0
                .ebn0_db(design, esn0_db)
                .map_or(0.5, |ebn0_db| Scale::InputBer.value(design, ebn0_db)),
            bits => good.corrected_bits as f64 / bits as f64,
        };
        let bad_pieces: Vec<usize> =
            (0..history.len()).filter(|&piece| history[piece].failed_crcs > 0).collect();
        let frames = self.receiver.counts().bits as usize / (ENCODERS * FRAME_BITS);
        Ok(Report {
            line,
            symbols,
            first_symbol,
            super_frames: history.len() / line.pieces(),
            pieces: history.len(),
            bad_pieces_at_ends: bad_pieces
                .iter()
                .copied()
                .filter(|&piece| is_at_an_end(design, line, piece, lead, frames))
                .collect(),
            bad_pieces,
            bits: all.bits,
            corrected_bits: all.corrected_bits,
            pre_fec_ber,
            esn0_db,
            margin_db: esn0_db - line.threshold_esn0_db(),
            locks: framer.locks,
            lost_sub_frames: self.lost_sub_frames,
            history,
            constellation: self.constellation,
        })
    }
}
