//! Gray-labelled constellations: bits to symbols, and noisy symbols to exact LLRs.
//!
//! ```
//! use bee_model::modem::{Demapper, Mapper, Modulation};
//! use bee_model::Noise;
//!
//! let (mapper, bits) = (Mapper::new(Modulation::Qam16), [true, false, false, true]);
//! let mut symbols = mapper.map(&bits)?;
//! Noise::new(0.05, 1).add(&mut symbols);
//! let llrs = Demapper::new(mapper, 0.05).demap(&symbols);
//! assert!(llrs.iter().map(|&llr| llr < 0.0).eq(bits));
//! # Ok::<(), bee_model::LengthError>(())
//! ```

use crate::choices::choices;
use crate::{Design, LengthError};

/// The most amplitudes in one dimension: those of 256-QAM.
const MOST_POINTS: usize = 16;

choices! {
    /// The constellation on the channel. QAM is Gray-labelled and bit-interleaved.
    Modulation {
        /// One bit a real symbol.
        Bpsk = "bpsk",
        /// 4-QAM.
        Qam4 = "qam4",
        /// 16-QAM.
        Qam16 = "qam16",
        /// 64-QAM.
        Qam64 = "qam64",
        /// 256-QAM.
        Qam256 = "qam256",
    }
}

impl Modulation {
    /// The code bits that one symbol carries.
    pub fn bits_per_symbol(self) -> usize {
        if self == Self::Bpsk { 1 } else { 2 * self.bits_per_dimension() }
    }

    /// The code bits that one real symbol carries: half those of a QAM symbol.
    pub fn bits_per_dimension(self) -> usize {
        match self {
            Self::Bpsk | Self::Qam4 => 1,
            Self::Qam16 => 2,
            Self::Qam64 => 3,
            Self::Qam256 => 4,
        }
    }

    /// The quantiser's step when none is chosen. A denser constellation reaches the same error
    /// rate with its neighbouring points closer together, so the LLRs in doubt are smaller.
    pub fn default_llr_step(self) -> f64 {
        match self {
            Self::Bpsk | Self::Qam4 => 0.75,
            Self::Qam16 => 0.7,
            Self::Qam64 => 0.65,
            Self::Qam256 => 0.6,
        }
    }
}

/// A complex symbol: its in-phase and its quadrature part. BPSK uses the first alone.
pub type Symbol = [f64; 2];

/// Equally spaced amplitudes with Gray labels, of mean energy 1 in each dimension.
#[derive(Clone, Debug)]
pub struct Mapper {
    modulation: Modulation,
    amplitudes: Vec<f64>,
}

impl Mapper {
    /// The mapper of a modulation.
    pub fn new(modulation: Modulation) -> Self {
        let points = 1usize << modulation.bits_per_dimension();
        let half_spacing = (3.0 / (points * points - 1) as f64).sqrt();
        let mut amplitudes = vec![0.0; points];
        for rank in 0..points {
            amplitudes[rank ^ (rank >> 1)] = ((points - 1) as f64 - 2.0 * rank as f64) * half_spacing;
        }
        Self { modulation, amplitudes }
    }

    /// The amplitude of each label of one dimension. Label 0 is the most positive.
    pub fn amplitudes(&self) -> &[f64] {
        &self.amplitudes
    }

    /// The amplitude of a label, given from its bit 0 on.
    pub(crate) fn amplitude(&self, label: impl IntoIterator<Item = bool>) -> f64 {
        self.amplitudes
            [label.into_iter().zip(0..).map(|(bit, level)| usize::from(bit) << level).sum::<usize>()]
    }

    /// The symbols of these bits. Each takes the label of its in-phase part, then that of its quadrature part.
    pub fn map(&self, bits: &[bool]) -> Result<Vec<Symbol>, LengthError> {
        let symbol = |bits: &[bool]| {
            let mut labels = bits.chunks(self.modulation.bits_per_dimension());
            [(); 2].map(|()| labels.next().map_or(0.0, |label| self.amplitude(label.iter().copied())))
        };
        Ok(LengthError::split(bits, self.modulation.bits_per_symbol(), "bits", "symbol")?
            .map(symbol)
            .collect())
    }
}

/// Gives the exact LLRs of a [`Mapper`]'s symbols in Gaussian noise. A positive LLR means 0.
#[derive(Clone, Debug)]
pub struct Demapper {
    mapper: Mapper,
    sigma: f64,
}

impl Demapper {
    /// The demapper for noise whose standard deviation in each dimension is `sigma`.
    pub fn new(mapper: Mapper, sigma: f64) -> Self {
        Self { mapper, sigma }
    }

    /// That of a design's modulation and code rate at an Eb/N0.
    pub fn of(design: &Design, ebn0_db: f64) -> Self {
        let modulation = design.spec().modulation;
        let snr = 2.0 * modulation.bits_per_dimension() as f64 * design.rate() * libm::exp10(ebn0_db / 10.0);
        Self::new(Mapper::new(modulation), snr.sqrt().recip())
    }

    /// The mapper that it undoes.
    pub fn mapper(&self) -> &Mapper {
        &self.mapper
    }

    /// The noise's standard deviation in each dimension.
    pub fn sigma(&self) -> f64 {
        self.sigma
    }

    /// The bits in a label.
    pub(crate) fn levels(&self) -> usize {
        self.mapper.modulation.bits_per_dimension()
    }

    /// The LLRs of the bits of these symbols, in the order that the mapper took them.
    pub fn demap(&self, symbols: &[Symbol]) -> Vec<f64> {
        let bits = self.mapper.modulation.bits_per_symbol();
        let mut llrs = vec![0.0; symbols.len() * bits];
        for (symbol, llrs) in symbols.iter().zip(llrs.chunks_mut(bits)) {
            symbol.iter().zip(llrs.chunks_mut(self.levels())).for_each(|(&part, llrs)| self.llrs(part, llrs));
        }
        llrs
    }

    /// The exact LLR of each bit of the label, given the received value. Bit 0 comes first.
    pub(crate) fn llrs(&self, received: f64, llrs: &mut [f64]) {
        let precision = 0.5 / (self.sigma * self.sigma);
        let exponent = |amplitude: f64| -precision * (received - amplitude) * (received - amplitude);
        let peak =
            self.mapper.amplitudes.iter().map(|&amplitude| exponent(amplitude)).fold(f64::MIN, f64::max);
        let mut likelihoods = [0.0; MOST_POINTS];
        for (likelihood, &amplitude) in likelihoods.iter_mut().zip(&self.mapper.amplitudes) {
            *likelihood = libm::exp(exponent(amplitude) - peak);
        }
        for (level, llr) in llrs[..self.levels()].iter_mut().enumerate() {
            // The floor keeps an LLR finite: it saturates near 690.
            let mut sums = [1e-300; 2];
            for (label, likelihood) in likelihoods[..self.mapper.amplitudes.len()].iter().enumerate() {
                sums[label >> level & 1] += likelihood;
            }
            *llr = libm::log(sums[0] / sums[1]);
        }
    }
}
