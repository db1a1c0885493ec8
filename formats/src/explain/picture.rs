//! An explanation as SVG: a map of the errors before decoding, and after each pass.

use super::table::worth_showing;
use super::{Explanation, Visit};
use std::collections::BTreeSet;

/// A map's side, the gap between maps, and the heights of a caption and the heading, in pixels.
const MAP: usize = 192;
const GAP: usize = 16;
const CAPTION: usize = 36;
const HEADING: usize = 60;
const MAPS_ACROSS: usize = 5;
/// A mark is at least this wide, so that a lone error shows in the largest frame.
const SMALLEST_MARK: usize = 2;
const OLD: &str = "#1f3b57";
const NEW: &str = "#e4431b";
const FAILED: &str = "#f9e29c";

pub fn picture(explanation: &Explanation) -> String {
    let Explanation { frame, unit, channel_error_positions: received, .. } = explanation;
    let mut maps = vec![map(explanation, "channel", received, received, None)];
    let mut before = received;
    for step in worth_showing(explanation) {
        let position =
            step.window_position.map(|position| format!("position {position}, ")).unwrap_or_default();
        let caption = format!("{position}iteration {}, {}", step.iteration, step.words);
        maps.push(map(explanation, &caption, &step.positions, before, Some(step)));
        before = &step.positions;
    }
    let (across, down) = (MAP + GAP, CAPTION + MAP * explanation.shape.0 / explanation.shape.1 + GAP);
    let (width, height) = (GAP + MAPS_ACROSS * across, HEADING + maps.len().div_ceil(MAPS_ACROSS) * down);
    let place = |(index, map): (usize, &String)| {
        let (x, y) = (GAP + index % MAPS_ACROSS * across, HEADING + CAPTION + index / MAPS_ACROSS * down);
        format!("<g transform=\"translate({x} {y})\">\n{map}</g>\n")
    };
    let truth = if explanation.against_sent { "the sent bits" } else { "the decoder's output" };
    let key = |(index, (colour, meaning)): (usize, (&str, &str))| {
        let x = GAP + index * across;
        format!(
            r#"<rect x="{x}" y="36" width="10" height="10" fill="{colour}"/><text x="{}" y="45">{meaning}</text>"#,
            x + 16
        )
    };
    let keys = [(OLD, "error"), (NEW, "error made by this pass"), (FAILED, "word that failed")];
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">
<rect width="{width}" height="{height}" fill="white"/>
<text x="{GAP}" y="24" font-size="15">Errors left in {unit} {frame} after each half-iteration, against {truth}</text>
{}
{}</svg>
"#,
        keys.into_iter().enumerate().map(key).collect::<String>(),
        maps.iter().enumerate().map(place).collect::<String>()
    )
}

/// The map of these `errors`, which `step` left of those `before` it. Both lists rise.
fn map(
    explanation: &Explanation,
    caption: &str,
    errors: &[usize],
    before: &[usize],
    step: Option<&Visit>,
) -> String {
    let (lines, side) = explanation.shape;
    let (pitch, height) = (MAP as f64 / side as f64, MAP * lines / side);
    let stripes = |step: &Visit| -> String {
        let stripe = |&word: &usize| match word as f64 * pitch {
            y if step.along && word < lines => format!("M0 {y:.2}h{MAP}v{pitch:.2}H0z"),
            x if lines == side => format!("M{x:.2} 0v{MAP}h{pitch:.2}V0z"),
            // The words that cross an oFEC frame lie along no straight line.
            _ => String::new(),
        };
        step.failed.iter().map(stripe).collect()
    };
    let cells = side.min(MAP / SMALLEST_MARK);
    let size = MAP as f64 / cells as f64;
    let marks = |is_old: bool| -> String {
        let chosen = errors.iter().filter(|position| before.binary_search(position).is_ok() == is_old);
        let marked: BTreeSet<_> = chosen
            .map(|&position| explanation.cells[position])
            .map(|cell| [cell % side, cell / side].map(|i| i * cells / side))
            .collect();
        marked.iter().map(|&[x, y]| format!("M{x} {y}h1v1h-1z")).collect()
    };
    let failures = step.map(|step| format!(", failed words: {}", step.failed.len())).unwrap_or_default();
    format!(
        r##"<text y="-19" font-weight="bold">{caption}</text><text y="-6">errors: {}{failures}</text>
<path fill="{FAILED}" d="{}"/>
<g transform="scale({size:.4})"><path fill="{OLD}" d="{}"/><path fill="{NEW}" d="{}"/></g>
<rect width="{MAP}" height="{height}" fill="none" stroke="#999"/>
"##,
        errors.len(),
        step.map(stripes).unwrap_or_default(),
        marks(true),
        marks(false)
    )
}
