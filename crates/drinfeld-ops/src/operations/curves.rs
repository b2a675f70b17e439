//! The operations that only modules over a curve have.

use drinfeld_curves::CurveModule;
use drinfeld_value::{Form, Ideal, Module, Morphism, Ring, Value};

use crate::error::Result;
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{self, BASE_FLAGS, CURVE_FLAGS, EXTENSION_FLAGS, PHI, POWER};

const IDEAL: Key<Ideal> =
    Key::ideal("ideal", "Generators in x and y, separated by commas or on separate lines")
        .required();
const CURVE: Key<Ring> = Key::curve("curve", "The curve, in x and y").required();
const PRIME_DEGREE: Key<usize> = Key::size("prime-degree", "D", "Degree of the ideals").required();
const GET: Key<String> = Key::word("get", "NAME", "codomain or isogeny [default: codomain]");

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "ideal-action",
        about: "The module psi_x, psi_y to which an ideal takes a module over a curve",
        example: r#"--q 2 --degree 3 --curve "y^2 + y + x^3 + x + 1" --phi-x "z*tau^2 + (z^2 + 1)*tau + z^2 + 1" --phi-y "tau^3 + z*tau^2 + (z^2 + 1)*tau + z^2" --ideal "y + 1, x^3 + x + 1""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, CURVE_FLAGS, flags![IDEAL, GET, POWER]],
        sizes: &["ideal", "phi-x", "phi-y"],
        shape: Shape::List,
        run: ideal_action,
    },
    Operation {
        name: "prime-ideals",
        about: "The prime ideals of a degree in the ring of a curve, as --ideal takes them",
        example: r#"--q 5 --curve "y^2 = x^3 + x + 1" --prime-degree 1"#,
        flags: &[BASE_FLAGS, flags![CURVE, PRIME_DEGREE]],
        sizes: &["prime-degree", "q"],
        shape: Shape::List,
        run: |job| {
            let ring = job.get(&CURVE)?;
            let ideals = match job.get(&PRIME_DEGREE)? {
                0 => return Err(PRIME_DEGREE.error("the degree of a prime is at least 1")),
                degree => ring.as_curve().expect("it is of a curve").prime_ideals(degree),
            };
            let ideals = ideals.map_err(|error| PRIME_DEGREE.error(error))?;
            Ok(Value::list(
                ideals.into_iter().map(|ideal| Ideal::Curve(ring.clone(), Box::new(ideal))),
            ))
        },
    },
    Operation {
        name: "frobenius-curve",
        about: "A curve, phi_x and phi_y: the module as one of rank 1 over the ring of its Frobenius",
        example: r#"--q 3 --degree 3 --phi "z + tau + tau^2""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![PHI]],
        sizes: &["phi"],
        shape: Shape::Tuple(3),
        run: |job| {
            let phi = CurveModule::from_frobenius(&job.finite(&PHI)?.1)?;
            Ok(Module::of_form(
                &job.constants()?.of_curve(phi.curve())?,
                job.ore_ring()?,
                Form::Curve(phi),
            )
            .into())
        },
    },
];

fn ideal_action(job: &Job<'_>) -> Result<Value> {
    let wants_isogeny = job.choice(&GET, &[("codomain", false), ("isogeny", true)])? == Some(true);
    let phi = job.get(&shared_flags::CURVE).and_then(|_| job.get(&PHI))?;
    let ideal = match job.optional(&POWER)? {
        Some(power) => job.get(&IDEAL)?.reduced_power(&power)?,
        None => job.get(&IDEAL)?,
    };
    let (Form::Curve(form), Ideal::Curve(_, ideal)) = (phi.form(), ideal) else {
        return Err(job.unsupported());
    };
    let u = form.ideal_isogeny(&ideal)?;
    let psi = phi.sibling(Form::Curve(u.codomain().clone()));
    job.session.context.curve_modules.insert(&psi);
    let isogeny = || Morphism::unchecked(&phi, &psi, phi.ore_ring().element(u.ore().clone()));
    Ok(if wants_isogeny { isogeny().into() } else { psi.into() })
}
