//! Running cores: the frames that they are given, the answers that they owe, and the comparison.

mod mismatch;
mod pace;
mod plan;
mod reference;
mod replay;
mod scoreboard;
mod session;
mod subject;
mod traffic;
mod wave;

pub use mismatch::{Mismatch, verdict};
pub use pace::{Pace, Stopwatch, period_at, watch_at};
pub use plan::{Episode, episodes};
pub use reference::{Messages, Reference};
pub use replay::{Replay, VerilogSimulator};
pub use session::{Cosimulation, Delivery, Tick};
pub use subject::{CoreFlags, Kind, PortShape, Subject};
pub use traffic::{Frame, Payload, TrafficFlags};
pub use wave::WaveFlags;
