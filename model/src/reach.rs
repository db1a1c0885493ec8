//! Optical reach by the Gaussian-noise (GN) model.

use crate::{Design, Modulation};
use serde::Serialize;
use std::f64::consts::{LN_10, PI};

const PLANCK: f64 = 6.626_070_15e-34;
const LIGHT_SPEED: f64 = 299_792_458.0;

/// The integral's step, and the phase mismatch over a span, in radians, at which it starts.
const LOG_STEP: f64 = 0.005;
const LEAST_PHASE: f64 = 1e-8;
/// From this phase up, the ripple of the efficiency is too fast for those steps, and its mean is taken.
const FAST_BEATING: f64 = 200.0;

/// A polarisation-multiplexed link of equal spans, each followed by an amplifier that makes up
/// its loss. The channels lie edge to edge, one symbol rate apart. The default is the paper's.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Link {
    /// The symbol rate, in GBd.
    pub symbol_rate_gbd: f64,
    /// The number of wavelength channels.
    pub channels: u32,
    /// The fibre's nonlinear coefficient, gamma, in 1/(W km).
    pub nonlinearity: f64,
    /// The fibre's dispersion, D, in ps/(nm km).
    pub dispersion: f64,
    /// The fibre's loss, alpha, in dB/km.
    pub attenuation: f64,
    /// The centre wavelength, in nm.
    pub wavelength_nm: f64,
    /// Each amplifier's noise figure, in dB.
    pub noise_figure_db: f64,
    /// The length of a span, in km.
    pub span_km: f64,
}

impl Default for Link {
    fn default() -> Self {
        Self {
            symbol_rate_gbd: 32.0,
            channels: 5,
            nonlinearity: 1.3,
            dispersion: 17.0,
            attenuation: 0.2,
            wavelength_nm: 1550.0,
            noise_figure_db: 4.5,
            span_km: 80.0,
        }
    }
}

impl Link {
    /// The power of one channel, in W, that gives the best signal-to-noise ratio.
    pub fn launch_power(&self) -> f64 {
        (self.amplifier_noise() / (2.0 * self.interference())).cbrt()
    }

    /// The spans, not rounded, after which the centre channel has fallen to this Eb/N0 at the
    /// best launch power. The noise of the spans adds incoherently.
    pub fn spans(&self, design: &Design, ebn0_db: f64) -> f64 {
        let symbol_bits = match design.spec().modulation {
            Modulation::Bpsk => 1,
            qam => 2 * qam.bits_per_dimension(),
        };
        let needed = symbol_bits as f64 * design.rate() * linear(ebn0_db);
        // At the best power, the interference is half the amplifier's noise.
        self.launch_power() / (1.5 * self.amplifier_noise()) / needed
    }

    /// The noise power that one amplifier adds to a channel, in W.
    fn amplifier_noise(&self) -> f64 {
        let photon = PLANCK * LIGHT_SPEED / (self.wavelength_nm * 1e-9);
        linear(self.noise_figure_db + self.attenuation * self.span_km) * photon * self.symbol_rate_gbd * 1e9
    }

    /// The fibre's loss of power, in 1/km.
    fn loss(&self) -> f64 {
        self.attenuation * LN_10 / 10.0
    }

    /// The group-velocity dispersion, beta2, in s^2/km.
    fn beta2(&self) -> f64 {
        self.dispersion * 1e-3 * (self.wavelength_nm * 1e-9).powi(2) / (2.0 * PI * LIGHT_SPEED)
    }

    /// The nonlinear interference of one span, over the cube of the launch power, in 1/W^2.
    ///
    /// This is the GN integral at the centre of a flat band that reaches b to either side. Its usual
    /// closed form holds only for spans of high loss. Two frequencies mix with an efficiency that depends
    /// on their product alone, so the integral is one over t = |f1 f2| / b^2, taken in steps of ln t.
    fn interference(&self) -> f64 {
        let half_band = f64::from(self.channels) * self.symbol_rate_gbd * 1e9 / 2.0;
        let most_phase = 4.0 * PI * PI * self.beta2() * half_band * half_band * self.span_km;
        let span_loss = self.loss() * self.span_km;
        let efficiency = |phase: f64| {
            let beating = if phase < FAST_BEATING { (phase / 2.0).sin().powi(2) } else { 0.5 };
            ((-span_loss).exp_m1().powi(2) + 4.0 * (-span_loss).exp() * beating)
                / (span_loss.powi(2) + phase * phase)
        };
        // The area in which f1, f2 and f1 + f2 are in the band, for each unit of t: with opposite signs,
        // and with the same sign.
        let area = |t: f64| {
            let same = if t < 0.25 { ((1.0 + (1.0 - 4.0 * t).sqrt()).powi(2) / (4.0 * t)).ln() } else { 0.0 };
            2.0 * (same - t.ln())
        };
        let steps = ((most_phase.max(1.0) / LEAST_PHASE).ln() / LOG_STEP) as u32;
        let term = |step: u32| {
            let t = (-(f64::from(step) + 0.5) * LOG_STEP).exp();
            area(t) * efficiency(most_phase * t) * t * LOG_STEP
        };
        let half_channels = f64::from(self.channels) / 2.0;
        16.0 / 27.0
            * (self.nonlinearity * self.span_km * half_channels).powi(2)
            * (0..steps).map(term).sum::<f64>()
    }
}

fn linear(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;

    #[test]
    fn the_papers_gain_at_256_qam_takes_three_spans_to_four() {
        let spec = Spec { modulation: Modulation::Qam256, ..Spec::preset("pc-c2").unwrap() };
        let (design, link) = (Design::unweighted(spec).unwrap(), Link::default());
        assert_eq!([16.51, 16.51 - 0.88].map(|ebn0_db| link.spans(&design, ebn0_db).floor()), [3.0, 4.0]);
        assert!((link.launch_power() - 0.678e-3).abs() < 0.001e-3, "{}", link.launch_power());
    }

    /// The GN integral as it is defined, over both frequencies, on a grid that is finest near the axes.
    fn double_integral(link: &Link) -> f64 {
        const CELLS: i32 = 500;
        let symbol_rate = link.symbol_rate_gbd * 1e9;
        let edge = f64::from(link.channels) * symbol_rate / 2.0;
        let at = |index: f64| edge * (index / f64::from(CELLS)).powi(3);
        let cell = |index: i32| (at(f64::from(index) + 0.5), at(f64::from(index + 1)) - at(f64::from(index)));
        let cells: Vec<(f64, f64)> = (-CELLS..CELLS).map(cell).collect();
        let (loss, left) = (link.loss(), 10f64.powf(-link.attenuation * link.span_km / 10.0));
        let mut sum = 0.0;
        for &(f1, width1) in &cells {
            for &(f2, width2) in cells.iter().filter(|(f2, _)| (f1 + f2).abs() < edge) {
                let mismatch = 4.0 * PI * PI * link.beta2() * f1 * f2;
                let (sin, cos) = (mismatch * link.span_km).sin_cos();
                sum += width1 * width2 * ((1.0 - left * cos).powi(2) + (left * sin).powi(2))
                    / (loss * loss + mismatch * mismatch);
            }
        }
        16.0 / 27.0 * (link.nonlinearity / symbol_rate).powi(2) * sum
    }

    #[test]
    fn the_interference_is_the_gn_integral_for_short_spans_and_long() {
        let usual = Link::default;
        let spans = [1.0, 10.0, 25.0, 80.0, 150.0].map(|span_km| Link { span_km, ..usual() });
        let others = [
            Link { channels: 1, span_km: 25.0, ..usual() },
            Link { channels: 41, span_km: 40.0, ..usual() },
            Link { dispersion: 0.01, ..usual() },
            Link { attenuation: 0.001, ..usual() },
        ];
        for link in spans.iter().chain(&others) {
            let ratio = link.interference() / double_integral(link);
            assert!((ratio - 1.0).abs() < 0.003, "{ratio} for {link:?}");
        }
    }
}
