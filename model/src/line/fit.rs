//! What the known symbols of one sub-frame say of a capture: where it lies, and how it is scaled and turned.

use super::Line;
use super::framing::{Known, MARKERS, SUB_FRAME_SYMBOLS, TRAINING_SYMBOLS, alignment_word, data_slots};
use num_complex::Complex64 as Complex;
use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

/// The length of a sub-frame, as a distance in a capture.
pub(super) const SPAN: i64 = SUB_FRAME_SYMBOLS as i64;

/// The share of each polarisation's power that the known symbols must explain. Data does so by a
/// chance of 1e-19, and a true sub-frame down to an Es/N0 of about -3 dB.
const LEAST_MATCH: f64 = 0.3;
/// The same for the training alone, which only picks the places that are worth a full test.
const LEAST_TRAINING_MATCH: f64 = 0.45;
/// The alignment word's correlation, where 1 is a perfect one. At the threshold, this lies six
/// deviations from that of the word and from that of data.
const LEAST_ALIGNMENT: f64 = 0.7;
/// Two gains are taken for the same if their counts' noise explains the difference, by so many deviations.
const SAME_GAIN: f64 = 3.0;

/// The part of a capture that is in memory. All outside it reads as zero.
#[derive(Default)]
pub(super) struct Window {
    pub first: i64,
    pub symbols: Vec<[f32; 4]>,
}

impl Window {
    pub fn end(&self) -> i64 {
        self.first + self.symbols.len() as i64
    }

    #[inline]
    fn at(&self, position: i64, polarisation: usize) -> Complex {
        let symbol = self.symbols.get((position - self.first) as usize);
        symbol.map_or(Complex::ZERO, |symbol| pair(symbol, polarisation))
    }

    /// The correlation of a received polarisation with the `known` symbols of a sent one, as it is and
    /// conjugated, each with the share of its power that this explains.
    fn correlate(&self, position: i64, known: &[Known], received: usize, sent: usize) -> [(Complex, f64); 2] {
        let (mut sums, mut power) = ([Complex::ZERO; 2], 0.0);
        for (slot, signs) in known {
            let (found, corner) = (self.at(position + *slot as i64, received), pair(signs, sent).conj());
            sums = [sums[0] + found * corner, sums[1] + found.conj() * corner];
            power += found.norm_sqr();
        }
        let energy = 2.0 * known.len() as f64;
        sums.map(|sum| (sum / energy, sum.norm_sqr() / (power * energy)))
    }

    /// Whether a sub-frame may start here.
    pub fn has_training(&self, position: i64) -> bool {
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().any(|(received, sent)| {
            let found = self.correlate(position, &MARKERS[..TRAINING_SYMBOLS], received, sent);
            found.iter().any(|&(_, share)| share > LEAST_TRAINING_MATCH)
        })
    }
}

#[inline]
fn pair<T: Copy + Into<f64>>(symbol: &[T; 4], polarisation: usize) -> Complex {
    Complex::new(symbol[2 * polarisation].into(), symbol[2 * polarisation + 1].into())
}

/// How a capture holds the sent polarisations, X and Y. Each was turned, then perhaps conjugated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Orientation {
    /// Whether Y comes first.
    pub swapped: bool,
    /// The turn of each, anticlockwise, to the nearest 90 degrees.
    pub degrees: [u16; 2],
    /// Whether each is conjugated.
    pub conjugated: [bool; 2],
}

/// A sub-frame that was found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    /// Its first symbol in the capture.
    pub position: i64,
    swapped: bool,
    conjugated: [bool; 2],
    /// What multiplies the levels of X and of Y.
    gains: [Complex; 2],
    /// The variance of the noise on one axis, in levels.
    pub noise: f64,
    corner: f64,
}

impl Fit {
    /// The sub-frame that starts at a position, if one does.
    pub fn at(window: &Window, position: i64, line: Line) -> Option<Self> {
        let (corner, count) = (f64::from(line.corner()), MARKERS.len() as f64);
        [false, true].into_iter().find_map(|swapped| {
            let [x, y] = [0, 1].map(|sent| {
                let found = window.correlate(position, &MARKERS, sent ^ usize::from(swapped), sent);
                let conjugated = found[1].1 > found[0].1;
                let (gain, share) = found[usize::from(conjugated)];
                (share > LEAST_MATCH).then_some((conjugated, gain / corner, (1.0 / share - 1.0).max(0.0)))
            });
            let (x, y) = (x?, y?);
            let noise = x.2.midpoint(y.2) * corner * corner * count / (count - 1.0);
            Some(Self { position, swapped, conjugated: [x.0, y.0], gains: [x.1, y.1], noise, corner })
        })
    }

    pub fn orientation(&self) -> Orientation {
        let degrees = self.gains.map(|gain| 90 * (gain.arg() / FRAC_PI_2).round().rem_euclid(4.0) as u16);
        Orientation { swapped: self.swapped, degrees, conjugated: self.conjugated }
    }

    /// Whether the orientation has jumped since an `earlier` sub-frame, and has not merely drifted.
    pub fn has_jumped(&self, earlier: &Self) -> bool {
        let turned =
            (0..2).any(|sent| (self.gains[sent] / earlier.gains[sent]).arg().abs() > FRAC_PI_2 / 4.0);
        self.orientation() != earlier.orientation() && (turned || !self.is_wired_as(earlier))
    }

    fn is_wired_as(&self, other: &Self) -> bool {
        (self.swapped, self.conjugated) == (other.swapped, other.conjugated)
    }

    /// The size of level 1 in X and in Y.
    pub fn amplitudes(&self) -> [f64; 2] {
        self.gains.map(Complex::norm)
    }

    /// This fit with the mean gains of those among `all` that agree with it, of which it is one.
    pub fn smoothed<'a>(&self, all: impl Iterator<Item = &'a Self>) -> Self {
        let agrees = |other: &&Self| {
            let variance =
                2.0 * self.noise.min(other.noise) / (MARKERS.len() as f64 * self.corner * self.corner);
            let is_near = |sent: usize| {
                (other.gains[sent] / self.gains[sent] - 1.0).norm() <= SAME_GAIN * variance.sqrt() + 1e-6
            };
            self.is_wired_as(other) && is_near(0) && is_near(1)
        };
        let (sums, count) = all.filter(agrees).fold(([Complex::ZERO; 2], 0.0), |([x, y], count), other| {
            ([x + other.gains[0], y + other.gains[1]], count + 1.0)
        });
        Self { gains: sums.map(|sum| sum / count), ..*self }
    }

    /// What turns the slots of this sub-frame back into levels, as they were sent.
    pub fn reader<'a>(&self, window: &'a Window) -> Reader<'a> {
        let restore = |symbol: [f64; 4]| {
            let [x, y] = [0, 1].map(|sent| {
                let found = pair(&symbol, sent ^ usize::from(self.swapped));
                (if self.conjugated[sent] { found.conj() } else { found }) / self.gains[sent]
            });
            [x.re, x.im, y.re, y.im].map(|level| level as f32)
        };
        let columns = from_fn(|axis| restore(from_fn(|other| f64::from(other == axis))));
        Reader { window, position: self.position, columns, corner: self.corner as f32 }
    }

    /// Whether this is the first sub-frame of a super-frame.
    pub fn has_alignment_word(&self, window: &Window) -> bool {
        let reader = self.reader(window);
        let terms = alignment_word().flat_map(|(slot, signs)| reader.at(slot).into_iter().zip(signs));
        let (sum, count) = terms.fold((0.0, 0.0), |(sum, count), (found, sign)| {
            (sum + (f64::from(found) / self.corner * f64::from(sign)).clamp(-2.0, 2.0), count + 1.0)
        });
        sum > LEAST_ALIGNMENT * count
    }

    /// The power of its data, less the noise, over that of its corners: 1 in QPSK and 5/9 in 16-QAM.
    pub fn data_power(&self, window: &Window) -> f64 {
        let reader = self.reader(window);
        let squares: Vec<f64> = data_slots(0)
            .step_by(8)
            .flat_map(|slot| reader.at(slot))
            .map(|level| f64::from(level).powi(2))
            .collect();
        (squares.iter().sum::<f64>() / squares.len() as f64 - self.noise) / (self.corner * self.corner)
    }
}

/// Reads a sub-frame by a [`Fit`].
pub(super) struct Reader<'a> {
    window: &'a Window,
    position: i64,
    /// The levels that a 1 on each of the capture's axes stands for.
    columns: [[f32; 4]; 4],
    corner: f32,
}

impl Reader<'_> {
    #[inline(always)]
    fn levels(&self, &[a, b, c, d]: &[f32; 4]) -> [f32; 4] {
        let [p, q, r, s] = &self.columns;
        from_fn(|axis| a * p[axis] + b * q[axis] + c * r[axis] + d * s[axis])
    }

    fn index(&self, slot: usize) -> usize {
        (self.position + slot as i64 - self.window.first) as usize
    }

    fn at(&self, slot: usize) -> [f32; 4] {
        self.window.symbols.get(self.index(slot)).map_or([0.0; 4], |symbol| self.levels(symbol))
    }

    /// Adds the levels of these slots to `levels`.
    pub fn read(&self, slots: Range<usize>, levels: &mut Vec<[f32; 4]>) {
        match self.window.symbols.get(self.index(slots.start)..self.index(slots.end)) {
            Some(symbols) => levels.extend(symbols.iter().map(|symbol| self.levels(symbol))),
            None => levels.extend(slots.map(|slot| self.at(slot))),
        }
    }

    /// How far a known symbol lies from its corner: 0 on it, and about 2 for data. The cap keeps one wild symbol from deciding.
    pub fn miss(&self, (slot, signs): Known) -> f32 {
        let errors =
            self.at(slot).into_iter().zip(signs).map(|(found, sign)| found / self.corner - f32::from(sign));
        (errors.map(|error| error * error).sum::<f32>() / 4.0).min(2.0)
    }
}
