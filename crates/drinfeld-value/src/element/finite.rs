//! What the elements of finite fields have.

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{BigUint, FiniteField, Packed, Poly, PowerTables, Ring as _, Vector};
use num_integer::Integer;

use crate::engine::{Commutative, Data, Engine};
use crate::error::{mismatch, undefined};
use crate::{Element, Error, Matrix, Result, Ring};

/// Up to this many steps, a power of the Frobenius is a plain power, which needs no table.
const PLAIN_FROBENIUS_BITS: u64 = 32;

impl Ring {
    /// The element of a finite field whose coordinates over F_p are the digits of a number.
    pub fn numbered(&self, number: &BigUint) -> Result<Element> {
        if !self.is_finite() || *number >= self.order() {
            return undefined("n must be between 0 and self.order()");
        }
        let (base, mut rest) = (self.base().as_constants()?, number.clone());
        let digits = std::iter::from_fn(|| {
            let (high, digit) = (rest.bits() > 0).then(|| rest.div_rem(self.characteristic()))?;
            rest = high;
            Some(base.prime_field().natural(&digit))
        });
        Ok(self.of_coordinates(Poly::new(
            base,
            base.from_coordinates(base.prime_field().vector(digits)),
        )))
    }

    /// The dual for the trace of a basis of a finite field over its base.
    pub fn dual_basis(&self, basis: &[Element]) -> Result<Vec<Element>> {
        let (base, size) = (self.base(), self.modulus("x")?.len() - 1);
        let rows = basis.iter().map(|x| self.convert_element(x)?.finite()?.to_polynomial("x"));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        let mut power = self.one();
        let traces = (0..2 * size).map(|_| {
            let next = power.mul(&self.generator())?;
            std::mem::replace(&mut power, next).trace(base)
        });
        let traces = traces.collect::<Result<Vec<_>>>()?;
        // Column j holds the traces of the products of element j by the powers of the generator.
        let pairing = Matrix::from_fn(base, (size, size), |i, j| Ok(traces[i + j].clone()))?
            .mul(&Matrix::from_fn(base, (size, rows.len()), |i, j| Ok(rows[j].coefficient(i)))?)?;
        let dual = match pairing.inverse() {
            Err(Error::DivisionByZero | Error::Undefined(_)) => {
                return undefined("the elements are no basis");
            }
            other => other?,
        };
        let polynomials = base.polynomials("x")?;
        let row = |i| polynomials.polynomial((0..size).map(|j| dual.at(i, j)));
        (0..size).map(|i| self.convert_element(&row(i))).collect()
    }
}

impl Element {
    pub(super) fn finite(&self) -> Result<&Self> {
        if self.ring.is_finite() {
            Ok(self)
        } else {
            mismatch(format!("{} is no finite field", self.ring))
        }
    }

    /// The inverse of [`Ring::numbered`].
    pub fn to_integer(&self) -> Result<BigUint> {
        let (poly, p) = (self.finite()?.coordinates(), self.ring.characteristic());
        let digits = poly.coefficients().whole().iter().flat_map(|c| poly.ring().digits(&c));
        Ok(digits.rfold(BigUint::ZERO, |high, digit| high * p + digit))
    }

    /// The element as a polynomial in the generator, over the base.
    pub fn to_polynomial(&self, name: &str) -> Result<Self> {
        let residue = if self.ring.cover().is_some() { self } else { self.finite()? };
        Ok(self.ring.base().polynomials(name)?.element(residue.coordinates()))
    }

    /// The coordinates over a subfield, in the powers of the generator.
    pub fn coordinates_over(&self, base: &Ring) -> Result<Vec<Self>> {
        let (form, x) = self.in_form_over(base)?;
        let poly = form.quotient().lift(&x);
        Ok((0..form.degree()).map(|i| base.scalar(poly.coefficient(i))).collect())
    }

    fn in_form_over(&self, base: &Ring) -> Result<(ExtensionField, Packed)> {
        let form = self.ring.over(base)?;
        let residue = self.clone().into_residue(&form);
        Ok((form, residue))
    }

    /// The field and the element, if the field looks its powers up.
    fn in_tables(&self) -> Option<(&PowerTables, &ff_core::Scalar)> {
        match (self.ring.engine(), &self.data) {
            (Engine::Commutative(Commutative::Base(k)), Data::Base(x)) => {
                Some((k.power_tables()?, x))
            }
            _ => None,
        }
    }

    /// The power p^`steps`, where `steps` may be negative.
    pub fn frobenius(&self, steps: i64) -> Result<Self> {
        let (ring, p) = (&self.finite()?.ring, self.ring.characteristic());
        let steps = steps.rem_euclid(ring.degree() as i64) as usize;
        if let Some((tables, x)) = self.in_tables() {
            return Ok(ring.wrap(Data::Base(tables.frobenius(x, steps))));
        }
        if !ring.is_absolute() || steps as u64 * p.bits() <= PLAIN_FROBENIUS_BITS {
            return self.pow(&p.pow(steps as u32).into());
        }
        let (form, x) = self.in_form_over(ring.prime_subfield())?;
        Ok(ring.residue(&form, form.frobenius(&x, steps)))
    }

    /// The minimal polynomial over a subfield, in this variable.
    pub fn minimal_polynomial(&self, base: &Ring, name: &str) -> Result<Self> {
        if base.degree() == 1 && base.characteristic() == self.ring.characteristic() {
            return Ok(base
                .polynomials(name)?
                .element(self.finite()?.absolute_minimal_polynomial()));
        }
        let (form, x) = self.in_form_over(base)?;
        Ok(base.polynomials(name)?.element(form.minimal_polynomial(&x)))
    }

    /// That over F_p, which is the product of the conjugates of that over the base.
    pub(super) fn absolute_minimal_polynomial(&self) -> Poly<FiniteField> {
        let (form, x) = self.in_form_over(self.ring.base()).expect("a field lies over its base");
        let (base, first) = (form.base(), form.minimal_polynomial(&x));
        let conjugate =
            |f: &Poly<FiniteField>| f.map(base, |c| base.pow(&c, base.characteristic()));
        let next = |f: &_| (base.degree() > 1).then(|| conjugate(f)).filter(|next| *next != first);
        let product = std::iter::successors(Some(first.clone()), next)
            .reduce(|a, b| a * b)
            .expect("it has one");
        product.map(base.prime_field(), |c| base.to_coordinates(base.vector([c])).at(0))
    }

    /// The characteristic polynomial over a subfield, in this variable.
    pub fn characteristic_polynomial(&self, base: &Ring, name: &str) -> Result<Self> {
        let minimal = self.minimal_polynomial(base, name)?;
        minimal.pow(&(self.ring.degree() / base.degree() / (minimal.len() - 1)).into())
    }

    /// The norm to a subfield.
    pub fn norm(&self, base: &Ring) -> Result<Self> {
        match self.in_tables().filter(|_| base == self.ring.base()) {
            Some((tables, x)) => Ok(base.wrap(Data::Base(tables.norm(x)))),
            None => self.down_to(base, ExtensionField::norm),
        }
    }

    /// The trace to a subfield.
    pub fn trace(&self, base: &Ring) -> Result<Self> {
        match self.in_tables().filter(|_| base == self.ring.base()) {
            Some((tables, x)) => Ok(base.wrap(Data::Base(tables.trace(x)))),
            None => self.down_to(base, ExtensionField::trace),
        }
    }

    /// A map to a subfield that goes through the base of a field with no modulus over F_p.
    fn down_to(
        &self,
        base: &Ring,
        map: fn(&ExtensionField, &Packed) -> ff_core::Scalar,
    ) -> Result<Self> {
        if !self.finite()?.ring.is_absolute()
            && self.ring.base() != base
            && self.ring.base().contains(base)
        {
            return self.down_to(self.ring.base(), map)?.down_to(base, map);
        }
        if let (Engine::Commutative(Commutative::Extension(form)), Data::Extension(x)) =
            (self.ring.engine(), &self.data)
            && self.ring.subfield_of_form(form) == Some(base)
        {
            return Ok(base.scalar(map(form, x)));
        }
        let (form, x) = self.in_form_over(base)?;
        Ok(base.scalar(map(&form, &x)))
    }

    /// Whether this is a square in its field.
    pub fn is_square(&self) -> Result<bool> {
        let p = self.finite()?.ring.characteristic();
        if !p.bit(0) {
            return Ok(true);
        }
        let prime = self.ring.prime_subfield();
        let norm = prime.as_constants()?.digits(&self.norm(prime)?.to_scalar()).swap_remove(0);
        Ok(match [&norm, p].map(u64::try_from) {
            [Ok(norm), Ok(p)] => ff_core::jacobi(norm, p),
            _ => ff_core::jacobi(norm, p.clone()),
        } >= 0)
    }

    /// The square root that [sorts](Self::compare) first. It is an error if there is none.
    pub fn sqrt(&self) -> Result<Self> {
        let ring = &self.finite()?.ring;
        if !ring.characteristic().bit(0) {
            return self.frobenius(-1);
        }
        let root = match ring.base().as_constants() {
            Ok(prime) if ring.degree() == 1 => {
                prime.element(self.to_scalar()).sqrt().map(|x| ring.scalar(x.into_value()))
            }
            _ => {
                let (form, x) = self.in_form_over(ring.base())?;
                form.sqrt(&x).map(|root| ring.residue(&form, root))
            }
        };
        let Some(root) = root else { return undefined("element is not a square") };
        let other = root.neg();
        Ok(if root.compare(&other)?.is_le() { root } else { other })
    }
}
