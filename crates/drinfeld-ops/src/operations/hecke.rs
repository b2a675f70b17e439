//! Hecke operators on the cusp forms of any level, in one weight or in many.

use std::ops::RangeInclusive;

use drinfeld_chart::{Chart, shortened};
use drinfeld_forms::{Error as Forms, Group, HeckeOperator, Level, Place, Slopes, Spectra};
use drinfeld_value::{Factorization, ModularForm, Value};
use ff_core::{FiniteField, FiniteRing, Poly, limits};

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::plot::Plot;
use crate::results::ratio;
use crate::shared_flags::{BASE_FLAGS, PRIME, TYPE, WEIGHT, weights};

const LEVEL: Key<Poly<FiniteField>> =
    Key::polynomial("level", "A monic polynomial in T [default: 1]");
const GROUP: Key<String> = Key::word("group", "NAME", "gamma0 or gamma1 [default: gamma0]");
const GET: Key<String> = Key::word(
    "get",
    "NAME",
    "dimension, trace, matrix, charpoly, factors or slopes; at level 1 also basis or eigenforms [default: a table]",
);
const PLACE: Key<Place> =
    Key::place("place", "For the slopes, a prime or infinity [default: the prime]");
const PLOT: Key<String> = Key::path("plot", "FILE", "Draw the slopes against the weight, as SVG");

pub(super) const OPERATIONS: &[Operation] = &[Operation {
    name: "hecke-operator",
    about: "A Hecke operator on cusp forms of any level: its matrix, eigenvalues and slopes",
    example: "--q 3 --prime T --weight 20 --type 1 --get charpoly",
    flags: &[BASE_FLAGS, flags![PRIME.optional(), WEIGHT, TYPE, LEVEL, GROUP, GET, PLACE, PLOT]],
    sizes: &["weight", "level", "prime", "q"],
    shape: Shape::Single,
    run,
}];

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Dimension,
    Trace,
    Matrix,
    Charpoly,
    Factors,
    Slopes,
    Basis,
    Eigenforms,
}

const PARTS: [(&str, Part); 8] = [
    ("dimension", Part::Dimension),
    ("trace", Part::Trace),
    ("matrix", Part::Matrix),
    ("charpoly", Part::Charpoly),
    ("factors", Part::Factors),
    ("slopes", Part::Slopes),
    ("basis", Part::Basis),
    ("eigenforms", Part::Eigenforms),
];

/// The rows of one weight.
type Rows = Vec<Vec<Value>>;

fn blamed(error: Forms) -> Error {
    match error {
        Forms::LowWeight => WEIGHT.error(error),
        Forms::NotMonic | Forms::NotLevelOne => LEVEL.error(error),
        _ => Error::undefined(error),
    }
}

struct Request<'a, 'b> {
    job: &'a Job<'b>,
    modulus: Poly<FiniteField>,
    group: Group,
    level: Level,
    weights: RangeInclusive<usize>,
}

fn run(job: &Job<'_>) -> Result<Value> {
    let ((weights, is_range), plot) = (weights(job)?, Plot::requested(job, &PLOT)?);
    let group = match job.choice(&GROUP, &[("gamma0", false), ("gamma1", true)])? {
        Some(true) if job.has(&TYPE) => {
            return Err(TYPE.error("the forms for gamma1 are those of all types"));
        }
        Some(true) => Group::Gamma1,
        _ => Group::Gamma0(job.optional(&TYPE)?.unwrap_or(0)),
    };
    let modulus = job.optional(&LEVEL)?.unwrap_or(Poly::one(job.base()?));
    let level = Level::new(&modulus, group).map_err(blamed)?;
    let request = Request { job, modulus, group, level, weights };
    let dimension = request.level.dimension(*request.weights.start()).map_err(blamed)?;
    let operator = job.has(&PRIME).then(|| request.operator()).transpose()?;

    let part =
        job.choice(&GET, &PARTS)?.or((job.has(&PLOT) || job.has(&PLACE)).then_some(Part::Slopes));
    if let Some(flag) = [&PLOT.flag, &PLACE.flag]
        .into_iter()
        .find(|flag| job.has(flag) && part != Some(Part::Slopes))
    {
        return Err(flag.error("it goes with --get slopes"));
    }
    let weight = *request.weights.start();
    let (names, rows) = match part {
        None if !is_range => {
            let name =
                operator.map(|operator| if operator.divides_level() { "U_P" } else { "T_P" });
            let rows = name
                .map(|name| ("operator", name.into()))
                .into_iter()
                .chain([("dimension", dimension.into())]);
            return Ok(Value::Table(rows.map(|(name, value)| (name.into(), value)).collect()));
        }
        Some(Part::Matrix | Part::Basis) if is_range => {
            return Err(WEIGHT.error("a matrix or a basis needs one weight, not a range"));
        }
        Some(Part::Matrix) => {
            return job.value(request.operator()?.matrix(weight).map_err(blamed)?);
        }
        Some(Part::Basis) => return job.value(request.level.basis(weight).map_err(blamed)?),
        Some(Part::Slopes) => (vec!["slope", "multiplicity"], request.slopes(plot)?),
        Some(Part::Eigenforms) => (vec!["eigenvalue", "form"], request.eigenforms()?),
        _ => {
            let part = part.unwrap_or(Part::Dimension);
            let mut values = request.values(part)?;
            if !is_range {
                return Ok(values.remove(0));
            }
            let name = PARTS.iter().find(|(_, own)| *own == part).map(|(name, _)| *name);
            (Vec::from_iter(name), values.into_iter().map(|value| vec![vec![value]]).collect())
        }
    };
    let names = is_range.then_some("weight").into_iter().chain(names).map(str::to_owned).collect();
    let rows = request.weights.zip(rows).flat_map(|(weight, rows)| {
        rows.into_iter()
            .map(move |row| is_range.then(|| weight.into()).into_iter().chain(row).collect())
    });
    Ok(Value::Records(names, rows.collect()))
}

impl Request<'_, '_> {
    fn operator(&self) -> Result<HeckeOperator> {
        HeckeOperator::new(&self.job.get(&PRIME)?, &self.level).map_err(|error| PRIME.error(error))
    }

    fn spectra(&self) -> Result<Spectra> {
        self.operator()?.spectra(self.weights.clone()).map_err(blamed)
    }

    /// One value for each weight.
    fn values(&self, part: Part) -> Result<Vec<Value>> {
        let job = self.job;
        match part {
            Part::Trace => {
                let traces = self.operator()?.traces(self.weights.clone()).map_err(blamed)?;
                traces.into_iter().map(|trace| job.value(trace)).collect()
            }
            Part::Charpoly => self
                .operator()?
                .charpolys(self.weights.clone())?
                .into_iter()
                .map(|chi| job.value(chi))
                .collect(),
            Part::Factors => {
                let ring = job.polynomials()?.polynomials("X")?;
                let product = |factors: Vec<(drinfeld::CharPoly, usize)>| {
                    let factors =
                        factors.into_iter().map(|(f, exponent)| (ring.element(f), exponent as i64));
                    Factorization { unit: ring.base().one(), factors: factors.collect() }.into()
                };
                Ok(self.spectra()?.factors()?.into_iter().map(product).collect())
            }
            _ => {
                limits::check(
                    "the number of weights",
                    self.weights.size_hint().0,
                    limits::MAX_DEGREE,
                )?;
                self.weights
                    .clone()
                    .map(|weight| Ok(self.level.dimension(weight)?.into()))
                    .collect()
            }
        }
    }

    fn eigenforms(&self) -> Result<Vec<Rows>> {
        let (job, found) =
            (self.job, self.operator()?.eigenforms(self.weights.clone()).map_err(blamed)?);
        let row = |(eigenvalue, form)| {
            Ok(vec![job.value(eigenvalue)?, ModularForm::of_form(job.polynomials()?, form).into()])
        };
        found
            .into_iter()
            .map(|pairs: Vec<(Poly<FiniteField>, _)>| pairs.into_iter().map(row).collect())
            .collect()
    }

    fn slopes(&self, plot: Option<Plot>) -> Result<Vec<Rows>> {
        let place = self.job.optional(&PLACE)?.unwrap_or(Place::Finite(self.job.get(&PRIME)?));
        if matches!(&place, Place::Finite(prime) if !modcomp::is_irreducible(prime)) {
            return Err(PLACE.error(Forms::NotPrime));
        }
        let all = self.spectra()?.slopes(&place)?;
        if let Some(plot) = plot {
            self.job.session.plot.replace(Some((plot, self.picture(&place, &all)?)));
        }
        let rows = |slopes: Slopes| {
            let finite = slopes
                .finite
                .iter()
                .map(|(slope, &count)| vec![ratio(*slope.numer(), *slope.denom()), count.into()]);
            finite
                .chain(
                    (slopes.infinite > 0).then(|| vec!["infinity".into(), slopes.infinite.into()]),
                )
                .collect()
        };
        Ok(all.into_iter().map(rows).collect())
    }

    fn picture(&self, place: &Place, all: &[Slopes]) -> Result<String> {
        let short = |f: &Poly<FiniteField>| shortened(&f.monic().format("T"), 20);
        let letter = if self.operator()?.divides_level() { 'U' } else { 'T' };
        let group = match self.group {
            Group::Gamma0(form_type) => format!("Γ₀({}), type {form_type}", short(&self.modulus)),
            Group::Gamma1 => format!("Γ₁({})", short(&self.modulus)),
        };
        let heading = format!("Slopes of {letter}({})", short(&self.job.get(&PRIME)?));
        let chart = Chart {
            title: vec![heading, format!("q = {}", self.job.base()?.order()), group],
            horizontal: "weight".to_owned(),
            vertical: format!(
                "valuation at {}",
                if let Place::Finite(prime) = place { short(prime) } else { "infinity".to_owned() }
            ),
        };
        let points = self.weights.clone().zip(all).flat_map(|(weight, slopes)| {
            slopes.finite.iter().map(move |(slope, &count)| {
                (weight as f64, *slope.numer() as f64 / *slope.denom() as f64, count)
            })
        });
        Ok(chart.points(&Vec::from_iter(points)))
    }
}
