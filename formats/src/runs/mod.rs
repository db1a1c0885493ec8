//! Error-rate runs: measuring, saving, resuming, adding up and drawing them.
//!
//! ```
//! use bee_formats::design::Choices;
//! use bee_formats::runs::{Run, Session, chart};
//! use bee_model::runs::{Shard, Source};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("run.json");
//! let design = Choices::default().set("preset", "pc-small")?.resolve()?;
//! let mut session = Session::new(design, Source { seed: 1, shard: Shard::WHOLE }, None);
//! session.complete(&[2.0, 2.5], &mut ())?;
//! session.run.write(&path)?;
//!
//! let run = Run::read(&path)?;
//! assert_eq!(run.points[1].counts.frame_errors, 100);
//! assert!(chart::draw(&[&run], &chart::Style::default())?.starts_with("<svg"));
//! # anyhow::Ok(())
//! ```

pub mod chart;
mod outages;
mod read;
pub mod report;
mod run;
mod session;
mod write;

pub use outages::Outages;
pub use run::Run;
pub use session::{Monitor, Session, threads};
pub use write::{noise_json, point_json};
