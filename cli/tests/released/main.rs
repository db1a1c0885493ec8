//! The bits that stored designs decode to.

mod designs;
mod vectors;
#[path = "../common/workshop.rs"]
mod workshop;
