//! The question that a survey answers: its columns, its conditions, and whether it counts.

use drinfeld_census::Wanted;
use ff_core::{FiniteField, Poly};

use crate::columns::Subject;
use crate::condition::{Condition, Domain, Given};
use crate::formats::label::Label;
use crate::{Cell, Column, Error, Result};

/// What a survey prints, built from [`Query::default`], which asks for characteristic polynomials.
///
/// ```
/// use drinfeld_survey::{Column, Csv, FiniteField, Options, Primes, Query};
///
/// let primes = Primes::parse(&FiniteField::new(3)?, "T + tau", 6)?;
/// let query = Query::default().columns([]).only(Column::Wieferich, "true");
/// let mut text = Vec::new();
/// primes.answer(&query, &Options::default(), &mut Csv::new(&mut text))?;
/// assert_eq!(text, b"prime\nT^6 + T^4 + T^3 + T^2 + 2*T + 2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Query {
    columns: Option<Vec<Column>>,
    count_by: Option<Vec<Column>>,
    conditions: Vec<(Column, Given)>,
    classes: bool,
    modulus: Option<Poly<FiniteField>>,
}

impl Query {
    /// Prints these columns after each prime, or after each [class](Self::classes).
    pub fn columns(self, columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: Some(columns.into_iter().collect()), ..self }
    }

    /// Prints how often each combination of these columns occurs, in place of rows.
    pub fn count_by(self, columns: impl IntoIterator<Item = Column>) -> Self {
        Self { count_by: Some(columns.into_iter().collect()), ..self }
    }

    /// Keeps only what has this value in a column, besides any other conditions. A polynomial may be
    /// written in any form, and `|` separates the entries of a list. Invariant factors count up to
    /// their order and to units. A survey refuses a value that the column cannot have, and two
    /// conditions that exclude each other.
    pub fn only(mut self, column: Column, value: impl Into<String>) -> Self {
        self.conditions.push((column, Given::Text(value.into())));
        self
    }

    /// As [`only`](Self::only), for a value over the fields of the survey.
    pub fn only_cell(mut self, column: Column, value: Cell) -> Self {
        self.conditions.push((column, Given::Cell(value)));
        self
    }

    /// Reduces the columns `charpoly`, `trace` and `norm` modulo a polynomial that is not constant, in conditions too.
    pub fn modulo(self, modulus: Poly<FiniteField>) -> Self {
        Self { modulus: Some(modulus), ..self }
    }

    /// For a census: lists, or counts, the classes up to isomorphism in place of the modules.
    pub fn classes(self) -> Self {
        Self { classes: true, ..self }
    }
}

/// A query that fits its survey.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) columns: Vec<Column>,
    pub(crate) is_counted: bool,
    pub(crate) classes: bool,
    conditions: Vec<Condition>,
    modulus: Option<Poly<FiniteField>>,
}

fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::Query(cause.into()))
}

impl Plan {
    /// Characteristic polynomials, listed or counted.
    pub(crate) fn plain(is_counted: bool) -> Self {
        Self {
            columns: vec![Column::Charpoly],
            is_counted,
            classes: false,
            conditions: Vec::new(),
            modulus: None,
        }
    }

    pub(crate) fn new(query: &Query, domain: &Domain<'_>, rank: usize) -> Result<Self> {
        let is_census = matches!(domain, Domain::Census(..));
        let counts_modules = is_census && !query.classes;
        let columns = match (&query.columns, &query.count_by) {
            _ if query.classes && !is_census => return refuse("only a census has classes"),
            (Some(_), Some(_)) => {
                return refuse("a survey lists columns or counts by them, not both");
            }
            (Some(_), None) if counts_modules => {
                return refuse(
                    "a census counts modules: use --count-by, or --classes to list columns",
                );
            }
            (_, Some(none)) if none.is_empty() => return refuse("there is no column to count by"),
            (Some(columns), _) | (_, Some(columns)) => columns.clone(),
            (None, None) => vec![Column::Charpoly],
        };
        if let Some(twice) = (0..columns.len()).find(|&i| columns[..i].contains(&columns[i])) {
            return refuse(format!("the column {} is named twice", columns[twice]));
        }
        for &column in columns.iter().chain(query.conditions.iter().map(|(column, _)| column)) {
            if is_census && matches!(column, Column::Degree | Column::Wieferich) {
                return refuse(format!(
                    "the column {column} is for primes, and does not apply to a census"
                ));
            }
            if rank == 1 && column == Column::JInvariant {
                return refuse("a module of rank 1 has no j-invariant");
            }
        }
        let modulus = query.modulus.as_ref().map(Poly::monic);
        let mut named = columns.iter().chain(query.conditions.iter().map(|(column, _)| column));
        match &modulus {
            Some(modulus) if modulus.ring() != domain.base() => {
                return Err(ff_core::Error::DifferentFields.into());
            }
            Some(modulus) if modulus.len() < 2 => {
                return refuse("modulo: the polynomial must not be constant");
            }
            Some(_) if !named.any(|column| column.is_reducible()) => {
                return refuse(
                    "modulo: it reduces the columns charpoly, trace and norm, and the survey has none of them",
                );
            }
            _ => {}
        }
        let conditions = Condition::all(&query.conditions, domain, rank, modulus.as_ref())?;
        let is_counted = counts_modules || query.count_by.is_some();
        Ok(Self { columns, is_counted, classes: query.classes, conditions, modulus })
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.columns == [Column::Charpoly]
            && self.conditions.is_empty()
            && !self.classes
            && self.modulus.is_none()
    }

    /// Whether modules with one χ fall in one row.
    pub(crate) fn merges_isogenous(&self) -> bool {
        self.is_counted && self.needed().all(Column::follows_from_charpoly)
    }

    fn needed(&self) -> impl Iterator<Item = Column> {
        self.columns.iter().copied().chain(self.conditions.iter().map(|x| x.column))
    }

    /// What the lanes should find besides χ.
    pub(crate) fn wanted(&self) -> Wanted {
        let divisors = [Column::Points, Column::Cyclic, Column::Index];
        Wanted {
            divisors: self.needed().any(|column| divisors.contains(&column)),
            wieferich: self.needed().any(|column| column == Column::Wieferich),
        }
    }

    pub(crate) fn prints_elements(&self) -> bool {
        (self.classes && !self.is_counted) || self.columns.contains(&Column::JInvariant)
    }

    /// Adds the words for what departs from the plain survey, which is counted or not as given.
    pub(crate) fn label(&self, mut label: Label, is_counted: bool) -> Label {
        if self.is_plain() && self.is_counted == is_counted {
            return label;
        }
        if let Some(modulus) = &self.modulus {
            label = label.with("modulo", modulus.format("T"));
        }
        if self.classes {
            label = label.with("classes", true);
        }
        if !self.conditions.is_empty() {
            let conditions = self.conditions.iter().map(|x| format!("{}={}", x.column, x.value));
            label = label.with("where", Vec::from_iter(conditions).join("&"));
        }
        let names = Vec::from_iter(self.columns.iter().map(Column::to_string));
        label.with(if self.is_counted { "count-by" } else { "columns" }, names.join("+"))
    }

    /// The cells of the columns, after `first` unless the survey counts. There are none if a condition fails.
    pub(crate) fn cells(
        &self,
        first: impl FnOnce() -> Vec<Cell>,
        subject: &Subject<'_>,
    ) -> Result<Option<Vec<Cell>>> {
        for condition in &self.conditions {
            if !condition.holds(subject, self.modulus.as_ref())? {
                return Ok(None);
            }
        }
        let first = if self.is_counted { Vec::new() } else { first() };
        first
            .into_iter()
            .map(Ok)
            .chain(
                self.columns.iter().map(|&column| {
                    Ok(column.reduced(subject.cell(column)?, self.modulus.as_ref()))
                }),
            )
            .collect::<Result<_>>()
            .map(Some)
    }
}
