//! The FPGA flow, the self-test and the proofs, as a user runs them.

mod flow;
mod proofs;
mod self_test;
#[allow(dead_code, reason = "the tests of the cores use the rest")]
#[path = "../cores/workshop.rs"]
mod workshop;
