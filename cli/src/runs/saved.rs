//! A run, and its JSON and CSV forms.

use super::outages::{Outages, parse_sources, sources_text};
use crate::design;
use crate::files::{self, Sheet};
use anyhow::{Context, Result, bail, ensure};
use bee_model::runs::{Counts, Crossing, Point, Scale, Threshold, crossing};
use bee_model::{Channel, Design, Spec};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::path::Path;

const FORMAT: u64 = 1;

/// The points of one design.
pub struct Run {
    /// In a run that was read, its table is the derived one, whatever table was simulated.
    pub design: Design,
    /// Tells apart the tables of weights that a design may be run with.
    pub weights: String,
    pub seed: u64,
    pub command: String,
    /// The bit error rate whose crossing is reported.
    pub target_ber: Option<f64>,
    /// By rising Eb/N0, each with at least one frame.
    pub points: Vec<Point>,
    /// The recoveries that `--outage` measured.
    pub outages: Option<Outages>,
}

/// What a file says of the whole run. A CSV file repeats it on every row, with the design as JSON.
#[derive(Serialize, Deserialize, PartialEq)]
struct Heading<D> {
    format: u64,
    design: D,
    weights: String,
    seed: u64,
    command: String,
    target_ber: Option<f64>,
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
struct Provenance {
    #[serde(skip_serializing)]
    ebn0_db: f64,
    seconds: f64,
    /// SEED:I/N for each source, separated by spaces.
    sources: String,
}

impl Run {
    /// A run with no points yet.
    pub fn new(design: Design, seed: u64, target_ber: Option<f64>) -> Self {
        Self {
            weights: fingerprint(&design),
            design,
            seed,
            command: command_line(),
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

    /// The parameters that decide its counts, and its table, by name.
    pub fn traits(&self) -> Vec<(String, Value)> {
        let mut parameters = design::keys(self.design.spec());
        // Every run lists the same names in the same order.
        for (name, absent) in
            [("spacing", Value::Null), ("polynomial", Value::Null), ("early_start", json!(false))]
        {
            let value = parameters.shift_remove(name).unwrap_or(absent);
            parameters.insert(name.into(), value);
        }
        let counted = parameters
            .into_iter()
            .filter(|(name, _)| !["lanes", "engines", "hold_idle"].contains(&name.as_str()));
        counted.chain([("weights".into(), json!(self.weights))]).collect()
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

    fn heading<D>(&self, design: D) -> Heading<D> {
        let (weights, command) = (self.weights.clone(), self.command.clone());
        Heading { format: FORMAT, design, weights, seed: self.seed, command, target_ber: self.target_ber }
    }

    fn record(&self, point: &Point) -> (Rates, Counts, Provenance) {
        let (rate, ebn0_db) = (point.estimate(&self.design), point.ebn0_db);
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
                esn0_db: Scale::Esn0.value(&self.design, ebn0_db),
                input_ber: Scale::InputBer.value(&self.design, ebn0_db),
            },
            point.counts,
            Provenance { ebn0_db, seconds: (point.seconds * 1e6).round() / 1e6, sources },
        )
    }

    pub fn to_json(&self) -> Value {
        let flatten = |point| {
            let (rates, counts, provenance) = self.record(point);
            let parts = [json!(rates), json!(counts), json!(provenance)];
            Value::Object(
                parts
                    .iter()
                    .filter_map(Value::as_object)
                    .flatten()
                    .map(|(k, v)| (k.clone(), v.clone()))
                    .collect(),
            )
        };
        let mut run = json!(self.heading(self.design.spec()));
        run["points"] = self.points.iter().map(flatten).collect();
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
            writer.serialize((self.record(point), &heading))?;
        }
        files::write(path, writer.into_inner()?)
    }

    /// Reads either form.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&files::read_text(path)?).with_context(|| format!("{} is no saved run", path.display()))
    }

    fn parse(text: &str) -> Result<Self> {
        let text = &text.replace('\u{A0}', " ");
        let is_json = text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty() && !line.starts_with(['#', '/']))
            .is_some_and(|line| line.starts_with('{'));
        let (heading, records) = if is_json { parse_json(text)? } else { parse_csv(text)? };
        let Heading { design, weights, seed, command, target_ber, .. } = heading;
        ensure!(target_ber.is_none_or(|ber| ber > 0.0 && ber < 0.5), "target_ber is no bit error rate");
        let mut run = Self {
            design: Design::resolve(design)?,
            weights,
            seed,
            command,
            target_ber,
            points: Vec::new(),
            outages: None,
        };
        for (index, (counts, provenance)) in records.into_iter().enumerate() {
            let point =
                run.checked_point(counts, &provenance).with_context(|| format!("point {}", index + 1))?;
            run.keep(&point);
        }
        let whole = if is_json { whole_numbers(files::parse_keys(text)?.into()) } else { Value::Null };
        run.outages = whole.get("recovery").map(Outages::from_json).transpose().context("recovery")?;
        Ok(run)
    }

    fn checked_point(&self, counts: Counts, provenance: &Provenance) -> Result<Point> {
        let &Provenance { ebn0_db, seconds, ref sources } = provenance;
        let sources = parse_sources(sources)?;
        let mut point = Point::new(ebn0_db, sources[0]);
        ensure!(Channel::EBN0_DB.contains(&ebn0_db), "an Eb/N0 of {ebn0_db} dB is out of range");
        ensure!(self.point(point.ebn0_db).is_none(), "{ebn0_db} dB is there twice");
        ensure!(counts.is_possible(&self.design) && seconds.is_finite(), "its counts contradict each other");
        (point.counts, point.seconds, point.sources) = (counts, seconds, sources);
        Ok(point)
    }
}

type Parsed = (Heading<Spec>, Vec<(Counts, Provenance)>);

fn ensure_format(format: Option<u64>) -> Result<()> {
    let format = format.context("it has no format number")?;
    ensure!(format == FORMAT, "it has format {format}, and this bee reads format {FORMAT}");
    Ok(())
}

/// Tools that know only one kind of number write 1 back as 1.0.
fn whole_numbers(value: Value) -> Value {
    match value {
        Value::Object(keys) => keys.into_iter().map(|(key, value)| (key, whole_numbers(value))).collect(),
        Value::Array(items) => items.into_iter().map(whole_numbers).collect(),
        _ => (value.as_f64().filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number)))
            .map_or(value, |number| (number as u64).into()),
    }
}

fn parse_json(text: &str) -> Result<Parsed> {
    let run = whole_numbers(files::parse_keys(text)?.into());
    ensure_format(run["format"].as_u64())?;
    let points = run["points"].as_array().context("it has no points")?;
    let record = |(index, point): (usize, &Value)| {
        let parts =
            Counts::deserialize(point).and_then(|counts| Ok((counts, Provenance::deserialize(point)?)));
        parts.with_context(|| format!("point {}", index + 1))
    };
    Ok((Heading::deserialize(&run)?, points.iter().enumerate().map(record).collect::<Result<_>>()?))
}

fn parse_csv(text: &str) -> Result<Parsed> {
    #[derive(Deserialize)]
    struct Stamp {
        format: u64,
    }
    let sheet = Sheet::parse(text, &["format", "ebn0_db"], &["design", "weights", "command", "sources"])
        .context("it is not JSON, and as CSV")?;
    let (mut first, mut records) = (None, Vec::new());
    for row in &sheet.rows {
        ensure_format(Some(sheet.read::<Stamp>(row)?.format))?;
        let heading: Heading<String> = sheet.read(row)?;
        records.push((sheet.read(row)?, sheet.read(row)?));
        match &first {
            None => first = Some(heading),
            Some(first) => ensure!(*first == heading, "line {} belongs to another run", row.line),
        }
    }
    let Heading { format, design, weights, seed, command, target_ber } = first.context("it has no points")?;
    let design = serde_json::from_str(&design).context("its design column")?;
    Ok((Heading { format, design, weights, seed, command, target_ber }, records))
}

fn is_csv(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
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
    let bytes = weights.into_iter().flat_map(i32::to_le_bytes);
    let hash = bytes
        .fold(0xCBF2_9CE4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3));
    format!("fnv-{hash:016x}")
}

/// This process's command, as a shell would take it.
pub fn command_line() -> String {
    shell_command(std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()))
}

/// `bee` with these arguments, as a shell would take it.
pub fn shell_command(arguments: impl Iterator<Item = String>) -> String {
    let quote = |text: String| {
        let plain =
            !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_.,:/=+".contains(c));
        if plain { format!(" {text}") } else { format!(" '{}'", text.replace('\'', r"'\''")) }
    };
    format!("bee{}", arguments.map(quote).collect::<String>())
}
