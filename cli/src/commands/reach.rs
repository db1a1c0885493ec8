//! `bee reach`: how far a design carries over fibre.

use crate::design::DesignFlags;
use crate::noise::SweepFlags;
use crate::runs::Screen;
use crate::{console, interrupt, values};
use anyhow::{Context, Result, ensure};
use bee_formats::design;
use bee_formats::runs::{Run, Session};
use bee_model::runs::{Limits, Shard, Source, crossing};
use bee_model::{Design, Link};
use serde_json::json;
use std::path::PathBuf;
use std::process::ExitCode;

/// A span is worth far more than the hundredth of a dB that longer probes would add.
const SEARCH: Limits = Limits { min_frame_errors: 20, max_frames: u64::MAX };

/// Estimate optical reach by the Gaussian-noise model
///
/// The Eb/N0 that a design needs comes from saved runs, from --ebn0, or else from a search by
/// simulation. Gains are over the first row.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bee reach ibdd.json bee.json
  bee reach --preset pc-c2 --modulation qam256 --ebn0 16.51,15.65")]
#[command(mut_arg("ebn0", |flag| flag.help("The Eb/N0 in dB that the design needs; a list compares several")))]
#[command(mut_group("noise", |group| group.conflicts_with_all(["runs", "target_ber"])))]
pub struct Arguments {
    /// Saved runs that cross the target; each holds its own design
    #[arg(value_name = "RUN")]
    runs: Vec<PathBuf>,
    #[command(flatten)]
    noise: SweepFlags,
    /// The bit error rate to reach
    #[arg(long, value_name = "BER", value_parser = values::error_rate, default_value = "1e-5")]
    target_ber: f64,
    #[command(flatten)]
    link: LinkFlags,
    #[command(flatten)]
    design: DesignFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Link")]
struct LinkFlags {
    /// The symbol rate, which is also the channel spacing
    #[arg(long, value_name = "GBD", value_parser = values::positive, default_value_t = Link::default().symbol_rate_gbd)]
    symbol_rate: f64,
    /// Wavelength channels
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=10_000), default_value_t = Link::default().channels)]
    channels: u32,
    /// The nonlinear coefficient, in 1/(W km)
    #[arg(long, value_name = "GAMMA", value_parser = values::positive, default_value_t = Link::default().nonlinearity)]
    nonlinearity: f64,
    /// Dispersion, in ps/(nm km)
    #[arg(long, value_name = "D", value_parser = values::positive, default_value_t = Link::default().dispersion)]
    dispersion: f64,
    /// Fibre loss, in dB/km
    #[arg(long, value_name = "ALPHA", value_parser = values::positive, default_value_t = Link::default().attenuation)]
    attenuation: f64,
    /// The centre wavelength
    #[arg(long, value_name = "NM", value_parser = values::positive, default_value_t = Link::default().wavelength_nm)]
    wavelength: f64,
    /// Each amplifier's noise figure
    #[arg(long, value_name = "DB", value_parser = values::positive, default_value_t = Link::default().noise_figure_db)]
    noise_figure: f64,
    /// The length of a span
    #[arg(long, value_name = "KM", value_parser = values::positive, default_value_t = Link::default().span_km)]
    span: f64,
}

impl LinkFlags {
    fn resolve(&self) -> Result<Link> {
        let mut link = Link::default();
        (link.symbol_rate_gbd, link.channels, link.span_km) = (self.symbol_rate, self.channels, self.span);
        (link.nonlinearity, link.dispersion, link.attenuation) =
            (self.nonlinearity, self.dispersion, self.attenuation);
        (link.wavelength_nm, link.noise_figure_db) = (self.wavelength, self.noise_figure);
        let loss = self.span * self.attenuation + self.noise_figure;
        ensure!(
            loss <= 100.0,
            "a span's loss and the noise figure add up to {loss} dB, and the limit is 100"
        );
        Ok(link)
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let link = arguments.link.resolve()?;
    let Some(needs) = needs(arguments)? else { return Ok(interrupt::status()) };
    let launch_dbm = 10.0 * (1e3 * link.launch_power()).log10();
    let mut text = format!(
        "Gaussian-noise model: {} x {} GBd, {} km spans, {launch_dbm:.1} dBm a channel\n\n\
         {:>8} {:>8} {:>9} {:>8} {:>6}  design",
        link.channels, link.symbol_rate_gbd, link.span_km, "Eb/N0 dB", "spans", "reach km", "gain km", "gain"
    );
    let (mut rows, mut first_km) = (Vec::new(), None);
    for (design, ebn0_db) in &needs {
        let spans = link.spans(design, *ebn0_db);
        let reach_km = spans.floor() * link.span_km;
        let first_km = *first_km.get_or_insert(reach_km);
        let gain_km = reach_km - first_km;
        let gain_percent = (first_km > 0.0).then(|| 100.0 * gain_km / first_km);
        let (percent, name) =
            (gain_percent.map_or("-".into(), |gain| format!("{gain:.0}%")), design::describe(design));
        text += &format!("\n{ebn0_db:>8.3} {spans:>8.2} {reach_km:>9.0} {gain_km:>8.0} {percent:>6}  {name}");
        rows.push(json!({
            "design": design.spec(), "ebn0_db": ebn0_db, "spans": spans,
            "reach_km": reach_km, "gain_km": gain_km, "gain_percent": gain_percent,
        }));
    }
    console::report(
        &json!({"format": 1, "link": link, "launch_power_dbm": launch_dbm, "reaches": rows}),
        text,
    )?;
    Ok(ExitCode::SUCCESS)
}

/// Each design and the Eb/N0 that it needs, unless the search for it was interrupted.
fn needs(arguments: &Arguments) -> Result<Option<Vec<(Design, f64)>>> {
    let target = arguments.target_ber;
    let need = |run: Run| {
        let found = crossing(&run.design, &run.points, target);
        let found =
            found.with_context(|| format!("the run has no points on both sides of BER {target:e}"))?;
        Ok((run.design, found.ebn0_db))
    };
    if !arguments.runs.is_empty() {
        if !arguments.design.is_empty() {
            console::warn("saved runs hold their own design, so the design flags are not used");
        }
        let read = |path: &PathBuf| -> Result<_> {
            let found: Result<_> = need(Run::read(path)?);
            found.with_context(|| path.display().to_string())
        };
        return arguments.runs.iter().map(read).collect::<Result<_>>().map(Some);
    }
    let design = arguments.design.resolve()?;
    let given = arguments.noise.ebn0_db(&design)?;
    if !given.is_empty() {
        return Ok(Some(given.into_iter().map(|ebn0_db| (design.clone(), ebn0_db)).collect()));
    }
    let mut session = Session::new(design, Source { seed: 1, shard: Shard::WHOLE }, Some(target));
    session.limits = SEARCH;
    session.complete(&[], &mut Screen::new(true))?;
    if interrupt::asked() { Ok(None) } else { Ok(Some(vec![need(session.run)?])) }
}
