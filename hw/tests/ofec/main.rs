//! The oFEC cores against the model: every message, every bit and every flag.

mod decoder;
mod encoder;
mod harness;
mod line;
