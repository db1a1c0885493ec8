//! The ways to say how noisy a channel is.

use crate::channel::LlrDistribution;
use crate::modem::Demapper;
use crate::{Channel, Design, Modulation};

/// A measure of a channel's noise. For a given design, each follows from any other.
///
/// ```
/// use bee_model::{Design, Spec, runs::Scale};
///
/// let design = Design::resolve(Spec::preset("pc-c1").unwrap())?;
/// let ebn0_db = Scale::InputBer.ebn0_db(&design, 1e-2).unwrap();
/// assert!((Scale::Esn0.value(&design, ebn0_db) - 4.323).abs() < 1e-3);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// The energy of an information bit over the noise density, in dB.
    #[default]
    Ebn0,
    /// The same for a symbol: one code bit in BPSK, and log2(M) in M-QAM.
    Esn0,
    /// The share of code bits whose hard decision is wrong before decoding.
    InputBer,
}

impl Scale {
    /// The value on this scale at an Eb/N0.
    pub fn value(self, design: &Design, ebn0_db: f64) -> f64 {
        match self {
            Self::Ebn0 => ebn0_db,
            // To the precision of a point's Eb/N0, so that a value that was asked for comes back.
            Self::Esn0 => ((ebn0_db + symbol_db(design)) * 1e6).round() / 1e6 + 0.0,
            Self::InputBer => LlrDistribution::new(&Demapper::of(design, ebn0_db)).below(0.0),
        }
    }

    /// The Eb/N0 at a value on this scale, if it lies in [`Channel::EBN0_DB`].
    pub fn ebn0_db(self, design: &Design, value: f64) -> Option<f64> {
        let ebn0_db = match self {
            Self::Ebn0 => value,
            Self::Esn0 => value - symbol_db(design),
            Self::InputBer => {
                let (mut low, mut high) = Channel::EBN0_DB.into_inner();
                if !(value > 0.0 && value <= self.value(design, low)) {
                    return None;
                }
                while high - low > 1e-8 {
                    let middle = low.midpoint(high);
                    if self.value(design, middle) > value { low = middle } else { high = middle }
                }
                high
            }
        };
        Channel::EBN0_DB.contains(&ebn0_db).then_some(ebn0_db)
    }
}

/// The information bits of a symbol, in dB.
fn symbol_db(design: &Design) -> f64 {
    let modulation = design.spec().modulation;
    let dimensions = match modulation {
        Modulation::Bpsk => 1,
        Modulation::Qam4 | Modulation::Qam16 | Modulation::Qam64 | Modulation::Qam256 => 2,
    };
    10.0 * libm::log10((dimensions * modulation.bits_per_dimension()) as f64 * design.rate())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;

    #[test]
    fn an_input_ber_of_two_percent_needs_the_textbook_symbol_energy() {
        for (modulation, esn0_db) in
            [(Modulation::Bpsk, 3.241), (Modulation::Qam4, 6.251), (Modulation::Qam16, 12.711)]
        {
            let design = Design::unweighted(Spec { modulation, ..Spec::default() }).unwrap();
            let ebn0_db = Scale::InputBer.ebn0_db(&design, 0.02).unwrap();
            let found = Scale::Esn0.value(&design, ebn0_db);
            assert!((found - esn0_db).abs() < 0.005, "{found} for {modulation}");
            assert!((Scale::Esn0.ebn0_db(&design, found).unwrap() - ebn0_db).abs() < 1e-6);
            assert!([0.0, 0.5, f64::NAN].iter().all(|&ber| Scale::InputBer.ebn0_db(&design, ber).is_none()));
        }
    }
}
