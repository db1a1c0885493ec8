//! The product-code decoder.

mod decision;
mod engine;
mod erasure;
mod memory;
mod plan;
mod planner;
mod schedule;
mod slot;
mod tail;
mod tail_schedule;
mod top;

pub(crate) use top::ProductDecoder;
