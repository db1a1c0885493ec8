//! Error-rate runs: seeded, the same on any number of threads, resumable, and split in shards.
//!
//! ```
//! use bee_model::runs::{Limits, Point, Shard, Source, simulate};
//! use bee_model::{Design, Spec};
//!
//! let design = Design::resolve(Spec::preset("pc-small").unwrap())?;
//! let mut point = Point::new(2.0, Source { seed: 1, shard: Shard::WHOLE });
//! let limits = Limits { min_frame_errors: 20, max_frames: 10_000 };
//! simulate(&design, &mut point, limits, 2, &mut |_| true);
//! let rate = point.estimate(&design);
//! assert!(rate.low < rate.ber && rate.ber < rate.high);
//! # Ok::<(), bee_model::DesignError>(())
//! ```

mod burst;
mod crossing;
mod engine;
mod estimate;
mod point;
mod pool;
mod recovery;
mod scale;
mod source;
mod threshold;
mod trial;

pub(crate) use crossing::first_probe_db;
pub(crate) use pool::{Outbox, in_order};
pub(crate) use trial::warm_up;

pub use burst::LOCK_UP_FRAMES;
pub use crossing::{Crossing, crossing, next_probe};
pub use engine::{Limits, simulate};
pub use estimate::Estimate;
pub use point::{Counts, Point};
pub use recovery::{Recovery, next_recovery_probe, recovery_threshold};
pub use scale::Scale;
pub use source::{Shard, Source};
pub use threshold::{NoThreshold, Threshold};
