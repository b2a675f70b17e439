//! The cost model of `auto`. An estimate is a weighted sum of terms, and a term is a count of
//! operations times the field's own estimate for one, or a bare count that stands for overhead.
//! The first term is work that the algorithm cannot avoid, and keeps the weight 1. So an estimate
//! grows as it should past the sizes of the fit.
//!
//! Only the algorithms that are somewhere well ahead of the others have a model. None computes m,
//! which would cost a large part of the whole job: those that need m = n compete if γ(T) = z.

use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{Ring, Shape, SimdLevel, Vector};

use super::flattening_pays;
use super::weights::{self, Weights};

/// The largest n at which `garai-papikian` can win.
const GARAI_PAPIKIAN_DEGREE: usize = 4;

/// The largest n at which `gekeler` can win.
const GEKELER_DEGREE: usize = 3;

/// Below this n, planning a sum of products costs a visible share of the whole job.
const PLANNED_DEGREE: usize = 6;

/// A matrix product in which only the multiply-adds count.
const LARGE: Shape = Shape { rows: 1 << 10, inner: 1 << 10, columns: 1 << 10 };

/// The number of [`kind`]s.
pub const KINDS: usize = 6;

/// Base fields of one kind share their kernels, and so their weights.
pub fn kind(phi: &DrinfeldModule) -> usize {
    let base = phi.field().base();
    match (base.degree(), base.element_bits() / base.degree(), base.characteristic().bits()) {
        (1, 1, _) => 0,
        (1, _, ..=13) => 1,
        (1, _, ..=63) => 2,
        (1, ..) => 3,
        (_, 1, _) => 4,
        _ => 5,
    }
}

/// The estimate in nanoseconds for the algorithm of this name, if it competes for this module.
pub(crate) fn estimate(name: &str, phi: &DrinfeldModule) -> Option<f64> {
    model(name, phi, |terms, weights| {
        debug_assert!(weights.iter().all(|table| table[0].len() == terms.len()), "refit {name}");
        let table = weights[usize::from(phi.field().base().simd_level() >= SimdLevel::Avx512)];
        terms.iter().zip(table[kind(phi)]).map(|(t, w)| t * w).sum()
    })
}

/// The terms of that estimate, for `cargo xtask tune-auto`.
pub fn terms(name: &str, phi: &DrinfeldModule) -> Option<Vec<f64>> {
    model(name, phi, |terms, _| terms.to_vec())
}

fn model<T>(name: &str, phi: &DrinfeldModule, read: impl Fn(&[f64], Weights) -> T) -> Option<T> {
    let (k, degree, gamma) = (phi.field(), phi.field().degree(), &phi.coefficients()[0]);
    let (base, n, r) = (k.base(), degree as f64, phi.rank() as f64);
    let prime_field = || degree == 1 || (gamma.len() == 2 && *gamma == k.generator());
    let log_q = (base.characteristic().bits() as f64 - 0.5).max(1.0) * base.degree() as f64;

    let product = k.quotient().product_cost();
    let term = || if degree < PLANNED_DEGREE { product / 3.0 } else { k.quotient().term_cost() };
    let times_matrix =
        |rows| base.matrix_product_cost(Shape { rows, inner: degree, columns: degree });
    let multiply_add = base.matrix_product_cost(LARGE) / (LARGE.rows as f64).powi(3);
    let first_frobenius = if degree == 1 { 0.0 } else { log_q * product };

    Some(match name {
        "evaluation" => {
            let compositions = r * (r * (n - 1.0)).sqrt();
            // Over F_p the same work has other costs, and so other weights.
            let flat = flattening_pays(phi);
            let (field, degree) =
                if flat { (base.prime_field(), degree * base.degree()) } else { (base, degree) };
            let product =
                if flat { 2.5 * field.polynomial_product_cost(degree, degree) } else { product };
            let (term, len) = (if flat { product / 4.0 } else { term() }, degree as f64);
            let matrix =
                field.matrix_product_cost(Shape { rows: degree, inner: degree, columns: degree });
            // The flattened field and its tables are kept, so later jobs share their cost.
            let share = if flat { 1.0 / (1 + k.jobs()) as f64 } else { 1.0 };
            let own = [
                share,
                if flat { share * (base.degree() as f64).powi(2) * product } else { 0.0 },
                share * log_q * product * f64::from(degree > 1),
                share * (compositions * len * product * term).sqrt(),
                r * r * r * term * (r * n).log2(),
                r * r,
                r * r * product,
                r * r * r * term,
                compositions,
                compositions * len,
                compositions * product,
                compositions * r * term,
                n * product,
                compositions * matrix / len,
            ];
            let mut terms = [0.0; 29];
            terms[0] = compositions * n * n * multiply_add;
            terms[1 + usize::from(flat) * own.len()..][..own.len()].copy_from_slice(&own);
            read(&terms, weights::of!(EVALUATION))
        }
        "csa" => {
            // With too few points in F_q, they come from an extension of this degree.
            let extension = ((r + 2.0).log2() / log_q).ceil();
            let by_points = polymatrix::charpoly_takes_points(base, degree, phi.rank(), degree);
            let (tiny, points) = if by_points { (0.0, r + 1.0) } else { (1.0, 0.0) };
            let entry_product =
                if by_points { 0.0 } else { base.polynomial_product_cost(phi.rank(), phi.rank()) };
            let (in_base, extended) =
                if extension > 1.0 { (0.0, points * extension) } else { (points, 0.0) };
            let row = base.matrix_product_cost(Shape { rows: 1, inner: 1, columns: degree });
            let terms = [
                points * extension * extension * 3.0 * n * n * n * multiply_add,
                1.0,
                first_frobenius,
                r * n * product,
                (n - 1.0).powi(2) * entry_product,
                in_base * n,
                in_base * n * product,
                in_base * n * times_matrix(1),
                in_base * times_matrix(degree),
                extended,
                extended * n,
                extended * n * n,
                extended * extension * times_matrix(degree),
                in_base * n * n * row,
                extended * n * n * row,
                extended * r * extension * row,
                (n - 1.0).powi(3) * entry_product,
                tiny * (n - 1.0).powi(3),
                tiny * (n - 1.0).powi(4) * r,
            ];
            read(&terms, weights::of!(CSA))
        }
        // Over a small F_q, `narayanan` would too often find that it does not apply.
        "hankel" | "narayanan" if phi.rank() == 2 && (name == "hankel" || log_q > 4.0) => {
            let action = times_matrix(1).min(3.0 * log_q * product);
            let least = (3.0 * log_q * product).min(n * n * multiply_add);
            let terms = [2.0 * n * least, 1.0, first_frobenius, n, n * n, n * product, n * action];
            read(
                &terms,
                if name == "hankel" { weights::of!(HANKEL) } else { weights::of!(NARAYANAN) },
            )
        }
        "gekeler" if phi.rank() == 2 && degree <= GEKELER_DEGREE => {
            // If γ(T) lies in F_q, the characteristic is linear and many products are by constants.
            let (steps, generic) = (n * (n - 1.0), f64::from(gamma.len() > 1));
            let terms = [0.0, 1.0, first_frobenius, steps, generic, n * steps * product];
            read(&terms, weights::of!(GEKELER))
        }
        "garai-papikian" if degree <= GARAI_PAPIKIAN_DEGREE && prime_field() => {
            let steps = r * r * (n - 1.0) * n;
            let terms = [0.0, 1.0, first_frobenius, r, r * product, steps, steps * product];
            read(&terms, weights::of!(GARAI_PAPIKIAN))
        }
        "crystalline-recurrence" if prime_field() => {
            let term = term();
            let terms = [
                n * r * (product + (n * n * multiply_add).min(log_q * product)),
                1.0,
                first_frobenius,
                n,
                n * r * product,
                n * r * r * term,
                r * r * product,
                r * r * r * term,
                n * times_matrix(phi.rank() + 1),
            ];
            read(&terms, weights::of!(CRYSTALLINE_RECURRENCE))
        }
        _ => return None,
    })
}
