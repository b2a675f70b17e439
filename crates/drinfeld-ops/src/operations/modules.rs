//! The map a ↦ φ_a, the points of a module, and comparisons of two.

use drinfeld_global::Comparison;
use drinfeld_value::{Element, Form, Module, Morphism, MorphismForm, Value};

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{BASE_FLAGS, CURVE_FLAGS, EXTENSION_FLAGS, PHI, PSI, RATIONAL};

const A: Key<Element> =
    Key::scalar("a", "A polynomial in T over F_q; over a curve, in x and y").required();
const ORE: Key<Element> = Key::ore("ore", "An Ore polynomial").required();
const KERNEL: Key<Morphism> =
    Key::isogeny("kernel", "Only the points in the kernel of this isogeny");
const BY: Key<usize> = Key::size("by", "N", "Degree of the extension over K").required();
const ABSOLUTELY: Key<bool> = Key::switch("absolutely", "Over the algebraic closure of K");
const PSI_X: Key<Element> = Key::ore("psi-x", "Over a curve, the image of x in the second module");
const PSI_Y: Key<Element> = Key::ore("psi-y", "Over a curve, the image of y in the second module");

const EXAMPLE: &str = r#"--q 5 --degree 4 --phi "z + tau + tau^2""#;
const PAIR_EXAMPLE: &str =
    r#"--q 5 --degree 4 --phi "z + tau + tau^2" --psi "z + z^4*tau + z^24*tau^2""#;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "image",
        about: "The Ore polynomial phi_a",
        example: r#"--q 5 --degree 4 --phi "z + tau + tau^2" --a "T^2 + 1""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI.optional(), A], CURVE_FLAGS],
        sizes: &["a", "phi", "phi-x", "phi-y"],
        shape: Shape::Single,
        run: |job| Ok(job.get(&PHI)?.image(&job.get(&A)?)?.into()),
    },
    Operation {
        name: "preimage",
        about: "The a with phi_a equal to an Ore polynomial",
        example: r#"--q 5 --degree 4 --phi "z + tau + tau^2" --ore "(z + tau + tau^2)^3""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, ORE]],
        sizes: &["ore", "phi"],
        shape: Shape::Single,
        run: |job| Ok(job.get(&PHI)?.preimage(&job.get(&ORE)?)?.into()),
    },
    Operation {
        name: "points",
        about: "Invariant factors of the module of points phi(K), each dividing the next",
        example: EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![PHI, KERNEL]],
        sizes: &["kernel", "phi"],
        shape: Shape::List,
        run: |job| match (job.finite(&PHI)?.1, job.optional(&KERNEL)?.map(|u| u.form())) {
            (_, Some(MorphismForm::Finite(u))) => job.value(u.kernel_points()?),
            (phi, _) => job.value(phi.points()?),
        },
    },
    Operation {
        name: "base-change",
        about: "The modulus of an extension of K, and phi_T over it",
        example: r#"--q 5 --degree 2 --phi "z + tau + tau^2" --by 2"#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![PHI, BY]],
        sizes: &["by", "phi"],
        shape: Shape::Tuple(2),
        run: base_change,
    },
    Operation {
        name: "isogenous",
        about: "Whether two modules are isogenous",
        example: PAIR_EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, PSI, ABSOLUTELY]],
        sizes: &["phi", "psi"],
        shape: Shape::Truth,
        run: isogenous,
    },
    Operation {
        name: "isomorphic",
        about: "Whether two modules are isomorphic",
        example: PAIR_EXAMPLE,
        flags: &[
            BASE_FLAGS,
            EXTENSION_FLAGS,
            flags![RATIONAL, PHI.optional(), PSI.optional(), ABSOLUTELY],
            CURVE_FLAGS,
            flags![PSI_X, PSI_Y],
        ],
        sizes: &["phi", "psi", "phi-x", "phi-y"],
        shape: Shape::Truth,
        run: |job| job.value(job.get(&PHI)?.is_isomorphic(&job.get(&PSI)?, job.get(&ABSOLUTELY)?)?),
    },
];

fn isogenous(job: &Job<'_>) -> Result<Value> {
    let absolutely = job.get(&ABSOLUTELY)?;
    if !job.is_over_fractions()? {
        let (phi, psi) = (job.finite(&PHI)?.1, job.finite(&PSI)?.1);
        return job.value(if absolutely {
            phi.is_absolutely_isogenous(&psi)
        } else {
            phi.is_isogenous(&psi)
        }?);
    }
    let (phi, psi) = (job.global(&PHI)?, job.global(&PSI)?);
    if absolutely {
        return Err(Error::Unsupported(
            "absolutely: isogenies over the closure are decided only for a finite K".to_owned(),
        ));
    }
    let Comparison::DifferAt(prime) = phi.compare(&psi)? else { return Ok(true.into()) };
    job.note(format!(
        "the Frobenius polynomials differ at the prime {}",
        job.polynomials()?.element(prime)
    ));
    Ok(false.into())
}

fn base_change(job: &Job<'_>) -> Result<Value> {
    let (phi, form) = job.finite(&PHI)?;
    let embedding = match job.get(&BY)? {
        0 => return Err(BY.error("the degree of an extension is at least 1")),
        degree => form.field().extension(degree).map_err(|error| BY.error(error))?,
    };
    let ore = phi.ore_ring().extended(&embedding)?;
    let psi = Module::of_form(phi.ring(), &ore, Form::Finite(form.base_change(&embedding)?));
    Ok((Value::Extension(phi.ore_ring().clone(), ore), psi).into())
}
