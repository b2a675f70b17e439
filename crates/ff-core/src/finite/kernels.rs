//! A finite field's fast paths for the generic algorithms on polynomials and matrices.

use ff_ring::kernels::{Costs, Division, Kernels, Rows};
use poly_syntax::Monomial;

use super::{FiniteField, decimal};
use crate::{Packed, Ring, Scalar, Shape, interrupt};

impl Kernels<Self> for FiniteField {
    fn short_division(&self, dividend: &Packed, divisor: &Packed) -> Option<(Packed, Packed)> {
        self.arithmetic().short_division(dividend, divisor)
    }

    fn short_gcd(&self, a: &Packed, b: &Packed) -> Option<Packed> {
        self.arithmetic().short_gcd(a, b)
    }

    fn euclid_steps(
        &self,
        rows: &mut Rows<Packed>,
        floor: usize,
        log: Option<&mut Vec<Division<Scalar>>>,
    ) {
        interrupt::check();
        self.arithmetic().euclid_steps(rows, floor, log);
    }

    fn half_gcd_base(&self) -> Option<usize> {
        Some(self.arithmetic().half_gcd_base())
    }

    fn inverse_in_products(&self) -> usize {
        self.arithmetic().inverse_in_products()
    }

    fn determinant(&self, entries: &Packed, size: usize) -> Option<Scalar> {
        let [numerator, denominator] = self.arithmetic().small_determinant(entries, size)?;
        Some(self.mul(&numerator, &self.arithmetic().inverse(&denominator)))
    }

    fn add_monomials(&self, coefficients: &mut Packed, monomials: &[Monomial]) -> bool {
        decimal::add_monomials(self, coefficients, monomials)
    }

    fn format_terms(&self, coefficients: &Packed, variable: &str) -> Option<String> {
        decimal::format_terms(self, coefficients, variable)
    }

    fn costs(&self) -> Option<&dyn Costs> {
        Some(self)
    }
}

impl Costs for FiniteField {
    fn matrix_product(&self, shape: Shape) -> f64 {
        self.matrix_product_cost(shape)
    }

    fn polynomial_product(&self, a: usize, b: usize) -> f64 {
        self.polynomial_product_cost(a, b)
    }
}
