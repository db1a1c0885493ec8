//! Optical reach by the Gaussian-noise (GN) model.

use crate::{Design, Modulation};
use serde::Serialize;
use std::f64::consts::{LN_10, PI};

const PLANCK: f64 = 6.626_070_15e-34;
const LIGHT_SPEED: f64 = 299_792_458.0;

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
        let symbol_bits = match design.parameters().modulation {
            Modulation::Bpsk => 1,
            qam => 2 * qam.bits_per_dimension(),
        };
        let needed = symbol_bits as f64 * design.rate() * linear(ebn0_db);
        let power = self.launch_power();
        power / (self.amplifier_noise() + self.interference() * power.powi(3)) / needed
    }

    /// The noise power that one amplifier adds to a channel, in W.
    fn amplifier_noise(&self) -> f64 {
        let photon = PLANCK * LIGHT_SPEED / (self.wavelength_nm * 1e-9);
        linear(self.noise_figure_db + self.attenuation * self.span_km) * photon * self.symbol_rate_gbd * 1e9
    }

    /// The nonlinear interference of one span, over the cube of the launch power, in 1/W^2.
    fn interference(&self) -> f64 {
        let loss = self.attenuation * LN_10 / 10.0;
        let effective_length = (1.0 - (-loss * self.span_km).exp()) / loss;
        // The group-velocity dispersion, in s^2/km.
        let beta2 = self.dispersion * 1e-3 * (self.wavelength_nm * 1e-9).powi(2) / (2.0 * PI * LIGHT_SPEED);
        let symbol_rate = self.symbol_rate_gbd * 1e9;
        let band = f64::from(self.channels) * symbol_rate;
        let mixing = (PI * PI / 2.0 * beta2 / loss * band * band).asinh() / (PI * beta2 / loss);
        8.0 / 27.0 * (self.nonlinearity * effective_length / symbol_rate).powi(2) * mixing
    }
}

fn linear(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parameters;

    #[test]
    fn the_papers_gain_at_256_qam_takes_three_spans_to_four() {
        let parameters =
            Parameters { modulation: Modulation::Qam256, ..Parameters::preset("pc-c2").unwrap() };
        let (design, link) = (Design::unweighted(parameters.into()).unwrap(), Link::default());
        assert_eq!([16.51, 16.51 - 0.88].map(|ebn0_db| link.spans(&design, ebn0_db).floor()), [3.0, 4.0]);
        assert!((link.launch_power() - 0.69e-3).abs() < 0.01e-3, "{}", link.launch_power());
    }
}
