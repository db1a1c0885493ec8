//! A run as a table for people.

use super::saved::Run;
use crate::design::{describe, unit};
use bee_model::Design;
use bee_model::runs::Point;

/// The lines above the table.
pub fn heading(design: &Design) -> String {
    format!(
        "{}\nShannon limits {:.2} dB soft, {:.2} dB hard; density-evolution threshold of ibdd-cr {:.2} dB\n\n\
         {:>8} {:>10} {:>21} {:>10} {:>11} {:>10}s {:>8} {:>7} {:>8}",
        describe(design),
        design.soft_limit_db(),
        design.hard_limit_db(),
        design.threshold_db(),
        "Eb/N0 dB",
        "BER",
        "95% interval",
        "FER",
        "bit errors",
        unit(design),
        "in error",
        "bursts",
        "seconds",
    )
}

pub fn row(design: &Design, point: &Point) -> String {
    let (rate, counts) = (point.estimate(design), point.counts);
    let bounded = |value: f64| format!("{}{value:.2e}", if rate.upper_bound { "< " } else { "" });
    let interval = if rate.upper_bound {
        format!("up to {:.1e}", rate.high)
    } else {
        format!("{:.1e} to {:.1e}", rate.low, rate.high)
    };
    format!(
        "{:>8.3} {:>10} {interval:>21} {:>10} {:>11} {:>11} {:>8} {:>7} {:>8.1}",
        point.ebn0_db,
        bounded(rate.ber),
        bounded(rate.fer),
        counts.bit_errors,
        counts.frames,
        counts.frame_errors,
        counts.bursts,
        point.seconds,
    )
}

/// The lines below the table, if the run has a target.
pub fn conclusion(run: &Run) -> Option<String> {
    let target = run.target_ber?;
    Some(match run.crossing() {
        Some(crossing) => format!(
            "\nBER {target:e} at {:.3} dB (95% interval {:.3} to {:.3} dB)",
            crossing.ebn0_db, crossing.low_db, crossing.high_db
        ),
        None => format!(
            "\nNo crossing of BER {target:e}: it needs a point on each side, with enough {}s",
            unit(&run.design)
        ),
    })
}
