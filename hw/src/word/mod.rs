//! The word decoders: pipelines that take one component word a clock.
//!
//! Reliabilities travel as bit planes: plane k is bit k of all n magnitudes, and a bus of
//! planes has the lowest first. What an attempt finds travels as an *outcome*: a success bit,
//! then a list of flips, each under a valid bit. A failed outcome has no valid flip. A flip names
//! its position by the locator, a field element, so that no block needs a table of logarithms.

mod attempts;
mod berlekamp_massey;
mod bounded_distance;
mod cheapest;
mod combine;
mod decoder;
mod difference;
mod erasure;
mod field;
mod first_attempt;
mod flip;
mod format;
mod grade;
mod least_reliable;
mod lookup;
mod message;
mod patterns;
mod plain;
mod recombine;
mod roots;
mod score;
mod shortcut;
mod step;
mod suspicion;
mod syndrome;
#[cfg(test)]
mod tests;
mod trial;
mod weigh;

pub(crate) use decoder::{Plan, WordDecoder};
pub(crate) use difference::Difference;
pub(crate) use format::{Format, Outcome};
pub(crate) use plain::PlainDecoder;
pub(crate) use step::Step;
pub(crate) use syndrome::Syndrome;
