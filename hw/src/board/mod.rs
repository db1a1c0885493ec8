//! Top modules that put a decoder on a board's few pins: the pin harness and the self-test.

mod channel;
mod checker;
mod console;
mod counters;
mod prbs;
mod protocol;
mod reporter;
mod sampler;
mod self_test;
mod uart;

pub use protocol::{Reading, Tally};
pub(crate) use self_test::SelfTest;
