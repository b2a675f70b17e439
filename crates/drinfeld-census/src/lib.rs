#![doc = include_str!("../README.md")]

mod digits;
mod lanes;
mod modules;
mod sieve;
mod strata;

pub use lanes::{Details, Divisors, Wanted};
pub use modules::{Chi, Found, Grouping, MAX_STEPS, Modules};
#[doc(hidden)]
pub use {
    digits::Digits,
    ff_core::Numbering,
    lanes::{LANES, Lanes, Operand},
    sieve::{LARGEST_BLOCK, Sieve},
    strata::automorphisms,
};
