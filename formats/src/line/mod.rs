//! The line as files: what `bee transmit`, `bee channel --line` and `bee receive` do.
//!
//! ```no_run
//! use bee_formats::line::Receive;
//! use bee_model::{Design, Spec, line::Line};
//!
//! let design = Design::resolve(Spec::of_line(Line::Qam16))?;
//! let job = Receive { input: "capture.mat".into(), output: Some("payload.bin".into()), ..Receive::default() };
//! let report = job.run(&design, || {})?;
//! println!("a pre-FEC BER of {:.2e}, and bad pieces {:?}", report.pre_fec_ber, report.bad_pieces);
//! # Ok::<(), anyhow::Error>(())
//! ```

mod chart;
mod receive;
mod transmit;

pub use receive::{Receive, summary};
pub use transmit::{AddNoise, Transmit};
