#![doc = include_str!("../README.md")]

mod element;
mod engine;
mod error;
mod graph;
mod ideal;
mod matrix;
mod modular_form;
mod module;
mod morphism;
mod motive;
mod print;
mod ring;
mod series;
mod value;

pub use element::{Bare, Element};
pub use error::{Error, Result};
pub use ff_series::EXACT;
pub use graph::Graph;
pub use ideal::Ideal;
pub use matrix::Matrix;
pub use modular_form::ModularForm;
pub use module::{Form, Module};
pub use morphism::{Morphism, MorphismForm};
pub use motive::Motive;
pub use num_bigint::{BigInt, BigUint};
pub use ore_poly::Side;
pub use print::Style;
pub use ring::{Ring, RingKind};
pub use series::{Completion, Series, SeriesKind};
pub use value::{Factorization, Value};
