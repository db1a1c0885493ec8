//! The points of one design, and how runs add up.

use super::Outages;
use crate::design::{self, KEYS, Key};
use anyhow::{Result, bail, ensure};
use bee_model::Design;
use bee_model::runs::{Crossing, Point, Source, crossing};
use lz_fnv::{Fnv1a, FnvHasher};
use serde_json::{Value, json};

/// The points of one design.
#[derive(Clone)]
pub struct Run {
    /// In a run that was read, its table is the derived one, whatever table was simulated.
    pub design: Design,
    /// Tells apart the tables of weights that a design may be run with.
    pub weights: String,
    /// The seed of the data and the noise.
    pub seed: u64,
    /// The command that made it, if one did.
    pub command: String,
    /// The bit error rate whose crossing is reported.
    pub target_ber: Option<f64>,
    /// By rising Eb/N0, each with at least one frame.
    pub points: Vec<Point>,
    /// The recoveries that `--outage` measured.
    pub outages: Option<Outages>,
}

impl Run {
    /// A run with no points yet.
    pub fn new(design: Design, seed: u64, target_ber: Option<f64>) -> Self {
        Self {
            weights: fingerprint(&design),
            design,
            seed,
            command: String::new(),
            target_ber,
            points: Vec::new(),
            outages: None,
        }
    }

    /// The point at this Eb/N0.
    pub fn point(&self, ebn0_db: f64) -> Option<&Point> {
        self.points.iter().find(|point| point.ebn0_db == ebn0_db)
    }

    /// Keeps a point, in place of any at the same Eb/N0.
    pub fn keep(&mut self, point: &Point) {
        match self.points.binary_search_by(|held| held.ebn0_db.total_cmp(&point.ebn0_db)) {
            _ if point.counts.frames == 0 => {}
            Ok(at) => self.points[at].clone_from(point),
            Err(at) => self.points.insert(at, point.clone()),
        }
    }

    /// Where the curve crosses the run's target.
    pub fn crossing(&self) -> Option<Crossing> {
        crossing(&self.design, &self.points, self.target_ber?)
    }

    /// The parameters that decide its counts, and its table. Every run lists the same names in the same order.
    pub(super) fn traits(&self) -> Vec<(&'static str, Value)> {
        let keys = design::keys(self.design.spec());
        let value =
            |key: &Key| keys.get(key.name).cloned().unwrap_or(json!(key.is_switch().then_some(false)));
        let counted = KEYS.iter().filter(|key| key.changes_bits).map(|key| (key.name, value(key)));
        counted.chain([("weights", json!(self.weights))]).collect()
    }

    /// Fails, naming the first difference, unless `other` simulated the same design.
    pub fn ensure_same_design(&self, other: &Self) -> Result<()> {
        match self.traits().into_iter().zip(other.traits()).find(|(ours, theirs)| ours != theirs) {
            Some(((name, ours), (_, theirs))) => {
                bail!("the designs differ: {name} is {ours} against {theirs}")
            }
            None => Ok(()),
        }
    }

    /// Adds the counts of another run of the same design: a shard, another seed, or other points.
    pub fn add(&mut self, other: &Self) -> Result<()> {
        self.ensure_same_design(other)?;
        for point in &other.points {
            let mut sum = self.point(point.ebn0_db).cloned();
            if let Some(Err([ours, theirs])) = sum.as_mut().map(|sum| sum.merge(point)) {
                bail!(
                    "duplicate frames at {} dB: shard {} of seed {} overlaps shard {}, which is already counted",
                    point.ebn0_db,
                    theirs.shard,
                    theirs.seed,
                    ours.shard
                );
            }
            self.keep(sum.as_ref().unwrap_or(point));
        }
        match (&mut self.outages, &other.outages) {
            (Some(ours), Some(theirs)) => ours.add(theirs)?,
            (ours @ None, theirs) => ours.clone_from(theirs),
            (Some(_), None) => {}
        }
        Ok(())
    }

    /// Takes over the points of a `saved` run, provided that they are of this design and this `source`.
    pub fn resume(&mut self, saved: Self, source: Source) -> Result<()> {
        saved.ensure_same_design(self)?;
        let recoveries = saved.outages.iter().flat_map(|outages| &outages.points).map(|point| &point.sources);
        for sources in saved.points.iter().map(|point| &point.sources).chain(recoveries) {
            ensure!(sources.len() == 1, "it was merged: resume the shards and merge them again");
            let Source { seed, shard } = sources[0];
            ensure!(sources[0] == source, "it was run with --seed {seed} --shard {shard}");
        }
        if let (Some(theirs), Some(ours)) = (&saved.outages, &self.outages) {
            ensure!(theirs.length == ours.length, "it was run with --outage {}", theirs.length);
        }
        (self.points, self.outages) = (saved.points, saved.outages.or(self.outages.take()));
        Ok(())
    }
}

/// The FNV-1a hash of the weights as the decoder uses them.
fn fingerprint(design: &Design) -> String {
    let parameters = design.spec();
    let mut weights = Vec::new();
    if parameters.float || !parameters.decoder.has_hardware() {
        for row in &design.weights().rows {
            let row = [row.agree, row.disagree, row.limits].into_iter().flatten().chain([row.fail]);
            weights.extend(row.map(|weight| (weight * 1e3).round() as i32));
        }
    } else {
        for row in design.weight_steps() {
            weights.extend([row.agree, row.disagree, row.limits].into_iter().flatten().chain([row.fail]));
        }
    }
    let mut hash = Fnv1a::<u64>::new();
    weights.iter().for_each(|weight| hash.write(&weight.to_le_bytes()));
    format!("fnv-{:016x}", hash.finish())
}
