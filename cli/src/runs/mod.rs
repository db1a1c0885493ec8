//! What the commands that make, join, draw and use error-rate runs have in common.

pub mod chart;
pub mod noise;
pub mod outages;
pub mod report;
pub mod saved;
pub mod session;
