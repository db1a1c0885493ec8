//! Recognises what the `bee synth` of release 0.1.0 left in a folder, where it kept no checksums.

use crate::files::Checksum;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::Duration;

/// The inputs that were the same in every run.
const FIXED: [(&str, Checksum); 3] = [
    ("synth.ys", Checksum(0xD18B_14D8_C0B5_4021)),
    ("pins.lpf", Checksum(0xC005_E257_E88B_1D91)),
    ("pins.pcf", Checksum(0x0FFA_5577_A822_15D8)),
];

/// A copy dates a folder's files within this of each other.
const COPYING: Duration = Duration::from_secs(2);

/// The unedited files of a run, if Yosys's log shows that there was one. `top.v` was written before
/// that log, and the `results` before the report, so one that is later has been edited.
pub fn files(folder: &Path, results: &[&str]) -> Option<BTreeMap<String, Option<Checksum>>> {
    let sum = |name: &str| Checksum::of_file(&folder.join(name));
    let date = |name: &str| fs::metadata(folder.join(name)).and_then(|found| found.modified()).ok();
    sum("yosys.log")?;
    let log = fs::read(folder.join("yosys.log")).ok()?;
    if !String::from_utf8_lossy(&log).contains("Running command `script synth.ys read;") {
        return None;
    }
    let synthesised = date("yosys.log")? + COPYING;
    let ended =
        ["yosys.log", "nextpnr.log", "pack.log", "report.json"].into_iter().filter_map(date).max()? + COPYING;
    let dated = results.iter().map(|&name| (name, ended)).chain([("top.v", synthesised)]);
    let dated = dated.filter(|&(name, latest)| date(name).is_some_and(|date| date <= latest));
    let fixed = FIXED.into_iter().filter(|&(name, released)| sum(name) == Some(released));
    let names = dated.map(|(name, _)| name).chain(fixed.map(|(name, _)| name));
    Some(names.filter_map(|name| Some((name.into(), Some(sum(name)?)))).collect())
}
