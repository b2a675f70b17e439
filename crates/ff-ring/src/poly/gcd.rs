//! The Euclidean algorithm and what follows from it: gcd, inverses, resultants, and linear
//! recurrences. Large inputs take O(M(n) log n) operations by the half-gcd, which rests on one fact:
//! quotients whose degrees sum to at most k depend only on the top 2k + 1 coefficients.

use ff_runtime::Shape;

use super::Poly;
use crate::kernels::Kernels;
use crate::kernels::{Division, Rows};
use crate::operators::common_ring;
use crate::{Field, Vector};

/// Where the half-gcd ends in Euclid's algorithm, in multiples of the fast product length, for a
/// field with no kernel.
const HALF_GCD_BASE: usize = 4;

/// How much further Euclid's algorithm pays if no cofactors are wanted.
const EUCLID_WITHOUT_COFACTORS: usize = 8;

/// With no cofactors, a round takes one part in this many off the degree. A longer one would join
/// matrices that nothing else needs.
const GCD_BITES: usize = 6;

/// A run of the Euclidean algorithm. Over a finite field it avoids inverses, and so gives the
/// remainders up to constant factors.
struct Euclid<'a, F: Field> {
    field: &'a F,
    divisions: Option<Vec<Division<F::Elem>>>,
}

impl<'a, F: Field> Euclid<'a, F> {
    /// Divides for as long as the second remainder has more than `floor` coefficients.
    fn run(&mut self, rows: &mut Rows<F::Vector>, floor: usize) {
        let kernels = self.field.kernels();
        let base = kernels.half_gcd_base().unwrap_or(HALF_GCD_BASE * self.field.fast_product_len());
        let base = if rows[0].len() == 1 { EUCLID_WITHOUT_COFACTORS * base } else { base };
        while rows[1][0].len() > floor {
            let (len, next_len) = (rows[0][0].len(), rows[1][0].len());
            let span = len.saturating_sub(floor + 1);
            if next_len + span / 2 < len || len < next_len {
                self.divide(rows);
            } else if span <= base {
                kernels.euclid_steps(rows, floor, self.divisions.as_mut());
                if rows[1][0].len() > floor {
                    self.divide(rows);
                }
            } else {
                let share = if rows[0].len() == 1 { GCD_BITES } else { 2 };
                let bite = (span / share).max(len - next_len);
                self.run_from_top(rows, if len > 2 * span + 1 { span } else { bite });
            }
        }
    }

    /// The divisions whose quotients have degrees that sum to at most `budget`. The top decides them,
    /// and their matrix then acts on the rest.
    fn run_from_top(&mut self, rows: &mut Rows<F::Vector>, budget: usize) {
        let (field, len) = (self.field, rows[0][0].len());
        let dropped = len.saturating_sub(2 * budget + 1);
        let unit = |i, j| field.vector((i == j).then(|| field.one()));
        let mut top = [0, 1].map(|i| {
            let high = rows[i][0].whole().clip(dropped..len).to_vector();
            field.resize(&mut rows[i][0], dropped);
            field.trim(&mut rows[i][0]);
            vec![high, unit(i, 0), unit(i, 1)]
        });
        self.run(&mut top, len - dropped - budget - 1);
        let steps = top.each_mut().map(|row| row.split_off(1));
        if (0..2).all(|i| rows[i][1..] == [unit(i, 0), unit(i, 1)]) {
            rows.iter_mut().for_each(|row| row.truncate(1));
            *rows = self.apply(&steps, rows);
            rows.iter_mut().zip(steps).for_each(|(row, steps)| row.extend(steps));
        } else {
            *rows = self.apply(&steps, rows);
        }
        for (row, high) in rows.iter_mut().zip(top.iter().flatten()) {
            let len = row[0].len().max(dropped + high.len());
            field.resize(&mut row[0], len);
            field.add_assign(&mut row[0], dropped, high.whole());
            field.trim(&mut row[0]);
        }
    }

    fn apply(&self, steps: &Rows<F::Vector>, rows: &Rows<F::Vector>) -> Rows<F::Vector> {
        let columns = rows[0].len();
        let [left, right] = [steps, rows].map(|matrix| matrix.iter().flatten().collect::<Vec<_>>());
        let mut product =
            self.field.mul_polynomial_matrices(&left, &right, Shape { rows: 2, inner: 2, columns });
        product.iter_mut().for_each(|entry| self.field.trim(entry));
        let second = product.split_off(columns);
        [product, second]
    }

    fn divide(&mut self, rows: &mut Rows<F::Vector>) {
        let (field, [upper, lower]) = (self.field, &mut *rows);
        let (len, divisor_len) = (upper[0].len(), lower[0].len());
        let (lead, mut scale) = (lower[0].at(divisor_len - 1), field.one());
        if len > divisor_len + 2 * field.fast_product_len() {
            let [a, b] = [&upper[0], &lower[0]].map(|x| Poly::new(field, x.clone()));
            let (quotient, remainder) = a.div_rem(&b).expect("the divisor is not zero");
            upper[0] = remainder.coefficients;
            for (x, y) in upper.iter_mut().zip(&*lower).skip(1) {
                *x = (Poly::new(field, x.clone()) - &quotient * Poly::new(field, y.clone()))
                    .coefficients;
            }
        } else {
            let spares_inverse = len <= field.kernels().inverse_in_products();
            let inverse = if spares_inverse { None } else { field.inverse(&lead) };
            while let Some(shift) = upper[0].len().checked_sub(divisor_len) {
                let mut factor = field.neg(&upper[0].at(upper[0].len() - 1));
                if let Some(inverse) = &inverse {
                    factor = field.mul(&factor, inverse);
                } else if lead != field.one() {
                    upper.iter_mut().for_each(|x| *x = field.scaled(&lead, x.whole()));
                    scale = field.mul(&scale, &lead);
                }
                for (x, y) in upper.iter_mut().zip(&*lower).filter(|(_, y)| !y.is_empty()) {
                    if x.len() < shift + y.len() {
                        field.resize(x, shift + y.len());
                    }
                    field.add_scaled(x, shift, &factor, y.whole());
                    field.trim(x);
                }
            }
        }
        if let Some(divisions) = &mut self.divisions {
            divisions.push(Division { drop: len.saturating_sub(divisor_len), lead, scale });
        }
        rows.swap(0, 1);
    }
}

impl<F: Field> Poly<F> {
    /// Runs Euclid on (self, other) down to `floor`, with the cofactors of the operands listed.
    fn euclid(&self, other: &Self, cofactors: &[usize], floor: usize) -> [Vec<Self>; 2] {
        let field = common_ring(&self.ring, &other.ring);
        let mut rows = [(0, self), (1, other)].map(|(i, operand)| {
            let units = cofactors.iter().map(|&j| field.vector((i == j).then(|| field.one())));
            std::iter::once(operand.coefficients.clone()).chain(units).collect()
        });
        Euclid { field, divisions: None }.run(&mut rows, floor);
        rows.map(|row| row.into_iter().map(|entry| self.sibling(entry)).collect())
    }

    /// The monic greatest common divisor, or zero if both are zero. Panics if the fields differ.
    pub fn gcd(&self, other: &Self) -> Self {
        let kernels = common_ring(&self.ring, &other.ring).kernels();
        let gcd = match kernels.short_gcd(&self.coefficients, &other.coefficients) {
            Some(gcd) => self.sibling(gcd),
            None => self.euclid(other, &[], 0)[0].swap_remove(0),
        };
        if gcd.is_monic() { gcd } else { gcd.monic() }
    }

    /// The monic gcd g, and s and t of least degrees with s·self + t·other = g. Panics if the
    /// fields differ.
    ///
    /// ```
    /// # use ff_core::{FiniteField, Poly};
    /// # let field = FiniteField::new(7)?;
    /// let (a, b) = (Poly::parse(&field, "x^6 - 1")?, Poly::parse(&field, "x^4 - 1")?);
    /// let (gcd, s, t) = a.extended_gcd(&b);
    /// assert_eq!(gcd, Poly::parse(&field, "x^2 - 1")?);
    /// assert_eq!(s * a + t * b, gcd);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let [row, _] = self.euclid(other, &[0, 1], 0);
        let scale =
            self.ring.inverse(&row[0].leading_coefficient()).unwrap_or_else(|| self.ring.zero());
        (row[0].scaled(&scale), row[1].scaled(&scale), row[2].scaled(&scale))
    }

    /// The inverse modulo `modulus`, if the two are coprime. Panics if the fields differ.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let [row, _] = self.euclid(modulus, &[0], 0);
        let scale = self.ring.inverse(&row[0].coefficient(0)).filter(|_| row[0].len() == 1)?;
        Some(row[1].scaled(&scale))
    }

    /// The first remainder r of degree below `len` in the Euclidean algorithm on `modulus` and
    /// `self`, and the monic t with r ≡ t·self. This is rational reconstruction: self ≡ r/t. Panics if
    /// the fields differ.
    pub fn rational_reconstruction(&self, modulus: &Self, len: usize) -> (Self, Self) {
        let [_, row] = modulus.euclid(self, &[1], len);
        let scale =
            self.ring.inverse(&row[1].leading_coefficient()).unwrap_or_else(|| self.ring.one());
        (row[0].scaled(&scale), row[1].scaled(&scale))
    }

    /// The monic polynomial Σ c_i·x^i of least degree with Σ c_i·s_(j+i) = 0 for all j, given at
    /// least twice its degree of terms of the sequence. This is the Berlekamp–Massey problem,
    /// solved by the half-gcd.
    pub fn minimal_recurrence(field: &F, sequence: &F::Vector) -> Self {
        let (len, modulus) = (sequence.len(), Self::monomial(field, field.one(), sequence.len()));
        Self::new(field, sequence.reversed()).rational_reconstruction(&modulus, len / 2).1
    }

    /// The resultant: lc(self)^deg(other) times the product of `other` over the roots of `self`. It
    /// is zero if either is zero. Panics if the fields differ.
    pub fn resultant(&self, other: &Self) -> F::Elem {
        let field = common_ring(&self.ring, &other.ring);
        let (Some(mut degree), Some(other_degree)) = (self.degree(), other.degree()) else {
            return field.zero();
        };
        if degree < other_degree {
            let swapped = other.resultant(self);
            return if degree * other_degree % 2 == 1 { field.neg(&swapped) } else { swapped };
        }
        let mut euclid = Euclid { field, divisions: Some(Vec::with_capacity(other_degree + 1)) };
        let mut rows = [vec![self.coefficients.clone()], vec![other.coefficients.clone()]];
        euclid.run(&mut rows, 0);
        if rows[0][0].len() > 1 {
            return field.zero();
        }
        // Res(a, b) = (−1)^(deg a·deg b)·lc(b)^(deg a − deg r)·Res(b, r), where r = a mod b.
        // A scaled r multiplies the last factor by scale^(deg b), and deg b is the sum of the later
        // drops.
        let divisions = euclid.divisions.unwrap_or_default();
        let [mut resultant, mut scales, mut excess] = [(); 3].map(|()| field.one());
        let times_power = |x: F::Elem, base: &F::Elem, exponent: usize| match exponent {
            0..4 => (0..exponent).fold(x, |x, _| field.mul(&x, base)),
            _ => field.mul(&x, &field.pow(base, &exponent.into())),
        };
        for (i, Division { drop, lead, scale }) in divisions.iter().enumerate() {
            let next_drop = divisions.get(i + 1).map_or(0, |next| next.drop);
            resultant = times_power(resultant, lead, drop + next_drop);
            scales = field.mul(&scales, scale);
            excess = times_power(excess, &scales, next_drop);
            if degree % 2 == 1 && (degree - drop) % 2 == 1 {
                resultant = field.neg(&resultant);
            }
            degree -= drop;
        }
        field.mul(&resultant, &field.inverse(&excess).expect("the scales are not zero"))
    }
}
