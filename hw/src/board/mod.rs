//! Top modules that put a decoder on a board's few pins.

mod decoder;
mod harness;

pub(crate) use harness::Harness;
