//! One real dimension of a constellation in Gaussian noise.

use crate::{Design, Modulation};

/// The most amplitudes in one dimension: those of 256-QAM.
const MOST_POINTS: usize = 16;

impl Modulation {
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

/// Equally spaced amplitudes of mean energy 1 with Gray labels, and the noise that meets them.
#[derive(Clone, Debug)]
pub(crate) struct Constellation {
    /// The bits in a label.
    pub levels: usize,
    /// The amplitude of each label. Label 0 is the most positive.
    pub amplitudes: Vec<f64>,
    /// The noise's standard deviation.
    pub sigma: f64,
}

impl Constellation {
    /// The constellation of a design at an Eb/N0.
    pub fn of(design: &Design, ebn0_db: f64) -> Self {
        let levels = design.spec().modulation.bits_per_dimension();
        let points = 1usize << levels;
        let half_spacing = (3.0 / (points * points - 1) as f64).sqrt();
        let mut amplitudes = vec![0.0; points];
        for rank in 0..points {
            amplitudes[rank ^ (rank >> 1)] = ((points - 1) as f64 - 2.0 * rank as f64) * half_spacing;
        }
        let snr = 2.0 * levels as f64 * design.rate() * libm::exp10(ebn0_db / 10.0);
        Self { levels, amplitudes, sigma: snr.sqrt().recip() }
    }

    /// The exact LLR of each bit of the label, given the received value. Bit 0 comes first.
    pub fn llrs(&self, received: f64, llrs: &mut [f64]) {
        let precision = 0.5 / (self.sigma * self.sigma);
        let exponent = |amplitude: f64| -precision * (received - amplitude) * (received - amplitude);
        let peak = self.amplitudes.iter().map(|&amplitude| exponent(amplitude)).fold(f64::MIN, f64::max);
        let mut likelihoods = [0.0; MOST_POINTS];
        for (likelihood, &amplitude) in likelihoods.iter_mut().zip(&self.amplitudes) {
            *likelihood = libm::exp(exponent(amplitude) - peak);
        }
        for (level, llr) in llrs[..self.levels].iter_mut().enumerate() {
            // The floor keeps an LLR finite: it saturates near 690.
            let mut sums = [1e-300; 2];
            for (label, likelihood) in likelihoods[..self.amplitudes.len()].iter().enumerate() {
                sums[label >> level & 1] += likelihood;
            }
            *llr = libm::log(sums[0] / sums[1]);
        }
    }
}
