//! The encoder cores. Neither stores a frame: each column keeps only a running remainder.

mod divide;
mod intake;
mod product;
mod row;
mod skid;
mod staircase;

pub(crate) use intake::Intake;
pub(crate) use product::ProductEncoder;
pub(crate) use skid::Skid;
pub(crate) use staircase::StaircaseEncoder;
