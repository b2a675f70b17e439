#![doc = include_str!("../README.md")]

use std::error::Error;

use ff_core::text::with_superscripts;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const SIZE: (u32, u32) = (640, 540);
/// Plotters takes the height of a line, which is 1.24 times the size of the font.
const FONT: (&str, i32) = ("sans-serif", 26);
const TITLE_LINE: usize = 50;
const TITLE_LINES: usize = 4;
/// The characters that fit along the horizontal axis.
const AXIS_CHARACTERS: usize = 42;
/// Past this many bars, the gaps between them would be under a pixel and come out uneven.
const MOST_SPACED_BARS: usize = 64;
/// The palette of Okabe and Ito, which readers with any colour vision tell apart.
pub const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    BLACK,
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn Error>>;

/// The words of a chart.
pub struct Chart {
    /// Phrases, between which the title may break.
    pub title: Vec<String>,
    /// The name of the horizontal axis.
    pub horizontal: String,
    /// The name of the vertical axis.
    pub vertical: String,
}

/// At most `len` characters of a polynomial, cut after a term.
pub fn shortened(text: &str, len: usize) -> String {
    let text = with_superscripts(&text.replace('*', ""));
    let Some((end, _)) = text.char_indices().nth(len) else { return text };
    format!("{}…", &text[..text[..end].rfind('+').map_or(end, |plus| plus + 1)])
}

/// The label of a tick, of which only those at integers have one.
fn whole(x: &f64) -> String {
    if x.fract() == 0.0 { (*x as i64).to_string() } else { String::new() }
}

impl Chart {
    fn svg(&self, draw: impl FnOnce(&Area<'_>) -> Drawn) -> String {
        let mut lines = Vec::<String>::new();
        for (i, phrase) in self.title.iter().enumerate() {
            match lines.last_mut() {
                Some(line)
                    if i > 1 && line.chars().count() + phrase.chars().count() < TITLE_LINE - 2 =>
                {
                    *line += &format!(", {phrase}");
                }
                _ => lines.push(shortened(phrase, TITLE_LINE)),
            }
        }
        lines.truncate(TITLE_LINES);
        let mut svg = String::new();
        let drawn: Drawn = (|| {
            let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
            area.fill(&WHITE)?;
            let style = FONT.into_text_style(&area).pos(Pos::new(HPos::Center, VPos::Top));
            for (i, line) in lines.iter().enumerate() {
                area.draw_text(line, &style, (SIZE.0 as i32 / 2, 12 + 28 * i as i32))?;
            }
            draw(&area.margin(24 + 28 * lines.len() as i32, 8, 8, 44))?;
            Ok(area.present()?)
        })();
        drawn.expect("a string takes all that is drawn");
        svg
    }

    /// A bar for each height, with as many names as fit.
    pub fn bars(&self, heights: &[f64], name: impl Fn(usize) -> String) -> String {
        let (bars, top) =
            (heights.len().max(1), 1.08 * heights.iter().copied().fold(0.01, f64::max));
        let width = (0..heights.len()).map(|i| name(i).chars().count()).max().unwrap_or(0) + 2;
        let every = (bars * width).div_ceil(AXIS_CHARACTERS);
        self.svg(|area| {
            let mut chart = ChartBuilder::on(area)
                .x_label_area_size(74)
                .y_label_area_size(88)
                .build_cartesian_2d(-0.5..bars as f64 - 0.5, 0.0..top)?;
            let mut mesh = chart.configure_mesh();
            mesh.disable_x_mesh().max_light_lines(0).x_labels(0).y_labels(6).label_style(FONT);
            mesh.x_desc(&self.horizontal).y_desc(&self.vertical).draw()?;
            let half = if bars > MOST_SPACED_BARS { 0.5 } else { 0.42 };
            chart.draw_series(heights.iter().enumerate().map(|(i, &height)| {
                Rectangle::new(
                    [(i as f64 - half, 0.0), (i as f64 + half, height)],
                    COLOURS[0].filled(),
                )
            }))?;
            let style = FONT.into_text_style(area).pos(Pos::new(HPos::Center, VPos::Top));
            chart.draw_series((0..heights.len()).step_by(every).map(|i| {
                EmptyElement::at((i as f64, 0.0))
                    + PathElement::new([(0, 0), (0, 7)], BLACK)
                    + Text::new(name(i), (0, 13), style.clone())
            }))?;
            Ok(())
        })
    }

    /// A mark for each point (x, y, count), which grows with the count.
    pub fn points(&self, points: &[(f64, f64, usize)]) -> String {
        let span = |values: &mut dyn Iterator<Item = f64>| {
            let ends = values.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
            let (low, high) = ends.unwrap_or_default();
            let margin = (0.03 * (high - low)).max(1.0);
            low - margin..high + margin
        };
        let (across, up) =
            (span(&mut points.iter().map(|p| p.0)), span(&mut points.iter().map(|p| p.1)));
        let radius = (160.0 / (across.end - across.start)).clamp(0.8, 4.0);
        self.svg(|area| {
            let mut chart = ChartBuilder::on(area)
                .x_label_area_size(74)
                .y_label_area_size(88)
                .build_cartesian_2d(across, up)?;
            let mut mesh = chart.configure_mesh();
            mesh.max_light_lines(0).x_labels(6).y_labels(6).label_style(FONT);
            mesh.x_label_formatter(&whole).y_label_formatter(&whole);
            mesh.x_desc(&self.horizontal).y_desc(&self.vertical).draw()?;
            chart.draw_series(points.iter().map(|&(x, y, count)| {
                let radius = (radius * (count as f64).powf(0.25)).round() as u32;
                Circle::new((x, y), radius, COLOURS[0].mix(0.8).filled())
            }))?;
            Ok(())
        })
    }

    /// A line for each series of counts against the degree, on a logarithmic scale that has no zeros.
    pub fn lines(
        &self,
        [first, last]: [usize; 2],
        series: &[(String, Vec<(usize, f64)>)],
    ) -> String {
        let top =
            series.iter().flat_map(|(_, points)| points).fold(10.0, |top, point| point.1.max(top));
        self.svg(|area| {
            let mut chart = ChartBuilder::on(area)
                .x_label_area_size(74)
                .y_label_area_size(88)
                .build_cartesian_2d(
                    first as f64 - 0.4..last as f64 + 0.4,
                    (0.7..2.0 * top).log_scale(),
                )?;
            let power = |y: &f64| match y.log10() {
                exponent if (exponent - exponent.round()).abs() > 1e-9 => String::new(),
                _ if *y < 50.0 => format!("{y:.0}"),
                exponent => with_superscripts(&format!("10^{exponent:.0}")),
            };
            let mut mesh = chart.configure_mesh();
            mesh.max_light_lines(0)
                .x_labels((last - first + 1).min(12))
                .y_labels(8)
                .label_style(FONT);
            mesh.x_label_formatter(&whole).y_label_formatter(&power);
            mesh.x_desc(&self.horizontal).y_desc(&self.vertical).draw()?;
            for ((name, points), colour) in series.iter().zip(COLOURS) {
                let place = |&(degree, count): &(usize, f64)| (degree as f64, count);
                // A degree with no count breaks the line.
                let runs = points.chunk_by(|a, b| a.0 + 1 == b.0);
                let line = |run: &[_]| {
                    PathElement::new(Vec::from_iter(run.iter().map(place)), colour.stroke_width(2))
                };
                chart.draw_series(runs.map(line))?;
                let marks =
                    points.iter().map(|point| Circle::new(place(point), 6, colour.filled()));
                chart
                    .draw_series(marks)?
                    .label(name)
                    .legend(move |(x, y)| Circle::new((x + 8, y), 6, colour.filled()));
            }
            if series.iter().any(|(name, _)| !name.is_empty()) {
                let mut legend = chart.configure_series_labels();
                legend.position(SeriesLabelPosition::UpperLeft).label_font(FONT);
                legend.background_style(WHITE.mix(0.8)).draw()?;
            }
            Ok(())
        })
    }
}
