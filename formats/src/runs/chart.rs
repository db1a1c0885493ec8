//! Error-rate curves as SVG.

use super::Run;
use anyhow::{Result, bail, ensure};
use bee_model::Design;
use bee_model::runs::{Estimate, Point, Scale, Threshold};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde_json::Value;

const PLOT_SIZE: (u32, u32) = (760, 540);
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which colour-blind readers can tell apart, and three more.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(136, 34, 85),
    RGBColor(128, 128, 128),
    RGBColor(153, 153, 51),
];
const GREY: RGBColor = RGBColor(90, 90, 90);
/// The legend's line height, and a generous width for one of its characters.
const LINE: i32 = 22;
const CHARACTER: u32 = 8;
const LOCK_UP: &str = "locked up";

/// How runs are drawn.
#[derive(Default)]
pub struct Style {
    /// In place of the code and the modulation.
    pub title: Option<String>,
    /// For the first runs. The others are named by what sets them apart.
    pub labels: Vec<String>,
    /// Leaves out the Shannon limits.
    pub hide_limits: bool,
    /// Leaves out the lines that are extrapolated to 1e-15.
    pub hide_fits: bool,
    /// The horizontal axis.
    pub axis: Scale,
}

/// The horizontal axis.
struct Axis {
    scale: Scale,
    /// Input rates that span more than a decade are placed by their logarithm.
    logarithmic: bool,
}

impl Axis {
    fn new(scale: Scale, runs: &[&Run]) -> Self {
        let values =
            |run: &&Run| Vec::from_iter(run.points.iter().map(|at| scale.value(&run.design, at.ebn0_db)));
        let (least, most) = span(runs.iter().flat_map(values));
        Self { scale, logarithmic: scale == Scale::InputBer && most > 10.0 * least }
    }

    fn place(&self, design: &Design, ebn0_db: f64) -> f64 {
        let value = self.scale.value(design, ebn0_db);
        if self.logarithmic { value.max(Threshold::BER).log10() } else { value }
    }

    fn is_in_db(&self) -> bool {
        self.scale != Scale::InputBer
    }

    fn name(&self) -> Result<&'static str> {
        Ok(match self.scale {
            Scale::Ebn0 => "Eb/N0 (dB)",
            Scale::Esn0 => "Es/N0 (dB)",
            Scale::InputBer => "input BER",
            other => bail!("there is no axis for {other:?}"),
        })
    }

    /// The value at a place.
    fn label(&self, place: f64) -> String {
        let value = if self.logarithmic { 10f64.powf(place) } else { place };
        if self.is_in_db() { format!("{value:.2}") } else { format!("{value:.2e}") }
    }

    /// The line fitted to a run, down to 1e-15, and what the legend says of it.
    fn fit(&self, run: &Run) -> Option<(Vec<(f64, f64)>, String)> {
        let fit = Threshold::fit(&run.design, &run.points).ok()?;
        let along =
            |step: u32| fit.fitted_from_db + (fit.ebn0_db - fit.fitted_from_db) * f64::from(step) / 16.0;
        let line = (0..=16).map(along).map(|ebn0_db| (self.place(&run.design, ebn0_db), fit.ber_at(ebn0_db)));
        let end = self.label(self.place(&run.design, fit.ebn0_db));
        Some((line.collect(), format!("estimate: 1e-15 at {end}, NCG {:.2} dB", fit.net_coding_gain_db)))
    }
}

/// The SVG of `runs`: each point with its interval, a triangle for an upper bound, a cross for a
/// lock-up, and dashed lines for the Shannon limits and the extrapolations.
pub fn draw(runs: &[&Run], style: &Style) -> Result<String> {
    let axis = Axis::new(style.axis, runs);
    let spot =
        |run: &Run, point: &Point| (axis.place(&run.design, point.ebn0_db), point.estimate(&run.design));
    let curves: Vec<Vec<(f64, Estimate)>> =
        runs.iter().map(|run| run.points.iter().map(|point| spot(run, point)).collect()).collect();
    ensure!(curves.iter().any(|curve| !curve.is_empty()), "there are no points to draw");
    let limits = if style.hide_limits { Vec::new() } else { limits(runs, &axis) };
    let fits: Vec<_> = runs.iter().map(|run| axis.fit(run).filter(|_| !style.hide_fits)).collect();
    let fitted = || fits.iter().flatten().flat_map(|fit| &fit.0);
    let places = curves.iter().flatten().map(|point| point.0).chain(fitted().map(|point| point.0));
    let (left, right) = span(places.chain(limits.iter().map(|limit| limit.0)));
    let least_margin =
        if axis.is_in_db() || axis.logarithmic { 0.02 } else { (0.02 * right).max(Threshold::BER) };
    let margin = (0.04 * (right - left)).max(least_margin);
    let heights = curves
        .iter()
        .flatten()
        .flat_map(|(_, rate)| [rate.high, if rate.upper_bound { rate.high } else { rate.ber }])
        .chain(fitted().map(|point| point.1));
    let (lowest, highest) = span(heights.map(f64::log10));
    let (bottom, top) = (10f64.powf((lowest - 0.2).floor()), 10f64.powf(highest.ceil()));

    let labels = labels(runs, &style.labels);
    let has_lock_ups = runs.iter().flat_map(|run| &run.points).any(|point| point.counts.lock_ups > 0);
    let texts = labels.iter().chain(fits.iter().flatten().map(|fit| &fit.1)).map(String::as_str);
    let texts = texts.chain(has_lock_ups.then_some(LOCK_UP));
    let legend_width =
        50 + CHARACTER * texts.clone().map(|text| text.chars().count() as u32).max().unwrap_or(0);
    let height = PLOT_SIZE.1.max(LINE as u32 * (texts.count() as u32 + 4));
    let mut svg = String::new();
    {
        let page =
            SVGBackend::with_string(&mut svg, (PLOT_SIZE.0 + legend_width, height)).into_drawing_area();
        page.fill(&WHITE)?;
        let (plot, legend) = page.split_horizontally(PLOT_SIZE.0);
        let mut chart = ChartBuilder::on(&plot)
            .caption(printable(&style.title.clone().unwrap_or_else(|| title(runs))), (FONT, 22))
            .margin(14)
            .x_label_area_size(48)
            .y_label_area_size(64)
            .build_cartesian_2d(left - margin..right + margin, (bottom..top).log_scale())?;
        let rate_label = |place: &f64| axis.label(*place);
        let mut mesh = chart.configure_mesh();
        if !axis.is_in_db() {
            mesh.x_labels(7).x_label_formatter(&rate_label);
        }
        mesh.x_desc(axis.name()?)
            .y_desc("bit error rate")
            .x_max_light_lines(1)
            .y_labels(20)
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .label_style((FONT, 17))
            .light_line_style(BLACK.mix(0.05))
            .bold_line_style(BLACK.mix(0.15))
            .draw()?;
        for (index, (place, name)) in limits.into_iter().enumerate() {
            chart.draw_series(DashedLineSeries::new([(place, bottom), (place, top)], 6, 4, GREY.into()))?;
            // A name stands on the side of its line where the curves are.
            let (side, offset) = if axis.is_in_db() { (HPos::Left, 5) } else { (HPos::Right, -5) };
            let font = (FONT, 15).into_font().color(&GREY).pos(Pos::new(side, VPos::Bottom));
            let text = Text::new(name, (offset, -5 - 15 * (index as i32 % 4)), font);
            chart.draw_series([EmptyElement::at((place, bottom)) + text])?;
        }
        let (font, mut y) = (TextStyle::from((FONT, 17)).pos(Pos::new(HPos::Left, VPos::Center)), 56);
        for (index, (curve, label)) in curves.iter().zip(&labels).enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            let (bounds, measured): (Vec<_>, Vec<_>) =
                curve.iter().copied().partition(|point| point.1.upper_bound);
            let line = measured.iter().map(|(x, rate)| (*x, rate.ber));
            // Once the colours have run out, lines are broken.
            let strokes: &[[i32; 2]] = if index < COLOURS.len() {
                chart.draw_series(LineSeries::new(line.clone(), colour.stroke_width(2)))?;
                &[[0, 24]]
            } else {
                chart.draw_series(DashedLineSeries::new(line.clone(), 10, 4, colour.stroke_width(2)))?;
                &[[0, 10], [14, 24]]
            };
            chart.draw_series(line.map(|point| Circle::new(point, 3, colour.filled())))?;
            let bar = |(x, rate): &(f64, Estimate)| {
                ErrorBar::new_vertical(*x, rate.low.max(bottom), rate.ber, rate.high, colour, 6)
            };
            chart.draw_series(measured.iter().map(bar))?;
            let triangle = || PathElement::new([(-5, 0), (5, 0), (0, 9), (-5, 0)], colour);
            chart
                .draw_series(bounds.iter().map(|(x, rate)| EmptyElement::at((*x, rate.high)) + triangle()))?;

            let points = runs[index].points.iter().zip(curve);
            let locked = points.filter(|(point, _)| point.counts.lock_ups > 0);
            chart.draw_series(
                locked.map(|(_, (x, rate))| Cross::new((*x, rate.ber), 7, colour.stroke_width(2))),
            )?;

            for stroke in strokes {
                legend.draw(&PathElement::new(stroke.map(|x| (x, y)), colour.stroke_width(3)))?;
            }
            legend.draw_text(label, &font, (30, y))?;
            y += LINE;
            if let Some((line, text)) = &fits[index] {
                chart.draw_series(DashedLineSeries::new(line.clone(), 5, 4, colour.into()))?;
                for start in [0, 9, 18] {
                    legend.draw(&PathElement::new([(start, y), (start + 5, y)], colour))?;
                }
                legend.draw_text(text, &font, (30, y))?;
                y += LINE;
            }
        }
        if has_lock_ups {
            legend.draw(&Cross::new((12, y), 6, GREY.stroke_width(2)))?;
            legend.draw_text(LOCK_UP, &font, (30, y))?;
        }
        page.present()?;
    }
    Ok(svg)
}

fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// Text without the characters that XML forbids.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}

/// The places of the soft and hard Shannon limit of each rate and modulation, with their names.
fn limits(runs: &[&Run], axis: &Axis) -> Vec<(f64, String)> {
    let mut limits: Vec<(f64, String)> = Vec::new();
    for design in runs.iter().map(|run| &run.design) {
        for (ebn0_db, kind) in [(design.soft_limit_db(), "soft"), (design.hard_limit_db(), "hard")] {
            let place = axis.place(design, ebn0_db);
            if limits.iter().all(|limit| limit.0 != place) {
                limits.push((place, format!("{kind} limit {}", axis.label(place))));
            }
        }
    }
    limits
}

/// The code and modulation, where every run has the same.
fn title(runs: &[&Run]) -> String {
    let name = |run: &&Run| {
        let parameters = run.design.spec();
        let [n, k, t] = parameters.code;
        format!("({n},{k},{t}) {} code, {}", parameters.structure, parameters.modulation)
    };
    if runs.iter().all(|run| name(run) == name(&runs[0])) { name(&runs[0]) } else { "Bit error rates".into() }
}

/// Each run's decoder, with the parameters in which the runs differ, and its table if that alone
/// sets it apart.
fn labels(runs: &[&Run], given: &[String]) -> Vec<String> {
    let traits: Vec<_> = runs.iter().map(|run| run.traits()).collect();
    let derived = |index: usize| {
        let varied = traits[index].iter().enumerate().filter(|&(at, ours)| {
            !["decoder", "weights"].contains(&ours.0) && traits.iter().any(|theirs| theirs[at] != *ours)
        });
        let words = varied.map(|(_, (name, value))| match value {
            Value::Null => String::new(),
            Value::String(choice) => format!(", {choice}"),
            value => format!(", {name} {value}"),
        });
        format!("{}{}", runs[index].design.spec().decoder, words.collect::<String>())
    };
    let label = |index: usize| {
        let has_twin = (0..runs.len())
            .any(|other| derived(other) == derived(index) && runs[other].weights != runs[index].weights);
        match given.get(index) {
            Some(label) => printable(label),
            None if has_twin => printable(&format!("{}, weights {:.8}", derived(index), runs[index].weights)),
            None => derived(index),
        }
    };
    (0..runs.len()).map(label).collect()
}
