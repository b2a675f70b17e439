//! The product Σ a_i·τ^i(b)·τ^i, with one batch of Frobenius images for each term of a.

use ff_core::Vector;
use modcomp::FrobeniusField;

use crate::OrePoly;

pub(crate) fn mul<K: FrobeniusField>(a: &OrePoly<K>, b: &OrePoly<K>) -> OrePoly<K> {
    let field = a.field();
    let mut product = field.zeros(a.coefficients().len() + b.coefficients().len());
    let (mut twisted, mut twists) = (b.coefficients().to_vec(), 0);
    for (degree, coefficient) in
        a.coefficients().iter().enumerate().filter(|(_, c)| !field.is_zero(c))
    {
        (twisted, twists) = (field.frobenius_all(&twisted, degree - twists), degree);
        field.add_scaled(&mut product, degree, coefficient, twisted.whole());
    }
    OrePoly::new(field, product)
}
