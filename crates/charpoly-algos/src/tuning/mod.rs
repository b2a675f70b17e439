//! The crossovers of this crate, and the cost model of `auto`.

mod model;
mod weights;

use drinfeld::{DrinfeldModule, FrobeniusField};
use ff_core::{FiniteRing, Shape};
pub(crate) use model::estimate;
pub use model::{KINDS, kind, terms};

/// The vectors κ_t that `crystalline-recurrence` multiplies by the endomorphism at once.
pub(crate) const RECURRENCE_BLOCK: usize = 32;

/// The largest rank that uses tables of logarithms, and the nanoseconds that they save on a module.
pub(crate) const LOGARITHMS_RANK: usize = 16;
pub(crate) const LOGARITHMS_SAVING: u64 = 15_000;

/// Whether those tables beat `csa`, whose matrix has only n rows.
pub(crate) fn logarithms_pay(n: usize, rank: usize) -> bool {
    rank <= 3 * n + 3
}

/// The bits of each coefficient that `gekeler` first takes as equations.
pub(crate) const GEKELER_BITS: usize = 16;

/// The most terms of a Taylor expansion that are found by one matrix product over K.
pub(crate) const DIRECT_TAYLOR_LEN: usize = 24;

/// n* of `crystalline`: the paper's √(nk), rounded to a power of two, which doubling reaches soonest.
pub(crate) fn crystalline_giant_step(n: usize, precision: usize) -> usize {
    ((n * precision).isqrt() * 3 / 4).next_power_of_two().min(1 << n.ilog2())
}

/// The powers of ε that a linear system over W_k lifts one by one. Each reads a block of the matrix,
/// and each block reads all of it, in transforms that are twice as long.
pub(crate) fn lifting_block(precision: usize) -> usize {
    precision.div_ceil((precision / 3).isqrt().max(1))
}

/// Whether a characteristic polynomial over W_k is cheaper by iterating a vector, in r²k² transforms,
/// than over K\[ε\] with no truncation.
pub(crate) fn krylov_pays(rank: usize, precision: usize) -> bool {
    2 * precision < rank.saturating_pow(3)
}

/// Whether K is better written over F_p. That makes products cheaper, but takes k inverses first.
pub(crate) fn flattening_pays(phi: &DrinfeldModule) -> bool {
    let (k, n) = (phi.field().base().degree(), phi.field().degree());
    k > 1 && n >= 6 && n * phi.rank().pow(2) >= 16 * (k + 6)
}

/// Whether `evaluation` gains in rank 2 by another point than z. Over F_(p^k) its projections would
/// miss the cheaper products of the flattened field.
pub(crate) fn other_point_pays(phi: &DrinfeldModule) -> bool {
    let (k, n) = (phi.field(), phi.field().degree());
    k.base().degree() == 1 && n >= if n % 2 == 0 { 350 } else { 500 }
}

/// μ of `block-wiedemann`: the paper's n^0.183, but enough for a fair chance over F_2.
pub(crate) fn wiedemann_block(n: usize) -> usize {
    ((n as f64).powf(0.183) as usize).max(4)
}

/// K of `block-wiedemann`: the paper's (n/2μ)^0.642.
pub(crate) fn wiedemann_baby_steps(n: usize, block: usize) -> usize {
    ((n as f64 / (2 * block) as f64).powf(0.642) as usize).max(1)
}

/// Whether the n × n matrix of φ_T fits the memory budget and beats Frobenius images by powering.
pub(crate) fn action_matrix_pays(phi: &DrinfeldModule) -> bool {
    let (k, n, q) = (phi.field(), phi.field().degree(), phi.field().base().order());
    let products = phi.rank() as f64 * (q.bits() + q.count_ones() - 1) as f64;
    k.base().linear_map_bytes(n * n) <= k.frobenius_tables().memory_budget()
        && k.base().matrix_product_cost(Shape { rows: 1, inner: n, columns: n })
            < products * k.quotient().product_cost()
}
