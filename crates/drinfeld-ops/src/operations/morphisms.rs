//! Morphisms.

use drinfeld_value::{Ideal, Morphism, MorphismForm, Value};

use crate::error::Result;
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{BASE_FLAGS, CURVE_FLAGS, EXTENSION_FLAGS, PHI, PSI, RATIONAL};

const ISOGENY: Key<Morphism> = Key::isogeny("isogeny", "An isogeny from the module").required();
const ALGORITHM: Key<String> =
    Key::word("algorithm", "NAME", "auto, determinant, or over a curve cokernel [default: auto]");
const MAX_DEGREE: Key<usize> =
    Key::size("max-degree", "N", "Give a basis over F_q of the morphisms up to this degree in tau");
const OVER_FROBENIUS: Key<bool> = Key::switch("over-frobenius", "Give a basis over F_q[pi]");

const EXAMPLE: &str = r#"--q 5 --degree 3 --phi "z + tau + tau^2" --isogeny "z*tau^3 + z""#;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "norm",
        about: "Norm of an isogeny",
        example: EXAMPLE,
        flags: &[
            BASE_FLAGS,
            EXTENSION_FLAGS,
            flags![RATIONAL, PHI.optional(), ISOGENY, ALGORITHM],
            CURVE_FLAGS,
        ],
        sizes: &["isogeny", "phi", "phi-x", "phi-y"],
        shape: Shape::Single,
        run: norm,
    },
    Operation {
        name: "codomain",
        about: "The module psi_T at which an isogeny ends",
        example: EXAMPLE,
        flags: &[
            BASE_FLAGS,
            EXTENSION_FLAGS,
            flags![RATIONAL, PHI.optional(), ISOGENY],
            CURVE_FLAGS,
        ],
        sizes: &["isogeny", "phi", "phi-x", "phi-y"],
        shape: Shape::Single,
        run: |job| Ok(job.get(&ISOGENY)?.codomain().clone().into()),
    },
    Operation {
        name: "dual",
        about: "Dual of an isogeny",
        example: EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, ISOGENY]],
        sizes: &["isogeny", "phi"],
        shape: Shape::Single,
        run: |job| Ok(job.get(&ISOGENY)?.dual()?.into()),
    },
    Operation {
        name: "hom",
        about: "Basis of Hom(phi, psi) over F_q[T]; without --psi, of End(phi)",
        example: r#"--q 5 --degree 3 --phi "z + tau + tau^2""#,
        flags: &[
            BASE_FLAGS,
            EXTENSION_FLAGS,
            flags![RATIONAL, PHI, PSI.optional(), MAX_DEGREE, OVER_FROBENIUS],
        ],
        sizes: &["max-degree", "phi", "psi"],
        shape: Shape::List,
        run: hom,
    },
];

fn norm(job: &Job<'_>) -> Result<Value> {
    // Over F_q[T] the determinant on the motive is the only method.
    let methods = [("auto", false), ("determinant", true), ("cokernel", false)];
    let is_determinant =
        job.choice(&ALGORITHM, &methods[..if job.is_over_curve() { 3 } else { 2 }])?;
    let u = job.get(&ISOGENY)?;
    match (is_determinant == Some(true)).then(|| u.form()) {
        Some(MorphismForm::Curve(form)) => {
            Ok(Ideal::Curve(u.domain().ring().clone(), Box::new(form.norm_by_determinant()?))
                .into())
        }
        _ => Ok(u.norm()?.into()),
    }
}

fn hom(job: &Job<'_>) -> Result<Value> {
    let second = if job.has(&PSI) { &PSI } else { &PHI };
    if job.is_over_fractions()? {
        let (phi, from, to) = (job.get(&PHI)?, job.global(&PHI)?, job.global(second)?);
        let basis = match job.optional(&MAX_DEGREE)? {
            _ if job.get(&OVER_FROBENIUS)? => {
                return Err(OVER_FROBENIUS.error("it needs a finite field K"));
            }
            Some(degree) => from.hom_basis_up_to(&to, degree),
            None => from.hom_basis(&to),
        };
        return Ok(Value::list(basis?.iter().map(|u| phi.morphism_of(u))));
    }
    let ((phi, from), (psi, to)) = (job.finite(&PHI)?, job.finite(second)?);
    let basis = match (job.optional(&MAX_DEGREE)?, job.get(&OVER_FROBENIUS)?) {
        (Some(_), true) => return Err(OVER_FROBENIUS.error("it does not go with --max-degree")),
        (Some(degree), false) => from.hom_basis_up_to(&to, degree),
        (None, true) => from.hom_basis_over_frobenius(&to),
        (None, false) => from.hom_basis(&to),
    };
    Ok(Value::list(
        basis?
            .iter()
            .map(|u| Morphism::unchecked(&phi, &psi, phi.ore_ring().element(u.ore().clone()))),
    ))
}
