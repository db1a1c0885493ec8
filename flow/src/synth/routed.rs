//! What nextpnr found.

use super::netlist::Netlist;
use super::version::Version;
use crate::Failure;
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The first nextpnr that checks hold times.
const CHECKS_HOLDS: Version = Version(0, 8);

#[derive(Deserialize)]
struct NextpnrReport {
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
    /// The paths that are too quick at any clock, if nextpnr is known to look for them.
    pub hold_violations: Option<u64>,
    /// Only the kinds of cell that are used.
    pub utilisation: BTreeMap<String, Use>,
}

impl Routed {
    /// Reads what nextpnr's `--report` wrote.
    pub fn parse(json: &[u8], netlist: &Netlist, hold_violations: Option<u64>) -> Result<Self> {
        let mut file: NextpnrReport = serde_json::from_slice(json)?;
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
        Ok(Self { fmax_mhz: achieved, critical_path, hold_violations, utilisation: file.utilization })
    }

    /// Fails unless a self-test would count rightly at `mhz`.
    pub fn check_self_test(&self, mhz: f64) -> Result<()> {
        let reached = self.fmax_mhz;
        let slow =
            format!("the self-test reaches {reached:.1} MHz of {mhz}: try a lower --freq or another --seed");
        ensure!(reached >= mhz, Failure(slow));
        let Some(paths) = self.hold_violations else {
            log::warn!(
                "hold times are checked only by nextpnr {CHECKS_HOLDS} and later, as with --tools yowasp"
            );
            return Ok(());
        };
        let quick = format!(
            "the self-test has hold violations on {paths} of its paths, which no slower clock mends: \
             nextpnr.log lists them; try another --seed"
        );
        ensure!(paths == 0, Failure(quick));
        Ok(())
    }
}

/// The count in nextpnr's line `Info: 3 Hold/min time violations`. Its `--report` leaves them out,
/// and with `--timing-allow-fail` so does its status.
pub fn hold_violations(log: &str, router: Option<Version>) -> Option<u64> {
    let counted = log.lines().rev().find_map(|line| {
        line.split_once(" Hold/min time violations")?.0.split_whitespace().next_back()?.parse().ok()
    });
    let listed = log.matches("Hold/min time violation for").count() as u64;
    let looked = listed > 0 || router.is_some_and(|version| version >= CHECKS_HOLDS);
    counted.or(looked.then_some(listed))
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
