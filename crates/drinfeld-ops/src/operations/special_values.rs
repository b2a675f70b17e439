//! The exponential and the logarithm, values in F_q((1/T)), and relations among series.

use drinfeld_analytic::ff_series::{self, EXACT};
use drinfeld_analytic::{
    Error as Analytic, Place, Series, Uniformization, carlitz_period_power, linear_relations,
    multizeta,
};
use drinfeld_value::{Form, Value};
use ff_core::{FiniteField, Fraction, Poly};

use crate::error::{Cause, Error, Result};
use crate::flag::{FlagKind, Key, flags};
use crate::job::Job;
use crate::kinds::entries;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, PHI, RATIONAL};

const TERMS: Key<usize> =
    Key::size("terms", "N", "Number of terms, in which tau^i stands for x^(q^i)");
const AT: Key<Number> = Key::new(
    FlagKind::Element,
    ["at", "ELEMENT", "In place of --terms, the value at a fraction or a series in 1/T"],
    |job, flag| job.given(flag).map(|value| number(job, value)).transpose(),
);
const PRECISION: Key<usize> =
    Key::size("precision", "N", "Work modulo this power of 1/T").required();
const INDEX: Key<Vec<u64>> =
    Key::counts("index", "S1,S2,...", "The exponents, from the highest degree down").required();
const SERIES: Key<Vec<Number>> = Key::new(
    FlagKind::Series,
    ["series", "SERIES", "Series as they print, or fractions, with commas or on separate lines"],
    |job, flag| job.given(flag).map(|value| numbers(job, value)).transpose(),
)
.required()
.cumulative();

const SERIES_EXAMPLE: &str = r#"--q 2 --phi "T + tau" --terms 3"#;
const SERIES_FLAGS: &[&[crate::Flag]] =
    &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, TERMS, AT, PRECISION.optional()]];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "exponential",
        about: "First terms of the exponential, or its value at a point",
        example: SERIES_EXAMPLE,
        flags: SERIES_FLAGS,
        sizes: &["terms", "at", "precision", "phi"],
        shape: Shape::Single,
        run: |job| match (terms(job)?, job.get(&PHI)?.form()) {
            (None, _) => value_at(job, Uniformization::exponential),
            (Some(terms), Form::Finite(phi)) => job.value(phi.exponential(terms)?),
            (Some(terms), Form::Rational(phi)) => job.value(phi.exponential(terms)?),
            (_, Form::Curve(_)) => Err(job.unsupported()),
        },
    },
    Operation {
        name: "logarithm",
        about: "First terms of the logarithm, or its value at a point",
        example: SERIES_EXAMPLE,
        flags: SERIES_FLAGS,
        sizes: &["terms", "precision", "phi"],
        shape: Shape::Single,
        run: |job| match (terms(job)?, job.get(&PHI)?.form()) {
            (None, _) => value_at(job, Uniformization::logarithm),
            (Some(terms), Form::Finite(phi)) => job.value(phi.logarithm(terms)?),
            (Some(terms), Form::Rational(phi)) => job.value(phi.logarithm(terms)?),
            (_, Form::Curve(_)) => Err(job.unsupported()),
        },
    },
    Operation {
        name: "carlitz-period",
        about: "The (q - 1)-th power of the period of the Carlitz module",
        example: "--q 3 --precision 10",
        flags: &[BASE_FLAGS, flags![PRECISION]],
        sizes: &["precision", "q"],
        shape: Shape::Single,
        run: |job| {
            job.value(carlitz_period_power(job.base()?, job.get(&PRECISION)?).map_err(blamed)?)
        },
    },
    Operation {
        name: "multizeta",
        about: "One of Thakur's multizeta values",
        example: "--q 3 --index 1,2 --precision 12",
        flags: &[BASE_FLAGS, flags![INDEX, PRECISION]],
        sizes: &["precision"],
        shape: Shape::Single,
        run: |job| {
            job.value(
                multizeta(job.base()?, &job.get(&INDEX)?, job.get(&PRECISION)?).map_err(blamed)?,
            )
        },
    },
    Operation {
        name: "linear-relations",
        about: "The linear relations over F_q[T] among series, which hold to their precision",
        example: r#"--q 2 --series "1, T^-1 + T^-3 + T^-5 + T^-7 + T^-9 + T^-11 + O(T^-13)""#,
        flags: &[BASE_FLAGS, flags![SERIES]],
        sizes: &["series"],
        shape: Shape::Single,
        run: relations,
    },
];

/// A series, or a fraction that is yet to be expanded.
enum Number {
    Series(Series),
    Fraction([Poly<FiniteField>; 2]),
}

impl Number {
    fn expanded(self, place: &Place, precision: i64) -> ff_series::Result<Series> {
        match self {
            Self::Series(series) => Ok(series),
            Self::Fraction([above, below]) => Series::of_fraction(place, &above, &below, precision),
        }
    }
}

fn number(job: &Job<'_>, value: &Value) -> Result<Number, Cause> {
    let base = job.base()?;
    match value {
        Value::Series(series) => match series.form().filter(|series| series.ring() == base) {
            Some(series) => Ok(Number::Series(series.clone())),
            None => Err("the series must be over the F_q of the other arguments".into()),
        },
        Value::Text(text) if text.contains('O') => Ok(Number::Series(Series::parse(base, text)?)),
        _ => {
            let field = if job.has(&PHI) {
                job.field()?.clone()
            } else {
                job.polynomials()?.fractions()?
            };
            let x = job.element_of(&field, value)?;
            x.bare::<Fraction>().ok_or("a value at a point needs a module over F_q(T)")?;
            let parts = [x.numerator()?, x.denominator()?];
            Ok(Number::Fraction(parts.map(|f| f.into_bare().expect("it is over F_q"))))
        }
    }
}

fn numbers(job: &Job<'_>, value: &Value) -> Result<Vec<Number>, Cause> {
    match value {
        Value::Text(text) => {
            // A long series may be broken into lines at any plus sign.
            let whole = Vec::from_iter(text.split('+').map(str::trim)).join(" + ");
            entries(&whole).map(|entry| number(job, &entry.into())).collect()
        }
        Value::List(values) => values.iter().try_fold(Vec::new(), |mut all, value| {
            all.extend(numbers(job, value)?);
            Ok(all)
        }),
        _ => Ok(vec![number(job, value)?]),
    }
}

/// The error, with the flag that has caused it.
fn blamed(error: Analytic) -> Error {
    match error {
        Analytic::ZeroPrecision => PRECISION.error(error),
        Analytic::Index => INDEX.error(error),
        Analytic::ConstantTerm => PHI.error(error),
        Analytic::Diverges { .. } | Analytic::NotAtInfinity => AT.error(error),
        _ => Error::undefined(error),
    }
}

/// The number of terms, or none if the call asks for a value.
fn terms(job: &Job<'_>) -> Result<Option<usize>> {
    if job.has(&TERMS) == job.has(&AT) || (job.has(&TERMS) && job.has(&PRECISION)) {
        return Err(Error::Usage(format!(
            "{} needs --terms, or else --at with --precision",
            job.name()
        )));
    }
    job.optional(&TERMS)
}

fn value_at(
    job: &Job<'_>,
    map: fn(&Uniformization, &Series, usize) -> Result<Series, Analytic>,
) -> Result<Value> {
    let (maps, x) = (Uniformization::new(&job.rational(&PHI)?).map_err(blamed)?, job.get(&AT)?);
    let precision = match &x {
        Number::Series(x) if !job.has(&PRECISION) && x.precision() != EXACT => {
            x.precision().max(1) as usize
        }
        _ => job.get(&PRECISION)?,
    };
    let x = x
        .expanded(&Place::Infinity, maps.working_precision(precision))
        .map_err(Error::undefined)?;
    job.value(map(&maps, &x, precision).map_err(blamed)?)
}

fn relations(job: &Job<'_>) -> Result<Value> {
    let numbers = job.get(&SERIES)?;
    let known =
        numbers.iter().filter_map(|x| if let Number::Series(x) = x { Some(x) } else { None });
    let Some(roughest) =
        known.filter(|x| x.precision() != EXACT).min_by_key(|x| x.relative_precision())
    else {
        return Err(
            SERIES.error("at least one must be a series with its precision, such as + O(T^-20)")
        );
    };
    let (place, digits) = (roughest.place().clone(), roughest.relative_precision());
    let expand = |x: Number| {
        let spare =
            if let Number::Fraction(parts) = &x { parts[0].len() + parts[1].len() } else { 0 };
        x.expanded(&place, digits + spare as i64)
    };
    let series = numbers.into_iter().map(expand).collect::<Result<Vec<_>, _>>();
    let rows =
        series.and_then(|series| linear_relations(&series)).map_err(|error| SERIES.error(error))?;
    job.note(match rows.len() {
        0 => format!(
            "{digits} digits show no relation; one of a higher degree needs a higher precision"
        ),
        _ => {
            format!("each relation holds to the {digits} digits that are known, which is no proof")
        }
    });
    let ring = job.polynomials()?;
    let rows = rows.into_iter().map(|row| row.into_iter().map(|a| ring.element(a)).collect());
    Ok(Value::Matrix(ring.clone(), rows.collect()))
}
