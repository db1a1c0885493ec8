//! The files of bee: designs, weights, runs, bits, LLRs and captures, as people really save them.
//! Warnings go to the [`log`] crate.

pub mod decoding;
pub mod design;
pub mod explain;
pub mod files;
pub mod frames;
pub mod line;
pub mod names;
pub mod runs;
