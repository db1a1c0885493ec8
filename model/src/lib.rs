//! Product codes, staircase codes and oFEC, and their soft-aided hard-decision decoders.
//!
//! A [`Spec`] holds a user's choices. A [`Design`] resolves them into a [`Code`], a [`Weave`], a
//! [`Recipe`] and a table of [`Weights`], and feeds every encoder, decoder and channel in this crate.
//!
//! | to | use |
//! |---|---|
//! | encode, add noise and decode | [`Encoder`], [`Channel`], [`Decoder`] |
//! | map bits to symbols, and symbols to LLRs | [`modem`], [`Noise`] |
//! | find the frames and the scale of a capture | [`acquire`] |
//! | see what happened to each word | [`golden::Decoder`] |
//! | send and receive a whole 400G or 800G line | [`line`](mod@line) |
//! | measure error rates | [`runs`] |
//! | bound those that are too low to measure | [`floor`] |
//!
//! Bits are `bool`s, row by row, and a positive LLR means 0. This is `examples/round_trip.rs`:
//!
//! ```
#![doc = include_str!("../examples/round_trip.rs")]
//! ```

#![warn(missing_docs)]

pub mod acquire;
mod channel;
mod choices;
mod code;
mod decoder;
mod density;
mod design;
mod dropout;
mod encoder;
mod error;
pub mod fast;
mod field;
pub mod floor;
pub mod golden;
pub mod line;
mod method;
pub mod modem;
mod patterns;
mod reach;
pub mod runs;
mod shipped;
mod software;
mod spec;
mod stream;
mod termination;
#[cfg(test)]
mod test_cases;
pub mod tune;
mod weave;
mod weights;
mod width;

pub use channel::{Channel, Noise};
pub use code::Code;
pub use decoder::Decoder;
pub use design::Design;
pub use encoder::Encoder;
pub use error::{DesignError, LengthError};
pub use field::Field;
pub use method::{Method, Recipe};
pub use modem::Modulation;
pub use reach::Link;
pub use spec::Spec;
pub use stream::Decoded;
pub use termination::Trimmer;
pub use weave::{Construction, Schedule, Step, Weave};
pub use weights::{GRADES, WeightRow, Weights};
