//! The modules that have a given Frobenius, and the Brandt matrices of the supersingular ones.

use drinfeld_cm::{BrandtModule, Error as Cm, IsogenyClass};
use drinfeld_value::{Form, Module, Value};
use ff_core::{FiniteField, Poly, Ring};

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::kinds::Span;
use crate::operation::{Operation, Shape};
use crate::report::Invariant;
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, GAMMA, LEVEL, gamma};

const CHI: Key<drinfeld::CharPoly> =
    Key::charpoly("chi", "The characteristic polynomial of the Frobenius, in X and T").required();
const CLASS_GET: Key<String> = Key::word("get", "NAME", "size, module or modules [default: size]");
const CHARACTERISTIC: Key<Poly<FiniteField>> =
    Key::polynomial("characteristic", "A prime of F_q[T]").required();
const PRIME_DEGREE: Key<Span> = Key::span(
    "prime-degree",
    "D",
    "In place of --level, all primes of a degree, or of a range such as 1..8",
);
const BRANDT_GET: Key<String> =
    Key::word("get", "NAME", "matrix, vertices or weights [default: matrix]");

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "isogeny-class",
        about: "The modules whose Frobenius has a given characteristic polynomial",
        example: r#"--q 3 --modulus "z^2 + z + 2" --chi "X^2 + X + T^2 + T + 2" --get modules"#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![CHI, GAMMA, CLASS_GET]],
        sizes: &["chi", "q"],
        shape: Shape::Single,
        run: isogeny_class,
    },
    Operation {
        name: "brandt-matrix",
        about: "The numbers of isogenies of one norm between the supersingular modules of rank 2",
        example: r#"--q 2 --characteristic "T^3 + T + 1" --level T"#,
        flags: &[BASE_FLAGS, flags![CHARACTERISTIC, LEVEL.optional(), BRANDT_GET, PRIME_DEGREE]],
        sizes: &["characteristic", "level", "prime-degree", "q"],
        shape: Shape::Single,
        run: brandt_matrix,
    },
];

fn blamed(error: Cm) -> Error {
    match error {
        Cm::NoModule(_) => CHI.error(error),
        Cm::NotPrime => CHARACTERISTIC.error(error),
        Cm::NotMonic | Cm::NotCoprime => LEVEL.error(error),
        _ => Error::undefined(error),
    }
}

fn isogeny_class(job: &Job<'_>) -> Result<Value> {
    let parts: [Invariant<IsogenyClass>; 3] = [
        ("size", |job, class| job.value(class.size().map_err(blamed)?)),
        ("module", |job, class| job.value(class.module().map_err(blamed)?)),
        ("modules", |job, class| job.value(class.modules().map_err(blamed)?)),
    ];
    let (part, field) =
        (job.choice(&CLASS_GET, &parts)?.unwrap_or(parts[0].1), job.finite_field()?);
    // A module as an object stands for its χ and its γ.
    let (gamma, chi) = match job.given(&CHI) {
        Some(Value::Module(phi)) if job.brought.is_some() && !job.has(&GAMMA) => {
            let Form::Finite(form) = phi.form() else { return Err(job.unsupported()) };
            (
                field.element(form.coefficients()[0].clone()),
                phi.frobenius_charpoly()?.into_bare().expect("it is over F_q[T]"),
            )
        }
        _ => (gamma(job)?, job.get(&CHI)?),
    };
    part(job, &IsogenyClass::new(&gamma, &chi).map_err(blamed)?)
}

fn brandt_matrix(job: &Job<'_>) -> Result<Value> {
    let get = job.choice(
        &BRANDT_GET,
        &[("matrix", "matrix"), ("vertices", "vertices"), ("weights", "weights")],
    )?;
    let (prime, level, degrees) =
        (job.get(&CHARACTERISTIC)?, job.optional(&LEVEL)?, job.optional(&PRIME_DEGREE)?);
    if get.is_none_or(|get| get == "matrix") && level.is_some() == degrees.is_some() {
        return Err(Error::Usage(
            "brandt-matrix needs one of --level and --prime-degree".to_owned(),
        ));
    }
    if degrees.as_ref().is_some_and(|(degrees, _)| degrees.is_empty() || *degrees.start() == 0) {
        return Err(PRIME_DEGREE.error("the degrees must run upwards from at least 1"));
    }
    BrandtModule::check(&prime).map_err(blamed)?;
    let (ring, degree) = (job.polynomials()?, 2 * (prime.len() - 1));
    let variable = if job.brought.is_some() { "τ" } else { "tau" };
    let ore = ring.base().extension(degree, Some("z"))?.ore_polynomials(ring.base(), variable)?;
    let module = BrandtModule::over(ore.finite_coefficients().expect("it is finite"), &prime)?;
    Ok(match (get, level, degrees) {
        (Some("vertices"), ..) => {
            if job.brought.is_none() {
                job.note(format!("the modules lie over the field of --degree {degree}"));
            }
            Value::list(
                module
                    .vertices()
                    .iter()
                    .map(|phi| Module::of_form(ring, &ore, Form::Finite(phi.clone()))),
            )
        }
        (Some("weights"), ..) => module.weights().into(),
        (_, Some(level), _) => Value::Counts(module.matrix(&level).map_err(blamed)?),
        (.., degrees) => {
            let all = module.prime_matrices(degrees.map_or(1..=1, |(degrees, _)| degrees))?;
            Value::Table(
                all.into_iter()
                    .map(|(prime, matrix)| (ring.element(prime).into(), Value::Counts(matrix)))
                    .collect(),
            )
        }
    })
}
