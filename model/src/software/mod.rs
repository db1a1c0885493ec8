//! Decoders that work on real LLRs in software alone: the baselines that the paper compares
//! itself with, and a quick twin of the golden staircase decoder in floating point.

mod anchor;
mod chase_pyndiah;
mod combining;
mod corrections;
mod ideal;
mod lattice;
mod schedule;

use crate::decoder::Stream;
use crate::golden::CERTAIN;
use crate::{Algorithm, Design, Structure};
use combining::Combining;
use schedule::Schedule;

/// The decoder of a design, if it has one here. That of `ideal-ibdd` wants its LLRs signed so
/// that positive is right, and returns the errors that it leaves.
pub(crate) fn decoder(design: &Design) -> Option<Box<dyn Stream + '_>> {
    let parameters = design.parameters();
    let real_staircase = parameters.float && parameters.structure == Structure::Staircase;
    let combining = |erases| Box::new(Schedule::new(design, Combining::new(erases)));
    Some(match parameters.decoder {
        Algorithm::IdealIbdd => Box::new(Schedule::new(design, ideal::Ideal { t: design.code().t() })),
        Algorithm::Anchor => Box::new(Schedule::new(design, anchor::Anchor)),
        Algorithm::ChasePyndiah => Box::new(chase_pyndiah::ChasePyndiah::new(design)),
        Algorithm::IbddSr => combining(false),
        Algorithm::Ibdd | Algorithm::IbddCr if real_staircase => combining(false),
        Algorithm::Bee if real_staircase => combining(true),
        Algorithm::Ibdd | Algorithm::IbddCr | Algorithm::Bee | Algorithm::Graded => return None,
    })
}

/// A frame's LLRs as the design's decoder sees them.
fn receive(design: &Design, llrs: &[f64]) -> Vec<f64> {
    let parameters = design.parameters();
    if parameters.float {
        // The golden decoder reads NaN as a certain zero.
        llrs.iter().map(|llr| if llr.is_nan() { CERTAIN } else { llr.clamp(-CERTAIN, CERTAIN) }).collect()
    } else {
        llrs.iter().map(|&llr| (f64::from(design.quantise(llr)) + 0.5) * parameters.llr_step).collect()
    }
}

#[cfg(test)]
mod tests;
