//! What has been measured of the shipped designs, for their datasheets.

use bee_formats::runs::Run;
use bee_model::Design;
use bee_model::runs::Scale;

/// The factors by which the LLRs were wrong, where their scale was tried.
const WRONG_SCALES: [f64; 2] = [0.7, 1.4];

/// A run of `docs/results`, and the dB that each of [`WRONG_SCALES`] costs at its crossing.
struct Measured(&'static str, Option<[f64; 2]>);

macro_rules! measured {
    ($($name:literal $(loses $losses:expr)?,)*) => {
        &[$(Measured(include_str!(concat!("../../results/", $name, ".json")), measured!(@ $($losses)?)),)*]
    };
    (@) => { None };
    (@ $losses:expr) => { Some($losses) };
}

const MEASURED: &[Measured] = measured! {
    "ofec",
    "ofec-lite" loses [0.06, 0.10],
    "ofec-strong",
    "pc-fast" loses [0.08, 0.10],
    "scc-fast",
    "pc-c1-bee" loses [0.03, 0.01],
    "pc-c1-ibdd",
    "pc-c1-ibdd-cr",
    "pc-c1-graded-2",
    "pc-c2-bee",
    "pc-c2-graded-2",
    "pc-c3-bee",
    "pc-c3-graded-2",
    "scc-c1-bee",
    "scc-c1-graded-2",
    "scc-c2-bee",
    "scc-c2-ibdd",
    "scc-c2-ibdd-cr",
    "scc-c2-graded-2",
    "scc-c3-bee",
    "scc-c3-graded-2",
    "scc-small-bee",
    "scc-small-graded-2",
};

/// Where a design works, and how right its LLRs must be.
pub(super) fn facts(design: &Design) -> Vec<String> {
    let own = Run::new(design.clone(), 0, None);
    // The table's fingerprint rules most runs out, before their designs are resolved.
    let likely = MEASURED.iter().filter(|Measured(text, _)| text.contains(&own.weights));
    let mut runs = likely.filter_map(|&Measured(text, losses)| Some((Run::parse(text).ok()?, losses)));
    let (run, losses) = runs.find(|(run, _)| run.ensure_same_design(&own).is_ok()).unzip();
    let crossing = run.as_ref().and_then(|run| Some((run.target_ber?, run.crossing()?.ebn0_db)));
    let level = crossing.map_or(
        "The input BER at which this design works has not been measured. `bee ber --target-ber 1e-5`, with its \
         design file as `--config`, finds it."
            .into(),
        |(target, ebn0_db)| {
            format!(
                "It gives a BER of {target:.0e} at an input BER of {:.2e}, which is an Eb/N0 of {ebn0_db:.2} dB. That is \
                 measured on the bit-exact model, with random data, Gaussian noise and true LLRs. A lower BER needs a \
                 lower input BER: `bee ber` and `bee floor` say how much.",
                Scale::InputBer.value(design, ebn0_db)
            )
        },
    );
    vec![level, scale(design, losses.flatten())]
}

fn scale(design: &Design, losses: Option<[f64; 2]>) -> String {
    if !design.recipe().weighs() {
        return "It decodes by the LLRs' signs, so their scale does not matter.".into();
    }
    let others = MEASURED.iter().filter_map(|Measured(_, losses)| *losses);
    let worst = || others.fold([0.0; 2], |[a, b], [small, large]| [small.max(a), large.max(b)]);
    let (whose, [small, large]) = match losses {
        Some(losses) => ("", losses),
        None => ("That has not been tried on this design. On the presets where it has, at worst: ", worst()),
    };
    let [smaller, larger] = WRONG_SCALES;
    format!(
        "The core does not adapt to the LLRs' scale, so they must be true ones. {whose}LLRs of {smaller} times the true \
         size cost {small:.2} dB at a BER of 1e-5, and those of {larger} times cost {large:.2} dB."
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_run_is_of_a_design_as_it_ships_and_has_a_crossing() {
        for Measured(text, _) in MEASURED {
            let run = Run::parse(text).unwrap();
            assert!(facts(&run.design)[0].starts_with("It gives a BER of 1e-5"), "{}", run.command);
        }
    }
}
