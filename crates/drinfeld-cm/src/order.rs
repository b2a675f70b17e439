//! Imaginary quadratic orders over A.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use drinfeld::{CharPoly, DrinfeldModule, charpoly_from};
use drinfeld_isogeny::{EndomorphismRing, MaximalOrder, maximal_order};
use ff_core::{BigUint, FiniteField, Poly, PolyRing, Ring, limits};
use modcomp::ExtensionField;

use crate::{Error, Polynomial, Result};

const MAX_DEGREE: usize = 1 << 16;

/// The order A\[X\]/(f) for a monic quadratic f that has no root in F_q((1/T)). It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Order(pub(crate) Arc<Generator>);

/// The generator ω = X + `shift` of an order, for which no ω + v is smaller.
#[derive(Debug)]
pub(crate) struct Generator {
    equation: CharPoly,
    pub(crate) shift: Polynomial,
    pub(crate) trace: Polynomial,
    pub(crate) norm: Polynomial,
    pub(crate) class_number: OnceLock<BigUint>,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        self.equation() == other.equation()
    }
}

impl Eq for Order {}

impl Hash for Order {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.equation().hash(state);
    }
}

impl Order {
    /// It is an error if the polynomial is not monic and quadratic, if the order is real or inseparable, or if its degree is past the limit.
    pub fn new(equation: &CharPoly) -> Result<Self> {
        if equation.len() == 3 && equation.derivative().is_zero() {
            return Err(Error::Inseparable);
        }
        Self::maybe_inseparable(equation)
    }

    /// The order of a polynomial in `X` over the polynomials in `T`.
    pub fn parse(base: &FiniteField, text: &str) -> Result<Self> {
        Self::new(&Poly::parse_in(&PolyRing::new(base, "T"), "X", text)?)
    }

    /// The endomorphism ring of a module of rank 2. It is an error if that is not commutative, or is inseparable.
    pub fn of_module(phi: &DrinfeldModule) -> Result<Self> {
        if phi.rank() != 2 {
            return Err(Error::NotQuadratic);
        }
        let ring = EndomorphismRing::new(phi)?;
        let ((above, below), chi) = (ring.basis().remove(1), ring.charpoly());
        // The generator is (π + c)/b.
        let c = above.coefficient(0);
        let linear = (chi.coefficient(1) - &c - &c) / &below;
        Self::new(&equation(chi.evaluate(&-c) / below.pow(2), linear))
    }

    /// The ring of a Frobenius may be inseparable.
    pub(crate) fn maybe_inseparable(f: &CharPoly) -> Result<Self> {
        if f.len() != 3 || !f.is_monic() {
            return Err(Error::NotQuadratic);
        }
        let (base, degree) = (f.ring().base(), f.coefficients().iter().map(Poly::len).max());
        limits::check("the degree of the order", degree.unwrap_or(1) - 1, MAX_DEGREE)?;
        let equation = equation(f.coefficient(0), f.coefficient(1));
        let mut omega = Generator {
            equation,
            shift: Poly::zero(base),
            trace: -f.coefficient(1),
            norm: f.coefficient(0),
            class_number: OnceLock::new(),
        };
        if let Some(half) = base.inverse(&base.integer(-2)) {
            omega.translate(omega.trace.scaled(&half));
        }
        loop {
            ff_core::interrupt::check();
            let degree = omega
                .norm
                .degree()
                .filter(|degree| 2 * omega.trace.len() <= degree + 2)
                .ok_or(Error::Real)?;
            let leading =
                [omega.norm.leading_coefficient(), omega.trace.coefficient(degree / 2), base.one()];
            let roots = if degree % 2 == 0 {
                factor::roots(&Poly::from_coefficients(base, leading))?
            } else {
                Vec::new()
            };
            match &roots[..] {
                [] => return Ok(Self(Arc::new(omega))),
                [(root, 2)] => omega.translate(Poly::monomial(base, root.clone(), degree / 2)),
                _ => return Err(Error::Real),
            }
        }
    }

    /// The field F_q.
    pub fn base(&self) -> &FiniteField {
        self.0.norm.ring()
    }

    /// The polynomial f.
    pub fn equation(&self) -> &CharPoly {
        &self.0.equation
    }

    /// An equation of the same ring whose coefficients have the least degrees.
    pub fn reduced_equation(&self) -> CharPoly {
        equation(self.0.norm.clone(), -&self.0.trace)
    }

    /// The discriminant of f.
    pub fn discriminant(&self) -> Poly<FiniteField> {
        self.equation().discriminant().with_variable("T")
    }

    /// The least degree of the norm of an element outside A. It is odd if infinity ramifies, and even if it is inert. For odd q it is
    /// that of the discriminant.
    pub fn degree(&self) -> usize {
        self.0.norm.len() - 1
    }

    /// The maximal order O, and the monic conductor c for which this one is A + c·O.
    pub fn maximal(&self) -> Result<(Self, Poly<FiniteField>)> {
        let MaximalOrder { conductor, equation: [linear, constant], .. } =
            maximal_order(&self.reduced_equation())?;
        let maximal = if conductor.is_one() {
            self.clone()
        } else {
            Self::maybe_inseparable(&equation(constant, linear))?
        };
        Ok((maximal, conductor.with_variable("T")))
    }

    /// The v modulo a prime for which that divides the norm of v + ω.
    pub(crate) fn roots_modulo(&self, prime: &Polynomial) -> Result<Vec<Polynomial>> {
        let field = ExtensionField::new(prime, "")?;
        let norm = equation(self.0.norm.clone(), self.0.trace.clone());
        let roots = factor::extension::roots(
            &norm.map(&field, |c| field.quotient().reduce(c.into_coefficients())),
        )?;
        Ok(roots.iter().map(|(root, _)| field.quotient().lift(root.value())).collect())
    }
}

impl Generator {
    /// The norm of v + ω.
    pub(crate) fn norm_of(&self, v: &Polynomial) -> Polynomial {
        (v + &self.trace) * v + &self.norm
    }

    fn translate(&mut self, v: Polynomial) {
        (self.norm, self.trace) = (self.norm_of(&v), &self.trace + &v + &v);
        self.shift += v;
    }
}

/// X² + `linear`·X + `constant`.
pub(crate) fn equation(constant: Polynomial, linear: Polynomial) -> CharPoly {
    let base = constant.ring().clone();
    charpoly_from(&base, [constant, linear, Poly::one(&base)].map(|c| c.with_variable("T")))
}
