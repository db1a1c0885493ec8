//! The FPGA and ASIC flows, the self-test and the proofs, as a user runs them.

mod asic;
mod flow;
mod memories;
mod mishaps;
mod proofs;
mod rig;
mod self_test;
mod tools;
#[path = "../common/workshop.rs"]
mod workshop;
