//! A toolkit on rust-hdl: buses whose width is chosen at run time, and a closed set of primitives.
//! A block that is written with them becomes a [`netlist`], which a [`simulator`] runs, a [`waveform`]
//! records, and [`verilog`] prints.
//!
//! In a `#[hdl_gen]` body, widths follow these rules, in Rust and in Verilog alike:
//! - `+`, `-` and `<<` grow their result, so nothing overflows inside an expression;
//! - other operators extend the narrower operand with zeros, and shifts are by constants;
//! - `&` and `^` with a `bool` apply it to every bit;
//! - an assignment extends its value with zeros. One that drops bits is an error, unless it says
//!   so: `count.d.next = (count.q.val() + 1) & LOW_BITS`;
//! - `.val()` is a signal's settled value, so a running sum needs a `Vec` of signals;
//! - but rust-hdl reads a block's own one-bit wire as it was last assigned, so assign it before any use;
//! - a part that only some designs have is a `Vec` of one block or none.

#![warn(missing_docs)]

// The derive macro names this crate, here as elsewhere.
extern crate self as bee_hdl;

mod bundle;
mod bus;
#[doc(hidden)]
pub mod fields;
mod hold;
pub mod netlist;
mod primitives;
mod shape;
mod shared;
pub mod simulator;
mod tables;
#[cfg(test)]
mod tests;
mod value;
pub mod verilog;
pub mod waveform;
mod wiring;

pub use bee_hdl_derive::{LogicBlock, Shape};
pub use bus::{Bus, Constant, buses};
pub use hold::Hold;
pub use primitives::{About, Flop, Ram, Register, Template};
pub use rust_hdl_core::prelude::{In, Local, Logic, Out, ast, clock, hdl_gen, logic};
pub use shape::{Buses, Shape, Widths};
pub use shared::{Shared, copies, copies_unless};
pub use tables::{Column, Legend, LinearMap, Rom, Table};
pub use value::{LOW_BITS, Value};
pub use wiring::{Gather, Join, Source, Split, Wiring};

use primitives::Primitive;
use rust_hdl_core::prelude::{Clock, Signal};
use wiring::Piece;

/// Clocks registers, and has them hold their values unless a later line says otherwise.
/// `#[hdl_gen]` knows this macro by its name.
#[macro_export]
macro_rules! dff_setup {
    ($block:ident, $clock:ident, $($register:ident),+) => {
        $($block.$register.clock.next = $block.$clock.val();)+
        $($block.$register.d.next = $block.$register.q.val();)+
    };
}

/// A one-bit signal that is read as a `bool`.
pub type Wire<D> = Signal<D, bool>;
/// The clock input of a block.
pub type ClockIn = Signal<In, Clock>;
/// A `bool` that is fixed when the block is built.
pub type Switch = rust_hdl_core::prelude::Constant<bool>;

/// The bits that number `count` things: at least one.
pub fn bits_for(count: usize) -> usize {
    count.next_power_of_two().ilog2().max(1) as usize
}

/// `count` blocks, each built from its index.
pub fn several<B>(count: usize, mut build: impl FnMut(usize) -> B) -> Vec<B> {
    // Compiled once for each type of block, and not for each of hundreds of callers.
    #[inline(never)]
    fn collect<B>(count: usize, build: &mut dyn FnMut(usize) -> B) -> Vec<B> {
        (0..count).map(build).collect()
    }
    collect(count, &mut build)
}

/// One block if it is `wanted`, and otherwise none.
pub fn optional<B>(wanted: bool, build: impl FnOnce() -> B) -> Vec<B> {
    wanted.then(build).into_iter().collect()
}
