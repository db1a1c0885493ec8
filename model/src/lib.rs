//! Product and staircase codes, and their soft-aided hard-decision decoders.
//!
//! [`Parameters`] hold a user's choices. A [`Design`] resolves them into a [`Code`] and a
//! table of [`Weights`], and feeds every encoder, decoder and channel in this crate.

#![warn(missing_docs)]

mod channel;
mod code;
mod decoder;
mod density;
mod design;
mod encoder;
mod fast;
mod field;
pub mod golden;
mod graded_table;
mod parameters;
mod reach;
pub mod runs;
mod software;
mod weights;

pub use channel::Channel;
pub use code::Code;
pub use decoder::Decoder;
pub use design::{Design, DesignError};
pub use encoder::Encoder;
pub use field::Field;
pub use parameters::{Algorithm, Modulation, Parameters, Structure};
pub use reach::Link;
pub use weights::{GRADES, WeightRow, Weights};
