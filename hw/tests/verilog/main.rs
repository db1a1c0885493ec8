//! The Verilog that leaves the library: that it can be built, how it reads, and how it comes out of rust-hdl.

#[allow(dead_code, reason = "its main is not called")]
#[path = "../../examples/rust_hdl.rs"]
mod example;
mod rust_hdl;
mod sizes;
mod style;
