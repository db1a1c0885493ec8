//! A run as a table for people.

use super::Run;
use super::outages::{Outages, prompt_share};
use crate::design::{count, describe, unit};
use bee_model::Design;
use bee_model::runs::{LOCK_UP_FRAMES, Point, Recovery, Scale, Threshold, recovery_threshold};
use std::fmt;

impl fmt::Display for Run {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![heading(&self.design)];
        lines.extend(self.points.iter().map(|point| row(&self.design, point)));
        lines.push(conclusion(self));
        if let Some(outages) = &self.outages {
            lines.push(recovery_heading(&self.design, outages));
            lines.extend(outages.points.iter().map(|point| recovery_row(&self.design, point)));
            lines.push(recovery_conclusion(&self.design, outages));
        }
        formatter.write_str(&lines.join("\n"))
    }
}

/// The names of the columns that [`noise`] fills.
pub const NOISE_HEADING: &str = "Eb/N0 dB Es/N0 dB input BER";

/// A point's noise on every scale.
pub fn noise(design: &Design, ebn0_db: f64) -> String {
    let [esn0_db, input_ber] = [Scale::Esn0, Scale::InputBer].map(|scale| scale.value(design, ebn0_db));
    format!("{ebn0_db:>8.3} {esn0_db:>8.3} {input_ber:>9.3e}")
}

/// The lines above the table.
pub(super) fn heading(design: &Design) -> String {
    format!(
        "{}\nShannon limits {:.2} dB soft, {:.2} dB hard; density-evolution threshold of ibdd-cr {:.2} dB\n\n\
         {} {:>10} {:>21} {:>10} {:>11} {:>10}s {:>8} {:>7} {:>8}",
        describe(design),
        design.soft_limit_db(),
        design.hard_limit_db(),
        design.threshold_db(),
        NOISE_HEADING,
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

pub(super) fn row(design: &Design, point: &Point) -> String {
    let (rate, counts) = (point.estimate(design), point.counts);
    let bounded = |value: f64| format!("{}{value:.2e}", if rate.upper_bound { "< " } else { "" });
    let interval = if rate.upper_bound {
        format!("up to {:.1e}", rate.high)
    } else {
        format!("{:.1e} to {:.1e}", rate.low, rate.high)
    };
    let remarks: String = [(counts.lock_ups, "locked up"), (counts.open_bursts, "still running")]
        .iter()
        .filter(|remark| remark.0 > 0)
        .map(|(bursts, state)| format!("  {bursts} {state}"))
        .collect();
    format!(
        "{} {:>10} {interval:>21} {:>10} {:>11} {:>11} {:>8} {:>7} {:>8.1}{remarks}",
        noise(design, point.ebn0_db),
        bounded(rate.ber),
        bounded(rate.fer),
        counts.bit_errors,
        counts.frames,
        counts.frame_errors,
        counts.bursts,
        point.seconds,
    )
}

/// The lines below the table.
pub(super) fn conclusion(run: &Run) -> String {
    let (mut lines, unit) = (vec![String::new()], unit(&run.design));
    if run.points.iter().any(|point| point.counts.lock_ups > 0) {
        lines.push(format!(
            "A lock-up is a burst that had not ended after {LOCK_UP_FRAMES} {unit}s: a link there may stay down."
        ));
    }
    if run.points.iter().any(|point| point.counts.open_bursts > 0) {
        lines.push("A burst that is still running may be a lock-up: resume with more --max-frames.".into());
    }
    lines.extend(crossing(run));
    lines.push(match Threshold::fit(&run.design, &run.points) {
        Ok(Threshold {
            ebn0_db,
            low_db,
            high_db,
            input_ber,
            net_coding_gain_db,
            fitted_from_db,
            fitted_to_db,
            ..
        }) => format!(
            "Estimate: BER 1e-15 at {ebn0_db:.2} dB ({low_db:.2} to {high_db:.2}), an input BER of \
             {input_ber:.2e}, for a net coding gain of {net_coding_gain_db:.2} dB.\n\
             It is extrapolated from the points at {fitted_from_db:.3} to {fitted_to_db:.3} dB, and holds \
             only if there is no floor below them: see bee floor."
        ),
        Err(reason) => format!("No estimate at BER 1e-15, because {reason}."),
    });
    lines.join("\n")
}

fn crossing(run: &Run) -> Option<String> {
    let target = run.target_ber?;
    Some(match run.crossing() {
        Some(crossing) => format!(
            "BER {target:e} at {:.3} dB (95% interval {:.3} to {:.3} dB)",
            crossing.ebn0_db, crossing.low_db, crossing.high_db
        ),
        None => format!(
            "No crossing of BER {target:e}: it needs a point on each side, with enough {}s",
            unit(&run.design)
        ),
    })
}

/// The lines above the table of recoveries.
pub(super) fn recovery_heading(design: &Design, outages: &Outages) -> String {
    format!(
        "\nRecovery after {} of pure noise, in {}s\n\n\
         {NOISE_HEADING}  outages   median      99%  longest  within 100  never",
        count(design, outages.length),
        unit(design),
    )
}

pub(super) fn recovery_row(design: &Design, point: &Recovery) -> String {
    let [median, most, all] =
        [0.5, 0.99, 1.0].map(|share| point.quantile(share).map_or("never".into(), |time| time.to_string()));
    format!(
        "{} {:>8} {median:>8} {most:>8} {all:>8} {:>10.1}% {:>6}",
        noise(design, point.ebn0_db),
        point.trials(),
        100.0 * prompt_share(point),
        point.never,
    )
}

/// The line below the table of recoveries.
pub(super) fn recovery_conclusion(design: &Design, outages: &Outages) -> String {
    let claim = format!("within {} 99 times in 100", count(design, Recovery::PROMPT_FRAMES));
    match recovery_threshold(&outages.points) {
        Some([low_db, ebn0_db]) => {
            format!("\nIt recovers {claim} from {ebn0_db:.3} dB, and not at {low_db:.3} dB")
        }
        None => format!(
            "\nNo Eb/N0 from which it recovers {claim}: that needs a point on each side, of 100 outages or more"
        ),
    }
}
