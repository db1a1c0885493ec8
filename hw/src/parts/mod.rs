//! Small general blocks.

mod and_or;
mod counter;
mod delay;
mod issuer;
mod less;

pub(crate) use and_or::AndOr;
pub(crate) use counter::Counter;
pub(crate) use delay::{Delay, PulseDelay, WideDelay};
pub(crate) use issuer::Issuer;
pub(crate) use less::Less;
