//! The product Σ a_i·τ^i(b)·τ^i, with one batch of Frobenius images for each term of a. In degree
//! d that is d² images and d² products in K.

use ff_core::{Result, Vector};
use modcomp::FrobeniusField;

use crate::OrePoly;

pub(super) fn mul<K: FrobeniusField>(a: &OrePoly<K>, b: &OrePoly<K>) -> Result<OrePoly<K>> {
    let field = a.field();
    let mut product = field.zeros(a.len() + b.len());
    let (mut twisted, mut twists) = (b.coefficients().to_vec(), 0);
    for (degree, coefficient) in
        a.coefficients().iter().enumerate().filter(|(_, c)| !field.is_zero(c))
    {
        if degree > 0 {
            (twisted, twists) = (field.checked_frobenius_all(&twisted, degree - twists)?, degree);
        }
        field.add_scaled(&mut product, degree, coefficient, twisted.whole());
    }
    Ok(OrePoly::new(field, product))
}
