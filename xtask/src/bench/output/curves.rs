//! Times against a size, as a plot and as a table.

use anyhow::{Context, Result};
use plotters::prelude::*;

use super::{FONT, colour, table};
use crate::bench::report::{Curves, Series, duration};

fn sizes(plot: &Curves) -> Vec<usize> {
    let mut sizes: Vec<_> =
        plot.series.iter().flat_map(|s| &s.points).map(|point| point.0).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

pub(super) fn figures(plot: &Curves) -> String {
    let row = |first: &str, cell: &dyn Fn(&Series) -> Option<String>| -> Vec<_> {
        let cells = plot.series.iter().map(|series| cell(series).unwrap_or_else(|| "–".to_owned()));
        std::iter::once(first.to_owned()).chain(cells).collect()
    };
    let mut rows = vec![row(&plot.size, &|series| Some(series.name.clone()))];
    for size in sizes(plot) {
        let time = |series: &Series| Some(duration(series.points.iter().find(|p| p.0 == size)?.1));
        rows.push(row(&size.to_string(), &time));
    }
    let exponent = |series: &Series| Some(format!("{:.2}", series.exponent()?));
    rows.push(row("exponent, fitted to the upper half", &exponent));
    table(&rows)
}

pub(super) fn draw(plot: &Curves) -> Result<String> {
    let sizes = sizes(plot);
    let (first, last) = (*sizes.first().context("a plot has no points")?, sizes[sizes.len() - 1]);
    let times =
        || plot.series.iter().flat_map(|series| &series.points).map(|point| point.1.log10());
    let decades = times().fold(f64::MAX, f64::min).floor()..times().fold(f64::MIN, f64::max).ceil();
    let octaves = (first as f64).log2() - 0.2..(last as f64).log2() + 0.2;

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (760, 480)).into_drawing_area();
    area.fill(&WHITE)?;
    // The coordinates are logarithms, and as many labels as whole numbers puts one at each.
    let (columns, rows) = (octaves.end - octaves.start, decades.end - decades.start);
    let mut chart = ChartBuilder::on(&area)
        .caption(&plot.title, (FONT, 21))
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(80)
        .build_cartesian_2d(octaves, decades)?;
    let whole = |value: f64, text: String| {
        if (value - value.round()).abs() < 1e-6 { text } else { String::new() }
    };
    chart
        .configure_mesh()
        .x_labels(columns as usize + 2)
        .y_labels(rows as usize + 2)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .x_label_formatter(&|&x| whole(x, format!("{:.0}", x.exp2())))
        .y_label_formatter(&|&y| {
            whole(y, duration(10f64.powf(y)).replace(".00 ", " ").replace(".0 ", " "))
        })
        .x_desc(format!("{} (logarithmic)", plot.size))
        .y_desc("time (logarithmic)")
        .label_style((FONT, 16))
        .axis_desc_style((FONT, 18))
        .draw()?;

    for (index, series) in plot.series.iter().enumerate() {
        let points = series.points.iter().map(|&(size, time)| ((size as f64).log2(), time.log10()));
        let (line, fill) = (colour(index).stroke_width(2), colour(index).filled());
        let slope =
            series.exponent().map_or_else(String::new, |slope| format!(", slope {slope:.2}"));
        chart
            .draw_series(LineSeries::new(points.clone(), line))?
            .label(format!("{}{slope}", series.name))
            .legend(move |at| {
                EmptyElement::at(at)
                    + PathElement::new([(0, 0), (22, 0)], line)
                    + Polygon::new(marker(index, 11), fill)
            });
        chart.draw_series(
            points.map(|at| EmptyElement::at(at) + Polygon::new(marker(index, 0), fill)),
        )?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 16))
        .background_style(WHITE.mix(0.9))
        .border_style(BLACK.mix(0.4))
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}

/// A shape for each series, so that a plot can be read in grey.
fn marker(index: usize, x: i32) -> Vec<(i32, i32)> {
    let shapes: [&[(i32, i32)]; 5] = [
        &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        &[(0, -6), (5, 4), (-5, 4)],
        &[(0, -6), (6, 0), (0, 6), (-6, 0)],
        &[(0, 6), (5, -4), (-5, -4)],
        &[(-5, -5), (5, 5), (5, -5), (-5, 5)],
    ];
    shapes[index % shapes.len()].iter().map(|&(dx, dy)| (x + dx, dy)).collect()
}
