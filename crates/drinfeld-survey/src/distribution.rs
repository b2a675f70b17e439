//! What a plot needs to know of the rows of a survey.

use std::collections::BTreeMap;

use ff_core::BigUint;

use crate::formats::label::Label;
use crate::table::Layout;
use crate::{Cell, Result, Traces};

/// Past this many, further values of a column are counted as one.
const MOST_VALUES: usize = 1 << 12;
pub(crate) const OTHERS: &str = "others";

#[derive(Debug)]
#[cfg_attr(not(feature = "plot"), expect(dead_code, reason = "only a plot reads it all"))]
pub(crate) struct Distribution {
    pub(crate) label: Label,
    pub(crate) layout: Layout,
    /// If the rows give them.
    pub(crate) traces: Option<Traces>,
    /// The first column that was asked for, other than the degree.
    pub(crate) column: Option<usize>,
    /// By its value and the degree, which is 0 if the rows do not give it.
    pub(crate) counts: BTreeMap<String, BTreeMap<usize, BigUint>>,
}

impl Distribution {
    pub(crate) fn new(label: &Label) -> Result<Self> {
        let layout = Layout::of(label);
        let has_traces = layout.position("charpoly").or(layout.position("trace")).is_some()
            && label.value("modulo").is_none();
        let is_asked = |name: &String| {
            !["prime", "phi", "automorphisms", "degree", "count"].contains(&name.as_str())
        };
        Ok(Self {
            label: label.clone(),
            traces: has_traces.then(|| Traces::new(label)).transpose()?,
            column: layout.header.iter().position(is_asked).or(layout.position("automorphisms")),
            layout,
            counts: BTreeMap::new(),
        })
    }

    /// Adds a row, whose `line` has the words under which its values are drawn.
    pub(crate) fn add(&mut self, cells: &[Cell], line: &str) {
        let cell = |name| cells.get(self.layout.position(name)?);
        let count =
            if let Some(Cell::Integer(count)) = cell("count") { count.clone() } else { 1u8.into() };
        let trace = match cell("trace").or(cell("charpoly")) {
            Some(Cell::Polynomial(trace)) => Some(trace.clone()),
            Some(Cell::CharPoly(chi)) => Some(-chi.coefficient(chi.len().saturating_sub(2))),
            _ => None,
        };
        if let Some((traces, trace)) = self.traces.as_mut().zip(trace) {
            traces.add(trace.with_variable("T"), count.clone());
        }
        let degree = match cell("degree").or(cell("prime")) {
            Some(Cell::Integer(degree)) => degree.try_into().unwrap_or(0),
            Some(Cell::Polynomial(prime)) => prime.degree().unwrap_or(0),
            _ => 0,
        };
        let value = self.column.and_then(|column| line.split(',').nth(column)).unwrap_or_default();
        let is_kept = self.counts.len() < MOST_VALUES || self.counts.contains_key(value);
        let by_degree =
            self.counts.entry(if is_kept { value } else { OTHERS }.to_owned()).or_default();
        *by_degree.entry(degree).or_default() += count;
    }
}
