//! The one engine for real LLRs, and its rules: every recipe in floating point, and the baselines
//! that the paper compares itself with.

mod anchor;
mod attempts;
mod chase_pyndiah;
mod corrections;
mod engine;
mod gmdd;
mod ideal;
mod lattice;
mod recipe;
mod sabm;
mod scaled;

use crate::stream::Stream;
use crate::{Design, Method};
use engine::Engine;
use gmdd::{Gmdd, Metric};
use sabm::Sabm;

/// The decoder of a design. Where that has a golden decoder, this equals it in floating point.
pub(crate) fn decoder(design: &Design) -> Box<dyn Stream> {
    match design.spec().decoder {
        Method::Ibdd | Method::IbddCr | Method::Bee | Method::Graded | Method::IbddSr => {
            Box::new(Engine::new(design, recipe::Follower::new(design)))
        }
        Method::IdealIbdd => Box::new(Engine::new(design, ideal::Ideal { t: design.code().t() })),
        Method::Anchor => Box::new(Engine::new(design, anchor::Anchor)),
        Method::ChasePyndiah => Box::new(Engine::new(design, chase_pyndiah::ChasePyndiah::new(design))),
        Method::Sabm => Box::new(Engine::new(design, Sabm::new(design, false))),
        Method::SabmSr => Box::new(Engine::new(design, Sabm::new(design, true))),
        Method::IgmddSr => Box::new(Engine::new(design, Gmdd::new(design, Metric::Generalised))),
        Method::BmpGmdd => Box::new(Engine::new(design, Gmdd::new(design, Metric::Hamming))),
    }
}

#[cfg(test)]
mod rule_tests;
#[cfg(test)]
mod tests;
