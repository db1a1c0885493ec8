//! Reads a saved run, also after it has been through a spreadsheet or an editor.

use super::outages::parse_sources;
use super::write::{FORMAT, Heading, Provenance};
use super::{Outages, Run};
use crate::files::{self, Sheet};
use anyhow::{Context, Result, ensure};
use bee_model::runs::{Counts, Point};
use bee_model::{Channel, Design, Spec};
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

impl Run {
    /// Reads a run in JSON or CSV.
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&files::read_text(path)?).with_context(|| format!("{} is no saved run", path.display()))
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self> {
        let text = &text.replace('\u{A0}', " ");
        let json = files::is_json(text).then(|| files::parse_keys(text)).transpose()?;
        let json = json.map(|keys| whole_numbers(keys.into()));
        let (heading, records) = json.as_ref().map_or_else(|| parse_csv(text), parse_json)?;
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
        let recovery = json.as_ref().and_then(|json| json.get("recovery"));
        run.outages = recovery.map(Outages::from_json).transpose().context("recovery")?;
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

fn parse_json(run: &Value) -> Result<Parsed> {
    ensure_format(run["format"].as_u64())?;
    let points = run["points"].as_array().context("it has no points")?;
    let record = |(index, point): (usize, &Value)| {
        let parts =
            Counts::deserialize(point).and_then(|counts| Ok((counts, Provenance::deserialize(point)?)));
        parts.with_context(|| format!("point {}", index + 1))
    };
    Ok((Heading::deserialize(run)?, points.iter().enumerate().map(record).collect::<Result<_>>()?))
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
