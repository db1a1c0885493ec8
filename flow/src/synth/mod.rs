//! The open flows: Yosys, then nextpnr and a bitstream, or OpenSTA; and what their outputs say.

mod area;
mod asic;
mod board;
mod floorplan;
mod flow;
mod json;
mod netlist;
mod report;
mod routed;
mod stall;
mod synthesis;
mod target;
mod toolchain;
mod version;

pub(crate) use board::BAUD;
pub use board::Revision;
pub use flow::Router;
use flow::{Flow, Placement, TOP};
pub use report::Report;
pub use synthesis::{Synthesis, synthesise};
use target::Device;
pub use target::Target;
pub use toolchain::Origin;
use toolchain::Toolchain;
