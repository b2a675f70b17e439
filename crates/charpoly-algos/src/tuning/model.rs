//! The cost model of `auto`. An estimate is a weighted sum of terms, and a term is a count of
//! operations times the field's own estimate for one, or a bare count that stands for overhead.
//!
//! Only the algorithms that are somewhere well ahead of the others have a model. None computes m,
//! which would cost a large part of the whole job: those that need m = n compete if γ(T) = z.

use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{Shape, Vector};

use super::weights;

/// The largest n at which `garai-papikian` can win, and `csa` needs no interpolation.
const TINY_DEGREE: usize = 3;

/// Below this n, planning a sum of products costs a visible share of the whole job.
const PLANNED_DEGREE: usize = 6;

/// The estimate in nanoseconds for the algorithm of this name, if it competes for this module.
pub(crate) fn estimate(name: &str, phi: &DrinfeldModule) -> Option<f64> {
    model(name, phi, |terms, weights| terms.iter().zip(weights).map(|(t, w)| t * w).sum())
}

/// The terms of that estimate, for `cargo xtask tune-auto`.
pub fn terms(name: &str, phi: &DrinfeldModule) -> Option<Vec<f64>> {
    model(name, phi, |terms, _| terms.to_vec())
}

fn model<T>(name: &str, phi: &DrinfeldModule, read: impl Fn(&[f64], &[f64]) -> T) -> Option<T> {
    let (k, degree, gamma) = (phi.field(), phi.field().degree(), &phi.coefficients()[0]);
    let (base, n, r) = (k.base(), degree as f64, phi.rank() as f64);
    let prime_field = || degree == 1 || (gamma.len() == 2 && *gamma == k.generator());
    let log_q = (base.characteristic().bits() as f64 - 0.5).max(1.0) * base.degree() as f64;

    let product = k.quotient().product_cost();
    let term = || if degree < PLANNED_DEGREE { product / 3.0 } else { k.quotient().term_cost() };
    let times_matrix =
        |rows| base.matrix_product_cost(Shape { rows, inner: degree, columns: degree });
    let first_frobenius = if degree == 1 { 0.0 } else { log_q * product };

    Some(match name {
        "evaluation" => {
            let (compositions, term) = (r * (r * (n - 1.0)).sqrt(), term());
            let terms = [
                1.0,
                first_frobenius,
                r * r,
                r * r * product,
                r * r * r * term,
                compositions,
                compositions * n,
                compositions * product,
                compositions * r * term,
                compositions * times_matrix(degree) / n,
            ];
            read(&terms, weights::EVALUATION)
        }
        "csa" => {
            // With too few points in F_q, they come from an extension of this degree.
            let extension = ((r + 2.0).log2() / log_q).ceil();
            let (tiny, points) = if degree <= TINY_DEGREE { (1.0, 0.0) } else { (0.0, r + 1.0) };
            let (in_base, extended) =
                if extension > 1.0 { (0.0, points * extension) } else { (points, 0.0) };
            let terms = [
                1.0,
                first_frobenius,
                r * n * product,
                tiny * (n - 1.0).powi(2) * base.polynomial_product_cost(phi.rank(), phi.rank()),
                in_base * n,
                in_base * n * product,
                in_base * n * times_matrix(1),
                in_base * times_matrix(degree),
                extended,
                extended * n,
                extended * n * n,
                extended * extension * times_matrix(degree),
            ];
            read(&terms, weights::CSA)
        }
        "hankel" if phi.rank() == 2 => {
            let action = times_matrix(1).min(3.0 * log_q * product);
            read(&[1.0, first_frobenius, n, n * n, n * product, n * action], weights::HANKEL)
        }
        "garai-papikian" if degree <= TINY_DEGREE && prime_field() => {
            let steps = r * r * (n - 1.0) * n;
            let terms = [1.0, first_frobenius, r, r * product, steps, steps * product];
            read(&terms, weights::GARAI_PAPIKIAN)
        }
        "crystalline-recurrence" if prime_field() => {
            let term = term();
            let terms = [
                1.0,
                first_frobenius,
                n,
                n * r * product,
                n * r * r * term,
                r * r * product,
                r * r * r * term,
                n * times_matrix(phi.rank() + 1),
            ];
            read(&terms, weights::CRYSTALLINE_RECURRENCE)
        }
        _ => return None,
    })
}
