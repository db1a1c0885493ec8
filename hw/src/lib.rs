//! Cores for product codes, staircase codes and oFEC, written with rust-hdl.
//!
//! A [`Core`] is built from a [`bee_model::Design`]. It prints as Verilog, and runs clock by
//! clock in a [`Simulator`], which a [`Bench`] drives and a [`Waveform`] records.

#![warn(missing_docs)]

mod bench;
mod board;
mod core;
mod core_block;
mod encoder;
mod family;
mod lanes;
mod layout;
mod line;
mod memory;
mod monitor;
mod ofec;
mod options;
mod parts;
mod probes;
mod product;
#[cfg(test)]
mod rust_hdl_tests;
mod staircase;
mod stream;
mod timing;
mod trace;
mod word;

use bee_hdl as hdl;

pub use crate::core::{Core, Port, Storage};
pub use bench::{Beat, Bench, Stalls, Transfers};
pub use board::{Reading, Tally};
pub use core_block::CoreBlock;
pub use family::Framing;
pub use hdl::netlist::RamShape;
pub use hdl::simulator::{Pin, Simulator};
pub use hdl::waveform::{Scope, Waveform};
pub use line::LineFraming;
pub use monitor::{COUNT_BITS, SETTLING_RUN};
pub use options::DecoderOptions;
pub use timing::Timing;
pub use trace::TracedWord;
