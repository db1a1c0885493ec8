//! The Verilog that leaves the library: how it reads, and how it comes out of rust-hdl.

#[allow(dead_code, reason = "its main is not called")]
#[path = "../../examples/rust_hdl.rs"]
mod example;
mod rust_hdl;
mod style;
