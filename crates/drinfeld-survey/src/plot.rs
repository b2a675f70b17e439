//! The plot of a survey: what it shows, and its title.

use std::collections::BTreeMap;

use drinfeld_chart::{COLOURS, Chart, shortened};
use ff_core::{BigUint, FiniteRing, Poly, Ring};
use num_traits::ToPrimitive;

use crate::Traces;
use crate::distribution::{Distribution, OTHERS};
use crate::formats::label::Label;
use crate::table::{Kind, Layout, order};

const MOST_BARS: u32 = 256;
/// The values of a column that get a bar of their own, so that each can have its name.
const MOST_NAMED_BARS: usize = 8;
const LONGEST_LABEL: usize = 9;

fn things(label: &Label) -> &'static str {
    match Layout::of(label).kind {
        Kind::Primes => "primes",
        Kind::Census if label.value("classes").is_some() => "classes",
        Kind::Census => "modules",
    }
}

/// A heading, and the phrases that name the survey.
fn title(heading: String, label: &Label) -> Vec<String> {
    let phi = label.value("phi").filter(|phi| phi.contains('|')).map(|phi| {
        let terms =
            phi.split('|').enumerate().filter(|(_, g)| *g != "0").map(|(i, g)| match (i, g) {
                (0, _) => g.to_owned(),
                (_, "1") => format!("τ^{i}"),
                _ if g.contains('+') => format!("({g})τ^{i}"),
                _ => format!("{g}τ^{i}"),
            });
        format!("φ = {} ", Vec::from_iter(terms).join(" + "))
            .replace("τ^1 ", "τ ")
            .trim_end()
            .to_owned()
    });
    let named = [
        ("q", "q = "),
        ("modulus", "K by "),
        ("gamma", "γ = "),
        ("rank", "rank "),
        ("prime-degree", "degree "),
        ("where", ""),
        ("seed", "sample of seed "),
    ];
    let named =
        named.into_iter().filter_map(|(key, name)| Some(format!("{name}{}", label.value(key)?)));
    let phrases = phi
        .into_iter()
        .chain(named)
        .map(|phrase| shortened(&phrase.replace("..", " to ").replace('&', ", "), 46));
    [heading].into_iter().chain(phrases).collect()
}

fn percent(count: &BigUint, total: &BigUint) -> f64 {
    100.0 * ((count << 64u8) / total.max(&1u8.into())).to_f64().unwrap_or(0.0) / 2f64.powi(64)
}

impl Distribution {
    pub(crate) fn to_svg(&self) -> String {
        let range = self.label.value("prime-degree").and_then(|degrees| degrees.split_once(".."));
        let range = range.and_then(|(first, last)| Some([first.parse().ok()?, last.parse().ok()?]));
        let has_degrees =
            self.layout.position("prime").or(self.layout.position("degree")).is_some();
        match (range.filter(|_| has_degrees), &self.traces) {
            (Some(range), _) => self.against_degree(range),
            (None, Some(traces)) => traces.to_svg(),
            (None, None) => self.by_value(),
        }
    }

    fn name(&self) -> &str {
        self.column.map_or("degree", |column| &self.layout.header[column])
    }

    /// A line for each value of the column, if they are few, and otherwise one for all rows.
    fn against_degree(&self, range: [usize; 2]) -> String {
        let is_split = self.column.is_some()
            && self.name() != "charpoly"
            && self.counts.len() <= COLOURS.len();
        let mut series = BTreeMap::<_, BTreeMap<_, f64>>::new();
        for (value, by_degree) in &self.counts {
            let name = if is_split {
                format!("{} {}", self.name(), shortened(value, 16))
            } else {
                String::new()
            };
            let points = series.entry(name).or_default();
            for (&degree, count) in by_degree {
                *points.entry(degree).or_default() += count.to_f64().unwrap_or(0.0);
            }
        }
        let series =
            Vec::from_iter(series.into_iter().map(|(name, points)| (name, Vec::from_iter(points))));
        let title = title("Primes by degree".to_owned(), &self.label);
        let chart = Chart {
            title,
            horizontal: "degree of the prime".to_owned(),
            vertical: "number of primes".to_owned(),
        };
        chart.lines(range, &series)
    }

    /// A bar for each of the most frequent values of the column.
    fn by_value(&self) -> String {
        let totals =
            self.counts.iter().map(|(value, by_degree)| (value.as_str(), by_degree.values().sum()));
        let (mut bars, others): (Vec<(_, BigUint)>, Vec<_>) =
            totals.partition(|(value, _)| *value != OTHERS);
        let total: BigUint = bars.iter().chain(&others).map(|(_, count)| count).sum();
        bars.sort_by(|a, b| b.1.cmp(&a.1));
        let longest = bars.iter().map(|(value, _)| value.len()).max().unwrap_or(0);
        bars.truncate(if longest > 3 { MOST_NAMED_BARS / 2 - 1 } else { MOST_NAMED_BARS });
        bars.sort_by_key(|(value, _)| order(value));
        let rest = &total - bars.iter().map(|(_, count)| count).sum::<BigUint>();
        bars.extend((rest != BigUint::ZERO).then_some((OTHERS, rest)));
        let (things, name) = (things(&self.label), self.name());
        let title = title(format!("{total} {things} by {name}"), &self.label);
        let chart = Chart {
            title,
            horizontal: name.to_owned(),
            vertical: format!("share of the {things} (%)"),
        };
        let shares = Vec::from_iter(bars.iter().map(|(_, count)| percent(count, &total)));
        chart.bars(&shares, |i| match bars[i].0 {
            "" => self.label.value("prime-degree").unwrap_or_default().to_owned(),
            value => shortened(&value.replace(' ', ""), LONGEST_LABEL - 2),
        })
    }
}

impl Traces {
    /// A bar chart as SVG. The traces are in the order of [`iter`](Self::iter), with those that do
    /// not occur too. If there are more than 256, a bar holds a run of them.
    pub fn to_svg(&self) -> String {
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
        let (total, mut shares) =
            (self.iter().map(|(_, count)| count).sum::<BigUint>(), vec![0.0; bars]);
        for (number, (_, count)) in &self.counts {
            shares[(number / &run).to_usize().unwrap_or(0)] += percent(count, &total);
        }
        let (things, runs) =
            (things(&self.label), if run == 1u8.into() { "" } else { ", in runs" });
        let chart = Chart {
            title: title(format!("Frobenius traces of {total} {things}"), &self.label),
            horizontal: format!("trace, by degree and coefficients{runs}"),
            vertical: format!("share of the {things} (%)"),
        };
        chart.bars(&shares, |bar| self.name(&run * bar))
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
        let text = Poly::new(field, field.vector(coefficients)).format("T");
        shortened(&text.replace(' ', ""), LONGEST_LABEL)
    }
}
