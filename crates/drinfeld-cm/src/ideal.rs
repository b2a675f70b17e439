//! The ideals of a quadratic order.

use drinfeld::{CharPoly, charpoly_from};
use ff_core::{BigUint, FiniteField, Matrix, Poly, limits};
use polymatrix::hermite_form;

use crate::classes::Class;
use crate::{Error, Order, Polynomial, Result};

/// An ideal that is not zero. It has one form, so `==` compares ideals.
///
/// Its basis over A is c·u and c·(X + v), for monic c and u. It is reduced if c is 1 and 2·deg u is at most the
/// [`degree`](Order::degree) of the order. A class has one such ideal, or up to q + 1 if the two are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    order: Order,
    pub(crate) content: Polynomial,
    pub(crate) primitive: Class,
}

impl Order {
    /// The ideal that some polynomials in X generate. It is an error if all are zero in the order.
    pub fn ideal(&self, generators: &[CharPoly]) -> Result<Ideal> {
        let (f, ring, mut rows) = (self.equation(), self.equation().ring(), Vec::new());
        if generators.iter().any(|generator| generator.ring() != ring) {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let mut modulus = Poly::zero(self.base());
        for generator in generators {
            let len = generator
                .coefficients()
                .iter()
                .chain(f.coefficients())
                .map(Poly::len)
                .max()
                .unwrap_or(0);
            limits::check_array(self.base(), &[generator.len(), generator.len(), len])?;
            let generator = generator.rem(f)?;
            let [x, y] = [0, 1].map(|i| generator.coefficient(i));
            let norm = (&x - &y * f.coefficient(1)) * &x + y.pow(2) * f.coefficient(0);
            modulus = modulus.gcd(if y.is_zero() { &x } else { &norm });
            rows.extend([
                generator.shifted_up(1).rem(f)?.into_coefficients(),
                generator.into_coefficients(),
            ]);
        }
        if modulus.is_zero() {
            return Err(Error::ZeroIdeal);
        }
        let form = hermite_form(&Matrix::from_rows(ring, &rows, 2), &modulus)?;
        let (content, u) = (form.at(1, 1), form.at(0, 0) / form.at(1, 1));
        let v = (form.at(1, 0) / &content - &self.0.shift).rem(&u)?;
        Ok(Ideal { order: self.clone(), content, primitive: Class { u, v } })
    }

    pub(crate) fn ideal_of(&self, primitive: Class) -> Ideal {
        Ideal { order: self.clone(), content: Poly::one(self.base()), primitive }
    }
}

impl Ideal {
    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The basis over A, without its second element if the first generates the ideal.
    pub fn generators(&self) -> Vec<CharPoly> {
        let (base, Class { u, v }) = (self.order.base(), &self.primitive);
        let v = (v + &self.order.0.shift).rem(u).expect("it is monic");
        let rows = [vec![u.clone()], vec![v, Poly::one(base)]].into_iter().take(u.len().min(2));
        rows.map(|row| {
            charpoly_from(base, row.into_iter().map(|c| (c * &self.content).with_variable("T")))
        })
        .collect()
    }

    /// The monic norm c²·u.
    pub fn norm(&self) -> Poly<FiniteField> {
        (self.content.pow(2) * &self.primitive.u).with_variable("T")
    }

    /// Whether the ideal is invertible, as each is that is prime to the conductor.
    pub fn is_invertible(&self) -> bool {
        self.order.is_invertible(&self.primitive)
    }

    /// The image under the conjugation of the order.
    pub fn conjugate(&self) -> Self {
        Self { primitive: self.order.conjugate(&self.primitive), ..self.clone() }
    }

    /// The product. It is an error if the orders differ, or the degree is past the limit.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        if self.order != other.order {
            return Err(Error::DifferentOrders);
        }
        limits::check(
            "the degree of the ideal",
            self.norm().len() + other.norm().len(),
            limits::MAX_DEGREE,
        )?;
        let (left, right) = (self.generators(), other.generators());
        self.order
            .ideal(&Vec::from_iter(left.iter().flat_map(|a| right.iter().map(move |b| a * b))))
    }

    /// A power. It is an error if its degree is past the limit, which [`reduced_power`](Self::reduced_power) has none of.
    pub fn pow(&self, exponent: &BigUint) -> Result<Self> {
        limits::check(
            "the degree of the ideal",
            exponent * (self.norm().len() - 1),
            limits::MAX_DEGREE / 4,
        )?;
        (0..exponent.bits()).rev().try_fold(
            self.order.ideal_of(self.order.identity()),
            |power, bit| {
                let square = power.mul(&power)?;
                if exponent.bit(bit) { square.mul(self) } else { Ok(square) }
            },
        )
    }

    pub(crate) fn class(&self) -> Result<Class> {
        self.is_invertible()
            .then(|| self.order.reduced(self.primitive.clone()))
            .ok_or(Error::NotInvertible)
    }

    /// A reduced ideal that is this one times a fraction of the order.
    pub fn reduced(&self) -> Self {
        self.order.ideal_of(self.order.reduced(self.primitive.clone()))
    }

    /// A reduced ideal in the class of a power. It is an error if the ideal is not invertible.
    pub fn reduced_power(&self, exponent: &BigUint) -> Result<Self> {
        Ok(self.order.ideal_of(self.order.power(&self.class()?, exponent)))
    }

    /// Whether one element generates the ideal.
    pub fn is_principal(&self) -> bool {
        self.order.reduced(self.primitive.clone()).is_identity()
    }
}
