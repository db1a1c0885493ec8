//! What is done with a core: simulating it, verifying it, writing its folder and synthesising it.
//!
//! Each flow takes a [`Subject`], which describes one kind of core of one design.
//!
//! ```
//! use bee_flow::{Kind, Packaging, Verification};
//! use bee_model::{Design, Spec};
//!
//! let design = Design::resolve(Spec::preset("pc-small").unwrap())?;
//! let encoder = bee_flow::subject(design, Kind::Encoder.into())?;
//! let verdict = bee_flow::verify(&*encoder, &Verification::default(), &())?;
//! assert_eq!(verdict.mismatches, 0);
//!
//! let folder = tempfile::tempdir()?;
//! let files = bee_flow::generate(&*encoder, folder.path(), &Packaging::default(), &())?;
//! assert!(files.contains(&"bee_encoder.v".into()));
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! Notes and warnings go to the [`log`] crate, and the last argument is told of the [`Progress`].

#![warn(missing_docs)]

mod failure;
mod package;
mod progress;
pub mod self_test;
pub mod sim;
pub mod subject;
pub mod synth;
mod template;
mod tool;

pub use failure::Failure;
pub use package::{Packaging, generate, verilog, write_vectors};
pub use progress::{Progress, Step};
pub use sim::{Simulation, Stimulus, Verification, simulate, verify};
pub use subject::{Kind, Subject, Variant, subject};
pub use synth::{Synthesis, synthesise};

/// This crate depends on all the other libraries, so it compiles the examples of their page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/libraries.md")]
struct LibrariesPage;
