//! A run as JSON and as CSV.

use super::Run;
use super::outages::sources_text;
use crate::files;
use anyhow::{Result, ensure};
use bee_model::Design;
use bee_model::runs::{Counts, Point, Scale, Threshold};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::path::Path;

pub(super) const FORMAT: u64 = 1;

/// What a file says of the whole run. A CSV file repeats it on every row, with the design as JSON.
#[derive(Serialize, Deserialize, PartialEq)]
pub(super) struct Heading<D> {
    pub format: u64,
    pub design: D,
    pub weights: String,
    pub seed: u64,
    pub command: String,
    pub target_ber: Option<f64>,
}

/// A point's rates, which are written for the reader's sake and never read back.
#[derive(Serialize)]
struct Rates {
    ebn0_db: f64,
    ber: f64,
    fer: f64,
    ber_low: f64,
    ber_high: f64,
    upper_bound: bool,
    bits: u64,
    esn0_db: f64,
    input_ber: f64,
}

/// What a point holds beside its counts.
#[derive(Serialize, Deserialize)]
pub(super) struct Provenance {
    #[serde(skip_serializing)]
    pub ebn0_db: f64,
    pub seconds: f64,
    /// SEED:I/N for each source, separated by spaces.
    pub sources: String,
}

fn record(design: &Design, point: &Point) -> (Rates, Counts, Provenance) {
    let (rate, ebn0_db) = (point.estimate(design), point.ebn0_db);
    let sources = sources_text(&point.sources);
    (
        Rates {
            ebn0_db,
            ber: rate.ber,
            fer: rate.fer,
            ber_low: rate.low,
            ber_high: rate.high,
            upper_bound: rate.upper_bound,
            bits: rate.bits,
            esn0_db: Scale::Esn0.value(design, ebn0_db),
            input_ber: Scale::InputBer.value(design, ebn0_db),
        },
        point.counts,
        Provenance { ebn0_db, seconds: (point.seconds * 1e6).round() / 1e6, sources },
    )
}

/// A point as a run's JSON holds it.
pub fn point_json(design: &Design, point: &Point) -> Value {
    let (rates, counts, provenance) = record(design, point);
    let parts = [json!(rates), json!(counts), json!(provenance)];
    parts.iter().filter_map(Value::as_object).flat_map(Clone::clone).collect()
}

/// A level of noise on every scale.
pub fn noise_json(design: &Design, ebn0_db: f64) -> Value {
    let [esn0_db, input_ber] = [Scale::Esn0, Scale::InputBer].map(|scale| scale.value(design, ebn0_db));
    json!({"ebn0_db": ebn0_db, "esn0_db": esn0_db, "input_ber": input_ber})
}

impl Run {
    fn heading<D>(&self, design: D) -> Heading<D> {
        let (weights, command) = (self.weights.clone(), self.command.clone());
        Heading { format: FORMAT, design, weights, seed: self.seed, command, target_ber: self.target_ber }
    }

    /// The run as a JSON file holds it, with its rates, crossing and threshold.
    pub fn to_json(&self) -> Value {
        let mut run = json!(self.heading(self.design.spec()));
        run["points"] = self.points.iter().map(|point| point_json(&self.design, point)).collect();
        run["crossing"] = json!(self.crossing());
        let threshold = Threshold::fit(&self.design, &self.points);
        run["threshold"] = json!(threshold.ok());
        match threshold {
            Ok(_) => {
                (run["threshold"]["ber"], run["threshold"]["estimate"]) = (json!(Threshold::BER), json!(true))
            }
            Err(reason) => run["no_threshold"] = json!(reason.to_string()),
        }
        if let Some(outages) = &self.outages {
            run["recovery"] = outages.to_json(&self.design);
        }
        run
    }

    /// Fails unless a file of this name can hold the run.
    pub fn ensure_fits(&self, path: &Path) -> Result<()> {
        files::ensure_ending("--output", path, &["json", "csv"])?;
        ensure!(
            self.outages.is_none() || !is_csv(path),
            "--output: CSV cannot hold outages; name a .json file"
        );
        Ok(())
    }

    /// Saves the run: as CSV if the name says so, and otherwise as JSON.
    pub fn write(&self, path: &Path) -> Result<()> {
        self.ensure_fits(path)?;
        if !is_csv(path) {
            return files::write(path, format!("{:#}\n", self.to_json()));
        }
        let heading = self.heading(json!(self.design.spec()).to_string());
        let mut writer = csv::Writer::from_writer(Vec::new());
        for point in &self.points {
            writer.serialize((record(&self.design, point), &heading))?;
        }
        files::write(path, writer.into_inner()?)
    }
}

fn is_csv(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
}
