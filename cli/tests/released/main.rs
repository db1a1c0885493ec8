//! The bits that stored designs decode to.

mod designs;
#[path = "../common/workshop.rs"]
mod workshop;
