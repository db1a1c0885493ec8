//! The word decoder: a pipeline that takes one component word a clock.
//!
//! Reliabilities travel as bit planes: plane k is bit k of all n magnitudes, and a bus of
//! planes has the lowest first. What an attempt finds travels as an *outcome*: a success bit,
//! then a list of flips, each a position under a valid bit. A failed outcome is all zeros.

mod attempts;
mod berlekamp_massey;
mod bounded_distance;
mod cheapest;
mod combine;
mod decoder;
mod difference;
mod field;
mod first_attempt;
mod format;
mod grade;
mod lanes;
mod least_reliable;
mod lookup;
mod message;
mod position;
mod recombine;
mod roots;
mod score;
mod step;
mod syndrome;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use format::Format;
pub(crate) use lanes::Lanes;
pub(crate) use step::Step;
