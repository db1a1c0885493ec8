//! Error-rate curves as SVG.

use super::saved::Run;
use anyhow::{Result, ensure};
use bee_model::runs::Estimate;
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

/// How runs are drawn.
#[derive(Default)]
pub struct Style {
    pub title: Option<String>,
    /// For the first runs. The others are named by what sets them apart.
    pub labels: Vec<String>,
    pub hide_limits: bool,
}

/// The SVG of `runs`: each point with its interval, a triangle for an upper bound, and a dashed
/// line for each Shannon limit.
pub fn draw(runs: &[&Run], style: &Style) -> Result<String> {
    let curves: Vec<Vec<(f64, Estimate)>> = runs
        .iter()
        .map(|run| run.points.iter().map(|point| (point.ebn0_db, point.estimate(&run.design))).collect())
        .collect();
    ensure!(curves.iter().any(|curve| !curve.is_empty()), "there are no points to draw");
    let limits = if style.hide_limits { Vec::new() } else { limits(runs) };
    let (left, right) =
        span(curves.iter().flatten().map(|point| point.0).chain(limits.iter().map(|limit| limit.0)));
    let margin = (0.04 * (right - left)).max(0.02);
    let heights = curves
        .iter()
        .flatten()
        .flat_map(|(_, rate)| [rate.high, if rate.upper_bound { rate.high } else { rate.ber }]);
    let (lowest, highest) = span(heights.map(f64::log10));
    let (bottom, top) = (10f64.powf((lowest - 0.2).floor()), 10f64.powf(highest.ceil()));

    let labels = labels(runs, &style.labels);
    let legend_width =
        50 + CHARACTER * labels.iter().map(|label| label.chars().count() as u32).max().unwrap_or(0);
    let height = PLOT_SIZE.1.max(LINE as u32 * (labels.len() as u32 + 4));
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
        chart
            .configure_mesh()
            .x_desc("Eb/N0 (dB)")
            .y_desc("bit error rate")
            .x_max_light_lines(1)
            .y_labels(20)
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .label_style((FONT, 17))
            .light_line_style(BLACK.mix(0.05))
            .bold_line_style(BLACK.mix(0.15))
            .draw()?;
        for (index, (ebn0_db, name)) in limits.into_iter().enumerate() {
            chart.draw_series(DashedLineSeries::new(
                [(ebn0_db, bottom), (ebn0_db, top)],
                6,
                4,
                GREY.into(),
            ))?;
            let font = (FONT, 15).into_font().color(&GREY).pos(Pos::new(HPos::Left, VPos::Bottom));
            let text = Text::new(name, (5, -5 - 15 * (index as i32 % 4)), font);
            chart.draw_series([EmptyElement::at((ebn0_db, bottom)) + text])?;
        }
        for (index, (curve, label)) in curves.iter().zip(&labels).enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            let (bounds, measured): (Vec<_>, Vec<_>) =
                curve.iter().copied().partition(|point| point.1.upper_bound);
            let line = measured.iter().map(|(x, rate)| (*x, rate.ber));
            chart.draw_series(LineSeries::new(line.clone(), colour.stroke_width(2)))?;
            chart.draw_series(line.map(|point| Circle::new(point, 3, colour.filled())))?;
            let bar = |(x, rate): &(f64, Estimate)| {
                ErrorBar::new_vertical(*x, rate.low.max(bottom), rate.ber, rate.high, colour, 6)
            };
            chart.draw_series(measured.iter().map(bar))?;
            let triangle = || PathElement::new([(-5, 0), (5, 0), (0, 9), (-5, 0)], colour);
            chart
                .draw_series(bounds.iter().map(|(x, rate)| EmptyElement::at((*x, rate.high)) + triangle()))?;

            let y = 56 + LINE * index as i32;
            legend.draw(&PathElement::new([(0, y), (24, y)], colour.stroke_width(3)))?;
            let font = TextStyle::from((FONT, 17)).pos(Pos::new(HPos::Left, VPos::Center));
            legend.draw_text(label, &font, (30, y))?;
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

/// The soft and hard Shannon limit of each rate and modulation, with their names.
fn limits(runs: &[&Run]) -> Vec<(f64, String)> {
    let mut limits: Vec<(f64, String)> = Vec::new();
    for design in runs.iter().map(|run| &run.design) {
        for (ebn0_db, kind) in [(design.soft_limit_db(), "soft"), (design.hard_limit_db(), "hard")] {
            if limits.iter().all(|limit| limit.0 != ebn0_db) {
                limits.push((ebn0_db, format!("{kind} limit {ebn0_db:.2}")));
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
            !["decoder", "weights"].contains(&ours.0.as_str())
                && traits.iter().any(|theirs| theirs[at] != *ours)
        });
        let words = varied.map(|(_, (name, value))| match value {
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
