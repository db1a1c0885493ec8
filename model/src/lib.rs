//! Product and staircase codes, and their soft-aided hard-decision decoders.
//!
//! [`Parameters`] hold a user's choices. A [`Design`] resolves them into a [`Code`] and a
//! table of [`Weights`], and feeds every encoder, decoder and channel in this crate.
//!
//! | to | use |
//! |---|---|
//! | encode, add noise and decode | [`Encoder`], [`Channel`], [`Decoder`] |
//! | see what happened to each word | [`golden::Decoder`] |
//! | measure error rates | [`runs`] |
//!
//! Bits are `bool`s, row by row, and a positive LLR means 0. This is `examples/round_trip.rs`:
//!
//! ```
#![doc = include_str!("../examples/round_trip.rs")]
//! ```

#![warn(missing_docs)]

mod channel;
mod code;
mod decoder;
mod density;
mod design;
mod encoder;
pub mod fast;
mod field;
pub mod golden;
mod graded_table;
mod parameters;
mod reach;
pub mod runs;
mod software;
pub mod tune;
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
