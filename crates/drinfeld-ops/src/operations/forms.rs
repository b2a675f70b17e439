//! Modular forms of level 1: their expansions, and their images under Hecke operators.

use drinfeld_forms::{Error as Forms, Form, RationalField, parse_expansion};
use drinfeld_value::{ModularForm, Series, SeriesKind, Value};
use ff_core::{FiniteField, Poly};

use crate::error::{Error, Result};
use crate::flag::{Flag, FlagKind, Key, flags};
use crate::job::Job;
use crate::kinds::expected;
use crate::operation::{Operation, Shape};
use crate::report::Invariant;
use crate::shared_flags::BASE_FLAGS;

const FORM: Key<ModularForm> = Key::new(
    FlagKind::Polynomial,
    ["form", "POLY", "A polynomial in g, h, Delta and E over F_q(T)"],
    |job, flag| {
        let read = |value: &Value| match value {
            Value::ModularForm(f) if f.ring().base() == job.constants()? => Ok(f.clone()),
            _ => Ok(in_g_and_h(job, Form::zero(job.base()?, 2)?)?.operand(value)?),
        };
        job.given(flag).map(read).transpose()
    },
);
const PRECISION: Key<usize> = Key::size(
    "precision",
    "N",
    "Print the expansion modulo t^N [default: a polynomial in g and h]",
);
const HECKE: Key<Poly<FiniteField>> =
    Key::polynomial("hecke", "Take the image under the Hecke operator of this prime");
const EISENSTEIN: Key<usize> =
    Key::size("eisenstein", "K", "In place of --form, the Eisenstein series of this weight");
const PETROV: Key<Vec<u64>> =
    Key::counts("petrov", "K,N", "Or Petrov's cusp form, the sum of a^(K-N)*G_N(t_a)");
const COEFFICIENT: Key<usize> =
    Key::size("coefficient", "I", "Or the coefficient of tau^I in the generic phi_a");
const A: Key<Poly<FiniteField>> = Key::polynomial("a", "The a of --coefficient [default: T]");
const EXPANSION: Key<drinfeld_forms::Series<RationalField>> = Key::new(
    FlagKind::Series,
    ["expansion", "SERIES", "Or the form with this expansion in t, as it prints"],
    |job, flag| {
        let read = |value: &Value| match value {
            Value::Text(text) => Ok(parse_expansion(job.base()?, text)?),
            Value::Series(series) => Ok(series.to_expansion(job.polynomials()?)?),
            other => expected("a series", other),
        };
        job.given(flag).map(read).transpose()
    },
);
const WEIGHT: Key<usize> = Key::size("weight", "K", "The weight of the form of --expansion");
const GET: Key<String> = Key::word("get", "NAME", "weight or type [default: the form]");

pub(super) const OPERATIONS: &[Operation] = &[Operation {
    name: "modular-form",
    about: "A modular form of level 1: its expansion in t, and its image under a Hecke operator",
    example: r#"--q 3 --form "g^2*h" --precision 8"#,
    flags: &[
        BASE_FLAGS,
        flags![FORM, PRECISION, HECKE, EISENSTEIN, PETROV, COEFFICIENT, A, EXPANSION, WEIGHT, GET],
    ],
    sizes: &["precision", "hecke", "form", "eisenstein", "petrov", "coefficient", "weight", "q"],
    shape: Shape::Single,
    run,
}];

fn in_g_and_h(job: &Job<'_>, form: Form) -> Result<ModularForm> {
    Ok(ModularForm::of_form(job.polynomials()?, form))
}

fn coefficient_form(job: &Job<'_>) -> Result<Form> {
    let (index, zero) = (job.get(&COEFFICIENT)?, Form::zero(job.base()?, 2)?);
    let a = job.optional(&A)?.unwrap_or_else(|| Poly::generator(zero.base()));
    Ok(match index {
        0 => zero.constant(zero.field().polynomial(a)),
        _ if index > 2 * a.len().saturating_sub(1) => zero,
        _ => zero.coefficient_forms(&a, index)?.remove(index - 1),
    })
}

/// The form that one of the flags gives.
fn given(job: &Job<'_>) -> Result<ModularForm> {
    let sources: &[Flag] = flags![FORM, EISENSTEIN, PETROV, COEFFICIENT, EXPANSION];
    let [source] = Vec::from_iter(sources.iter().filter(|flag| job.has(flag)))[..] else {
        let cause = "modular-form needs one of --form, --eisenstein, --petrov, --coefficient and --expansion";
        return Err(Error::Usage(cause.to_owned()));
    };
    for (flag, owner) in [(&A.flag, &COEFFICIENT.flag), (&WEIGHT.flag, &EXPANSION.flag)] {
        if job.has(flag) && source != owner {
            return Err(flag.error(format!("it goes with --{}", owner.name)));
        }
    }
    let form = match source.name {
        "form" => return job.get(&FORM),
        "eisenstein" => Form::eisenstein(job.base()?, job.get(&EISENSTEIN)?),
        "petrov" => match job.get(&PETROV)?[..] {
            [weight, index] => Form::petrov(job.base()?, weight as usize, index as usize),
            _ => return Err(PETROV.error("expected the weight and the index, such as 10,1")),
        },
        "coefficient" => Ok(coefficient_form(job)?),
        _ => Form::of_expansion(&job.get(&EXPANSION)?, &job.get(&WEIGHT)?.into()),
    };
    in_g_and_h(job, form.map_err(|error| source.error(error))?)
}

fn blamed(error: Forms) -> Error {
    match error {
        Forms::NotPrime => HECKE.error(error),
        Forms::NotHomogeneous | Forms::MixedTypes | Forms::ZeroForm | Forms::Quasimodular => {
            FORM.error(error)
        }
        _ => Error::undefined(error),
    }
}

fn run(job: &Job<'_>) -> Result<Value> {
    let parts: [Invariant<Form>; 2] = [
        ("weight", |_, form| Ok(form.weight().map_err(blamed)?.into())),
        ("type", |_, form| Ok(form.form_type().map_err(blamed)?.into())),
    ];
    let (part, prime, precision) =
        (job.choice(&GET, &parts)?, job.optional(&HECKE)?, job.optional(&PRECISION)?);
    let given = given(job)?;
    let series = match (part, prime, precision) {
        (Some(part), None, None) => return part(job, given.form()),
        (Some(_), ..) => return Err(GET.error("it takes neither --hecke nor --precision")),
        (None, None, None) => return Ok(given.into()),
        (None, Some(prime), None) => {
            return Ok(given.sibling(given.form().hecke(&prime).map_err(blamed)?).into());
        }
        (None, None, Some(precision)) => given.form().expansion(precision),
        (None, Some(prime), Some(precision)) => given.form().hecke_expansion(&prime, precision),
    };
    // Text starts with the highest power, and an object is a power series as in SageMath.
    let kind = if job.brought.is_some() { SeriesKind::Power } else { SeriesKind::Completion };
    Ok(Series::of_expansion(given.ring(), &series.map_err(blamed)?, kind)?.into())
}
