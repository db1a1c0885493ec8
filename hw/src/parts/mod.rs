//! Small general blocks.

mod and_or;
mod count;
mod counter;
mod delay;
mod gearbox;
mod issuer;
mod less;
mod long_delay;
mod one_hot;
mod ones;
mod pick;
mod rotator;

pub(crate) use and_or::AndOr;
pub(crate) use count::Count;
pub(crate) use counter::Counter;
pub(crate) use delay::{Delay, PulseDelay, WideDelay};
pub(crate) use gearbox::Gearbox;
pub(crate) use issuer::Issuer;
pub(crate) use less::Less;
pub(crate) use long_delay::LongDelay;
pub(crate) use one_hot::OneHot;
pub(crate) use ones::Ones;
pub(crate) use pick::Pick;
pub(crate) use rotator::Rotator;
