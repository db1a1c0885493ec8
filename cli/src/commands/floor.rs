//! `bee floor`: a lower bound on error rates that no run can reach.

use crate::design::DesignFlags;
use crate::noise::SweepFlags;
use crate::{console, interrupt, values};
use anyhow::Result;
use bee_formats::design;
use bee_formats::runs::report::{self, NOISE_HEADING};
use bee_formats::runs::{noise_json, threads};
use bee_model::Design;
use bee_model::floor::{Effort, Planter, Share, Survey};
use serde_json::{Value, json};
use std::process::ExitCode;

/// Estimate an error floor, as a lower bound, by planting stall patterns
///
/// Plain runs first show which patterns the decoder leaves. Those, and the smallest stall patterns,
/// are then planted among ordinary noise, decoded, and weighed by their count and probability.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee floor --preset pc-c1 --decoder ibdd --ebn0 5.2:0.2:5.8
  bee floor --preset ofec --input-ber 1.9e-2 --json")]
#[command(mut_group("noise", |group| group.required(true)))]
pub struct Arguments {
    #[command(flatten)]
    noise: SweepFlags,
    /// The plantings of each pattern at each point
    #[arg(long, value_name = "N", value_parser = values::count, default_value_t = Effort::default().trials)]
    trials: u64,
    /// The most patterns from plain runs to plant, beside the smallest stall patterns
    #[arg(long, value_name = "N", default_value_t = Effort::default().shapes)]
    shapes: usize,
    /// The most information bits of each plain run
    #[arg(long, value_name = "N", value_parser = values::count, default_value_t = Effort::default().survey_bits)]
    survey_bits: u64,
    /// The seed of the data, the noise and the plantings
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Threads, which change no result [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    design: DesignFlags,
}

/// The shares of the survey's patterns at one Eb/N0.
struct Bound {
    ebn0_db: f64,
    shares: Vec<Share>,
}

impl Bound {
    fn ber(&self) -> f64 {
        self.shares.iter().map(|share| share.ber).sum()
    }

    fn standard_error(&self) -> f64 {
        self.shares.iter().map(|share| share.standard_error).fold(0.0, f64::hypot)
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let design = arguments.design.resolve()?;
    let sweep = arguments.noise.ebn0_db(&design)?;
    let mut effort = Effort::default();
    (effort.seed, effort.threads) = (arguments.seed, threads(arguments.threads));
    (effort.trials, effort.shapes, effort.survey_bits) =
        (arguments.trials, arguments.shapes, arguments.survey_bits);
    let planter = Planter::new(&design, effort)?;

    interrupt::catch();
    let bar = console::progress("patterns", None).with_message("plain runs");
    let proceed = || {
        bar.tick();
        !interrupt::asked()
    };
    let lowest_db = sweep.iter().copied().fold(f64::INFINITY, f64::min);
    let Some(survey) = planter.survey(lowest_db, &proceed) else { return Ok(interrupt::status()) };
    // An interrupt loses only the point that is under way.
    let bound = |ebn0_db: f64| {
        bar.set_message(format!("{ebn0_db:.3} dB"));
        let shares =
            survey.sightings.iter().map(|sighting| planter.weigh(&sighting.pattern, ebn0_db, &proceed));
        Some(Bound { ebn0_db, shares: shares.inspect(|_| bar.inc(1)).collect::<Option<_>>()? })
    };
    let bounds: Vec<Bound> = sweep.into_iter().map_while(bound).collect();
    bar.finish_and_clear();
    console::report(&to_json(&design, effort.seed, &survey, &bounds), to_text(&design, &survey, &bounds))?;
    Ok(interrupt::status())
}

fn to_json(design: &Design, seed: u64, survey: &Survey, bounds: &[Bound]) -> Value {
    let point = |bound: &Bound| {
        let patterns = survey.sightings.iter().zip(&bound.shares).map(|(sighting, share)| {
            let (mut record, pattern) = (json!(share), &sighting.pattern);
            (record["pattern"], record["bits"]) = (json!(pattern.to_string()), json!(pattern.bits()));
            record["seen"] = json!(sighting.seen);
            record
        });
        let mut point = noise_json(design, bound.ebn0_db);
        (point["ber"], point["standard_error"]) = (json!(bound.ber()), json!(bound.standard_error()));
        point["patterns"] = patterns.collect();
        point
    };
    let &Survey { ebn0_db, bits, bit_errors, covered_errors, .. } = survey;
    json!({
        "format": 1, "design": design.spec(), "seed": seed, "lower_bound": true,
        "survey": {"ebn0_db": ebn0_db, "bits": bits, "bit_errors": bit_errors, "covered_errors": covered_errors},
        "points": bounds.iter().map(point).collect::<Vec<_>>(),
    })
}

/// A rate, and its standard error as a share of it.
fn rate(ber: f64, standard_error: f64) -> String {
    if ber > 0.0 {
        format!("{ber:>10.2e} {:>5.0}%", 100.0 * standard_error / ber)
    } else {
        format!("{:>10} {:>6}", 0, "")
    }
}

fn to_text(design: &Design, survey: &Survey, bounds: &[Bound]) -> String {
    let &Survey { ebn0_db, bits, bit_errors, covered_errors, .. } = survey;
    let mut lines = vec![design::describe(design)];
    for bound in bounds {
        lines.push(format!(
            "\nAt {:.3} dB\n{:>5} {:>5} {:>10} {:>8} {:>8} {:>10} {:>6}  pattern",
            bound.ebn0_db,
            "bits",
            "seen",
            format!("a {}", design::unit(design)),
            "planted",
            "survived",
            "BER",
            "+-",
        ));
        for (sighting, share) in survey.sightings.iter().zip(&bound.shares) {
            let Share { count, trials, survived, ber, standard_error, .. } = *share;
            let (pattern, seen, rate) = (&sighting.pattern, sighting.seen, rate(ber, standard_error));
            lines.push(format!(
                "{:>5} {seen:>5} {count:>10.2e} {trials:>8} {survived:>8} {rate}  {pattern}",
                pattern.bits()
            ));
        }
    }
    lines.push(format!("\n{NOISE_HEADING} BER at least     +-"));
    let row = |bound: &Bound| {
        format!("{}   {}", report::noise(design, bound.ebn0_db), rate(bound.ber(), bound.standard_error()))
    };
    lines.extend(bounds.iter().map(row));
    lines.push(format!(
        "\nThis is an estimate of a lower bound: it covers the {} patterns above, and no other way to fail.",
        survey.sightings.len()
    ));
    lines.push(match bit_errors {
        0 => format!("A plain run at {ebn0_db:.3} dB had no error in {:.1e} bits.", bits as f64),
        _ => format!(
            "The last plain run with errors, at {ebn0_db:.3} dB, had {bit_errors} (BER {:.1e}); those patterns left {:.0}% of them.",
            bit_errors as f64 / bits as f64,
            100.0 * covered_errors as f64 / bit_errors as f64
        ),
    });
    lines.join("\n")
}
