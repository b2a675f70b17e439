#![doc = include_str!("../README.md")]

mod laws;
pub mod naive;

use ff_core::{FiniteField, FiniteRing, Random, SimdLevel};
pub use laws::{check_convolution, check_matrix_product, check_ring};
use quickcheck::{Gen, QuickCheck, Testable};

/// Orders that between them reach every representation of a field.
pub const SAMPLE_ORDERS: [&str; 14] = [
    "2",
    "3",
    "499",
    "65537",
    "2^31 - 1",
    "2^60 - 93",
    "2^64 - 59",
    "2^127 - 1",
    "4",
    "25",
    "27",
    "2^9",
    "1299827^3",
    "(2^61 - 1)^2",
];

/// The field of an order such as `2^31 - 1`. Panics if there is none.
pub fn field(order: &str) -> FiniteField {
    FiniteField::parse(order).unwrap_or_else(|error| panic!("q = {order}: {error}"))
}

/// The fields of [`SAMPLE_ORDERS`].
pub fn sample_fields() -> Vec<FiniteField> {
    SAMPLE_ORDERS.into_iter().map(field).collect()
}

/// One of [`sample_fields`], for a property test to draw from an arbitrary number.
pub fn pick_field(choice: u8) -> FiniteField {
    field(SAMPLE_ORDERS[usize::from(choice) % SAMPLE_ORDERS.len()])
}

/// The field at each SIMD level that this CPU has.
pub fn at_every_level(field: &FiniteField) -> Vec<FiniteField> {
    SimdLevel::supported().into_iter().map(|level| field.with_simd_level(level)).collect()
}

/// Runs a quickcheck property `tests` times, from a fixed seed.
pub fn quickcheck(tests: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(tests).quickcheck(property);
}

/// A vector that is uniform half the time, and otherwise made of the elements on which kernels
/// overflow: −1, ±1/2 (the largest centred residues), 0 and 1.
pub fn corner_vector<R: FiniteRing>(ring: &R, len: usize, random: &mut Random) -> R::Vector {
    let half = ring.inverse(&ring.integer(2)).unwrap_or_else(|| ring.one());
    let corners = [ring.integer(-1), ring.neg(&half), half, ring.zero(), ring.one()];
    match random.below(8) {
        kind @ 0..3 => ring.vector((0..len).map(|_| corners[kind].clone())),
        3 => ring.vector((0..len).map(|_| corners[random.below(corners.len())].clone())),
        _ => ring.random_vector(len, random),
    }
}
