//! Polynomials over F_q and over K, and the elements of K.

use drinfeld_value::{Element, Ring, RingKind, Value};
use factor::{Algorithm, Options, Poly};
use ff_ring::text::{degree_bound, read_expression};

use crate::error::{Cause, Result};
use crate::flag::{FlagKind, Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::results::records;
use crate::shared_flags::{BASE_FLAGS, BETA, EXTENSION_FLAGS, RATIONAL, beta};
use crate::text::check_names;

const POLY: Key<Element> = Key::new(
    FlagKind::Polynomial,
    ["poly", "POLY", "A polynomial over F_q or K, in a variable of any name"],
    |job, flag| job.given(flag).map(|value| polynomial(job, value, true)).transpose(),
)
.required();
const AT: Key<Element> = Key::new(
    FlagKind::Polynomial,
    ["at", "POLY", "An element of the same field, or another polynomial over it"],
    |job, flag| job.given(flag).map(|value| polynomial(job, value, false)).transpose(),
)
.required();
const F: Key<Element> = Key::new(
    FlagKind::Polynomial,
    ["f", "POLY", "A polynomial over F_q or K, in a variable of any name"],
    AT.read,
)
.required();
const G: Key<Element> =
    Key::new(FlagKind::Polynomial, ["g", "POLY", "Another in the same variable"], AT.read)
        .required();
const X: Key<Element> = Key::point("x", "An element of K").required();
const GET: Key<String> = Key::word(
    "get",
    "NAME",
    "minimal-polynomial, charpoly, norm, trace, square or sqrt [default: a table]",
);
const ALGORITHM: Key<String> =
    Key::word("algorithm", "NAME", "auto, kaltofen-shoup or drinfeld [default: auto]");

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("auto", Algorithm::Auto),
    ("kaltofen-shoup", Algorithm::KaltofenShoup),
    ("drinfeld", Algorithm::Drinfeld),
];

const USUAL_VARIABLES: [&str; 6] = ["x", "X", "y", "Y", "t", "T"];

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "factor",
        about: "Irreducible factors of a polynomial over F_q or K",
        example: r#"--q 7 --poly "3*x^7 + 2*x^6 + x^5 + 4*x^3 + 6*x^2""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POLY, ALGORITHM, BETA]],
        sizes: &["poly"],
        shape: Shape::Single,
        run: factor,
    },
    Operation {
        name: "irreducible",
        about: "Whether a polynomial over F_q or K is irreducible",
        example: r#"--q 2 --poly "x^233 + x^74 + 1""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POLY, ALGORITHM]],
        sizes: &["poly"],
        shape: Shape::Truth,
        run: irreducible,
    },
    Operation {
        name: "roots",
        about: "CSV of the roots of a polynomial in F_q or K, with their multiplicities",
        example: r#"--q 3 --poly "x^3 - T^2*x""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POLY]],
        sizes: &["poly"],
        shape: Shape::Single,
        run: |job| {
            let roots = job.get(&POLY)?.roots().map_err(|error| POLY.error(error))?;
            records(
                ["root", "multiplicity"],
                roots.into_iter().map(|(x, count)| Ok([x.into(), count.into()])),
            )
        },
    },
    Operation {
        name: "gcd",
        about: "Monic greatest common divisor of two polynomials over F_q or K",
        example: r#"--q 3 --f "x^2 - T^2" --g "x^3 + T^3""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, G]],
        sizes: &["f", "g"],
        shape: Shape::Single,
        run: gcd,
    },
    Operation {
        name: "evaluate",
        about: "Value of a polynomial at an element of F_q or K, or its composition with another",
        example: r#"--q 5 --poly "x^2 + 1" --at "y^3 + y""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POLY, AT]],
        sizes: &["poly", "at"],
        shape: Shape::Single,
        run: |job| Ok(job.get(&POLY)?.evaluate(&job.get(&AT)?)?.into()),
    },
    Operation {
        name: "element",
        about: "Minimal polynomial, norm and trace over F_q of an element of K, and its square root",
        example: r#"--q 5 --degree 3 --x "z + 1""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![X, GET]],
        sizes: &["x"],
        shape: Shape::Single,
        run: element,
    },
];

fn factor(job: &Job<'_>) -> Result<Value> {
    let poly = job.get(&POLY)?;
    if job.session.out.is_some() {
        check_names(&poly)?;
    }
    Ok(poly.factor(&options(job, &poly)?).map_err(|error| POLY.error(error))?.into())
}

/// A named algorithm answers by factoring. The default is Rabin's test, which is much faster.
fn irreducible(job: &Job<'_>) -> Result<Value> {
    let poly = job.get(&POLY)?;
    if poly.is_zero() {
        return Err(POLY.error("the zero polynomial is neither reducible nor irreducible"));
    }
    let answer = match job.choice(&ALGORITHM, ALGORITHMS)?.unwrap_or_default() {
        Algorithm::Auto => poly.is_irreducible(),
        _ => poly
            .factor(&options(job, &poly)?)
            .map(|product| matches!(product.factors[..], [(_, 1)])),
    };
    Ok(answer.map_err(|error| POLY.error(error))?.into())
}

fn gcd(job: &Job<'_>) -> Result<Value> {
    let (mut f, g) = (job.get(&F)?, job.get(&G)?);
    if f.ring().is_field() {
        let name = if g.ring().is_field() { "x" } else { g.ring().name() };
        f = f.ring().polynomials(name)?.polynomial([f.clone()]);
    }
    Ok(f.gcd(&g)?.into())
}

fn options(job: &Job<'_>, poly: &Element) -> Result<Options> {
    let algorithm = job.choice(&ALGORITHM, ALGORITHMS)?.unwrap_or_default();
    if algorithm != Algorithm::Auto && !poly.ring().base().is_finite() {
        return Err(ALGORITHM.error("the named algorithms are those over a finite field"));
    }
    let options =
        beta(job, &ALGORITHM, "drinfeld")?.into_iter().fold(Options::default(), Options::beta);
    Ok(options.algorithm(algorithm).seed(job.seed()?))
}

fn element(job: &Job<'_>) -> Result<Value> {
    let listed: [Invariant<Element>; 5] = [
        ("minimal-polynomial", |job, x| Ok(x.minimal_polynomial(job.constants()?, "X")?.into())),
        ("charpoly", |job, x| Ok(x.characteristic_polynomial(job.constants()?, "X")?.into())),
        ("norm", |job, x| Ok(x.norm(job.constants()?)?.into())),
        ("trace", |job, x| Ok(x.trace(job.constants()?)?.into())),
        ("square", |_, x| Ok(x.is_square()?.into())),
    ];
    let x = job.finite_field().and_then(|_| job.get(&X))?;
    report((job, &GET), &x, &listed, &[("sqrt", |_, x| Ok(x.sqrt()?.into()))])
}

/// A polynomial over K if the flags give one. Otherwise it is over F_q, or over F_q(T) if it has T beside its
/// variable. Unless it `has_variable`, what has none stays an element of that field.
fn polynomial(job: &Job<'_>, value: &Value, has_variable: bool) -> Result<Element, Cause> {
    let is_polynomial = |ring: &&Ring| matches!(ring.kind(), RingKind::Polynomials(_));
    let own = value.as_element().map(Element::ring).filter(is_polynomial);
    if let Some(rings) = &job.brought {
        return match (value, own.or(Some(&rings.widest).filter(is_polynomial))) {
            (Value::Element(x), _) if own.is_some() || !has_variable => Ok(x.clone()),
            (_, Some(ring)) => job.element_of(ring, value),
            (_, None) if has_variable => job.element_of(&rings.widest.polynomials("x")?, value),
            (_, None) => job.element_of(&rings.widest, value),
        };
    }
    let has_k = job.has(&RATIONAL) || EXTENSION_FLAGS.iter().any(|flag| job.has(flag));
    let form = (has_k && !job.has(&RATIONAL)).then(|| job.finite_field()).transpose()?;
    let field = if has_k { job.field()? } else { job.constants()? };
    let ring = |name: Option<&str>| field.polynomials(name.unwrap_or("x"));
    let over_fractions = |text: &str| -> Result<Element, Cause> {
        let form = job.ore_ring()?.rational_coefficients().expect("no flag gives a finite K");
        let (poly, name) = read(text, form, has_variable.then_some(usize::MAX))?;
        Ok(job.field()?.polynomials(name.as_deref().unwrap_or("x"))?.element(poly))
    };
    let poly = match (value, form) {
        (Value::Text(text), None) if has_k => over_fractions(text)?,
        (Value::Text(text), None) => {
            match read(text, job.base()?, has_variable.then(|| field.degree())) {
                Ok((poly, name)) => ring(name.as_deref())?.element(poly),
                Err(_) if text.contains('T') && job.field().is_ok() => over_fractions(text)?,
                Err(error) => return Err(error.into()),
            }
        }
        (Value::Text(text), Some(form)) => {
            let (poly, name) = read(text, form, has_variable.then(|| field.degree()))?;
            ring(name.as_deref())?
                .polynomial(poly.into_coefficients().into_iter().map(|c| field.residue(form, c)))
        }
        _ => job.element_of(&ring(own.map(Ring::name))?, value)?,
    };
    match poly.constant() {
        Some(constant) if !has_variable => Ok(constant),
        _ if has_k && field.names().contains(&poly.ring().name()) => {
            Err(ff_core::Error::NameInUse(poly.ring().name().to_owned()).into())
        }
        _ => Ok(poly),
    }
}

/// The polynomial and its variable. A text in the generator alone is a constant. With the field's degree it
/// is an error if that looks like a polynomial: by the generator's name, or as a sum that is not reduced.
fn read<R: ff_core::Ring>(
    text: &str,
    field: &R,
    field_degree: Option<usize>,
) -> ff_core::Result<(Poly<R>, Option<String>)> {
    let (poly, variable) = Poly::parse_named(field, text)?;
    if let (None, Some(name), Some(field_degree)) = (&variable, field.symbols().pop(), field_degree)
        && let Ok(constant) = read_expression(field, text)
    {
        let terms = constant.terms();
        let is_sum = terms.len() > 1 || terms[0].monomials().is_some();
        let degree = degree_bound(&terms, &name);
        if degree > 0 && USUAL_VARIABLES.contains(&name.as_str())
            || is_sum && degree >= field_degree
        {
            return Err(ff_core::Error::NameInUse(name));
        }
    }
    Ok((poly, variable))
}
