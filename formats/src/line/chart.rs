//! A capture as SVG: both constellations, and the pre-FEC BER over time.

use anyhow::Result;
use bee_model::line::framing::SYMBOLS;
use bee_model::line::{Counts, Report, THRESHOLD_BER};
use plotters::coord::Shift;
use plotters::prelude::*;

const FONT: &str = "sans-serif";
const BLUE: RGBColor = RGBColor(0, 114, 178);
const RED: RGBColor = RGBColor(213, 94, 0);
const GREY: RGBColor = RGBColor(110, 110, 110);
/// The pieces of a longer capture are drawn in groups.
const MOST_POINTS: usize = 600;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) fn draw(report: &Report) -> Result<String> {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (860, 830)).into_drawing_area();
        page.fill(&WHITE)?;
        let title = format!(
            "{}: Es/N0 {:.2} dB, pre-FEC BER {:.2e}",
            report.line, report.esn0_db, report.pre_fec_ber
        );
        let (above, below) = page.titled(&title, (FONT, 24))?.split_vertically(440);
        for (polarisation, area) in above.split_evenly((1, 2)).iter().enumerate() {
            constellation(area, report, polarisation)?;
        }
        history(&below, report)?;
        page.present()?;
    }
    Ok(svg)
}

fn constellation(area: &Area, report: &Report, polarisation: usize) -> Result<()> {
    let edge = f64::from(report.line.corner()) + 2.0;
    let mut chart = ChartBuilder::on(area)
        .caption(["X", "Y"][polarisation], (FONT, 20))
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(52)
        .build_cartesian_2d(-edge..edge, -edge..edge)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("I")
        .y_desc("Q")
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .draw()?;
    let points = report
        .constellation
        .iter()
        .map(|symbol| symbol.map(f64::from))
        .map(|symbol| (symbol[2 * polarisation], symbol[2 * polarisation + 1]));
    let shown = points.filter(|(i, q)| i.abs() < edge && q.abs() < edge);
    chart.draw_series(shown.map(|point| Circle::new(point, 1, BLUE.mix(0.6).filled())))?;
    Ok(())
}

/// A bad piece's count is not its true one, so it gets a mark in place of a rate.
fn history(area: &Area, report: &Report) -> Result<()> {
    let (group, pieces) = (report.pieces.div_ceil(MOST_POINTS), report.line.pieces() as f64);
    let time = |piece: usize| (report.first_symbol as f64 + piece as f64 / pieces * SYMBOLS as f64) / 1e3;
    let middle =
        |number: usize| time(number * group).midpoint(time(((number + 1) * group).min(report.pieces)));
    let rate = |(number, pieces): (usize, &[Counts])| {
        let mut good = Counts::default();
        pieces.iter().filter(|counts| counts.failed_crcs == 0).for_each(|&counts| good += counts);
        (good.bits > 0).then(|| (middle(number), good.corrected_bits as f64 / good.bits as f64))
    };
    let rates: Vec<Option<(f64, f64)>> = report.history.chunks(group).enumerate().map(rate).collect();
    let (span, top) = (
        [time(0), time(report.pieces)],
        1.3 * rates.iter().flatten().map(|point| point.1).fold(THRESHOLD_BER, f64::max),
    );
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .margin_right(24)
        .x_label_area_size(44)
        .y_label_area_size(72)
        .build_cartesian_2d(span[0]..span[1], 0.0..top)?;
    chart
        .configure_mesh()
        .x_desc("symbols into the capture, in thousands")
        .y_desc("pre-FEC BER")
        .x_label_formatter(&|time| format!("{time:.0}"))
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .draw()?;
    let threshold = DashedLineSeries::new(span.map(|time| (time, THRESHOLD_BER)), 6, 4, GREY.into());
    chart
        .draw_series(threshold)?
        .label("threshold")
        .legend(|(x, y)| PathElement::new([(x, y), (x + 14, y)], GREY));
    for stretch in rates.split(Option::is_none) {
        chart.draw_series(LineSeries::new(stretch.iter().flatten().copied(), BLUE.filled()).point_size(1))?;
    }
    let kinds = [
        (report.bad_pieces_within().collect(), RED, "bad piece"),
        (report.bad_pieces_at_ends.clone(), GREY, "bad piece at an end"),
    ];
    for (bad, colour, label) in kinds {
        let mut groups: Vec<usize> = bad.iter().map(|piece| piece / group).collect();
        groups.dedup();
        let marks = groups
            .into_iter()
            .map(|number| Cross::new((middle(number), 0.95 * top), 4, colour.stroke_width(2)));
        chart
            .draw_series(marks)?
            .label(label)
            .legend(move |(x, y)| Cross::new((x + 7, y), 4, colour.stroke_width(2)));
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend
        .position(SeriesLabelPosition::MiddleRight)
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.8))
        .draw()?)
}
