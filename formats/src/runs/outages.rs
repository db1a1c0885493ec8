//! The outages of a run, and their JSON form.

use super::noise_json;
use anyhow::{Context, Result, anyhow, bail, ensure};
use bee_model::runs::{LOCK_UP_FRAMES, Recovery, Source, recovery_threshold};
use bee_model::{Channel, Design};
use serde::Deserialize;
use serde_json::{Value, json};

/// More trials than any run makes, and few enough for sums of them to be safe.
const MOST_TRIALS: u64 = 1 << 40;

/// Outages of one length.
#[derive(Clone)]
pub struct Outages {
    /// The frames or blocks of pure noise in each.
    pub length: u64,
    /// By rising Eb/N0, each with at least one trial.
    pub points: Vec<Recovery>,
}

/// What is read back of a point. The rest is written for the reader's sake.
#[derive(Deserialize)]
struct SavedRecovery {
    ebn0_db: f64,
    times: Vec<(u64, u64)>,
    never_recovered: u64,
    sources: String,
}

impl Outages {
    /// The point at this Eb/N0.
    pub fn point(&self, ebn0_db: f64) -> Option<&Recovery> {
        self.points.iter().find(|point| point.ebn0_db == ebn0_db)
    }

    /// Keeps a point, in place of any at the same Eb/N0.
    pub fn keep(&mut self, point: &Recovery) {
        if point.trials() > 0 {
            self.points.retain(|held| held.ebn0_db != point.ebn0_db);
            self.points
                .insert(self.points.partition_point(|held| held.ebn0_db < point.ebn0_db), point.clone());
        }
    }

    /// Adds the trials of another run of the same design.
    pub fn add(&mut self, other: &Self) -> Result<()> {
        ensure!(self.length == other.length, "--outage is {} against {}", self.length, other.length);
        for point in &other.points {
            let mut sum = point.clone();
            if let Some(Err([theirs, ours])) = self.point(point.ebn0_db).map(|held| sum.merge(held)) {
                bail!("duplicate outages at {} dB: {theirs} overlaps {ours}", point.ebn0_db);
            }
            self.keep(&sum);
        }
        Ok(())
    }

    pub(super) fn to_json(&self, design: &Design) -> Value {
        let record = |point: &Recovery| {
            let mut record = noise_json(design, point.ebn0_db);
            record["trials"] = json!(point.trials());
            for (name, share) in [("median", 0.5), ("percentile_99", 0.99), ("longest", 1.0)] {
                record[name] = json!(point.quantile(share));
            }
            record["within_100"] = json!(prompt_share(point));
            record["never_recovered"] = json!(point.never);
            record["times"] = json!(point.times.iter().collect::<Vec<_>>());
            record["sources"] = json!(sources_text(&point.sources));
            record
        };
        let threshold = recovery_threshold(&self.points).map(|[low_db, ebn0_db]| {
            let mut threshold = noise_json(design, ebn0_db);
            threshold["fails_at_db"] = json!(low_db);
            threshold
        });
        let points: Vec<Value> = self.points.iter().map(record).collect();
        json!({"outage": self.length, "points": points, "threshold": threshold})
    }

    pub(super) fn from_json(saved: &Value) -> Result<Self> {
        let length = saved["outage"].as_u64().context("it has no outage")?;
        let mut outages = Self { length, points: Vec::new() };
        for (index, point) in saved["points"].as_array().context("it has no points")?.iter().enumerate() {
            outages.keep(&outages.checked_point(point).with_context(|| format!("point {}", index + 1))?);
        }
        Ok(outages)
    }

    fn checked_point(&self, saved: &Value) -> Result<Recovery> {
        let SavedRecovery { ebn0_db, times, never_recovered, sources } = SavedRecovery::deserialize(saved)?;
        let sources = parse_sources(&sources)?;
        let mut point = Recovery::new(ebn0_db, self.length, sources[0]);
        ensure!(Channel::EBN0_DB.contains(&ebn0_db), "an Eb/N0 of {ebn0_db} dB is out of range");
        ensure!(self.point(point.ebn0_db).is_none(), "{ebn0_db} dB is there twice");
        let possible =
            |&(time, trials): &(u64, u64)| time < LOCK_UP_FRAMES && (1..MOST_TRIALS).contains(&trials);
        let is_sound = times.iter().all(possible) && times.is_sorted_by(|a, b| a.0 < b.0);
        ensure!(is_sound && never_recovered < MOST_TRIALS, "its counts are impossible");
        (point.times, point.never, point.sources) = (times.into_iter().collect(), never_recovered, sources);
        Ok(point)
    }
}

/// The share of the trials that recovered within 100 frames or blocks.
pub(super) fn prompt_share(point: &Recovery) -> f64 {
    (point.trials() - point.late()) as f64 / point.trials() as f64
}

/// SEED:I/N for each source, separated by spaces.
pub(super) fn sources_text(sources: &[Source]) -> String {
    sources.iter().map(Source::to_string).collect::<Vec<_>>().join(" ")
}

/// Reads one source or more.
pub(super) fn parse_sources(text: &str) -> Result<Vec<Source>> {
    ensure!(!text.trim().is_empty(), "it has no sources");
    text.split_whitespace().map(|source| source.parse().map_err(|reason: String| anyhow!(reason))).collect()
}
