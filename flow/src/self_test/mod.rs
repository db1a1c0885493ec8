//! Error rates from a board that runs the self-test: a [`Link`] greets it, [`Candidates`] finds which
//! design it holds, and a [`Monitor`] counts each point.

mod bitstream;
mod link;
mod monitor;

pub use bitstream::{Candidates, Resolver};
pub use link::Link;
pub use monitor::{Goal, Monitor};
