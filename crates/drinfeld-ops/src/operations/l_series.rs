//! Modules over F_q\[T\]: L-series, class modules, Goss polynomials and the Carlitz module's numbers.

use drinfeld_lseries::{
    ClassModule, IntegralModule, LSeries, Place, Slope, carlitz_bernoulli, carlitz_cyclotomic,
    carlitz_factorial, goss_polynomial,
};
use drinfeld_value::Value;
use ff_core::{Ring, Scalar};

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::results::{ratio, records};
use crate::shared_flags::{BASE_FLAGS, GLOBAL_PHI as PHI, LEVEL, MOTIVE, motive};

const PRECISION: Key<usize> =
    Key::size("precision", "N", "Work modulo this power of 1/T, or of the place").required();
const TWIST: Key<i64> =
    Key::signed("twist", "S", "Put x^d/P^S for x^d at each prime P [default: 0]");
const PLACE: Key<Place> = Key::place("place", "A prime of F_q[T] [default: infinity]");
const AT: Key<Scalar> = Key::constant("at", "Print the value at this x in F_q, such as 1");
const GET: Key<String> =
    Key::word("get", "NAME", "polynomial, structure or unit [default: a table]");
const PART: Key<String> = Key::word(
    "get",
    "NAME",
    "order, leading-value or vanishing, at x = 1 or --at; or slopes [default: the series]",
);
const INDEX: Key<usize> = Key::size("index", "N", "The index, from 0").required();

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "l-series",
        about: "The L-series of a module over F_q[T] or of a motive, at any place",
        example: r#"--q 3 --phi "T + tau + T*tau^2" --precision 12"#,
        flags: &[BASE_FLAGS, flags![PHI.optional(), PRECISION, TWIST, PLACE, AT, PART, MOTIVE]],
        sizes: &["precision", "twist", "place", "phi", "motive"],
        shape: Shape::Single,
        run: l_series,
    },
    Operation {
        name: "class-module",
        about: "Taelman's class module and unit of a module over F_q[T]",
        example: r#"--q 2 --phi "T + T^4*tau""#,
        flags: &[BASE_FLAGS, flags![PHI, GET]],
        sizes: &["phi"],
        shape: Shape::Single,
        run: class_module,
    },
    Operation {
        name: "goss-polynomial",
        about: "A Goss polynomial of a module over F_q(T)",
        example: r#"--q 3 --phi "T + tau" --index 7"#,
        flags: &[BASE_FLAGS, flags![PHI, INDEX]],
        sizes: &["index", "phi"],
        shape: Shape::Single,
        run: |job| job.value(goss_polynomial(&job.rational(&PHI)?, job.get(&INDEX)?)?),
    },
    Operation {
        name: "carlitz-factorial",
        about: "The Carlitz factorial of a number",
        example: "--q 3 --index 7",
        flags: &[BASE_FLAGS, flags![INDEX]],
        sizes: &["index"],
        shape: Shape::Single,
        run: |job| job.value(carlitz_factorial(job.base()?, job.get(&INDEX)?)?),
    },
    Operation {
        name: "carlitz-bernoulli",
        about: "A Bernoulli-Carlitz number",
        example: "--q 3 --index 8",
        flags: &[BASE_FLAGS, flags![INDEX]],
        sizes: &["index"],
        shape: Shape::Single,
        run: |job| job.value(carlitz_bernoulli(job.base()?, job.get(&INDEX)?)?),
    },
    Operation {
        name: "carlitz-cyclotomic",
        about: "The cyclotomic polynomial of a level, for the Carlitz module",
        example: r#"--q 3 --level "T^2""#,
        flags: &[BASE_FLAGS, flags![LEVEL]],
        sizes: &["level", "q"],
        shape: Shape::Single,
        run: |job| {
            job.value(carlitz_cyclotomic(&job.get(&LEVEL)?).map_err(|error| LEVEL.error(error))?)
        },
    },
];

fn integral_module(job: &Job<'_>) -> Result<IntegralModule> {
    match IntegralModule::new(&job.rational(&PHI)?) {
        Err(drinfeld_lseries::Error::Denominator(_)) => {
            let model = job.global(&PHI)?.minimal_model()?;
            job.note("phi_T has denominators, so the result is that of its minimal model");
            Ok(IntegralModule::new(&model)?)
        }
        model => model.map_err(|error| PHI.error(error)),
    }
}

fn l_series(job: &Job<'_>) -> Result<Value> {
    let parts: [Invariant<LSeries>; 4] = [
        ("order", |job, series| Ok(vanishing(job, series)?.0.into())),
        ("leading-value", |job, series| Ok(vanishing(job, series)?.1)),
        ("vanishing", |job, series| {
            let (order, value) = vanishing(job, series)?;
            let rows = [
                ("order", order.into()),
                ("proved", (order == 0).into()),
                ("leading-value", value),
            ];
            Ok(Value::Table(rows.map(|(name, value)| (name.into(), value)).into()))
        }),
        ("slopes", slopes),
    ];
    let motive = match motive(job)? {
        Some(motive) => motive.global()?.maximal_model()?,
        None => integral_module(job)?.dual_motive(),
    };
    let (precision, part) = (job.get(&PRECISION)?, job.choice(&PART, &parts)?);
    let (place, x) = (job.optional(&PLACE)?.unwrap_or(Place::Infinity), job.optional(&AT)?);
    let motive =
        motive.twist(-job.optional(&TWIST)?.unwrap_or(0)).map_err(|error| TWIST.error(error))?;
    let series = motive.l_series(&place, precision).map_err(|error| match error {
        drinfeld_lseries::Error::NotPrime => PLACE.error(error),
        drinfeld_lseries::Error::ZeroPrecision => PRECISION.error(error),
        _ => Error::undefined(error),
    })?;
    match (part, x) {
        (Some(part), _) => part(job, &series),
        (None, Some(x)) => job.value(series.at(&x)),
        (None, None) => job.value(series.coefficients().to_vec()),
    }
}

/// The order of vanishing and the leading value.
fn vanishing(job: &Job<'_>, series: &LSeries) -> Result<(usize, Value)> {
    let zero = series.vanishing(&job.optional(&AT)?.unwrap_or(job.base()?.one()));
    if zero.order > 0 {
        job.note(format!(
            "the order is at most {}; the terms before vanish only to the precision, which is no proof",
            zero.order
        ));
    }
    Ok((zero.order, job.value(zero.leading_value)?))
}

fn slopes(job: &Job<'_>, series: &LSeries) -> Result<Value> {
    if job.has(&AT) {
        return Err(AT.error("the slopes are those of the whole series, and take no point"));
    }
    let row = |Slope { rise, length, is_proved, .. }| {
        Ok([ratio(rise, length as i64), length.into(), is_proved.into()])
    };
    records(["slope", "multiplicity", "proved"], series.slopes().into_iter().map(row))
}

fn class_module(job: &Job<'_>) -> Result<Value> {
    let listed: [Invariant<ClassModule>; 2] = [
        ("polynomial", |job, classes| job.value(classes.polynomial())),
        ("structure", |job, classes| job.value(classes.structure().to_vec())),
    ];
    let classes = ClassModule::new(&integral_module(job)?)?;
    report((job, &GET), &classes, &listed, &[("unit", |job, classes| job.value(classes.unit()?))])
}
