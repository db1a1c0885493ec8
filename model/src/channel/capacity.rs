//! Shannon limits.

use super::LlrDistribution;
use crate::Design;
use crate::modem::Demapper;
use std::f64::consts::LN_2;

impl Design {
    /// The lowest Eb/N0, in dB, at which any code of this rate can be decoded from the hard
    /// decisions on this modulation's bits.
    pub fn hard_limit_db(&self) -> f64 {
        limit_db(self, |llrs| {
            let wrong = llrs.below(0.0).max(f64::MIN_POSITIVE);
            -(wrong * wrong.log2() + (1.0 - wrong) * (1.0 - wrong).log2())
        })
    }

    /// The same limit for a decoder that reads each bit's LLR: that of the BICM capacity.
    pub fn soft_limit_db(&self) -> f64 {
        // The mean of log2(1 + e^-l), integrated by parts.
        const STEP: f64 = 0.02;
        limit_db(self, |llrs| {
            let llr_grid = (-2000..2000).map(|i| f64::from(i) * STEP);
            llr_grid.map(|llr| llrs.below(llr) / (1.0 + llr.exp())).sum::<f64>() * STEP / LN_2
        })
    }
}

/// The Eb/N0 at which the `doubt` left about a code bit, in bits, equals the code's redundancy.
fn limit_db(design: &Design, doubt: impl Fn(&LlrDistribution) -> f64) -> f64 {
    let (mut low, mut high) = (-2.0f64, 30.0);
    while high - low > 1e-3 {
        let middle = low.midpoint(high);
        let llrs = LlrDistribution::new(&Demapper::of(design, middle));
        if doubt(&llrs) < 1.0 - design.rate() { high = middle } else { low = middle }
    }
    low.midpoint(high)
}

#[cfg(test)]
mod tests {
    use crate::{Design, Modulation, Spec};

    #[test]
    fn limits_match_the_papers_table() {
        for (name, hard, soft) in [("pc-c2", 3.54, 2.23), ("pc-c3", 4.36, 3.15), ("scc-c2", 3.46, 2.14)] {
            let design = Design::unweighted(Spec::preset(name).unwrap()).unwrap();
            assert!((design.hard_limit_db() - hard).abs() < 0.02, "{name}: {}", design.hard_limit_db());
            assert!((design.soft_limit_db() - soft).abs() < 0.02, "{name}: {}", design.soft_limit_db());
        }
    }

    #[test]
    fn qam_limits_lie_a_little_above_the_gaussian_one() {
        for &modulation in Modulation::ALL {
            let design = Design::unweighted(Spec { modulation, ..Spec::default() }).unwrap();
            let bits = 2.0 * modulation.bits_per_dimension() as f64 * design.rate();
            let gaussian = 10.0 * ((bits.exp2() - 1.0) / bits).log10();
            let (soft, hard) = (design.soft_limit_db(), design.hard_limit_db());
            assert!(
                gaussian < soft && soft < gaussian + 2.0 && soft + 1.0 < hard,
                "{modulation}: {soft}, {hard}"
            );
        }
    }
}
