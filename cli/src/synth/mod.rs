//! The open flows: Yosys, then nextpnr and a bitstream, or OpenSTA; and what their outputs say.

mod area;
pub mod asic;
mod board;
mod floorplan;
mod flow;
mod json;
mod netlist;
mod released;
mod report;
mod routed;
mod stall;
mod target;
mod toolchain;
mod version;

pub use board::{BAUD, Revision, Top};
pub use flow::{Flow, Placement, Router, SCRIPT, TOP};
pub use report::Report;
pub use target::{Device, Target};
pub use toolchain::{Origin, Toolchain};
