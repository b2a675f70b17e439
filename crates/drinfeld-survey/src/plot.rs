//! The distribution of traces as a bar chart.

use std::error::Error;

use ff_core::{BigUint, FiniteRing, Poly, Ring};
use num_traits::ToPrimitive;
use plotters::prelude::*;

use crate::Traces;
use crate::table::Kind;

const MOST_BARS: u32 = 256;
const LONGEST_LABEL: usize = 14;
/// Past this many bars, the gaps between them would be under a pixel and come out uneven.
const MOST_SPACED_BARS: usize = 100;
const BAR_COLOUR: RGBColor = RGBColor(0, 114, 178);

impl Traces {
    /// A bar chart as SVG. The traces are in the order of [`iter`](Self::iter), with those that do
    /// not occur too. If there are more than 256, a bar holds a run of them.
    pub fn to_svg(&self) -> String {
        let mut svg = String::new();
        self.draw(&mut svg).expect("a string takes all that is drawn");
        svg
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn Error>> {
        let (field, p) = (&self.field, self.field.characteristic());
        let len = self.iter().map(|(trace, _)| trace.len()).max().unwrap_or(0).max(1);
        let traces = field.order().pow(len as u32);
        // A run is the traces that share their top digits, if p is small enough for that.
        let mut run = BigUint::from(1u8);
        while &traces / &run > MOST_BARS.into() && *p <= MOST_BARS.into() {
            run *= p;
        }
        let run = run.max((&traces + MOST_BARS - 1u8) / MOST_BARS);
        let bars = ((&traces + &run - 1u8) / &run).to_usize().unwrap_or(1);
        let total = self.iter().map(|(_, count)| count).sum::<BigUint>().max(1u8.into());
        let mut shares = vec![0.0; bars];
        for (number, (_, count)) in &self.counts {
            let share = ((count << 64u8) / &total).to_f64().unwrap_or(0.0) / 2f64.powi(64);
            shares[(number / &run).to_usize().unwrap_or(0)] += 100.0 * share;
        }

        let area = SVGBackend::with_string(svg, (900, 520)).into_drawing_area();
        area.fill(&WHITE)?;
        let top = 1.08 * shares.iter().copied().fold(0.01, f64::max);
        let counted = if self.kind == Kind::Census { "modules" } else { "primes" };
        let mut chart = ChartBuilder::on(&area)
            .caption(format!("Frobenius traces of {total} {counted}"), ("sans-serif", 24))
            .margin(16)
            .margin_right(60)
            .x_label_area_size(56)
            .y_label_area_size(72)
            .build_cartesian_2d(-0.5..bars as f64 - 0.5, 0.0..top)?;
        let name = |x: &f64| match x.fract() == 0.0 && *x >= 0.0 {
            true => self.name(&run * *x as usize),
            false => String::new(),
        };
        let runs = if run == 1u8.into() { "" } else { "; a bar adds up neighbouring traces" };
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .x_labels(bars.min(7))
            .x_label_formatter(&name)
            .label_style(("sans-serif", 15))
            .axis_desc_style(("sans-serif", 17))
            .x_desc(format!("trace, by degree and then by coefficients{runs}"))
            .y_desc(format!("share of the {counted} (%)"))
            .draw()?;
        let half = if bars > MOST_SPACED_BARS { 0.5 } else { 0.42 };
        chart.draw_series(shares.iter().enumerate().map(|(i, &share)| {
            Rectangle::new([(i as f64 - half, 0.0), (i as f64 + half, share)], BAR_COLOUR.filled())
        }))?;
        Ok(area.present()?)
    }

    /// The first terms of the trace with this number.
    fn name(&self, mut number: BigUint) -> String {
        let (field, p) = (&self.field, self.field.characteristic());
        let mut digits = Vec::new();
        while number != BigUint::ZERO {
            digits.push(&number % p);
            number /= p;
        }
        let coefficients = digits.chunks(field.degree()).map(|digits| field.from_digits(digits));
        let text = Poly::new(field, field.vector(coefficients)).format("T").replace('*', "");
        let text = with_superscripts(&text);
        let Some((end, _)) = text.char_indices().nth(LONGEST_LABEL) else { return text };
        format!("{}…", &text[..text[..end].rfind("+ ").map_or(end, |plus| plus + 2)])
    }
}

fn with_superscripts(text: &str) -> String {
    let mut is_raised = false;
    let raise = |c: char| {
        is_raised = c == '^' || (is_raised && c.is_ascii_digit());
        if is_raised {
            "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize)
        } else {
            Some(c)
        }
    };
    text.chars().filter_map(raise).collect()
}
