#![doc = include_str!("../README.md")]

mod cases;
mod conformance;
mod modules;

pub use conformance::{Failure, Kit, assert_conforms};
pub use modules::{naive_charpoly, random_module};
