//! The open FPGA flow: Yosys, nextpnr and a bitstream, and what their outputs say.

mod area;
mod board;
mod flow;
mod netlist;
mod released;
mod report;
mod routed;
mod target;
mod toolchain;
mod version;

pub use board::{BAUD, Revision, Top};
pub use flow::{Flow, Placement, SCRIPT, TOP};
pub use report::Report;
pub use target::{Device, Target};
pub use toolchain::{Origin, Toolchain};
