//! What nextpnr found.

use super::netlist::Netlist;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Deserialize)]
struct File {
    fmax: BTreeMap<String, Clock>,
    utilization: BTreeMap<String, Use>,
    critical_paths: Vec<Path>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
}

#[derive(Deserialize)]
struct Path {
    from: String,
    to: String,
    path: Vec<Segment>,
}

#[derive(Deserialize)]
struct Segment {
    #[serde(rename = "type")]
    kind: String,
    delay: f64,
    to: End,
}

#[derive(Deserialize)]
struct End {
    cell: String,
}

/// How many cells of one kind the packed design takes, and the device has.
#[derive(Deserialize, Serialize, Clone, Copy, Debug, PartialEq)]
pub struct Use {
    pub used: u64,
    pub available: u64,
}

/// The slowest path from a register to a register.
#[derive(Serialize)]
pub struct CriticalPath {
    pub from: String,
    pub to: String,
    /// The cells on the way, and the time in them and in the two registers.
    pub cells: usize,
    pub logic_ns: f64,
    pub routing_ns: f64,
}

pub struct Routed {
    pub fmax_mhz: f64,
    pub critical_path: CriticalPath,
    /// Only the kinds of cell that are used.
    pub utilisation: BTreeMap<String, Use>,
}

impl Routed {
    /// Reads what nextpnr's `--report` wrote.
    pub fn parse(json: &[u8], netlist: &Netlist) -> Result<Self> {
        let mut file: File = serde_json::from_slice(json)?;
        let slowest = file.fmax.iter().min_by(|a, b| a.1.achieved.total_cmp(&b.1.achieved));
        let (clock, &Clock { achieved }) = slowest.context("it has no clock")?;
        let within = |path: &&Path| path.from == path.to && path.to.ends_with(clock.as_str());
        let segments = &file.critical_paths.iter().find(within).context("it has no critical path")?.path;
        let of_kind =
            |kinds: &'static [&str]| segments.iter().filter(|segment| kinds.contains(&&*segment.kind));
        let end =
            |kind| of_kind(kind).next().map(|segment| netlist.owner(&segment.to.cell)).unwrap_or_default();
        let delay = |kinds| of_kind(kinds).map(|segment| segment.delay).sum();
        let critical_path = CriticalPath {
            from: end(&["clk-to-q", "source"]),
            to: end(&["setup"]),
            cells: of_kind(&["logic"]).count(),
            logic_ns: delay(&["clk-to-q", "source", "logic", "setup"]),
            routing_ns: delay(&["routing"]),
        };
        file.utilization.retain(|_, cells| cells.used > 0);
        Ok(Self { fmax_mhz: achieved, critical_path, utilisation: file.utilization })
    }
}

/// The lines of nextpnr's log such as `Info: ICESTORM_LC: 8000/ 7680 104%`. It prints them after
/// packing, so they are there even if placing fails.
pub fn utilisation(log: &str) -> impl Iterator<Item = (&str, u64, u64)> {
    let table = log.lines().skip_while(|line| !line.contains("Device utilisation")).skip(1);
    table.map_while(|line| {
        let (kind, counts) = line.strip_prefix("Info:")?.split_once(':')?;
        let (used, rest) = counts.split_once('/')?;
        Some((kind.trim(), used.trim().parse().ok()?, rest.split_whitespace().next()?.parse().ok()?))
    })
}
