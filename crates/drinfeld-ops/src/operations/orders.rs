//! Quadratic orders: their class groups, their ideals and their class polynomials.

use std::cell::OnceCell;

use drinfeld_cm::{ClassGroup, Order};
use drinfeld_value::{Form, Ideal, Ring, Value};

use crate::error::{Cause, Error, Result};
use crate::flag::{Flag, FlagKind, Key, flags};
use crate::job::Job;
use crate::kinds::entries;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::shared_flags::{BASE_FLAGS, CURVE, EXTENSION_FLAGS, POWER};

const ORDER: Key<Order> = Key::new(
    FlagKind::Polynomial,
    ["order", "POLY", "The order F_q[T][X]/(this), for a monic quadratic in X"],
    |job, flag| job.given(flag).map(|value| order_of(job, value)).transpose(),
);
const PHI: Key<drinfeld_value::Module> =
    Key::module("phi", "In place of --order, the endomorphisms of this module");
const GROUP_GET: Key<String> = Key::word(
    "get",
    "NAME",
    "class-number, structure, generators, order, conductor or maximal-order [default: a table]",
);
const IDEAL: Key<Ideal> = Key::new(
    FlagKind::Ideal,
    ["ideal", "POLYS", "Generators, separated by commas or on separate lines"],
    ideal,
)
.required();
const TIMES: Key<Ideal> =
    Key::new(FlagKind::Ideal, ["times", "POLYS", "First multiply by this ideal"], ideal);
const IDEAL_GET: Key<String> = Key::word(
    "get",
    "NAME",
    "reduced, principal, order, or with no --power basis, norm or invertible [default: reduced]",
);

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "class-group",
        about: "The class group of an imaginary quadratic order, or of a module's endomorphisms",
        example: r#"--q 3 --order "X^2 + T^5 + T^3 + T""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![ORDER, GROUP_GET, PHI, CURVE]],
        sizes: &["order", "phi", "curve", "q"],
        shape: Shape::Single,
        run: class_group,
    },
    Operation {
        name: "ideal-class",
        about: "The class of an ideal of a quadratic order or curve: products, powers and its order",
        example: r#"--q 3 --order "X^2 + T^5 + T^3 + T" --ideal "T + 2, X" --times "T, X""#,
        flags: &[BASE_FLAGS, flags![IDEAL, ORDER, TIMES, POWER, IDEAL_GET, CURVE]],
        sizes: &["order", "curve", "ideal", "q"],
        shape: Shape::Single,
        run: ideal_class,
    },
    Operation {
        name: "hilbert-class-polynomial",
        about: "The polynomial of the j-invariants whose endomorphisms are a quadratic order",
        example: r#"--q 3 --order "X^2 + T^2 + T + 1""#,
        flags: &[BASE_FLAGS, flags![ORDER.required()]],
        sizes: &["order", "q"],
        shape: Shape::Single,
        run: |job| job.value(job.get(&ORDER)?.hilbert_class_polynomial()?),
    },
];

fn in_x(job: &Job<'_>) -> Result<Ring> {
    Ok(job.polynomials()?.polynomials("X")?)
}

fn order_of(job: &Job<'_>, value: &Value) -> Result<Order, Cause> {
    match value {
        Value::Module(phi) => match phi.form() {
            Form::Finite(phi) => Ok(Order::of_module(phi)?),
            _ => Err("it needs a module for F_q[T] over a finite field".into()),
        },
        _ => {
            Ok(Order::new(job.element_of(&in_x(job)?, value)?.bare().expect("it is over F_q[T]"))?)
        }
    }
}

/// The whole ring of the order or the curve that a call gives.
fn whole_ring(job: &Job<'_>) -> Result<Ideal> {
    let sources = [&ORDER.flag, &PHI.flag, &CURVE.flag];
    let given = sources.into_iter().filter(|flag| job.has(flag)).count();
    if given > 1 || (given == 0 && !job.is_over_curve()) {
        let names = sources
            .into_iter()
            .filter(|flag| job.arguments.operation.takes(flag))
            .map(|flag| format!("--{}", flag.name));
        return Err(Error::Usage(format!(
            "{} needs one of {}",
            job.name(),
            Vec::from_iter(names).join(", ")
        )));
    }
    if job.is_over_curve() {
        let ring = job.get(&CURVE)?;
        let whole = Ideal::new(&ring, &[ring.one()])?;
        return whole.quadratic().map(|_| whole).map_err(|error| CURVE.error(error));
    }
    let order = match job.has(&PHI) {
        true => order_of(job, &job.get(&PHI)?.into()).map_err(|error| PHI.error(error))?,
        false => job.get(&ORDER)?,
    };
    Ok(Ideal::of_order(&in_x(job)?, &order, &[in_x(job)?.one()])?)
}

fn ideal(job: &Job<'_>, flag: &Flag) -> Result<Option<Ideal>, Cause> {
    let Some(value) = job.given(flag) else { return Ok(None) };
    let whole = match job.given(&IDEAL) {
        Some(Value::Ideal(first)) if !job.has(&ORDER) && !job.has(&CURVE) => first.clone(),
        _ => whole_ring(job)?,
    };
    let read = |value: &Value| job.element_of(whole.ring(), value);
    let generators = match value {
        Value::Ideal(ideal) if whole.is_like(ideal) => return Ok(Some(ideal.clone())),
        Value::Ideal(_) => return Err("it is an ideal of another ring".into()),
        Value::Text(text) if job.is_over_curve() => {
            return Ok(Some(whole.ring().parse_ideal(text)?));
        }
        Value::Text(text) => {
            let list = text.trim().strip_prefix('(').and_then(|list| list.strip_suffix(')'));
            let all = |list| {
                entries(list).map(|entry| read(&entry.into())).collect::<Result<Vec<_>, _>>()
            };
            list.and_then(|list| all(list).ok()).map_or_else(|| all(text), Ok)?
        }
        Value::List(values) => values.iter().map(read).collect::<Result<_, _>>()?,
        other => vec![read(other)?],
    };
    Ok(Some(whole.sibling(&generators)?))
}

/// An order, with its group once that is known.
struct Classes {
    whole: Ideal,
    order: Order,
    group: OnceCell<Result<ClassGroup>>,
}

impl Classes {
    fn group(&self) -> Result<&ClassGroup> {
        self.group.get_or_init(|| Ok(self.order.class_group()?)).as_ref().map_err(Error::clone)
    }
}

fn class_group(job: &Job<'_>) -> Result<Value> {
    let listed: [Invariant<Classes>; 3] = [
        ("class-number", |_, classes| Ok(classes.order.class_number()?.into())),
        ("structure", |_, classes| Ok(classes.group()?.structure().into())),
        ("generators", |_, classes| {
            let all = classes
                .group()?
                .generators()
                .into_iter()
                .map(|ideal| classes.whole.with_quadratic(ideal));
            Ok(all.collect::<Result<Vec<_>, _>>()?.into())
        }),
    ];
    let unlisted: [Invariant<Classes>; 3] = [
        ("order", |job, classes| job.value(classes.order.equation().clone())),
        ("conductor", |job, classes| job.value(classes.order.maximal()?.1)),
        ("maximal-order", |job, classes| job.value(classes.order.maximal()?.0.equation().clone())),
    ];
    let whole = whole_ring(job)?;
    let classes =
        Classes { order: whole.quadratic()?.order().clone(), whole, group: OnceCell::new() };
    if job.has(&GROUP_GET) {
        return report((job, &GROUP_GET), &classes, &listed, &unlisted);
    }
    // A table has one line for all generators, so it leaves them out.
    classes.order.class_number()?;
    report((job, &GROUP_GET), &classes, &listed[..2], &[])
}

fn ideal_class(job: &Job<'_>) -> Result<Value> {
    let of_class: [Invariant<Ideal>; 3] = [
        ("reduced", |_, ideal| Ok(ideal.reduced()?.into())),
        ("principal", |_, ideal| Ok(ideal.quadratic()?.is_principal().into())),
        ("order", |_, ideal| Ok(ideal.class_order()?.into())),
    ];
    let of_ideal: [Invariant<Ideal>; 3] = [
        ("basis", |_, ideal| Ok(ideal.clone().into())),
        ("norm", |_, ideal| Ok(ideal.norm()?.into())),
        ("invertible", |_, ideal| Ok(ideal.quadratic()?.is_invertible().into())),
    ];
    let choices = [&of_class[..], if job.has(&POWER) { &[] } else { &of_ideal }].concat();
    let (part, mut ideal) =
        (job.choice(&IDEAL_GET, &choices)?.unwrap_or(of_class[0].1), job.get(&IDEAL)?);
    if let Some(other) = job.optional(&TIMES)? {
        ideal = ideal.mul(&other.generators())?;
    }
    if let Some(power) = job.optional(&POWER)? {
        ideal = ideal.reduced_power(&power).map_err(|error| IDEAL.error(error))?;
    }
    part(job, &ideal)
}
