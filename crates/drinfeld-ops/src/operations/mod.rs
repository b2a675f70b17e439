//! The table of operations, in one module for each subject. None of these uses another.

mod charpoly;
mod curves;
mod elliptic;
mod forms;
mod hecke;
mod invariants;
mod isogenies;
mod isogeny_classes;
mod l_series;
mod models;
mod modular;
mod modules;
mod morphisms;
mod motives;
mod orders;
mod ore;
mod polynomials;
mod special_values;
mod surveys;
mod torsion;

use crate::operation::Operation;

const GROUPS: &[&[Operation]] = &[
    charpoly::OPERATIONS,
    invariants::OPERATIONS,
    modules::OPERATIONS,
    models::OPERATIONS,
    morphisms::OPERATIONS,
    isogenies::OPERATIONS,
    torsion::OPERATIONS,
    orders::OPERATIONS,
    isogeny_classes::OPERATIONS,
    ore::OPERATIONS,
    curves::OPERATIONS,
    polynomials::OPERATIONS,
    elliptic::OPERATIONS,
    surveys::OPERATIONS,
    special_values::OPERATIONS,
    l_series::OPERATIONS,
    motives::OPERATIONS,
    modular::OPERATIONS,
    forms::OPERATIONS,
    hecke::OPERATIONS,
];

/// All operations, in the order of the help text.
///
/// ```
/// use drinfeld_ops::{Shape, operations};
///
/// let divide = operations().find(|operation| operation.name == "ore divide").unwrap();
/// assert_eq!(divide.shape, Shape::Tuple(2));
/// assert!(divide.flags().any(|flag| flag.name == "g" && flag.required));
/// ```
pub fn operations() -> impl Iterator<Item = &'static Operation> {
    GROUPS.iter().copied().flatten()
}
