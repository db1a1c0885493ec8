//! Running a core beside its golden model: in bee's own simulator, and as Verilog.

mod episode;
mod files;
mod mismatch;
mod pace;
mod replay;
mod scoreboard;
mod session;
mod simulate;
mod traffic;
mod verify;
mod wave;

pub(crate) use episode::Episode;
pub use files::{ResultFile, read};
pub use mismatch::{Mismatch, agreement};
pub(crate) use pace::watch_at;
pub use pace::{Pace, period_at};
pub use replay::VerilogSimulator;
pub use simulate::{Outcome, Simulation, Sink, Values, simulate};
pub use traffic::Stimulus;
pub(crate) use traffic::Traffic;
pub use verify::{Verdict, Verification, verify};
pub use wave::Recording;
