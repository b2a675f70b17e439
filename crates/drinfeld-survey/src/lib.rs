#![doc = include_str!("../README.md")]

mod cell;
mod census;
mod columns;
mod condition;
mod distribution;
mod draft;
mod error;
mod formats;
mod locked_file;
mod merge;
mod model;
mod options;
#[cfg(feature = "plot")]
mod plot;
mod primes;
mod query;
mod run;
mod table;
mod traces;
mod writer;

pub use cell::{Cell, CellKind, Rows};
pub use census::Census;
pub use columns::Column;
#[doc(hidden)]
pub use draft::replace_file;
pub use drinfeld::{self, CharPoly, ExtensionField, FiniteField, Poly, PrimeField};
pub use error::{Error, Result};
pub use ff_core::{self, BigUint, Ring};
pub use formats::decoded;
pub use merge::merge;
pub use options::{MAX_STEPS_IN_A_SHARD, Options, Shard};
pub use primes::{Primes, Selection};
pub use query::Query;
pub use table::Csv;
pub use traces::Traces;
