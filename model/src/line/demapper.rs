//! From fixed-point samples to the decoders' LLR codes, with one multiplication for each axis.

use super::Line;
use crate::fast::vectorised;
use crate::{Design, DesignError};

/// The bits of a sample on one axis.
pub const SAMPLE_BITS: usize = 8;
/// The bits of the gain, which is unsigned.
pub const GAIN_BITS: usize = 8;

/// A received symbol: XI, XQ, YI and YQ. Like an LLR's code, a value x stands for x + 1/2.
pub type Sample = [i8; 4];

/// The demapper of a line. It needs no estimate of the noise, which it takes to be that of the
/// threshold: a better channel has margin to spare for LLRs that are too cautious.
///
/// For a level v in noise of variance s², the sign's LLR is -2 v / s², and that of 16-QAM's inner bit is
/// 2 (|v| - 2) / s². In integers, where `!t` inverts every bit:
///
/// ```text
/// t = ((2 x + 1) * gain) >> shift
/// sign  = saturate(!t)
/// inner = saturate((if t < 0 { !t } else { t }) - boundary)
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demapper {
    line: Line,
    llr_bits: usize,
    /// The LLR codes for each level of distance.
    slope: f64,
    shift: u32,
}

impl Demapper {
    /// The demapper of a design's line, for its LLR bits and step.
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        let line = Line::of(design)?;
        let ideal = 2.0 / line.sigma(line.threshold_esn0_db()).powi(2) / design.llr_step();
        let slope = match line {
            // The boundary between inner and outer levels must fall between two codes.
            Line::Qam16 => (2.0 * ideal).round().max(1.0) / 2.0,
            Line::Qpsk => ideal,
        };
        // The usual gain lies in the second quarter of its range, which leaves 6 dB or more for a weak signal.
        let unshifted = slope / (2.0 * usual_unit(line));
        let shift = (f64::from(1 << (GAIN_BITS - 2)) / unshifted).log2().ceil().max(0.0) as u32;
        Ok(Self { line, llr_bits: design.spec().llr_bits, slope, shift })
    }

    /// The bits by which the product is shifted right.
    pub fn shift(&self) -> u32 {
        self.shift
    }

    /// The value of t at level 2, between the inner and the outer points of 16-QAM.
    pub fn boundary(&self) -> i32 {
        (2.0 * self.slope).round() as i32
    }

    /// The gain for samples in which level 1 is `unit`, held to its range.
    pub fn gain(&self, unit: f64) -> u8 {
        (self.gain_times_unit() / unit).round().max(1.0) as u8
    }

    /// The gain for samples that leave the outer points over four deviations of room at the threshold:
    /// level 1 is about 24 in 16-QAM, and 40 in QPSK.
    pub fn usual_gain(&self) -> u8 {
        self.gain(usual_unit(self.line))
    }

    /// The sample of level 1 that a gain suits exactly.
    pub fn unit(&self, gain: u8) -> f64 {
        self.gain_times_unit() / f64::from(gain)
    }

    fn gain_times_unit(&self) -> f64 {
        self.slope * f64::from(1u32 << self.shift) / 2.0
    }

    /// The samples, for the usual gain, of symbols whose axes are in levels.
    pub fn quantise<T: Copy + Into<f64>>(&self, symbols: &[[T; 4]]) -> Vec<Sample> {
        /// A sum with this is a whole number, whose low bits are its own. Unlike a cast, that works on many values at once.
        const ROUNDER: f32 = (3 << 22) as f32;
        let unit = self.unit(self.usual_gain()) as f32;
        let mut samples = vec![[0; 4]; symbols.len()];
        vectorised(
            #[inline(always)]
            || {
                for (sample, &level) in samples.as_flattened_mut().iter_mut().zip(symbols.as_flattened()) {
                    let value = (level.into() as f32 * unit).clamp(-128.0, 127.0);
                    let nearest = value + ROUNDER;
                    *sample = nearest.to_bits().wrapping_sub(u32::from(nearest - ROUNDER > value)) as i8;
                }
            },
        );
        samples
    }

    /// Whether a sample is at either end of its range.
    pub fn saturates(sample: i8) -> bool {
        sample == i8::MIN || sample == i8::MAX
    }

    /// The LLR codes of one axis: that of its sign and, for 16-QAM, that of its inner bit.
    pub fn axis(&self, sample: i8, gain: u8) -> [i8; 2] {
        let t = ((2 * i32::from(sample) + 1) * i32::from(gain)) >> self.shift;
        let (size, half) = (if t < 0 { !t } else { t }, 1 << (self.llr_bits - 1));
        [!t, size - self.boundary()].map(|code| code.clamp(-half, half - 1) as i8)
    }

    /// The LLR codes of these symbols' bits, in the order of TP6.
    pub fn demap(&self, samples: &[Sample], gain: u8) -> Vec<i8> {
        let table: [[i8; 2]; 256] = std::array::from_fn(|sample| self.axis(sample as i8, gain));
        let look_up = |symbol: &Sample| symbol.map(|sample| table[usize::from(sample as u8)]);
        match self.line {
            Line::Qam16 => samples
                .iter()
                .map(|symbol| place::<8>(Line::Qam16, look_up(symbol)))
                .collect::<Vec<_>>()
                .into_flattened(),
            Line::Qpsk => samples
                .iter()
                .map(|symbol| place::<4>(Line::Qpsk, look_up(symbol)))
                .collect::<Vec<_>>()
                .into_flattened(),
        }
    }
}

/// Puts the codes of a symbol's axes in the order of its bits.
#[inline(always)]
fn place<const BITS: usize>(line: Line, axes: [[i8; 2]; 4]) -> [i8; BITS] {
    let mut codes = [0; BITS];
    for (axis, [sign_code, inner_code]) in axes.into_iter().enumerate() {
        let (positive, inner) = line.label(axis);
        codes[positive] = sign_code;
        if let Some(inner) = inner {
            codes[inner] = inner_code;
        }
    }
    codes
}

fn usual_unit(line: Line) -> f64 {
    match line {
        Line::Qam16 => 24.0,
        Line::Qpsk => 40.0,
    }
}
