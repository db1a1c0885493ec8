//! The staircase-code decoder.

mod dispatcher;
mod half;
mod pair;
mod schedule;
mod sweep;
mod top;
mod window;

pub(crate) use top::StaircaseDecoder;
